"""A federate's part of a save: the SDK's state and the hooks', as versioned and checksummed JSON."""

from __future__ import annotations

import base64
import dataclasses
import hashlib
import json
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rti.client import events
from rti.client.connection.call_queue import Call, Quiet, Sent
from rti.client.errors import RestoreFailed
from rti.client.objects.instance import ObjectInstance
from rti.client.objects.regions import Region
from rti.wire import messages as pb

if TYPE_CHECKING:
    from rti.client.state.joined_federate import JoinedFederate

State = dict[str, Any]

_MARK, _VERSION = b"lockstep-federate", 1
_CLOCK = ("time", "floor", "bound", "lookahead", "regulating", "constrained", "request", "reordered")
_NAME_SETS = ("reserved", "announced", "in_columns")


def capture(member: JoinedFederate, hooks_may_fail: bool = False) -> State:
    numbers = {instance: number for number, instance in enumerate(member.instances.values())}
    pending = [
        event for event in member.events if not isinstance(event, events.Restored | events.NotRestored)
    ]
    # This numbers the deleted objects that only events still refer to.
    saved_events = [_write_event(event, numbers) for event in pending]
    classes = member.handle_cache.classes
    return {
        "clock": {name: getattr(member.clock, name) for name in _CLOCK},
        "published": {
            name: None if known.published is None else list(known.published)
            for name, known in classes.items()
        },
        "objects": [
            [each.handle, each.name, each.class_name, list(each._owned), each.deleted] for each in numbers
        ],
        "regions": [[region.handle, region.bounds] for region in member.regions.values()],
        "bids": [[handle, sorted(names)] for handle, names in member.bids.items()],
        "offers": [[handle, sorted(names.items())] for handle, names in member.offers.items()],
        **{name: sorted(getattr(member, name)) for name in _NAME_SETS},
        "reached": [
            [label, None if failed is None else sorted(failed)] for label, failed in member.reached.items()
        ],
        "events": saved_events,
        "calls": [
            [call._data, call._awaited]
            for call in member.call_queue.postponed()
            if isinstance(call, Quiet) or not call._awaited
        ],
        "hooks": [
            [name, _run_hook(name, hooks.save, hooks_may_fail)] for name, hooks in member.saving.hooks.items()
        ],
    }


def _run_hook(name: str, save: Any, may_fail: bool) -> bytes | None:
    try:
        data = save()
    except Exception:
        # A federate that was started only to be restored may have no state yet.
        if may_fail:
            return None
        raise
    if not isinstance(data, bytes | bytearray):
        raise TypeError(f"the save hook {name or save!r} must return bytes, not {type(data).__name__}")
    return bytes(data)


def apply(member: JoinedFederate, state: State, reusable: list[ObjectInstance | Region]) -> list[Sent]:
    """Returns the calls still to be made. Objects and regions are reused, so references stay good."""
    hooks, stored = member.saving.hooks, dict(state["hooks"])
    if unmatched := sorted(hooks.keys() ^ stored.keys()):
        raise RestoreFailed(
            f"{member.name!r} must call keep_state as it had when saved; these differ: {unmatched}"
        )
    member.clock.withdraw()
    for name, value in state["clock"].items():
        setattr(member.clock, name, tuple(value) if isinstance(value, list) else value)
    for name, known in member.handle_cache.classes.items():
        published = state["published"].get(name)
        known.published = None if published is None else {each: known.fields[each] for each in published}
    for name in _NAME_SETS:
        setattr(member, name, set(state[name]))
    member.reached = {
        label: None if failed is None else frozenset(failed) for label, failed in state["reached"]
    }
    # Federates may have other handles now.
    member.handle_cache.federates.clear()
    regions = {each.handle: each for each in reusable if isinstance(each, Region)}
    member.regions.clear()
    for handle, bounds in state["regions"]:
        region = member.regions[handle] = regions.get(handle) or Region(member, handle, {})
        region._bounds = {name: tuple(limits) for name, limits in bounds.items()}
    instances = _apply_objects(
        member, state["objects"], [each for each in reusable if isinstance(each, ObjectInstance)]
    )
    # After the objects, since dropping one drops these too.
    member.bids = {handle: set(names) for handle, names in state["bids"]}
    member.offers = {handle: dict(names) for handle, names in state.get("offers", ())}
    member.events = [_read_event(member, saved, instances) for saved in state["events"]]
    for name, data in stored.items():
        if data is not None:
            hooks[name].restore(data)
    return [Quiet(data) if quiet else Call(data) for data, quiet in state["calls"]]


