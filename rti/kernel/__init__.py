"""The RTI as a pure state machine: a call goes in, a response and callbacks come out."""

from rti.kernel.delivery.tracking import number_callbacks
from rti.kernel.kernel import Kernel
from rti.kernel.limits import Limits
from rti.kernel.state import Connection, LoadSave, StoreSave

__all__ = ["Connection", "Kernel", "Limits", "LoadSave", "StoreSave", "number_callbacks"]
