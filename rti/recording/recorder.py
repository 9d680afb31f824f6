"""Writes down what the RTI copies to it."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self, Unpack

import grpc

from rti.client.connection.addresses import ConnectionOptions, locate
from rti.client.operator.calls import OperatorCalls
from rti.recording.file import RecordingError, RecordingWriter
from rti.wire.generated.operator_pb2 import FederationRequest

_LAST_WORDS_SECONDS = 30.0


@dataclass(slots=True)
class Tally:
    federates: list[str] = field(default_factory=list)
    calls: int = 0
    callbacks: int = 0


class Recorder:
    """Records from the moment that it is made, until the federation is destroyed or the recorder is closed.

    The federation need not exist yet. The options are those of `rti.join`.
    """

    def __init__(
        self,
        federation: str,
        path: str | os.PathLike[str],
        address: str | None = None,
        **options: Unpack[ConnectionOptions],
    ) -> None:
        self.tally = Tally()
        self._path = Path(path)
        self._failure: str | None = None
        self._closing, self._done = threading.Event(), threading.Event()
        transport, endpoint = locate(address, options)
        if transport != "grpc":
            raise RecordingError(f"cannot record at {endpoint.text}; give the gRPC address of `rti serve`")
        if federation != federation.encode(errors="replace").decode():
            raise RecordingError("the federation's name holds characters that are not valid Unicode")
        self._calls = OperatorCalls(endpoint)
        try:
            self._calls.call("Probe", endpoint.connect_timeout)
            excerpts = self._begin(federation)
            self._file = self._create()
        except BaseException:
            self._closing.set()
            self._calls.close()
            raise
        threading.Thread(
            target=self._copy, args=(federation, excerpts), name="rti-record", daemon=True
        ).start()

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
        try:
            counted = None
            while counted != (counted := self.tally.calls) and not self._done.wait(_LAST_WORDS_SECONDS):
                pass
        finally:
            self._calls.close()
            self._done.wait()
        if self._failure:
            raise RecordingError(
                f"the recording ended early: {self._failure}. {self._path} holds what came before"
            )

    def _begin(self, federation: str) -> Any:
        def requests() -> Iterator[FederationRequest]:
            yield FederationRequest(federation=federation)
            self._closing.wait()

        excerpts = self._calls.converse("Record", requests())
        try:
            next(excerpts)
        except grpc.RpcError as error:
            raise self._calls.translate(error) from None
        return excerpts

    def _create(self) -> Any:
        try:
            return self._path.open("xb")
        except FileExistsError:
            raise RecordingError(f"{self._path} exists; remove it, or record to another file") from None
        except OSError as error:
            raise RecordingError(f"cannot write {self._path}: {error.strerror}") from None

    def _copy(self, federation: str, excerpts: Any) -> None:
        try:
            with self._file:
                writer = RecordingWriter(self._file, federation)
                try:
                    for excerpt in excerpts:
                        self._write(writer, excerpt.entries)
                except grpc.RpcError as error:
                    self._failure = str(self._calls.translate(error)).rstrip("?.")
                writer.finish()
        except OSError as error:
            self._failure = f"cannot write: {error.strerror}"
        finally:
            excerpts.cancel()
            self._done.set()

    def _write(self, writer: RecordingWriter, entries: list[bytes]) -> None:
        tally, names = self.tally, dict.fromkeys(self.tally.federates)
        for entry in map(writer.add, entries):
            tally.calls += len(entry.calls)
            tally.callbacks += len(entry.callbacks)
            names.update((federate.name, None) for federate in entry.federates)
        tally.federates = list(names)
        writer.flush()
