"""Lockstep RTI's Python SDK. Start with `rti.join`."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rti.interface import *  # noqa: F403
else:
    from rti import interface as _interface  # noqa: F401
