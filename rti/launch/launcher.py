"""Runs a federation: starts the RTI and the federates, follows them, and stops them all."""

import contextlib
import json
import queue
import re
import secrets
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rti.launch import commands, recordings
from rti.launch.assembly.fmu_failures import fmu_failure
from rti.launch.assignments import REPORT_VARIABLE
from rti.launch.checks import check
from rti.launch.commands import Addresses
from rti.launch.description import Federation
from rti.launch.errors import DescriptionError, LaunchError
from rti.launch.processes import Child, Exit, Line, ProcessGroup
from rti.launch.time_control import TimeControl
from rti.wire.exceptions import ConnectionFailed, RTIexception

_POLL_SECONDS = 0.1
_LAST_OUTPUT = "; its last output:"


@dataclass(frozen=True, slots=True)
class Outcome:
    results: dict[str, dict[str, Any]]
    """What each process reported, by its name."""
    wall_seconds: float


def print_log(name: str, line: str) -> None:
    text = f"{name} | {line}".expandtabs()
    print("".join(char if char.isprintable() else ascii(char)[1:-1] for char in text), file=sys.stderr)


def run(
    federation: Federation,
    *,
    address: str | None = None,
    only: Collection[str] = (),
    on_start: Callable[[Addresses], None] | None = None,
    on_progress: Callable[[str, dict[str, Any]], None] | None = None,
    on_log: Callable[[str, str], None] | None = print_log,
    cancel: threading.Event | None = None,
    rehearse: bool = True,
    record: Path | None = None,
    replay: Mapping[str, Path] | None = None,
) -> Outcome:
    """Runs the federation, or `only` some of its federates or hosts. Callbacks come on this thread.

    Without `rehearse`, components are not built beforehand, and their problems show only as the run starts.
    `record` is a new file for the traffic, and `replay` gives federates the recordings that replace them.
    No process is left when this returns or raises, nor when the calling process is killed.
    """
    names = check(federation, only, build=rehearse)
    recordings.check_replays(replay or {}, names)
    address = address or federation.rti.address
    if not address and len(names) < len(federation.federates):
        raise DescriptionError(
            "rti.address: a share of a federation needs the RTI that all use; set this or --address"
        )
    if not address:
        federation = commands.with_fastest_transports(federation)
    if address and federation.rti.compat:
        raise DescriptionError(
            f"rti.compat: the RTI at {address} is running already. Move the key to each Java or C++ federate's "
            "table; or remove it, and give that RTI --compat"
        )
    with (
        exit_on_termination(),
        tempfile.TemporaryDirectory(prefix="rti-run-", ignore_cleanup_errors=True) as scratch,
    ):
        launch = _Launch(federation, Path(scratch), on_progress, on_log, cancel or threading.Event())
        with launch.cleanup:
            addresses = commands.given_addresses(address, federation) if address else launch.start_server()
            launch.replays.update(replay or {})
            if record:
                launch.cleanup.enter_context(
                    recordings.recording(
                        federation.name, record, addresses, lambda text: print_log("rti", text)
                    )
                )
            if on_start:
                on_start(addresses)
            return launch.run_federates(names, addresses)


