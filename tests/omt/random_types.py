"""Random data types, values and damage. Run as a module, it prints the outcomes of each seed that it is sent."""

import collections
import decimal
import enum
import fractions
import json
import random
import sys

import numpy as np

from rti import omt
from rti.wire.exceptions import CouldNotDecode, CouldNotEncode
from tests.fuzzing import mutated
from tests.omt.building import array, enumeration, module, record, row, variant
from tests.omt.samples import sample

NUMBERS = [
    *(f"HLAinteger{bits}{order}" for bits in (16, 32, 64) for order in ("BE", "LE")),
    *(f"HLAunsignedInteger{bits}{order}" for bits in (16, 32, 64) for order in ("BE", "LE")),
    *(f"HLAfloat{bits}{order}" for bits in (32, 64) for order in ("BE", "BE", "BE", "LE")),
    *("HLAoctet", "Half", "Tiny"),
]  # fmt: skip
OTHERS = [
    "HLAboolean",
    "HLAASCIIchar",
    "HLAunicodeChar",
    "HLAASCIIstring",
    "HLAunicodeString",
    "HLAopaqueData",
]
SCALARS = [
    row("basicData", "Half", size="16", interpretation="Floating point", endian="Big"),
    row("basicData", "Tiny", size="8", interpretation="Signed integer", endian="Big"),
    enumeration("State", "HLAinteger32BE", Off=0, On=1, NoDamage=2),
    enumeration("Reversed", "HLAinteger16LE", On=0, Off=1),
    enumeration("Letter", A=1, B=2, C=3, D=4),
]
VARIANTS = ["HLAvariantRecord", "HLAvariantRecord", "HLAextendableVariantRecord", "RPRextendedVariantRecord"]

Plain = enum.Enum("Plain", "Off On Standby")
Whole = enum.IntEnum("Whole", "Off On Standby")
Upper = enum.Enum("Upper", "OFF ON NO_DAMAGE")
Worded = enum.StrEnum("Worded", {"FIRST": "Off", "On": "Off ", "B": "C"})
Bits = enum.IntFlag("Bits", {"A": 2, "On": 4})
Pair = collections.namedtuple("Pair", "F1 F0")
ODD_VALUES = [
    *(None, True, False, 0, 1, -1, 127, 128, -129, 256, 2**15, 2**31, 2**63 - 1, 2**63, -(2**63) - 1, 2**64, 10**400),
    *(1.0, 1.5, -0.0, 65520.0, 3.4028235e38, 3.5e38, 1e-60, float("inf"), float("nan"), 1j),
    *(decimal.Decimal("2.5"), decimal.Decimal("1e400"), decimal.Decimal("sNaN"), fractions.Fraction(1, 4)),
    *("", "A", "On", "1.5", "é", "中", "😀", "\ud83d", "\ud83d\ude00", "\ufeffa", "a\0", "\0a", "\0"),
    *(b"", b"\0", b"a\0", bytearray(b"ab"), memoryview(b"abcd")[::2]),
    *Plain, *Whole, *Upper, *Worded, Bits.On, Bits.On | Bits.A, Bits(0),
    *([], [1], [1, 2], [True, 2.5], (1, 2), [[1, 2], [3, 4]], range(2), {1, 2}, {}, {1: 2}, {"Kind": []}, Pair(1, 2)),
    *({"F1": 1, "F0": 2}, collections.OrderedDict(F0=1), collections.defaultdict(int, Stray=1)),
    *(np.True_, np.uint8(3), np.int64(-1), np.uint64(2**64 - 1), np.float16(2), np.float32(0.5), np.float64(1e300)),
    *(np.longdouble(2), np.finfo(np.longdouble).max, np.complex128(1 + 1j), np.clongdouble(1j), np.str_("1.5")),
    *(np.bytes_(b"7"), np.timedelta64(5, "ns"), np.datetime64(5, "ns"), np.ma.masked, np.ma.array(1, mask=True)),
    *(np.array(2), np.array(3, np.uint8), np.array([1.0]), np.array([1, 2]), np.array([1.5, 2]), np.eye(2)),
    *(np.array([1, 2], np.uint8), np.array([1, 2], ">u2"), np.array([1j, 2]), np.array([1, 2], "m8[ns]")),
    *(np.array(["1", "2"]), np.ma.array([1, 2], mask=[0, 1], dtype=np.uint8), np.ma.array([1.0, 2.0])),
    *(np.array([(1, 2)], [("F1", "i4"), ("F0", "f8")])[0], np.ma.array([(1, 2)], "i4,i4", mask=[(0, 1)])[0]),
]  # fmt: skip


def random_model(chance):
    """A model, and the names of its types. Each is made of those before it."""
    names, rows = [*NUMBERS, *OTHERS, "State", "Reversed", "Letter"], list(SCALARS)
    first = len(names)

    def pick():
        return chance.choice(names[first:] if names[first:] and chance.random() < 0.3 else names)

    for index in range(24):
        name = f"T{index}"
        match chance.randrange(6):
            case 0:
                rows.append(array(name, pick(), str(chance.randint(1, 3)), "HLAfixedArray"))
            case 1:
                rows.append(array(name, pick(), chance.choice(["Dynamic", "Dynamic", "[1..3]"])))
            case 2:
                choices = [(key, f"For{key}", pick()) for key in "AB"] + [("C", "", "NA")]
                rows.append(variant(name, "Letter", choices, chance.choice(VARIANTS)))
            case _:
                rows.append(record(name, **{f"F{n}": pick() for n in range(chance.choice([1, 2, 2, 3, 7]))}))
        names.append(name)
    # These end only where the data does, or at a zero, so no other type is made of them.
    rows.append(array("Rest", pick(), encoding="RPRlengthlessArray"))
    rows.append(array("Zeroed", "HLAASCIIchar", encoding="RPRnullTerminatedArray"))
    return omt.load(module(types=rows)), [*names, "Rest", "Zeroed"]


def with_odd_value(value, chance):
    """The value with one part replaced, or with the keys of one dict reordered, deleted or rebuilt."""
    if not value or not isinstance(value, dict | list) or chance.random() < 0.2:
        return chance.choice(ODD_VALUES)
    copy = value.copy()
    key = chance.choice(list(copy) if isinstance(copy, dict) else range(len(copy)))
    if isinstance(copy, dict) and chance.random() < 0.3:
        moved = copy.pop(key)
        return chance.choice(
            [copy, copy | {"".join(key): moved}, copy | {key[::-1]: moved}, copy | {0: moved}]
        )
    copy[key] = with_odd_value(copy[key], chance)
    return copy


def outcomes(seed):
    """What the codecs of one random model make of good and odd values, and of good and damaged bytes."""
    chance = random.Random(seed)
    model, names = random_model(chance)
    seen = []
    for name in names * 4:
        codec, value = model.codec(name), sample(model.data_types, name, chance)
        data = codec.encode(value)
        for action, given in [
            (codec.encode, value),
            (codec.encode, with_odd_value(value, chance)),
            (codec.decode, data),
            (codec.decode, mutated(chance, data)),
            (codec.decode, chance.randbytes(len(data))),
        ]:
            try:
                outcome = action(given)
            except (CouldNotEncode, CouldNotDecode) as error:
                outcome = error
            shown = type(given) if "memory at" in repr(given) else given
            seen.append(ascii((name, shown, outcome)).partition("<memory at")[0])
    return seen


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(outcomes(int(line))), flush=True)
