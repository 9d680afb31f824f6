"""`rti pause`, `resume`, `step`, `speed`, `save`, `restore`, `resign` and `destroy`: steering a running federation."""

from typing import Annotated, Any

import typer

from rti.cli.operating import AddressOption, FederationName, headline
from rti.cli.output import JsonFlag, print_json, printable
from rti.client.operator import Operator


def _report(federation: dict[str, Any], as_json: bool, done: str = "") -> None:
    if as_json:
        print_json(federation)
    else:
        print(printable(done + headline(federation)))


def pause(federation: FederationName, address: AddressOption = None, as_json: JsonFlag = False) -> None:
    """Withhold every time advance, and stop the master clock."""
    with Operator(address) as operator:
        _report(operator.pause(federation), as_json)


def resume(federation: FederationName, address: AddressOption = None, as_json: JsonFlag = False) -> None:
    """Let a paused federation go on."""
    with Operator(address) as operator:
        _report(operator.resume(federation), as_json)


def step(
    federation: FederationName,
    count: Annotated[int, typer.Option("--count", "-n", min=1, help="How many steps to take.")] = 1,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Pause, and go on to the next time that a federate waits for."""
    with Operator(address) as operator:
        for _ in range(count):
            after = operator.step(federation)
    _report(after, as_json)


def speed(
    federation: FederationName,
    factor: Annotated[float, typer.Argument(metavar="SPEED", help="1 is real time, 2 twice as fast.")],
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Change the speed of a federation that runs in real time."""
    with Operator(address) as operator:
        _report(operator.set_speed(federation, factor), as_json)


def save(
    federation: FederationName,
    label: Annotated[str, typer.Argument(help="The name by which federates restore it.")],
    timeout: Annotated[
        float, typer.Option(min=0.01, max=1e6, help="Seconds to wait for the federates.")
    ] = 30,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Save a federation, and wait until it is stored."""
    with Operator(address) as operator:
        _report(operator.save(federation, label, timeout=timeout), as_json, f"Saved as {label!r}. ")


def restore(
    federation: FederationName,
    label: Annotated[str, typer.Argument(help="The name under which it was saved.")],
    timeout: Annotated[
        float, typer.Option(min=0.01, max=1e6, help="Seconds to wait for the federates.")
    ] = 30,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Take a running federation back to a save, and wait until every federate has restored."""
    with Operator(address) as operator:
        _report(operator.restore(federation, label, timeout=timeout), as_json, f"Restored {label!r}. ")


def destroy(
    federation: FederationName,
    force: Annotated[bool, typer.Option("--force", help="Resign its federates first.")] = False,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Destroy a federation, such as one that was left behind. Its saves are kept."""
    with Operator(address) as operator:
        _report(operator.destroy(federation, force=force), as_json)


def resign(
    federation: FederationName,
    federate: Annotated[str, typer.Argument(help="The federate's name.")],
    reason: Annotated[str, typer.Option(help="What to tell the federate.")] = "",
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Resign a federate, so that the others can go on without it."""
    with Operator(address) as operator:
        _report(operator.resign(federation, federate, reason=reason), as_json, f"Resigned {federate!r}. ")
