"""A link's records as the values of a class in the FOM.

The FOM's data types cannot tell an int from a float in a real-valued member, or a list from a tuple, and have no
place for an attribute that is no field. So the sender works out what a receiver would rebuild from the members,
and puts whatever would differ in the message's tag. Most messages need no tag.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from rti import omt
from rti.exceptions import CouldNotEncode
from rti.modeling.adapter.links import Link, State
from rti.modeling.errors import ModelError
from rti.modeling.records import attributes_of, make_record
from rti.modeling.state import Unpacker, capture
from rti.modeling.values import same

FRAME, SOURCE, READER, DELAY = "Frame", "Source", "Reader", "Delay"
ISSUE_MEMBERS = frozenset((FRAME, SOURCE, READER, DELAY))
"""The members that describe an issue, and are no part of its value."""

# What follows each is captured data: some attributes of the record, the whole value, or some columns' dtypes.
_ATTRIBUTES, _WHOLE, _DTYPES = b"attributes:", b"value:", b"dtypes:"


def member_name(field: str) -> str:
    """The FOM's spelling of a field: `flight_time` is FlightTime."""
    return "".join(word[:1].upper() + word[1:] for word in field.split("_"))


def object_name(category: str, title: str, reader: str | None) -> str:
    return f"{category}.{title}" if reader is None else f"{category}.{title}.{reader}"


