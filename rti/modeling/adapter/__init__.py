"""Unchanged discrete-time models inside DEVS envelopes, in one process or as federates."""

from rti.modeling.adapter.aggregation import Aggregation
from rti.modeling.adapter.envelope import Envelope
from rti.modeling.adapter.envelope_bindings import (
    Address,
    ReceivesStates,
    ReceivesTable,
    SendsStates,
    SendsTable,
    bindings,
)
from rti.modeling.adapter.links import Event, Input, Link, State

__all__ = [
    "Address",
    "Aggregation",
    "Envelope",
    "Event",
    "Input",
    "Link",
    "ReceivesStates",
    "ReceivesTable",
    "SendsStates",
    "SendsTable",
    "State",
    "bindings",
]
