"""Received attribute and parameter values."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from rti.client.state.handle_cache import KnownClass
from rti.omt import suggest
from rti.wire.exceptions import CouldNotDecode

Places = dict[str, tuple[int, Callable[[bytes], Any]]]
"""For each name: where its value is among the parts, and what decodes it."""


class Values(Mapping[str, Any]):
    """Values by name. Each is decoded when it is read."""

    __slots__ = ("_class", "_parts", "_places")
    _class: KnownClass
    _places: Places
    _parts: Sequence[bytes]

    def __getitem__(self, name: str) -> Any:
        try:
            place, decode = self._places[name]
            return decode(self._parts[place])
        except KeyError:
            raise self._missing(name) from None
        except CouldNotDecode as error:
            raise CouldNotDecode(f"{self._class.short_name}.{name}: {error}") from None

    def get(self, name: str, default: Any = None) -> Any:
        # Mapping's own would word a KeyError, with a spelling suggestion, only to drop it.
        return self[name] if name in self else default  # noqa: SIM401

    def raw(self, name: str) -> bytes:
        """The value as it was sent."""
        if name not in self:
            raise self._missing(name)
        return self._parts[self._places[name][0]]

    def _missing(self, name: str) -> KeyError:
        if name in self._class.fields:
            return KeyError(f"this message has no value for {name}")
        return KeyError(f"{self._class.short_name} has no {name!r}{suggest(name, self._class.fields)}")

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __repr__(self) -> str:
        try:
            return repr(dict(self))
        except CouldNotDecode:
            return repr({name: self.raw(name) for name in self})


def place_values(known: KnownClass, handles: Sequence[bytes], first: int = 0, step: int = 1) -> Places:
    return {
        field.name: (first + step * index, field.decode)
        for index, handle in enumerate(handles)
        if (field := known.by_handle.get(handle))
    }


def values_of(known: KnownClass, pairs: list[tuple[bytes, bytes]]) -> Values:
    values = Values()
    values._class, values._parts = known, [value for _, value in pairs]
    values._places = place_values(known, [handle for handle, _ in pairs])
    return values
