"""Reads the TOML files that users write, however their editor saved them, and says plainly what is wrong."""

import codecs
import difflib
import json
import re
import tomllib
import typing
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

__all__ = ["UserFileError", "load_toml", "validate"]

Model = TypeVar("Model", bound=BaseModel)

_LARGEST_FILE = 16 * 2**20
_MOST_PROBLEMS = 10
# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SYNTAX_HINTS = (
    ("^ *```", "remove the ``` lines, which are Markdown"),
    ("[\u201c\u201d\u2018\u2019]", "use straight quotes"),
    ("[\u00a0\u200b\ufeff]", "the line holds an invisible character or a no-break space"),
    (r'"[^"]*\\', "write a path with / or in 'single quotes'"),
    (r"=\s*-?\d+,\d", "write numbers with a decimal point"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true and false in lower case"),
)


class UserFileError(ValueError):
    """A user's file cannot be used. The message names the file, and the line or key."""


def load_toml(path: str | PathLike[str], model: type[Model]) -> Model:
    """The file, checked against the model. Validators find its folder in their context, under "folder"."""
    return validate(read_toml(path), model, source=str(path), folder=Path(path).absolute().parent)


def read_toml(path: str | PathLike[str]) -> dict[str, Any]:
    text = _read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise UserFileError(f"{path}: not valid TOML: {error}{_syntax_hint(text, str(error))}") from None
    except (RecursionError, ValueError):
        raise UserFileError(f"{path}: not valid TOML: a value is too long or too deeply nested") from None


def validate(data: Mapping[str, Any], model: type[Model], *, source: str, folder: Path) -> Model:
    try:
        return model.model_validate(data, context={"folder": folder})
    except ValidationError as error:
        # An unknown key goes first: when it is a misspelling, it is the cause of the missing one.
        found = sorted(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
        lines = [f"{source}: {_describe(problem, model)}" for problem in found[:_MOST_PROBLEMS]]
        if len(found) > _MOST_PROBLEMS:
            lines.append(f"and {len(found) - _MOST_PROBLEMS} more")
        raise UserFileError("\n".join(lines)) from None


def suggest(name: str, candidates: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or else all of them."""
    known = {candidate.lower(): candidate for candidate in candidates}
    if nearest := difflib.get_close_matches(name.lower(), known, n=1):
        return f"; did you mean '{known[nearest[0]]}'?"
    return f"; known here: {', '.join(known.values())}" if 0 < len(known) <= 20 else ""


def key_path(parts: Iterable[str | int]) -> str:
    """A place in a file, spelt as in TOML, with positions in arrays counted from 1."""
    path = ""
    for part in parts:
        if isinstance(part, int):
            path += f"[{part + 1}]"
        elif part != "[key]":
            path += "." + (part if re.fullmatch(r"[\w-]+", part) else json.dumps(part, ensure_ascii=False))
    return path.removeprefix(".")


def _read_text(path: str | PathLike[str]) -> str:
    try:
        with open(path, "rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise UserFileError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > _LARGEST_FILE:
        raise UserFileError(f"{path}: larger than {_LARGEST_FILE // 2**20} MiB")
    encoding = _detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or not _only_comments_are_unreadable(data):
            line = data.count(b"\n", 0, error.start) + 1
            raise UserFileError(
                f"{path}: line {line} is not valid {encoding.upper()} (byte 0x{data[error.start]:02x}); "
                "save the file as UTF-8"
            ) from None
        text = data.decode(errors="replace")
    return re.sub("\r\r\n|\r\n?", "\n", text.lstrip("\ufeff").removesuffix("\x1a"))


def _only_comments_are_unreadable(data: bytes) -> bool:
    """Then it does not matter which code page they are in."""
    try:
        marked, dropped = (
            tomllib.loads(data.decode("utf-8-sig", errors)) for errors in ("replace", "ignore")
        )
    except (RecursionError, ValueError):
        return False
    return marked == dropped


def _detect_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # TOML starts with an ASCII character and holds no NUL, so a NUL here shows unmarked UTF-16.
    return "utf-16-be" if data[:1] == b"\0" else "utf-16-le" if data[1:2] == b"\0" else "utf-8"


def _syntax_hint(text: str, message: str) -> str:
    # The line itself is not quoted, as it may hold a secret.
    if place := re.search(r"at line (\d+)", message):
        line = text.split("\n")[int(place[1]) - 1]
        for pattern, hint in _SYNTAX_HINTS:
            if re.search(pattern, line):
                return f"; {hint}"
    return ""


def _describe(problem: ErrorDetails, model: type[BaseModel]) -> str:
    place = problem["loc"]
    match problem["type"]:
        case "extra_forbidden":
            text = "unknown key" + suggest(str(place[-1]), _keys_at(model, place[:-1]))
        case "missing":
            text = "this key is required"
        case "value_error":
            text = problem["msg"].removeprefix("Value error, ")
        case "model_type" | "dict_type":
            text = "should be a table"
        case "list_type" | "tuple_type":
            text = "should be an array, in [square brackets]"
        case "literal_error" if problem["input"] == problem["ctx"]["expected"]:
            text = f"should be {problem['input']}, without quotes"
        case _:
            text = problem["msg"].removeprefix("Input ")
    return f"{key_path(place)}: {text}" if place else text


def _keys_at(annotation: Any, place: Sequence[str | int]) -> list[str]:
    """The keys that a table at this place may have."""
    if (
        isinstance(annotation, type)
        and not typing.get_origin(annotation)
        and issubclass(annotation, BaseModel)
    ):
        fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
        if not place:
            return list(fields)
        if place[0] in fields:
            return _keys_at(fields[str(place[0])].annotation, place[1:])
        return _keys_at(annotation, place[1:])  # The tag of a union's member.
    if typing.get_origin(annotation) in (list, tuple, dict, Sequence, Mapping):
        place = place[1:]
    return [key for argument in typing.get_args(annotation) for key in _keys_at(argument, place)]
