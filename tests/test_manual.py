"""The manual's examples work as they are written.

On each page, a block that follows "Save this as `NAME`" becomes that file. The other Python blocks make one program,
whose output must be the comments at their left margin. A shell block behind `<!-- run -->` is run too.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from rti.cli.commands import build

ROOT = Path(__file__).resolve().parents[1]
PAGES = {page.name: page for page in sorted((ROOT / "docs").glob("*.md"))} | {"README": ROOT / "README.md"}
TEXTS = {name: page.read_text(encoding="utf-8") for name, page in PAGES.items()}
SAVED = re.compile(r"Save this as\s+`([\w.]+)`:\n\n```\w+\n(.*?)```", re.DOTALL)


def blocks(kind, text, before=""):
    return re.findall(rf"{before}```{kind}\n(.*?)```", text, re.DOTALL)


def program(text):
    return "\n".join(blocks("python", SAVED.sub("", text)))


def shell_lines(text):
    return "".join(blocks("sh", text, before="<!-- run -->\n")).splitlines()


@pytest.mark.parametrize("page", [name for name, text in TEXTS.items() if program(text) or shell_lines(text)])
def test_the_examples_run_and_print_what_their_comments_say(page, tmp_path, transports):
    text, environment = TEXTS[page], dict(os.environ)

    def run(*words):
        done = subprocess.run(
            [sys.executable, *words], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    shutil.copytree(ROOT / "rti" / "launch" / "template", tmp_path / "road")
    shutil.copytree(ROOT / "fom", tmp_path / "fom")
    shutil.copy(ROOT / "docs" / "harbour.xml", tmp_path)
    for name, content in SAVED.findall(text):
        (tmp_path / name).write_text(content, encoding="utf-8")
    for line in shell_lines(text):
        run("-m", *shlex.split(line, comments=True))
    if code := program(text):
        if "Continuous" in code:
            pytest.importorskip("scipy")
        environment["RTI_ADDRESS"] = transports["grpc"]
        (tmp_path / "example.py").write_text(code, encoding="utf-8")
        assert run("example.py") == re.findall(r"^# (.*)", code, re.MULTILINE)


@pytest.mark.parametrize("page", TEXTS)
def test_commands_and_toml_parse_and_no_python_escapes_the_tests(page):
    text = TEXTS[page]
    assert blocks("py", text) == []
    for block in blocks("toml", text):
        tomllib.loads(block)
    shell = "".join(blocks("(?:sh|console)", text)).replace("\\\n", " ")
    for line in re.findall(r"^(?:\w*\$ )?rti (.*)", shell, re.MULTILINE):
        words = shlex.split(line, comments=True)
        command = build(words)
        while words and words[0] in getattr(command, "commands", ()):
            command = command.commands[words.pop(0)]
        assert not (words and getattr(command, "commands", ()) and not words[0].startswith("-")), line
        command.make_parser(command.context_class(command)).parse_args(words)


def test_the_index_lists_every_page():
    assert [
        name for name in PAGES if not name.startswith("README") and f"]({name})" not in TEXTS["README.md"]
    ] == []
