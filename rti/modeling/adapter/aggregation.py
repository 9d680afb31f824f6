"""Splits discrete-time models into envelopes, and works out what crosses between them and how far ahead."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from rti.modeling.adapter.envelope import Envelope
from rti.modeling.adapter.link_ends import Inlet, Outlet
from rti.modeling.adapter.links import Input, Link, State
from rti.modeling.adapter.object_model import object_model
from rti.modeling.devs import Coupled, ModelError
from rti.modeling.dtss import Model, PigeonHole
from rti.modeling.dtss.issues import RoutedTitle, require_frames
from rti.modeling.dtss.matching import (
    latency,
    matches,
    report_unmatched_wishes,
    require_unique_names,
    titles_of,
)
from rti.modeling.dtss.simulation import GroupSimulation
from rti.modeling.values import require_own_generators
from rti.omt import Source, suggest


class _Crossing(NamedTuple):
    """A title, and a wish for it in another group. An `Input` has no source group."""

    source: str | None
    target: str
    title: RoutedTitle[Any]
    reader: str | None
    hole: PigeonHole[Any]


class Declaration(NamedTuple):
    """What an aggregation was made from, for `rti place`."""

    groups: Mapping[str, list[Model]]
    links: Mapping[str, Link]
    seed: int
    frame_seconds: float
    end: float
    longest_window: int


class Aggregation:
    """Named groups of models, and a link for each category that crosses between them.

    Every process of a federation describes the whole aggregation, and makes only its own envelope.
    The run ends after `frames` frames, if that is given.
    """

    def __init__(
        self,
        groups: Mapping[str, Iterable[Model]],
        links: Iterable[Link] = (),
        *,
        seed: int = 0,
        frame_seconds: float = 0.01,
        frames: int | None = None,
        longest_window: int = 100,
    ) -> None:
        self._groups = {name: list(models) for name, models in groups.items()}
        self._seed, self._frame_seconds = seed, frame_seconds
        self._end = math.inf if frames is None else require_frames("the length of the run", frames, 0)
        models = [model for group in self._groups.values() for model in group]
        require_unique_names(models)
        self._periods = {title: model.period for model in models for title in titles_of([model])}
        self._links = self._index(links, titles_of(models))
        homes = self._find_homes()
        report_unmatched_wishes(homes, models)
        require_own_generators((name, it.name, it) for name, group in self._groups.items() for it in group)
        self._crossings = self._find_crossings(homes)

        latencies = [latency(crossing.title, crossing.hole) for crossing in self._crossings]
        for title in self._periods:
            if title.category in self._links and self._links[title.category].port is not None:
                latencies.append(1 + title.delay)
        self.window = min([require_frames("the longest window", longest_window, 1), *latencies])
        """The frames that envelopes run at a time, and their lookahead: the least latency of a crossing."""
        self.declaration = Declaration(
            self._groups, self._links, seed, frame_seconds, self._end, longest_window
        )

    @staticmethod
    def _index(links: Iterable[Link], titles: list[RoutedTitle[Any]]) -> dict[str, Link]:
        index: dict[str, Link] = {}
        for link in links:
            own = [title for title in titles if title.category == link.category]
            if index.setdefault(link.category, link) is not link:
                raise ModelError(f"there are two links for {link.category}")
            if isinstance(link, Input) and any(title.name == link.category for title in own):
                raise ModelError(f"{link.category} is an Input, so no title of it may have that name too")
            if not isinstance(link, Input) and not own:
                hint = suggest(link.category, [title.category for title in titles])
                raise ModelError(f"there is a link for {link.category!r}, but no such title{hint}")
            if isinstance(link, State) and link.rows is not None and (len(own) > 1 or own[0].differentiated):
                raise ModelError(f"{link.category} is a table, so it must have one title, not differentiated")
        return index

    def _find_homes(self) -> dict[RoutedTitle[Any], str | None]:
        homes: dict[RoutedTitle[Any], str | None] = {
            title: name for name, models in self._groups.items() for title in titles_of(models)
        }
        for category in self._links:
            if isinstance(self._links[category], Input):
                homes[RoutedTitle(category, category, delay=0, differentiated=False, model="outside")] = None
        return homes

    def _find_crossings(self, homes: dict[RoutedTitle[Any], str | None]) -> list[_Crossing]:
        crossings = []
        for target, models in self._groups.items():
            for title, model, hole in matches(homes, models):
                title.add_reader(model.name)
                if homes[title] == target:
                    continue
                link = self._links.get(title.category)
                if link is None or (isinstance(link, Input) and homes[title] is not None):
                    raise ModelError(
                        f"{title.category} crosses from {homes[title]!r} to {target!r}, "
                        "so it needs a link: a State or an Event"
                    )
                reader = model.name if title.differentiated else None
                crossings.append(_Crossing(homes[title], target, title, reader, hole))
        return crossings

    def envelope(self, group: str) -> Envelope:
        """The DEVS model for one group. It takes the group's models for itself, so ask once."""
        if group not in self._groups:
            raise ModelError(f"there is no group {group!r}{suggest(group, self._groups)}")
        inlets, models = self._inlets(group), self._groups[group]
        outside = dict.fromkeys(inlet.title for inlet in inlets)
        simulation = GroupSimulation(models, outside, self._seed, self._frame_seconds)
        return Envelope(group, simulation, inlets, self._outlets(group), self.window, self._end)

    def _inlets(self, group: str) -> list[Inlet]:
        holes = defaultdict(list)
        for crossing in self._crossings:
            if crossing.target == group:
                holes[crossing.title, crossing.reader].append(crossing.hole)
        proxies = {
            title: RoutedTitle[Any](
                title.category,
                title.name,
                delay=title.delay,
                differentiated=title.differentiated,
                model=title.model,
            )
            for title, _ in holes
        }
        inlets = []
        for (title, reader), wishes in holes.items():
            # A signal need not be rebuilt for frames that every wish would pass over.
            period = self._periods.get(title, 1)
            sampled = math.gcd(*(1 if hole.history else hole.period for hole in wishes))
            period = sampled if sampled % period == 0 else period
            link = self._links[title.category]
            inlets.append(Inlet(proxies[title], link, reader, period, self._frame_seconds))
        return inlets

    def _outlets(self, group: str) -> list[Outlet]:
        readers: defaultdict[RoutedTitle[Any], set[str | None]] = defaultdict(set)
        for crossing in self._crossings:
            if crossing.source == group:
                readers[crossing.title].add(crossing.reader)
        outlets = []
        for title in titles_of(self._groups[group]):
            link = self._links.get(title.category)
            if link is not None and (link.watched or link.port is not None):
                readers[title].update(title.addressees)
            if link is not None and readers[title]:
                outlets.append(Outlet(title, link, readers[title], self._periods[title], self._frame_seconds))
        return outlets

    def fom(self, name: str = "aggregation") -> Source:
        """A FOM module with a class for each link, from the annotations of their records."""
        return object_model(name, self._links.values())

    def coupled(self, name: str = "aggregation") -> Coupled:
        """All the envelopes, connected, to run in one process. Add pure DEVS models to it as you like."""
        coupled = Coupled(name, map(self.envelope, self._groups))
        ways = {(it.source, it.target, it.title.category) for it in self._crossings if it.source is not None}
        for source, target, category in sorted(ways):
            coupled.connect(f"{source}.{category}", f"{target}.{category}")
        return coupled
