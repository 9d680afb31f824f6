"""Reads a module in the XML of IEEE 1516-2000, 1516-2010 (or its draft) or 1516-2025."""

import math

from rti.omt.definitions import (
    BEST_EFFORT,
    INTERACTION_ROOT,
    OBJECT_ROOT,
    RELIABLE,
    RESIGN_SWITCH,
    ClassDefinition,
    Member,
    Module,
    Setting,
    Source,
    read_range,
    write_range,
)
from rti.omt.xml_document import Element, local_name, parse_plainly
from rti.omt.xml_rows import (
    ORDERS,
    PROSE,
    SHARINGS,
    Row,
    RowReader,
    match_keyword,
    whole_number,
    without_prose,
)
from rti.omt.xml_types import TypeReader
from rti.wire.exceptions import InvalidFOM

NAMESPACE_2025 = "http://standards.ieee.org/IEEE1516-2025"
DRAFT_NAMESPACE = "http://www.sisostds.org/schemas/IEEE1516-2009"
SWITCHES = (
    *("autoProvide", "conveyRegionDesignatorSets", "conveyProducingFederate", "attributeScopeAdvisory"),
    *("attributeRelevanceAdvisory", "objectClassRelevanceAdvisory", "interactionRelevanceAdvisory"),
    *("serviceReporting", "exceptionReporting", "delaySubscriptionEvaluation", "nonRegulatedGrant"),
    *("allowRelaxedDDM", "advisoriesUseKnownClass", "sendServiceReportsToFile"),
)

_NAMESPACES_2010 = ("http://standards.ieee.org/IEEE1516-2010", DRAFT_NAMESPACE)
_RESIGN_ACTIONS = (
    *("UnconditionallyDivestAttributes", "DeleteObjects", "CancelPendingOwnershipAcquisitions"),
    *("DeleteObjectsThenDivest", "CancelThenDeleteThenDivest", "NoAction"),
)
_TRUTHS = {
    **dict.fromkeys(("true", "1", "yes", "enabled"), True),
    **dict.fromkeys(("false", "0", "no", "disabled", "na"), False),
}
_TRANSPORTATIONS = {
    **dict.fromkeys(("hlareliable", "reliable"), RELIABLE),
    **dict.fromkeys(("hlabesteffort", "besteffort", "best_effort"), BEST_EFFORT),
}
_UNUSED_TABLES = ("modelidentification", "serviceutilization", "synchronizations", "notes")
_COLUMNS = PROSE | {"name", "sharing", "dimensions", "order", "transportation"}
_CLASS_COLUMNS = _COLUMNS | {"directedinteraction"}
_MEMBER_COLUMNS = _COLUMNS | {"datatype"}
_CHILDREN = {OBJECT_ROOT: ("objectclass", "attribute"), INTERACTION_ROOT: ("interactionclass", "parameter")}
# Range bounds travel as 32-bit unsigned integers.
_LARGEST_BOUND = 2**32 - 1


def read_xml(source: Source, text: bytes) -> Module:
    root, namespace = parse_plainly(source, text)
    if local_name(root.tag).lower() != "objectmodel":
        raise InvalidFOM(
            f"{source.name}:{root.sourceline}: not an object model: "
            f"its root element is <{local_name(root.tag)}>, not <objectModel>"
        )
    module = Module(source, "2025" if namespace == NAMESPACE_2025 else "2010" if namespace else "2000")
    reader = _TableReader(module)
    if namespace and namespace not in (NAMESPACE_2025, *_NAMESPACES_2010):
        reader.warn(root, f"the namespace {namespace!r} is not that of an HLA edition")
    reader.read(root)
    return module


