"""Makes the FMUs that a federation file names, and checks their wires. Only a file that has one imports this."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rti import omt
from rti.extras import MissingExtraError
from rti.fmi.component import Fmu
from rti.fmi.description import Description, describe
from rti.fmi.master import Master, isolated
from rti.fmi.units import UNCHANGED, Linear, conversion
from rti.fmi.variables import Variable, nested
from rti.launch.assembly.description import OWN_STEP, Component, Port, Publication, Scaling, Subscription
from rti.launch.assembly.factories import Flaw, filled, noting
from rti.launch.description import Federation
from rti.launch.fields import Key, Problem
from rti.modeling import devs
from rti.userfiles import suggest
from rti.wire.exceptions import RTIexception


@contextmanager
def _at(key: Key) -> Iterator[None]:
    try:
        yield
    except (ValueError, MissingExtraError) as error:
        raise Flaw(key, str(error)) from None


class Fmus:
    """All the FMUs of a federation."""

    def __init__(self, federation: Federation, problems: list[Problem]) -> None:
        self.by_path: dict[str, Fmu] = {}
        self._federation, self._problems = federation, problems
        self._descriptions: dict[Path, Description] = {}
        self._drivers: dict[tuple[str, str], Port] = {}

    def make(self, path: str, component: Component, values: dict[str, Any], key: Key, runs_here: bool) -> Fmu:
        file = self._federation.folder / str(filled(str(component.fmu), values, (*key, "fmu")))
        with _at((*key, "fmu")):
            description = self._descriptions[file] = self._descriptions.get(file) or describe(file)
            description.check_interface()
            if runs_here:
                description.check_platform()
        step = filled(component.step, values, (*key, "step"))
        if step == OWN_STEP and (step := description.step) is None:
            how = ", as in --set step=0.01" if component.step == "{{step}}" else ""
            raise Flaw((*key, "step"), f"{file.name} suggests no step, so give one{how}")
        if type(step) not in (int, float) or not 0 < step < math.inf:
            raise Flaw((*key, "step"), f"should be a number greater than 0, not {step!r}")
        until = self._federation.until or 0.0
        if until + step / 1024 == until:
            raise Flaw((*key, "step"), f"{step:g} is too small to count up to {until:g}")
        fmu = self.by_path[path] = Fmu(
            path,
            description,
            step=float(step),
            until=until,
            start_time=component.start,
            tolerance=component.tolerance or description.tolerance,
        )
        self._set_parameters(fmu, filled(component.parameters, values, (*key, "parameters")), key)
        for port, names in component.ports.items():
            with noting(self._problems), _at((*key, "ports", port)):
                fmu.add_record_port(port, names)
        return fmu

    def note_use(self, outputs: list[Port]) -> None:
        for path, port in outputs:
            if path in self.by_path:
                self.by_path[path].add_outlet(port)

    @contextmanager
    def running(self, paths: Collection[str], folder: Path) -> Iterator[None]:
        """Starts the FMUs among these components. After a failure, the standard allows no call to end them."""
        fmus = [fmu for path, fmu in self.by_path.items() if path in paths]
        for number, fmu in enumerate(fmus):
            fmu.start(folder / str(number))
        yield
        for fmu in fmus:
            fmu.close()

    def why_no_port(self, path: str, port: str, direction: str) -> str:
        """The end of a message, if the name is that of some other variable."""
        variable = self.by_path[path].variables.get(port) if path in self.by_path else None
        if variable is None:
            return ""
        if variable.causality == "parameter" and direction == "input":
            return "; that is a fixed parameter, so set it in parameters"
        return f"; that variable's causality is {variable.causality}"

    def wire(self, source: Port, target: Port, scaling: Scaling, key: Key) -> Port:
        """Checks a wire to an FMU. Returns the port at which it should end."""
        receiver, sender = self.by_path[target.component], self.by_path.get(source.component)
        taken = receiver.inputs[target.name]
        sent = sender.outputs[source.name] if sender else {}
        ends = f"{'.'.join(source)} cannot be wired to {'.'.join(target)}"
        if sent and not taken.keys() <= sent.keys():
            raise Flaw(key, f"{ends}: one carries {_carried(sent)}, and the other takes {_carried(taken)}")
        linear, changes = Linear(scaling.factor, scaling.offset), {}
        for field, variable in taken.items():
            if linear != UNCHANGED and not variable.is_real:
                raise Flaw(key, f"{ends}: factor and offset need a real input, not {variable.type_name}")
            changes[field] = linear
            if not sent:
                continue
            if not variable.can_take(sent[field]):
                raise Flaw(key, f"{ends}: the type {sent[field].type_name} does not fit {variable.type_name}")
            if scaling.convert_units:
                try:
                    changes[field] = conversion(sent[field].unit, variable.unit).then(linear)
                except ValueError as error:
                    raise Flaw(key, f"{ends}: {error}") from None
            if (other := self._drivers.get((target.component, variable.name))) is not None:
                raise Flaw(key, f"{ends}: {'.'.join(other)} already drives '{variable.name}'")
            self._drivers[target.component, variable.name] = source
        return Port(target.component, receiver.add_inlet(target.name, changes))

    def bind(self, port: Port, entry: Publication, fom: omt.ObjectModel, is_object: bool, key: Key) -> None:
        """Checks the tie of an FMU's port to a class of the FOM."""
        fmu, name = self.by_path[port.component], str(entry.fom_class)
        receives = isinstance(entry, Subscription)
        fields = (fmu.inputs if receives else fmu.outputs)[port.name]
        members: Mapping[str, Any]
        members = fom.object_class(name).attributes if is_object else fom.interaction_class(name).parameters
        if None in fields and not entry.member:
            raise Flaw(
                key, f"'{port.name}' is one variable, so give the member of '{name}' that it goes with"
            )
        if receives and is_object and not entry.name:
            raise Flaw(key, "an FMU's input follows one object, so give that object's name")
        if receives:
            fmu.add_inlet(port.name, {})
        for field, variable in fields.items():
            if field is not None and entry.member:
                continue  # A field of a record, which the member's codec checks.
            if (member := field or str(entry.member)) not in members:
                raise Flaw(key, f"'{name}' has no '{member}'{suggest(member, members)}")
            if not receives:
                with _at(key):
                    _check_encoding(variable, fom, member, members[member].data_type)

    def step_together(self, model: devs.Coupled, whole: devs.Coupled) -> None:
        """Puts one master in the place of the FMUs of `model`, a part of `whole`, that nothing else touches."""
        paths = sorted(isolated(self.by_path.keys() & model.components.keys(), whole.couplings))
        if paths:
            fmus = {path: self.by_path[path] for path in paths}
            inner = [coupling for coupling in model.couplings if coupling.source in fmus]
            model.couplings = [coupling for coupling in model.couplings if coupling.source not in fmus]
            model.components = {path: each for path, each in model.components.items() if path not in fmus}
            model.components[paths[0]] = Master(paths[0], fmus, inner, paced=bool(self._federation.realtime))

    def _set_parameters(self, fmu: Fmu, parameters: dict[str, Any], key: Key) -> None:
        def is_structural(name: str) -> bool:
            return name in fmu.variables and fmu.variables[name].causality == "structuralParameter"

        given = dict(_dotted(parameters))
        for name in sorted(given, key=is_structural, reverse=True):
            with noting(self._problems), _at((*key, "parameters", name)):
                fmu.set_start_value(name, given[name])


def _dotted(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads `spring.k = 2` as a table within a table."""
    for name, value in table.items():
        yield from _dotted(value, f"{prefix}{name}.") if isinstance(value, dict) else [(prefix + name, value)]


def _carried(fields: Collection[str | None]) -> str:
    return "one value" if None in fields else f"a dict of {', '.join(map(str, fields))}"


def _check_encoding(variable: Variable, fom: omt.ObjectModel, member: str, data_type: str | None) -> None:
    """Tries a typical value. Others, such as an integer that is out of range, fail when they are sent."""
    typical = {"Boolean": True, "String": "a", "Binary": b"a"}.get(
        variable.type, 0.5 if variable.is_real else 1
    )
    if not variable.items:
        try:
            fom.codec(data_type).encode(nested([typical] * math.prod(variable.shape), variable.shape))
        except RTIexception:
            ends = f"'{variable.name}' cannot be published as '{member}'"
            raise ValueError(f"{ends}: the type {variable.type_name} does not fit {data_type}") from None
