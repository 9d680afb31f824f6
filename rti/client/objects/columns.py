"""Bulk updates: numpy columns to blocks and back. Imported on first use, as numpy is slow to load."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy

from rti.client.connection.call_encoder import UPDATE, Field, encode_block
from rti.client.connection.call_queue import CallGroup, Sent
from rti.client.events import Event, Reflect, ReflectColumns
from rti.client.objects.instance import ObjectInstance, record_of
from rti.client.state.federate_state import FederateState
from rti.client.state.handle_cache import KnownClass
from rti.omt import Raw, suggest
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import split_handles

Encoded = bytes | list[bytes]
"""One attribute of several objects: back to back if all are of one width, and that is not 0."""
_MOST_KNOWN_BLOCKS = 256


def update_many(
    state: FederateState,
    objects: Sequence[ObjectInstance],
    columns: Mapping[str, Any],
    time: float | None,
    tag: bytes,
) -> Sent:
    objects = objects if type(objects) is list else list(objects)
    if not objects:
        return CallGroup([])
    count, names = len(objects), tuple(columns)
    last = state.last_block
    if last is None or last[0] != names or last[1] != objects:
        if not hasattr(columns, "keys"):
            raise TypeError(f"columns go by name, in a dict; a {type(columns).__name__} was given")
        last = state.last_block = names, objects.copy(), *_pack_handles(state, objects, names)
    handles, known = last[2:]
    fields = [known.field(name) for name in names]
    encoded = [_encode_column(known, field, columns[field.name], count) for field in fields]
    time, integer, call_queue = state.clock.timestamp(time, fields), state.clock.integer, state.call_queue
    blocks = [
        (field.handle, len(data) // count, data)
        for field, data in zip(fields, encoded, strict=True)
        if isinstance(data, bytes)
    ]
    if call_queue.extended and len(blocks) == len(fields) > 0:
        call_queue.queue(call := encode_block(handles, blocks, tag, time, integer))
        return call
    calls = []
    for instance, *row in zip(objects, *(_rows(data, count) for data in encoded), strict=True):
        values = dict(zip(names, map(Raw, row), strict=True))
        calls.append(UPDATE.encode(instance.handle, None, known.fields, values, None, tag, time, integer))
    call_queue.queued.extend(calls)
    call_queue.send_soon()
    return CallGroup(calls)


def _pack_handles(
    state: FederateState, objects: list[ObjectInstance], names: tuple[str, ...]
) -> tuple[bytes, KnownClass]:
    known, checked, handles = record_of(state, objects[0]).known, None, []
    for instance in objects:
        record = record_of(state, instance)
        if record.known is not known:
            raise ValueError(
                f"{objects[0]!r} and {instance!r} are of different classes; update them separately"
            )
        if record.owned is not checked:
            state.check_owned(record, names)
            checked = record.owned
        handles.append(record.handle)
    return b"".join(handles), known


@lru_cache(maxsize=256)
def _dtype(field: Field) -> Any:
    return field.codec.numpy_dtype()


def _rows(data: Encoded, count: int) -> list[bytes]:
    if isinstance(data, list):
        return data
    width = len(data) // count
    return [data[start : start + width] for start in range(0, len(data), width)]


def _join(rows: list[bytes]) -> Encoded:
    return b"".join(rows) if rows[0] and len(set(map(len, rows))) == 1 else rows


def _encode_column(known: KnownClass, field: Field, column: Any, count: int) -> Encoded:
    sized = hasattr(column, "__len__") and getattr(column, "ndim", None) != 0
    given = len(column) if sized and not isinstance(column, str | bytes | dict | set) else None
    if given != count:
        found = f"a {type(column).__name__}" if given is None else given
        raise ValueError(f"{field.name} needs a column of {count} values, one for each object, not {found}")
    if isinstance(column, numpy.ndarray) and (data := _encode_array(field, column)) is not None:
        return data
    rows = []
    for index, value in enumerate(column):
        try:
            rows.append(field.codec.encode(_plain(value)))
        except exceptions.CouldNotEncode as error:
            raise exceptions.CouldNotEncode(
                f"{known.short_name}.{field.name}, row {index}: {error}"
            ) from None
    return _join(rows)


def _plain(value: Any) -> Any:
    # A date or duration would become a bare number, which the codec could not refuse.
    if not isinstance(value, numpy.generic | numpy.ndarray) or value.dtype.kind in "mM":
        return value
    if isinstance(value, numpy.void) and value.dtype.names:
        return {name: _plain(value[name]) for name in value.dtype.names}
    if isinstance(value, numpy.ndarray) and value.dtype.names:
        return [_plain(item) for item in value]
    return value.tolist()


def _encode_array(field: Field, column: Any) -> bytes | None:
    """None where numpy cannot do exactly what the codec would, which then encodes or refuses row by row."""
    if type(column) is not numpy.ndarray and numpy.ma.is_masked(column):
        return None
    if (
        column.dtype == numpy.uint8
        and column.ndim == 2
        and (prefix := _opaque_prefix(field, column.shape[1])) is not None
    ):
        if not prefix:
            return column.tobytes() or None
        block = numpy.empty((len(column), len(prefix) + column.shape[1]), numpy.uint8)
        block[:, : len(prefix)] = numpy.frombuffer(prefix, numpy.uint8)
        block[:, len(prefix) :] = column
        return block.tobytes()
    if (dtype := _dtype(field)) is None:
        return None
    if _holds_bools(column.dtype) and not _sends_bools_as_numbers(field, column, dtype):
        return None
    return _convert(column, dtype)


def _holds_bools(dtype: Any) -> bool:
    return dtype.kind == "b" or any(_holds_bools(dtype[name].base) for name in dtype.names or ())


def _sends_bools_as_numbers(field: Field, column: Any, dtype: Any) -> bool:
    """An enumeration takes a bool by its name instead, and On may be its 0."""
    rows = numpy.stack([fill(column.shape[1:], column.dtype) for fill in (numpy.zeros, numpy.ones)])
    try:
        return _convert(rows, dtype) == b"".join([field.codec.encode(_plain(row)) for row in rows])
    except exceptions.CouldNotEncode:
        return False


def _convert(column: Any, dtype: Any) -> bytes | None:
    # Starting from bytes keeps the padding zero, so that runs repeat.
    data = bytearray(len(column) * dtype.itemsize)
    return bytes(data) if _copy_exactly(numpy.frombuffer(data, dtype), column) else None


def _copy_exactly(target: Any, source: Any) -> bool:
    if names := target.dtype.names:
        if source.dtype.names is None:
            # Rows of numbers stand for records whose fields are all numbers.
            return source.shape == (*target.shape, len(names)) and all(
                _copy_exactly(target[name], source[..., index]) for index, name in enumerate(names)
            )
        same = set(names) == set(source.dtype.names)
        return same and all(_copy_exactly(target[name], source[name]) for name in names)
    if target.shape != source.shape or source.dtype.kind not in (
        "biuf" if target.dtype.kind == "f" else "biu"
    ):
        return False
    if numpy.can_cast(source.dtype, target.dtype):
        target[...] = source
        return True
    with numpy.errstate(over="ignore"):
        target[...] = source
    if target.dtype.kind == "f":
        return bool((numpy.isfinite(target) == numpy.isfinite(source)).all())
    return bool((target == source).all())


@lru_cache(maxsize=256)
def _opaque_prefix(field: Field, width: int) -> bytes | None:
    """What precedes so many bytes of opaque data; None if the attribute is not opaque data of that width."""
    if width < 0:
        return None
    sample = bytes(range(1, 256)) * (width // 255) + bytes(range(1, width % 255 + 1))
    try:
        encoded = field.codec.encode(sample)
        opaque = field.codec.decode(encoded) == sample
    except exceptions.RTIexception:
        return None
    return (
        encoded[: len(encoded) - width]
        if opaque and encoded in (sample, width.to_bytes(4) + sample)
        else None
    )


class Columns(Mapping[str, Any]):
    """A numpy array for each attribute, made when it is read."""

    __slots__ = ("_class", "_count", "encoded")

    def __init__(self, known: KnownClass, count: int, raw: dict[str, Encoded]) -> None:
        self._class, self._count, self.encoded = known, count, raw

    def __getitem__(self, name: str) -> Any:
        if name not in self.encoded:
            raise KeyError(f"these columns have no {name!r}{suggest(name, self.encoded)}")
        field, data, count = self._class.fields[name], self.encoded[name], self._count
        if isinstance(data, bytes):
            width = len(data) // count
            for length in (4, 0):
                prefix = _opaque_prefix(field, width - length)
                if prefix is not None and len(prefix) == length:
                    block = numpy.frombuffer(data, numpy.uint8).reshape(count, width)
                    if not length:
                        return block
                    if block[:, :length].tobytes() == prefix * count:
                        return block[:, length:]
            if (dtype := _dtype(field)) is not None and dtype.itemsize == width:
                column = numpy.frombuffer(data, dtype)
                return column.astype(column.dtype.newbyteorder("="))
        values = numpy.empty(count, object)
        for index, row in enumerate(_rows(data, count)):
            try:
                values[index] = field.codec.decode(row)
            except exceptions.CouldNotDecode as error:
                raise exceptions.CouldNotDecode(
                    f"{self._class.short_name}.{name}, row {index}: {error}"
                ) from None
        return values

    def __contains__(self, name: object) -> bool:
        return name in self.encoded

    def __iter__(self) -> Iterator[str]:
        return iter(self.encoded)

    def __len__(self) -> int:
        return len(self.encoded)

    def __repr__(self) -> str:
        return f"<columns {', '.join(self)} of {self._count} rows>"

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle or a copy is a dict of the arrays."""
        return dict, (dict(self),)


