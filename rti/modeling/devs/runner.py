"""Runs a model as a federate, by next-message requests.

With a lookahead, everything that arrives at a time was sent before that time. One plain request per event
time then gives the whole bag.

With none, HLA offers no way to say "nothing more in this round, but perhaps in the next". So the federates
that share a model, the peers, say it to each other. Whoever has something to do sends its outputs, each
tagged with the round, and then a marker. A marker wakes the other peers, who do the same. Once a peer has
every marker of the round, its bags are whole and it makes its transitions. Only Available requests are used,
so a peer that owes a marker holds everybody's time, and every timestamp is the model's own time.
"""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

import rti
from rti.exceptions import CouldNotEncode
from rti.modeling.devs.bindings import Binding, InputBinding, OutputBinding
from rti.modeling.devs.input_index import InputIndex
from rti.modeling.devs.models import Model, ModelError, require_port
from rti.modeling.devs.simulator import Simulator, Transition
from rti.modeling.state import capture, rebuild

FOM = Path(__file__).with_name("devs.xml")
"""The module that peers and the parts of a split model must join with."""

_MARKER = "HLAinteractionRoot.DevsRound"
_TAG_PREFIX = b"devs:"


class UnfitOutput(ModelError, CouldNotEncode):
    """Names the model whose output cannot be encoded. It can be caught as either of its bases."""


