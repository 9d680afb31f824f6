"""`rti gateway`."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import ValidationError

import rti
from rti.cli.operating import FederationName
from rti.cli.output import CommandError, print_json, printable
from rti.gateway.dis import FOM
from rti.gateway.dis.errors import GatewayError
from rti.gateway.dis.gateway import Gateway
from rti.gateway.dis.network import Network
from rti.gateway.dis.settings import Settings

app = typer.Typer(
    help="Connect a federation to simulators that speak another protocol.", no_args_is_help=True
)

_DEFAULT = Settings()


def _option(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar)


@app.command()
def dis(
    federation: FederationName,
    fom: Annotated[
        list[Path] | None,
        _option("The RPR FOM 2.0; repeat it for modules. Default: the part that is built in.", "FILE"),
    ] = None,
    listen: Annotated[
        str, _option("Where PDUs arrive; port 0 takes a free one.", "HOST:PORT")
    ] = _DEFAULT.listen,
    send: Annotated[
        str | None,
        _option("Where PDUs go: a host, or a broadcast or multicast address. Default: nowhere.", "HOST:PORT"),
    ] = None,
    name: Annotated[str, _option("The federate's name.", "TEXT")] = "dis",
    exercise: Annotated[int | None, _option("Take and send only this one. Default: take all.", "N")] = None,
    dis_version: Annotated[
        int | None, _option("Send 6 or 7. Default: as a PDU came, or else 6.", "N")
    ] = None,
    interface: Annotated[str | None, _option("The local address to send and join groups on.", "HOST")] = None,
    ttl: Annotated[int, _option("A multicast's time to live.", "N")] = _DEFAULT.ttl,
    site: Annotated[int, _option("For objects that have no identifier.", "N")] = _DEFAULT.site,
    application: Annotated[int, _option("Likewise.", "N")] = _DEFAULT.application,
    heartbeat: Annotated[float, _option("Repeat each state this often.", "SECONDS")] = _DEFAULT.heartbeat,
    timeout: Annotated[float, _option("Delete an entity silent for so long.", "SECONDS")] = _DEFAULT.timeout,
    position_threshold: Annotated[
        float, _option("Of dead reckoning; 0 sends every update.", "METRES")
    ] = _DEFAULT.position_threshold,
    orientation_threshold: Annotated[float, _option("Likewise.", "DEGREES")] = _DEFAULT.orientation_threshold,
    max_entities: Annotated[int, _option("The most DIS entities to take.", "N")] = _DEFAULT.max_entities,
    integer_time: Annotated[
        bool, typer.Option("--integer-time", help="For a federation that counts time in integers.")
    ] = False,
    address: Annotated[
        str | None, _option("The RTI's address. Default: RTI_ADDRESS, then 127.0.0.1:15160.", "ADDRESS")
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print a line of JSON once ready, and the counts at the end.")
    ] = False,
) -> None:
    """Carry entities and events between DIS 6 or 7 and the RPR FOM, until Ctrl-C."""
    given = locals()
    try:
        settings = Settings(**{key: given[key] for key in Settings.model_fields})
    except ValidationError as error:
        problem = error.errors()[0]
        raise CommandError(
            f"--{str(problem['loc'][0]).replace('_', '-')}: {problem['msg'].lower()}"
        ) from None
    try:
        with (
            closing(Network(settings)) as network,
            rti.join(
                federation,
                name,
                fom=fom or FOM,
                federate_type="DIS gateway",
                integer_time=integer_time,
                address=address,
            ) as federate,
        ):
            gateway = Gateway(federate, network, settings, _say)
            with _stop_signals() as should_stop:
                if as_json:
                    print_json({"listen": network.address})
                _say(f"Taking DIS at {network.address}, and sending {f'to {send}' if send else 'none'}.")
                try:
                    gateway.run(should_stop)
                finally:
                    _report(gateway.counts.as_json(), as_json)
    except GatewayError as error:
        raise CommandError(str(error)) from None


@contextmanager
def _stop_signals() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C or SIGTERM lets the turn finish. A second interrupts it."""
    caught: list[int] = []

    def catch(number: int, _: object) -> None:
        if caught:
            raise KeyboardInterrupt
        caught.append(number)

    before = {number: signal.signal(number, catch) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield lambda: bool(caught)
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _report(counts: dict[str, dict[str, int]], as_json: bool) -> None:
    if as_json:
        print_json(counts)
        return
    for heading, numbers in counts.items():
        print(f"{heading}: {', '.join(f'{name} {number}' for name, number in numbers.items()) or 'none'}")


def _say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)
