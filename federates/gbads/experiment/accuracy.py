"""What quantising costs in accuracy, and saves in bytes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from statistics import fmean
from typing import Any, NamedTuple

from federates.gbads import layout
from federates.gbads.experiment.probes import Delivery, Probes
from federates.gbads.experiment.trials import Runs, on_all_cores, run_on_threads
from federates.gbads.models.services import Entry
from federates.gbads.results import Result, logged, score
from federates.gbads.running import run
from federates.gbads.scenario import load_scenario
from federates.gbads.settings import Mode, Settings
from rti.modeling.devs import Simulator


@dataclass(frozen=True)
class Agreement:
    """How the modes compare on one scenario. Bytes and equal digests are of the first seed."""

    scenario: str
    seeds: int
    different_runs: int
    discrete_digest_equal: bool
    threads_digest_equal: bool
    """Whether hybrid as processes gives the digest that it gave on threads."""
    discrete_bytes: int
    hybrid_bytes: int
    kills: int
    arrivals: int
    rounds: int
    hits: int
    same_events: int
    """Seeds whose hybrid timeline differs from the single one in miss distances at most."""
    other_kills: dict[int, str]
    """For each seed with other kills, where the timelines part."""
    threshold: float
    worst_error: float
    events: int
    wrong_events: int
    tracks: int
    wrong_tracks: int


@dataclass(frozen=True)
class ThresholdPoint:
    threshold: float
    state_bytes: int
    mean_error: float
    worst_error: float
    mean_kills: float
    single_kills: float
    same_kills: float
    """The share of seeds in which the same units kill the same targets as in the single mode."""
    same_events: float
    """The share in which every order, hit and kill also comes in the same frame."""
    mean_arrivals: float
    single_arrivals: float
    hit_rate: float
    single_hit_rate: float


class Trial(NamedTuple):
    result: Result
    delivery: Delivery


def run_enveloped(settings: Settings) -> Trial:
    """Runs a mode's envelopes in this process, with no RTI."""
    battery, probes = settings.battery(), Probes(settings)
    groups = layout.group(battery, settings.mode, settings.workers)
    probes.add_to(groups)
    Simulator(layout.in_one_process(battery, groups, settings.mode)).run()
    return Trial(logged(battery, 0), probes.compare())


def run_federated(settings: Settings) -> Trial:
    """Runs the federates through an RTI, with a probe in each."""
    probes = Probes(settings)
    return Trial(run_on_threads(settings, probes.add_to), probes.compare())


def _single_and_hybrid(thresholds: Sequence[float | None], settings: Settings) -> tuple[Result, list[Trial]]:
    single = run(settings.changed(mode=Mode.SINGLE))
    return single, [run_federated(settings.changed(threshold=threshold)) for threshold in thresholds]


def _total(results: Sequence[Result], key: str) -> int:
    return sum(score(result.timeline or [])[key] for result in results)


def compare_modes(name: str, seeds: Sequence[int], runs: Runs) -> Agreement:
    settings = [Settings(scenario=load_scenario(name), seed=seed) for seed in seeds]
    singles, trials = zip(*on_all_cores(partial(_single_and_hybrid, [None]), settings), strict=True)
    hybrids, deliveries = zip(*(trial for [trial] in trials), strict=True)
    discrete, hybrid = runs(settings[0].changed(mode=Mode.DISCRETE)), runs(settings[0])
    partings = [where_they_part(single, hybrid) for single, hybrid in zip(singles, hybrids, strict=True)]
    return Agreement(
        scenario=name,
        seeds=len(seeds),
        different_runs=len({single.digest for single in singles}),
        discrete_digest_equal=discrete.digest == singles[0].digest,
        threads_digest_equal=hybrid.digest == hybrids[0].digest,
        discrete_bytes=discrete.state_bytes,
        hybrid_bytes=hybrid.state_bytes,
        kills=_total(singles, "kills"),
        arrivals=_total(singles, "arrivals"),
        rounds=_total(singles, "rounds"),
        hits=_total(singles, "hits"),
        same_events=partings.count(""),
        other_kills={
            seed: parting
            for seed, single, hybrid, parting in zip(seeds, singles, hybrids, partings, strict=True)
            if single.kills != hybrid.kills
        },
        threshold=settings[0].scenario.quantisers.threshold,
        worst_error=max(it.worst_error for it in deliveries),
        events=sum(it.events for it in deliveries),
        wrong_events=sum(it.wrong_events for it in deliveries),
        tracks=sum(it.tracks for it in deliveries),
        wrong_tracks=sum(it.wrong_tracks for it in deliveries),
    )


def where_they_part(single: Result, hybrid: Result) -> str:
    """The first entries that differ in more than their miss distance, if any."""

    def event(entry: Entry | None) -> Any:
        return entry and entry._replace(closest=0)

    for ours, theirs in zip_longest(single.timeline or (), hybrid.timeline or ()):
        if event(ours) != event(theirs):
            return f"single has {ours}, hybrid has {theirs}"
    return ""


def vary_threshold(base: Settings, thresholds: Sequence[float], seeds: Sequence[int]) -> list[ThresholdPoint]:
    """Every hybrid run goes through an RTI. Bytes are of the first seed, and the rest of all."""
    by_seed = on_all_cores(partial(_single_and_hybrid, thresholds), [base.changed(seed=it) for it in seeds])
    singles, trials = zip(*by_seed, strict=True)
    return [_point(it, singles, own) for it, own in zip(thresholds, zip(*trials, strict=True), strict=True)]


def _point(threshold: float, singles: Sequence[Result], trials: Sequence[Trial]) -> ThresholdPoint:
    hybrids = [trial.result for trial in trials]
    pairs = list(zip(singles, hybrids, strict=True))
    return ThresholdPoint(
        threshold=threshold,
        state_bytes=hybrids[0].state_bytes,
        mean_error=fmean(trial.delivery.mean_error for trial in trials),
        worst_error=max(trial.delivery.worst_error for trial in trials),
        mean_kills=_total(hybrids, "kills") / len(pairs),
        single_kills=_total(singles, "kills") / len(pairs),
        same_kills=fmean(single.kills == hybrid.kills for single, hybrid in pairs),
        same_events=fmean(not where_they_part(*pair) for pair in pairs),
        mean_arrivals=_total(hybrids, "arrivals") / len(pairs),
        single_arrivals=_total(singles, "arrivals") / len(pairs),
        hit_rate=_total(hybrids, "hits") / max(_total(hybrids, "rounds"), 1),
        single_hit_rate=_total(singles, "hits") / max(_total(singles, "rounds"), 1),
    )
