import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.mark.parametrize("page", ["devs.md", "partitioning.md"])
def test_a_guides_code_prints_what_its_comments_say(page, capsys, monkeypatch):
    pytest.importorskip("scipy")
    monkeypatch.chdir(ROOT)
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL))
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^# (.*)", code, re.MULTILINE) != []
