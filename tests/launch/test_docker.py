"""The compose file's own commands, each on a host made of namespaces. No engine is needed."""

import json
import os
import re
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.launch.support import RTI, eventually, rti_command

DOCKER = Path(__file__).parents[2] / "docker"
NETWORK = "192.0.2"


class Host:
    """It lasts as long as its holder's input is open, and has no route to anything but its neighbours."""

    def __init__(self, stack, folder):
        mounts = 'for name in hosts resolv.conf; do mount --bind "$0/$name" /etc/$name || exit; done'
        command = [
            "unshare",
            "--net",
            "--mount",
            "sh",
            "-c",
            f"{mounts}; ip link set lo up && echo up && exec cat",
        ]
        self._stack = stack
        self.holder = stack.enter_context(
            subprocess.Popen([*command, folder], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        )
        if self.holder.stdout.readline() != b"up\n":
            raise OSError("no namespace")
        self._enter = ["nsenter", "--target", str(self.holder.pid), "--net", "--mount"]

    def ip(self, words):
        subprocess.run([*self._enter, "ip", *words.split()], check=True)

    def fetch(self, url):
        program = "import sys, urllib.request as r; print(r.build_opener(r.ProxyHandler({})).open(sys.argv[1]).read())"
        return subprocess.check_output([*self._enter, sys.executable, "-c", program, url], text=True)

    def start(self, words, environment=None, log=None):
        unproxied = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
        process = subprocess.Popen(
            [*self._enter, *RTI, *words],
            env=unproxied | (environment or {}),
            stdout=subprocess.PIPE,
            stderr=log,
        )
        self._stack.enter_context(process)
        self._stack.callback(process.terminate)
        return process


@pytest.fixture
def services():
    return pytest.importorskip("yaml").safe_load((DOCKER / "compose.yaml").read_text())["services"]


@pytest.fixture
def hosts(services, tmp_path):
    addresses = {name: f"{NETWORK}.{number}" for number, name in enumerate(services, 1)}
    names = {"localhost": "127.0.0.1", **addresses}
    (tmp_path / "hosts").write_text("".join(f"{address} {name}\n" for name, address in names.items()))
    (tmp_path / "resolv.conf").write_text("nameserver 127.0.0.1\n")
    with ExitStack() as stack:
        try:
            switch, hosts = Host(stack, tmp_path), {name: Host(stack, tmp_path) for name in services}
            switch.ip("link add lan up type bridge")
            for number, (name, host) in enumerate(hosts.items()):
                switch.ip(f"link add port{number} master lan up type veth peer eth0 netns {host.holder.pid}")
                host.ip(f"address add {addresses[name]}/24 dev eth0")
                host.ip("link set eth0 up")
        except (OSError, subprocess.CalledProcessError) as error:
            pytest.skip(f"network namespaces cannot be made here: {error}")
        yield hosts


@pytest.mark.slow
def test_the_services_give_the_digest_of_a_run_on_one_host(services, hosts, tmp_path):
    health = json.loads(re.search(r"HEALTHCHECK.* CMD (.*)", (DOCKER / "Dockerfile").read_text())[1])[1:]
    assert hosts["rti"].start(health).wait() != 0
    log = tmp_path / "rti.log"
    with log.open("w") as file:
        server = hosts["rti"].start(services["rti"]["command"], log=file)
    eventually(lambda: server.poll() is not None or re.search(r"listening +grpc", log.read_text()))
    assert hosts["rti"].start(health).wait() == 0, log.read_text()
    assert "rti_federations 0" in hosts["command"].fetch("http://rti:15180/metrics")

    federates = {
        name: hosts[name].start(service["command"], service["environment"])
        for name, service in services.items()
        if name != "rti"
    }

    report = federates["command"].communicate()[0]
    assert {name: process.wait() for name, process in federates.items()} == dict.fromkeys(federates, 0)
    alone = rti_command("demo", "gbads", "--scenario", "short", "--workers", "1", "--json")
    assert json.loads(report)["digest"] == json.loads(alone.stdout)["digest"]
    server.terminate()
    assert server.wait() == 0


def test_the_image_is_given_all_that_the_wheel_is_built_from():
    wheel = tomllib.loads((DOCKER.parent / "pyproject.toml").read_text())["tool"]["hatch"]["build"][
        "targets"
    ]["wheel"]
    needed = {*wheel["packages"], *wheel["force-include"], wheel["hooks"]["custom"]["path"].split("/")[0]}
    assert needed <= set(re.findall(r"^COPY (\w+) ", (DOCKER / "Dockerfile").read_text(), re.MULTILINE))
    assert needed <= set(
        re.findall(r"^!(.*)", (DOCKER / "Dockerfile.dockerignore").read_text(), re.MULTILINE)
    )
