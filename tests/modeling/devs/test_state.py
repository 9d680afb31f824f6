import enum
import json
import random
from collections import Counter, OrderedDict, defaultdict, deque
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rti.modeling.devs import At
from rti.modeling.state import capture, rebuild


@dataclass
class Job:
    size: int


class Phase(enum.IntEnum):
    BUSY = 1


def stored(value):
    return rebuild(json.loads(json.dumps(capture(value))))


@settings(max_examples=30)
@given(
    st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.binary(),
        lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(st.integers(), inner),
        max_leaves=8,
    )
)
def test_containers_come_back_as_they_were(value):
    assert repr(stored(value)) == repr(value)


@pytest.mark.parametrize(
    "value",
    [
        {"same": 0},
        {(1, 2): {3}},
        frozenset([1]),
        deque([1, 2], maxlen=2),
        defaultdict(list, a=[1]),
        Counter("aab"),
        OrderedDict(b=1, a=2),
        [Fraction(1, 3), Decimal("0.10"), 1j, range(1, 9, 2), bytearray(b"x")],
        [Job(3), Phase.BUSY, At(1, Job(2))],
        [np.arange(6, dtype=np.int16).reshape(2, 3).T, np.float32(0.1), np.zeros(2, [("x", "f8", 2)])],
    ],
    ids=repr,
)
def test_other_types_come_back_as_they_were(value):
    assert repr(stored(value)) == repr(value)


def test_generators_go_on_with_the_same_numbers():
    streams = [random.Random(1), np.random.default_rng(1), np.random.Generator(np.random.MT19937(1))]
    for stream in streams:
        stream.random()
    assert [copy.random() for copy in stored(streams)] == [stream.random() for stream in streams]


def test_one_object_in_two_places_is_still_one():
    queue = [np.zeros(1), Job(1), Job(1)]
    copy = stored({"queue": queue, "current": queue[2]})
    assert copy["current"] is copy["queue"][2] is not copy["queue"][1]


def test_a_value_that_contains_itself_is_refused():
    value = []
    value.append(value)
    with pytest.raises(TypeError, match="contains itself"):
        capture(value)


@pytest.mark.parametrize(
    "data",
    [{"pickle": []}, {"same": 3}, {"dict": [1]}, {"record": ["os", "system"]}, {"array": ["O", [1], 0]}, {}],
)
def test_damaged_data_is_refused(data):
    with pytest.raises(ValueError, match="cannot be rebuilt"):
        rebuild(data)
