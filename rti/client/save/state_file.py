"""A federate's part of a save: the SDK's state and the hooks', as versioned and checksummed JSON."""

from __future__ import annotations

import base64
import dataclasses
import hashlib
import json
from pathlib import Path
from typing import Any

from rti.client import events
from rti.client.connection.call_queue import Call, QuietCall
from rti.client.errors import RestoreFailed
from rti.client.objects.instance import ObjectInstance, new_record
from rti.client.objects.regions import new_region
from rti.client.state.callback_effects import Callback, make_message, read_values
from rti.client.state.federate_state import FederateState, InstanceRecord, RegionRecord
from rti.files import file_name, replace_file, safe_letters
from rti.wire import messages as pb

State = dict[str, Any]

_MARK, _VERSION = b"lockstep-federate", 1
_CLOCK = ("time", "floor", "bound", "lookahead", "regulating", "constrained", "request", "reordered")
_NAME_SETS = ("reserved", "announced", "in_columns")


def capture(member: FederateState, hooks_may_fail: bool = False) -> State:
    numbers = {record.public: number for number, record in enumerate(member.instances.values())}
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
            [each.handle, each.name, each.class_name, sorted(each.owned), each.deleted] for each in numbers
        ],
        "regions": [[region.handle, region.bounds] for region in member.regions.values()],
        "bids": [[handle, sorted(filter(bids.get, bids))] for handle, bids in member.bids.items()],
        # These five are optional, as a state of the same version may lack them.
        "all_bids": [[handle, sorted(bids.items())] for handle, bids in member.bids.items()],
        "frames": [member.clock.stated_lookahead, member.clock.step],
        "serials": [[*key, count] for key, count in member.serials.items()],
        "region_serials": [region.serial for region in member.regions.values()],
        "object_serials": [[record.origin, record.serial] for record in member.instances.values()],
        "offers": [[handle, sorted(names.items())] for handle, names in member.offers.items()],
        **{name: sorted(getattr(member, name)) for name in _NAME_SETS},
        "reached": [
            [label, None if failed is None else sorted(failed)] for label, failed in member.reached.items()
        ],
        "events": saved_events,
        "calls": [
            [call.data, call.awaited]
            for call in member.call_queue.postponed()
            if isinstance(call, QuietCall) or not call.awaited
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


def apply(member: FederateState, state: State, reusable: list[InstanceRecord | RegionRecord]) -> list[Call]:
    """Returns the calls still to be made. Objects and regions are reused, so references stay good."""
    hooks, stored = member.saving.hooks, dict(state["hooks"])
    if unmatched := sorted(hooks.keys() ^ stored.keys()):
        raise RestoreFailed(
            f"{member.name!r} must call keep_state as it had when saved; these differ: {unmatched}"
        )
    member.clock.withdraw()
    for name, value in state["clock"].items():
        setattr(member.clock, name, tuple(value) if isinstance(value, list) else value)
    member.clock.stated_lookahead, member.clock.step = state.get("frames", (None, 0))
    member.clock.frame_start = 0
    for name, known in member.handle_cache.classes.items():
        known.unpublished = frozenset()
        published = state["published"].get(name)
        known.published = None if published is None else {each: known.fields[each] for each in published}
    for name in _NAME_SETS:
        setattr(member, name, set(state[name]))
    member.reached = {
        label: None if failed is None else frozenset(failed) for label, failed in state["reached"]
    }
    # Federates may have other handles now.
    member.handle_cache.federates.clear()
    _apply_regions(member, state, [each for each in reusable if isinstance(each, RegionRecord)])
    instances = _apply_objects(member, state, [each for each in reusable if isinstance(each, InstanceRecord)])
    if "serials" in state:
        member.serials = {(origin, class_name): count for origin, class_name, count in state["serials"]}
    # After the objects, since dropping one drops these too.
    member.bids = {handle: dict.fromkeys(names, True) for handle, names in state["bids"]}
    member.bids |= {handle: dict(bids) for handle, bids in state.get("all_bids", ())}
    member.offers = {handle: dict(names) for handle, names in state.get("offers", ())}
    member.events = [_read_event(member, saved, instances) for saved in state["events"]]
    for name, data in stored.items():
        if data is not None:
            hooks[name].restore(data)
    return [QuietCall(data) if quiet else Call(data) for data, quiet in state["calls"]]


def _apply_regions(member: FederateState, state: State, reusable: list[RegionRecord]) -> None:
    """Matches saved regions to existing ones by their order of creation, since handles may differ."""
    by_serial = {each.serial: each for each in reusable}
    serials = state.get("region_serials", range(1, len(state["regions"]) + 1))
    member.regions.clear()
    for each in reusable:
        each.handle = b""
    for (handle, bounds), serial in zip(state["regions"], serials, strict=True):
        region = by_serial.get(serial)
        if region is None or region.bounds.keys() != bounds.keys():
            region = new_region(member, handle, {}, serial)
        region.handle, region.bounds = handle, {name: tuple(limits) for name, limits in bounds.items()}
        member.regions[handle] = region
    member.serials["", ""] = max([member.serials.get(("", ""), 0), *serials])


def _identity(class_name: str, name: str, origin: str, serial: int) -> tuple[str, str, int]:
    return class_name, origin if serial else name, serial


def _apply_objects(
    member: FederateState, state: State, reusable: list[InstanceRecord]
) -> list[InstanceRecord]:
    rows, serials = state["objects"], state.get("object_serials", [])
    # A name is used twice while one object's removal is still on its way, so an equal handle decides first.
    saved = {(handle, name, class_name) for handle, name, class_name, _, deleted in rows if not deleted}
    by_handle, by_identity = {}, {}
    for each in reusable:
        serial = each.serial if serials else 0
        if not serial and (each.handle, each.name, each.known.name) in saved:
            by_handle[each.handle] = each
        else:
            by_identity[_identity(each.known.name, each.name, each.origin, serial)] = each
    for instance in list(member.instances.values()):
        member.drop(instance)
    instances = []
    ownerships: dict[tuple[str, ...], Any] = {}
    for number, (handle, name, class_name, owned, deleted) in enumerate(rows):
        origin, serial = serials[number] if number < len(serials) else ("", 0)
        known = member.handle_cache.classes[class_name]
        reused = (
            None
            if deleted
            else by_handle.get(handle) or by_identity.pop(_identity(class_name, name, origin, serial), None)
        )
        instance = reused or new_record(member, known, handle, name)
        instance.handle, instance.name, instance.deleted = handle, name, True
        instance.origin, instance.serial = origin, serial
        if not deleted:
            member.add(
                instance,
                ownerships.setdefault(
                    (class_name, *owned), {key: field for key, field in known.fields.items() if key in owned}
                ),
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
    message = pb.CallbackRequest.FromString(bytes(event)).ListFields()[0][1]
    saved["callback"] = [message.DESCRIPTOR.name, message.SerializeToString()]
    saved["slots"] = {
        name: write(getattr(event, name)) for name in ("sender", "object", "target") if hasattr(event, name)
    }
    if isinstance(event, events.Interaction):
        saved["class"] = event.full_name
    elif isinstance(event, events.ReflectColumns):
        columns: Any = event.columns
        saved["objects"], saved["columns"] = list(map(write, event.objects)), list(columns.encoded.items())
    return saved


def _read_event(member: FederateState, saved: State, records: list[InstanceRecord]) -> events.Event:
    def read(value: Any) -> Any:
        if isinstance(value, dict):
            return records[value["object"]].public if "object" in value else frozenset(value["names"])
        return value

    kind: Any = {each.__name__: each for each in vars(events).values() if _is_event(each)}[saved["event"]]
    if not issubclass(kind, events.Message):
        notice: events.Event = kind(*map(read, saved["fields"]))
        return notice
    name, data = saved["callback"]
    message = getattr(pb, name).FromString(data)
    callback = pb.CallbackRequest(**{name[0].lower() + name[1:]: message}).SerializeToString()
    event: events.Message = make_message(kind, member, Callback(callback, message), saved["slots"]["sender"])
    for name in saved["slots"].keys() & {"object", "target"}:
        setattr(event, name, read(saved["slots"][name]))
    classes = member.handle_cache.classes
    if isinstance(event, events.Reflect):
        event.values = read_values(classes[event.object.class_name], message)
    elif isinstance(event, events.Interaction):
        known = classes[saved["class"]]
        event.name, event.full_name, event.values = known.short_name, known.name, read_values(known, message)
    elif isinstance(event, events.ReflectColumns):
        from rti.client.objects.columns import Columns

        event.objects = tuple(map(read, saved["objects"]))
        event.columns = Columns(
            classes[event.objects[0].class_name], len(event.objects), dict(saved["columns"])
        )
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
    readable = "-".join(safe_letters(name[:32]) for name in names)
    return folder / f"{file_name(json.dumps(names), readable)}.state"


def write(folder: Path, names: tuple[str, ...], data: bytes) -> None:
    """Writes the state aside: `confirm` puts it in place once the whole save has succeeded."""
    replace_file(_path(folder, names).with_suffix(".new"), data, mode=0o666)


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
