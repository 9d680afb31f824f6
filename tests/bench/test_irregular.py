"""The irregular workload has the stated mix, and its check accepts exactly what was sent."""

import copy
from collections import Counter

import pytest

from rti.bench.irregular import MESSAGE, IrregularTraffic, draw
from rti.bench.table import Cell, compare_irregular
from rti.bench.workload import BenchError, Report, Row, step_rate

ROW = Row(3, 40)
DRAWS = draw(ROW)


def sent_to_the_last(step, phase=0):
    sends = [send for index in (0, 1) for send in IrregularTraffic(DRAWS, ROW, index).outgoing(step, phase)]
    return [values for _, values in sends]


def test_the_draws_have_the_stated_mix():
    traffic = IrregularTraffic(DRAWS, ROW, 1)
    sends = [send for step in range(200) for send in traffic.outgoing(step, 0)]
    names = Counter(name for number, values in sends if number != MESSAGE for name in values)

    assert names["Position"] / (200 * ROW.objects) == pytest.approx(0.6, abs=0.02)
    shares = [names[name] / names["Position"] for name in ("Velocity", "Fuel", "Callsign")]
    assert shares == pytest.approx([0.5, 0.2, 0.05], abs=0.02)
    assert sum(number == MESSAGE for number, _ in sends) / 200 == pytest.approx(0.3, abs=0.08)


def test_a_whole_step_passes_and_the_first_federate_names_the_phase():
    reader = IrregularTraffic(DRAWS, ROW, 2)

    assert reader.check(7, sent_to_the_last(7)) == 0
    assert reader.check(208, sent_to_the_last(8, phase=1)) == 1


def _nudge(received):
    received[3]["Position"]["Z"] += 0.125


@pytest.mark.parametrize(
    "spoil", [list.pop, list.clear, lambda got: got.append(got[0]), lambda got: got[2].popitem(), _nudge]
)
def test_a_lost_repeated_or_changed_value_is_refused(spoil):
    received = copy.deepcopy(sent_to_the_last(7))
    spoil(received)
    with pytest.raises(BenchError, match="wrong delivery at step 7"):
        IrregularTraffic(DRAWS, ROW, 2).check(7, received)


def test_each_federate_must_have_read_what_the_others_sent():
    assert step_rate(Row(2, 5), [Report(10, 31, 2.0, sent=28), Report(10, 28, 1.0, sent=31)]) == 5
    with pytest.raises(BenchError, match="federate 1 read 27"):
        step_rate(Row(2, 5), [Report(10, 31, 2.0, sent=28), Report(10, 27, 1.0, sent=31)])


def test_targets_are_ratios_to_openrti():
    rates = {"lockstep": 1800, "grpc": 500, "c++": 400, "openrti": 1000}
    targets = compare_irregular([Cell(Row(6, 5), name, [rate]) for name, rate in rates.items()])

    assert [(target.measured, target.met) for target in targets] == [(1.8, True), (0.5, False), (0.4, True)]
