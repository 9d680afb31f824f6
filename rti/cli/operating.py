"""What the commands that talk to a running RTI share."""

from typing import Annotated, Any

import typer

from rti.cli.output import printable

FederationName = Annotated[str, typer.Argument(metavar="FEDERATION", help="The federation's name.")]
AddressOption = Annotated[
    str | None,
    typer.Option(
        "--address",
        help="The RTI's address, in any form that a federate takes. Default: RTI_ADDRESS, then "
        "127.0.0.1:15160. Credentials come from RTI_TOKEN, RTI_CA_FILE, RTI_CERT_FILE and RTI_KEY_FILE.",
    ),
]


def one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n")


def show_time(time: float | None) -> str:
    if time is None:
        return "-"
    return str(time) if isinstance(time, int) else f"{time:.10g}"


def headline(federation: dict[str, Any]) -> str:
    """As in `Air is paused at time 4.5, speed 2x`."""
    text = f"{federation['name']} is {federation['state']}"
    if federation["time"] is not None:
        text += f" at time {show_time(federation['time'])}"
    return text if federation["speed"] is None else f"{text}, speed {federation['speed']:g}x"
