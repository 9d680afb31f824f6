"""The compiled bases of `Values` and of the message events, whose subclasses stay ordinary Python classes."""

from __future__ import annotations

from collections.abc import ItemsView, Iterator, KeysView, ValuesView
from typing import Any

from rti.omt import suggest
from rti.wire.exceptions import CouldNotDecode


class MessageBase:
    __slots__ = ("_callback", "_names")

    def __init__(self, callback: bytes = b"", names: Any = None) -> None:
        """Takes the serialised CallbackRequest, and the FomNames that explain its handles."""
        self._callback, self._names = callback, names


class ValuesBase:
    __slots__ = ("_encoded", "_fields", "_known")

    def __init__(self, known: Any, encoded: dict[str, bytes]) -> None:
        """Takes the KnownClass, and each value as it was sent."""
        self._known, self._fields, self._encoded = known, known.fields, encoded

    def __getitem__(self, name: str) -> Any:
        data = self._encoded.get(name)
        if data is None:
            raise self._missing(name)
        return self._decode(name, data)

    def _decode(self, name: str, data: bytes) -> Any:
        field = self._fields[name]
        try:
            return field.codec.decode_from(data, 0, len(data))
        except CouldNotDecode as error:
            raise CouldNotDecode(f"{self._known.short_name}.{name}: {error}") from None

    def _decode_all(self) -> dict[str, Any]:
        decoded = {}
        for name, data in self._encoded.items():
            decoded[name] = self._decode(name, data)
        return decoded

    def get(self, name: str, default: Any = None) -> Any:
        data = self._encoded.get(name) if isinstance(name, str) else None
        return default if data is None else self._decode(name, data)

    def raw(self, name: str) -> bytes:
        """The value as it was sent."""
        if name not in self:
            raise self._missing(name)
        return self._encoded[name]

    def keys(self) -> KeysView[str]:
        return self._encoded.keys()

    def items(self) -> ItemsView[str, Any]:
        return self._decode_all().items()

    def values(self) -> ValuesView[Any]:
        return self._decode_all().values()

    def _missing(self, name: str) -> KeyError:
        known = self._known
        if name in known.fields:
            return KeyError(f"this message has no value for {name}")
        return KeyError(f"{known.short_name} has no {name!r}{suggest(name, known.fields)}")

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self._encoded

    def __iter__(self) -> Iterator[str]:
        return iter(self._encoded)

    def __len__(self) -> int:
        return len(self._encoded)
