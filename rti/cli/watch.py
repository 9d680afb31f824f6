"""`rti why` and `rti status`: looking at running federations."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter
from typing import Annotated, Any

import typer
from rich import box
from rich.console import Console, Group, RenderableType
from rich.filesize import decimal
from rich.live import Live
from rich.table import Table
from rich.text import Text

from rti.cli.operating import AddressOption, FederationName, headline, one_line, show_time
from rti.cli.output import JsonFlag, print_json
from rti.client.operator import Operator
from rti.wire.exceptions import FederationExecutionDoesNotExist


def why(federation: FederationName, address: AddressOption = None, as_json: JsonFlag = False) -> None:
    """Say who waits for what, and name the root cause."""
    with Operator(address) as operator:
        report = operator.why(federation)
    if as_json:
        print_json(report)
    else:
        print("\n".join(map(one_line, _explain(report))))


def _explain(report: dict[str, Any]) -> Iterator[str]:
    if not report["waiting"]:
        yield f"Nobody in {report['federation']} is waiting for the RTI."
    alike = defaultdict(list)
    for wait in sorted(report["waiting"], key=itemgetter("federate")):
        alike[wait["reason"]].append(wait["federate"])
    sections = {
        "Root cause": report["root_causes"],
        "Waiting": [
            f"{', '.join(names)}: {'each ' * (len(names) > 1)}{reason}" for reason, names in alike.items()
        ],
        "Subscribed, but published by nobody": [
            f"{entry['federate']}: {entry['name']}" for entry in report["unpublished"]
        ],
    }
    for title, lines in sections.items():
        if lines:
            yield f"{title}:"
            yield from (f"  {line}" for line in lines)


def status(
    federation: Annotated[str | None, typer.Argument(help="Show this federation only.")] = None,
    federate: Annotated[str | None, typer.Argument(help="Show this federate, with its declarations.")] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Keep it up to date until Ctrl-C.")] = False,
    interval: Annotated[float, typer.Option(min=0.05, max=3600, help="Seconds between updates.")] = 1.0,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Show federations and their federates: times, rates, queues, and who holds the others back."""
    console = Console()
    with Operator(address) as operator:
        read = partial(operator.status, federation)
        if federation is not None and federate is not None:
            read = partial(operator.details, federation, federate)
        reports = _reports(read, interval if watch else None)
        if watch and console.is_terminal and not as_json:
            with Live(console=console, auto_refresh=False) as live:
                for report in reports:
                    live.update(_draw(report), refresh=True)
            return
        if not console.is_terminal:
            console.width = 1000  # A file or a pipe gets whole lines.
        for report in reports:
            if as_json:
                print_json(report)
            else:
                console.print(_draw(report))


def _reports(read: Callable[[], dict[str, Any]], interval: float | None) -> Iterator[dict[str, Any]]:
    yield read()
    while interval is not None:
        time.sleep(interval)
        try:
            yield read()
        except FederationExecutionDoesNotExist:
            yield {"federations": []}
            return


def _draw(report: dict[str, Any]) -> RenderableType:
    if "federations" not in report:
        return Text("\n".join(map(one_line, _describe_federate(report))))
    parts = [part for federation in report["federations"] for part in _draw_federation(federation)]
    return Group(*parts[:-1]) if parts else Text("No federation is running.")


def _describe_federate(details: dict[str, Any]) -> Iterator[str]:
    status = details["status"]
    asynchronous = ", with asynchronous delivery" if details["asynchronous_delivery"] else ""
    facts = {
        "Type": status["type"],
        "Host": f"{details['host']}, by {status['transport']}",
        "Regulating": f"yes, lookahead {show_time(status['lookahead'])}" if status["regulating"] else "no",
        "Constrained": f"yes{asynchronous}" if status["constrained"] else "no",
        "Time": f"{show_time(status['time'])}; {_doing(status).plain}",
        "Objects": f"{details['known_objects']:,} known, {details['owned_objects']:,} owned",
        "Regions": f"{details['regions']:,}",
        "Traffic": f"{status['calls']:,} calls, {status['callbacks']:,} callbacks",
    }
    yield f"{status['name']} in {details['federation']}, handle {details['handle']}"
    yield from (f"  {title:<12} {fact}" for title, fact in facts.items())
    for title, key in (("Publishes", "publications"), ("Subscribes to", "subscriptions")):
        yield f"{title}:" if details[key] else f"{title} nothing."
        for entry in details[key]:
            notes = [*["passive"] * entry["passive"], *(f"rate {rate}" for rate in entry["rates"])]
            notes += [f"regions: {entry['regions']}"] if entry["regions"] else []
            kind = "interactions directed to" if entry["kind"] == "directed interaction" else entry["kind"]
            text = f"  {kind} {entry['name']}" + (f" ({', '.join(notes)})" if notes else "")
            yield f"{text}: {', '.join(entry['members'])}" if entry["members"] else text


def _draw_federation(federation: dict[str, Any]) -> Iterator[RenderableType]:
    federates = federation["federates"]
    rate = "" if federation["time"] is None else f" (+{federation['time_rate']:.3g}/s)"
    yield Text.assemble(
        (one_line(headline(federation)), "bold"),
        f"{rate}; federates: {len(federates)}, objects: {federation['objects']:,}",
    )
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, padding=0)
    table.add_column("Federate", overflow="fold")
    table.add_column("Doing", overflow="fold")
    for title in ("Time", "Lookahead", "Steps/s", "Out/s", "In/s", "Queued", "Unsent", "Last"):
        table.add_column(title, justify="right", overflow="fold")
    held = sum(federate["times_last"] for federate in federates)
    for federate in federates:
        table.add_row(
            Text(one_line(federate["name"])),
            _doing(federate),
            show_time(federate["time"]),
            show_time(federate["lookahead"]),
            *(f"{federate[f'{what}_per_second']:,.0f}" for what in ("steps", "calls", "callbacks")),
            f"{federate['queued_messages']:,}",
            decimal(federate["unsent_bytes"]) if federate["unsent_bytes"] else "0",
            f"{federate['times_last'] / held:.0%}" if held else "-",
        )
    if federates:
        yield table
    if federation["bottleneck"] is not None:
        most = max(federate["times_last"] for federate in federates)
        name = one_line(federation["bottleneck"])
        yield Text(f"{name} most often held the others back: {most:,} times of {held:,}.")
    if points := federation["synchronization_points"]:
        yield Text(one_line(f"Open synchronization points: {', '.join(map(repr, points))}"))
    yield from (Text(one_line(notice), "yellow") for notice in federation["notices"])
    yield Text()


def _doing(federate: dict[str, Any]) -> Text:
    if not federate["connected"]:
        return Text("cut off", "red")
    if federate["requested"] is not None:
        return Text(f"asks {show_time(federate['requested'])}")
    if federate["waiting"]:
        return Text("waiting")
    if federate["silent_seconds"] >= 2:
        return Text(f"silent {federate['silent_seconds']:.0f} s", "yellow")
    return Text("computing")
