"""The RTI as a network service: the transports, and the sessions, rules and storage that they share."""

from rti.kernel import Limits
from rti.server.server import Server
from rti.server.settings import Settings, StartError

__all__ = ["Limits", "Server", "Settings", "StartError"]
