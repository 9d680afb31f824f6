"""Whole, split, quantised and restored runs see the same values, type for type, or a ModelError says why not."""

import json
import random
import uuid
from collections import namedtuple
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.typing import NDArray

import rti
from rti import omt
from rti.modeling.adapter import Aggregation, Event, State, bindings
from rti.modeling.devs import Atomic, Coupled, ModelError, Runner, Simulator, split
from rti.modeling.dtss import Model, Simulation
from rti.modeling.quantised_wires import WireEnd, WireStart
from rti.modeling.quantisers import DeadReckoning, FixedRate, Quantum
from rti.modeling.state import capture, rebuild
from tests.modeling.devs.federations import run_parts, together
from tests.modeling.samples import VALUES, Count, Job, Mode, described, read_only, views, with_attribute


def stored(value):
    return rebuild(json.loads(json.dumps(capture(value))))


def restored(simulator, model):
    fresh = Simulator(model)
    fresh.restore_state(json.loads(json.dumps(simulator.save_state(), sort_keys=True)))
    return fresh


class Sender(Atomic):
    output_ports = ("out",)

    def __init__(self, values):
        super().__init__("sender")
        self.values = list(values)

    def time_advance(self):
        return 1 if self.values else float("inf")

    def output(self):
        yield "out", self.values[0]

    def internal_transition(self):
        self.values.pop(0)


class Keeper(Atomic):
    input_ports = ("in",)

    def __init__(self, name="keeper"):
        super().__init__(name)
        self.seen = []

    def external_transition(self, elapsed, inputs):
        self.seen += inputs["in"]


def line(sender):
    model = Coupled("line", [sender, Keeper()])
    model.connect("sender.out", "keeper.in", delay=1.5)
    return model


def seen_by_each_run(make_sender, until):
    whole, apart, second = (line(make_sender()) for _ in range(3))
    Simulator(whole).run(until)
    parts = split(apart, {"a": ["sender"], "b": ["keeper"]})
    run_parts(parts, f"memory://{uuid.uuid4().hex}", lambda _, runner: runner.run(until))
    first = Simulator(line(make_sender()))
    first.run(until / 2)
    restored(first, second).run(until)
    return [described(model.components["keeper"].seen) for model in (whole, apart, second)]


@settings(max_examples=80)
@given(VALUES)
def test_any_value_is_stored_exactly(value):
    assert described(stored(value)) == described(value)


@settings(max_examples=6)
@given(st.lists(VALUES, min_size=6, max_size=6))
def test_whole_split_and_restored_devs_runs_see_the_same(values):
    assert seen_by_each_run(lambda: Sender(values), 8) == [described(values)] * 3


def test_a_value_arrives_as_it_left_though_its_sender_changes_it():
    class Reusing(Sender):
        def internal_transition(self):
            self.values[0].size["place"] += 1

    expected = described([Job({"place": np.array([place])}) for place in range(3)])
    assert seen_by_each_run(lambda: Reusing([Job({"place": np.array([0])})]), 5) == [expected] * 3


@pytest.mark.parametrize("order", "CF")
def test_views_of_an_array_still_share_its_memory(order):
    base = np.arange(12.0).reshape(3, 4).copy(order)
    original = {**views(base if order == "C" else base.T), "column": base[:, 1], "apart": base.copy()}
    copy = stored(original)
    for arrays in (original, copy):
        arrays["column"] += 100
    assert described(copy) == described(original)


def test_an_item_of_a_structured_array_is_still_a_view_of_it():
    table = np.zeros(2, [("x", "f8")])
    row, copy = stored([table[1], table])
    row["x"] = 5
    assert type(row) is np.void
    assert copy["x"].tolist() == [0, 5]


def test_an_array_keeps_its_order_and_stays_read_only():
    fortran, locked = stored([np.ones((2, 3), order="F"), read_only(np.ones(2))])
    assert (fortran.flags.f_contiguous, fortran.flags.writeable, locked.flags.writeable) == (
        True,
        True,
        False,
    )


def test_generators_spawn_and_share_their_bits_as_before():
    def draws(streams):
        first, twin, legacy = streams
        return first.spawn(1)[0].random(), first.random(), twin.random(), legacy.normal()

    first = np.random.default_rng(7)
    first.spawn(2)
    streams = [first, np.random.Generator(first.bit_generator), np.random.RandomState(1)]
    streams[2].normal()
    assert draws(stored(streams)) == draws(streams)


