"""Whatever a user hands a codec arrives with its meaning, or is refused by name."""

import collections
import copy
import enum
import gc
import math
import pickle
import re
import subprocess
import sys
import weakref
from collections.abc import Mapping
from fractions import Fraction

import numpy as np
import pytest

from rti import omt
from rti.omt.generator import generate
from rti.wire.exceptions import CouldNotEncode
from tests.fuzzing import generators
from tests.omt.building import array, attribute, enumeration, module, object_class, record, variant
from tests.omt.random_types import (
    ODD_VALUES,
    SCALARS,
    Bits,
    Plain,
    Upper,
    Whole,
    Worded,
    random_model,
    with_odd_value,
)
from tests.omt.samples import sample
from tests.omt.test_codecs import MODEL as VECTOR_MODEL
from tests.omt.test_codecs import VECTORS

MODEL = omt.load(
    module(
        objects=[object_class("Car", attribute("Point", "Point"), attribute("Switched", "Switched"))],
        types=[
            *SCALARS,
            enumeration("Cased", Alpha=1, ALPHA=2),
            record("Point", X="HLAfloat32BE", Y="HLAfloat32BE"),
            record("Lamp", State="State", At="Point"),
            array("Doubles", "HLAfloat64BE"),
            array("Shorts", "HLAinteger16BE", "2", "HLAfixedArray"),
            array("Label", "HLAASCIIchar", "4", "HLAfixedArray"),
            array("Points", "Point"),
            variant("Switched", "State", [("Off", "Since", "HLAoctet"), ("On", "Power", "Point")]),
        ],
    )
)
POINT = {"X": 1.0, "Y": 2.0}


class Table:
    """Like a data frame, it iterates over the labels of its columns."""

    columns = (0, 1)

    def __iter__(self):
        return iter(self.columns)


@pytest.mark.parametrize(
    ("name", "value", "arrives"),
    [
        *(
            ("State", member, "Off")
            for member in (Plain.Off, Whole.Off, Upper.OFF, Worded.FIRST, False, np.False_)
        ),
        ("State", Upper.NO_DAMAGE, "NoDamage"),
        ("State", enum.Enum("Aliased", {"DARK": 7, "Off": 7}).DARK, "Off"),
        ("State", enum.IntEnum("Abridged", {"OFF": 0, "ON": 1, "INTACT": 2}).INTACT, "NoDamage"),
        ("State", enum.IntEnum("Later", {"OFF": 0, "STANDBY": 9}).STANDBY, 9),
        ("State", enum.IntEnum("Renamed", {"DARK": 0, "LIT": 1, "WHOLE": 2}).LIT, "On"),
        ("State", np.int8(1), "On"),
        ("Reversed", True, "On"),
        ("Cased", enum.Enum("Exact", "ALPHA").ALPHA, "ALPHA"),
        ("Lamp", {"State": Whole.Off, "At": POINT}, {"State": "Off", "At": POINT}),
        ("Switched", {"Kind": Whole.Off, "Since": 3}, {"Kind": "Off", "Since": 3}),
        ("HLAboolean", Whole.Off, False),
        ("HLAboolean", 1, True),
        ("HLAinteger16BE", Bits.On | Bits.A, 6),
        ("HLAinteger16BE", np.True_, 1),
        ("HLAfloat32BE", -math.inf, -math.inf),
        ("HLAfloat64BE", Fraction(1, 4), 0.25),
        ("HLAunicodeString", "\ufeffa\0\ud83d", "\ufeffa\0\ud83d"),
        ("HLAopaqueData", np.arange(4, dtype=np.uint8)[::2], b"\0\2"),
        ("Label", "AB\0\0", "AB"),
        ("Point", {"Y": 2, "X": 1}, POINT),
        ("Point", collections.namedtuple("Swapped", "Y X")(2, 1), POINT),
        ("Points", np.array([(2, 1)], [("Y", "i4"), ("X", "f8")]), [POINT]),
        ("Doubles", (half / 2 for half in range(2)), [0.0, 0.5]),
    ],
)
def test_a_value_arrives_with_its_meaning(name, value, arrives):
    codec = MODEL.codec(name)
    assert repr(codec.decode(codec.encode(value))) == repr(arrives)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("Letter", Whole.On, "Letter: no enumerator has the name of <Whole.On: 2>; it has A, B, C, D"),
        ("State", Bits.On | Bits.A, "State: no enumerator has the name of <Bits."),
        (
            "State",
            enum.Enum("Shifted", "Dark On").Dark,
            "State: no enumerator has the name of <Shifted.Dark: 1>",
        ),
        ("Letter", Worded.B, "Letter: <Worded.B: 'C'> could mean B or C"),
        ("Cased", enum.Enum("Lower", "alpha").alpha, "could mean ALPHA or Alpha"),
        ("Letter", True, "Letter: no one enumerator means True"),
        ("HLAboolean", enum.IntEnum("Colour", "Red").Red, "no enumerator has the name of <Colour.Red: 1>"),
        ("HLAboolean", 2, "expected True or False, not 2"),
        ("HLAinteger16BE", Plain.On, "expected an integer"),
        ("HLAinteger16BE", 1.5, "expected an integer"),
        ("HLAinteger64BE", np.uint64(2**63), "expected an integer"),
        ("HLAinteger64BE", np.ma.array(1, mask=True), "expected an integer"),
        ("Point", {"X": 1.0, "Y": np.float64(1e39)}, "Point.Y: expected a number that fits a 32-bit float"),
        ("Point", {"X": np.complex128(1 + 1j), "Y": 1.0}, "Point.X: expected a number"),
        ("Point", collections.defaultdict(float, X=1.0, y=2.0), "there is no field 'y'; did you mean 'Y'?"),
        ("HLAfloat64BE", np.timedelta64(5, "ns"), "expected a number"),
        ("Doubles", np.ma.array([1.0, 2.0], mask=[0, 1]), "Doubles[1]: expected a number"),
        ("Doubles", np.ones((2, 1)), "Doubles[0]: expected a number"),
        ("Doubles", np.array(["1.5"]), "Doubles[0]: expected a number"),
        ("Doubles", Table(), "Doubles: expected a list"),
        ("Shorts", np.array([1, 2**15]), "Shorts[1]: expected an integer from -32768 to 32767"),
        ("HLAopaqueData", np.uint8(5), "expected bytes"),
        ("HLAopaqueData", np.array([1, 2]), "expected bytes"),
        ("HLAunicodeString", "\ud83d\ude00", "two surrogates in a row would arrive as one character"),
        ("Label", "A\0", "a zero at the end of the text would be taken for filling"),
    ],
)
def test_a_value_that_would_change_its_meaning_is_refused(name, value, message):
    with pytest.raises(CouldNotEncode, match=re.escape(message)):
        MODEL.codec(name).encode(value)


