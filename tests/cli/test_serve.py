import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import rti
from rti.cli.serve import serve
from rti.server import Settings, StartError
from rti.server.transports.listeners import listen
from tests.server.post import FOM, address, member
from tests.server.running import Certificates, ServerProcess, serving


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_stops_it_cleanly_and_its_log_holds_no_secret_and_no_forged_line(tmp_path):
    (tmp_path / "access.toml").write_text(
        '[[identity]]\nname = "ann"\ntoken = "hush-hush"\nfederations = ["*"]'
    )
    options = [
        "--access",
        tmp_path / "access.toml",
        "--state-dir",
        tmp_path,
        "--journal",
        "--log-level",
        "debug",
    ]
    with ServerProcess(*options) as server:
        for transport in ("grpc", "fedpro"):
            with member(address(server, transport), "ann\n00:00:00 error forged\x1b[2J", token="hush-hush"):
                pass
            with pytest.raises(rti.exceptions.InvalidCredentials):
                rti.join("Post", "eve", fom=FOM, address=address(server, transport), token="hush-guess")
        journal = (tmp_path / "journal").read_bytes()
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait() == 0
        log = server.log()
    assert log.count(" joined ") == 2
    assert log.splitlines()[-1].endswith("stopped")
    assert not re.search("hush|\x1b|^00:00:00 error", log, re.MULTILINE)
    assert b"forged" in journal
    assert b"hush" not in journal
    assert "hush".encode("utf-16-be") not in journal


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_sigterm_stops_it_cleanly_and_it_can_log_json():
    with ServerProcess("--log-json", "--fedpro", "off") as server:
        assert (server.fedpro, server.console) == (None, None)
        assert server.stop() == 0
        assert [json.loads(line)["event"] for line in server.log().splitlines()] == ["listening", "stopped"]


def test_a_port_in_use_is_one_message():
    with serving() as first:
        command = [
            sys.executable,
            "-m",
            "rti",
            "serve",
            "--grpc",
            first.grpc,
            "--fedpro",
            "off",
            "--console",
            "off",
        ]
        second = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert second.returncode == 1
    (line,) = second.stderr.splitlines()
    assert f"{first.grpc} is already in use" in line


@pytest.mark.parametrize("transport", ["grpc", "fedpro", "console"])
@pytest.mark.parametrize("holder", ["grpc", "fedpro"])
def test_no_transport_shares_a_port(transport, holder):
    with (
        serving() as first,
        pytest.raises(StartError, match=f"already in use.*--{transport} "),
        serving(**{transport: getattr(first, holder)}),
    ):
        pass


@pytest.mark.parametrize("transport", ["grpc", "fedpro", "console"])
def test_listening_beyond_loopback_needs_protection_or_a_flag(transport, tmp_path):
    certificates = Certificates(tmp_path)
    for half in ({}, {"tls_cert": certificates.cert, "tls_key": certificates.key}, {"access": tmp_path}):
        with pytest.raises(StartError, match="--insecure"):
            listen(transport, "0.0.0.0:0", Settings(**half))
    assert Settings(
        tls_cert=certificates.cert, tls_key=certificates.key, client_ca=certificates.ca
    ).is_secured


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"grpc": "localhost"}, "HOST:PORT"),
        ({"grpc": "127.0.0.1:70000"}, "65535"),
        ({"fedpro": "fedpro://127.0.0.1:1"}, "HOST:PORT"),
        ({"journal": True}, "--journal needs --state-dir"),
        ({"grace": float("nan")}, "--grace"),
        ({"state_dir": FOM}, "--state-dir"),
        ({"fom_dir": FOM}, "not a folder"),
        ({"tls_cert": FOM}, "--tls-key"),
        ({"tls_cert": FOM, "tls_key": FOM}, "PEM"),
        ({"tls_cert": FOM, "tls_key": FOM.with_name("absent")}, "no file"),
        ({"access": FOM.with_name("absent")}, "absent"),
        ({"queue_bytes": 2**40}, "--max-queue-bytes"),
    ],
)
def test_a_bad_setting_is_named(settings, words):
    with pytest.raises(StartError, match=words), serving(**settings):
        pass


def test_the_commands_defaults_are_the_settings_and_each_option_is_documented():
    app = typer.Typer(add_completion=False)
    app.command()(serve)
    options = typer.main.get_command(app).params
    assert (
        Settings.from_options({**{each.name: each.default for each in options}, "console_hosts": ()})
        == Settings()
    )
    manual = "".join(
        (Path(__file__).resolve().parents[2] / "docs" / page).read_text()
        for page in ("server.md", "security.md")
    )
    assert [each.opts[0] for each in options if not re.search(f"`{each.opts[0]}[ `]", manual)] == []
