"""Parallel DEVS models. They know nothing of simulators or of the RTI."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple, TypeVar

from rti.modeling.errors import ModelError as ModelError
from rti.modeling.records import attributes_of, replace_attributes

Bag = dict[str, list[Any]]
"""Values by input port. Only ports that got something are there; values go by their senders' names."""


class At(NamedTuple):
    """An output that leaves now and arrives at `time`, plus the delay of its coupling."""

    time: float
    value: Any


class Model:
    """Declare the ports on the class, or set them in `__init__`."""

    input_ports: Collection[str] = ()
    output_ports: Collection[str] = ()

    def __init__(self, name: str) -> None:
        if not name or "." in name:
            raise ModelError(f"a model's name must not be empty or hold a dot: {name!r}")
        self.name = name


class Atomic(Model):
    """Override the four methods that the formalism names. By default a model is passive and ignores inputs."""

    now: float = 0
    """The time of the present transition or output, or else of the last one. The simulator sets it."""

    def time_advance(self) -> float:
        """How long the present state lasts if no input comes."""
        return math.inf

    def output(self) -> Iterable[tuple[str, Any]]:
        """Pairs of port and value, sent just before an internal or confluent transition."""
        return ()

    def internal_transition(self) -> None:
        """The time advance has run out."""

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        """Inputs have come `elapsed` after the last transition."""

    def confluent_transition(self, inputs: Bag) -> None:
        """Inputs have come just as the time advance ran out."""
        self.internal_transition()
        self.external_transition(0, inputs)

    def next_event_time(self) -> float:
        """Override this in place of `time_advance` to keep an absolute time free of rounding."""
        if not callable(self.time_advance):
            raise ModelError(f"time_advance of {self.name!r} must be a method that returns a number")
        advance = self.time_advance()
        if not is_time(advance):
            advice = " (math.inf means never)" if advance is None else ""
            raise ModelError(f"time_advance() of {self.name!r} must return a number, not {advance!r}{advice}")
        try:
            return self.now + advance
        except TypeError:
            raise ModelError(
                f"time_advance() of {self.name!r} gave {advance!r} at time {self.now!r}"
            ) from None

    def save_state(self) -> Any:
        """What `rti.modeling.state.capture` accepts, for a save: by default, every instance attribute."""
        return attributes_of(self)

    def restore_state(self, state: Any) -> None:
        replace_attributes(self, state)


class Coupling(NamedTuple):
    """An empty source or target is the coupled model's own boundary."""

    source: str
    source_port: str
    target: str
    target_port: str
    delay: float = 0


_Component = TypeVar("_Component", bound=Model)


class Coupled(Model):
    def __init__(
        self,
        name: str,
        components: Iterable[Model] = (),
        *,
        input_ports: Collection[str] | None = None,
        output_ports: Collection[str] | None = None,
    ) -> None:
        super().__init__(name)
        if input_ports is not None:
            self.input_ports = input_ports
        if output_ports is not None:
            self.output_ports = output_ports
        self.components: dict[str, Model] = {}
        self.couplings: list[Coupling] = []
        for component in components:
            self.add(component)

    def add(self, component: _Component) -> _Component:
        require_model(component)
        if component.name in self.components:
            raise ModelError(f"{self.name!r} already has a component named {component.name!r}")
        self.components[component.name] = component
        return component

    def connect(self, source: str, target: str, *, delay: float = 0) -> None:
        """Couples "component.port" to "component.port". A bare "port" is this model's own."""
        if not 0 <= delay < math.inf:
            raise ModelError(
                f"the delay from {source!r} to {target!r} must be finite and not negative: {delay}"
            )
        self.couplings.append(
            Coupling(*self._find(source, sending=True), *self._find(target, sending=False), delay)
        )

    def _find(self, address: str, *, sending: bool) -> tuple[str, str]:
        name, dot, port = address.partition(".")
        if not dot:
            require_port(self, address, "input" if sending else "output")
            return "", address
        if name not in self.components:
            raise ModelError(f"{self.name!r} has no component {name!r}; it has {sorted(self.components)}")
        require_port(self.components[name], port, "output" if sending else "input")
        return name, port


def is_time(value: Any) -> bool:
    """Whether the value is one real number, of any of Python's or numpy's types."""
    if type(value) is float or type(value) is int:
        return True
    if getattr(value, "ndim", None) == 0:
        value = value.item()
    return isinstance(value, Real | Decimal)


def require_model(model: object) -> None:
    if isinstance(model, type):
        raise ModelError(f"{model.__name__} is a class; give an instance of it")
    if not hasattr(model, "name"):
        kind = type(model).__name__
        if isinstance(model, Model):
            raise ModelError(f"a {kind} has no name: its constructor must call super().__init__(name)")
        raise ModelError(f"a {kind} is neither an Atomic nor a Coupled model")


def require_port(model: Model, port: str, direction: str) -> None:
    ports = model.input_ports if direction == "input" else model.output_ports
    if isinstance(ports, str):
        raise ModelError(f"the {direction} ports of {model.name!r} must be a collection: write ({ports!r},)")
    if port not in ports:
        raise ModelError(f"{model.name!r} has no {direction} port {port!r}; it has {sorted(ports)}")


def flatten(root: Model) -> tuple[dict[str, Atomic], list[Coupling]]:
    """The atomic models by dotted path below the root, and the direct couplings between them."""
    require_model(root)
    if not isinstance(root, Coupled):
        wrapper = Coupled(root.name, [root])
        wrapper.couplings += [Coupling("", port, root.name, port) for port in root.input_ports]
        wrapper.couplings += [Coupling(root.name, port, "", port) for port in root.output_ports]
        root = wrapper
    atomics: dict[str, Atomic] = {}
    hops: dict[tuple[str, str, bool], list[tuple[str, str, bool, float]]] = {}
    paths: dict[int, str] = {}

    def visit(model: Model, path: str) -> None:
        if paths.setdefault(id(model), path) != path:
            raise ModelError(
                f"{paths[id(model)]!r} and {path!r} are the same object; make one model for each"
            )
        if isinstance(model, Atomic):
            atomics[path] = model
            return
        if not isinstance(model, Coupled):
            raise ModelError(f"{path!r} is neither an Atomic nor a Coupled model")
        below = {name: f"{path}.{name}" if path else name for name in model.components}
        for source, source_port, target, target_port, delay in model.couplings:
            hop = (below.get(target, path), target_port, not target, delay)
            hops.setdefault((below.get(source, path), source_port, bool(source)), []).append(hop)
        for name, component in model.components.items():
            visit(component, below[name])

    def follow(route: tuple[tuple[str, str, bool], ...], so_far: float) -> Iterator[tuple[str, str, float]]:
        for path, port, is_output, delay in hops.get(route[-1], ()):
            if not path or path in atomics:
                yield path, port, so_far + delay
            elif (path, port, is_output) in route:
                raise ModelError(
                    f"port {port!r} of {path!r} is coupled to itself with no atomic model between"
                )
            else:
                yield from follow((*route, (path, port, is_output)), so_far + delay)

    visit(root, "")
    starts = [start for start in hops if not start[0] or start[0] in atomics]
    couplings = [Coupling(start[0], start[1], *end) for start in starts for end in follow((start,), 0)]
    for coupling in couplings:
        if not coupling.source and not coupling.target:
            raise ModelError(f"input {coupling.source_port!r} of {root.name!r} leads straight to an output")
    return atomics, couplings