def test_a_number_of_any_size_is_stored():
    assert stored(-(7**9000)) == -(7**9000)


class Drawing(Atomic):
    __slots__ = ("drawn",)

    def __init__(self, name, generator):
        super().__init__(name)
        self.generator, self.drawn = generator, []

    def time_advance(self):
        return 1

    def internal_transition(self):
        self.drawn.append(self.generator.random())


def sharing():
    generator = random.Random(1)
    return Coupled("sharing", [Drawing("b", generator), Drawing("a", generator)])


def drawn(model):
    return [part.drawn for part in model.components.values()]


def test_what_two_models_share_is_still_shared_after_a_restore_and_slots_are_saved():
    Simulator(unbroken := sharing()).run(4)
    first = Simulator(sharing())
    first.run(2)
    restored(first, second := sharing()).run(4)
    assert drawn(second) == drawn(unbroken)


def test_a_state_saved_in_version_2_restores():
    Simulator(unbroken := sharing()).run(4)
    simulator = Simulator(second := sharing())
    simulator.restore_state(json.loads(Path(__file__).with_name("simulator-v2.json").read_text()))
    simulator.run(4)
    assert drawn(second) == drawn(unbroken)
    state = second.components["a"].state
    assert np.shares_memory(state["part"], state["whole"])


def test_a_shared_generator_cannot_be_split():
    with pytest.raises(ModelError, match=r"b\['generator'\] and a\['generator'\] are one random generator"):
        split(sharing(), {"x": ["a"], "y": ["b"]})


@dataclass
class Listing(list):
    name: str


Renamed = namedtuple("Original", "x")
BUFFER = bytearray(8)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (Listing("a"), "of type Listing"),
        (Renamed(1), "Original, a class that its module does not hold"),
        (np.array([None]), "an array of object"),
        (np.ma.array([1]), "of type MaskedArray"),
        (np.zeros(1, [("a", "i4"), ("b", "i4")])[["b", "a"]], "an array of"),
        (type("Metres", (float,), {})(1), "of type Metres"),
        ([np.frombuffer(BUFFER), BUFFER], "a view of a bytearray"),
        (with_attribute(Job(1), print), r"\['priority'\] is of type builtin"),
    ],
)
def test_what_cannot_be_kept_is_refused_with_the_model_and_the_field(value, cause):
    model = Atomic("odd")
    model.part = value
    with pytest.raises(ModelError, match=rf"odd\['part'\].*{cause}"):
        Simulator(model).save_state()


def test_a_value_in_flight_is_refused_with_its_sender():
    simulator = Simulator(line(Sender([{"key": object()}])))
    simulator.run(1)
    with pytest.raises(ModelError, match=r"from line.sender.out\['key'\] is of type object"):
        simulator.save_state()


class Source(Model):
    constants = ("values",)

    def __init__(self, values, period=1):
        super().__init__("source", period=period)
        self.out, self.values = self.title("Signal"), values

    def step(self, frame):
        if frame < len(self.values):
            self.out.publish(self.values[frame])


class Reader(Model):
    def __init__(self):
        super().__init__("reader")
        self.signal, self.seen = self.wish("Signal", history=True), []

    def step(self, frame):
        self.seen += [issue.value for issue in self.signal.take()]


def apart(values, link):
    groups = {"a": [Source(values)], "b": [reader := Reader()]}
    return Aggregation(groups, [link], frames=len(values) + 1), reader


def in_envelopes(values, link, saved_at=None):
    aggregation, reader = apart(values, link)
    simulator = Simulator(aggregation.coupled())
    if saved_at is not None:
        simulator.run(saved_at)
        aggregation, reader = apart(values, link)
        simulator = restored(simulator, aggregation.coupled())
    simulator.run()
    return reader.seen


