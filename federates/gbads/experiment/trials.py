"""Ways to make the experiment's many runs without waiting for hours."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from typing import TypeVar

from federates.gbads import layout
from federates.gbads.federate import AddModels, take_part
from federates.gbads.results import Result, gathered
from federates.gbads.running import run
from federates.gbads.settings import Settings

_Outcome = TypeVar("_Outcome")


class Runs:
    """Runs as `rti demo gbads` makes them, each made once however many parts ask for it."""

    def __init__(self) -> None:
        self._results: dict[tuple[str, int], Result] = {}

    def __call__(self, settings: Settings, turn: int = 0) -> Result:
        sized = settings.changed(fire_units=len(settings.deployment().sites))
        key = sized.model_dump_json(), turn
        if key not in self._results:
            self._results[key] = run(settings)
        return self._results[key]


def run_on_threads(settings: Settings, add_models: AddModels | None = None) -> Result:
    """The same federates on an RTI in this process, which saves starting five processes."""
    names = layout.federate_names(settings.workers)
    with ThreadPoolExecutor(len(names)) as pool:
        futures = {
            name: pool.submit(take_part, settings, name, "GBADS", "memory://gbads", add_models)
            for name in names
        }
        reports = {name: future.result() for name, future in futures.items()}
    return gathered(reports, len(settings.deployment().flights), reports["command"]["timeline"], [])


def on_all_cores(trial: Callable[[Settings], _Outcome], settings: Sequence[Settings]) -> list[_Outcome]:
    """For runs whose speed is of no account."""
    workers = min(os.cpu_count() or 1, len(settings))
    if workers == 1:
        return list(map(trial, settings))
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_the_parent) as pool:
        return list(pool.map(trial, settings))


def _follow_the_parent() -> None:
    """Leaves Ctrl-C to the parent, and ends with it however it ends."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()
