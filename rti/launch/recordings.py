"""Recording a run, and putting recordings in the place of its processes."""

import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from rti.launch.commands import Addresses
from rti.launch.errors import LaunchError
from rti.userfiles import suggest
from rti.wire.exceptions import RTIexception


def check_replays(replays: Mapping[str, Path], names: Collection[str]) -> None:
    for name, path in replays.items():
        if name not in names:
            raise LaunchError(f"cannot replay '{name}': no such federate runs here{suggest(name, names)}")
        if not path.is_file():
            raise LaunchError(f"cannot replay '{name}': there is no file {path}")


def replay_command(federation: str, name: str, path: Path, addresses: Addresses) -> list[str]:
    options = [f"--federation={federation}", f"--federate={name}", f"--address={_address(addresses)}"]
    return [sys.executable, "-P", "-m", "rti", "replay", *options, str(path.absolute())]


@contextmanager
def recording(
    federation: str, path: Path, addresses: Addresses, warn: Callable[[str], None]
) -> Iterator[None]:
    """A recording that fails on the way does not cost the run its results."""
    from rti.recording import Recorder, RecordingError  # Few runs need it, and it is slow to load.

    try:
        recorder = Recorder(federation, path, _address(addresses))
    except (RecordingError, RTIexception) as error:
        raise LaunchError(str(error)) from None
    try:
        yield
    finally:
        try:
            recorder.close()
        except RecordingError as error:
            warn(f"warning: {error}")


def _address(addresses: Addresses) -> str:
    if (address := addresses.of_transport("grpc")) is None:
        raise LaunchError("recording and replay need an RTI, and this federation has none")
    return address