def in_federates(values, link, edit=lambda fom: fom):
    aggregation, reader = apart(values, link)
    fom, address = omt.Source("a.xml", edit(aggregation.fom().content)), f"memory://{uuid.uuid4().hex}"

    def take_part(envelope):
        with rti.join("F", envelope.name, fom=fom, lookahead=1, integer_time=True, address=address) as fed:
            runner = Runner(fed, envelope, bindings(envelope))
            fed.synchronize("ready", federates=2)
            runner.run(envelope.end_time)

    together(*(lambda group=group: take_part(aggregation.envelope(group)) for group in "ab"))
    return reader.seen


@dataclass
class Carrying:
    position: float
    velocity: float
    load: object


QUANTISERS = [FixedRate(1), Quantum(1, fields=("position",)), DeadReckoning(0.1, smoothing=0.1)]


@settings(max_examples=20)
@given(st.lists(VALUES, min_size=3, max_size=3), st.sampled_from(QUANTISERS), st.booleans())
def test_a_quantiser_keeps_all_that_it_does_not_thin(loads, quantiser, as_dict):
    values = [with_attribute(Carrying(2, 0.0, load), loads[0]) for load in (*loads, loads[1])]
    values = [vars(value) for value in values] if as_dict else values
    link = State("Signal", type(values[0]), quantiser)
    assert described(in_envelopes(values, link, saved_at=2)) == described(values)


@settings(max_examples=8)
@given(st.lists(VALUES, min_size=3, max_size=3), st.sampled_from(QUANTISERS))
def test_so_does_a_quantised_connection(loads, quantiser):
    values = [Carrying(2, 0.0, load) for load in loads]
    model = Coupled(
        "m", [Sender(values), WireStart("a", quantiser, 1), WireEnd("b", quantiser, 1, 0), Keeper()]
    )
    for source, target in (("sender", "a"), ("a", "b"), ("b", "keeper")):
        model.connect(f"{source}.out", f"{target}.in")
    Simulator(model).run(4)
    assert described(model.components["keeper"].seen) == described(values)


class Vector(NamedTuple):
    x: float
    y: float


class Body(NamedTuple):
    position: object
    velocity: object


class Stock(NamedTuple):
    count: int


@pytest.mark.parametrize(
    ("quantiser", "published", "shown"),
    [
        (
            DeadReckoning(9),
            Body(Vector(1.0, 2.0), Vector(50.0, 0.0)),
            Body(Vector(1.5, 2.0), Vector(50.0, 0.0)),
        ),
        (DeadReckoning(9), Body([np.float32(1)], [50]), Body([np.float32(1.5)], [50])),
        (FixedRate(9), Body(np.ones(1, "f4"), [50]), Body(np.full(1, 1.5, "f4"), [50])),
        (FixedRate(9), Body(1, 100), Body(2, 100)),
        (FixedRate(9), Body("north", "fast"), Body("north", "fast")),
        (Quantum(5, fields=("count",)), Stock(2**60 + 1), Stock(2**60 - 1)),
        (Quantum(5), Body((7, 12.0), np.float32(6)), Body((7, 10.0), np.float32(5))),
    ],
)
def test_what_a_quantiser_does_change_keeps_its_type(quantiser, published, shown):
    link = State("Signal", type(published), quantiser)
    assert described(in_envelopes([published] * 2, link)[1]) == described(shown)


@dataclass
class Reading:
    level: float
    count: int
    mode: str
    trace: list[tuple[float, ...]]
    grid: NDArray[np.float64]


@dataclass
class Scaled:
    metres: float
    doubled: float = field(init=False)

    def __post_init__(self):
        self.metres *= 1000
        self.doubled = 2 * self.metres


class Table(NamedTuple):
    position: Annotated[NDArray[np.float32], 2]
    alive: NDArray[np.bool_]
    count: NDArray[np.uint8]


READINGS = [
    Reading(1.5, 1, "on", [], np.ones(2)),
    Reading(3, True, np.str_("on"), [(1, 2.5)], np.ones(2, np.int16)),
    Reading(np.float32(0.1), Count.ONE, "", ([0.5],), np.eye(2)),
    with_attribute(Reading(2**53 + 1, np.int8(1), "a\0", [], np.ones((2, 0))), Mode.ON),
]
TABLES = [
    Table(np.full((2, 2), n / 10, "f4"), np.array([True, False]), np.array([n, 1], "u1")) for n in (1, 2)
]


