"""A dimension that a region lacks takes the range that the FOM gives it."""

import pytest

import rti
from rti import exceptions, omt
from tests.client.harbour import FOM, only, settle


def with_depth(value, name="depth.xml"):
    """Ships get a second dimension, and signals do not."""
    text = f"""<objectModel xmlns="http://standards.ieee.org/IEEE1516-2025">
      <objects><objectClass><name>HLAobjectRoot</name><objectClass>
        <name>Ship</name><dimensions><dimension>Depth</dimension><dimension>Lane</dimension></dimensions>
      </objectClass></objectClass></objects>
      <dimensions>
        <dimension><name>Depth</name><upperBound>10</upperBound><value>{value}</value></dimension>
        <dimension><name>Lane</name><upperBound>10</upperBound></dimension>
      </dimensions></objectModel>"""
    return [FOM, omt.Source(name, text.encode())]


@pytest.mark.parametrize(
    ("value", "limits"), [("[2..5)", (2, 5)), (" [2 .. 5) ", (2, 5)), ("[0)", (0, 1)), ("7", (7, 8))]
)
def test_each_way_of_writing_one_is_read_and_written_back(value, limits):
    model = omt.load(with_depth(value))
    again = omt.load(omt.Source("again.xml", omt.to_xml(model).encode()))
    assert model.dimensions["Depth"].default_range == again.dimensions["Depth"].default_range == limits


@pytest.mark.parametrize("value", ["excluded", "NA", "[5..2)", "[0..11)", "deep", "-1"])
def test_a_flawed_one_is_a_warning(value):
    model = omt.load(with_depth(value))
    assert model.dimensions["Depth"].default_range is None
    assert any("default range" in text for text in model.warnings) == (value not in ("excluded", "NA"))


def test_modules_must_agree_on_it():
    with pytest.raises(exceptions.InconsistentFOM, match=r"\[2..5\) at depth.xml.*\[2..3\) at other.xml"):
        omt.load([*with_depth("[2..5)"), with_depth("2", "other.xml")[1]])


@pytest.mark.parametrize(("value", "found"), [("[0..2)", ["shallow"]), ("Excluded", ["shallow", "deep"])])
def test_it_decides_what_a_region_without_the_dimension_meets(join_here, value, found):
    owner, watcher = (join_here(name, fom=with_depth(value)) for name in ("owner", "watcher"))
    owner.publish("Ship")
    watcher.subscribe("Ship", regions=watcher.create_region({"Lane": (0, 5)}))
    for name, depth in (("shallow", (1, 2)), ("deep", (2, 9))):
        owner.register("Ship", name, regions=owner.create_region({"Lane": (0, 1), "Depth": depth}))
    assert [event.object.name for event in only(rti.Discover, settle(owner, watcher))] == found


def test_it_is_not_added_for_a_class_without_the_dimension(join_here):
    sender, watcher = (join_here(name, fom=with_depth("[0..2)")) for name in ("sender", "watcher"))
    sender.publish("Signal")
    watcher.set_switch("convey_region_designator_sets", True)
    watcher.subscribe("Signal")
    sender.send("Signal", regions=sender.create_region({"X": (0, 1)}))
    assert [event.regions for event in settle(sender, watcher)] == [[{"X": (0, 1)}]]
