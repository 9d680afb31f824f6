from itertools import permutations

import pytest

import rti
from rti import omt
from rti.wire import exceptions
from tests.omt.building import (
    array,
    attribute,
    enumeration,
    interaction,
    module,
    object_class,
    place,
    record,
    row,
    summary,
    variant,
)

EXTENDABLE = "HLAextendableVariantRecord"
BASE = module(
    "base.xml",
    objects=[object_class("Ship", attribute("Speed", order="TimeStamp"))],
    types=[enumeration("Job", Wait=0), variant("Task", "Job", [("Wait", "For", "HLAoctet")], EXTENDABLE)],
)
NAVY = module(
    "navy.xml",
    objects=[object_class("Ship", attribute("Flag", "HLAASCIIstring"), object_class("Frigate"))],
    types=[enumeration("Job", Sail=1), variant("Task", "Job", [("Sail", "To", "HLAfloat64BE")], EXTENDABLE)],
)
PORT = module("port.xml", objects=[object_class("Crane", attribute("Load")), object_class("Ship")])


def test_classes_enumerations_and_variants_grow():
    model = omt.load([BASE, NAVY, PORT])
    assert set(model.object_class("Frigate").attributes) == {"HLAprivilegeToDeleteObject", "Speed", "Flag"}
    assert [model.codec("Job").decode(bytes([code])) for code in (0, 1)] == ["Wait", "Sail"]
    for task in ({"Kind": "Wait", "For": 3}, {"Kind": "Sail", "To": 0.5}):
        assert model.codec("Task").decode(model.codec("Task").encode(task)) == task
    assert model.warnings == []


def test_every_order_gives_the_same_model():
    first, *others = [summary(omt.load(order)) for order in permutations([BASE, NAVY, PORT])]
    assert others == [first] * 5


def test_a_module_given_twice_counts_once():
    assert omt.load([BASE, omt.Source("copy.xml", BASE.content)]).sources == (BASE,)


def test_extending_keeps_old_handles_and_leaves_the_old_model_alone():
    before = omt.load(BASE)
    frozen = summary(before)
    after = omt.extend(before, [PORT, NAVY])
    assert summary(before) == frozen
    assert after.sources == (BASE, PORT, NAVY)
    old, new = before.object_class("Ship"), after.object_class("Ship")
    assert (new.handle, new.attributes["Speed"].handle) == (old.handle, old.attributes["Speed"].handle)
    handles = [each.handle for owner in after.object_classes.values() for each in owner.declared.values()]
    assert len(set(handles)) == len(handles)


def ship(**columns):
    return {"objects": [object_class("Ship", attribute("X", **columns))]}


def table(tag, **columns):
    return {"more": f"<{tag}s>{row(tag, 'X', **columns)}</{tag}s>"}


@pytest.mark.parametrize(
    ("make", "one", "other"),
    [
        (lambda value: ship(data_type=value), "HLAfloat64BE", "HLAfloat32BE"),
        (lambda value: ship(order=value), "Receive", "TimeStamp"),
        (lambda value: ship(transportation=value), "HLAreliable", "HLAbestEffort"),
        (lambda value: {"interactions": [interaction("X", order=value)]}, "Receive", "TimeStamp"),
        (lambda value: {"types": [enumeration("E", X=value)]}, "1", "2"),
        (lambda value: {"types": [record("R", X=value)]}, "HLAoctet", "HLAboolean"),
        (lambda value: {"types": [array("X", value)]}, "HLAoctet", "HLAboolean"),
        (lambda value: {"types": [variant("V", "E", [("A", "X", value)])]}, "HLAoctet", "HLAboolean"),
        (lambda value: table("dimension", upperBound=value), "10", "20"),
        (lambda value: table("updateRate", rate=value), "0.5", "2.5"),
    ],
)
def test_a_conflict_names_both_files_both_lines_and_the_difference(make, one, other):
    first = module("one.xml", **make(one))
    second = omt.Source("other.xml", b"\n\n" + module(**make(other)).content)
    for order in permutations([first, second]):
        with pytest.raises(exceptions.InconsistentFOM) as caught:
            omt.load(order)
        assert f"{one} at {place(first, '<name>X<')}" in str(caught.value)
        assert f"{other} at {place(second, '<name>X<')}" in str(caught.value)


def test_two_names_for_one_value_conflict():
    with pytest.raises(exceptions.InconsistentFOM, match="Rest = 0"):
        omt.load([BASE, module(types=[enumeration("Job", Rest=0)])])


