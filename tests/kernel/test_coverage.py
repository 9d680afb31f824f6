"""Every call, callback and exception of the standard occurs in a story, and docs/conformance.md has them all.

The stories are told once more here, so that the result does not depend on what else runs in this process.
"""

import inspect
import re
from importlib import import_module
from itertools import product
from pathlib import Path

import pytest

from tests.kernel.harness.stage import Record, Rti
from tests.kernel.harness.tables import ALL_CALLS, CALLBACKS, CALLS, listed_exceptions, unlisted
from tests.kernel.harness.transports import TRANSPORTS

STORIES = sorted(path.stem for path in Path(__file__).with_name("stories").glob("test_*.py"))
MANUAL = Path(__file__).parents[2] / "docs" / "conformance.md"


def variants(story):
    def cases(names, values):
        return [
            {names: value} if isinstance(names, str) else dict(zip(names, value, strict=True))
            for value in values
        ]

    marks = [cases(*mark.args) for mark in getattr(story, "pytestmark", ()) if mark.name == "parametrize"]
    return [{name: value for case in chosen for name, value in case.items()} for chosen in product(*marks)]


def tell(module_name, folders):
    record = Record()
    for name, story in vars(import_module(f"tests.kernel.stories.{module_name}")).items():
        for arguments in variants(story) if name.startswith("test_") else ():
            if set(inspect.signature(story).parameters) == {"rti", *arguments}:
                rti = Rti(getattr(story, "transports", TRANSPORTS)[0], folders.mktemp("story"), record)
                try:
                    story(rti, **arguments)
                finally:
                    rti.transport.close()
    return record


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    return {name: tell(name, tmp_path_factory) for name in STORIES}


def untold(records):
    """A call counts once it has succeeded, and a callback once a story has expected it."""
    return {*ALL_CALLS, *CALLBACKS}.difference(*(record.calls | record.callbacks for record in records))


def test_each_call_and_each_callback_is_in_a_story(records):
    assert (len(CALLS), len(CALLBACKS)) == (178, 62)
    assert untold(records.values()) == set()
    without_time = [record for name, record in records.items() if name != "test_time"]
    assert {"queryLITS", "requestRetraction"} <= untold(without_time)


def test_each_exception_is_in_a_story_or_the_manual_says_where_it_is_instead(records, shared):
    refusals = set().union(*(record.refusals for record in records.values()))
    assert unlisted(refusals, shared) == set()
    never = set().union(*listed_exceptions(shared).values()) - {name for _, name in refusals}
    section = MANUAL.read_text(encoding="utf-8").partition("## Exceptions")[2].partition("\n## ")[0]
    assert never == set(
        re.findall(r"`([A-Z]\w+)`", "".join(re.findall(r"^\| `.*?\|", section, re.MULTILINE)))
    )


def test_the_manual_has_a_row_for_each_service():
    rows = re.findall(
        r"^\| (`[a-z].*?) \| (?:conforms|deviates|extension) \|",
        MANUAL.read_text(encoding="utf-8"),
        re.MULTILINE,
    )
    assert sorted(re.findall(r"`(\w+)`", " ".join(rows))) == sorted([*ALL_CALLS, *CALLBACKS, "reflectBlock"])
