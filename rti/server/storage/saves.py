"""Where federation saves are kept. The kernel gives them their version and checksum."""

from pathlib import Path
from typing import Protocol

from rti.files import file_name, replace_file
from rti.server.settings import flag


class Saves(Protocol):
    """Both methods raise OSError."""

    def store(self, federation: str, label: str, data: bytes) -> None: ...

    def load(self, federation: str, label: str) -> bytes: ...


class SavesInMemory:
    def __init__(self, most: int) -> None:
        self._most = most
        self._saves: dict[tuple[str, str], bytes] = {}

    def store(self, federation: str, label: str, data: bytes) -> None:
        others = sum(len(saved) for key, saved in self._saves.items() if key != (federation, label))
        if others + len(data) > self._most:
            raise OSError(f"no room in memory; use --state-dir, or raise {flag('memory_save_bytes')}")
        self._saves[federation, label] = data

    def load(self, federation: str, label: str) -> bytes:
        if (federation, label) not in self._saves:
            raise FileNotFoundError("no such save; without --state-dir, saves end with the server")
        return self._saves[federation, label]


class SavesOnDisk:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def store(self, federation: str, label: str, data: bytes) -> None:
        replace_file(self._path(federation, label), data)

    def load(self, federation: str, label: str) -> bytes:
        return self._path(federation, label).read_bytes()

    def _path(self, federation: str, label: str) -> Path:
        return self._folder / file_name(federation) / f"{file_name(label)}.save"
