import inspect

import pytest
import typer
from typer.testing import CliRunner

from rti.cli import serve
from rti.cli.sizes import parse_size


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("65536", 65536),
        ("32MiB", 32 << 20),
        ("1.5 gib", 3 << 29),
        ("2MB", 2_000_000),
        ("64k", 65536),
        ("1_000B", 1000),
    ],
)
def test_a_size_may_have_a_unit(text, size):
    assert parse_size(text) == size


@pytest.mark.parametrize("text", ["", "MiB", "-1", "1,5MiB", "3 miles", "0.5"])
def test_anything_else_is_refused(text):
    with pytest.raises(typer.BadParameter, match=repr(text)):
        parse_size(text)


def test_every_size_of_the_server_takes_a_unit(monkeypatch):
    names = [name for name in inspect.signature(serve.serve).parameters if name.endswith("_bytes")]
    given = {}

    def stop_at_the_settings(options):
        given.update(options)
        raise typer.Exit

    monkeypatch.setattr(serve.Settings, "from_options", stop_at_the_settings)
    app = typer.Typer()
    app.command()(serve.serve)
    CliRunner().invoke(app, [f"--{name.replace('_', '-')}=3MiB" for name in names])
    assert len(names) >= 7
    assert [given[name] for name in names] == [3 << 20] * len(names)
