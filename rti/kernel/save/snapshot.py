"""The two things that are archived: one federation, for a save, and the whole kernel, for crash recovery."""

from rti.kernel import traffic
from rti.kernel.catalog import build_catalog
from rti.kernel.limits import Limits
from rti.kernel.save import archive
from rti.kernel.state import Federation, Host
from rti.wire.exceptions import RTIexception
from rti.wire.logical_time import TIME_KINDS


def dump_federation(federation: Federation) -> bytes:
    traffic.catch_up(federation)
    return archive.dump("save", (federation, federation.catalog.handles_by_name()))


def load_federation(data: bytes, running: Federation) -> Federation:
    """The saved federation, ready to take the place of the running one. Raises ValueError if it cannot."""
    root = archive.load("save", data)
    try:
        saved, handles = root
        _check_fit(saved, handles, running)
        saved.name, saved.mim, saved.modules = running.name, running.mim, running.modules
        saved.catalog, saved.pause = running.catalog, running.pause
        saved.last_save = (saved.save.label, saved.save.time)
        saved.watched = False  # So that the wall time since the save is not counted as any federate's.
        saved.save, saved.next_save = saved.next_save, None
        saved.restore, saved.frozen, saved.last_failure = None, False, ""
        _relink(saved, running.host)
    except (TypeError, AttributeError, LookupError) as error:
        raise ValueError(f"it is damaged: {error!r}") from error
    assert isinstance(saved, Federation)
    return saved


def _check_fit(saved: Federation, handles: dict[str, bytes], running: Federation) -> None:
    if saved.time_name != running.time_name:
        raise ValueError(f"it counts time in {saved.time_name}, and the federation in {running.time_name}")
    present = running.catalog.handles_by_name()
    for name, handle in handles.items():
        if present.get(name) != handle:
            raise ValueError(
                f"it was made with another FOM ({name} differs); create the federation with the same modules, "
                "and add modules at joining in the same order"
            )


def _relink(federation: Federation, host: Host) -> None:
    federation.host, federation.time_kind = host, TIME_KINDS[federation.time_name]
    for region in federation.regions.values():
        if region.ranges is not None:
            federation.region_index.add(region, region.ranges)


def dump_host(host: Host) -> bytes:
    for federation in host.federations.values():
        traffic.catch_up(federation)
    return archive.dump("snapshot", host)


def load_host(data: bytes, limits: Limits) -> Host:
    host = archive.load("snapshot", data)
    try:
        host.limits = limits
        for federation in host.federations.values():
            federation.catalog = build_catalog(federation.mim, federation.modules)
            _relink(federation, host)
        for connection in host.connections.values():
            if connection.federate is not None:
                connection.federate.connection = connection
    except (TypeError, AttributeError, LookupError, RTIexception) as error:
        raise ValueError(f"it is damaged: {error!r}") from error
    assert isinstance(host, Host)
    return host
