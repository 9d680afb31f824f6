"""Sizes in bytes as people type them."""

import re
from fractions import Fraction
from typing import Any

import typer

_UNITS = {"": 1, "b": 1} | {
    f"{letter}{ending}": base**power
    for power, letter in enumerate("kmgt", 1)
    for ending, base in (("b", 1000), ("ib", 1024), ("i", 1024), ("", 1024))
}


def parse_size(text: str | int) -> int:
    """A number of bytes, perhaps with a unit: kB, MB, GB and TB count in 1000s; KiB, MiB, K, M and so on in 1024s."""
    found = re.fullmatch(r"\s*(\d[\d_]{0,25}(?:\.\d{1,9})?)\s*([a-z]*)\s*", str(text).lower(), re.ASCII)
    if found is None or found[2] not in _UNITS:
        raise typer.BadParameter(f"{text!r} is not a size; write it as in 65536, 64KiB, 32MiB or 2GB")
    size = Fraction(found[1].replace("_", "")) * _UNITS[found[2]]
    if _UNITS[found[2]] == 1 and size.denominator != 1:
        raise typer.BadParameter(f"{text!r} is not a whole number of bytes")
    return int(size)


def show_size(size: int) -> str:
    for unit in ("GiB", "MiB", "KiB"):
        if size and size % _UNITS[unit.lower()] == 0:
            return f"{size // _UNITS[unit.lower()]}{unit}"
    return str(size)


def size_option(text: str, default: int, *, least: int = 1, panel: str | None = None) -> Any:
    def parse(given: str | int) -> int:
        if (size := parse_size(given)) < least:
            raise typer.BadParameter(f"it must be at least {show_size(least)}")
        return size

    return typer.Option(
        help=text, metavar="SIZE", parser=parse, show_default=show_size(default), rich_help_panel=panel
    )
