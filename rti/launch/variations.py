"""A federation file with some of its values replaced from the command line."""

import copy
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rti.launch.description import Federation
from rti.launch.errors import DescriptionError
from rti.launch.typed_values import parse_like, parse_value
from rti.userfiles import key_path, read_toml, suggest, validate

_TEXT_KEYS = ("name", "host", "folder", "module", "script")


def read_federation(file: Path) -> dict[str, Any]:
    """The contents of a federation file, or of one that runs an SSP system."""
    if file.suffix.lower() not in (".ssp", ".ssd"):
        return read_toml(file)
    from rti.launch.assembly.ssp import read_system  # Late, so that other files do not wait for it.

    return read_system(file)


def read_change(data: Mapping[str, Any], key: str, text: str) -> Any:
    """The value that `text` gives `key`. A parameter keeps the type that it has in the file."""
    path = _path(key, data)
    old: Any = data
    for part in path:
        old = old.get(part) if isinstance(old, Mapping) else None
    if old is not None and "parameters" in path[:-1]:
        try:
            return parse_like(text, old)
        except ValueError as error:
            raise DescriptionError(f"{key_path(path)}: {error}, not '{text.strip()}'") from None
    # The description checks any other key. It would turn a number into text, but 1.10 into "1.1".
    is_text = path[-1] in _TEXT_KEYS or path[-2:-1] == ["environment"]
    return parse_like(text, "") if is_text else parse_value(text)


def varied(data: Mapping[str, Any], file: Path, changes: Mapping[str, Any], seed: int | None) -> Federation:
    """The federation in `data`. A change names a parameter, or any key by its dotted path."""
    changed = copy.deepcopy(dict(data))
    for key, value in changes.items():
        _replace(changed, _path(key, data), value)
    if seed is not None:
        changed["seed"] = seed
    return validate(changed, Federation, source=str(file), folder=file.absolute().parent)


def _path(key: str, data: Mapping[str, Any]) -> list[str]:
    """A bare name is a parameter if the file has one, and otherwise may be a key such as `until`."""
    parameters = data.get("parameters")
    is_parameter = isinstance(parameters, dict) and key in parameters
    if "." in key or (key in Federation.model_fields and not is_parameter):
        return key.split(".")
    return ["parameters", key]


def _replace(table: Any, path: list[str], value: Any) -> None:
    is_checked_later = False
    for depth, key in enumerate(path):
        if not isinstance(table, dict):
            raise DescriptionError(f"{key_path(path[:depth])}: not a table, so '{key}' cannot be set in it")
        is_checked_later |= key == "parameters" and "fmu" in table
        # Only an FMU would notice a misspelt parameter. Otherwise every run would silently be the same.
        if "parameters" in path[:depth] and key not in table and not is_checked_later:
            raise DescriptionError(
                f"{key_path(path[: depth + 1])}: the file has no such parameter{suggest(key, table)}"
            )
        if depth == len(path) - 1:
            table[key] = value
        else:
            table = table.setdefault(key, {})
