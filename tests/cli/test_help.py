"""Every command's help is plain, and has an example that the command accepts."""

import re
import shlex

import pytest

from rti.cli.commands import build


def below(command, path):
    for name, each in getattr(command, "commands", {}).items():
        yield [*path, name]
        yield from below(each, [*path, name])


COMMANDS = [*below(build([]), []), *list(below(build(["demo"]), []))[1:]]


def help_of(words, capsys):
    with pytest.raises(SystemExit):
        build(words)([*words, "--help"], prog_name="rti")
    return capsys.readouterr().out


@pytest.mark.parametrize("words", COMMANDS, ids=" ".join)
def test_help_names_no_python_type_and_its_example_parses(words, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    text = help_of(words, capsys)
    assert re.findall(r"<\w[^>]*>|\{\w+\.*\}", text.replace("{{", "").replace("}}", "")) == []

    example = shlex.split(re.search(r"Example: rti (.*?)(?:\n\s*\n|\Z)", text, re.DOTALL)[1])
    assert example[: len(words)] == words
    command = build(example)
    while example and example[0] in getattr(command, "commands", ()):
        command = command.commands[example.pop(0)]
    command.make_parser(command.context_class(command)).parse_args(example)


def test_every_command_is_in_a_group(capsys):
    text = help_of([], capsys)
    assert "Steer a running federation" in text
    assert "─ Commands ─" not in text
