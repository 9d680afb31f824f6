"""A federation file chooses a compatibility mode for its server, or for one process."""

import sys

import pytest

from rti import launch

# Connects as FedProClient would with these settings, and tells whether one of Portico's spellings is taken.
FEDERATE = """
import json, os, sys
from tests.server.transports.fedpro.raw import Client, Wire

settings = dict(each.split("=") for each in os.environ["FEDPRO_CLIENT_OVERRIDES"].split(","))
version = settings.get("API.version", "IEEE 1516-2010")
with Client(Wire(settings["address"])).join("Boats", sys.argv[1], f"API.version={version}") as client:
    taken = not client.try_call("getObjectClassHandle", objectClassName="BOAT").HasField("exceptionData")
    client.call("resignFederationExecution", resignAction="NO_ACTION")
print(json.dumps({"taken": taken}))
"""


def described(root, server, **modes):
    federates = {
        name: launch.Federate(
            command=[sys.executable, "-c", FEDERATE, name],
            environment={"FEDPRO_CLIENT_OVERRIDES": "address={{fedpro}}", "PYTHONPATH": str(root)},
            prints_json=True,
            compat=mode,
        )
        for name, mode in modes.items()
    }
    return launch.Federation(name="Boats", hold=False, rti=server, federates=federates)


@pytest.mark.parametrize(("servers", "own"), [("portico", "none"), (None, "portico")])
def test_a_process_has_its_own_mode_or_else_the_servers(pytestconfig, servers, own):
    federation = described(pytestconfig.rootpath, launch.Server(compat=servers), plain=None, chooser=own)
    assert launch.run(federation).results == {
        "plain": {"taken": servers == "portico"},
        "chooser": {"taken": own == "portico"},
    }


def test_a_mode_that_could_have_no_effect_is_refused(pytestconfig):
    federation = described(pytestconfig.rootpath, launch.Server(compat="portico"), plain=None)
    with pytest.raises(launch.LaunchError, match=r"rti\.compat: .* is running already"):
        launch.run(federation, address="127.0.0.1:1")
    with pytest.raises(ValueError, match="compat is for a command"):
        launch.Federate(module="boats", compat="portico")
