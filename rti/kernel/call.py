"""The calls that a time step is made of, read where they lie in the received bytes.

Updates, interactions and advance requests are made of the same few parts, so one class stands for them all. A call
in the plain form that protobuf libraries write is read in place by `read`. Any other is parsed by the library and
copied in by `take`. Either way its handler sees the same Call.
"""

from typing import Any

from rti.kernel.encoding import Pairs, enclose, retraction_response, value_map
from rti.kernel.state import Federation
from rti.wire import exceptions
from rti.wire.handles import HANDLE_SIZE, to_handle
from rti.wire.logical_time import INTEGER_TIME, Time
from rti.wire.reader import Fields, HandleValues, Reader
from rti.wire.writer import Writer

_NO_SUCH_HANDLE = bytes(HANDLE_SIZE)


class Layout:
    """One service: its handler, and the field number of each part in its request, or 0 for a part that it lacks."""

    def __init__(self, field: Any, handler: Any) -> None:
        """`field` describes the request as a field of CallRequest."""
        self.handler = handler
        self.name: str = field.name
        self.empty_response = enclose(field.number + 1, b"")
        numbers = {each.name: each.number for each in field.message_type.fields}
        self.service: str = field.name.removesuffix("Request")
        self.subject: int = numbers.get("interactionClass") or numbers.get("objectInstance", 0)
        self.target: int = numbers.get("objectInstance", 0) if "interactionClass" in numbers else 0
        self.values: int = numbers.get("attributeValues") or numbers.get("parameterValues", 0)
        self.regions: int = numbers.get("regions", 0)
        self.tag: int = numbers.get("userSuppliedTag", 0)
        self.time: int = numbers.get("time", 0)
        self.without_retraction = retraction_response(field.number + 1, None)
        self.before_retraction = retraction_response(field.number + 1, bytes(8))[:-8]


class Call:
    """One object serves for call after call. A part that the service lacks is None."""

    def __init__(self) -> None:
        self.layout: Layout
        self.subject: Any = None
        """The handle of the updated object, or of the interaction's class."""
        self.target: Any = None
        """The handle of the object that an interaction is directed at."""
        self.regions: Any = None
        """A serialised RegionHandleSet."""
        self.tag = b""
        self.time: Any = None
        self.values = b""
        """A serialised map from attributes or parameters to values."""
        self.entries = HandleValues()
        """The entries of `values`."""
        self._given_handles: list[bytes] | None = None
        self._envelope = Reader()
        self._fields = Fields()

    def open(self, data: bytes) -> int:
        """Gives the number of the service that a serialised CallRequest names, or -1 if its form is not plain."""
        return self._envelope.only(data, 0, len(data))

    def read(self, layout: Layout) -> bool:
        """Reads the request that was opened, and tells whether its form was plain."""
        envelope, fields = self._envelope, self._fields
        if not fields.split(envelope.data, envelope.start, envelope.end):
            return False
        self.layout = layout
        self.subject = self.target = self.regions = self.time = self._given_handles = None
        if layout.time:
            self.time = fields.wrapped(layout.time)
            if self.time is None:
                return False
        if not layout.subject:
            return True
        if layout.target:
            self.target = fields.wrapped(layout.target)
            if self.target is None:
                return False
        if layout.regions:
            self.regions = fields.content(layout.regions)
        self.subject = fields.wrapped(layout.subject)
        self.tag = fields.content(layout.tag) if fields.has(layout.tag) else b""
        self.values = fields.content(layout.values)
        return self.subject is not None and self.entries.split(self.values, 0, len(self.values))

    def take(self, layout: Layout, request: Any) -> None:
        """Copies in a request that the protobuf library has parsed."""
        parts = {field.number: getattr(request, field.name) for field in request.DESCRIPTOR.fields}
        self.layout = layout
        self.subject = parts[layout.subject].data if layout.subject else None
        self.target = parts[layout.target].data if layout.target else None
        self.regions = parts[layout.regions].SerializeToString() if layout.regions else None
        self.time = parts[layout.time].data if layout.time else None
        self.tag = parts.get(layout.tag, b"")
        pairs = _pairs_in(parts[layout.values]) if layout.values else []
        self._given_handles = [handle for handle, _ in pairs]
        if set(map(len, self._given_handles)) - {HANDLE_SIZE}:
            # No route has this handle, so the handles that were given get checked, and refused by name.
            pairs = [(_NO_SUCH_HANDLE, b"")]
        timed = enclose(layout.time, enclose(1, self.time)) if layout.time else b""
        self._fields.split(timed, 0, len(timed))
        self.values = value_map(pairs)
        self.entries.split(self.values, 0, len(self.values))

    def decode_time(self, federation: Federation) -> Time:
        """The same as `logical_time`, which is left the edges of the range and the refusals."""
        time = self._fields.time(self.layout.time, federation.time_kind is INTEGER_TIME)
        if time is not None and 0.0 < time < 1e300:
            return time
        return logical_time(federation, self.time)

    def handles(self) -> list[bytes]:
        """Of the attributes or parameters."""
        if self._given_handles is not None:
            return self._given_handles
        return [to_handle(self.entries.handle(index)) for index in range(self.entries.count)]

    def pairs(self, members: frozenset[int] | None) -> Pairs:
        """The handles among `members`, with their values. None stands for all."""
        entries = self.entries
        return [
            (to_handle(entries.handle(index)), self.values[entries.start(index) : entries.end(index)])
            for index in range(entries.count)
            if members is None or entries.handle(index) in members
        ]

    def values_among(self, members: frozenset[int] | None) -> bytes:
        """The same as a serialised map."""
        if members is None:
            return self.values
        entries, out = self.entries, Writer()
        for index in range(entries.count):
            handle = entries.handle(index)
            if handle in members:
                mark = out.begin_value(handle)
                out.part(self.values, entries.start(index), entries.end(index))
                out.end_value(mark)
        return out.take()


def _pairs_in(values: Any) -> Pairs:
    if hasattr(values, "attributeHandleValue"):
        return [(entry.attributeHandle.data, entry.value) for entry in values.attributeHandleValue]
    return [(entry.parameterHandle.data, entry.value) for entry in values.parameterHandleValue]


def empty_writer(federation: Federation) -> Writer:
    """The federation's writer, which is reused. An exception may have left something in it."""
    writer = federation.writer
    if writer.size:
        writer.truncate(0)
    return writer


def may_ask_for(calls: list[bytes], numbers: frozenset[int]) -> bool:
    """False if none of the serialised calls has a field with one of these numbers."""
    reader = Reader()
    for data in calls:
        reader.open(data, 0, len(data))
        while (number := reader.next()) != 0:
            if number < 0 or number in numbers:
                return True
    return False


def logical_time(federation: Federation, data: bytes, lookahead: bool = False) -> Time:
    """Decodes a time or a lookahead, or raises the standard's exception."""
    kind = federation.time_kind
    if len(data) != 8:
        problem = f"an {kind.name} value has 8 bytes, not {len(data)}"
    else:
        time = kind.unpack(data)[0]
        if 0 <= time <= kind.final:
            return time or kind.initial  # This turns -0.0 into 0.0.
        problem = f"{time!r} is not a valid {kind.name} value: it must be finite and not negative"
    raise (exceptions.InvalidLookahead if lookahead else exceptions.InvalidLogicalTime)(problem)