@pytest.mark.parametrize(
    ("values", "link"),
    [
        (READINGS, Event("Signal", Reading)),
        (READINGS, State("Signal", Reading)),
        (READINGS, State("Signal", Reading, FixedRate(1))),
        ([Scaled(1.0), Scaled(2)], Event("Signal", Scaled)),
        ([1, 1.5, True, np.float64(2)], State("Signal", float)),
        ([Vector(1.0, 2.0), Vector(0, 0)], State("Signal", Vector)),
        (TABLES, State("Signal", Table, rows=["a", "b"])),
        (TABLES, State("Signal", Table, FixedRate(1), rows=["a", "b"])),
    ],
)
def test_what_the_fom_cannot_say_still_crosses_between_federates(values, link):
    assert described(in_federates(values, link)) == described(in_envelopes(values, link)) == described(values)


def test_a_fom_with_narrower_numbers_loses_nothing_or_is_refused():
    def narrow(fom):
        return fom.replace(b"HLAfloat64BE", b"HLAfloat32BE")

    assert in_federates([0.1], State("Signal", float), narrow) == [0.1]
    with pytest.raises(ModelError, match=r"'source'.*does not hold the float64 values of position exactly"):
        table = TABLES[0]._replace(position=np.full((2, 2), 0.1))
        in_federates([table], State("Signal", Table, rows=["a", "b"]), narrow)


def test_a_value_that_the_fom_describes_needs_no_tag():
    aggregation, _ = apart([Vector(1.0, 2.0)], State("Signal", Vector))
    envelope = aggregation.envelope("a")
    with rti.join(
        "F", "a", fom=aggregation.fom(), lookahead=1, integer_time=True, address="memory://tag"
    ) as fed:
        Runner(fed, envelope, ends := bindings(envelope)).run(envelope.end_time)
    assert ends[0].sent_bytes == 4 * 8


def test_an_issue_is_read_as_it_was_published_though_its_model_changes_it():
    class Reusing(Source):
        def step(self, frame):
            self.values[0] += 1
            self.out.publish(self.values)

    Simulation([Reusing([0]), reader := Reader()]).run(3)
    assert reader.seen == [[1], [2]]


def test_a_table_published_twice_in_a_frame_is_read_twice():
    class Twice(Source):
        def step(self, frame):
            for table in TABLES:
                self.out.publish(table)

    groups = {"a": [Twice([])], "b": [reader := Reader()]}
    Simulator(Aggregation(groups, [State("Signal", Table, rows=["a", "b"])], frames=2).coupled()).run()
    assert described(reader.seen) == described(TABLES)


def test_going_back_to_a_save_removes_later_attributes():
    simulation = Simulation([source := Source([1])])
    saved = stored(simulation.save_state())
    source.later = True
    simulation.restore_state(saved)
    assert (hasattr(source, "later"), source.values) == (False, [1])


class Places(NamedTuple):
    position: NDArray[np.float64]


@pytest.mark.parametrize(
    ("run", "value", "link", "cause"),
    [
        (in_federates, Stock("many"), Event("Signal", Stock), "the field count does not fit the FOM"),
        (in_federates, 1.5, Event("Signal", Stock), "a float, has no field count"),
        (
            in_federates,
            with_attribute(Scaled(1.0), print),
            Event("Signal", Scaled),
            r"\['priority'\] is of type",
        ),
        (
            in_federates,
            Places(np.ones((1, 3))),
            State("Signal", Places, rows=["a"]),
            "position has shape.*Annotated",
        ),
        (in_envelopes, Places([1.0]), State("Signal", Places, rows=["a"]), "position is a list"),
        (
            in_envelopes,
            Stock(3),
            State("Signal", Stock, Quantum(2.5, fields=("count",))),
            "count is declared as whole",
        ),
        (
            in_envelopes,
            Body("north", 1),
            State("Signal", Body, DeadReckoning(1)),
            "needs numbers in 'position'",
        ),
        (
            in_envelopes,
            Body((1, 2), 1),
            State("Signal", Body, DeadReckoning(1)),
            "'velocity' to have the shape",
        ),
    ],
)
def test_what_cannot_cross_is_refused_with_the_model_and_the_field(run, value, link, cause):
    with pytest.raises(ModelError, match=f"'source'.*{cause}"):
        run([value], link)
