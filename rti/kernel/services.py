"""Imports every module that has handlers, in the order of the standard's contents page."""

from importlib import import_module

_MODULES = (
    "federation.lifecycle",
    "federation.joining",
    "federation.resigning",
    "federation.synchronization",
    "save.saving",
    "save.restoring",
    "declaration.publishing",
    "declaration.subscribing",
    "objects.name_reservations",
    "objects.registration",
    "objects.deletion",
    "objects.sending",
    "objects.blocks",
    "objects.update_requests",
    "objects.order_and_transportation",
    "ownership.services",
    "time.grants",
    "time.services",
    "time.retraction",
    "regions.services",
    "support.names",
    "support.switches",
    "waiting",
)

for _module in _MODULES:
    import_module(f"rti.kernel.{_module}")
