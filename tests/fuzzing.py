"""What the seeded tests of parsers share. `make fuzz` runs the same tests for longer, under AddressSanitizer."""

import importlib.util
import itertools
import os
import random
import time
from pathlib import Path

import rti

EDGES = (0, 1, 2, 8, 10, 0x12, 0x7F, 0x80, 0x81, 0xFF)


def generators(count):
    """Seeded random generators: `count` of them, and more for as long as `make fuzz` asks."""
    seconds = float(os.environ.get("RTI_TEST_FUZZ_SECONDS", 0))
    first = int(os.environ.get("RTI_TEST_FUZZ_SEED", 0))
    deadline = time.monotonic() + seconds
    for seed in itertools.count(first):
        if seed >= first + count and time.monotonic() > deadline:
            return
        yield random.Random(seed)


def mutated(generator, data):
    """The bytes with up to three faults: changed, inserted, removed, repeated or cut off."""
    data = bytearray(data)
    for _ in range(generator.randint(1, 3)):
        at = generator.randrange(len(data) + 1)
        size = generator.choice((1, 1, 1, 2, 4, 10))
        match generator.randrange(7):
            case 0:
                data[at : at + size] = bytes([generator.choice(EDGES)]) * len(data[at : at + size])
            case 1:
                data[at : at + 1] = bytes(
                    (byte + generator.choice((1, 255))) % 256 for byte in data[at : at + 1]
                )
            case 2:
                data[at : at + 1] = generator.randbytes(1)
            case 3:
                data[at:at] = bytes([generator.choice(EDGES)]) * size
            case 4:
                del data[at : at + size]
            case 5:
                data[at:at] = data[at : at + generator.randrange(40)]
            case _:
                del data[at:]
    return bytes(data)


def interpreted(name):
    """A second copy of a module, from its `.py` file, whether or not the first is compiled."""
    path = Path(rti.__file__).parents[1].joinpath(*name.split(".")).with_suffix(".py")
    spec = importlib.util.spec_from_file_location(f"interpreted.{name}", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