def read_block(state: FederateState, block: Any) -> tuple[tuple[ObjectInstance, ...], Mapping[str, Any]]:
    packed = block.objectInstances
    objects, kept = state.known_blocks.get(packed), None
    if objects is None:
        found = list(map(state.instances.get, split_handles(packed)))
        objects = tuple(record.public for record in found if record is not None)
        if len(objects) < len(found):
            kept = found
        else:
            if len(state.known_blocks) >= _MOST_KNOWN_BLOCKS:
                state.known_blocks.clear()
            state.known_blocks[packed] = objects
    if not objects:
        return (), {}
    known = state.instances[objects[0].handle].known
    raw: dict[str, Encoded] = {}
    for column in block.columns[:]:
        if field := known.by_handle.get(column.attribute.data):
            data: Encoded = column.values or [b""] * (len(kept or objects))
            if kept is not None:
                data = _join(
                    [row for row, wanted in zip(_rows(data, len(kept)), kept, strict=True) if wanted]
                )
            raw[field.name] = data
    return objects, Columns(known, len(objects), raw)


def gather(state: FederateState, events: list[Event]) -> list[Event]:
    """Turns each run of like reflections, of a class that is wanted in columns, into one event."""

    def likeness(event: Event) -> object:
        if type(event) is not Reflect or event.object.class_name not in state.in_columns:
            return None
        # One parse gives the tag, order, transportation and regions, which would each take one of their own.
        message = pb.CallbackRequest.FromString(bytes(event)).ListFields()[0][1]
        how = (
            message.userSuppliedTag,
            getattr(message, "receivedOrderType", 0),
            message.transportationType.data,
        )
        regions = event.regions if message.HasField("optionalSentRegions") else None
        return event.object.class_name, tuple(event.values), event.time, event.sender, how, regions

    if Reflect not in map(type, events):
        return events
    gathered: list[Event] = []
    for key, run in groupby(events, likeness):
        reflections: list[Any] = list(run)
        if key is None:
            gathered += reflections
            continue
        first = reflections[0]
        event = ReflectColumns(bytes(first), state.handle_cache)
        event.sender, event.time = first.sender, first.time
        event.objects = tuple(each.object for each in reflections)
        raw = {name: _join([each.values.raw(name) for each in reflections]) for name in first.values}
        event.columns = Columns(state.handle_cache.classes[first.object.class_name], len(reflections), raw)
        gathered.append(event)
    return gathered
