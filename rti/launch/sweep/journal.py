"""The results of a sweep so far, a JSON line for each run, from which an interrupted sweep continues."""

import json
import os
from pathlib import Path
from typing import Any

from rti.launch.assignments import plain_value
from rti.launch.errors import LaunchError
from rti.launch.sweep.plan import Run

_FORMAT = {"format": "lockstep-sweep", "version": 1}


class SweepJournal:
    def __init__(self, path: Path, fingerprint: str) -> None:
        self._path = path
        self._header = {**_FORMAT, "study": fingerprint}
        self.results: dict[str, dict[str, Any]] = {}
        if path.exists():
            self._read()

    def add(self, run: Run, results: dict[str, Any]) -> None:
        record = {"setting": run.setting, "seed": run.seed, "results": results}
        with self._path.open("a", encoding="utf-8") as file:
            for line in [record] if file.tell() else [self._header, record]:
                file.write(json.dumps(line, default=plain_value) + "\n")
        self.results[run.key] = results

    def _read(self) -> None:
        data = self._path.read_bytes()
        *lines, torn = data.split(b"\n")
        for number, line in enumerate(lines, 1):
            try:
                record = json.loads(line)
                if number == 1:
                    self._check_header(record)
                else:
                    self.results[Run(record["setting"], record["seed"]).key] = dict(record["results"])
            except (ValueError, KeyError, TypeError):
                raise self._refusal(f"line {number} is damaged") from None
        if torn:
            os.truncate(self._path, len(data) - len(torn))

    def _check_header(self, header: dict[str, Any]) -> None:
        if any(header[key] != value for key, value in _FORMAT.items()):
            raise self._refusal("it is in a format that this release does not read")
        if header["study"] != self._header["study"]:
            raise self._refusal("the federation file, its FOM or a script has changed since these runs")

    def _refusal(self, reason: str) -> LaunchError:
        return LaunchError(
            f"{self._path}: {reason}; choose another --output, or discard the runs with --restart"
        )