class _Launch:
    def __init__(
        self,
        federation: Federation,
        scratch: Path,
        on_progress: Callable[[str, dict[str, Any]], None] | None,
        on_log: Callable[[str, str], None] | None,
        cancel: threading.Event,
    ) -> None:
        self.cleanup = contextlib.ExitStack()
        self.replays: dict[str, Path] = {}
        self._federation = federation
        self._scratch = scratch
        self._on_progress = on_progress or (lambda name, values: None)
        self._on_log = on_log or (lambda name, line: None)
        self._cancel = cancel
        self._events: queue.SimpleQueue[Line | Exit | LaunchError | str] = queue.SimpleQueue()
        self._mark = f"rti-report-{secrets.token_hex(8)}:"
        self._results: dict[str, dict[str, Any]] = {}
        self._server: Child | None = None

    def start_server(self) -> Addresses:
        server = self._federation.rti
        if server.grpc == server.fedpro == "off":
            return Addresses()
        transports = ["--grpc", server.grpc, "--fedpro", server.fedpro, "--console", server.console]
        options = ["--compat", server.compat, *server.options] if server.compat else server.options
        if all(address.startswith(("127.", "off")) for address in (server.grpc, server.fedpro)):
            # On one host a dead process closes its socket, so a silent one is only busy in a long native call.
            options = ["--silence-timeout", "0", *options]
        command = [sys.executable, "-P", "-m", "rti", "serve", "--json", *transports, *options]
        self._server = self._new_group().start("rti", command, self._federation.folder, {})
        while True:
            event = self._next_event()
            if isinstance(event, Exit):
                raise self._failure(event.child)
            if event.from_stdout and event.text.startswith("{"):
                listening = json.loads(event.text)
                grpc, fedpro, console = (
                    _reachable(listening.get(transport)) for transport in ("grpc", "fedpro", "console")
                )
                tls = any(option.startswith("--tls-cert") for option in server.options)
                return Addresses(grpc, fedpro, console, tls)
            self._read(event)

    def run_federates(self, names: list[str], addresses: Addresses) -> Outcome:
        time_control = self._start_time_control(names, addresses)
        group = self._new_group()
        failure = None
        try:
            outcome = self._follow(group, names, addresses, time_control.ended if time_control else set())
            if time_control:
                time_control.confirm()
            return outcome
        except LaunchError as error:
            # The other hosts cannot finish without our share.
            if not self._cancel.is_set() and len(names) < len(self._federation.federates):
                failure = f"on another host, {str(error).partition(_LAST_OUTPUT)[0]}"
            raise
        finally:
            if time_control:
                time_control.stop()
                group.stop()
                if self._server is None and (spared := time_control.resign(failure)):
                    self._on_log("rti", f"still running, as we lack the operator right: {', '.join(spared)}")

    def _start_time_control(self, names: list[str], addresses: Addresses) -> TimeControl | None:
        federation = self._federation
        if not federation.size or not (federation.hold or federation.realtime or self._server is None):
            return None
        address = addresses.of_transport("grpc")
        try:
            if address is None or (self._server is not None and not addresses.grpc):
                raise ConnectionFailed("its gRPC transport is off")
            time_control = TimeControl(federation, names, address, self._events.put)
        except RTIexception as error:
            # The Federate Protocol may lead to another make of RTI, and memory:// leads to none.
            if not isinstance(error, ConnectionFailed) or (addresses.grpc and "://" not in addresses.grpc):
                raise LaunchError(str(error)) from None
            if federation.realtime or any(federate.components for federate in federation.federates.values()):
                raise DescriptionError(
                    f"rti: real time and components need the gRPC transport of a Lockstep RTI; {error}"
                ) from None
            if federation.hold:
                self._on_log(
                    "rti",
                    f"time is not held until all have joined, as that needs the gRPC transport; {error}",
                )
            return None
        self.cleanup.callback(time_control.close)
        return time_control

    def _follow(
        self, group: ProcessGroup, names: list[str], addresses: Addresses, ended: set[str]
    ) -> Outcome:
        started = time.monotonic()
        for name in names:
            self._start_federate(group, name, addresses)
        awaited = {name for name in names if not self._federation.federates[name].background} or set(names)
        while awaited:
            event = self._next_event()
            if isinstance(event, Line):
                self._read(event)
            elif cause := fmu_failure(self._scratch, event.child):
                raise LaunchError(cause)
            elif event.child is self._server or event.child.process.returncode:
                raise self._failure(event.child)
            else:
                awaited.discard(event.child.name)
                ended.add(event.child.name)
        wall_seconds = time.monotonic() - started
        group.stop()
        while not self._events.empty():
            if isinstance(last := self._events.get(), Line):
                self._read(last)
        return Outcome(self._results, wall_seconds)

    def _new_group(self) -> ProcessGroup:
        group = ProcessGroup(self._events.put, self._scratch)
        self.cleanup.callback(group.stop)
        return group

    def _start_federate(self, group: ProcessGroup, name: str, addresses: Addresses) -> None:
        federation = self._federation
        values = commands.placeholders(federation, name, addresses)
        command = commands.command_line(federation.federates[name], values, federation.fom)
        if name in self.replays:
            command = recordings.replay_command(federation.name, name, self.replays[name], addresses)
        variables = commands.environment(
            federation, name, addresses, self._scratch / f"{len(self._results)}.json"
        )
        self._results[name] = {}
        try:
            group.start(name, command, federation.folder, variables | {REPORT_VARIABLE: self._mark})
        except (OSError, ValueError) as error:
            raise LaunchError(f"federate '{name}' could not start: {error}") from None

    def _next_event(self) -> Line | Exit:
        while not self._cancel.is_set():
            try:
                event = self._events.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if isinstance(event, LaunchError):
                raise event
            if not isinstance(event, str):
                return event
            self._on_log("rti", event)
        raise LaunchError("the run was cancelled")

    def _read(self, line: Line) -> None:
        name = line.child.name
        text, mark, report = line.text.partition(self._mark)
        if text or not mark:
            line.child.last_lines.append(text)
            self._on_log(name, text)
        if line.child is self._server:
            return
        if mark:
            message = _json_object(report)
            if not message or not all(isinstance(part, dict) for part in message.values()):
                raise LaunchError(
                    f"federate '{name}' sent a report that is not as documented: {report[:200]}"
                )
            self._results[name].update(message.get("result", {}))
            if "progress" in message:
                self._on_progress(name, message["progress"])
        elif line.from_stdout and self._federation.federates[name].prints_json:
            self._results[name].update(_json_object(text))

    def _failure(self, child: Child) -> LaunchError:
        who = "the RTI" if child is self._server else f"federate '{child.name}'"
        output = "".join(f"\n  {line[:1000]}" for line in child.last_lines)
        return LaunchError(f"{who} {child.describe_end()}" + (_LAST_OUTPUT + output if output else ""))


def _json_object(text: str) -> dict[str, Any]:
    with contextlib.suppress(ValueError, RecursionError):
        if isinstance(value := json.loads(text), dict):
            return value
    return {}


def _reachable(listening: str | None) -> str | None:
    """A transport that is open on every interface is reached through the loopback one."""
    return listening and re.sub(r"^0\.0\.0\.0:", "127.0.0.1:", listening).replace("[::]:", "[::1]:")


@contextlib.contextmanager
def exit_on_termination() -> Iterator[None]:
    """Turns SIGTERM into an exit that runs the clean-up, unless the caller handles that signal itself."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
