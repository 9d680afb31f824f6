"""Received attribute and parameter values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import Any, NamedTuple, Self

from rti.client.objects.received import ValuesBase
from rti.client.state.handle_cache import KnownClass
from rti.wire.exceptions import CouldNotDecode


class Values(ValuesBase, Mapping[str, Any]):
    """Values by name. Each is decoded when it is read."""

    __slots__ = ()

    def __repr__(self) -> str:
        try:
            return repr(dict(self))
        except CouldNotDecode:
            return repr({name: self.raw(name) for name in self})

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """Decodes them all, since the process that reads the pickle may have no FOM."""
        decoded = {}
        for name in self:
            try:
                decoded[name] = self[name]
            except CouldNotDecode as error:
                decoded[name] = error
        outline = _Outline(self._known.short_name, dict.fromkeys(self._known.fields), decoded)
        return _UnpickledValues, (outline, self._encoded)


class _Outline(NamedTuple):
    """Stands in for the class of unpickled values."""

    short_name: str
    fields: dict[str, None]
    decoded: dict[str, Any]


class _UnpickledValues(Values):
    __slots__ = ()
    get, items, values = Mapping.get, Mapping.items, Mapping.values  # type: ignore[assignment]

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise self._missing(name)
        value = self._known.decoded[name]
        if isinstance(value, CouldNotDecode):
            raise CouldNotDecode(*value.args)
        # Each read of received values gives a new one, which the reader may change.
        return deepcopy(value)


def values_of(known: KnownClass, pairs: Iterable[tuple[bytes, bytes]]) -> Values:
    """From handles and encoded values. Those that this federate's modules do not define are left out."""
    return Values(
        known, {field.name: data for handle, data in pairs if (field := known.by_handle.get(handle))}
    )
