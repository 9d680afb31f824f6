"""Bulk updates: numpy columns to blocks and back. Imported on first use, as numpy is slow to load."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from typing import TYPE_CHECKING, Any

import numpy

from rti.client.connection.call_encoder import encode_block, encode_update
from rti.client.connection.call_queue import Sent
from rti.client.events import Event, Reflect, ReflectColumns
from rti.client.objects.instance import ObjectInstance, check_instance
from rti.client.state.handle_cache import Field, KnownClass
from rti.omt import suggest
from rti.wire import exceptions
from rti.wire.handles import split_handles

if TYPE_CHECKING:
    from rti.client.state.joined_federate import JoinedFederate

Encoded = bytes | list[bytes]
"""One attribute of several objects: back to back if all are of one width, and that is not 0."""
_MOST_KNOWN_BLOCKS = 256


class SentSingly(Sent):
    """A bulk update that went as one update per object."""

    __slots__ = ("_parts",)

    def __init__(self, parts: list[Sent]) -> None:
        super().__init__(b"")
        self._parts = parts

    def _service(self) -> str:
        return "updateAttributeValues"


def update_many(
    member: JoinedFederate,
    objects: Sequence[ObjectInstance],
    columns: Mapping[str, Any],
    time: float | None,
    tag: bytes,
) -> Sent:
    objects = objects if type(objects) is list else list(objects)
    if not objects:
        return SentSingly([])
    count, names = len(objects), tuple(columns)
    last = member.last_block
    if last is None or last[0] != names or last[1] != objects:
        if not hasattr(columns, "keys"):
            raise TypeError(f"columns go by name, in a dict; a {type(columns).__name__} was given")
        last = member.last_block = names, objects.copy(), _pack_handles(member, objects, names)
    known = objects[0]._class
    fields = [known.field(name) for name in names]
    encoded = [_encode_column(known, field, columns[field.name], count) for field in fields]
    stamp = member.clock.stamp(time, fields)
    blocks = [
        (field.handle, len(data) // count, data)
        for field, data in zip(fields, encoded, strict=True)
        if isinstance(data, bytes)
    ]
    if member.call_queue.extended and len(blocks) == len(fields) > 0:
        sent = Sent(encode_block(last[2], blocks, tag, stamp))
        member.call_queue.queue(sent)
        return sent
    parts = []
    for instance, *row in zip(objects, *(_rows(data, count) for data in encoded), strict=True):
        values = b"".join([field.headers[len(data)] + data for field, data in zip(fields, row, strict=True)])
        parts.append(Sent(encode_update(instance._subject, values, tag, stamp)))
        member.call_queue.queue(parts[-1])
    return SentSingly(parts)


def _pack_handles(member: JoinedFederate, objects: list[ObjectInstance], names: tuple[str, ...]) -> bytes:
    checked = None
    for instance in objects:
        if check_instance(member, instance)._class is not objects[0]._class:
            raise ValueError(
                f"{objects[0]!r} and {instance!r} are of different classes; update them separately"
            )
        if instance._owned is not checked:
            instance._check_owned(names)
            checked = instance._owned
    return b"".join([instance.handle for instance in objects])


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
            rows.append(field.encode(_plain(value)))
        except exceptions.CouldNotEncode as error:
            raise exceptions.CouldNotEncode(
                f"{known.short_name}.{field.name}, row {index}: {error}"
            ) from None
    return _join(rows)


def _plain(value: Any) -> Any:
    if not isinstance(value, numpy.generic | numpy.ndarray):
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
    if field.dtype is None:
        return None
    # Starting from bytes keeps the padding zero, so that runs repeat.
    data = bytearray(len(column) * field.dtype.itemsize)
    return bytes(data) if _copy_exactly(numpy.frombuffer(data, field.dtype), column) else None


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
        encoded = field.encode(sample)
        opaque = field.decode(encoded) == sample
    except exceptions.RTIexception:
        return None
    return (
        encoded[: len(encoded) - width]
        if opaque and encoded in (sample, width.to_bytes(4) + sample)
        else None
    )


class Columns(Mapping[str, Any]):
    """A numpy array for each attribute, made when it is read."""

    __slots__ = ("_class", "_count", "_raw")

    def __init__(self, known: KnownClass, count: int, raw: dict[str, Encoded]) -> None:
        self._class, self._count, self._raw = known, count, raw

    def __getitem__(self, name: str) -> Any:
        if name not in self._raw:
            raise KeyError(f"these columns have no {name!r}{suggest(name, self._raw)}")
        field, data, count = self._class.fields[name], self._raw[name], self._count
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
            if field.dtype is not None and field.dtype.itemsize == width:
                column = numpy.frombuffer(data, field.dtype)
                return column.astype(column.dtype.newbyteorder("="))
        values = numpy.empty(count, object)
        for index, row in enumerate(_rows(data, count)):
            try:
                values[index] = field.decode(row)
            except exceptions.CouldNotDecode as error:
                raise exceptions.CouldNotDecode(
                    f"{self._class.short_name}.{name}, row {index}: {error}"
                ) from None
        return values

    def __contains__(self, name: object) -> bool:
        return name in self._raw

    def __iter__(self) -> Iterator[str]:
        return iter(self._raw)

    def __len__(self) -> int:
        return len(self._raw)

    def __repr__(self) -> str:
        return f"<columns {', '.join(self)} of {self._count} rows>"


def read_block(member: JoinedFederate, block: Any) -> tuple[tuple[ObjectInstance, ...], Mapping[str, Any]]:
    packed = block.objectInstances
    objects, kept = member.known_blocks.get(packed), None
    if objects is None:
        found = list(map(member.instances.get, split_handles(packed)))
        objects = tuple(instance for instance in found if instance is not None)
        if len(objects) < len(found):
            kept = found
        else:
            if len(member.known_blocks) >= _MOST_KNOWN_BLOCKS:
                member.known_blocks.clear()
            member.known_blocks[packed] = objects
    if not objects:
        return (), {}
    known = objects[0]._class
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


def gather(member: JoinedFederate, events: list[Event]) -> list[Event]:
    """Turns each run of like reflections, of a class that is wanted in columns, into one event."""

    def likeness(event: Event) -> object:
        if type(event) is not Reflect or event.object.class_name not in member.in_columns:
            return None
        how = event.order, event.transportation, event.regions
        return event.object._class, tuple(event.values), event.time, event.tag, event.sender, how

    if Reflect not in map(type, events):
        return events
    gathered: list[Event] = []
    for key, run in groupby(events, likeness):
        reflections: list[Any] = list(run)
        if key is None:
            gathered += reflections
            continue
        first, event = reflections[0], ReflectColumns()
        event._source, event._member, event.sender = first._source, member, first.sender
        event.objects = tuple(each.object for each in reflections)
        raw = {name: _join([each.values.raw(name) for each in reflections]) for name in first.values}
        event.columns = Columns(first.object._class, len(reflections), raw)
        gathered.append(event)
    return gathered