class _TableReader(RowReader):
    def read(self, root: Element) -> None:
        module, top = self.module, Row(root, self)
        headings = [top, *(Row(table, self) for table in top.nested.get("modelidentification", ()))]
        module.is_som = any(heading.columns.get("type", "").upper() == "SOM" for heading in headings)
        for table in root:
            match key := self.keys[table.tag]:
                case "objects":
                    self._tree(without_prose(table), OBJECT_ROOT, "objectclass", module.objects)
                case "interactions":
                    self._tree(
                        without_prose(table), INTERACTION_ROOT, "interactionclass", module.interactions
                    )
                case "datatypes":
                    TypeReader(module, top).read(without_prose(table))
                case "dimensions":
                    self._dimensions(table)
                case "transportations":
                    self._transportations(table)
                case "updaterates":
                    self._update_rates(table)
                case "switches":
                    self._switches(table)
                case "tags" | "time":
                    self._description(Row(table, self), key)
                case _ if key not in _UNUSED_TABLES:
                    self.ignore(table, root)

    def _tree(self, table: Element, root: str, key: str, classes: list[ClassDefinition]) -> None:
        for element in table:
            if self.keys[element.tag] != key:
                self.ignore(element, table)
            elif len(element) or element.attrib:
                row = Row(element, self)
                name = row.columns.get("name", "")
                is_root = name.lower() in (root.lower(), root.lower().removeprefix("hla"))
                if not is_root:
                    self.warn(element, f"class {name} is outside {root} and is put under it")
                self._class(row, root, None if is_root else root, classes)

    def _class(self, row: Row, root: str, parent: str | None, classes: list[ClassDefinition]) -> None:
        if "name" not in row.columns:
            raise InvalidFOM(f"{row.place}: a class under {parent} has no name")
        name = f"{parent}.{row.columns['name']}" if parent else root
        class_key, member_key = _CHILDREN[root]
        own = self._member(name, row, _CLASS_COLUMNS.union(_CHILDREN[root]))
        definition = ClassDefinition(
            name, row.place, parent, own.order, own.transportation, own.dimensions, own.sharing
        )
        classes.append(definition)
        definition.members = [self._member(*each, _MEMBER_COLUMNS) for each in self.rows(row, member_key)]
        definition.directed = [
            self._member(*each, _MEMBER_COLUMNS) for each in self.rows(row, "directedinteraction")
        ]
        for child in row.nested.get(class_key, ()):
            if len(child) or child.attrib:
                self._class(Row(child, self), root, name, classes)

    def _member(self, name: str, row: Row, expected: frozenset[str]) -> Member:
        if not (expected.issuperset(row.columns) and expected.issuperset(row.nested)):
            for child in row.element:
                if self.keys[child.tag] not in expected:
                    self.ignore(child, row.element)
        dimensions = text.replace(",", " ").split() if (text := row.reference("dimensions")) else []
        for table in row.nested.get("dimensions", ()):
            dimensions += [text for child in table if (text := (child.text or "").strip()) not in ("", "NA")]
        transportation = row.reference("transportation")
        return Member(
            name,
            row.place,
            row.reference("datatype"),
            self.keyword(row, "order", ORDERS),
            transportation and standard_transportation(transportation),
            tuple(dimensions),
            self.keyword(row, "sharing", SHARINGS),
        )

    def _dimensions(self, table: Element) -> None:
        for name, row in self.table(table, "dimension"):
            text = row.reference("upperbound")
            bound = whole_number(text) if text else None
            if text and (bound is None or bound < 1):
                self.warn(row.element, f"the upper bound {text!r} of {name} is not a positive whole number")
                bound = None
            elif bound and bound > _LARGEST_BOUND:
                self.warn(row.element, f"the upper bound of {name} is lowered to {_LARGEST_BOUND}")
                bound = _LARGEST_BOUND
            self.module.dimensions.append(Setting(name, row.place, bound))
            self._default_range(name, row, bound or _LARGEST_BOUND)

    def _default_range(self, name: str, row: Row, bound: int) -> None:
        text = row.reference("value")
        if text is None or match_keyword(text, ("Excluded",)):
            return
        limits = read_range(text)
        if limits is None or not limits[0] < limits[1] <= bound:
            self.warn(
                row.element,
                f"the default range {text!r} of {name} is no range in [0..{bound}), and is ignored",
            )
        else:
            self.module.default_ranges.append(Setting(name, row.place, write_range(limits)))

    def _transportations(self, table: Element) -> None:
        for name, row in self.table(table, "transportation"):
            reliable = self._truth(row, row.columns["reliable"]) if "reliable" in row.columns else None
            self.module.transportations.append(Setting(standard_transportation(name), row.place, reliable))

    def _update_rates(self, table: Element) -> None:
        for name, row in self.table(table, "updaterate"):
            text = row.columns.get("rate", "")
            try:
                rate = float(text)
            except ValueError:
                rate = math.nan
            if 0 <= rate < math.inf:
                self.module.update_rates.append(Setting(name, row.place, rate))
            else:
                self.warn(row.element, f"update rate {name} is ignored: {text!r} is not a rate such as 0.5")

    def _switches(self, table: Element) -> None:
        heading = Row(table, self)
        for key, text in table.items():
            if name := match_keyword(str(key), SWITCHES):
                self.module.switches.append(Setting(name, heading.place, self._truth(heading, str(text))))
        for element in table:
            row = Row(element, self)
            name = match_keyword(row.tag, (*SWITCHES, RESIGN_SWITCH))
            content = (element.text or "").strip()
            if name == RESIGN_SWITCH:
                row.columns.setdefault("resignaction", content or "NoAction")
                action = self.keyword(row, "resignaction", _RESIGN_ACTIONS)
                self.module.switches.append(Setting(name, row.place, action))
            elif name:
                enabled = self._truth(row, row.columns.get("isenabled", content or "false"))
                self.module.switches.append(Setting(name, row.place, enabled))
            else:
                self.ignore(element, table)

    def _truth(self, row: Row, text: str) -> bool | None:
        truth = _TRUTHS.get(text.strip().lower())
        if truth is None:
            self.warn(row.element, f"{text!r} is ignored: it is neither true nor false")
        return truth

    def _description(self, table: Row, key: str) -> None:
        rows = [Row(element, self) for element in table.element]
        if texts := sorted(f"{row.tag} {name}" for row in rows if (name := row.reference("datatype"))):
            self.module.descriptions.append(Setting(key, table.place, ", ".join(texts)))


def standard_transportation(name: str) -> str:
    return _TRANSPORTATIONS.get(name.lower(), name)
