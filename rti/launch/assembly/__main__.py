"""The process of a federate that is made of components. With --check it only reports their problems."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

import rti
from rti import omt
from rti.fmi.errors import CannotSave, FmuError
from rti.launch.assembly.builder import Assembly
from rti.launch.assembly.fmu_failures import note_failure, workspace
from rti.launch.assignments import assignment, report_result
from rti.launch.commands import DESCRIPTION_VARIABLE
from rti.launch.description import Federation
from rti.launch.errors import DescriptionError
from rti.modeling import devs
from rti.modeling.pacing import Overrun, Pacer


def _run(federation: Federation, name: str, fom: list[Path], assembly: Assembly, scratch: Path) -> None:
    part = assembly.part(name)
    own = {path: model for path, model in assembly.components.items() if assembly.homes[path] == name}
    fmus = assembly.fmus.running(own, workspace(scratch, name)) if assembly.fmus else nullcontext()
    with _noting_fmu_failure(scratch, name), fmus:
        with (
            rti.join(federation.name, name, fom=fom, lookahead=part.lookahead) as federate,
            _noting_fmu_failure(scratch, name),
        ):
            runner = devs.Runner(federate, part.model, part.bindings, peers=part.peers)
            for label in federation.federates[name].synchronize:
                federate.synchronize(label, federates=federation.size)
            with Pacer(federate) as pacer:
                _run_past_refused_saves(runner, federation.until or 0, pacer)
        for path, model in own.items():
            if callable(results := getattr(model, "results", None)):
                report_result(**{path: results()})
    if federation.realtime:
        report_result(lateness=pacer.report())


def _run_past_refused_saves(runner: devs.Runner, until: float, pacer: Pacer) -> None:
    while True:
        try:
            return runner.run(until, pace=pacer.wait)
        except CannotSave as error:
            print(f"the save is refused, and the run goes on: {error}", file=sys.stderr)


@contextmanager
def _noting_fmu_failure(scratch: Path, name: str) -> Iterator[None]:
    try:
        yield
    except FmuError as error:
        note_failure(scratch, name, error)
        sys.exit(1)


def main() -> None:
    described = Path(os.environ[DESCRIPTION_VARIABLE])
    federation = Federation.model_validate(json.loads(described.read_bytes()))
    sys.path.insert(0, str(federation.folder))
    fom = [*(federation.folder / module for module in federation.fom), devs.FOM]
    if sys.argv[1:2] == ["--check"]:
        problems = Assembly(federation, omt.load(fom), here=sys.argv[3:]).problems
        Path(sys.argv[2]).write_text(json.dumps(problems))
        return
    name = assignment().name
    assembly = Assembly(federation, omt.load(fom), here=[name])
    if assembly.problems:
        sys.exit(str(DescriptionError.of(assembly.problems)))
    try:
        _run(federation, name, fom, assembly, described.parent)
    except (devs.ModelError, Overrun, rti.RTIexception) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
