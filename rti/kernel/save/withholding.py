"""Carries out the calls of a federate that has not yet been told of a save or restore.

Such a call comes before the federate's own save, so it belongs in the federation's. But its callbacks would reach
federates that have saved already, and be lost by a restore. They are therefore withheld, saved with the
federation, and delivered when the save ends and after every restore of it. In a restore they are delivered only if
that fails.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from rti.kernel.delivery import tracking
from rti.kernel.dispatch import Needs, check_not_frozen
from rti.kernel.state import Federate, Federation
from rti.kernel.time import grants
from rti.wire import messages as pb
from rti.wire.exceptions import RTIexception


def would_refuse(federation: Federation, needs: Needs) -> bool:
    try:
        check_not_frozen(federation, needs)
    except RTIexception:
        return True
    return False


def has_not_begun(federate: Federate) -> bool:
    """Whatever its client has said about delivery, a federate that has begun to save or has restored was told."""
    save, restore = federate.federation.save, federate.federation.restore
    if restore and restore.status:
        return restore.status[federate] == pb.FEDERATE_RESTORING
    return save is not None and save.status.get(federate) == pb.FEDERATE_INSTRUCTED_TO_SAVE


@contextmanager
def running(federation: Federation) -> Iterator[None]:
    """Lets a frozen federation run for one call, and withholds every callback."""
    with ExitStack() as stack:
        for federate in federation.federates.values():
            stack.enter_context(_withholding(federate))
        federation.frozen = False
        try:
            yield
            grants.settle(federation)
        finally:
            federation.frozen = True


@contextmanager
def _withholding(federate: Federate) -> Iterator[None]:
    connection = federate.connection
    assert connection is not None
    try:
        with tracking.intercept(connection) as (callbacks, notices):
            yield
    finally:
        if connection.undelivered is not None:
            connection.undelivered.withheld += notices
        remaining = notices[::-1]
        for callback in callbacks:
            noted = remaining and remaining[-1].callback == callback
            federate.withheld.append((callback, remaining.pop().before if noted else None))


def release(federate: Federate) -> None:
    """Follows the callback that ends a save or restore."""
    connection, withheld, federate.withheld = federate.connection, federate.withheld, []
    if connection is None:
        return
    if undelivered := connection.undelivered:
        undelivered.forget(undelivered.withheld)
        undelivered.withheld = []
    for callback, before in withheld:
        connection.remember(before)
        connection.deliver(callback)
