"""At each step the tug sends the values that Ferry.java sends too, and holds the ferry's to its own."""

from typing import Any

import rti
from rti.launch import assignment, report_progress, report_result


def _buoy(step: int) -> dict[str, Any]:
    return {"Depth": step / 8, "Mark": step % 7}


def _order(step: int) -> dict[str, Any]:
    orders: list[dict[str, Any]] = [
        {"Kind": "Steer", "Heading": step % 360 - 180},
        {"Kind": "Visit", "Buoy": _buoy(step)},
        {"Kind": "Hail", "Text": f"färja ⚓ {step}"},
    ]
    return orders[step % 3]


def vessel_at(step: int) -> dict[str, Any]:
    return {
        "Fix": {
            "Quality": step % 100,
            "North": 12.5 * step,
            "Heading": step % 360 - 180,
            "Speed": step % 64 / 4,
            "Callsign": "HARBOUR99"[: step % 10],
            "Log": 3_000_000_000 * step,
            "Moored": step % 2 == 0,
        },
        "Order": _order(step),
        "Route": [_buoy(step + leg) for leg in range(step % 4)],
        "Plan": [_order(step + place) for place in range(3)],
        "Cargo": {"Kind": "Crates", "Count": -step} if step % 2 else {"Kind": "Ballast", "Level": step % 100},
    }


def main() -> None:
    job = assignment()
    agreed = 0
    with rti.join(job.federation, job.name, fom=job.parameters["fom"], lookahead=1.0) as fed:
        fed.publish("Vessel")
        fed.subscribe("Vessel")
        tug = fed.register("Vessel")
        fed.synchronize("ready", federates=job.federates)
        for step in range(1, job.parameters["steps"] + 1):
            values = vessel_at(step)
            tug.update(values, time=step)
            events = fed.advance(step)
            received = [
                (event.time, dict(event.values)) for event in events if isinstance(event, rti.Reflect)
            ]
            if received != [(step, values)]:
                raise SystemExit(f"at time {step} the ferry should have sent {values}, and sent {received}")
            agreed += len(values)
            report_progress(time=step, order=received[0][1]["Order"])
    report_result(agreed=agreed)


if __name__ == "__main__":
    main()
