"""docs/api.md is the list of what is public, and the code, the guides and the demos keep to it."""

import ast
import re
from importlib import import_module
from pathlib import Path

import pytest

import rti.exceptions

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGE = (DOCS / "api.md").read_text(encoding="utf-8")
LISTED = {
    module: re.findall(r"`(\w+)`", "".join(re.findall(r"^\|([^|]*)", section, re.MULTILINE)))
    for module, section in re.findall(r"^## `(\S+)`\n(.*?)(?=^## )", PAGE, re.MULTILINE | re.DOTALL)
}
# The standard lists these, so the page does not.
PUBLIC = LISTED | {"rti.exceptions": rti.exceptions.__all__}


def names_used(code):
    """The full dotted name of whatever the code takes from rti, by import or as a module's attribute."""
    nodes = list(ast.walk(ast.parse(code)))
    used, bound = set(), {"rti": "rti"}
    for node in nodes:
        if isinstance(node, ast.Import):
            used |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            bound |= {alias.asname or alias.name: f"{node.module}.{alias.name}" for alias in node.names}
            used |= {f"{node.module}.{alias.name}" for alias in node.names}
    for node in nodes:
        if isinstance(node, ast.Attribute):
            first, dot, rest = ast.unparse(node.value).partition(".")
            if (owner := bound.get(first, "") + dot + rest) in PUBLIC:
                used.add(f"{owner}.{node.attr}")
    return {name for name in used if name.startswith("rti.")}


def private_names(code):
    public = {f"{module}.{name}" for module, names in PUBLIC.items() for name in names}
    return names_used(code) - public - PUBLIC.keys()


@pytest.mark.parametrize("name", sorted(LISTED.keys() - {"rti.exceptions"}))
def test_the_reference_lists_exactly_what_a_module_exports(name):
    module = import_module(name)
    assert sorted(LISTED[name]) == sorted(module.__all__)
    assert [each for each in module.__all__ if not hasattr(module, each)] == []


def test_no_modelling_library_is_left_out_of_the_reference():
    modules = {
        ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for file in (ROOT / "rti" / "modeling").rglob("*.py")
        if "\n__all__ = " in file.read_text(encoding="utf-8")
    }
    assert modules == {name for name in LISTED if name.startswith("rti.modeling.")}


def test_refusals_can_be_imported_by_name():
    from rti.exceptions import FederationExecutionDoesNotExist

    assert "FederationExecutionDoesNotExist" in rti.exceptions.__all__
    with pytest.raises(FederationExecutionDoesNotExist):
        rti.join("Nowhere", "pilot", fom=[], address="memory://public-interface")


def test_private_names_are_noticed():
    code = (
        "from rti import omt\nfrom rti.kernel import Kernel\nomt.load(omt.extend, rti.client, rti.aio.join)"
    )
    assert private_names(code) == {"rti.kernel.Kernel", "rti.omt.extend", "rti.client"}


def test_the_demos_and_the_template_use_only_the_public_interface():
    files = [*(ROOT / "federates").rglob("*.py"), *(ROOT / "rti" / "launch" / "template").glob("*.py")]
    private = [
        (file.relative_to(ROOT), name)
        for file in files
        for name in private_names(file.read_text(encoding="utf-8"))
    ]
    assert files and private == []


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_a_page_teaches_only_public_names_and_its_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    assert private_names("".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL))) == set()
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_a_test_opens_the_frozen_sample_of_each_stored_format():
    rows = re.findall(r"^\| \[.*", PAGE.partition("\n## Stored formats")[2], re.MULTILINE)
    assert rows
    for row in rows:
        _, _, version, path, _ = (cell.strip(" `") for cell in row.split("|"))
        sample = ROOT / path
        assert sample.is_file() and sample.stem.endswith(version)
        tests = (ROOT / "tests" / Path(path).parts[1]).rglob("test_*.py")
        assert any(f'"{sample.name}"' in test.read_text(encoding="utf-8") for test in tests), path