class WireClass:
    """The class that is named after a link's category. `required` are the issue members that it must have."""

    def __init__(self, link: Link, model: omt.ObjectModel, required: Iterable[str]) -> None:
        self._link = link
        members: Mapping[str, omt.Attribute | omt.Parameter]
        if isinstance(link, State):
            object_class = model.object_class(link.category)
            self.name, members = object_class.name, object_class.attributes
        else:
            interaction_class = model.interaction_class(link.category)
            self.name, members = interaction_class.name, interaction_class.parameters
        self.codecs = {name: model.codec(member.data_type) for name, member in members.items()}
        fields = link.field_names
        if fields is None:
            fields = tuple(name for name in members if name not in ISSUE_MEMBERS and name[:3] != "HLA")
        self._members = {field: field if field in members else member_name(field) for field in fields}
        for name in self._members.values():
            if name in ISSUE_MEMBERS and required:
                raise ModelError(
                    f"{link.category} has a field for {name}, which every issue needs; rename it"
                )
        for name in (*self._members.values(), *required):
            if name not in members:
                raise ModelError(f"in the FOM, {self.name} has no {name}{omt.suggest(name, members)}")

    def encode(self, value: Any) -> tuple[dict[str, Any], bytes]:
        """The encoded members and the tag from which `record` makes this very value. Raises ValueError."""
        members, decoded = {}, {}
        for field, member in self._members.items():
            members[member] = data = self._encode_field(field, self._link.field(value, field))
            decoded[field] = self.codecs[member].decode(data)
        rebuilt = self._link.assemble(decoded)
        if not self._link.has_constructor and same(rebuilt, value):
            return members, b""
        if self._link.is_record and type(value) is self._link.record:
            ours, theirs = attributes_of(value), attributes_of(rebuilt)
            if ours.keys() >= theirs.keys():
                differing = {
                    name: it for name, it in ours.items() if name not in theirs or not same(it, theirs[name])
                }
                return members, _write_tag(_ATTRIBUTES, differing)
        return members, _write_tag(_WHOLE, value)

    def _encode_field(self, field: str, item: Any) -> omt.Raw:
        codec = self.codecs[self._members[field]]
        try:
            try:
                return omt.Raw(codec.encode(item))
            except CouldNotEncode:
                if not isinstance(item, np.ndarray) or item.ndim == 1:
                    raise
                return omt.Raw(codec.encode(item.ravel()))  # The tag gives it its shape back.
        except CouldNotEncode as error:
            raise ValueError(f"the field {field} does not fit the FOM: {error}") from None

    def record(self, values: Mapping[str, Any], tag: bytes) -> Any:
        if tag.startswith(_WHOLE):
            return self._read_tag(_WHOLE, tag)
        if not tag.startswith(_ATTRIBUTES):
            return self._link.build(self._fields(values))
        attributes = attributes_of(self._link.assemble(self._fields(values)))
        return make_record(self._link.record, attributes | self._read_tag(_ATTRIBUTES, tag))

    def encode_columns(self, columns: Mapping[str, Any]) -> tuple[dict[str, Any], bytes]:
        """A table's columns under the FOM's names, and the tag that `columns` needs. Raises ValueError."""
        if different := columns.keys() ^ self._members.keys():
            raise ValueError(f"only one of the table and the FOM has {min(different)}")
        dtypes = {}
        for field, column in columns.items():
            dtype = self.codecs[self._members[field]].numpy_dtype()
            assert dtype is not None
            item = dtype.base
            shape = (*dtype.shape, len(item.names)) if item.names else dtype.shape
            if column.shape[1:] != shape and not column.dtype.names:
                raise ValueError(
                    f"a row of {field} has shape {column.shape[1:]}, but in the FOM {shape}; a column of vectors "
                    "is annotated like Annotated[NDArray[np.float64], 3]"
                )
            if column.dtype != item.newbyteorder("="):
                if not _holds_exactly(item, column):
                    raise ValueError(
                        f"the FOM's type does not hold the {column.dtype} values of {field} exactly"
                    )
                dtypes[field] = column[:0]
        members = {member: columns[field] for field, member in self._members.items()}
        return members, _write_tag(_DTYPES, dtypes) if dtypes else b""

    def columns(self, values: Mapping[str, Any], tag: bytes) -> dict[str, Any]:
        columns = self._fields(values)
        if tag.startswith(_DTYPES):
            for field, empty in self._read_tag(_DTYPES, tag).items():
                columns[field] = _convert(columns[field], empty.dtype)
        return columns

    def size(self, values: Mapping[str, Any]) -> int:
        """The bytes that these values take when encoded. For a table's columns, those of one row."""
        codecs = self.codecs
        return sum([codecs[name].size or len(codecs[name].encode(value)) for name, value in values.items()])

    def require_columns(self) -> None:
        for name in (*self._members.values(), FRAME):
            if self.codecs[name].numpy_dtype() is None:
                raise ModelError(f"{self._link.category} is a table, so {name} needs a type of fixed size")

    def _fields(self, values: Mapping[str, Any]) -> dict[str, Any]:
        try:
            return {field: values[member] for field, member in self._members.items()}
        except KeyError as error:
            raise ModelError(f"a {self._link.category} came without {error.args[0]}") from None

    def _read_tag(self, prefix: bytes, tag: bytes) -> Any:
        try:
            return Unpacker().rebuild(json.loads(tag[len(prefix) :]), "it")
        except ValueError as error:
            raise ModelError(f"a {self._link.category} came, but {error}") from None


def _write_tag(prefix: bytes, content: Any) -> bytes:
    try:
        return prefix + json.dumps(capture(content, "its value"), separators=(",", ":")).encode()
    except TypeError as error:
        raise ValueError(f"the FOM cannot carry it exactly, and {error}") from None


def _convert(column: Any, dtype: np.dtype[Any]) -> Any:
    """Rows of numbers stand for records whose fields are all numbers."""
    if column.dtype.names and not dtype.names:
        return np.stack([column[name] for name in column.dtype.names], axis=-1).astype(dtype)
    if dtype.names and column.dtype.names:
        converted = np.zeros(column.shape, dtype)
        for name in dtype.names:
            converted[name] = column[name]
        return converted
    return column.astype(dtype)


def _holds_exactly(dtype: np.dtype[Any], column: Any) -> bool:
    if names := dtype.names:
        if column.dtype.names is None:
            return all(
                _holds_exactly(dtype[name].base, column[..., index]) for index, name in enumerate(names)
            )
        same_names = set(names) == set(column.dtype.names)
        return same_names and all(_holds_exactly(dtype[name].base, column[name]) for name in names)
    if column.dtype.kind not in "biuf":
        return False
    with np.errstate(all="ignore"):
        return bool(np.array_equal(column.astype(dtype).astype(column.dtype), column, equal_nan=True))
