"""Reads an HLA 1.3 federation execution data (.fed) file."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from rti.omt.definitions import (
    INTERACTION_ROOT,
    OBJECT_ROOT,
    PRIVILEGE_TO_DELETE,
    ClassDefinition,
    Member,
    Module,
    Place,
    Setting,
    Source,
)
from rti.omt.xml_reader import standard_transportation
from rti.omt.xml_rows import ORDERS, match_keyword
from rti.wire.exceptions import ErrorReadingFOM, InvalidFOM

# The same as the XML parser's.
_DEEPEST = 256
_TOKEN = re.compile(r'\n|;[^\n]*|[()]|"[^"\n]*"|[^\s();]+')
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ufeff\ufffe\uffff]")
_MANAGEMENT_CLASSES = ("manager", "rtiprivate")


@dataclass(slots=True)
class _Form:
    """A parenthesis: its words, then the parentheses inside it."""

    place: Place
    words: list[str] = field(default_factory=list)
    forms: list[_Form] = field(default_factory=list)

    @property
    def keyword(self) -> str:
        return self.words[0].lower() if self.words else ""

    @property
    def name(self) -> str:
        if len(self.words) < 2 or not self.words[1]:
            raise InvalidFOM(f"{self.place}: ({self.keyword} ...) has no name")
        return self.words[1]


def read_fed(source: Source, text: str) -> Module:
    top = _parse(source, text)
    if [form.keyword for form in top.forms] != ["fed"]:
        stray = next((form for index, form in enumerate(top.forms) if index or form.keyword != "fed"), top)
        raise InvalidFOM(f"{stray.place}: not an object model: a .fed file holds one (FED ...)")
    return _FedReader(source).read(top.forms[0])


def _parse(source: Source, text: str) -> _Form:
    line = 1
    open_forms = [_Form(Place(source, line))]
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token == "(":
            if len(open_forms) > _DEEPEST:
                raise ErrorReadingFOM(f"{source.name}:{line}: nested more than {_DEEPEST} deep")
            form = _Form(Place(source, line))
            open_forms[-1].forms.append(form)
            open_forms.append(form)
        elif token.startswith(";"):
            continue
        elif len(open_forms) == 1:
            raise ErrorReadingFOM(f"{source.name}:{line}: {token[:40]!r} is outside (FED ...)")
        elif token == ")":
            open_forms.pop()
        elif _CONTROL.search(token):
            raise ErrorReadingFOM(f"{source.name}:{line}: {token[:40]!r} holds a control character")
        else:
            open_forms[-1].words.append(token.strip('"'))
    if len(open_forms) > 1:
        unclosed = open_forms[-1]
        raise ErrorReadingFOM(f"{unclosed.place}: ({' '.join(unclosed.words[:2])} is never closed")
    return open_forms[0]


class _FedReader:
    def __init__(self, source: Source) -> None:
        self._module = Module(source, "1.3")
        self._spaces: dict[str, tuple[str, ...]] = {}

    def read(self, fed: _Form) -> Module:
        sections = self._only(fed, "spaces", "objects", "interactions", "federation", "fedversion")
        for section in sorted(sections, key=lambda form: form.keyword != "spaces"):
            if section.keyword == "spaces":
                for space in self._only(section, "space"):
                    self._space(space)
            elif section.keyword in ("objects", "interactions"):
                root = OBJECT_ROOT if section.keyword == "objects" else INTERACTION_ROOT
                for form in self._only(section, "class"):
                    is_root = form.name.lower().removeprefix("hla") == root.lower().removeprefix("hla")
                    self._class(form, root, None if is_root else root)
        return self._module

    def _warn(self, form: _Form, text: str) -> None:
        self._module.warnings.append(f"{form.place}: {text}")

    def _only(self, parent: _Form, *keywords: str) -> list[_Form]:
        for form in parent.forms:
            if form.keyword not in keywords:
                self._warn(
                    form, f"({form.keyword} ...) does not belong in ({parent.keyword} ...) and is ignored"
                )
        return [form for form in parent.forms if form.keyword in keywords]

    def _space(self, space: _Form) -> None:
        # Two spaces may each have a dimension of the same name.
        dimensions = [
            Setting(f"{space.name}.{form.name}", form.place, None) for form in self._only(space, "dimension")
        ]
        self._module.dimensions += dimensions
        self._spaces[space.name.lower()] = tuple(dimension.name for dimension in dimensions)

    def _class(self, form: _Form, root: str, parent: str | None) -> None:
        if parent == root and form.name.lower() in _MANAGEMENT_CLASSES:
            if any(child.keyword == "class" for child in form.forms) and root == OBJECT_ROOT:
                self._warn(form, "the HLA 1.3 management classes are replaced by HLAmanager")
            return
        name = f"{parent}.{form.name}" if parent else root
        row = self._member(form)
        definition = ClassDefinition(name, form.place, parent, row.order, row.transportation, row.dimensions)
        (self._module.objects if root == OBJECT_ROOT else self._module.interactions).append(definition)
        for child in self._only(form, "class", "attribute" if root == OBJECT_ROOT else "parameter"):
            if child.keyword == "class":
                self._class(child, root, name)
                continue
            member = self._member(child)
            if name == OBJECT_ROOT and member.name.lower() in (
                "privilegetodelete",
                "privilegetodeleteobject",
            ):
                member.name = PRIVILEGE_TO_DELETE
            definition.members.append(member)
            self._only(child)

    def _member(self, form: _Form) -> Member:
        member = Member(form.name, form.place)
        transportation, order, space = (*form.words[2:5], None, None, None)[:3]
        if transportation:
            member.transportation = standard_transportation(transportation.removeprefix("FED_"))
        if order:
            member.order = match_keyword(order.removeprefix("FED_"), ORDERS)
            if member.order is None:
                self._warn(form, f"order {order!r} is ignored: it is neither receive nor timestamp")
        if space:
            member.dimensions = self._spaces.get(space.lower(), ())
            if space.lower() not in self._spaces:
                self._warn(form, f"the routing space {space} is not defined")
        return member
