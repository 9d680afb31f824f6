"""Reserving the names of object instances. A reservation lasts until it is released, or its holder resigns."""

from collections.abc import Sequence

from rti.kernel.callbacks import tell
from rti.kernel.dispatch import service
from rti.kernel.state import Federate
from rti.wire import exceptions
from rti.wire import messages as pb


@service(pb.ReserveObjectInstanceNameRequest)
def reserve_one(federate: Federate, request: pb.ReserveObjectInstanceNameRequest) -> None:
    name = request.objectInstanceName
    reserved = _reserve(federate, [name])
    outcome = (
        pb.ObjectInstanceNameReservationSucceeded if reserved else pb.ObjectInstanceNameReservationFailed
    )
    tell(federate, outcome(objectInstanceName=name))


@service(pb.ReserveMultipleObjectInstanceNamesRequest)
def reserve_many(federate: Federate, request: pb.ReserveMultipleObjectInstanceNamesRequest) -> None:
    names = list(dict.fromkeys(request.objectInstanceNames))
    if not names:
        raise exceptions.NameSetWasEmpty("give at least one name")
    if _reserve(federate, names):
        tell(federate, pb.MultipleObjectInstanceNameReservationSucceeded(objectInstanceNames=names))
    else:
        tell(federate, pb.MultipleObjectInstanceNameReservationFailed(objectInstanceNames=names))


@service(pb.ReleaseObjectInstanceNameRequest)
def release_one(federate: Federate, request: pb.ReleaseObjectInstanceNameRequest) -> None:
    _release(federate, [request.objectInstanceName])


@service(pb.ReleaseMultipleObjectInstanceNamesRequest)
def release_many(federate: Federate, request: pb.ReleaseMultipleObjectInstanceNamesRequest) -> None:
    _release(federate, request.objectInstanceNames)


def check_reserved(federate: Federate, name: str) -> None:
    if federate.federation.reserved_names.get(name) is not federate:
        raise exceptions.ObjectInstanceNameNotReserved(
            f"{federate.name!r} has not reserved {name!r}; call reserveObjectInstanceName, and see that it succeeds"
        )


def check_free(federate: Federate, name: str) -> None:
    """For a federate that may register under a name without reserving it."""
    holder = federate.federation.reserved_names.get(name, federate)
    if holder is not federate:
        raise exceptions.ObjectInstanceNameInUse(
            f"{holder.name!r} has reserved {name!r}; choose another name"
        )
    _check_legal(federate, name, exceptions.ObjectInstanceNameNotReserved)


def _check_legal(federate: Federate, name: str, refusal: type[exceptions.RTIexception]) -> None:
    federate.federation.host.limits.check("name_length", len(name), refusal)
    if not name or name.startswith("HLA"):
        raise refusal(f"{name!r} will not do: a name may not be empty, nor begin with 'HLA'")


def _reserve(federate: Federate, names: list[str]) -> bool:
    """All or none."""
    federation = federate.federation
    for name in names:
        _check_legal(federate, name, exceptions.IllegalName)
    federation.host.limits.check("objects", len(federation.reserved_names) + len(names))
    if any(name in federation.reserved_names or name in federation.names_in_use for name in names):
        return False
    federation.reserved_names.update(dict.fromkeys(names, federate))
    return True


def _release(federate: Federate, names: Sequence[str]) -> None:
    for name in names:
        check_reserved(federate, name)
    for name in names:
        federate.federation.reserved_names.pop(name, None)
