"""Makes the models and quantisers that a federation file names."""

import inspect
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from rti.launch.assembly.description import Component, Quantising
from rti.launch.commands import PLACEHOLDER, fill
from rti.launch.fields import Key, Problem
from rti.modeling.devs import Model
from rti.userfiles import suggest


class Flaw(Exception):
    """Something wrong at one key."""

    def __init__(self, key: Key, text: str) -> None:
        self.problem = (key, text)


@contextmanager
def noting(problems: list[Problem]) -> Iterator[None]:
    """Notes a flaw and goes on, so that the user hears of all at once."""
    try:
        yield
    except Flaw as flaw:
        if flaw.problem not in problems:
            problems.append(flaw.problem)


def make_model(path: str, component: Component, values: dict[str, Any], key: Key) -> Model:
    module_name, _, attribute = str(component.type).partition(":")
    try:
        module = import_module(module_name)
    except Exception as error:  # The user's module may raise anything.
        raise Flaw((*key, "type"), f"'{module_name}' cannot be imported: {_describe(error)}") from None
    if not callable(factory := getattr(module, attribute, None)):
        known = [name for name, value in vars(module).items() if callable(value) and name[0] != "_"]
        raise Flaw((*key, "type"), f"'{module_name}' has no class '{attribute}'{suggest(attribute, known)}")
    place = (*key, "parameters")
    model = _call(factory, [path], filled(component.parameters, values, place), place)
    if any(kind.__module__.startswith("pyjevsim.") for kind in type(model).__mro__):
        from rti.modeling.devs.pyjevsim import wrap  # Late, as pyjevsim is an extra.

        model = _call(wrap, [model], {}, (*key, "type"))
    if not isinstance(model, Model):
        raise Flaw((*key, "type"), f"'{component.type}' makes no Atomic or Coupled model")
    return model


def make_quantiser(quantising: Quantising, values: dict[str, Any], key: Key) -> Any:
    from rti.modeling import quantisers  # Late, as it brings numpy.

    kind = {
        "fixed-rate": quantisers.FixedRate,
        "quantum": quantisers.Quantum,
        "dead-reckoning": quantisers.DeadReckoning,
    }[quantising.kind]
    return _call(kind, [], filled(quantising.model_extra, values, key), key)


def filled(value: Any, values: dict[str, Any], key: Key) -> Any:
    """The value with its placeholders replaced. One that stands alone keeps its type."""
    if isinstance(value, dict):
        return {name: filled(item, values, (*key, name)) for name, item in value.items()}
    if isinstance(value, list):
        return [filled(item, values, (*key, number)) for number, item in enumerate(value)]
    if not isinstance(value, str):
        return value
    for name in PLACEHOLDER.findall(value):
        if name not in values:
            raise Flaw(key, f"no parameter is named '{name}'{suggest(name, values)}")
    alone = PLACEHOLDER.fullmatch(value)
    return values[alone[1]] if alone else fill(value, values)


def _call(factory: Callable[..., Any], leading: list[Any], arguments: Mapping[str, Any], key: Key) -> Any:
    taken = list(inspect.signature(factory).parameters.values())[len(leading) :]
    if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in taken):
        names = [parameter.name for parameter in taken]
        for name in arguments:
            if name not in names:
                raise Flaw((*key, name), f"unknown key{suggest(name, names)}")
    for parameter in taken:
        named = parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)
        if named and parameter.default is parameter.empty and parameter.name not in arguments:
            raise Flaw((*key, parameter.name), "this key is required")
    try:
        return factory(*leading, **arguments)
    except Exception as error:  # The user's constructor may raise anything.
        raise Flaw(key, _describe(error)) from None


def _describe(error: Exception) -> str:
    frames = traceback.extract_tb(error.__traceback__)[1:]
    place = frames[-1] if frames and not frames[-1].filename.startswith("<") else None
    return f"{type(error).__name__}: {error}" + (f" ({place.filename}, line {place.lineno})" if place else "")
