"""Federates evoke late and at random, and every answer that they get must be the standard's for what they were told."""

import uuid
from contextlib import ExitStack
from random import Random

import pytest

from rti import standard
from rti.wire import delivery_report, exceptions
from tests.kernel.delivery.model import Model
from tests.kernel.delivery.moves import ANY, MOVES, next_step
from tests.kernel.harness.fleet import PRIVILEGE, fleet


class Caller:
    """Passes each callback to the model, and sometimes makes a call from inside it."""

    def __init__(self, world, model):
        self._world, self._model = world, model

    def __getattr__(self, callback):
        def deliver(*arguments):
            world = self._world
            getattr(self._model, callback)(*arguments)
            world.in_callback = True
            if world.playing and world.random.random() < 0.3:
                world.play(self._model)
            world.in_callback = False

        return deliver


class World:
    def __init__(self, seed, exact, stack):
        self.random, self.exact = Random(seed), exact
        self.names, self.objects, self.saves = ["never reserved"], [b"none"], 0
        self.playing = self.in_callback = False
        self.ambassadors, self.handles = {}, {}
        address = f"memory://{uuid.uuid4()}"
        for name in "abc":
            model = Model()
            rti = self.ambassadors[model] = stack.enter_context(
                standard.connect(address, Caller(self, model))
            )
            if name == "a":
                rti.create_federation_execution("Fleet", fleet())
            self.handles[model] = rti.join_federation_execution_with_name(name, name, "Fleet").federate_handle
            self._declare(rti)

    def _declare(self, rti):
        self.vessel, self.signal = (
            rti.get_object_class_handle("Vessel"),
            rti.get_interaction_class_handle("Signal"),
        )
        self.attributes = [rti.get_attribute_handle(self.vessel, name) for name in (PRIVILEGE, "Name")]
        self.transportations = list(map(rti.get_transportation_type_handle, ("HLAreliable", "HLAbestEffort")))
        rti.publish_object_class_attributes(self.vessel, self.attributes)
        rti.subscribe_object_class_attributes(self.vessel, self.attributes)
        rti.publish_interaction_class(self.signal)
        rti.subscribe_interaction_class(self.signal)

    def deleted_any_of(self, state):
        """The kernel lets a federate unpublish and resign as soon as an object that it wants is deleted."""
        return any(
            known.acquiring and not any(self.attributes[0] in each.owned for each in self._copies(handle))
            for handle, known in state.objects.items()
        ) or any(model.phase != "running" for model in self.ambassadors)

    def _copies(self, handle):
        return [model.state.objects[handle] for model in self.ambassadors if handle in model.state.objects]

    def run(self, steps):
        self.playing = True
        models = list(self.ambassadors)
        keenness = {model: self.random.choice([0.15, 0.4, 0.7]) for model in models}
        for _ in range(steps):
            model = self.random.choice(models)
            if self.random.random() < keenness[model]:
                self.ambassadors[model].evoke_callback()
            else:
                self.play(model)
        self.playing = False

    def play(self, model):
        move = next_step(model) if self.random.random() < 0.5 else None
        move = move or self.random.choice(MOVES)(self, model)
        # A client that cannot tell a running callback from a queued one is promised only its legal calls.
        if move and (self.exact or not move.refusals):
            self.make(model, move)

    def make(self, model, move):
        try:
            result = getattr(self.ambassadors[model], move.service)(*move.arguments)
        except exceptions.RTIexception as refusal:
            expected = {*move.refusals, *move.may_raise}
            # A call that fails whether or not the oldest callback has run gets the refusal for the case that it has.
            if move.may_raise and not self.exact:
                expected |= {"SaveInProgress", "RestoreInProgress"}
            assert type(refusal).__name__ in expected, (model.phase, move, refusal)
            return
        assert not move.refusals, move
        if move.result is not ANY and (
            self.exact or (self.in_callback and move.service != "get_object_instance_handle")
        ):
            assert result == move.result, move
        move.effect(result)

    def come_to_rest(self):
        """Ends every save and every wait, and delivers all."""
        for _ in range(12):
            for model, rti in self.ambassadors.items():
                while rti.evoke_callback():
                    pass
                if move := next_step(model):
                    self.make(model, move)
                elif model.phase == "running":
                    if model.state.regulation == "on":
                        rti.disable_time_regulation()
                        model.state.regulation = "off"
                    if model.state.constraint == "on":
                        rti.disable_time_constrained()
                        model.state.constraint = "off"

    def check_at_rest(self):
        for model, rti in self.ambassadors.items():
            state = model.state
            assert (model.phase, state.requested, state.changing) == ("running", None, False)
            for sender, handle in self.handles.items():
                if sender is not model:
                    assert sorted(state.received.get(handle, [])) == list(range(sender.state.sent))
            for handle, known in state.objects.items():
                owned = {each for each in self.attributes if rti.is_attribute_owned_by_federate(handle, each)}
                assert owned == known.owned


def play(seed, exact, monkeypatch):
    with ExitStack() as stack:
        world = World(seed, exact, stack)
        if not exact:
            encode = delivery_report.DeliveryReport.encode

            def as_callback_responses_tell_it(report):
                answered = report.delivered - world.in_callback
                return encode(delivery_report.DeliveryReport(answered, answered + 1))

            stack.enter_context(monkeypatch.context()).setattr(
                delivery_report.DeliveryReport, "encode", as_callback_responses_tell_it
            )
        world.run(700)
        world.come_to_rest()
        world.check_at_rest()


@pytest.mark.parametrize("exact", [True, False], ids=["counted", "answered"])
@pytest.mark.parametrize("seed", [0, 6, 9, 10, 22, 32, 43, 53])
def test_every_answer_fits_what_the_federate_was_told(seed, exact, monkeypatch):
    play(seed, exact, monkeypatch)


@pytest.mark.slow
@pytest.mark.parametrize("exact", [True, False], ids=["counted", "answered"])
def test_many_more_runs(exact, monkeypatch):
    for seed in range(200):
        play(seed, exact, monkeypatch)
