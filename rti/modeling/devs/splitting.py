"""Splits a coupled model across federates. Couplings that cross need no FOM of their own."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import rti
from rti.modeling.devs.bindings import Binding, Receives, Sends
from rti.modeling.devs.models import Coupled, Coupling, ModelError, flatten
from rti.modeling.state import Unpacker, capture
from rti.modeling.values import require_own_generators

_WIRE = "HLAinteractionRoot.DevsValue"


@dataclass(frozen=True)
class Part:
    """One federate's share: join with this lookahead and `FOM`, and give the rest to a `Runner`."""

    model: Coupled
    bindings: list[Binding]
    peers: tuple[str, ...]
    lookahead: float


def split(model: Coupled, placement: Mapping[str, Iterable[str]]) -> dict[str, Part]:
    """`placement` lists each federate's components, by dotted path. The atomic models are not copied."""
    atomics, couplings = flatten(model)
    homes = _find_homes(atomics, placement)
    require_own_generators((homes[path], path, atomic) for path, atomic in atomics.items())
    shares = {federate: Coupled(model.name) for federate in placement}
    wires: dict[str, dict[str, Binding]] = {federate: {} for federate in placement}
    for path, atomic in atomics.items():
        shares[homes[path]].components[path] = atomic
    delays = []
    for coupling in couplings:
        source, source_port, target, target_port, delay = coupling
        sender, receiver = homes[source or target], homes[target or source]
        if sender == receiver:
            shares[sender].couplings.append(coupling)
            continue
        wire = f"{source}.{source_port}+{float(delay)}"
        if wire not in wires[sender]:
            wires[sender][wire] = _WireOutput(wire)
            shares[sender].couplings.append(Coupling(source, source_port, "", wire, delay))
        wires[receiver][wire] = _WireInput(wire)
        shares[receiver].couplings.append(Coupling("", wire, target, target_port))
        delays.append(delay)
    for share in shares.values():
        share.input_ports = {coupling.source_port for coupling in share.couplings if not coupling.source}
        share.output_ports = {coupling.target_port for coupling in share.couplings if not coupling.target}
    leaving = [coupling.delay for coupling in couplings if not coupling.target]
    lookahead = min(delays + leaving, default=0)
    peers = tuple(placement) if delays and lookahead == 0 else ()
    return {name: Part(shares[name], list(wires[name].values()), peers, lookahead) for name in placement}


def _find_homes(paths: Iterable[str], placement: Mapping[str, Iterable[str]]) -> dict[str, str]:
    homes: dict[str, str] = {}
    for federate, components in placement.items():
        for component in components:
            inside = [path for path in paths if f"{path}.".startswith(f"{component}.")]
            if not inside:
                raise ModelError(f"{federate!r} is given {component!r}, which holds no atomic model")
            for path in inside:
                if homes.setdefault(path, federate) != federate:
                    raise ModelError(f"{path!r} is placed in both {homes[path]!r} and {federate!r}")
    if homeless := [path for path in paths if path not in homes]:
        raise ModelError(f"no federate is given {homeless}")
    return homes


class _WireOutput(Sends):
    def __init__(self, wire: str) -> None:
        super().__init__(wire, _WIRE, "Value", where={"Wire": wire})

    def attach(self, federate: rti.Federate) -> None:
        super().attach(_with_wires(federate))

    def send(self, value: Any, time: float, tag: bytes) -> None:
        try:
            content = json.dumps(capture(value, _describe(self.port))).encode()
        except TypeError as error:
            raise ModelError(f"only plain data can cross between federates: {error}") from error
        super().send(content, time, tag)


class _WireInput(Receives):
    def __init__(self, wire: str) -> None:
        super().__init__(wire, _WIRE, "Value", where={"Wire": wire})

    def attach(self, federate: rti.Federate) -> None:
        super().attach(_with_wires(federate))

    def receive(self, event: rti.Event) -> Iterable[Any]:
        try:
            return [Unpacker().rebuild(json.loads(it), _describe(self.port)) for it in super().receive(event)]
        except ValueError as error:
            raise ModelError(str(error)) from None


def _describe(wire: str) -> str:
    return f"the value on {wire.rpartition('+')[0]}"


def _with_wires(federate: rti.Federate) -> rti.Federate:
    if _WIRE not in federate.model.interaction_classes:
        raise ModelError(
            f"{federate.name!r} runs part of a split model: add rti.modeling.devs.FOM to its fom"
        )
    return federate
