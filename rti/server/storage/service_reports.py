"""Writes the service reports of federates whose sendServiceReportsToFile switch is on."""

import os
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from pathlib import Path

import structlog

from rti.kernel.file_names import service_report_file

log = structlog.get_logger()

FULL_BYTES = 64 << 20


class ServiceReports:
    """A report that cannot be written goes to the log: it is no reason to stop a federation."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder

    def write(self, reports: Iterable[tuple[str, str]]) -> None:
        for federation, group in groupby(reports, itemgetter(0)):
            lines = [line for _, line in group]
            why = "there is no --state-dir"
            if self._folder is not None:
                try:
                    _append(self._folder / service_report_file(federation), lines)
                    continue
                except OSError as error:
                    why = error.strerror or str(error)
            for line in lines:
                log.info("service report", federation=federation, report=line, not_in_file=why)


def _append(path: Path, lines: list[str]) -> None:
    path.parent.mkdir(exist_ok=True)
    if path.exists() and path.stat().st_size >= FULL_BYTES:
        path.replace(path.with_suffix(".old.jsonl"))
    with open(path, "ab", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.writelines(f"{line}\n".encode() for line in lines)