def _apply_objects(
    member: JoinedFederate, rows: list[Any], reusable: list[ObjectInstance]
) -> list[ObjectInstance]:
    # A name is used twice while one object's removal is still on its way, so an equal handle decides first.
    saved = {(handle, name, class_name) for handle, name, class_name, _, deleted in rows if not deleted}
    by_handle, by_name = {}, {}
    for each in reusable:
        if (each.handle, each.name, each.class_name) in saved:
            by_handle[each.handle] = each
        else:
            by_name[each.name, each.class_name] = each
    for instance in list(member.instances.values()):
        member.drop(instance)
    instances = []
    ownerships: dict[tuple[str, ...], Any] = {}
    for handle, name, class_name, owned, deleted in rows:
        known = member.handle_cache.classes[class_name]
        reused = None if deleted else by_handle.get(handle) or by_name.pop((name, class_name), None)
        instance = reused or ObjectInstance(member, known, handle, name)
        instance._take_handle(handle)
        instance.deleted = True
        if not deleted:
            member.add(
                instance,
                ownerships.setdefault((class_name, *owned), {each: known.fields[each] for each in owned}),
            )
        instances.append(instance)
    return instances


def _write_event(event: events.Event, numbers: dict[ObjectInstance, int]) -> State:
    def write(value: Any) -> Any:
        if isinstance(value, ObjectInstance):
            return {"object": numbers.setdefault(value, len(numbers))}
        return {"names": sorted(value)} if isinstance(value, frozenset) else value

    saved: State = {"event": type(event).__name__}
    if not isinstance(event, events.Message):
        notice: Any = event
        return {
            **saved,
            "fields": [write(getattr(event, field.name)) for field in dataclasses.fields(notice)],
        }
    saved["callback"] = [event._callback.DESCRIPTOR.name, event._callback.SerializeToString()]
    saved["slots"] = {
        name: write(getattr(event, name)) for name in ("sender", "object", "target") if hasattr(event, name)
    }
    if isinstance(event, events.Interaction):
        saved["class"] = event.full_name
    elif isinstance(event, events.ReflectColumns):
        columns: Any = event.columns
        saved["objects"], saved["columns"] = list(map(write, event.objects)), list(columns._raw.items())
    return saved


def _read_event(member: JoinedFederate, saved: State, instances: list[ObjectInstance]) -> events.Event:
    def read(value: Any) -> Any:
        if isinstance(value, dict):
            return instances[value["object"]] if "object" in value else frozenset(value["names"])
        return value

    kind: Any = {each.__name__: each for each in vars(events).values() if _is_event(each)}[saved["event"]]
    event: events.Event = kind(*map(read, saved.get("fields", ())))
    if isinstance(event, events.Message):
        callback, data = saved["callback"]
        event._source, event._member = getattr(pb, callback).FromString(data), member
        for name in saved["slots"].keys() & {"sender", "object", "target"}:
            setattr(event, name, read(saved["slots"][name]))
    if isinstance(event, events.Reflect):
        event._read_callback()
    elif isinstance(event, events.Interaction):
        event._class = member.handle_cache.classes[saved["class"]]
    elif isinstance(event, events.ReflectColumns):
        from rti.client.objects.columns import Columns

        event.objects = tuple(map(read, saved["objects"]))
        event.columns = Columns(event.objects[0]._class, len(event.objects), dict(saved["columns"]))
    return event


def _is_event(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, events.Event)


def dump(state: State) -> bytes:
    body = json.dumps(
        state, default=lambda data: {"$": base64.b64encode(data).decode()}, separators=(",", ":")
    ).encode()
    return b"%b %d %b\n%b" % (_MARK, _VERSION, hashlib.sha256(body).hexdigest().encode(), body)


def load(data: bytes, subject: str) -> State:
    header, _, body = data.partition(b"\n")
    words = header.split()
    if len(words) != 3 or words[0] != _MARK:
        raise RestoreFailed(f"{subject} is missing, or was not written by this SDK")
    if words[1] != b"%d" % _VERSION:
        raise RestoreFailed(f"{subject} is of a later format; upgrade lockstep-rti")
    if words[2] != hashlib.sha256(body).hexdigest().encode():
        raise RestoreFailed(f"{subject} is damaged")
    state: State = json.loads(body, object_hook=_read_bytes)
    return state


def _read_bytes(item: State) -> Any:
    return base64.b64decode(item["$"]) if item.keys() == {"$"} and isinstance(item["$"], str) else item


def _path(folder: Path, names: tuple[str, ...]) -> Path:
    """Readable, and different for different names on any file system."""
    readable = "-".join(re.sub(r"[^A-Za-z0-9_]", "_", name[:32]) for name in names)
    return folder / f"{readable}-{hashlib.sha256(json.dumps(names).encode()).hexdigest()[:24]}.state"


def write(folder: Path, names: tuple[str, ...], data: bytes) -> None:
    """Writes the state aside: `confirm` puts it in place once the whole save has succeeded."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(_path(folder, names).with_suffix(".new"), "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def confirm(folder: Path, names: tuple[str, ...], succeeded: bool) -> None:
    path = _path(folder, names)
    if (written := path.with_suffix(".new")).exists():
        written.replace(path) if succeeded else written.unlink()


def read(folder: Path, names: tuple[str, ...]) -> bytes:
    try:
        return _path(folder, names).read_bytes()
    except OSError as error:
        raise RestoreFailed(
            f"cannot read {error.filename}: {error.strerror}; is save_dir as it was?"
        ) from None
