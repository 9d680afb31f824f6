"""The runs of a sweep, and how one of them is carried out."""

import glob
import hashlib
import itertools
import json
import os
import re
import socket
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rti.launch.assignments import plain_value
from rti.launch.checks import check
from rti.launch.commands import PLACEHOLDER
from rti.launch.description import Federation
from rti.launch.errors import LaunchError
from rti.launch.launcher import run
from rti.launch.typed_values import parse_value, split_values
from rti.launch.variations import read_change, varied
from rti.userfiles import UserFileError

COMMAND = "command"
_MOST_RUNS = 1_000_000


@dataclass(frozen=True)
class Run:
    setting: dict[str, Any]
    seed: int

    @property
    def key(self) -> str:
        # A journal may hold 3 for a parameter that is now read as 3.0.
        setting = {
            key: int(it) if type(it) is float and it.is_integer() else it for key, it in self.setting.items()
        }
        return json.dumps([setting, self.seed], sort_keys=True, default=plain_value)

    def __str__(self) -> str:
        return ", ".join(f"{key}={value}" for key, value in (*self.setting.items(), ("seed", self.seed)))


@dataclass(frozen=True)
class Study:
    """What is run: the contents of a federation file, and where that lies."""

    data: dict[str, Any]
    file: Path
    spellings: dict[str, str] | None = None
    """For a command: by the key of a setting, the text that was typed for it. That is what the command gets."""

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickled Path cannot be loaded on a worker with another operating system."""
        return _unpickle_study, (self.data, self.file.as_posix(), self.spellings)

    @classmethod
    def of_command(cls, command: Sequence[str], parameters: Sequence[str]) -> "Study":
        """A command that needs no RTI from us, and prints its results as a JSON object."""
        data = {
            "name": COMMAND,
            "parameters": dict.fromkeys(parameters, ""),
            "rti": {"grpc": "off", "fedpro": "off"},
            "federates": {COMMAND: {"command": list(command), "joins": 0, "prints_json": True}},
        }
        return cls(data, Path(COMMAND).absolute(), {})

    def read(self, key: str, text: str) -> Any:
        """The value that a word of `--vary` stands for."""
        if self.spellings is None:
            return read_change(self.data, key, text)
        value, word = parse_value(text), text.strip()
        if isinstance(value, int | float):
            # Of 1.1 and 1.10, which may be versions, only the first can go by its number.
            name = Run({key: value}, 0).key
            return value if self.spellings.setdefault(name, word) == word else word
        return value

    def federation(self, one: Run) -> Federation:
        """The federation of one run: unpaced, and with an RTI of its own, so that runs cannot meet."""
        typed = self.spellings or {}
        setting = {key: typed.get(Run({key: it}, 0).key, it) for key, it in one.setting.items()}
        federation = varied(self.data, self.file, setting, one.seed)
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


def _unpickle_study(data: dict[str, Any], file: str, spellings: dict[str, str] | None) -> Study:
    """A worker that has no such folder may have one of that name where it was started."""
    path = Path(file)
    nearby = Path(path.parent.name, path.name).absolute()
    return Study(data, nearby if nearby.parent.is_dir() and not path.parent.is_dir() else path, spellings)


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


def parse_values(text: str, read: Callable[[str], Any] = parse_value) -> list[Any]:
    """What `read` makes of each value between commas, where 3..6 stands for 3, 4, 5 and 6."""
    words = [word for part in split_values(text) for word in _expand(part)]
    if not all(word.strip() for word in words):
        raise LaunchError(f"'{text}' has an empty value or range; write values as in 1,2,5 or 1..10")
    return [read(word) for word in words]


def _expand(word: str) -> Iterable[str]:
    span = re.fullmatch(r"\s*(-?\d{1,18})\.\.(-?\d{1,18})\s*", word)
    if span is None:
        return [word]
    return map(str, range(int(span[1]), int(span[2]) + 1)[: _MOST_RUNS + 1] or [""])


def parse_seeds(text: str) -> list[int]:
    """A count, meaning the seeds from 1 up to it, or the seeds themselves."""
    seeds = parse_values(f"1..{text}" if text.isdecimal() else text)
    if not all(type(seed) is int and seed >= 0 for seed in seeds):
        raise LaunchError(f"seeds are whole numbers from 0 up, as in 20 (a count), 5..9 or 3,8; not '{text}'")
    return seeds
