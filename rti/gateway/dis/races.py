"""Refusals that only mean that another federate was quicker, as in deleting an object that was asked about."""

from contextlib import suppress

import rti
from rti import exceptions

RACES = (
    exceptions.ObjectInstanceNotKnown,
    exceptions.AttributeNotOwned,
    exceptions.DeletePrivilegeNotHeld,
    exceptions.SynchronizationPointLabelNotAnnounced,
)


def settle(federate: rti.Federate) -> None:
    """Waits for the queued calls, so that the next call that waits is not the one to raise their refusals."""
    while True:
        with suppress(*RACES):
            federate.drain()
            return
