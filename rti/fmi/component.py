"""An FMU as a DEVS model.

Its communication points are the multiples of its step. At each it sends its outputs. The step that starts at a
point uses the inputs that arrived up to and including that point, and is computed only when its end is due. So
no result depends on the order of events within one time, and the FMU never has to go back.
"""

import dataclasses
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from rti.fmi.description import Description
from rti.fmi.errors import CannotSave, FmuError
from rti.fmi.instance import Instance, Writer
from rti.fmi.units import UNCHANGED, Linear
from rti.fmi.variables import Variable, as_json, flattened
from rti.modeling.devs.models import Atomic, Bag
from rti.userfiles import suggest

_ROUNDING = 1e-6
"""The part of a step by which a time may miss a communication point and still count as that point."""
_MOST_WRITERS = 256
_STATE_VERSION = 1
_TUNABLE = ("parameter", "tunable")

Fields = Mapping[str | None, Variable]
"""What a port carries: a dict of variables by field, or one bare variable under None."""


class Inlet(NamedTuple):
    """Where the values of one wire go, and how each is changed on the way."""

    fields: Fields
    changes: Mapping[str | None, Linear]


class Fmu(Atomic):
    """Give it its start values and ports, wire it, and then `start` it in the process that runs it."""

    def __init__(
        self,
        name: str,
        description: Description,
        *,
        step: float,
        until: float,
        start_time: float = 0.0,
        tolerance: float | None = None,
    ) -> None:
        super().__init__(name)
        self.description = description
        self.variables = dict(description.variables)
        self.outputs: dict[str, Fields] = {}
        self.inputs: dict[str, Fields] = {}
        self.sent_ports: list[str] = []
        """The outputs that something is wired to. Only these are read in each step."""
        self.next_time = 0.0
        self._step, self._until, self._start_time, self._tolerance = step, until, start_time, tolerance
        # Three steps of 0.1 must end where one of 0.3 does, so times are worked out from a fraction.
        exact = Fraction(step).limit_denominator(10**9)
        self._numerator, self._denominator = (exact if float(exact) == step else step).as_integer_ratio()
        self._last_point = math.floor(until / step + _ROUNDING)
        self._last_size = step
        self.end = until
        """The time of the last communication point."""
        if until / step - self._last_point > _ROUNDING:
            self.end = self._last_point * self._numerator / self._denominator
            if description.can_vary_step:
                self._last_point, self._last_size, self.end = self._last_point + 1, until - self.end, until
        self._point = -1
        self._ended = False
        self._waiting: dict[int, dict[str, Any]] = {}
        """Inputs by name, under the point from which they apply."""
        self._start_values: dict[str, Any] = {}
        self._inlets: dict[str, Inlet] = {}
        self._writers: dict[tuple[str, ...], Writer] = {}
        self._make_ports()

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            raise ValueError(
                f"{self.description.path.name} has no variable '{name}'{suggest(name, self.variables)}"
            )
        return self.variables[name]

    def set_start_value(self, name: str, value: Any) -> None:
        """Set structural parameters first, as they give the arrays their sizes. Raises ValueError."""
        variable = self.variable(name)
        variable.check_settable()
        self._start_values[name] = value = variable.checked(value)
        if variable.causality == "structuralParameter":
            if _is_outside_limits(variable, value):
                raise ValueError(f"'{name}' must be from {variable.minimum:g} to {variable.maximum:g}")
            for array in self.variables.values():
                if name in array.dimensions:
                    sizes = zip(array.dimensions, array.shape, strict=True)
                    shape = tuple(value if dimension == name else size for dimension, size in sizes)
                    self.variables[array.name] = dataclasses.replace(array, shape=shape)
            self._make_ports()

    def add_record_port(self, port: str, names: Mapping[str, str]) -> None:
        """A port whose value is a dict, with a variable for each field. Raises ValueError."""
        if port in self.inputs or port in self.outputs:
            raise ValueError(f"'{port}' is already a port")
        fields: Fields = {field: self.variable(name) for field, name in names.items()}
        for ports in (self.inputs, self.outputs):
            if all(name in ports for name in names.values()):
                ports[port] = fields
                return
        raise ValueError("a port's variables must be all inputs or all outputs")

    def add_inlet(self, port: str, changes: Mapping[str | None, Linear]) -> str:
        """The port at which one wire to the input `port` should end."""
        changes = {field: change for field, change in changes.items() if change != UNCHANGED}
        name = f"{port} #{len(self._inlets)}" if changes else port
        self._inlets[name] = Inlet(self.inputs[port], changes)
        self.inputs[name] = self.inputs[port]
        return name

    def add_outlet(self, port: str) -> None:
        if port not in self.sent_ports:
            self.sent_ports.append(port)

    def bare_input(self, port: str) -> tuple[Variable | None, Linear]:
        """The variable that the port's values go to, unless they are dicts, and how they change."""
        fields, changes = self._inlets[port]
        return fields.get(None), changes.get(None, UNCHANGED)

    def start(self, folder: Path) -> None:
        """Unpacks the FMU into the folder, and loads and initialises it."""
        values = [(self.variables[name], value) for name, value in self._start_values.items()]
        for variable, value in values:
            if _is_outside_limits(variable, value):
                limits = f"{variable.minimum:g} to {variable.maximum:g}"
                self._say(f"warning: {variable.name} = {value} is outside the FMU's limits, {limits}")
        self._instance = Instance(self.name, self.description, folder)
        # An FMU may refuse a last step that rounding carries past its stop time.
        last_start = max(self._last_point - 1, 0) * self._step
        stop = max(self._start_time + self._until, self._start_time + last_start + self._last_size)
        self._instance.initialise(values, self._start_time, stop, self._tolerance)
        ports = [self.outputs[port] for port in self.sent_ports]
        read = self._instance.reader([variable for fields in ports for variable in fields.values()])

        def read_records() -> list[Any]:
            values = iter(read())
            return [
                next(values) if None in fields else {name: next(values) for name in fields}
                for fields in ports
            ]

        self._read = (read if all(None in fields for fields in ports) else read_records) if ports else list

    def close(self) -> None:
        self._instance.close()

    def advance(self) -> list[Any]:
        """Goes on to `next_time`. Returns the values of `sent_ports` there."""
        point, instance, last = self._point, self._instance, self._last_point
        inputs = self._waiting.pop(point, None)
        if point >= 0 and not self._ended:
            if inputs:
                names = tuple(inputs)
                (self._writers.get(names) or self._new_writer(names))([*inputs.values()])
            size = self._step if point + 1 < last else self._last_size
            # The FMU is told the product, as other importers tell it: a stiff model amplifies the last bit.
            if not instance.do_step(self._start_time + point * self._step, size):
                self._ended = True
                self._say(f"the FMU ended its simulation by time {self.next_time:g}, so its outputs now stay")
        instance.time = self.next_time
        self._point = point = point + 1
        if point + 1 < last:
            self.next_time = (point + 1) * self._numerator / self._denominator
        else:
            self.next_time = self.end if point < last else math.inf
        return self._read()

    def receive(self, port: str, value: Any, time: float) -> None:
        fields, changes = self._inlets[port]
        try:
            if None in fields:
                value = {None: value}
            elif not isinstance(value, Mapping):
                raise ValueError(f"its port takes a dict with {', '.join(map(str, fields))}, not {value!r}")
            given = [(field, variable) for field, variable in fields.items() if field in value]
            values = [
                variable.checked(value[field], changes.get(field, UNCHANGED)) for field, variable in given
            ]
        except ValueError as error:
            raise FmuError(f"the FMU '{self.name}' got a wrong input at time {time:g}: {error}") from None
        self.hold([variable.name for _, variable in given], values, time)

    def hold(self, names: Sequence[str], values: Iterable[Any], time: float) -> None:
        """Keeps values that are known to fit until the step that uses them."""
        point = math.ceil(time / self._step - _ROUNDING)
        if point in self._waiting:
            self._waiting[point].update(zip(names, values))  # noqa: B905 (a keyword doubles the cost)
        else:
            self._waiting[point] = dict(zip(names, values))  # noqa: B905

    def results(self) -> dict[str, Any]:
        variables = [variable for variable in self.variables.values() if variable.causality == "output"]
        values = self._instance.reader(variables)()
        return {variable.name: as_json(value) for variable, value in zip(variables, values, strict=True)}

    def next_event_time(self) -> float:
        return self.next_time

    def output(self) -> Iterable[tuple[str, Any]]:
        return zip(self.sent_ports, self.advance(), strict=True)

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        for port, values in inputs.items():
            for value in values:
                self.receive(port, value, self.now)

    def save_state(self) -> Any:
        if not self.description.can_save:
            raise CannotSave(
                f"the FMU '{self.name}' ({self.description.path.name}) cannot serialise its state"
            )
        try:
            native = self._instance.save_state()
        except FmuError as error:
            raise CannotSave(str(error)) from None
        progress = [self._point, self._instance.time, self.next_time, self._ended]
        waiting = {point: dict(inputs) for point, inputs in self._waiting.items()}
        return {"of": self._identity(), "progress": progress, "waiting": waiting, "native": native}

    def restore_state(self, state: Any) -> None:
        # Native code trusts the bytes that it is given.
        if different := [key for key, value in self._identity().items() if state["of"].get(key) != value]:
            raise FmuError(f"the FMU '{self.name}' was saved with another {' and '.join(different)}")
        self._instance.restore_state(state["native"])
        self._point, self._instance.time, self.next_time, self._ended = state["progress"]
        self._waiting = {point: dict(inputs) for point, inputs in state["waiting"].items()}

    def _identity(self) -> dict[str, Any]:
        return {
            "format": _STATE_VERSION,
            "FMU": [self.description.version, self.description.token],
            "array size": [variable.shape for variable in self.variables.values() if variable.shape],
            "step": self._step,
            "start": self._start_time,
            "until": self._until,
        }

    def _make_ports(self) -> None:
        self.inputs, self.outputs = {}, {}
        self.input_ports, self.output_ports = self.inputs.keys(), self.outputs.keys()
        for name, variable in self.variables.items():
            if variable.causality == "output":
                self.outputs[name] = {None: variable}
            elif variable.causality == "input" or (variable.causality, variable.variability) == _TUNABLE:
                self.inputs[name] = {None: variable}

    def _new_writer(self, names: tuple[str, ...]) -> Writer:
        if len(self._writers) >= _MOST_WRITERS:
            self._writers.clear()
        writer = self._writers[names] = self._instance.writer([self.variables[name] for name in names])
        return writer

    def _say(self, text: str) -> None:
        print(f"{self.name}: {text}", file=sys.stderr)


def _is_outside_limits(variable: Variable, value: Any) -> bool:
    numbers = [item for item in flattened(value, variable.shape) if type(item) in (int, float)]
    return any(item < variable.minimum or item > variable.maximum for item in numbers)
