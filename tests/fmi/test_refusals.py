"""What is refused before anything runs: mistakes in the federation file, and bad archives."""

import stat
import zipfile

import pytest

from rti.fmi import archive
from rti.fmi.description import describe
from rti.fmi.errors import FmuError
from rti.launch.assembly.builder import Assembly
from rti.launch.errors import DescriptionError
from rti.userfiles import UserFileError
from tests.fmi.support import LOG, SAMPLES, assemble, federation, fmu, rewritten, simulate, wire


def refusal(*arguments, **keys):
    with pytest.raises((DescriptionError, UserFileError)) as caught:
        assemble(federation(*arguments, **keys))
    [message] = str(caught.value).splitlines()
    return message


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (fmu("Hold"), "a.fmu: there is no file"),
        (fmu("Hold2", gian=1), "a.parameters.gian: Hold2.fmu has no variable 'gian'; did you mean 'gain'?"),
        (fmu("Hold2", gain="high"), "a.parameters.gain: 'gain' takes a number (Real), not 'high'"),
        (fmu("Hold2", y=1), "'y' is calculated by the FMU, so it cannot be set"),
        (fmu("Hold2", 0), "a.step: should be a number greater than 0, not 0"),
        (fmu("Hold2", True), "a.step: should be a number greater than 0, not True"),
        (fmu("Hold2", 1e-300), "a.step: 1e-300 is too small"),
        (fmu("Matrix", A=[1, 2, 3, 4]), "'A' takes an array of 2 by 2, each a number (Float64)"),
        (fmu("Matrix", rows=5), "'rows' must be from -inf to 4"),
        (fmu("Echo2", Enumeration_in="of"), "takes one of 'Off' (1), 'On' (2)"),
        (fmu("Hold2") | {"ports": {"p": {"a": "u", "b": "y"}}}, "must be all inputs or all outputs"),
        (fmu("Hold2") | LOG, "give exactly one of type, fmu and components"),
        (LOG | {"step": 1}, "step goes with fmu"),
    ],
)
def test_a_wrong_component(built, component, message):
    assert message in refusal(built, {"a": component})


@pytest.mark.parametrize(
    ("wires", "message"),
    [
        ([wire("car.sped", "a.u")], "'car' has no output port 'sped'; did you mean 'speed'?"),
        ([wire("a.hidden", "a.u")], "no output port 'hidden'; that variable's causality is local"),
        (
            [wire("a.y", "car.mass")],
            "no input port 'mass'; that is a fixed parameter, so set it in parameters",
        ),
        (
            [wire("car.speed", "car.force")],
            "car.speed cannot be wired to car.force: the unit 'm/s' cannot be converted to 'N'",
        ),
        ([wire("a.y", "echo.Int32_in")], "the type Real does not fit Int32"),
        ([wire("echo.Boolean_out", "a.u")], "the type Boolean does not fit Real"),
        ([wire("a.y", "matrix.u")], "the type Real does not fit Float64[2]"),
        ([wire("a.y", "a.u"), wire("a.sum", "a.u")], "a.y already drives 'u'"),
        ([wire("a.steps", "echo.Int32_in", factor=2)], "factor and offset need a real input"),
        ([wire("a.y", "log.in", offset=2)], "offset: this is for a wire into an FMU"),
        ([wire("a.y", "log.in", addressed=True)], "an FMU cannot address its outputs"),
    ],
)
def test_a_wrong_wire(built, wires, message):
    parts = {"a": fmu("Hold2"), "car": fmu("Car"), "echo": fmu("Echo3"), "matrix": fmu("Matrix"), "log": LOG}
    assert message in refusal(built, parts, *wires)


def test_units_can_be_overruled(built):
    wires = wire("a.clock", "car.force", convert_units=False, factor=0, offset=50)
    assert (
        simulate(federation(built, {"a": fmu("Hold2", 1), "car": fmu("Car", 1, mass=1e-9)}, wires))["car"][
            "speed"
        ]
        == 1
    )


