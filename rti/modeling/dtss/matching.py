"""Matches titles with wishes, and reports the mistakes in their names."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from rti.modeling.dtss.issues import PigeonHole, RoutedTitle, Title, Wish
from rti.modeling.dtss.model import Model, wiring_of
from rti.modeling.errors import ModelError

_LIKENESS_OF_A_TYPO = 0.8


def titles_of(models: Iterable[Model]) -> list[RoutedTitle[Any]]:
    return [title for model in models for title in wiring_of(model).titles]


def matches(
    titles: Iterable[RoutedTitle[Any]], models: Iterable[Model]
) -> Iterator[tuple[RoutedTitle[Any], Model, Wish[Any]]]:
    """Every match of one of these titles with a wish of one of these models."""
    by_category = defaultdict(list)
    for title in titles:
        by_category[title.category].append(title)
    for model in models:
        for wish in wiring_of(model).wishes:
            for title in by_category[wish.category]:
                if wish.matches(title):
                    yield title, model, wish


def latency(title: Title[Any], hole: PigeonHole[Any]) -> int:
    """The fewest frames that an issue takes on this link."""
    return 1 + title.delay + hole.delay


def require_unique_names(models: list[Model]) -> None:
    names = [f"titles of {title.category} are named {title.name!r}" for title in titles_of(models)]
    seen = set()
    for name in [*(f"models are named {model.name!r}" for model in models), *names]:
        if name in seen:
            raise ModelError(f"two {name}")
        seen.add(name)


def report_unmatched_wishes(titles: Iterable[RoutedTitle[Any]], models: Iterable[Model]) -> None:
    """Raises ModelError for what looks like a misspelling, and warns of any other wish without a title."""
    names = defaultdict(list)
    for title in titles:
        names[title.category].append(title.name)
    for model in models:
        for wish in wiring_of(model).wishes:
            own = names.get(wish.category)
            if wish.optional or (own and (wish.name is None or wish.name in own)):
                continue
            wanted = wish.category if wish.name is None else f"{wish.category} {wish.name!r}"
            text = f"model {model.name!r} wishes for {wanted}, and no title matches"
            advice = "If that is as intended, pass optional=True"
            if meant := _misspelt(str(wish.name), own) if own else _misspelt(wish.category, names):
                raise ModelError(f"{text}; did you mean {meant!r}? {advice}")
            warnings.warn(f"{text}, so it will read nothing. {advice}", stacklevel=3)


def _misspelt(name: str, known: Iterable[str]) -> str | None:
    """The known name that this one resembles. One that differs only in its digits names another thing."""
    stem = re.sub(r"\d+", "", name)
    others = {other.casefold(): other for other in known if re.sub(r"\d+", "", other) != stem}
    close = get_close_matches(name.casefold(), others, n=1, cutoff=_LIKENESS_OF_A_TYPO)
    return others[close[0]] if close else None
