"""`rti bench dis`, at a size that any machine carries."""

import json

import psutil
import pytest
from typer.testing import CliRunner

from rti.bench import dis
from rti.cli.bench import app
from rti.cli.output import CommandError

pytestmark = pytest.mark.skipif(
    not hasattr(psutil.Process, "cpu_affinity"), reason="it cannot keep to one core"
)

SMALL = ["dis", "--entities", "20", "--rate", "200", "--seconds", "0.2", "--json"]


@pytest.mark.slow
def test_every_pdu_arrives_by_both_routes(monkeypatch):
    monkeypatch.setattr(dis, "MOST_DELAY", 60)
    monkeypatch.setattr(dis, "_PATIENCE_SECONDS", 60)
    routes = json.loads(CliRunner().invoke(app, SMALL, catch_exceptions=False).stdout)["routes"]
    assert [(it["route"], it["sent"], it["lost"]) for it in routes] == [
        ("federate", 60, 0),
        ("gateway", 60, 0),
    ]


@pytest.mark.slow
def test_a_pdu_that_does_not_arrive_fails_it(monkeypatch):
    whole = dis._traffic
    monkeypatch.setattr(dis, "_traffic", lambda *sizes: [*list(whole(*sizes))[:-1], b"junk"])
    with pytest.raises(CommandError, match="of 60 PDUs were lost"):
        CliRunner().invoke(app, [*SMALL, "--route", "federate"], catch_exceptions=False)
