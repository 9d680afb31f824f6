"""Measures and regroups a federation whose programs share one `Aggregation`."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from importlib import import_module
from typing import Any

import numpy as np

from rti.launch.assignments import Assignment
from rti.launch.description import Federation
from rti.launch.errors import LaunchError
from rti.launch.placement.profile import MESSAGE_BYTES, Flow, Profile, members
from rti.modeling.adapter import Aggregation, Input, State
from rti.modeling.adapter.link_ends import Outlet
from rti.modeling.dtss.issues import RoutedTitle
from rti.modeling.dtss.matching import latency, matches, titles_of
from rti.modeling.dtss.simulation import GroupSimulation
from rti.modeling.records import attributes_of, field_names
from rti.userfiles import suggest

PARAMETER = "groups"
_FRAMES_AT_A_TIME = 100


def aggregation_of(federation: Federation, function: str) -> Aggregation:
    """Calls the user's `module:function` with what a federate of this federation would be given."""
    module_name, _, attribute = function.partition(":")
    if not module_name or not attribute:
        raise LaunchError(f"write --models as module:function, not '{function}'")
    try:
        module = import_module(module_name)
    except ImportError as error:
        raise LaunchError(f"'{module_name}' cannot be imported: {error}") from None
    if not callable(make := getattr(module, attribute, None)):
        raise LaunchError(f"'{module_name}' has no function '{attribute}'{suggest(attribute, vars(module))}")
    name, federate = next(iter(federation.federates.items()))
    fom = [str(federation.folder / module) for module in federation.fom]
    parameters = federation.parameters | federate.parameters
    aggregation = make(Assignment(federation.name, name, fom, federation.size, federation.seed, parameters))
    if not isinstance(aggregation, Aggregation):
        raise LaunchError(f"{function} gives a {type(aggregation).__name__}, not an Aggregation")
    if strange := aggregation.declaration.groups.keys() - federation.federates.keys():
        raise LaunchError(f"{function} has a group '{min(strange)}', but the file has no such federate")
    return aggregation


def homes_in(aggregation: Aggregation) -> dict[str, str]:
    return {model.name: name for name, group in aggregation.declaration.groups.items() for model in group}


def measure(aggregation: Aggregation, until: float | None) -> Profile:
    """Runs all the models in one simulation, and counts what each link would send."""
    groups, links, seed, frame_seconds, end, longest_window = aggregation.declaration
    if (frames := end if until is None else min(until, end)) == math.inf:
        raise LaunchError("the aggregation has no last frame, so give --until")
    profile = Profile(homes_in(aggregation))
    models = [model for group in groups.values() for model in group]
    periods = {model.name: model.period for model in models}
    readers: defaultdict[RoutedTitle[Any], set[str]] = defaultdict(set)
    for title, model, hole in matches(titles_of(models), models):
        link = links.get(title.category)
        profile.delays.append((title.model, model.name, min(latency(title, hole), longest_window)))
        if link is None or isinstance(link, Input):
            profile.together.append((title.model, model.name))
            continue
        readers[title].add(model.name)
        if isinstance(link, State) and link.quantiser is not None:
            profile.keep_relation(title.model, model.name)

    for model in models:
        profile.time_methods(model, ["step"], model.name)
    simulation = GroupSimulation(models, (), seed, frame_seconds)
    outlets = [
        Outlet(title, links[title.category], {*title.addressees}, periods[title.model], frame_seconds)
        for title in readers
    ]
    sizes: Counter[tuple[RoutedTitle[Any], str | None]] = Counter()
    while (start := simulation.frame) < frames:
        simulation.run(math.ceil(min(_FRAMES_AT_A_TIME, frames - start)))
        for outlet in outlets:
            for issue in outlet.drain(range(start, simulation.frame)):
                sizes[outlet.title, issue.reader] += MESSAGE_BYTES + _size(issue.value)
    for (title, reader), size in sizes.items():
        profile.flows.append(Flow(title.model, frozenset([reader] if reader else readers[title]), size))
    return profile


def _size(value: Any) -> int:
    if isinstance(value, float | int):
        return 8
    if isinstance(value, str | bytes):
        return len(value)
    if isinstance(value, np.ndarray):
        return value.nbytes
    if isinstance(value, tuple | list | set):
        return sum(map(_size, value))
    if isinstance(value, dict):
        return sum(map(_size, value.values()))
    return 8 if field_names(type(value)) is None else _size(attributes_of(value))


def regroup(data: dict[str, Any], homes: Mapping[str, str]) -> None:
    data.setdefault("parameters", {})[PARAMETER] = members(homes)
