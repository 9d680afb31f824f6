"""Turns a graph of the kernel's records into bytes and back. Nothing in the bytes is ever run.

Format 1: the line `lockstep <kind> 1`, the SHA-256 of the rest, and then zlib-compressed JSON:

    {"records": [[type, {field: value}], ...], "values": [[tag, item, ...], ...], "root": value}

A value is null, a boolean, a number or a string; or `[n]`, entry n of "values"; or `[-n]`, entry n - 1 of
"records". An entry of "values" refers only to earlier ones. Its tag is `bytes` (one item, in base64), `list`,
`tuple`, `set`, `dict` (keys and values in turn), or the name of a named tuple in state.py.
"""

import hashlib
import json
import zlib
from base64 import b64decode, b64encode
from dataclasses import MISSING, fields, is_dataclass
from typing import Any

from rti.kernel import state  # noqa: F401  (fills RECORDS)
from rti.kernel.records import RECORDS, stored_name

VERSION = 1
_DIGEST_SIZE = 32
_COLLECTIONS: dict[str, Any] = {"list": list, "tuple": tuple, "set": frozenset}
_TAGS = {kind: tag for tag, kind in _COLLECTIONS.items()}
_FIELDS = {kind: fields(kind) for kind in RECORDS.values() if is_dataclass(kind)}


class _Writer:
    def __init__(self) -> None:
        self.records: list[Any] = []
        self.values: list[list[Any]] = []
        self._seen: dict[object, list[int]] = {}

    def refer(self, value: Any) -> Any:
        if value is None or isinstance(value, str | int | float):
            return value
        # Shared things stay shared, which keeps a restored federation as small as the saved one.
        key = value if isinstance(value, bytes) else id(value)
        if key not in self._seen:
            if type(value) in _FIELDS:
                self.records.append(value)
                self._seen[key] = [-len(self.records)]
            else:
                self.values.append(self._entry(value))
                self._seen[key] = [len(self.values) - 1]
        return self._seen[key]

    def _entry(self, value: Any) -> list[Any]:
        if isinstance(value, bytes):
            return ["bytes", b64encode(value).decode()]
        if isinstance(value, dict):
            return ["dict", *[self.refer(part) for pair in value.items() for part in pair]]
        items = sorted(value) if isinstance(value, frozenset) else value
        return [_TAGS.get(type(value)) or stored_name(type(value).__name__), *map(self.refer, items)]


def dump(kind: str, root: object) -> bytes:
    writer = _Writer()
    start = writer.refer(root)
    records = [
        # The list grows while it is walked, which keeps long chains of records off the stack.
        [
            stored_name(type(record).__name__),
            {
                stored_name(each.name): writer.refer(getattr(record, each.name))
                for each in _FIELDS[type(record)]
                if not each.metadata
            },
        ]
        for record in writer.records
    ]
    text = json.dumps({"records": records, "values": writer.values, "root": start}, separators=(",", ":"))
    body = zlib.compress(text.encode(), 1)
    return f"lockstep {kind} {VERSION}\n".encode() + hashlib.sha256(body).digest() + body


def load(kind: str, data: bytes) -> Any:
    """Raises ValueError, saying what is wrong."""
    line, _, rest = data.partition(b"\n")
    prefix, _, version = line.rpartition(b" ")
    if prefix != f"lockstep {kind}".encode() or not version.isdigit() or len(version) > 9:
        raise ValueError(f"it is not a Lockstep {kind}")
    if version != str(VERSION).encode():
        raise ValueError(f"it is in format {int(version)}, and this release reads format {VERSION}")
    digest, body = rest[:_DIGEST_SIZE], rest[_DIGEST_SIZE:]
    if hashlib.sha256(body).digest() != digest:
        raise ValueError("it is damaged: its checksum does not match")
    try:
        return _build(json.loads(zlib.decompress(body)))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, zlib.error) as error:
        raise ValueError(f"it is damaged: {error!r}") from error


def _build(document: dict[str, Any]) -> Any:
    kinds: list[Any] = [RECORDS[name] for name, _ in document["records"]]
    records = [kind.__new__(kind) for kind in kinds]
    values: list[Any] = []

    def resolve(value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return values[value[0]] if value[0] >= 0 else records[-value[0] - 1]

    for tag, *listed in document["values"]:
        items = [resolve(item) for item in listed]
        if tag == "bytes":
            values.append(b64decode(items[0]))
        elif tag == "dict":
            values.append(dict(zip(items[::2], items[1::2], strict=True)))
        else:
            values.append(_COLLECTIONS[tag](items) if tag in _COLLECTIONS else RECORDS[tag](*items))
    for record, (_, given) in zip(records, document["records"], strict=True):
        for each in _FIELDS[type(record)]:
            name = stored_name(each.name)
            if each.default_factory is not MISSING and (each.metadata or name not in given):
                setattr(record, each.name, each.default_factory())
            elif each.default is not MISSING and name not in given:
                setattr(record, each.name, each.default)
            else:
                setattr(record, each.name, resolve(given[name]))
    return resolve(document["root"])
