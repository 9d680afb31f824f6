"""`rti demo tank`."""

import math
from itertools import pairwise
from typing import Annotated

import typer

from federates.launching import AddressOption, run_demo
from rti.demos import CommandError, JsonFlag, print_json, require


def demo(
    area: Annotated[float, typer.Option(help="A, the tank's cross-section.")] = 3.0,
    outflow: Annotated[float, typer.Option(help="a, the outlet's constant.")] = 0.7,
    inflow: Annotated[float, typer.Option(help="b, the flow through the open inlet.")] = 2.0,
    until: Annotated[float, typer.Option(help="The time to simulate.")] = 100.0,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """A continuous tank and a discrete-event controller, coupled with zero lookahead.

    Example: rti demo tank --until 50
    """
    require("scipy")
    parameters = {"area": area, "outflow": outflow, "inflow": inflow, "until": until}
    for name, value in parameters.items():
        if not 0 < value < math.inf:
            raise CommandError(f"--{name} must be positive and finite, not {value}")
    results = run_demo(__file__, address, parameters=parameters)
    events = results["controller"]["events"]
    drains = [end["time"] - start["time"] for start, end in pairwise(events) if end["name"] == "shortage"]
    exact = 2 * area / outflow
    error = max((abs(drain - exact) for drain in drains), default=None)
    if as_json:
        print_json({**parameters, "events": events, "drain_times": drains, "largest_error": error})
        return
    for event in events:
        print(f"{event['time']:16.9f}  {event['name']}")
    if drains:
        print(f"{len(drains)} drains, each within {error:.1e} of 2A/a = {exact:.9f}")
    elif inflow <= 2 * outflow:
        print("The tank never overflows: that takes an --inflow of more than twice --outflow.")
    else:
        print(f"The tank had not drained by time {until:g}: try a later --until.")
