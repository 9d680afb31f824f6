"""Writes down what the RTI copies to it."""

from __future__ import annotations

import contextlib
import os
import queue
import secrets
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self, Unpack

import grpc

from rti.client.connection.addresses import ConnectionOptions, locate
from rti.client.operator.calls import OperatorCalls
from rti.recording.file import RecordingError, RecordingWriter
from rti.wire.exceptions import ConnectionFailed, RTIexception
from rti.wire.generated.operator_pb2 import CaptureRequest

# How long `close` waits for entries while none come.
_CLOSING_SECONDS = 30.0


@dataclass(slots=True)
class Tally:
    federates: list[str] = field(default_factory=list)
    calls: int = 0
    callbacks: int = 0


class Recorder:
    """Records from the moment that it is made, until the federation is destroyed or the recorder is closed.

    The federation need not exist yet. Like a federate, it resumes after a cut connection, and after a restart of an
    RTI that keeps a journal. The options are those of `rti.join`.
    """

    def __init__(
        self,
        federation: str,
        path: str | os.PathLike[str],
        address: str | None = None,
        **options: Unpack[ConnectionOptions],
    ) -> None:
        self.tally = Tally()
        self._federation, self._path = federation, Path(path)
        self._id, self._received = secrets.token_hex(16), 0
        self._failure: str | None = None
        self._closing, self._done = threading.Event(), threading.Event()
        self._to_send: queue.SimpleQueue[bool] = queue.SimpleQueue()
        """For the present stream: True to send our progress, False to end it."""
        destination = locate(address, options)
        if destination.module == "memory":
            raise RecordingError(
                f"cannot record at {destination.endpoint.text}; give an address of `rti serve`"
            )
        if federation != federation.encode(errors="replace").decode():
            raise RecordingError("the federation's name holds characters that are not valid Unicode")
        self._calls = OperatorCalls(destination)
        try:
            self._file = self._create()
            try:
                excerpts, first = self._calls.retrying(self._connect)
            except BaseException:
                self._file.close()
                self._path.unlink()
                raise
        except BaseException:
            self._to_send.put(False)
            self._calls.close()
            raise
        threading.Thread(target=self._copy, args=(excerpts, first), name="rti-record", daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        try:
            self.close()
        except RecordingError:
            if kind is None:  # Otherwise it would hide the cause.
                raise

    def wait(self, timeout: float | None = None) -> bool:
        """Whether the recording has ended by itself within so many seconds."""
        return self._done.wait(timeout)

    def close(self) -> None:
        """Takes all that has happened so far, and finishes the file. Raises if anything is missing from it."""
        self._closing.set()
        self._to_send.put(True)
        try:
            counted, seconds = None, max(_CLOSING_SECONDS, self._calls.patience)
            while counted != (counted := self._received) and not self._done.wait(seconds):
                pass
        finally:
            self._calls.close()
            self._done.wait()
        if self._failure:
            raise RecordingError(
                f"the recording ended early: {self._failure}. {self._path} holds what came before"
            )

    def _connect(self, resume: bool = False) -> tuple[Any, Any]:
        """A new stream, and its first excerpt."""

        def requests(to_send: queue.SimpleQueue[bool]) -> Iterator[CaptureRequest]:
            fields: dict[str, Any] = {"federation": self._federation, "id": self._id, "resume": resume}
            while to_send.get():
                yield CaptureRequest(received=self._received, finish=self._closing.is_set(), **fields)
                fields = {}

        self._to_send.put(False)
        self._to_send = queue.SimpleQueue()
        self._to_send.put(True)
        excerpts = self._calls.converse("Capture", requests(self._to_send))
        return excerpts, next(excerpts, None)

    def _create(self) -> Any:
        try:
            return self._path.open("xb")
        except FileExistsError:
            raise RecordingError(f"{self._path} exists; remove it, or record to another file") from None
        except OSError as error:
            raise RecordingError(f"cannot write {self._path}: {error.strerror}") from None

    def _copy(self, excerpts: Any, first: Any) -> None:
        try:
            with self._file:
                writer = RecordingWriter(self._file, self._federation)
                try:
                    while not self._follow(writer, excerpts, first):
                        excerpts, first = self._calls.retrying(lambda: self._connect(resume=True))
                except RTIexception as error:
                    self._failure = str(error).rstrip("?.")
                writer.finish()
        except OSError as error:
            self._failure = f"cannot write: {error.strerror}"
        finally:
            self._to_send.put(False)
            excerpts.cancel()
            self._done.set()

    def _follow(self, writer: RecordingWriter, excerpts: Any, excerpt: Any) -> bool:
        """Writes what one stream brings. False if it was cut before the last excerpt."""
        try:
            while excerpt is not None:
                self._write(writer, excerpt.entries)
                self._received += len(excerpt.entries)
                self._to_send.put(True)
                if excerpt.last:
                    self._failure = excerpt.failure or None
                    self._to_send.put(False)
                    with contextlib.suppress(grpc.RpcError):
                        next(
                            excerpts, None
                        )  # The RTI frees the capture once it has our last acknowledgement.
                    return True
                excerpt = next(excerpts, None)
        except grpc.RpcError as error:
            if not isinstance(failure := self._calls.translate(error), ConnectionFailed):
                raise failure from None
        return False

    def _write(self, writer: RecordingWriter, entries: list[bytes]) -> None:
        tally, names = self.tally, dict.fromkeys(self.tally.federates)
        for entry in map(writer.add, entries):
            tally.calls += len(entry.calls)
            tally.callbacks += len(entry.callbacks)
            names.update((federate.name, None) for federate in entry.federates)
        tally.federates = list(names)
        writer.flush()
