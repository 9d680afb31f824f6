"""`rti demo factory`."""

import sys
from typing import Annotated, Any

import typer

from federates.factory.settings import ROUTES, SETTINGS, SITES, STATIONS
from federates.launching import AddressOption, run_demo
from rti.demos import CommandError, JsonFlag, print_json, require


def demo(
    until: Annotated[int, typer.Option(min=1, help="The time to simulate.")] = 10_000,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Parts pass between three federates through bounded buffers. Nine settings are checked against SimPy.

    Example: rti demo factory --until 1000
    """
    require("simpy")
    print(f"Running nine settings side by side until time {until}...", file=sys.stderr)
    rows = compare(run_demo(__file__, address, parameters={"until": until}))
    different = [row for row in rows if not row["equal"]]
    if as_json:
        print_json({"until": until, "settings": rows, "all_equal": not different})
    else:
        print("buffers  slow stations  finished A  finished B  against SimPy")
        for row in rows:
            verdict = "equal" if row["equal"] else f"differs at {', '.join(row['differing_stations'])}"
            slow, finished = ", ".join(row["slow_stations"]) or "none", row["finished"]
            print(f"{row['capacity']:7}  {slow:13}  {finished['A']:10}  {finished['B']:10}  {verdict}")
    if different:
        raise CommandError(f"{len(different)} of {len(rows)} settings differ from the SimPy model")


def compare(results: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
    """A row for each setting. Equal means that every part left every station at the same time."""
    federated = {name: summary for site in SITES for name, summary in results[site]["stations"].items()}
    rows = []
    for setting in SETTINGS:
        ours = {station: federated[f"{setting.name}/{station}"] for station in STATIONS}
        differing = [
            station
            for station in STATIONS
            if ours[station] != results["simpy"]["stations"][f"{setting.name}/{station}"]
        ]
        rows.append(
            {
                "capacity": setting.capacity,
                "slow_stations": list(setting.slow),
                "finished": {kind: ours[route[-1]]["departures"] for kind, route in ROUTES.items()},
                "equal": not differing,
                "differing_stations": differing,
            }
        )
    return rows
