"""`rti fom`, and what it generates."""

import json
import runpy
import subprocess
import sys

import pytest

import rti
from rti import omt
from rti.cli.main import main
from tests.omt.building import attribute, module, object_class, published_files
from tests.omt.test_codecs import TYPES
from tests.omt.test_som import COASTGUARD, FERRY, FOM

TYPED = module(
    "typed.xml",
    objects=[
        object_class(
            "Buoy",
            attribute("Keeper", "Named"),
            attribute("Light", "Letter"),
            attribute("Task", "Choice"),
            attribute("Moorings", "Tree"),
            attribute("class", "Doubles"),
            attribute("items", "HLAboolean"),
            attribute("a'\"\\b", "HLAopaqueData"),
        )
    ],
    types=TYPES,
)
USER = """\
import rti
from classes import Buoy

with rti.join("Sea", "buoy", fom="typed.xml") as fed:
    fed.publish(Buoy)
    fed.register(Buoy).update(Buoy(Keeper={"Name": "A", "Age": 5}, Light="B", class_=[1.0]))
Buoy(Light="Z")
Buoy(Keeper={"Name": 5, "Age": 5})
Buoy(Lihgt="A")
"""


@pytest.fixture
def fom(tmp_path, monkeypatch, capsys):
    """Runs the command in a folder of modules, and gives its failure (or 0), stdout and stderr."""
    monkeypatch.chdir(tmp_path)
    for source in (FOM, FERRY, COASTGUARD, TYPED):
        (tmp_path / source.name).write_bytes(source.content)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["rti", "fom", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return (ended.value.code, *capsys.readouterr())

    return run


def test_show_prints_a_tree(fom):
    code, tree, _ = fom("show", "fom.xml")
    assert code == 0
    assert "  Ship  (Speed, Course)\n    Ferry  (Cars)\n" in tree
    assert "HLAmanager" not in tree and "HLAmanager" in fom("show", "fom.xml", "--mom")[1]


def test_show_gives_what_each_class_itself_declares_as_json(fom):
    shown = json.loads(fom("show", "fom.xml", "--json")[1])
    assert shown["object_classes"]["HLAobjectRoot.Ship.Ferry"] == ["Cars"]
    assert shown["interaction_classes"]["HLAinteractionRoot.Hail.Mayday"] == []


def test_show_needs_no_module_for_a_mim_alone(fom):
    assert "Ferry" in fom("show", "--mim", "fom.xml")[1]
    assert "HLAsetTiming" in fom("show", "--mom")[1]
    assert fom("show")[0].startswith("error: give the FOM modules")


def test_show_prints_one_class_with_its_types(fom):
    text = fom("show", "typed.xml", "--class", "Buoy")[1]
    assert "Keeper: Named  (TimeStamp, HLAreliable)" in text
    assert "Named: HLAfixedRecord\n    Name: HLAASCIIstring\n    Age: HLAinteger16BE" in text
    assert "did you mean 'Buoy'?" in fom("show", "typed.xml", "--class", "Bouy")[0]


def test_check_reports_what_nobody_publishes(fom):
    code, out, log = fom("check", "fom.xml", "--som", "ferry.xml", "--som", "coastguard.xml", "--json")
    assert code == 0
    assert json.loads(out)["unpublished"][0] == {
        "som": "coastguard.xml",
        "class": "HLAobjectRoot.Ship",
        "members": ["Course"],
    }
    assert "warning: coastguard.xml: subscribes to HLAobjectRoot.Ship (Course), which nobody publishes" in log


def test_check_fails_with_one_message_on_a_broken_file(fom, tmp_path):
    (tmp_path / "cut.xml").write_bytes(FOM.content[:200])
    failure, out, _ = fom("check", "cut.xml", "--json")
    assert failure.startswith("error: cut.xml:4: malformed XML")
    assert json.loads(out)["ok"] is False


def test_only_a_strict_check_holds_to_the_letter(fom):
    assert fom("check", "typed.xml")[:1] == (0,)
    failure, _, log = fom("check", "typed.xml", "--strict")
    assert failure.startswith("error: the strict check failed")
    for finding in ("no identification table", "Keeper states no order", "is not a legal name"):
        assert finding in log


def test_a_published_model_passes_the_strict_check_and_another_fails_its_schema(fom, shared):
    assert fom("check", "--strict", *published_files(shared, "rpr-2.0-modules")[0])[0] == 0
    schema = shared / "foms/schemas-2010/IEEE1516-DIF-2010.xsd"
    chat = published_files(shared, "pitch-chat-2010")[0]
    failure, _, log = fom("check", "--strict", "--schema", schema, *chat)
    assert failure and "Element 'copyright': This element is not expected" in log


def test_generate_does_not_write_over_a_module(fom, tmp_path):
    assert "is one of the modules" in fom("generate", "fom.xml", "-o", "fom.xml")[0]
    assert (tmp_path / "fom.xml").read_bytes() == FOM.content


def test_the_sdk_accepts_generated_classes(fom):
    fom("generate", "typed.xml", "-o", "classes.py")
    buoy = runpy.run_path("classes.py")["Buoy"]
    sent = buoy(Keeper={"Name": "A", "Age": 5}, Task={"Kind": "C"}, class_=[1.0], items_=False)
    joining = {"fom": "typed.xml", "lookahead": 1.0, "address": "memory://generated"}
    with rti.join("Sea", "buoy", **joining) as sender, rti.join("Sea", "ship", **joining) as receiver:
        receiver.subscribe(buoy)
        receiver.drain()
        sender.publish(buoy)
        sender.register(buoy).update(sent, time=1)
        sender.request_advance(1)
        sender.flush()
        [reflected] = [event for event in receiver.advance(1) if isinstance(event, rti.Reflect)]
    assert buoy.of(reflected.values) == sent
    assert set(reflected.values) == {"Keeper", "Task", "class", "items"}


@pytest.mark.slow
def test_mypy_passes_generated_classes_and_finds_their_misuse(fom, tmp_path, request):
    fom("generate", "typed.xml", "-o", "classes.py")
    (tmp_path / "user.py").write_text(USER)
    (tmp_path / "mypy.ini").write_text(f"[mypy]\nmypy_path = {request.config.rootpath}\n")
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "user.py", "classes.py"]
    report = subprocess.run(command, capture_output=True, text=True).stdout
    faulted = [line.partition(": error")[0] for line in report.splitlines() if ": error" in line]
    assert faulted == ["user.py:7", "user.py:8", "user.py:9"], report


def test_all_of_netn_is_generated(fom, shared):
    files, _ = published_files(shared, "netn-4.0-modules")
    fom("generate", *files, "-o", "netn.py")
    generated = [each for each in runpy.run_path("netn.py").values() if hasattr(each, "fom_name")]
    assert len({each.fom_name for each in generated}) == 109 + 193
    assert all(issubclass(each, omt.ClassValues) for each in generated)
