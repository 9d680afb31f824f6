"""The process of a federate that is made of components. With --check it only reports their problems."""

import json
import os
import sys
from pathlib import Path

import rti
from rti import omt
from rti.launch.assembly.builder import Assembly
from rti.launch.assignments import assignment, report_result
from rti.launch.commands import DESCRIPTION_VARIABLE
from rti.launch.description import Federation
from rti.launch.errors import DescriptionError
from rti.modeling import devs
from rti.modeling.pacing import Overrun, Pacer


def _run(federation: Federation, name: str, fom: list[Path], assembly: Assembly) -> None:
    part = assembly.part(name)
    with rti.join(federation.name, name, fom=fom, lookahead=part.lookahead) as federate:
        runner = devs.Runner(federate, part.model, part.bindings, peers=part.peers)
        for label in federation.federates[name].synchronize:
            federate.synchronize(label, federates=federation.size)
        with Pacer(federate) as pacer:
            runner.run(federation.until or 0, pace=pacer.wait)
    for path, model in assembly.components.items():
        if assembly.homes[path] == name and callable(results := getattr(model, "results", None)):
            report_result(**{path: results()})
    if federation.realtime:
        report_result(lateness=pacer.report())


def main() -> None:
    federation = Federation.model_validate(json.loads(Path(os.environ[DESCRIPTION_VARIABLE]).read_bytes()))
    sys.path.insert(0, str(federation.folder))
    fom = [*(federation.folder / module for module in federation.fom), devs.FOM]
    assembly = Assembly(federation, omt.load(fom))
    if sys.argv[1:2] == ["--check"]:
        Path(sys.argv[2]).write_text(json.dumps(assembly.problems))
    elif assembly.problems:
        sys.exit(str(DescriptionError.of(assembly.problems)))
    else:
        try:
            _run(federation, assignment().name, fom, assembly)
        except (devs.ModelError, Overrun, rti.RTIexception) as error:
            sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
