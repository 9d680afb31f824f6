"""`rti demo pendulum`."""

import math
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from federates.launching import AddressOption, run_demo
from federates.pendulum.diagram import DIAGRAM, FALLEN, LAYOUTS, SOLVER_STEP
from federates.pendulum.text_plot import sketch
from rti import launch
from rti.demos import JsonFlag, check_plot, print_json, printable
from rti.modeling.blocks import stability_limit

_LONGEST_EXCHANGE_MS = 10_000


def demo(
    exchange_ms: Annotated[
        int,
        typer.Option(min=1, max=_LONGEST_EXCHANGE_MS, help="The exchange step. The solver's step is 1 ms."),
    ] = 30,
    seconds: Annotated[int, typer.Option(min=1, help="The time to simulate.")] = 8,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the three runs in this .png, .svg or .pdf file.")
    ] = None,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """An inverted pendulum's nine blocks: centralised, one per federate, and partitioned.

    Example: rti demo pendulum --exchange-ms 21
    """
    if plot is not None:
        check_plot(plot)
    layouts = {name: _run_layout(name, exchange_ms, seconds, address) for name in LAYOUTS}
    if plot is not None:
        from federates.pendulum.plot import draw

        draw(layouts, exchange_ms, plot)
        print(f"Drawn in {printable(str(plot))}", file=sys.stderr)
    if as_json:
        for layout in layouts.values():
            del layout["samples"]
        print_json({"exchange_ms": exchange_ms, "seconds": seconds, "layouts": layouts})
    else:
        _print_report(layouts, exchange_ms)


def _run_layout(name: str, exchange_ms: int, seconds: int, address: str | None) -> dict[str, Any]:
    layout = LAYOUTS[name]
    print(f"Running the {name} layout...", file=sys.stderr)
    exchanges = math.ceil(seconds * 1000 / exchange_ms)
    results = run_demo(
        __file__,
        address,
        name=f"Pendulum-{name}",
        federates={node: launch.Federate(module="federates.pendulum.node") for node in layout},
        parameters={"layout": name, "steps_per_exchange": exchange_ms, "exchanges": exchanges},
    )
    samples = [
        sample for sample in results[DIAGRAM.homes(layout)["pendulum"]]["samples"] if sample[0] < seconds
    ]
    return {
        "federates": layout,
        "predicted_delay": DIAGRAM.delays(layout)["pendulum"],
        "unstable_from_ms": stability_limit(
            DIAGRAM, layout, step=SOLVER_STEP, most_steps=_LONGEST_EXCHANGE_MS
        ),
        "fell_at": next((time for time, _, angle in samples if abs(angle) >= FALLEN), None),
        "final_position": samples[-1][1],
        "largest_angle": max(abs(angle) for _, _, angle in samples),
        "samples": samples,
    }


def _print_report(layouts: dict[str, dict[str, Any]], exchange_ms: int) -> None:
    for name, layout in layouts.items():
        print(f"{name}: angle in degrees\n{sketch(layout['samples'])}\n")
    print(f"Longest feed-through chain: {' -> '.join(DIAGRAM.chains()['pendulum'])} -> pendulum")
    print("Partition:")
    for head, blocks in LAYOUTS["partitioned"].items():
        print(f"  {head}: {', '.join(blocks)}")
    print(f"\nlayout            federates  delay (exchanges)  unstable from  at {exchange_ms} ms")
    for name, layout in layouts.items():
        limit = "never" if layout["unstable_from_ms"] is None else f"{layout['unstable_from_ms']} ms"
        if layout["fell_at"] is None:
            angle = math.degrees(layout["largest_angle"])
            outcome = f"leaned up to {angle:.1f} degrees, ended at {layout['final_position']:.3f} m"
        else:
            outcome = f"fell at {layout['fell_at']:.2f} s"
        print(
            f"{name:16}  {len(layout['federates']):9}  {layout['predicted_delay']:17}  {limit:>13}  {outcome}"
        )
