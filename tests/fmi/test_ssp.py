"""SSP systems."""

import shutil
from pathlib import Path

import pytest

from rti.userfiles import UserFileError
from tests.fmi.support import SAMPLES, from_file, simulate


@pytest.fixture
def system(built, tmp_path):
    """Writes the sample system with some of its text replaced, as a folder or as an archive."""

    def write(before="", after="", *, packed=False, encoding="utf-8"):
        resources = shutil.copytree(built, tmp_path / "system/resources")
        files = {
            "nested.ssd": resources.with_name("SystemStructure.ssd"),
            "values.ssv": resources / "my values.ssv",
        }
        texts = {target: (SAMPLES / name).read_text(encoding="utf-8") for name, target in files.items()}
        assert any(before in text for text in texts.values())
        for target, text in texts.items():
            target.write_text(text.replace(before, after), encoding=encoding)
        if not packed:
            return files["nested.ssd"]
        return Path(shutil.make_archive(tmp_path / "all", "zip", resources.parent)).rename(
            tmp_path / "all.SSP"
        )

    return write


def expected_y(clock, gain=3):
    """Seconds become milliseconds, the two transformations follow, and 25 cm are added."""
    return pytest.approx(gain * 0.5 * (1000 * clock + 10) + 0.25, rel=1e-12)


@pytest.mark.parametrize("form", [{}, {"packed": True}, {"encoding": "utf-16"}])
def test_subsystems_parameter_sets_mappings_units_and_transformations(system, form):
    outputs = simulate(from_file(system(**form)))
    assert (outputs["source"]["steps"], outputs["source"]["clock"]) == (30, pytest.approx(0.4))
    assert outputs["inner/h_1"]["y"] == expected_y(0.39)
    assert list(outputs["inner/echo"].values()) == [1.0, -4, False, "{{seed}}", 2]


def test_the_step_the_end_and_any_parameter_can_be_replaced(system):
    gain = "federates.system.components.inner.components.h_1.parameters.gain"
    other = "federates.system.components.source.parameters.spring.k"
    outputs = simulate(from_file(system(), step=0.5, until=2, **{gain: 1, other: 8}))
    assert (outputs["inner/h_1"]["y"], outputs["source"]["y"]) == (expected_y(1.6, gain=1), 7)


def test_a_step_in_an_annotation_is_used(system):
    step = '<o:FixedStepAlgorithm xmlns:o="o" baseStepSize="0.1"/>'
    note = f"><ssd:Annotations>{step}</ssd:Annotations></ssd:DefaultExperiment>"
    assert simulate(from_file(system('"0.4"/>', f'"0.4"{note}')))["source"]["steps"] == 3


def test_a_suppressed_conversion_leaves_the_number(system):
    outputs = simulate(
        from_file(system('endElement="inner"', 'endElement="inner" suppressUnitConversion="true"'))
    )
    assert outputs["inner/h_1"]["y"] == expected_y(0.39 / 1000)


def test_a_parameter_that_matches_nothing_is_ignored_aloud(system, capsys):
    assert simulate(from_file(system("echo.Int32_in", "echo.Int23_in")))["inner/echo"]["Int32_out"] == 1
    assert (
        "my values.ssv:9: the parameter 'inner.echo.Int23_in' matches no variable" in capsys.readouterr().err
    )


def test_a_component_may_be_another_system_and_a_dictionary_carries_signals(system, tmp_path):
    system(packed=True)
    reference = """<SignalDictionaryReference name="{}" dictionary="bus">
        <Connectors><Connector name="t" kind="{}"/></Connectors></SignalDictionaryReference>"""
    (tmp_path / "outer.ssd").write_text(f"""
        <SystemStructureDescription version="1.0"><System name="outer">
          <Elements>
            <Component name="all" source="all.SSP" type="application/x-ssp-package"/>
            <Component name="a" source="all.SSP/resources/Hold2.fmu"/>
            <Component name="b" source="{(tmp_path / "system/resources/Hold2.fmu").as_uri()}"/>
            {reference.format("put", "input")}{reference.format("get", "output")}
          </Elements>
          <Connections>
            <Connection startElement="a" startConnector="steps" endElement="put" endConnector="t"/>
            <Connection startElement="get" startConnector="t" endElement="b" endConnector="u"/>
          </Connections>
          <SignalDictionaries><SignalDictionary name="bus"/></SignalDictionaries>
        </System></SystemStructureDescription>""")
    outputs = simulate(from_file(tmp_path / "outer.ssd", until=0.1))
    assert (outputs["all/inner/h_1"]["y"], outputs["b"]["y"]) == (expected_y(0.09), 9)


@pytest.mark.parametrize(
    ("before", "after", "message"),
    [
        (
            'Connector name="clock"',
            'Connector name="clok"',
            r"ssd:22: Hold2.fmu has no variable 'clok'; did you mean 'clock'",
        ),
        ('<ssc:Real unit="s"/>', "<ssc:Boolean/>", "'clock' has the type Real in Hold2.fmu, not Boolean"),
        (
            'startElement="source"',
            'startElement="sauce"',
            "no element is named 'sauce'; did you mean 'source'",
        ),
        ('startConnector="u"', 'startConnector="v"', "'h.1' has no connector 'v'"),
        ('startConnector="u"', 'startConnector="y"', "inner.h.1.y and inner.in are both sources"),
        (
            '"h.1" startConnector="u"',
            '"echo" startConnector="Int32_in"',
            "the type Real does not fit Integer",
        ),
        ('startConnector="u"', 'startConnector="fail_at"', "which is a fixed parameter"),
        ('s="1" factor', 'm="1" factor', "the unit 's' cannot be converted to 'ms'"),
        ('unit="cm"', 'unit="ft"', "'ft' is not defined in base units"),
        ('value="1.5"', 'value="1,5"', "value should be a number such as 0.5, not '1,5'"),
        ('Integer value="-4"', 'String value="4"', "in 'inner.echo', 'Int32_in' takes a whole number"),
        (
            '<ssc:LinearTransformation offset="10"/>',
            "<ssc:IntegerMappingTransformation/>",
            "not a table of values",
        ),
        ("resources/Echo2.fmu", "resources/Echo.fmu", "holds no resources/Echo.fmu"),
        ("resources/Echo2.fmu", "../system/resources/Echo2.fmu", "leads outside all.SSP"),
        ("resources/Echo2.fmu", "http://localhost/Echo2.fmu", "is not a local file"),
        ("resources/Echo2.fmu", "SystemStructure.ssd", "does one contain itself"),
        ('name="echo"', 'name="h.1"', "two elements are named 'h.1'"),
        ('version="1.0" name="Nested"', 'version="2.0"', "reads SSP 1.0, not 2.0"),
    ],
)
def test_a_mistake_is_named_with_its_line(system, before, after, message):
    with pytest.raises(UserFileError, match=message) as caught:
        from_file(system(before, after, packed=True))
    assert "\n" not in str(caught.value)
