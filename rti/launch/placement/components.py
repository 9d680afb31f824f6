"""Measures and regroups the components of a federation file. A group of components moves as one."""

import json
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from rti import omt
from rti.launch.assembly.builder import Assembly
from rti.launch.assembly.description import Component
from rti.launch.assembly.factories import filled
from rti.launch.description import Federation
from rti.launch.errors import DescriptionError
from rti.launch.placement.profile import MESSAGE_BYTES, Flow, Profile
from rti.modeling import devs
from rti.modeling.devs.models import Coupling, flatten
from rti.modeling.state import capture
from rti.wire.exceptions import NameNotFound

_METHODS = ("output", "internal_transition", "external_transition", "confluent_transition")


def assemble(federation: Federation) -> tuple[Assembly, omt.ObjectModel]:
    fom = omt.load([*(federation.folder / module for module in federation.fom), devs.FOM])
    assembly = Assembly(federation, fom, here=federation.federates)
    if assembly.problems:
        raise DescriptionError.of(assembly.problems)
    return assembly, fom


def measure(federation: Federation, until: float | None) -> Profile:
    """Runs all the components in one simulator, with each output that another reads led outside to be counted."""
    assembly, fom = assemble(federation)
    profile = Profile(
        {path: name for name, it in federation.federates.items() for path in it.components or ()}
    )
    _keep_class_relations(profile, federation, fom)

    def owner(path: str) -> str:
        component = path.partition(".")[0]
        return assembly.owners.get(component, component).partition("/")[0]

    atomics, couplings = flatten(assembly.root)
    whole = devs.Coupled(assembly.root.name)
    whole.components.update(atomics)
    whole.couplings += [coupling for coupling in couplings if coupling.source and coupling.target]
    readers: defaultdict[tuple[str, str, float], set[str]] = defaultdict(set)
    for source, port, target, _, delay in whole.couplings:
        if owner(source) != owner(target):
            readers[source, port, delay].add(owner(target))
            profile.delays.append((owner(source), owner(target), delay))
    wires = {str(number): wire for number, wire in enumerate(readers)}
    whole.couplings += [Coupling(source, port, "", name) for name, (source, port, _) in wires.items()]
    for path, atomic in atomics.items():
        profile.time_methods(atomic, _METHODS, owner(path))

    sizes: Counter[str] = Counter()
    local: set[str] = set()
    end = min(time for time in (until, federation.until or 0) if time is not None)
    with (
        tempfile.TemporaryDirectory(prefix="rti-place-") as scratch,
        assembly.fmus.running(assembly.components, Path(scratch)) if assembly.fmus else nullcontext(),
    ):
        simulator = devs.Simulator(whole)
        while (time := simulator.next_time()) <= end:
            for output in simulator.run(time):
                try:
                    sizes[output.port] += MESSAGE_BYTES + len(json.dumps(capture(output.value)))
                except TypeError:  # Only plain data can cross.
                    local.add(output.port)
    for name, wire in wires.items():
        profile.flows.append(Flow(owner(wire[0]), frozenset(readers[wire]), sizes[name]))
        if name in local:
            profile.together += [(owner(wire[0]), reader) for reader in sorted(readers[wire])]
    return profile


def _keep_class_relations(profile: Profile, federation: Federation, fom: omt.ObjectModel) -> None:
    """A federate does not hear itself, so who shares one decides what a subscriber of a class gets."""

    def classes(component: Component, entries: str) -> Iterator[str]:
        for name in (entry.fom_class for entry in getattr(component, entries) if entry.fom_class):
            try:
                yield f"{fom.object_class(name).name}."
            except NameNotFound:
                yield f"{fom.interaction_class(name).name}."
        for inner in component.components.values():
            yield from classes(inner, entries)

    components = [item for it in federation.federates.values() for item in (it.components or {}).items()]
    published, subscribed = (
        [(name, it) for name, component in components for it in classes(component, entries)]
        for entries in ("publishes", "subscribes")
    )
    for subscriber, wanted in subscribed:
        for publisher, given in published:
            if given.startswith(wanted):
                profile.keep_relation(publisher, subscriber)
    if names := sorted({subscriber for subscriber, _ in subscribed}):
        profile.notes.append(f"{', '.join(names)} got nothing from classes of the FOM in the measured run")


def regroup(data: dict[str, Any], before: Mapping[str, Any], homes: Mapping[str, str]) -> None:
    """`before` holds the federates' tables as they were."""
    for home in homes.values():
        data["federates"][home]["components"] = {}
    shared = data.get("parameters", {})
    for table in before.values():
        for name, component in table.get("components", {}).items():
            new = data["federates"][homes[name]]
            had, gets = (shared | it.get("parameters", {}) for it in (table, new))
            lost = {key: value for key, value in had.items() if key not in gets or gets[key] != value}
            new["components"][name] = _with_values(component, lost, ["seed", *had])


def _with_values(component: dict[str, Any], lost: dict[str, Any], known: list[str]) -> dict[str, Any]:
    """Writes in the values that the component took from its old federate's parameters."""
    if not lost:
        return component
    if "components" in component:
        return component | {"parameters": lost | component.get("parameters", {})}
    values = {key: f"{{{{{key}}}}}" for key in known} | lost
    return {
        key: filled(value, values, ()) if key in ("parameters", "fmu", "step") else value
        for key, value in component.items()
    }
