"""Reads a value that was typed on the command line, as the type of the value that it replaces."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

_BOOLEANS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)
_QUOTED = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'""")


def parse_value(text: str) -> Any:
    """A value as TOML would read it; anything else is text."""
    try:
        table = tomllib.loads(f"value = {text}")
    except (ValueError, RecursionError):
        return text.strip()
    # A comment or a second line would be dropped without a word.
    is_whole = len(table) == 1 and "#" not in _QUOTED.sub("", text)
    return table["value"] if is_whole else text.strip()


def parse_like(text: str, old: Any) -> Any:
    """Raises ValueError, saying what is expected, if the text is no value of the type of `old`."""
    value, word = parse_value(text), text.strip()
    if isinstance(old, str):
        return value if isinstance(value, str) else word
    if isinstance(old, bool):
        return _conform(_BOOLEANS.get(word.lower(), value), old)
    if isinstance(old, int | float) and value == word:
        for kind in (int, float):  # Spellings that TOML lacks, such as .5, 5. and 007.
            try:
                return _conform(kind(word), old)
            except ValueError:
                continue
    return _conform(value, old)


def _conform(value: Any, old: Any) -> Any:
    if type(old) in (int, float) and type(value) in (int, float):
        # A file's 4 may stand for any number, so a fraction is kept. Nothing is rounded.
        if type(old) is int:
            return (
                int(value) if type(value) is float and value.is_integer() and abs(value) <= 2**53 else value
            )
        return float(value) if abs(value) <= 2**53 else value
    if type(value) is not type(old):
        raise ValueError(f"should be {_describe(old)}, as in the file")
    if isinstance(old, list) and old and len({_describe(item) for item in old}) == 1:
        like = next((item for item in old if type(item) is float), old[0])
        try:
            return [_conform(item, like) for item in value]
        except ValueError as error:
            raise ValueError(f"each item {error}") from None
    if isinstance(old, dict):
        return {key: _conform_entry(key, item, old) for key, item in value.items()}
    return value


def _conform_entry(key: str, item: Any, old: dict[str, Any]) -> Any:
    try:
        return _conform(item, old[key]) if key in old else item
    except ValueError as error:
        raise ValueError(f"its {key} {error}") from None


def _describe(value: Any) -> str:
    number = "a number (with a point for decimals)"
    names = {
        bool: "true or false",
        int: number,
        float: number,
        str: 'text in "quotes"',
        list: "an array in [square brackets]",
        dict: "a table in {braces}",
    }
    return names.get(type(value)) or f"a {type(value).__name__} such as {value.isoformat()}"


def split_values(text: str) -> Iterator[str]:
    """The words between those commas that are not inside quotes, brackets or braces."""
    start = place = depth = 0
    while place < len(text):
        may_quote = depth or not text[start:place].strip()  # An apostrophe inside a word is a letter.
        if may_quote and (quoted := _QUOTED.match(text, place)):
            place = quoted.end()
            continue
        letter = text[place]
        depth = max(depth + (letter in "[{") - (letter in "]}"), 0)
        if letter == "," and not depth:
            yield text[start:place]
            start = place + 1
        place += 1
    if text[start:].strip() or not start:
        yield text[start:]
