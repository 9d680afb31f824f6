"""Finds the input bindings that may want an event, at a cost that does not grow with their number."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

import rti
from rti.modeling.devs.bindings import InputBinding, Receives, Reflects


class InputIndex:
    def __init__(self) -> None:
        self.bindings: list[InputBinding] = []
        self._by_object: dict[str, list[InputBinding]] = {}
        self._by_parameter: dict[str, dict[Hashable, list[InputBinding]]] = {}
        self._for_all: list[InputBinding] = []

    def add(self, binding: InputBinding) -> None:
        self.bindings.append(binding)
        where = binding.where if isinstance(binding, Receives) else {}
        if keys := [name for name, value in where.items() if isinstance(value, str | int)]:
            self._by_parameter.setdefault(keys[0], {}).setdefault(where[keys[0]], []).append(binding)
        elif type(binding) is Reflects and binding.name is not None:
            self._by_object.setdefault(binding.name, []).append(binding)
        else:
            self._for_all.append(binding)

    def candidates(self, event: rti.Event) -> Iterator[InputBinding]:
        yield from self._for_all
        if isinstance(event, rti.Reflect):
            yield from self._by_object.get(event.object.name, ())
        elif isinstance(event, rti.Interaction):
            for parameter, by_value in self._by_parameter.items():
                if isinstance(value := event.values.get(parameter), str | int | float):
                    yield from by_value.get(value, ())
