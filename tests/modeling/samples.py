"""Values of every type that people put in a message or a state, and a description that shows every type."""

import array
import datetime
import enum
import random
from collections import Counter, OrderedDict, defaultdict, deque
from dataclasses import InitVar, dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays


class Mode(enum.Enum):
    OFF = "on"
    ON = "off"


class Count(enum.IntEnum):
    ONE = 1


class Lamps(enum.Flag):
    RED = 1
    GREEN = 2


class Pair(NamedTuple):
    left: object
    right: object


class MarkedPair(Pair):
    """Unlike its base, it has a `__dict__`."""


@dataclass
class Job:
    size: object
    priority = 0


@dataclass(frozen=True, slots=True)
class Slotted:
    content: object


@dataclass
class Converting:
    """Its constructor changes its argument, so running it twice would show."""

    metres: float
    scale: InitVar[int]
    doubled: float = field(init=False)

    def __post_init__(self, scale):
        self.metres *= scale
        self.doubled, self._note = 2 * self.metres, "made"


def with_attribute(record, value):
    record.priority = value
    return record


def views(base):
    return {"part": base[1:], "whole": base, "backwards": base[::-1], "bytes": base.view(np.uint8)}


def read_only(values):
    values.flags.writeable = False
    return values


DTYPES = st.one_of(
    arrays.scalar_dtypes(),
    arrays.byte_string_dtypes(max_len=3),
    arrays.unicode_string_dtypes(max_len=3),
    st.just(np.dtype([("x", "f4", 2), ("n", "i2")], align=True)),
)
ARRAYS = arrays.arrays(DTYPES, arrays.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=3))
LEAVES = st.one_of(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    st.binary(max_size=3).map(lambda data: data + b"\0"),
    st.complex_numbers() | st.fractions() | st.decimals(allow_nan=False) | st.uuids(),
    st.dates() | st.times() | st.timedeltas() | st.datetimes(timezones=st.sampled_from([None, datetime.UTC])),
    st.sampled_from([*Mode, Count.ONE, Lamps(0), Lamps.RED, Lamps.RED | Lamps.GREEN]),
    st.sampled_from([2**53 + 1, -0.0, "a\0", np.bytes_(b"a\0"), np.str_(""), Path("a/b"), range(1, 9, 2)]),
    st.builds(Converting, st.floats(-9, 9), st.just(1000)),
    st.binary(max_size=3).map(bytearray) | st.builds(array.array, st.just("h"), st.just([1, 2])),
    st.sets(st.integers(0, 7)) | st.frozensets(st.integers(0, 7)) | st.text(max_size=3).map(Counter),
    ARRAYS | ARRAYS.map(np.transpose) | ARRAYS.filter(lambda it: it.size).map(lambda it: it.flat[0]),
)
VALUES = st.recursive(
    LEAVES,
    lambda inner: st.one_of(
        st.lists(inner, max_size=3)
        | st.tuples(inner, inner)
        | st.builds(deque, st.tuples(inner), st.just(2)),
        st.dictionaries(st.integers() | st.text(max_size=2), inner, max_size=2),
        st.builds(OrderedDict, b=inner, a=inner) | st.builds(defaultdict, st.just(list), a=inner),
        st.builds(Pair, inner, inner) | st.builds(Slotted, inner) | st.builds(SimpleNamespace, a=inner),
        st.builds(with_attribute, st.builds(Job, inner) | st.builds(MarkedPair, inner, inner), inner),
    ),
    max_leaves=5,
)


def described(value):
    """Equal only for values that are equal type for type. It shares no code with the product."""
    name = type(value).__qualname__
    if isinstance(value, np.ndarray | np.generic):
        content = bytes(value) if isinstance(value, bytes) else repr(value.tolist())
        return name, str(value.dtype.descr), value.shape, content
    if isinstance(value, enum.Enum):
        return name, value.value
    if isinstance(value, random.Random):
        return name, value.getstate()
    if isinstance(value, Slotted):
        return name, described(value.content)
    attributes = sorted((key, described(item)) for key, item in getattr(value, "__dict__", {}).items())
    if isinstance(value, dict):
        factory = getattr(value, "default_factory", None)
        return name, factory, [(described(key), described(item)) for key, item in value.items()]
    if isinstance(value, list | tuple | deque):
        return name, getattr(value, "maxlen", None), [described(item) for item in value], attributes
    if isinstance(value, set | frozenset):
        return name, sorted(value)
    return name, attributes or repr(value)
