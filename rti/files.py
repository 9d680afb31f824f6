"""Safe file names, and writing a file so that a crash leaves either the old one or the new one."""

import contextlib
import hashlib
import os
import re
from pathlib import Path

from rti import platforms


def file_name(text: str, readable: str | None = None) -> str:
    """Safe on every file system, and different for different texts even where case is ignored.

    The name begins with the start of the text, or with `readable`, which must be made of `safe_letters`.
    """
    start = (safe_letters(text[:48]) or "_") if readable is None else readable
    return f"{start}-{hashlib.sha256(text.encode()).hexdigest()[:24]}"


def safe_letters(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]", "_", text)


def replace_file(path: Path, *parts: bytes, mode: int = 0o600) -> None:
    """By default, only this process's own user can read the result."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{path.name}.partial")
    try:
        with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.writelines(parts)
            file.flush()
            platforms.sync_file(file.fileno())
        platforms.rename_over(draft, path)
    finally:
        draft.unlink(missing_ok=True)
    # The new name is durable only once its folder is. Windows cannot open a folder, and has no need.
    with contextlib.suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
