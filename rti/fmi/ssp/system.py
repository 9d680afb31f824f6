"""Reads an SSP system into a flat list of FMUs, their start values and the wires between them.

Connectors of systems, and the entries of signal dictionaries, are only junctions. Each chain of connections through
them becomes one wire, with the product of their conversions and transformations.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from rti.fmi.description import Description, describe
from rti.fmi.errors import FmuError
from rti.fmi.ssp.parameters import Parameter, bound_parameters, linear_transformation, mapping_transformations
from rti.fmi.ssp.sources import Document
from rti.fmi.units import UNCHANGED, Linear, Unit, conversion
from rti.fmi.variables import Variable
from rti.fmi.xml_files import below, error_at, flag, number, required
from rti.omt.xml_document import Element, local_name
from rti.userfiles import suggest

_MOST_ELEMENTS = 10_000
_DEEPEST = 32
_KINDS = {
    "Real": ("Real", "Float32", "Float64"),
    "Integer": ("Integer", "Enumeration", *(f"{u}Int{bits}" for u in ("", "U") for bits in (8, 16, 32, 64))),
    **{name: (name,) for name in ("Boolean", "String", "Enumeration", "Binary")},
}
# The standard leaves the step to each tool. These are the Open Simulation Platform's and OMSimulator's.
_STEP_ANNOTATIONS = (("FixedStepAlgorithm", "baseStepSize"), ("FixedStepMaster", "stepSize"))

Names = tuple[str, ...]
"""The way from the top system down to an element or a connector."""


@dataclass
class Member:
    description: Description
    start_values: dict[str, Any] = field(default_factory=dict)


class Wire(NamedTuple):
    source: Names
    target: Names
    change: Linear


class _Connector(NamedTuple):
    unit: Unit | None
    variable: Variable | None = None
    """None for a junction."""
    sends: bool | None = None
    """Whether it is a source when seen from outside its element; None if it may be either."""


class _Hop(NamedTuple):
    target: Names
    element: Element


class System:
    def __init__(self, path: Path) -> None:
        self.members: dict[Names, Member] = {}
        self.wires: list[Wire] = []
        self.warnings: list[str] = []
        self._connectors: dict[Names, _Connector] = {}
        self._shown: dict[Names, Unit] = {}
        """The units that FMUs' connectors state. Values enter and leave an FMU in its own unit even so."""
        self._hops: dict[Names, list[_Hop]] = {}
        self._dictionaries: dict[Names, set[str]] = {}
        self._systems: set[Names] = set()
        self._descriptions: dict[Path, Description] = {}
        self._parameters: list[tuple[Names, Parameter]] = []
        document = Document.read(path.parent.resolve() / path.name)
        root = document.root
        self.name = root.get("name") or path.stem
        experiment = next(iter(below(root, "DefaultExperiment")), root)
        self.start = number(experiment, "startTime", 0.0)
        self.stop = number(experiment, "stopTime") if experiment.get("stopTime") else None
        steps = (
            number(each, name)
            for tag, name in _STEP_ANNOTATIONS
            for each in root.iter(f"{{*}}{tag}")
            if each.get(name)
        )
        self.step = next(steps, None)
        self._add_document(document, ())
        if not self.members:
            raise FmuError(f"{path} has no component")
        self._make_wires()
        self._apply_parameters()

    def _add_document(self, document: Document, names: Names) -> None:
        if not (systems := below(document.root, "System")):
            raise error_at(document.root, "there is no System")
        self._add_system(document, systems[0], names)

    def _add_system(self, document: Document, system: Element, names: Names) -> None:
        if len(names) > _DEEPEST:
            raise error_at(system, f"systems lie more than {_DEEPEST} deep; does one contain itself?")
        self._systems.add(names)
        self._add_junctions(document, system, names)
        self._dictionaries[names] = {required(each, "name") for each in below(system, "SignalDictionaries/*")}
        for element in below(system, "Elements/*"):
            inner, kind = (*names, required(element, "name")), local_name(element.tag)
            if inner in self.members or inner in self._systems:
                raise error_at(element, f"two elements are named '{inner[-1]}'")
            if len(self.members) + len(self._systems) > _MOST_ELEMENTS:
                raise error_at(element, f"the system has more than {_MOST_ELEMENTS:,} elements")
            if kind == "System":
                self._add_system(document, element, inner)
            elif kind == "Component":
                self._add_component(document, element, inner)
            elif kind == "SignalDictionaryReference":
                self._add_dictionary_reference(document, element, inner)
            else:
                raise error_at(element, f"SSP 1.0 has no element of the kind {kind}")
        for connection in below(system, "Connections/Connection"):
            self._add_connection(connection, names)
        # These come after those of the elements, as a higher level takes priority.
        self._parameters += [(names, each) for each in bound_parameters(document, system)]

    def _add_junctions(self, document: Document, holder: Element, names: Names) -> None:
        for element in below(holder, "Connectors/Connector"):
            sends = {"input": False, "parameter": False, "inout": None}.get(
                element.get("kind", "inout"), True
            )
            self._connectors[*names, required(element, "name")] = _Connector(
                _unit(document, element), None, sends
            )

    def _add_dictionary_reference(self, document: Document, element: Element, names: Names) -> None:
        wanted = required(element, "dictionary")
        scopes = (names[:depth] for depth in reversed(range(len(names))))
        if (scope := next((each for each in scopes if wanted in self._dictionaries[each]), None)) is None:
            raise error_at(element, f"no signal dictionary is named '{wanted}'")
        self._systems.add(names)
        self._add_junctions(document, element, names)
        for connector in below(element, "Connectors/Connector"):
            own = (*names, required(connector, "name"))
            entry = (*scope, "", wanted, own[-1])
            self._connectors.setdefault(entry, _Connector(self._connectors[own].unit))
            self._hops.setdefault(own, []).append(_Hop(entry, connector))
            self._hops.setdefault(entry, []).append(_Hop(own, connector))

    def _add_component(self, document: Document, element: Element, names: Names) -> None:
        source = document.source(element)
        if source.suffix.lower() in (".ssd", ".ssp"):
            self._add_document(Document.read(source, document.package), names)
        else:
            self._add_fmu(document, element, names, source)
        self._parameters += [(names, each) for each in bound_parameters(document, element, source)]

    def _add_fmu(self, document: Document, element: Element, names: Names, source: Path) -> None:
        if (kind := element.get("type")) not in (None, "application/x-fmu-sharedlibrary"):
            raise error_at(
                element, f"'{names[-1]}' is of the type '{kind}', and only FMUs and systems can be run"
            )
        try:
            description = self._descriptions[source] = self._descriptions.get(source) or describe(source)
            description.check_interface()
        except FmuError as error:
            raise error_at(element, str(error)) from None
        self.members[names] = Member(description)
        declared = {}
        for connector in below(element, "Connectors/Connector"):
            declared[required(connector, "name")] = connector
            _check_connector(connector, description)
        for name, variable in description.variables.items():
            unit = variable.unit
            if unit and unit.exponents is None:
                unit = document.units.get(unit.name, unit)
            if name in declared and (stated := _unit(document, declared[name])):
                stated = self._shown[*names, name] = _defined(stated, description)
                _conversion(declared[name], unit, stated, f"'{name}'")
                unit = unit or stated
            sends = variable.causality not in ("input", "parameter", "structuralParameter")
            self._connectors[*names, name] = _Connector(unit, variable, sends)

    def _add_connection(self, connection: Element, names: Names) -> None:
        ends, directions = [], []
        for end in ("start", "end"):
            element, name = connection.get(f"{end}Element"), required(connection, f"{end}Connector")
            holder = (*names, element) if element else names
            if holder not in self.members and holder not in self._systems:
                known = [each[-1] for each in (*self.members, *self._systems) if each and each[:-1] == names]
                raise error_at(connection, f"no element is named '{element}'{suggest(str(element), known)}")
            if (connector := self._connectors.get((*holder, name))) is None:
                known = [each[-1] for each in self._connectors if each[:-1] == holder]
                raise error_at(
                    connection, f"'{element or self.name}' has no connector '{name}'{suggest(name, known)}"
                )
            ends.append((*holder, name))
            # Seen from inside, a system's input is a source.
            directions.append(connector.sends if element or connector.sends is None else not connector.sends)
        if directions[0] is not None and directions[0] == directions[1]:
            both = "sources" if directions[0] else "destinations"
            raise error_at(connection, f"{_dotted(ends[0])} and {_dotted(ends[1])} are both {both}")
        if mapping_transformations(connection):
            raise error_at(
                connection, "a connection can have a linear transformation, but not a table of values"
            )
        # The standard takes the direction from the connectors, and not from which of them is the start.
        if directions[0] is False or directions[1] is True:
            ends.reverse()
        self._hops.setdefault(ends[0], []).append(_Hop(ends[1], connection))

    def _reached(
        self, start: Names, unit: Unit | None, change: Linear
    ) -> Iterator[tuple[Names, Linear, Element]]:
        """The FMUs' variables that a value at `start` goes to, what happens to it, and the last connection."""
        seen, waiting = {start}, [(start, unit, change)]
        while waiting:
            here, unit, change = waiting.pop(0)
            for target, element in self._hops.get(here, ()):
                connector = self._connectors[target]
                if connector.variable is None and target in seen:
                    continue
                seen.add(target)
                shown = self._shown.get(target, connector.unit)
                converts = not flag(element, "suppressUnitConversion")
                ends = f"{_dotted(here)} cannot be connected to {_dotted(target)}"
                after = change.then(_conversion(element, unit, shown, ends)) if converts else change
                after = after.then(linear_transformation(element))
                if connector.variable:
                    yield target, after.then(conversion(shown, connector.unit)), element
                else:
                    waiting.append((target, shown or (unit if converts else None), after))

    def _make_wires(self) -> None:
        driven: dict[Names, Names] = {}
        for source in self._hops:
            unit, sent, _ = self._connectors[source]
            if sent is None:
                continue
            shown = self._shown.get(source, unit)
            for target, change, element in self._reached(source, shown, conversion(unit, shown)):
                taken = self._connectors[target].variable
                assert taken is not None
                ends = f"{_dotted(source)} cannot be connected to {_dotted(target)}"
                if sent.causality != "output":
                    raise error_at(element, f"{ends}: its causality is {sent.causality}, and not output")
                if taken.causality != "input" and taken.variability != "tunable":
                    raise error_at(element, f"{ends}, which is a fixed parameter")
                if not taken.can_take(sent):
                    raise error_at(
                        element, f"{ends}: the type {sent.type_name} does not fit {taken.type_name}"
                    )
                if change != UNCHANGED and not taken.is_real:
                    raise error_at(element, f"{ends}: a linear transformation needs real numbers")
                if target in driven:
                    raise error_at(element, f"{ends}, which {_dotted(driven[target])} already drives")
                driven[target] = source
                self.wires.append(Wire(source, target, change))

    def _apply_parameters(self) -> None:
        by_name: dict[Names, dict[str, Names]] = {}
        for holder, parameter in self._parameters:
            if holder not in by_name:
                inside = (names for names in self._connectors if names[: len(holder)] == holder)
                by_name[holder] = {_dotted(names[len(holder) :]): names for names in inside}
            if (names := by_name[holder].get(parameter.name)) is None:
                # The standard says to ignore it, as one set may serve several systems.
                hint = suggest(parameter.name, by_name[holder])
                text = f"the parameter '{parameter.name}' matches no variable, and is ignored{hint}"
                self.warnings.append(str(error_at(parameter.element, text)))
                continue
            unit, variable, _ = self._connectors[names]
            given = parameter.unit
            if given and variable:
                given = _defined(given, self.members[names[:-1]].description)
            change = _conversion(parameter.element, given, unit, f"'{parameter.name}'").then(parameter.change)
            if variable:
                self._set(names, parameter, change)
            else:
                for target, total, _ in self._reached(names, unit or given, change):
                    self._set(target, parameter, total)

    def _set(self, names: Names, parameter: Parameter, change: Linear) -> None:
        member, value = self.members[names[:-1]], parameter.value
        variable = member.description.variables[names[-1]]
        try:
            if change != UNCHANGED and not variable.is_real:
                raise ValueError("a linear transformation needs real numbers")
            variable.check_settable()
            member.start_values[variable.name] = variable.checked(value, change)
        except ValueError as error:
            raise error_at(parameter.element, f"in '{_dotted(names[:-1])}', {error}") from None


def _dotted(names: Names) -> str:
    return ".".join(name for name in names if name)


def _unit(document: Document, connector: Element) -> Unit | None:
    name = next((typed.get("unit") for typed in below(connector, "Real")), None)
    return document.units.get(name, Unit(name)) if name else None


def _defined(unit: Unit, description: Description) -> Unit:
    """A unit that SSP only names may be defined by the FMU."""
    return description.units.get(unit.name, unit) if unit.exponents is None else unit


def _conversion(element: Element, source: Unit | None, target: Unit | None, subject: str) -> Linear:
    try:
        return conversion(source, target)
    except ValueError as error:
        raise error_at(element, f"{subject}: {error}") from None


def _check_connector(connector: Element, description: Description) -> None:
    name, file = required(connector, "name"), description.path.name
    if (variable := description.variables.get(name)) is None:
        raise error_at(connector, f"{file} has no variable '{name}'{suggest(name, description.variables)}")
    for typed in connector:
        if variable.type not in _KINDS.get(kind := local_name(typed.tag), (variable.type,)):
            raise error_at(connector, f"'{name}' has the type {variable.type} in {file}, not {kind}")