def test_a_repeat_inside_a_file_is_a_warning_even_if_another_file_has_the_type_too():
    sloppy = module("sloppy.xml", types=[array("A", "HLAoctet"), array("A", "HLAboolean")])
    tidy = module("tidy.xml", types=[array("A", "HLAoctet")], more=" " * 999)
    model = omt.load([tidy, sloppy])
    assert model.codec("A").encode(b"a") == b"\0\0\0\1a"
    assert any("A is repeated" in text for text in model.warnings)


def test_a_plain_variant_that_grows_warns_that_its_padding_may_change():
    grown = [
        module(types=[enumeration("E", A=0, B=1), variant("V", "E", [alternative])])
        for alternative in [("A", "Small", "HLAoctet"), ("B", "Wide", "HLAfloat64BE")]
    ]
    [warning] = omt.load(grown).warnings
    assert "may change its padding" in warning


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        (module(**ship(data_type="Knots")), "a.xml:4: attribute HLAobjectRoot.Ship.X has the undefined data"),
        (module(**ship(transportation="Pigeon")), "undefined transportation Pigeon"),
        (module(**ship(order="Sometimes")), "order 'Sometimes' is ignored"),
        (module(**ship(colour="Grey")), "<colour> does not belong in <attribute>"),
        (module(**ship(dimensions="<dimension>Sea</dimension>")), "the dimension Sea is not defined"),
        (module(types=[array("A", "HLAoctet", encoding="Zipped")]), "unknown encoding 'Zipped'"),
        (module(types=[record("R", A="Missing")]), "R uses Missing, which is not defined"),
        (module(types=[record("R", A="HLAoctet")] * 2), "R is repeated from line"),
        (module(types=[array("HLAopaqueData", "HLAboolean")]), "in the standard MIM, which stands"),
        (module(more=""), "no module has a switches table"),
        (module(more="<switches autoProvide='No'/><dataTypes><enums/></dataTypes>"), "enumeratedDataTypes, "),
        (module(types=[array("A", "")]), "A has no <dataType>"),
    ],
)
def test_a_flaw_that_stops_no_federation_is_a_warning(source, warning):
    [text] = omt.load(source).warnings
    assert warning in text


def test_the_mim_given_as_a_module_is_a_warning():
    model = omt.load([omt.Source("mim.xml", omt.to_xml(omt.load([])).encode()), BASE])
    assert model.warnings == ["mim.xml: holds a MIM, which is built in; its additions are kept"]


def test_a_custom_mim_adds_to_the_standard_one():
    mim = module("mim.xml", objects=[attribute("Owner", "HLAunicodeString")])
    model = omt.load(BASE, mim=mim)
    assert "Owner" in model.object_class("Ship").attributes
    assert (model.mim, model.sources) == (mim, (BASE,))
    with pytest.raises(exceptions.ErrorReadingMIM, match=r"mim\.xml:1"):
        omt.load(BASE, mim=omt.Source("mim.xml", b"<objectModel>"))


def test_a_class_goes_by_any_ending_that_is_its_alone():
    model = omt.load([BASE, NAVY, module(objects=[object_class("Toy", object_class("Frigate"))])])
    assert model.object_class("Ship.Frigate").name == "HLAobjectRoot.Ship.Frigate"
    with pytest.raises(exceptions.NameNotFound, match="ambiguous"):
        model.object_class("Frigate")
    with pytest.raises(exceptions.NameNotFound, match="did you mean 'Ship'"):
        model.object_class("Shipp")


def test_a_join_with_one_conflicting_module_adds_none_of_its_modules():
    address = "memory://all-or-nothing"
    clash = module("clash.xml", objects=[object_class("Ship", attribute("Speed", "HLAoctet"))])
    with rti.join("Sea", "first", fom=BASE, address=address) as first:
        with pytest.raises(exceptions.InconsistentFOM, match=r"base\.xml:4 .* clash\.xml:4"):
            rti.join("Sea", "second", fom=[PORT, clash], address=address)
        with pytest.raises(exceptions.NameNotFound):
            first.ambassador.get_object_class_handle("HLAobjectRoot.Crane")
        with rti.join("Sea", "second", fom=PORT, address=address):
            crane = first.ambassador.get_object_class_handle("HLAobjectRoot.Crane")
            assert first.ambassador.get_object_class_name(crane) == "HLAobjectRoot.Crane"
