"""A result in words."""

from federates.gbads.models.services import Entry
from federates.gbads.records import OUTER_LAYER
from federates.gbads.results import Result, score
from federates.gbads.scenario import FRAME_SECONDS

_SENTENCES = {
    "Designate": "officer designates target {target} to unit {unit}",
    "Engage": "officer clears unit {unit} to engage target {target}",
    "Cease": "officer orders unit {unit} to cease",
    "Tracking": "unit {unit} tracks target {target}",
    "Lost": "unit {unit} loses target {target}",
    "OutOfReach": "target {target} leaves the reach of unit {unit}",
    "HandedOver": "unit {unit} hands target {target} over",
    "Burst": "unit {unit} fires at target {target}: {hits} of {rounds} hit, closest {closest:.1f} m",
    "Killed": "TARGET {target} KILLED by {killer}",
    "Arrived": "TARGET {target} REACHES THE ASSET",
    "LinkDown": "the radio link to unit {unit} fails",
    "LinkUp": "the radio link to unit {unit} is back",
    "Launched": "the outer layer launches at target {target}",
    "Intercepted": "the outer layer hits target {target}",
    "Missed": "the outer layer misses target {target}",
}
_SCORE = "{kills} of {targets} targets killed, {arrivals} reached the asset; {hits} of {rounds} rounds hit"


def _sentence(entry: Entry) -> str:
    killer = "the outer layer" if entry.unit == OUTER_LAYER else f"unit {entry.unit}"
    return _SENTENCES[entry.event].format(killer=killer, **entry._asdict())


def describe(result: Result) -> str:
    lines = [
        f"{entry.frame * FRAME_SECONDS:7.2f} s  {_sentence(entry)}"
        for entry in sorted(result.timeline or (), key=lambda entry: entry.frame)
    ]
    if result.timeline is not None:
        lines += ["", _SCORE.format(targets=result.targets, **score(result.timeline))]
    processes = "1 process" if result.processes == 1 else f"{result.processes} processes"
    lines.append(
        f"{result.sim_seconds:g} s simulated in {result.wall_seconds:.2f} s by {processes}; "
        f"{result.state_bytes:,} state bytes sent"
    )
    if result.timeline is not None:
        lines.append(f"digest {result.digest}")
    return "\n".join(lines)