class Runner:
    """Declares what the bindings need and takes part in saves. Synchronize with the others before `run`."""

    def __init__(
        self,
        federate: rti.Federate,
        model: Model,
        bindings: Iterable[Binding] = (),
        *,
        peers: Iterable[str] = (),
        trace: Callable[[Transition], object] | None = None,
    ) -> None:
        self.simulator = Simulator(model, start=federate.time, trace=trace)
        self._federate = federate
        self._peers = frozenset(peers) - {federate.name}
        self._inputs = InputIndex()
        self._outputs: dict[str, list[OutputBinding]] = {}
        self._granted = False
        self._in_round = False
        self._markers: dict[int, dict[str, bool]] = {}
        """For each unfinished round: who has sent its outputs, and whether it had anything to do."""
        self._next_round_inputs: list[tuple[str, Any, float, str]] = []
        bindings = list(bindings)
        for binding in bindings:
            self._add(binding)
        self._check_time_management()
        for binding in bindings:
            binding.attach(federate)
        if self._peers:
            federate.publish(_MARKER)
            federate.subscribe(_MARKER)
        federate.keep_state(save=self._save_state, restore=self._restore_state)

    def run(
        self,
        until: float,
        *,
        pace: Callable[[float], object] | None = None,
        before_advance: Callable[[float], object] | None = None,
    ) -> None:
        """Runs up to and including `until`.

        `pace` is told each granted time before its events happen, and `before_advance` each time asked for.
        """
        federate = self._federate
        if not federate.time <= until < math.inf:
            raise ModelError(f"cannot run until {until}: give a finite time from {federate.time} on")
        in_rounds = federate.lookahead == 0 and bool(self._peers or self._outputs)
        while True:
            if self._granted:
                if in_rounds:
                    self._share_rounds(until)
                else:
                    self._run_rounds()
                if federate.time >= until:
                    return
            target = min(self.simulator.next_time(), until)
            if before_advance is not None:
                before_advance(target)
            self._take(federate.next_event(target, available=in_rounds))
            if pace is not None:
                pace(federate.time)

    def restore(self, label: str | None = None) -> None:
        """Restores the federation from a save; with no label, waits for another to. Then call `run`."""
        self._take(self._federate.wait_for_restore() if label is None else self._federate.restore(label))

    def _add(self, binding: Binding) -> None:
        if isinstance(binding, InputBinding):
            require_port(self.simulator.model, binding.port, "input")
            self._inputs.add(binding)
        else:
            require_port(self.simulator.model, binding.port, "output")
            self._outputs.setdefault(binding.port, []).append(binding)

    def _check_time_management(self) -> None:
        federate = self._federate
        if (self._outputs or self._peers) and not federate.regulating:
            raise ModelError(
                f"{federate.name!r} sends in time order, so it must join with a lookahead (0 will do)"
            )
        if (self._inputs.bindings or self._peers) and not federate.constrained:
            raise ModelError(f"{federate.name!r} receives in time order, so it must join time-constrained")
        if self._peers and federate.lookahead != 0:
            raise ModelError(f"peers share zero-delay couplings, so {federate.name!r} must have lookahead 0")
        if self._peers and _MARKER not in federate.model.interaction_classes:
            raise ModelError(f"{federate.name!r} has peers, so add rti.modeling.devs.FOM to its fom")

    def _run_rounds(self) -> None:
        while self.simulator.next_time() <= self._federate.time:
            self._begin_round()
            self.simulator.end_round()

    def _share_rounds(self, until: float) -> None:
        """Returns when no round is called for. At `until` that takes a round in which no peer is busy."""
        federate, simulator = self._federate, self.simulator
        while True:
            if not self._in_round:
                busy = simulator.next_time() <= federate.time
                if not (busy or self._markers or (self._peers and federate.time >= until)):
                    return
                self._begin_round()
                self._in_round = True
                self._markers.setdefault(simulator.round, {})[federate.name] = busy
                if self._peers:
                    federate.send(_MARKER, {"Round": simulator.round, "Busy": int(busy)}, federate.time)
            elif missing := self._peers - self._markers[simulator.round].keys():
                self._wait_for(missing)
            else:
                anyone_busy = any(self._markers.pop(simulator.round).values())
                simulator.end_round()
                self._in_round = False
                while self._next_round_inputs:
                    simulator.inject(*self._next_round_inputs.pop(0))
                if not anyone_busy and federate.time >= until:
                    return

    def _wait_for(self, peers: frozenset[str]) -> None:
        # A marker cuts the request short, so any later time will do. The present would not wait.
        events = self._federate.next_event(2 * self._federate.time + 1, available=True)
        if self._in_round and self._federate.time != self.simulator.time:
            raise ModelError(
                f"{self._federate.name!r} got no answer from {sorted(peers)} at time {self.simulator.time}: "
                "every peer must name the same peers, synchronize before it runs, and stay to the end"
            )
        self._take(events)

    def _begin_round(self) -> None:
        now = self._federate.time
        earliest = now + (self._federate.lookahead or 0)
        for due, port, value, origin in self.simulator.begin_round(now):
            for binding in self._outputs.get(port, ()):
                time = due + binding.delay
                if time < earliest:
                    raise ModelError(
                        f"{origin} at time {now} is due at {time}, but the lookahead allows {earliest} at the "
                        "earliest: give its binding or coupling a delay, or join with a smaller lookahead"
                    )
                try:
                    binding.send(value, time, _write_tag(self.simulator.round if time == now else 0, origin))
                except UnfitOutput:
                    raise
                except CouldNotEncode as error:
                    raise UnfitOutput(f"{origin} at time {now} does not fit the FOM: {error}") from None

    def _take(self, events: Iterable[rti.Event]) -> None:
        self._granted = True
        now = self._federate.time
        for event in events:
            if isinstance(event, rti.Interaction) and event.full_name == _MARKER:
                if event.sender in self._peers:
                    self._markers.setdefault(event.values["Round"], {})[event.sender] = bool(
                        event.values["Busy"]
                    )
                continue
            for binding in self._inputs.candidates(event):
                for value in binding.values_of_event(event):
                    sender = getattr(event, "sender", None) or ""
                    round_number, origin = _read_tag(getattr(event, "tag", b"")) or (0, sender)
                    if self._in_round and round_number > self.simulator.round and sender in self._peers:
                        self._next_round_inputs.append((binding.port, value, now, origin))
                    else:
                        self.simulator.inject(binding.port, value, now, origin)

    def _save_state(self) -> bytes:
        rounds = capture((self._in_round, self._markers, self._next_round_inputs))
        return json.dumps({**self.simulator.save_state(), "rounds": rounds}).encode()

    def _restore_state(self, data: bytes) -> None:
        state = json.loads(data)
        self.simulator.restore_state(state)
        self._in_round, self._markers, self._next_round_inputs = rebuild(state["rounds"])


@lru_cache(maxsize=4096)
def _write_tag(round_number: int, origin: str) -> bytes:
    return b"%b%d:%b" % (_TAG_PREFIX, round_number, origin.encode())


def _read_tag(tag: bytes) -> tuple[int, str] | None:
    """None for a tag that some other kind of federate wrote."""
    round_number, _, origin = tag[len(_TAG_PREFIX) :].partition(b":")
    if tag.startswith(_TAG_PREFIX) and round_number.isdigit() and len(round_number) < 20:
        return int(round_number), origin.decode(errors="replace")
    return None