@pytest.mark.parametrize(
    ("tie", "message"),
    [
        ({"publishes": [{"port": "speed", "class": "Car"}]}, "so give the member of 'Car'"),
        (
            {"publishes": [{"port": "speed", "class": "Car", "member": "Gear"}]},
            "the type Real does not fit HLAinteger32BE",
        ),
        (
            {"publishes": [{"port": "p", "class": "Car"}], "ports": {"p": {"Sped": "speed"}}},
            "did you mean 'Speed'?",
        ),
        ({"subscribes": [{"port": "force", "class": "Car", "member": "Speed"}]}, "give that object's name"),
    ],
)
def test_a_wrong_tie_to_the_fom(built, tie, message):
    assert message in refusal(built, {"car": fmu("Car") | tie}, fom=[SAMPLES / "cars.xml"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"xml": {"<CoSimulation": "<ModelExchange"}}, "offers only model exchange"),
        ({"xml": {'fmiVersion="2.0"': 'fmiVersion="1.0"'}}, "is for FMI 1.0"),
        ({"xml": {"</ModelVariables>": ""}}, "malformed XML"),
        ({"xml": {'valueReference="1"': ""}}, "breaks the standard"),
        ({"xml": {'stepSize="0.01"': ""}}, "suggests no step"),
        ({"xml": {'modelIdentifier="Hold"': 'modelIdentifier="../../Hold"'}}, "has no binary"),
        ({"rename": lambda name: f"Hold/{name}"}, "zip that folder's contents"),
        *[
            ({"extra": [(name, "x")]}, "would be written outside")
            for name in ("../x", "a/../../x", "/x", "..\\x", "C:/x", "a/.. /x", "resources/NUL")
        ],
    ],
)
def test_a_wrong_fmu(built, tmp_path, change, message):
    rewritten(built / "Hold2.fmu", tmp_path / "Bad.fmu", **change)
    assert message in refusal(tmp_path, {"a": {"fmu": "Bad.fmu"}})


def test_a_binary_is_needed_only_where_the_fmu_runs(built, tmp_path):
    rewritten(
        built / "Hold3.fmu", tmp_path / "Far.fmu", rename=lambda name: name.replace("binaries/", "binaries/z")
    )
    message = refusal(tmp_path, {"a": fmu("Far")})
    assert "Far.fmu has no binary for this platform (" in message and "only for z" in message
    assert not Assembly(federation(tmp_path, {"a": fmu("Far")}), None, here=[]).problems


def test_a_library_that_cannot_be_loaded(built, tmp_path):
    [library] = (name for name in zipfile.ZipFile(built / "Hold3.fmu").namelist() if "binaries" in name)
    rewritten(
        built / "Hold3.fmu",
        tmp_path / "Bad.fmu",
        rename=lambda name: name.replace("binaries", "old"),
        extra=[(library, "x")],
    )
    with pytest.raises(FmuError, match=r"the FMU 'a' \(Bad.fmu\) could not be loaded"):
        simulate(federation(tmp_path, {"a": fmu("Bad")}))


def test_links_other_compression_and_damage_are_refused(built, tmp_path):
    link, packed = zipfile.ZipInfo("resources/link"), zipfile.ZipInfo("resources/packed")
    link.external_attr, packed.compress_type = stat.S_IFLNK << 16, zipfile.ZIP_BZIP2
    for entry, message in ((link, "symbolic link"), (packed, "another method than deflate")):
        with pytest.raises(FmuError, match=message):
            describe(rewritten(built / "Hold2.fmu", tmp_path / "Bad.fmu", extra=[(entry, "..")]))
    (tmp_path / "Cut.fmu").write_bytes((built / "Hold2.fmu").read_bytes()[:-30])
    with pytest.raises(FmuError, match="is not a ZIP archive, or is damaged"):
        describe(tmp_path / "Cut.fmu")


def test_an_archive_cannot_unpack_without_bound(built, tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "_ALWAYS_ALLOWED_BYTES", 2**20)
    bomb = rewritten(built / "Hold2.fmu", tmp_path / "Bomb.fmu", extra=[("zeros", bytes(2**23))])
    with zipfile.ZipFile(tmp_path / "outer.ssp", "w", zipfile.ZIP_DEFLATED) as outer:
        outer.write(bomb, "in/Bomb.fmu")
    for path in (bomb, tmp_path / "outer.ssp/in/Bomb.fmu"):
        with pytest.raises(FmuError, match="would unpack to 8 MiB"):
            describe(path)
    # The directory now says that the zeros are few.
    bomb.write_bytes(bomb.read_bytes().replace((2**23).to_bytes(4, "little") + b"\5\0", b"\x10\0\0\0\5\0"))
    with pytest.raises(FmuError, match="damaged"), archive.open_archive(bomb) as opened:
        opened.unpack(tmp_path / "out")
    assert (tmp_path / "out/zeros").stat().st_size <= 16
