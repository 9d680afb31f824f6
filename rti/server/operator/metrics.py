"""Prometheus metrics. They are worked out when scraped, and cost nothing in between."""

from collections.abc import Iterator
from typing import Any

from prometheus_client import CollectorRegistry, Metric, ProcessCollector, generate_latest

from rti.server.operator.api import OperatorApi
from rti.server.security.access import Identity
from rti.wire.operator import as_plain

# The metric's name, its type, the field of the status that gives it, and its help.
_OF_FEDERATIONS = [
    ("time", "gauge", "time", "The least logical time of the time-managed federates."),
    ("speed", "gauge", "speed", "The speed of the master clock; 1 is real time."),
    ("paused", "gauge", "paused", "1 while an operator has paused it."),
    ("federates", "gauge", "members", "Joined federates."),
    ("objects", "gauge", "objects", "Object instances."),
]
_OF_FEDERATES = [
    ("time", "gauge", "time", "Its logical time."),
    ("lookahead", "gauge", "lookahead", "Its lookahead, if it regulates."),
    ("advancing", "gauge", "advancing", "1 while it waits for a grant."),
    ("connected", "gauge", "connected", "0 while the server waits for it to resume."),
    ("silent_seconds", "gauge", "silent_seconds", "Time since its last call."),
    ("queued_messages", "gauge", "queued_messages", "Messages that wait for it to advance."),
    ("unsent_bytes", "gauge", "unsent_bytes", "Bytes that wait for it to read."),
    ("steps", "counter", "steps", "Grants that moved its time."),
    ("calls", "counter", "calls", "Calls that it made."),
    ("callbacks", "counter", "callbacks", "Callbacks that it was given."),
    ("held_back", "counter", "times_last", "Times that the others were waiting for its request."),
    ("dropped", "counter", "dropped", "Best-effort messages that it was too slow to be given."),
    ("thinned", "counter", "dropped", "The earlier name of dropped."),
]

Labelled = list[tuple[dict[str, str], dict[str, Any]]]


class _Snapshot:
    def __init__(self, api: OperatorApi, caller: Identity) -> None:
        self._federations: Labelled = []
        self._federates: Labelled = []
        for federation in api.visible(caller):
            status = as_plain(api.describe(federation))
            labels = {"federation": federation.name}
            more = {"paused": federation.pause is not None, "members": len(status["federates"])}
            self._federations.append((labels, status | more))
            for row in status["federates"]:
                more = {"advancing": row["request"] is not None}
                self._federates.append((labels | {"federate": row["name"]}, row | more))

    def collect(self) -> Iterator[Metric]:
        count = Metric("rti_federations", "Federations that the scraper has a right to.", "gauge")
        count.add_sample(count.name, {}, len(self._federations))
        yield count
        for subject, table, rows in (
            ("federation", _OF_FEDERATIONS, self._federations),
            ("federate", _OF_FEDERATES, self._federates),
        ):
            for name, kind, field, text in table:
                metric = Metric(f"rti_{subject}_{name}", text, kind)
                for labels, row in rows:
                    if row[field] is not None:
                        metric.add_sample(metric.name + "_total" * (kind == "counter"), labels, row[field])
                yield metric


def render_metrics(api: OperatorApi, caller: Identity) -> bytes:
    registry = CollectorRegistry()
    registry.register(_Snapshot(api, caller))
    ProcessCollector(registry=registry)
    return generate_latest(registry)
