"""The runs of a sweep, and how one of them is carried out."""

import glob
import hashlib
import itertools
import json
import os
import re
import socket
import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rti.launch.assignments import plain_value
from rti.launch.checks import check
from rti.launch.commands import PLACEHOLDER
from rti.launch.description import Federation
from rti.launch.errors import LaunchError
from rti.launch.launcher import run
from rti.launch.variations import parse_value, varied
from rti.userfiles import UserFileError

COMMAND = "command"
_MOST_RUNS = 1_000_000


@dataclass(frozen=True)
class Run:
    setting: dict[str, Any]
    seed: int

    @property
    def key(self) -> str:
        return json.dumps([self.setting, self.seed], sort_keys=True, default=plain_value)

    def __str__(self) -> str:
        return ", ".join(f"{key}={value}" for key, value in (*self.setting.items(), ("seed", self.seed)))


@dataclass(frozen=True)
class Study:
    """What is run: the contents of a federation file, and where that lies."""

    data: dict[str, Any]
    file: Path

    @classmethod
    def of_command(cls, command: Sequence[str], parameters: Sequence[str]) -> "Study":
        """A command that needs no RTI from us, and prints its results as a JSON object."""
        data = {
            "name": COMMAND,
            "parameters": dict.fromkeys(parameters, ""),
            "rti": {"grpc": "off", "fedpro": "off"},
            "federates": {COMMAND: {"command": list(command), "joins": 0, "prints_json": True}},
        }
        return cls(data, Path(COMMAND).absolute())

    def federation(self, one: Run) -> Federation:
        """The federation of one run: unpaced, and with an RTI of its own, so that runs cannot meet."""
        federation = varied(self.data, self.file, one.setting, one.seed)
        transports = {
            transport: "127.0.0.1:0"
            for transport in ("grpc", "fedpro")
            if getattr(federation.rti, transport) != "off"
        }
        server = federation.rti.model_copy(update={"address": None, "console": "off", **transports})
        return federation.model_copy(update={"rti": server, "realtime": None})

    def check(self, runs: Sequence[Run]) -> None:
        for one in runs:
            if one.seed == runs[0].seed:
                check(self.federation(one), build=one is runs[0])

    def fingerprint(self, first: Run) -> str:
        """Changes with the description, and with the object models, Python files and FMUs that it names."""
        federation = self.federation(first)
        digest = hashlib.sha256(json.dumps(self.data, sort_keys=True, default=plain_value).encode())
        for path in [*federation.fom, *_programs(federation)]:
            if os.path.isfile(federation.folder / path):
                digest.update((federation.folder / path).read_bytes())
        return digest.hexdigest()


def _programs(federation: Federation) -> Iterator[Path]:
    modules = []
    for federate in federation.federates.values():
        yield from [federate.script] if federate.script else []
        yield from (Path(word) for word in federate.command or () if word.endswith(".py"))
        modules += [federate.module] if federate.module else []
        components = list((federate.components or {}).values())
        for component in components:
            components += component.components.values()
            modules += [component.type.partition(":")[0]] if component.type else []
            yield from _fmu_files(federation.folder, component.fmu) if component.fmu else []
    yield from (Path(module.replace(".", "/") + ".py") for module in modules)


def _fmu_files(folder: Path, fmu: Path) -> list[Path]:
    """Any file that a placeholder could select, or the archive that the FMU lies in."""
    from rti.fmi.archive import file_on_disk  # Late, as it brings the SDK.

    pattern = PLACEHOLDER.sub("*", glob.escape(str(fmu)))
    return [file_on_disk(folder / fmu), *map(Path, sorted(glob.glob(pattern, root_dir=folder)))]


def replicate_elsewhere(study: Study, first: Run, fingerprint: str, one: Run) -> dict[str, Any] | str:
    """On a worker, whose copy of the files may differ from the one that the sweep was started with."""
    folder = study.federation(first).folder
    if not folder.is_dir() or study.fingerprint(first) != fingerprint:
        return f"worker {socket.gethostname()} does not have the same files in {folder}"
    return replicate(study, one)


def replicate(study: Study, one: Run, cancel: threading.Event | None = None) -> dict[str, Any] | str:
    """The run's results by dotted name, or the cause of its failure."""
    try:
        results = run(study.federation(one), on_log=None, cancel=cancel, rehearse=False).results
    except (LaunchError, UserFileError, OSError) as error:
        return str(error)
    return dict(_flatten(results[COMMAND] if list(results) == [COMMAND] else results))


def _flatten(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def plan_runs(choices: Mapping[str, Sequence[Any]], seeds: Sequence[int]) -> list[Run]:
    """Every setting with the same seeds, so that settings are compared on common random numbers."""
    runs = (
        Run(dict(zip(choices, values, strict=True)), seed)
        for *values, seed in itertools.product(*choices.values(), seeds)
    )
    planned = list(itertools.islice(runs, _MOST_RUNS + 1))
    if len(planned) > _MOST_RUNS:
        raise LaunchError(f"a sweep may have at most {_MOST_RUNS:,} runs")
    return list({one.key: one for one in planned}.values())


def parse_values(text: str) -> list[Any]:
    """Values between commas, where 3..6 stands for 3, 4, 5 and 6."""
    if isinstance(array := parse_value(f"[{text}]"), list):
        values = array
    else:
        values = [value for word in text.split(",") for value in _expand(word)]
    if not values or ("" in values and values is not array):
        raise LaunchError(f"'{text}' has an empty value or range; write values as in 1,2,5 or 1..10")
    return values


def _expand(word: str) -> Sequence[Any]:
    span = re.fullmatch(r"\s*(-?\d{1,18})\.\.(-?\d{1,18})\s*", word)
    if span is None:
        return [parse_value(word)]
    return range(int(span[1]), int(span[2]) + 1)[: _MOST_RUNS + 1] or [""]


def parse_seeds(text: str) -> list[int]:
    """A count, meaning the seeds from 1 up to it, or the seeds themselves."""
    seeds = parse_values(f"1..{text}" if text.isdecimal() else text)
    if not all(type(seed) is int and seed >= 0 for seed in seeds):
        raise LaunchError(f"seeds are whole numbers from 0 up, as in 20 (a count), 5..9 or 3,8; not '{text}'")
    return seeds
