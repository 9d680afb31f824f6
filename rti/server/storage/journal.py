"""The journal file: a line that gives the format, a snapshot, then the inputs since.

Theory of operation. The kernel and the sessions' streams are a function of their inputs (see
sessions/journaled_state.py), so a snapshot and the inputs since are enough to rebuild them, byte for byte. Inputs
are collected during a pass of the event loop and handed to the operating system before any client is answered. A
killed server therefore loses nothing that a client has seen. The disk is synchronised once a second, which bounds
what a power cut can lose. When the inputs outgrow the snapshot, the file is replaced by a new snapshot.

Each record is its length, a CRC of the length, a CRC of the content, and the content. A write that a crash cut
short can therefore be told from damage: the first is dropped, since nobody was answered, and the second refused.
"""

import struct
import threading
from pathlib import Path
from typing import BinaryIO
from zlib import crc32

from filelock import BaseFileLock, FileLock, Timeout

from rti import platforms
from rti.files import replace_file
from rti.server.settings import StartError

_KIND = b"lockstep journal "
_FIRST_LINE = _KIND + b"1\n"
_HEADER = struct.Struct(">QII")


def _header(record: bytes) -> bytes:
    return _HEADER.pack(len(record), crc32(len(record).to_bytes(8, "big")), crc32(record))


def split_records(data: bytes) -> list[bytes]:
    """The snapshot and every whole input. Raises ValueError if the file is damaged."""
    if not data.startswith(_FIRST_LINE):
        raise ValueError(
            "it has another release's format" if data.startswith(_KIND) else "it is not a journal"
        )
    records = []
    start = len(_FIRST_LINE)
    # A power cut can leave zeroes where the last writes should be.
    written = len(data.rstrip(b"\0"))
    while start + _HEADER.size <= len(data):
        size, size_check, check = _HEADER.unpack_from(data, start)
        end = start + _HEADER.size
        if crc32(data[start : start + 8]) == size_check:
            record = data[end : end + size]
            end += size
            if len(record) == size and crc32(record) == check:
                records.append(record)
                start = end
                continue
        if end <= written:
            raise ValueError(f"the record at byte {start} is damaged")
        break
    if not records:
        raise ValueError("its snapshot is incomplete")
    return records


class Journal:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "journal"
        self.input_bytes = 0
        self.snapshot_bytes = 0
        self._lock = _lock(folder)
        self._file: BinaryIO | None = None
        self._pending: list[bytes] = []
        self.unsynced = False
        self._in_use = threading.Lock()
        """Keeps the file open during a `sync`. A second descriptor would keep Windows from replacing the file."""

    def read(self) -> list[bytes]:
        return split_records(self.path.read_bytes()) if self.path.exists() else []

    def start_over(self, snapshot: bytes) -> None:
        """Replaces everything so far with a snapshot that includes it."""
        self._close_file()
        replace_file(self.path, _FIRST_LINE, _header(snapshot), snapshot)
        self._file = self.path.open("ab")
        self._pending.clear()
        self.input_bytes, self.snapshot_bytes = 0, len(snapshot)

    def add(self, record: bytes) -> None:
        self._pending += (_header(record), record)
        self.input_bytes += _HEADER.size + len(record)

    def write(self) -> None:
        """Hands what was added to the operating system, where it survives this process."""
        if self._pending and self._file is not None:
            self._file.write(b"".join(self._pending))
            self._file.flush()
            self._pending.clear()
            self.unsynced = True

    def sync(self) -> None:
        """Waits until what was written is on the disk, so it runs on another thread."""
        with self._in_use:
            self.unsynced = False
            if self._file is not None and not self._file.closed:
                platforms.sync_file(self._file.fileno())

    def close(self) -> None:
        try:
            self._close_file()
        finally:
            self._lock.release()

    def _close_file(self) -> None:
        with self._in_use:
            if self._file is not None:
                self._file.close()


def _lock(folder: Path) -> BaseFileLock:
    """The operating system frees the lock when the process ends, however it does."""
    lock = FileLock(folder / "journal.lock", thread_local=False)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise StartError(
            f"another server keeps its journal in {folder}; give each its own --state-dir"
        ) from None
    return lock
