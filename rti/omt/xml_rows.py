"""Reads an element as a row of a table.

1516-2000 keeps a row's columns in XML attributes and later editions in child elements. Both are taken
everywhere, so that one reader serves all three.
"""

from collections.abc import Iterator
from typing import Any

from lxml import etree

from rti.omt.definitions import Module, Place
from rti.omt.xml_document import Keys, local_name

ORDERS = ("Receive", "TimeStamp")
SHARINGS = ("Publish", "Subscribe", "PublishSubscribe", "Neither")

_PROSE_TAGS = (
    "semantics",
    "updateType",
    "updateCondition",
    "ownership",
    "valueRequired",
    "units",
    "resolution",
    "accuracy",
)
PROSE = frozenset(tag.lower() for tag in _PROSE_TAGS)
_NOTHING = frozenset(("NA", "na", "Na", "N/A", "n/a"))
# Stray text in one of these must not hide what is inside it.
_ROWS = frozenset(
    ("objectclass", "interactionclass", "attribute", "parameter", "field", "enumerator", "alternative")
)


class Row:
    """An element, visited once: `columns` has its trimmed texts, and `nested` its other children.

    Both go by names in lower case.
    """

    __slots__ = ("columns", "element", "nested", "place")

    def __init__(self, element: Any, reader: "RowReader") -> None:
        keys = reader.keys
        columns: dict[str, str] = {}
        nested: dict[str, list[Any]] = {}
        for name, value in element.items():
            if text := value.strip():
                columns[keys[name]] = text
        for child in element[:]:
            key = keys[child.tag]
            if (text := child.text) and (text := text.strip()):
                columns[key] = f"{columns[key]},{text}" if key == "value" and key in columns else text
                if key not in _ROWS:
                    continue
            nested.setdefault(key, []).append(child)
        self.element, self.columns, self.nested = element, columns, nested
        self.place = Place(reader.module.source, element.sourceline)

    @property
    def tag(self) -> str:
        return local_name(self.element.tag)

    def reference(self, key: str) -> str | None:
        """The name of something defined elsewhere; NA stands for nothing."""
        name = self.columns.get(key)
        return None if name in _NOTHING else name


class RowReader:
    def __init__(self, module: Module) -> None:
        self.module = module
        self.keys = Keys()

    def warn(self, element: Any, text: str) -> None:
        self.module.warnings.append(f"{Place(self.module.source, element.sourceline)}: {text}")

    def ignore(self, element: Any, parent: Any, expected: list[str] | None = None) -> None:
        hint = f"; expected one of {', '.join(expected)}" if expected else ""
        self.warn(
            element,
            f"<{local_name(element.tag)}> does not belong in <{local_name(parent.tag)}> and is ignored{hint}",
        )

    def table(self, table: Any, key: str) -> Iterator[tuple[str, Row]]:
        """The named rows of an element that holds only one kind."""
        for element in table:
            if self.keys[element.tag] != key:
                self.ignore(element, table)
            elif row := self.named(element):
                yield row.columns["name"], row

    def rows(self, parent: Row, key: str) -> list[tuple[str, Row]]:
        return [(row.columns["name"], row) for row in map(self.named, parent.nested.get(key, ())) if row]

    def named(self, element: Any) -> Row | None:
        row = Row(element, self)
        if "name" in row.columns:
            return row
        if row.columns or len(element):
            self.warn(element, f"<{row.tag}> has no name and is ignored")
        return None

    def keyword(self, row: Row, key: str, choices: tuple[str, ...]) -> str | None:
        text = row.columns.get(key)
        if text is None or text in choices:
            return text
        if (choice := match_keyword(text, choices)) is None and text not in _NOTHING:
            self.warn(row.element, f"{key} {text!r} is ignored: it is not one of {', '.join(choices)}")
        return choice


def without_prose(table: Any) -> Any:
    """Many of a model's elements are of no use here, and libxml2 drops them faster than we skip them."""
    etree.strip_elements(table, *_PROSE_TAGS, with_tail=False)
    return table


def match_keyword(text: str, choices: tuple[str, ...]) -> str | None:
    """The choice that differs only in letter case, spaces and punctuation."""
    folded = "".join(filter(str.isalnum, text)).lower()
    return next((choice for choice in choices if choice.lower() == folded), None)


def whole_number(text: str) -> int | None:
    try:
        return int(text, 16 if "x" in text.lower() else 10) if len(text) < 100 else None
    except ValueError:
        return None
