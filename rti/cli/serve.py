"""`rti serve`: runs the RTI until it is told to stop."""

import asyncio
import ctypes
import enum
import gc
import os
import sys
from pathlib import Path
from typing import Annotated, Any

import structlog
import typer

from rti import platforms
from rti.cli.output import CommandError, print_json
from rti.cli.sizes import size_option
from rti.kernel import Limits
from rti.server import Server, Settings, logs

_DEFAULT = Settings()
_LIMIT = Limits()
_STORAGE, _ACCESS, _TIME, _LIMITS = "Storage", "Access", "Time-outs, in seconds", "Limits"


class LogLevel(enum.StrEnum):
    debug = enum.auto()
    info = enum.auto()
    warning = enum.auto()
    error = enum.auto()


def _option(panel: str | None, metavar: str | None, text: str, *names: str) -> Any:
    return typer.Option(*names, help=text, metavar=metavar, rich_help_panel=panel)


def _seconds(text: str) -> Any:
    return _option(_TIME, "S", text)


def _limit(text: str, *names: str) -> Any:
    return typer.Option(*names, help=text, metavar="N", min=1, rich_help_panel=_LIMITS)


def _size(text: str, default: int) -> Any:
    return size_option(text, default, panel=_LIMITS)


def serve(
    grpc: Annotated[str, _option(None, "A", "Where gRPC listens: HOST:PORT, PORT or off.")] = _DEFAULT.grpc,
    fedpro: Annotated[
        str | None,
        _option(None, "A", "The Federate Protocol; by default 127.0.0.1:15164, or 15165 with TLS."),
    ] = None,
    console: Annotated[str, _option(None, "A", "The web console and metrics.")] = _DEFAULT.console,
    console_host: Annotated[
        list[str] | None, _option(None, "NAME", "A further name by which browsers reach the console.")
    ] = None,
    compat: Annotated[
        str | None,
        _option(None, "RTI", "What HLA Evolved federates rely on: portico, portico-untimed or none."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Once listening, print the addresses as JSON.")
    ] = False,
    log_level: Annotated[LogLevel, typer.Option(help="The least that is logged.")] = LogLevel.info,
    log_json: Annotated[bool, typer.Option("--log-json", help="Log one JSON object per line.")] = False,
    state_dir: Annotated[Path | None, _option(_STORAGE, "DIR", "Keep saves, and the journal, here.")] = None,
    journal: Annotated[
        bool,
        _option(_STORAGE, None, "Write every input down, so that a run survives a restart.", "--journal"),
    ] = False,
    journal_bytes: Annotated[
        int,
        size_option(
            "Compact the journal when it has grown by this much.",
            _DEFAULT.journal_bytes,
            least=0,
            panel=_STORAGE,
        ),
    ] = _DEFAULT.journal_bytes,
    fom_dir: Annotated[Path | None, _option(_STORAGE, "DIR", "Find modules that come by name here.")] = None,
    tls_cert: Annotated[
        Path | None, _option(_ACCESS, "FILE", "The server's certificate chain (PEM).")
    ] = None,
    tls_key: Annotated[Path | None, _option(_ACCESS, "FILE", "Its private key (PEM).")] = None,
    client_ca: Annotated[
        Path | None, _option(_ACCESS, "FILE", "Require a client certificate signed by this authority.")
    ] = None,
    access: Annotated[Path | None, _option(_ACCESS, "FILE", "Tokens, certificates and their rights.")] = None,
    insecure: Annotated[
        bool, _option(_ACCESS, None, "Listen beyond loopback without TLS and identities.", "--insecure")
    ] = False,
    grace: Annotated[float, _seconds("For an SDK federate to resume after a cut.")] = _DEFAULT.grace,
    standard_grace: Annotated[
        float, _seconds("The same, for other Federate Protocol clients.")
    ] = _DEFAULT.standard_grace,
    restart_grace: Annotated[float, _seconds("The same, after a restart.")] = _DEFAULT.restart_grace,
    silence_timeout: Annotated[
        float, _seconds("A connection this silent counts as cut; 0 for never.")
    ] = _DEFAULT.silence_timeout,
    standard_silence_timeout: Annotated[
        float, _seconds("The same, for other Federate Protocol clients.")
    ] = _DEFAULT.standard_silence_timeout,
    handshake_timeout: Annotated[
        float, _seconds("For a new connection to identify itself; 0 for no limit.")
    ] = _DEFAULT.handshake_timeout,
    stall_timeout: Annotated[
        float, _seconds("Resign a federate whose full queue holds others back this long; 0 for never.")
    ] = _DEFAULT.stall_timeout,
    max_message_bytes: Annotated[
        int, _size("One batch or frame.", _DEFAULT.message_bytes)
    ] = _DEFAULT.message_bytes,
    queue_bytes: Annotated[
        int, _size("A federate's queue, before senders are slowed.", _DEFAULT.queue_bytes)
    ] = _DEFAULT.queue_bytes,
    max_queue_bytes: Annotated[
        int, _size("A federate's queue, before the offender is resigned.", _DEFAULT.queue_limit_bytes)
    ] = _DEFAULT.queue_limit_bytes,
    replay_bytes: Annotated[
        int, _size("Sent data kept for each resume.", _DEFAULT.replay_bytes)
    ] = _DEFAULT.replay_bytes,
    max_memory_save_bytes: Annotated[
        int, _size("Saves, without --state-dir.", _DEFAULT.memory_save_bytes)
    ] = _DEFAULT.memory_save_bytes,
    max_sessions: Annotated[int, _limit("Connected federates, in all.")] = _DEFAULT.sessions,
    max_pending_connections: Annotated[
        int, _limit("Connections not yet identified.", "--max-pending-connections", "--max-strangers")
    ] = _DEFAULT.pending_connections,
    max_federations: Annotated[int, _limit("Federations.")] = _LIMIT.federations,
    max_federates: Annotated[int, _limit("Federates in one federation.")] = _LIMIT.federates,
    max_objects: Annotated[int, _limit("Objects in one federation.")] = _LIMIT.objects,
    max_regions: Annotated[int, _limit("Regions in one federation.")] = _LIMIT.regions,
    max_synchronization_points: Annotated[
        int, _limit("Open points in one federation.")
    ] = _LIMIT.synchronization_points,
    max_name_length: Annotated[int, _limit("Characters in a name or label.")] = _LIMIT.name_length,
    max_fom_bytes: Annotated[
        int, _size("One federation's modules, unzipped.", _LIMIT.fom_bytes)
    ] = _LIMIT.fom_bytes,
) -> None:
    """Run the RTI, until Ctrl-C or SIGTERM."""
    if grpc == fedpro == "off":
        raise CommandError("with --grpc and --fedpro both off, no federate could join")
    given = {**locals(), "console_hosts": tuple(console_host or ())}
    settings = Settings.from_options(given)
    logs.configure(log_level, as_json=log_json)
    platforms.allow_many_sockets()
    _keep_freed_memory()
    with asyncio.Runner(loop_factory=_new_loop) as runner:
        runner.run(_run(settings, as_json))


async def _run(settings: Settings, as_json: bool) -> None:
    server, loop, log = Server(settings), asyncio.get_running_loop(), structlog.get_logger()
    platforms.on_stop_signals(loop, server.stop)
    async with server:
        # What start-up built stays for good, so the collector need not look at it again.
        gc.freeze()
        gc.set_threshold(20_000, 20, 20)
        log.info("listening", **server.addresses, tls=settings.tls_cert is not None, process=os.getpid())
        if settings.insecure and not settings.is_secured:
            log.warning("--insecure: whoever is on the network can read the traffic or take part")
        if as_json:
            print_json(server.addresses)
        await server.wait()
    log.info("stopped")


def _keep_freed_memory() -> None:
    """Otherwise glibc hands each step's large buffers back to the system, and faults them in again."""
    if sys.platform == "linux" and (set_option := getattr(ctypes.CDLL(None), "mallopt", None)):
        trim_threshold, mmap_threshold = -1, -3
        set_option(trim_threshold, 16 << 20)
        set_option(mmap_threshold, 4 << 20)


def _new_loop() -> asyncio.AbstractEventLoop:
    try:
        import uvloop
    except ImportError:
        return asyncio.new_event_loop()
    return uvloop.new_event_loop()
