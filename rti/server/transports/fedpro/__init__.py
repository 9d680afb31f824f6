"""The server's side of the HLA 4 Federate Protocol, over TCP or a WebSocket, with or without TLS."""

from rti.server.transports.fedpro.framing import FRAMINGS
from rti.server.transports.fedpro.listener import open_listener

__all__ = ["FRAMINGS", "open_listener"]