def means(sent, arrived):
    """Judges by the two values alone, and knows nothing of the data type."""
    if np.ma.isMaskedArray(sent) and np.any(np.ma.flatten_mask(sent.mask)):
        return False
    if isinstance(arrived, dict):
        sent = {name: sent[name] for name in sent.dtype.names} if hasattr(sent, "dtype") else sent
        sent = sent._asdict() if hasattr(sent, "_asdict") else sent
        sent = dict(zip(arrived, sent, strict=True)) if isinstance(sent, tuple) else sent
        return sent.keys() == arrived.keys() and all(means(sent[name], arrived[name]) for name in arrived)
    if isinstance(arrived, list | bytes):
        is_list = not isinstance(sent, str | set | Mapping)
        return is_list and len(sent) == len(arrived) and all(map(means, sent, arrived))
    if isinstance(sent, enum.Enum) and isinstance(arrived, str | bool):
        word = {True: "on", False: "off"}.get(arrived) or arrived.lower()
        return word in (sent.name.replace("_", "").lower(), str(sent.value).lower())
    if isinstance(sent, str):
        return isinstance(arrived, str) and arrived in (sent, sent.rstrip("\0"))
    if isinstance(arrived, str):
        if isinstance(sent, bool | np.bool_):
            return arrived == ("On" if sent else "Off")
        codes = {"Off": (0, 1), "On": (0, 1), "NoDamage": (2,), "A": (1,), "B": (2,), "C": (3,), "D": (4,)}
        return np.ndim(sent) == 0 and sent in codes[arrived]
    if np.ndim(sent) or isinstance(sent, bytes | np.timedelta64 | np.datetime64) or np.iscomplex(sent):
        return False
    if isinstance(arrived, float) and math.isfinite(arrived):
        # A float is rounded to its field, of which the narrowest has 16 bits.
        return math.isclose(float(sent), arrived, rel_tol=2**-10, abs_tol=2**-24)
    return bool(sent == arrived or (sent != sent and arrived != arrived))


@pytest.mark.filterwarnings("error")
def test_fuzzed_values_arrive_with_their_meaning_or_are_refused_by_name():
    counts = collections.Counter()
    for chance in generators(6):
        model, names = random_model(chance)
        # The first model gets every odd value as each of its types.
        cases = [] if counts else [(name, value) for name in names for value in ODD_VALUES]
        cases += [
            (name, with_odd_value(sample(model.data_types, name, chance), chance)) for name in names * 20
        ]
        for name, value in cases:
            codec = model.codec(name)
            try:
                data = codec.encode(value)
            except CouldNotEncode as error:
                assert str(error).startswith(name)
                counts["refused"] += 1
            else:
                assert means(value, codec.decode(data)), (name, value, codec.decode(data))
                counts["arrived"] += 1
    assert min(counts["refused"], counts["arrived"]) > 1000


def test_decoded_values_are_copied_and_pickled_into_a_process_without_the_package():
    values = [VECTOR_MODEL.codec(name).decode(bytes.fromhex(octets)) for name, _, octets in VECTORS]
    assert repr(copy.deepcopy(values)) == repr(values)
    program = "import pickle, sys; sys.modules['rti'] = None; print(ascii(pickle.load(sys.stdin.buffer)))"
    result = subprocess.run(
        [sys.executable, "-c", program], input=pickle.dumps(values), stdout=subprocess.PIPE
    )
    assert result.stdout.decode().strip() == ascii([value for _, value, _ in VECTORS])


def test_a_generated_class_and_raw_bytes_are_pickled(tmp_path, monkeypatch):
    (tmp_path / "generated_cars.py").write_text(generate(MODEL, [MODEL.object_class("Car")]))
    monkeypatch.syspath_prepend(tmp_path)
    car = __import__("generated_cars").Car.of({"Point": MODEL.codec("Point").decode(bytes(8))})
    assert pickle.loads(pickle.dumps(car)) == copy.deepcopy(car) == car
    assert type(pickle.loads(pickle.dumps(omt.Raw(b"a")))) is omt.Raw


def test_a_decoded_record_is_an_ordinary_dict_of_its_own():
    codec = MODEL.codec("Lamp")
    first, second = codec.decode(bytes(12)), codec.decode(bytes(12))
    del first["State"]
    first["At"] |= {f"Extra{n}": n for n in range(20)}
    assert second == codec.decode(bytes(12)) == {"State": "Off", "At": {"X": 0.0, "Y": 0.0}}
    # A cycle through it is collected.
    second["At"]["Owner"] = owner = Table()
    owner.record = second
    gone = weakref.ref(owner)
    del owner, second
    gc.collect()
    assert gone() is None
