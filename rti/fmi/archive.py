"""Reads the ZIP archives that FMUs and SSP systems are, without trusting their contents.

A path may lead through an archive, as `system.ssp/resources/plant.fmu` does.
"""

import os
import re
import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from rti.fmi.errors import FmuError
from rti.userfiles import suggest

_MIB = 2**20
_MOST_FILES = 100_000
_MOST_BYTES = 4096 * _MIB
_ALWAYS_ALLOWED_BYTES = 256 * _MIB
_MOST_EXPANSION = 100
_MOST_NESTING = 4
# Windows drops trailing dots and spaces from a name, and takes some names for devices.
_UNSAFE_PART = re.compile(r"[. ]+|.*:.*|(con|prn|aux|nul|com\d|lpt\d) *", re.IGNORECASE | re.DOTALL)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError)


class Archive:
    """An open archive whose names and sizes have been checked."""

    def __init__(self, path: Path, file: IO[bytes]) -> None:
        self.path = path
        self._zip = zipfile.ZipFile(file)
        entries = self._zip.infolist()
        if len(entries) > _MOST_FILES:
            raise FmuError(f"{path} holds {len(entries):,} files; the limit is {_MOST_FILES:,}")
        # zipfile stops at a member's declared size, so the declared sizes bound what is written.
        size = sum(entry.file_size for entry in entries)
        on_disk = file_on_disk(path).stat().st_size
        limit = min(_MOST_BYTES, max(_ALWAYS_ALLOWED_BYTES, _MOST_EXPANSION * on_disk))
        if size > limit:
            raise FmuError(
                f"{path} would unpack to {size / _MIB:,.0f} MiB, which is too large: "
                f"the limit for a file of its size is {limit / _MIB:,.0f} MiB"
            )
        named = [(self._checked_name(entry), entry) for entry in entries]
        self._files = {name: entry for name, entry in named if not entry.filename.endswith(("/", "\\"))}
        self._folders = [name for name, _ in named if name not in self._files]

    @property
    def names(self) -> list[str]:
        return list(self._files)

    def open(self, name: str) -> IO[bytes]:
        if name not in self._files:
            raise FmuError(f"{self.path} holds no {name}{suggest(name, self._files)}")
        return self._zip.open(self._files[name])

    def unpack(self, folder: Path) -> None:
        for name in self._folders:
            (folder / name).mkdir(parents=True, exist_ok=True)
        for name, entry in self._files.items():
            target = folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            with self.open(name) as source, target.open("wb") as copy:
                shutil.copyfileobj(source, copy)
            if entry.external_attr >> 16 & stat.S_IXUSR:
                target.chmod(0o700)

    def _checked_name(self, entry: zipfile.ZipInfo) -> str:
        name = entry.filename.replace("\\", "/")
        parts = [part for part in name.split("/") if part not in ("", ".")]
        if name.startswith("/") or any(map(_UNSAFE_PART.fullmatch, parts)):
            cause = "would be written outside the archive's folder"
        elif stat.S_ISLNK(entry.external_attr >> 16):
            cause = "is a symbolic link, which could lead outside the archive's folder"
        elif entry.flag_bits & 1:
            cause = "is encrypted"
        elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            cause = "is compressed with another method than deflate, which the standard does not allow"
        else:
            return "/".join(parts)
        raise FmuError(f"{self.path} is refused: its entry {entry.filename!r} {cause}")


def file_on_disk(path: Path) -> Path:
    """The file itself, or the outermost archive that it lies in."""
    return next((place for place in (path, *path.parents) if os.path.isfile(place)), path)


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    with open_file(path) as file, _naming_damage(path):
        yield Archive(path, file)


@contextmanager
def open_file(path: Path) -> Iterator[IO[bytes]]:
    """A file on disk, or a copy of one that lies in an archive."""
    place = file_on_disk(path)
    if not os.path.isfile(place):
        if os.path.isdir(path):
            raise FmuError(f"{path} is a folder, not a file")
        neighbours = os.listdir(path.parent) if os.path.isdir(path.parent) else []
        raise FmuError(f"there is no file {path}{suggest(path.name, neighbours)}")
    with ExitStack() as stack:
        with _naming_damage(place):
            file: IO[bytes] = stack.enter_context(place.open("rb"))
        for _ in range(_MOST_NESTING):
            if place == path:
                break
            with _naming_damage(place):
                archive, wanted = Archive(place, file), path.relative_to(place).as_posix()
                name = next((name for name in archive.names if wanted.startswith(f"{name}/")), wanted)
                # Seeking in a compressed member reads it again from its start.
                file = stack.enter_context(tempfile.SpooledTemporaryFile(32 * _MIB))
                shutil.copyfileobj(archive.open(name), file)
            file.seek(0)
            place /= name
        if place != path:
            raise FmuError(f"{path} lies in more than {_MOST_NESTING} archives")
        yield file


@contextmanager
def _naming_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise FmuError(f"{path} is not a ZIP archive, or is damaged: {error}") from None
    except OSError as error:
        raise FmuError(f"{path} cannot be read or unpacked: {error.strerror or error}") from None
