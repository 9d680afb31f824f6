import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import rti
from rti import omt
from rti.launch.assembly.builder import Assembly
from rti.launch.errors import DescriptionError
from rti.launch.variations import read_federation, varied
from rti.modeling import devs

SAMPLES = Path(__file__).with_name("samples")


class Script(devs.Atomic):
    """Sends each of the (time, port, value) in turn."""

    def __init__(self, name, events):
        super().__init__(name)
        self.events, self.output_ports = list(events), {port for _, port, _ in events}

    def next_event_time(self):
        return self.events[0][0] if self.events else float("inf")

    def output(self):
        return [tuple(self.events[0][1:])]

    def internal_transition(self):
        self.events.pop(0)


class Log(devs.Atomic):
    input_ports = ("in",)

    def __init__(self, name):
        super().__init__(name)
        self.heard = []

    def external_transition(self, elapsed, inputs):
        self.heard += [(self.now, value) for value in inputs["in"]]

    def results(self):
        return self.heard


LOG = {"type": "tests.fmi.support:Log"}


def script(*events):
    return {"type": "tests.fmi.support:Script", "parameters": {"events": list(events)}}


def fmu(name, step=0.1, **parameters):
    return {"fmu": f"{name}.fmu", "step": step, "parameters": parameters}


def wire(source, target, **keys):
    return {"from": source, "to": target, **keys}


def federation(folder, components, *wires, until=1, homes=None, **keys):
    federates = {}
    for name, component in components.items():
        federates.setdefault((homes or {}).get(name, "one"), {"components": {}})["components"][name] = (
            component
        )
    data = {"name": "Test", "until": until, "federates": federates, "connections": list(wires), **keys}
    return varied(data, folder / "test.toml", {}, None)


def from_file(file, **changes):
    return varied(read_federation(file), file, changes, None)


def assemble(described):
    fom = omt.load([*(described.folder / module for module in described.fom), devs.FOM])
    assembly = Assembly(described, fom, here=described.federates)
    if assembly.problems:
        raise DescriptionError.of(assembly.problems)
    return assembly


@contextmanager
def started(described):
    assembly = assemble(described)
    with tempfile.TemporaryDirectory() as scratch, assembly.fmus.running(assembly.components, Path(scratch)):
        yield assembly


def results(assembly):
    return {path: model.results() for path, model in assembly.components.items() if hasattr(model, "results")}


def simulate(described):
    """Runs the components as `rti run` does, but with threads for processes."""
    with started(described) as assembly:
        if len(described.federates) == 1:
            devs.Simulator(assembly.part(*described.federates).model).run(described.until)
            return results(assembly)

        def run(name):
            part, address = assembly.part(name), f"memory://{id(assembly)}"
            with rti.join("Test", name, fom=devs.FOM, lookahead=part.lookahead, address=address) as federate:
                runner = devs.Runner(federate, part.model, part.bindings, peers=part.peers)
                federate.synchronize("ready", federates=described.size)
                runner.run(described.until)

        with ThreadPoolExecutor(described.size) as pool:
            list(pool.map(run, described.federates))
        return results(assembly)


def rewritten(source, target, *, xml=None, rename=lambda name: name, extra=()):
    """A copy of an FMU with replacements in its description, or with other entries."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            data = old.read(name)
            for before, after in (xml or {}).items() if name.endswith(".xml") else ():
                assert before.encode() in data
                data = data.replace(before.encode(), after.encode())
            new.writestr(rename(name), data)
        for entry, data in extra:
            new.writestr(entry, data)
    return target
