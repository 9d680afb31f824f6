import json
from pathlib import Path

import pytest

pyjevsim = pytest.importorskip("pyjevsim")

from rti import launch  # noqa: E402
from rti.modeling.devs import Coupled, Receives, Sends, Simulator, split  # noqa: E402
from rti.modeling.devs.pyjevsim import wrap  # noqa: E402
from tests.modeling.devs.federations import modelled, run_parts, together  # noqa: E402
from tests.modeling.devs.models import Log, Script  # noqa: E402


class Ticker(pyjevsim.BehaviorModel):
    def __init__(self, name="ticker"):
        super().__init__(name)
        self.insert_state("on", 1)
        self.init_state("on")
        self.insert_output_port("out")
        self.count = 0

    def output(self, deliverer):
        message = pyjevsim.SysMessage(self.get_name(), "out")
        message.extend(["tick", self.count])
        deliverer.insert_message(message)

    def int_trans(self):
        self.count += 1

    def ext_trans(self, port, message):
        pass


class Batcher(pyjevsim.BehaviorModel):
    """Sends what it has got 3 after the first of it came."""

    def __init__(self, name="batcher"):
        super().__init__(name)
        self.insert_state("empty", pyjevsim.Infinite)
        self.insert_state("filling", 3)
        self.init_state("empty")
        self.insert_input_port("in")
        self.insert_output_port("out")
        self.batch, self.history = [], []

    def ext_trans(self, port, message):
        if self.batch:
            self.cancel_rescheduling()
        self.batch.append(message)
        self.latest = message
        self.history.append((self.global_time, message.get_src(), message.retrieve()))
        self.init_state("filling")

    def output(self, deliverer):
        message = pyjevsim.SysMessage(self.get_name(), "out")
        message.insert("+".join(str(item) for each in self.batch for item in each.retrieve()))
        deliverer.insert_message(message)

    def int_trans(self):
        self.history.append((len(self.batch), self.latest.retrieve()))
        self.batch = []
        self.init_state("empty")


class Reporter(Log):
    def results(self):
        return self.lines


def structure():
    top, ticker, batcher = pyjevsim.StructuralModel("top"), Ticker(), Batcher()
    top.insert_output_port("out")
    top.register_entity(ticker)
    top.register_entity(batcher)
    top.coupling_relation(ticker, "out", batcher, "in")
    top.coupling_relation(batcher, "out", top, "out")
    return top, batcher


def history_under_pyjevsim(until):
    executor = pyjevsim.SysExecutor(1, ex_mode=pyjevsim.ExecutionType.V_TIME)
    ticker, batcher = Ticker(), Batcher()
    executor.register_entity(ticker)
    executor.register_entity(batcher)
    executor.coupling_relation(ticker, "out", batcher, "in")
    executor.step(until)
    assert len(batcher.history) > until
    return batcher.history


def test_a_pyjevsim_model_joins_a_federation(memory):
    log, source = Log(), Script("source", (1, "a"), (2, "b"), (5, "c"))
    api = Coupled("api", [source, log], input_ports=["in"], output_ports=["out"])
    api.connect("source.out", "out")
    api.connect("in", "log.in")
    bindings = [(Receives("in", "Alarm", "Name"), Sends("out", "Alarm", "Name")) for _ in range(2)]
    together(
        modelled(memory, api, *bindings[0], lookahead=0),
        modelled(memory, wrap(Batcher()), *bindings[1], lookahead=0),
    )
    assert log.lines == [(4, ["a+b"]), (8, ["c"])]


def test_split_across_federates_it_does_what_it_does_under_pyjevsim(memory):
    top, batcher = structure()
    parts = split(wrap(top), {"a": ["ticker"], "b": ["batcher"]})
    run_parts(parts, memory, lambda federate, runner: runner.run(12))
    assert batcher.history == history_under_pyjevsim(12)


def test_a_federation_file_runs_them_as_processes(transports):
    ticker, batcher, log = (
        {"type": f"tests.modeling.devs.test_pyjevsim:{it}"} for it in ("Ticker", "Batcher", "Reporter")
    )
    federation = launch.Federation(
        name="Pyjevsim",
        folder=Path(__file__).parents[3],
        until=7,
        federates={
            "a": {"components": {"ticker": ticker, "log": log}},
            "b": {"components": {"batcher": batcher}},
        },
        connections=[{"from": "ticker.out", "to": "batcher.in"}, {"from": "batcher.out", "to": "log.in"}],
    )
    results = launch.run(federation, address=transports["grpc"], rehearse=False).results
    assert results["a"]["log"] == [[4, ["tick+0+tick+1+tick+2"]], [7, ["tick+3+tick+4+tick+5"]]]


def test_it_is_saved_and_restored():
    first = Simulator(wrap(structure()[0]))
    first.run(5)
    top, batcher = structure()
    second = Simulator(wrap(top))
    second.restore_state(json.loads(json.dumps(first.save_state())))
    outputs = [(output.time, output.value) for output in second.run(12) if output.port == "out"]
    assert outputs == [(7, "tick+3+tick+4+tick+5"), (10, "tick+6+tick+7+tick+8")]
    assert batcher.history == history_under_pyjevsim(12)
