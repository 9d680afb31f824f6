"""The codecs, compiled and interpreted, and in place inside larger buffers."""

import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from rti import binaries
from rti.wire.exceptions import CouldNotDecode, CouldNotEncode
from rti.wire.writer import Writer
from tests.fuzzing import generators, mutated
from tests.omt.random_types import outcomes, random_model, with_odd_value
from tests.omt.samples import sample
from tests.omt.test_codecs import MODEL, VECTORS


@pytest.mark.skipif(not binaries.COMPILED, reason="there is no compiled version to compare")
def test_fuzzed_values_and_bytes_give_the_same_bytes_values_and_messages_both_ways():
    with subprocess.Popen(
        [sys.executable, "-m", "tests.omt.random_types"],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"RTI_INTERPRETED": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as interpreted:
        for chance in generators(6):
            seed = chance.getrandbits(32)
            print(seed, file=interpreted.stdin, flush=True)
            for ours, theirs in zip(outcomes(seed), json.loads(interpreted.stdout.readline()), strict=True):
                assert ours == theirs, seed


def outcome(action, *arguments):
    try:
        return repr(action(*arguments))
    except (CouldNotDecode, CouldNotEncode) as error:
        return str(error)


def test_fuzzed_values_and_bytes_are_treated_the_same_inside_a_larger_buffer():
    out = Writer()
    for chance in generators(6):
        model, names = random_model(chance)
        cases = [(model.codec(name), sample(model.data_types, name, chance)) for name in names]
        cases += [(MODEL.codec(name), value) for name, value, _ in VECTORS]
        for codec, value in cases * 3:
            before, after = chance.randbytes(chance.randrange(9)), chance.randbytes(chance.choice([0, 16]))
            for given in (value, with_odd_value(value, chance)):
                out.raw(before)
                refusal = outcome(codec.encode_into, out, given)
                written = out.take()
                if refusal == "None":
                    assert written == before + codec.encode(given)
                else:
                    assert (written, refusal) == (before, outcome(codec.encode, given))
            whole = codec.encode(value)
            for data in (whole, whole[:-1], mutated(chance, whole)):
                inside = outcome(
                    codec.decode_from, before + data + after, len(before), len(before) + len(data)
                )
                assert inside == outcome(codec.decode, data)


@pytest.mark.parametrize("name", ["Ragged", "Choice", "Words", "HLAopaqueData", "Undefined"])
@pytest.mark.parametrize(("start", "end"), [(-1, 4), (4, 9), (3, 2), (2**63 - 1, 4)])
def test_a_range_outside_the_data_is_refused(name, start, end):
    with pytest.raises(IndexError):
        MODEL.codec(name).decode_from(bytes(8), start, end)


def test_endless_nesting_is_refused_even_on_a_small_stack():
    codec, tree, seen = MODEL.codec("Tree"), {"Leaf": 1, "Branches": []}, []
    tree["Branches"].append(tree)

    def try_both():
        seen.append(outcome(codec.encode, tree))
        seen.append(outcome(codec.decode, bytes.fromhex("01000000 00000001") * 100_000))

    before = threading.stack_size(1 << 20)
    try:
        (thread := threading.Thread(target=try_both)).start()
        thread.join()
    finally:
        threading.stack_size(before)
    assert seen == ["Tree: the value is nested too deeply"] * 2


def test_a_value_nested_200_deep_is_taken():
    data = bytes.fromhex("01000000 00000001") * 199 + bytes.fromhex("01000000 00000000")
    assert MODEL.codec("Tree").encode(MODEL.codec("Tree").decode(data)) == data
