"""The recording's container: MCAP, with a RecordedEntry in each message."""

from __future__ import annotations

import io
import itertools
import os
import struct
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath
from typing import Any, BinaryIO

from google.protobuf.descriptor_pb2 import FileDescriptorSet
from google.protobuf.message import DecodeError
from mcap.data_stream import ReadDataStream
from mcap.opcode import Opcode
from mcap.records import Channel, Chunk, McapRecord, Message, Metadata
from mcap.stream_reader import breakup_chunk
from mcap.writer import MCAP0_MAGIC, Writer

from rti.wire.generated.recording_pb2 import RecordedEntry

VERSION = 1
_LABEL = "lockstep-recording"
_FRAME = struct.Struct("<BQ")
_SEQUENCE_MASK = 0xFFFF_FFFF
# MCAP numbers its channels in 16 bits. Any further federates share one.
_MOST_CHANNELS = 60_000


class RecordingError(Exception):
    """A recording cannot be made, read or replayed."""


class RecordingWriter:
    def __init__(self, file: BinaryIO, federation: str) -> None:
        self._writer = Writer(file)
        self._writer.start()
        self._writer.add_metadata(_LABEL, {"version": str(VERSION), "federation": federation})
        self._schema = self._writer.register_schema(RecordedEntry.DESCRIPTOR.full_name, "protobuf", _schema())
        self._channels: dict[str, int] = {}
        self._attached: set[bytes] = set()
        self._count = self._latest = 0
        self.flush()

    def add(self, data: bytes) -> RecordedEntry:
        entry = RecordedEntry.FromString(data)
        # Other tools sort by this time, so it must not follow a clock that is set back.
        now = self._latest = max(self._latest + 1, round(entry.wall_time * 1e9))
        for module in (entry.model.mim, *entry.model.modules):
            if module.content and module.content not in self._attached:
                self._attached.add(module.content)
                name = PureWindowsPath(module.name).name  # A tool may take it for a path to extract to.
                self._writer.add_attachment(0, now, name, "application/octet-stream", module.content)
        self._count += 1
        self._writer.add_message(self._channel(entry.federate), now, data, now, self._count & _SEQUENCE_MASK)
        return entry

    def flush(self) -> None:
        self._writer.flush()  # type: ignore[no-untyped-call]

    def finish(self) -> None:
        self._writer.finish()  # type: ignore[no-untyped-call]

    def _channel(self, federate: str) -> int:
        topic = f"/federates/{federate}" if federate else "/federation"
        if topic not in self._channels and len(self._channels) >= _MOST_CHANNELS:
            topic = "/federates"
        if topic not in self._channels:
            self._channels[topic] = self._writer.register_channel(topic, "protobuf", self._schema)
        return self._channels[topic]


def _schema() -> bytes:
    files: dict[str, bytes] = {}

    def gather(file: Any) -> None:
        for needed in file.dependencies:
            gather(needed)
        files.setdefault(file.name, file.serialized_pb)

    gather(RecordedEntry.DESCRIPTOR.file)
    schema = FileDescriptorSet()
    for content in files.values():
        schema.file.add().ParseFromString(content)
    return schema.SerializeToString()


class Recording:
    """Reads from the front and needs no index, so a file that is cut off gives all that precedes the cut."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        self.federation = ""
        self.flaw: str | None = None
        """After a pass through the entries: why they end early, if they do."""
        self._size: int | None = None

    def entries(self, federate: str | None = None) -> Iterator[RecordedEntry]:
        """All of them, or one federate's and those about the federation."""
        unwanted: set[int] = set()
        ended = labelled = False
        count = 0
        self.flaw = None
        for record in self._records():
            if isinstance(record, Metadata) and record.name == _LABEL:
                labelled = True
                self._read_label(record.metadata)
            elif isinstance(record, Channel) and not labelled:
                raise RecordingError(f"{self.path} is an MCAP file, but not one that `rti record` wrote")
            elif isinstance(record, Channel) and federate is not None:
                if record.topic.startswith("/federates/") and record.topic != f"/federates/{federate}":
                    unwanted.add(record.id)
            elif isinstance(record, Message):
                count += 1
                try:
                    if record.sequence != count & _SEQUENCE_MASK:
                        raise DecodeError
                    if record.channel_id in unwanted:
                        continue
                    entry = RecordedEntry.FromString(record.data)
                except DecodeError:
                    self.flaw = f"{self.path} is damaged at message {count}"
                    return
                ended = entry.ended
                if federate is None or entry.federate in ("", federate):
                    yield entry
        self.flaw = None if ended else self.flaw or f"{self.path} was cut off"

    def _read_label(self, label: dict[str, str]) -> None:
        if (version := label.get("version")) != str(VERSION):
            raise RecordingError(
                f"{self.path} is a recording of version {version}; this release reads version {VERSION}"
            )
        self.federation = label.get("federation", "")

    def _records(self) -> Iterator[McapRecord]:
        try:
            file = self.path.open("rb")
        except OSError as error:
            raise RecordingError(f"cannot read {self.path}: {error.strerror}") from None
        with file:
            if not MCAP0_MAGIC.startswith(file.read(len(MCAP0_MAGIC))):
                raise RecordingError(f"{self.path} is not a recording: it is no MCAP file")
            # Every pass must see the same entries, also while a recorder is adding more.
            if self._size is None:
                self._size = os.fstat(file.fileno()).st_size
            while len(frame := file.read(_FRAME.size)) == _FRAME.size:
                opcode, length = _FRAME.unpack(frame)
                start = file.tell()
                # A power cut can leave zeros in place of the last writes.
                if opcode in (0, Opcode.DATA_END) or start + length > self._size:
                    return
                try:
                    records = _parse(opcode, file.read(length))
                except Exception:  # mcap and the decompressors answer damage with many unrelated types.
                    self.flaw = f"{self.path} is damaged after byte {start}"
                    return
                yield from records


def mend(path: str | os.PathLike[str], mended: str | os.PathLike[str]) -> tuple[int, str | None]:
    """Copies all that precedes a cut or damage to a new file, with the index that other MCAP readers need.

    Gives the number of messages, and the flaw that ended them. The copy does not claim that the federation ended.
    """
    recording = Recording(path)
    entries = recording.entries()
    first = next(entries, None)
    if first is None:
        raise RecordingError(f"{recording.flaw} before its first message, so there is nothing to mend")
    try:
        file = open(mended, "xb")  # noqa: SIM115
    except FileExistsError:
        raise RecordingError(f"{mended} exists already; name a new file") from None
    count = 0
    try:
        with file:
            writer = RecordingWriter(file, recording.federation)
            for entry in itertools.chain([first], entries):
                writer.add(entry.SerializeToString())
                count += 1
            writer.finish()
    except BaseException:
        os.unlink(mended)
        raise
    return count, recording.flaw


def _parse(opcode: int, content: bytes) -> list[McapRecord]:
    stream = ReadDataStream(io.BytesIO(content))
    match opcode:
        case Opcode.CHUNK:
            return breakup_chunk(Chunk.read(stream), validate_crc=True)
        case Opcode.MESSAGE:
            return [Message.read(stream, len(content))]
        case Opcode.CHANNEL:
            return [Channel.read(stream)]
        case Opcode.METADATA:
            return [Metadata.read(stream)]
    return []
