"""Divides a profile's models among federates.

Models that must share a federate are merged into clusters. METIS divides the graph of clusters. It knows neither
that an output reaches a federate once however many read it there, nor that some models must stay apart. So each of
its answers is mended, and then improved by moves and swaps against the true cost: first for balance, then for traffic.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, combinations, count, islice

from rti.launch.errors import LaunchError
from rti.launch.placement.profile import Profile

_TOLERANCE = 1.05
"""How much busier than need be a federate may be, for the sake of traffic or lookahead."""
_SEEDS = 3
_MOST_TO_SWAP = 120
"""With more clusters than this, single moves are fine enough, and trying every pair is slow."""
_RESOLUTION = 1_000_000


def propose(
    profile: Profile, federates: int, lookahead: float | None, taken: Iterable[str]
) -> dict[str, str]:
    """Each model's federate. No link shorter than `lookahead` crosses; by default, none shorter than now.

    Federates keep their names where they can. New ones get names that are not `taken`.
    """
    if federates > len(profile.homes):
        raise LaunchError(f"there are only {len(profile.homes)} models for {federates} federates")
    least = profile.cost(profile.homes).lookahead if lookahead is None else lookahead
    graph = _longest_lookahead(profile, federates) if least is None else _graph(profile, federates, least)
    starts = [*_metis(graph, federates), [-1] * len(graph.clusters)]
    names = list(dict.fromkeys(profile.homes.values()))
    present = [names.index(profile.homes[cluster[0]]) for cluster in graph.clusters]
    if len(names) <= federates:
        starts.append(present)
    divisions = [_Division(graph, federates, _mended(graph, federates, start)) for start in starts]
    for division in divisions:
        division.improve(limit=_TOLERANCE * sum(graph.loads) // federates)
    if not (divisions := [division for division in divisions if not division.faults]):
        first, second = profile.apart[0]
        raise LaunchError(
            f"found no way to keep the results with {federates} federates, as some models must stay apart, such "
            f"as {first!r} and {second!r}; ask for more federates"
        )
    limit = _TOLERANCE * min(max(division.loads) for division in divisions)
    fits = all(len({profile.homes[model] for model in cluster}) == 1 for cluster in graph.clusters)
    if len(names) == federates and fits:
        now = _Division(graph, federates, present)
        limit = min(limit, max(now.loads))
        divisions.insert(0, now)
    for division in divisions:
        division.improve(limit)
    best = min(divisions, key=lambda it: (it.score(), max(it.loads)))
    parts = {
        model: part for cluster, part in zip(graph.clusters, best.parts, strict=True) for model in cluster
    }
    return _named(profile, parts, set(taken))


class _Graph:
    """Clusters by number. No link with a delay below `lookahead` leaves one."""

    def __init__(self, profile: Profile, lookahead: float) -> None:
        short = [(source, target) for source, target, delay in profile.delays if delay < lookahead]
        self.clusters = _merged(profile.homes, [*profile.together, *short])
        number = {model: index for index, cluster in enumerate(self.clusters) for model in cluster}
        total = sum(profile.seconds.values()) or 1
        self.loads = [
            1 + round(_RESOLUTION * sum(profile.seconds[model] for model in cluster) / total)
            for cluster in self.clusters
        ]
        self.flows: Counter[tuple[int, frozenset[int]]] = Counter()
        for source, readers, size in profile.flows:
            if others := frozenset(number[reader] for reader in readers) - {number[source]}:
                self.flows[number[source], others] += size
        self.apart: list[set[int]] = [set() for _ in self.clusters]
        for first, second in profile.apart:
            self.apart[number[first]].add(number[second])
            self.apart[number[second]].add(number[first])

    def can_fill(self, federates: int) -> bool:
        return len(self.clusters) >= federates and not any(n in it for n, it in enumerate(self.apart))

    def least_load(self, federates: int) -> int:
        """Of the busiest federate, roughly."""
        loads = [0] * federates
        for load in sorted(self.loads, reverse=True):
            loads[loads.index(min(loads))] += load
        return max(loads)


def _merged(models: Iterable[str], pairs: Iterable[tuple[str, str]]) -> list[list[str]]:
    clusters = {model: [model] for model in models}
    for first, second in pairs:
        if clusters[first] is not clusters[second]:
            smaller, larger = sorted((clusters[first], clusters[second]), key=len)
            larger += smaller
            clusters.update(dict.fromkeys(smaller, larger))
    return list({id(cluster): cluster for cluster in clusters.values()}.values())


def _graph(profile: Profile, federates: int, least: float) -> _Graph:
    chosen = _Graph(profile, least)
    if not chosen.can_fill(federates):
        if len(chosen.clusters) >= federates:
            first, second = next(
                pair for pair in profile.apart if any({*pair} <= {*it} for it in chosen.clusters)
            )
            raise LaunchError(f"{first!r} and {second!r} must stay apart, or the results would change")
        advice = f"; a --lookahead below {least:g} may allow more" if least else ""
        raise LaunchError(f"the models can be divided among {len(chosen.clusters)} federates at most{advice}")
    return chosen


def _longest_lookahead(profile: Profile, federates: int) -> _Graph:
    """The graph with the longest lookahead that does not spoil the balance."""
    chosen = _graph(profile, federates, 0)
    limit = _TOLERANCE * chosen.least_load(federates)
    longer = sorted({delay for _, _, delay in profile.delays if delay > 0})
    for lookahead in longer[:: 1 + len(longer) // 20]:
        graph = _Graph(profile, lookahead)
        if not graph.can_fill(federates) or graph.least_load(federates) > limit:
            break
        chosen = graph
    return chosen


def _metis(graph: _Graph, federates: int) -> Iterator[list[int]]:
    import pymetis  # Late, as it is an extra.

    edges: list[Counter[int]] = [Counter() for _ in graph.clusters]
    total = graph.flows.total() or 1
    for (source, readers), size in graph.flows.items():
        for reader in readers:
            weight = 1 + _RESOLUTION * size // (total * len(readers))
            edges[source][reader] += weight
            edges[reader][source] += weight
    if federates == 1 or not any(edges):
        return
    adjacency = pymetis.CSRAdjacency([0, *accumulate(map(len, edges))], [it for own in edges for it in own])
    weights = [weight for own in edges for weight in own.values()]
    # METIS prints complaints of a vertex that outweighs a part.
    loads = [min(load, max(_RESOLUTION // federates, 1)) for load in graph.loads]
    for seed in range(_SEEDS):
        options = pymetis.Options(seed=seed)
        answer = pymetis.part_graph(
            federates, adjacency, vweights=loads, eweights=weights, recursive=False, options=options
        )
        yield list(answer.vertex_part)


def _mended(graph: _Graph, federates: int, wanted: Sequence[int]) -> list[int]:
    """A cluster that has no part (-1), or may not join the one wanted, goes to the lightest that it may join."""
    parts, loads = [-1] * len(wanted), [0] * federates
    for cluster in sorted(range(len(wanted)), key=lambda it: (-len(graph.apart[it]), -graph.loads[it])):
        barred = {-1, *(parts[other] for other in graph.apart[cluster])}
        if (part := wanted[cluster]) in barred:
            part = min((it in barred, load, it) for it, load in enumerate(loads))[2]
        parts[cluster] = part
        loads[part] += graph.loads[cluster]
    return parts


class _Division:
    """A part for each cluster, with costs that are kept up to date as clusters move."""

    def __init__(self, graph: _Graph, federates: int, parts: Sequence[int]) -> None:
        self.parts = [0] * len(parts)
        self.loads = [sum(graph.loads)] + [0] * (federates - 1)
        self.faults = federates - 1 + sum(map(len, graph.apart)) // 2
        """Empty parts, and pairs that share a part and may not."""
        self._graph, self._traffic, self._limit = graph, 0, math.inf
        self._flows: list[list[tuple[int, list[int]]]] = [[] for _ in parts]
        for (source, readers), size in graph.flows.items():
            ends_by_part = [1 + len(readers)] + [0] * (federates - 1)
            for cluster in (source, *readers):
                self._flows[cluster].append((size, ends_by_part))
        for cluster, part in enumerate(parts):
            self._move(cluster, part)

    def score(self) -> tuple[int, float, int]:
        overload = sum((load - self._limit) ** 2 for load in self.loads if load > self._limit)
        return self.faults, overload, self._traffic

    def improve(self, limit: float) -> None:
        self._limit = int(limit)
        clusters, parts = range(len(self.parts)), range(len(self.loads))
        pairs = list(combinations(clusters, 2)) if len(clusters) <= _MOST_TO_SWAP else []
        while sum(self._try((cluster, part)) for cluster in clusters for part in parts) or sum(
            self._try((first, self.parts[second]), (second, self.parts[first])) for first, second in pairs
        ):
            pass

    def _try(self, *moves: tuple[int, int]) -> bool:
        if self.parts[moves[0][0]] == moves[0][1]:
            return False
        before, back = self.score(), [(cluster, self.parts[cluster]) for cluster, _ in moves]
        for move in moves:
            self._move(*move)
        if self.score() < before:
            return True
        for move in back:
            self._move(*move)
        return False

    def _move(self, cluster: int, new: int) -> None:
        old, load = self.parts[cluster], self._graph.loads[cluster]
        if old == new:
            return
        self.faults += (self.loads[old] == load) - (self.loads[new] == 0)
        for other in self._graph.apart[cluster]:
            self.faults += (self.parts[other] == new) - (self.parts[other] == old)
        for size, ends in self._flows[cluster]:
            self._traffic += size * ((ends[new] == 0) - (ends[old] == 1))
            ends[old] -= 1
            ends[new] += 1
        self.parts[cluster] = new
        self.loads[old] -= load
        self.loads[new] += load


def _named(profile: Profile, parts: dict[str, int], taken: set[str]) -> dict[str, str]:
    names: dict[int, str] = {}
    for (part, home), _ in Counter(
        (parts[model], home) for model, home in profile.homes.items()
    ).most_common():
        if part not in names and home not in names.values():
            names[part] = home
    unnamed = sorted(set(parts.values()) - names.keys())
    fresh = (name for number in count(1) if (name := f"federate-{number}") not in taken)
    names.update(zip(unnamed, islice(fresh, len(unnamed)), strict=True))
    return {model: names[parts[model]] for model in profile.homes}
