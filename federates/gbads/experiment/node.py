"""One federate of the speed-up experiment. All that it needs is on its command line, so it can run on any host."""

import json
import sys
import time
from dataclasses import astuple, dataclass
from typing import Any

import rti
from federates.gbads import layout
from federates.gbads.experiment.load import Load, synthetic
from federates.gbads.federate import take_part
from federates.gbads.scenario import frames, load_scenario
from federates.gbads.settings import Mode, Settings
from rti.modeling.adapter import bindings
from rti.modeling.devs import Runner
from rti.modeling.dtss import Model

FEDERATION = "GBADS-speed-up"
SYNTHETIC = "synthetic"
_UNITS_PER_WORKER = 3


@dataclass(frozen=True)
class Trial:
    workload: str
    """A mode of the battery, or `SYNTHETIC`."""
    workers: int
    seconds: float
    load_seconds: float
    """For each fire unit and frame."""
    computed: bool

    @property
    def units(self) -> int:
        """The last worker has one fewer, as its node also runs the targets and the command post."""
        return _UNITS_PER_WORKER * self.workers - 1

    def words(self) -> list[str]:
        return [self.workload, *map(json.dumps, astuple(self)[1:])]

    def settings(self) -> Settings:
        scenario = load_scenario("short").model_copy(update={"seconds": self.seconds})
        return Settings(
            scenario=scenario, mode=Mode(self.workload), workers=self.workers, fire_units=self.units
        )

    def loads(self, worker: int) -> list[Model]:
        units = range(worker, self.units, self.workers)
        return [Load(f"load-{unit}", self.load_seconds, self.computed) for unit in units]


def _take_part_in_battery(trial: Trial, name: str, address: str) -> dict[str, Any]:
    def add_loads(groups: dict[str, list[Model]], _: str) -> None:
        for number, worker in enumerate(layout.worker_names(trial.workers)):
            groups[worker] += trial.loads(number)

    results = take_part(trial.settings(), name, FEDERATION, address, add_loads)
    return {key: results[key] for key in ("wall_seconds", "cpu_seconds", "digest") if key in results}


def _take_part_in_synthetic(trial: Trial, name: str, address: str) -> dict[str, Any]:
    aggregation, groups = synthetic(trial.workers, frames(trial.seconds), trial.computed)
    envelope = aggregation.envelope(name)
    with rti.join(
        FEDERATION, name, fom=aggregation.fom(), lookahead=envelope.window, integer_time=True, address=address
    ) as federate:
        runner = Runner(federate, envelope, bindings(envelope))
        federate.synchronize("ready", federates=trial.workers)
        started, processor = time.perf_counter(), time.process_time()
        runner.run(envelope.end_time)
        return {
            "wall_seconds": time.perf_counter() - started,
            "cpu_seconds": time.process_time() - processor,
            "issues_read": sum(model.issues_read for model in groups[name]),
        }


def main() -> None:
    name, address, workload, *numbers = sys.argv[1:]
    trial = Trial(workload, *map(json.loads, numbers))
    try:
        results = (_take_part_in_synthetic if workload == SYNTHETIC else _take_part_in_battery)(
            trial, name, address
        )
    except (ValueError, rti.RTIexception) as error:
        raise SystemExit(f"error: {error}") from None
    print(json.dumps(results))


if __name__ == "__main__":
    main()
