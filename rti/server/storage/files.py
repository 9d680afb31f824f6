"""Writing a file so that a crash leaves either the old one or the new one."""

import contextlib
import os
from pathlib import Path


def replace_file(path: Path, *parts: bytes) -> None:
    """Only the server's own user can read the result."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".partial")
    try:
        with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
    # The new name is durable only once its folder is. Windows cannot open a folder, and has no need.
    with contextlib.suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
