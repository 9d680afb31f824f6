"""Small models for the tests, and a maker of random ones."""

import math
import random
import zlib

from rti.modeling.devs import At, Atomic, Coupled
from rti.modeling.devs.models import flatten


class Script(Atomic):
    """Sends each (time, value) on `out`."""

    output_ports = ("out",)

    def __init__(self, name, *lines):
        super().__init__(name)
        self.lines = list(lines)

    def next_event_time(self):
        return self.lines[0][0] if self.lines else math.inf

    def output(self):
        yield "out", self.lines[0][1]

    def internal_transition(self):
        del self.lines[0]


class Log(Atomic):
    input_ports = ("in",)

    def __init__(self, name="log"):
        super().__init__(name)
        self.lines = []

    def external_transition(self, elapsed, inputs):
        self.lines.append((self.now, inputs["in"]))


class Server(Atomic):
    """Works on one job at a time, and drops those that come meanwhile."""

    input_ports = ("in",)
    output_ports = ("out",)

    def __init__(self, name, duration):
        super().__init__(name)
        self.duration, self.left, self.job = duration, math.inf, None

    def time_advance(self):
        return self.left

    def output(self):
        yield "out", self.job

    def internal_transition(self):
        self.left, self.job = math.inf, None

    def external_transition(self, elapsed, inputs):
        if self.job is None:
            self.left, self.job = self.duration, inputs["in"][0]
        else:
            self.left -= elapsed


class Scrambler(Atomic):
    """All that it does depends on all that has happened to it, so any slip spreads through the trace."""

    input_ports = ("a", "b")
    output_ports = ("x", "y")

    def __init__(self, name, seed):
        super().__init__(name)
        self.memory, self.fuel = seed, 12

    def time_advance(self):
        return (0, 0, 0.5, 1, 1, 0.1, 2, math.inf)[self.memory % 8] if self.fuel else math.inf

    def output(self):
        dice = random.Random(self.memory)
        for _ in range(dice.randrange(4)):
            value = (self.name, dice.randrange(100))
            yield dice.choice("xy"), At(self.now + 1, value) if dice.random() < 0.2 else value

    def internal_transition(self):
        self.fuel -= 1
        self._remember("internal")

    def external_transition(self, elapsed, inputs):
        self._remember(float(elapsed), inputs)

    def confluent_transition(self, inputs):
        self.fuel -= 1
        self._remember("confluent", inputs)

    def _remember(self, *what):
        self.memory = zlib.crc32(repr(what).encode(), self.memory)


def random_model(seed, delays=(0, 0, 0, 0.5, 1)):
    """Nested three deep, with loops, self-couplings and repeated couplings."""
    dice = random.Random(seed)

    def build(name, depth):
        if depth == 2 or (depth and dice.random() < 0.6):
            return Scrambler(name, dice.getrandbits(32))
        parts = [build(f"m{number}", depth + 1) for number in range(dice.randint(2, 3))]
        model = Coupled(name, parts, input_ports=("a", "b"), output_ports=("x", "y"))

        def port(letters):
            return f"{dice.choice(parts).name}.{dice.choice(letters)}"

        for _ in range(2 * len(parts)):
            model.connect(port("xy"), port("ab"), delay=dice.choice(delays))
        if depth:
            for inward, outward in ("ax", "by"):
                model.connect(inward, port("ab"), delay=dice.choice(delays))
                model.connect(port("xy"), outward, delay=dice.choice(delays))
        return model

    return build("root", 0)


def random_placement(model, seed):
    dice = random.Random(seed)
    paths = list(flatten(model)[0])
    dice.shuffle(paths)
    names = dice.sample(["north", "south", "east", "west"], dice.randint(2, min(4, len(paths))))
    return {name: paths[number :: len(names)] for number, name in enumerate(names)}
