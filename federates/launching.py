"""What the small demos' commands share."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import Progress

from rti import launch
from rti.demos import launch_errors

AddressOption = Annotated[str | None, typer.Option(help="Use this running RTI in place of starting one.")]


def announce(addresses: launch.Addresses) -> None:
    if addresses.console:
        print(f"RTI at {addresses.grpc}, console at http://{addresses.console}/", file=sys.stderr, flush=True)


def run_demo(beside: str, address: str | None, **changes: Any) -> dict[str, dict[str, Any]]:
    """Runs the federation file beside a demo's module, with some keys changed, and returns the results.

    Logs are shown only on a failure.
    """
    file = Path(beside).with_name("federation.toml")
    console = Console(stderr=True)
    with (
        launch_errors(file),
        Progress(console=console, transient=True, disable=not console.is_terminal) as bar,
    ):
        federation = launch.load(file).model_copy(update=changes)
        task = bar.add_task(federation.name, total=100)
        return launch.run(
            federation,
            address=address,
            on_start=announce,
            on_progress=lambda _, values: bar.update(task, completed=values["percent"]),
            on_log=None,
        ).results
