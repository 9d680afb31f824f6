"""How every subcommand reports: data on stdout, everything else on stderr."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Annotated

import typer

from rti.extras import require
from rti.strict_json import strict_json

JsonFlag = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


class CommandError(Exception):
    """Ends the command with this one message and a non-zero exit."""


def print_json(data: object) -> None:
    """JSON has no NaN or infinity, so they are written as the strings "NaN", "Infinity" and "-Infinity"."""
    print(strict_json(data), file=sys.stdout, flush=True)


def check_writable(file: Path) -> None:
    """Refuses before a long run what would otherwise fail after it. Changes nothing."""
    if not file.absolute().parent.is_dir():
        raise CommandError(f"cannot write {file}: there is no such folder")
    try:
        if not file.exists():
            tempfile.TemporaryFile(dir=os.path.dirname(os.path.realpath(file))).close()
        elif not file.is_fifo():
            file.open("ab").close()
    except OSError as error:
        raise CommandError(f"cannot write {file}: {error.strerror}") from None


def check_plot(file: Path) -> None:
    if file.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise CommandError(f"--plot writes a .png, .svg or .pdf file, not {file.name}")
    check_writable(file)
    require("matplotlib")


def printable(text: str) -> str:
    """Users' text with control characters spelt out, so that it cannot drive the terminal."""
    return "".join(char if char.isprintable() or char == "\n" else ascii(char)[1:-1] for char in text)
