"""Runs a replay federate for each chosen federate, each on a thread of its own."""

from __future__ import annotations

import os
from collections.abc import Iterable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from typing import Any, Unpack

from rti.client.connection.addresses import ConnectionOptions, Destination
from rti.client.operator.directory import read_directory
from rti.client.services.membership import Plan, make_plan
from rti.recording.file import Recording, RecordingError
from rti.recording.replay_connection import Stopped
from rti.recording.replay_federate import ReplayFederate, SharedReplay
from rti.recording.replay_plan import read_replay_plan
from rti.wire.exceptions import RTIexception
from rti.wire.logical_time import INTEGER_TIME


@dataclass(frozen=True, slots=True)
class Replayed:
    federation: str
    calls: dict[str, int]
    """How many each replay federate made."""
    flaw: str | None
    """Why the recording ends early, if it does."""


def replay(
    path: str | os.PathLike[str],
    federates: Iterable[str] = (),
    *,
    speed: float | None = None,
    federation: str | None = None,
    address: str | None = None,
    **options: Unpack[ConnectionOptions],
) -> Replayed:
    """Replays the named federates, by default all, and returns when they have resigned.

    `speed` multiplies the recorded pace. Without one, only federates outside time management keep to that pace.
    """
    if speed is not None and not speed > 0:
        raise RecordingError(f"the speed must be a positive number, not {speed}")
    replay_plan = read_replay_plan(
        Recording(path), [federates] if isinstance(federates, str) else list(federates)
    )
    names = replay_plan.names
    given: Any = {**options, "mim": names.mim, "integer_time": names.time_kind is INTEGER_TIME}
    common = make_plan(
        federation or replay_plan.recording.federation, "", names.modules, None, address, given
    )
    module, endpoint = common.destination
    if module == "fedpro" and not endpoint.extended:
        read_directory(endpoint)  # A recording holds Lockstep's own calls, which another RTI would not know.
        common = replace(common, destination=Destination(module, replace(endpoint, extended=True)))

    def plan(name: str, federate_type: str) -> Plan:
        return replace(common, name=name, options=given | {"federate_type": federate_type})

    shared = SharedReplay(replay_plan, speed, plan)
    replay_federates = {part.name: ReplayFederate(shared, part) for part in replay_plan.parts}
    with ThreadPoolExecutor(len(replay_federates), "rti-replay") as threads:
        try:
            playing = {
                threads.submit(replay_federate.play): name
                for name, replay_federate in replay_federates.items()
            }
            wait(playing, return_when=FIRST_EXCEPTION)
        finally:
            shared.stopping.set()
    for outcome, name in playing.items():
        if isinstance(error := outcome.exception(), RTIexception | RecordingError):
            raise RecordingError(f"replaying {name!r}: {error}") from error
        if error is not None and not isinstance(error, Stopped):
            raise error
    calls = {name: replay_federate.calls for name, replay_federate in replay_federates.items()}
    return Replayed(common.federation, calls, replay_plan.recording.flaw)
