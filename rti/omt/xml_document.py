"""Parses XML without fetching or expanding anything, and reads it whatever its prefixes and letter case."""

import re
from typing import Any, TypeAlias

from lxml import etree

from rti.omt.definitions import Source
from rti.wire.exceptions import ErrorReadingFOM

Element: TypeAlias = etree._Element

_DECLARATION = re.compile(rb"\s*<\?xml\s[^>]*>", re.IGNORECASE)
_DEFAULT_NAMESPACE = re.compile(rb"(<objectModel[^<>]*\s)xmlns(?==)")
_NAMESPACE_ATTRIBUTE = "default-namespace"
_HEAD = 8192
_SKIPPED = rb"<!--.*?-->|<\?.*?\?>"
_QUOTED = rb"\"[^\"]*+\"|'[^']*+'"
_DOCTYPE = re.compile(
    rb"(?:\s|%b)*+(<!DOCTYPE(?:%b|[^[>\"'])*+(?:\[(?:%b|%b|<(?![?]|!--)|[^]<\"'])*+])?\s*+>)"
    % (_SKIPPED, _QUOTED, _SKIPPED, _QUOTED),
    re.DOTALL,
)
_COMMENT_OR_ENTITY = re.compile(
    rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|&(?!(?:amp|lt|gt|quot|apos);)([^\s#&;<>]+);", re.DOTALL
)


class Keys(dict[Any, str]):
    """From a tag to its local name in lower case. A table, because it is asked for every element."""

    def __missing__(self, tag: Any) -> str:
        key = self[tag] = local_name(tag).lower()
        return key


def local_name(tag: object) -> str:
    return str(tag).rpartition("}")[2]


def parse_plainly(source: Source, text: bytes) -> tuple[Element, str]:
    """The root and its namespace. A default namespace is taken off, as it makes tags slow to read."""
    root = parse(
        source, _DEFAULT_NAMESPACE.sub(rb"\1" + _NAMESPACE_ATTRIBUTE.encode(), text[:_HEAD], 1) + text[_HEAD:]
    )
    return root, root.tag.rpartition("}")[0].lstrip("{") or root.get(_NAMESPACE_ATTRIBUTE, "")


def parse(source: Source, text: bytes) -> Element:
    if declaration := _DECLARATION.match(text):
        text = _blank(text, *declaration.span())
    # Some parser options make libxml2 read a DTD whatever `load_dtd` says, so it is never shown one.
    if doctype := _DOCTYPE.match(text):
        text = _blank(text, *doctype.span(1))
        _refuse_entities(source, text)
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        remove_blank_text=True,
    )
    try:
        return etree.fromstring(text, parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(
            r",? (use|try) XML_PARSE_HUGE.*|, line \d+, column \d+$", "", error.msg, flags=re.DOTALL
        )
        raise ErrorReadingFOM(f"{source.name}:{error.lineno}: malformed XML: {cause.strip()}") from None


def _blank(text: bytes, start: int, end: int) -> bytes:
    """Takes a part out and keeps the line numbers."""
    return text[:start] + b"\n" * text.count(b"\n", start, end) + text[end:]


def _refuse_entities(source: Source, text: bytes) -> None:
    for match in _COMMENT_OR_ENTITY.finditer(text):
        if match[1]:
            line = text.count(b"\n", 0, match.start()) + 1
            entity = match[0].decode()[:80]
            raise ErrorReadingFOM(
                f"{source.name}:{line}: the entity {entity} is not expanded; write its text instead"
            )
