"""A federate's state as the standard defines it: from its own accepted calls, and the callbacks it has been given.

It knows nothing of the kernel, nor of any callback that is still to come.
"""

from copy import deepcopy
from dataclasses import dataclass, field

from rti import standard

LOOKAHEAD = 1.0
SAVING = ("instructed", "saving", "saved")
RESTORING = ("restore begun", "restoring", "restored")


@dataclass
class Known:
    name: str
    owned: set = field(default_factory=set)
    acquiring: dict = field(default_factory=dict)
    """By attribute: "if available", "insisting" or "cancelling"."""
    offered: dict = field(default_factory=dict)
    """By attribute: whether confirmation has been requested."""


@dataclass
class State:
    time: float = 0.0
    requested: float | None = None
    regulation: str = "off"
    constraint: str = "off"
    objects: dict = field(default_factory=dict)
    reserved: set = field(default_factory=set)
    announced: set = field(default_factory=set)
    best_effort: bool = False
    changing: bool = False
    sent: int = 0
    received: dict = field(default_factory=dict)
    """The numbers of the interactions, by sender."""

    def least_timestamp(self):
        return (self.time if self.requested is None else self.requested) + LOOKAHEAD


class Model(standard.FederateAmbassador):
    def __init__(self):
        self.state, self.phase, self.saves = State(), "running", {}
        self._label = self._copy = None

    def refusals_while_frozen(self):
        return (
            {"SaveInProgress"}
            if self.phase in SAVING
            else {"RestoreInProgress"}
            if self.phase in RESTORING
            else set()
        )

    def begin_save(self):
        self.phase, self._copy = "saving", deepcopy(self.state)

    def _working(self):
        assert self.phase == "running", "a callback came that the federate's save lacks"
        return self.state

    def initiate_federate_save(self, label, *_):
        self._working()
        self.phase, self._label = "instructed", label

    initiate_federate_save_with_time = initiate_federate_save

    def federation_saved(self):
        assert self.phase == "saved"
        self.phase, self.saves[self._label] = "running", self._copy

    def federation_not_saved(self, _):
        self.phase = "running"

    def federation_restore_begun(self):
        self._working()
        self.phase = "restore begun"

    def initiate_federate_restore(self, label, *_):
        self.phase, self._label = "restoring", label

    def federation_restored(self):
        assert self.phase == "restored"
        self.phase, self.state = "running", deepcopy(self.saves[self._label])

    def federation_not_restored(self, _):
        self.phase = "running"

    def time_advance_grant(self, time, *_):
        state = self._working()
        assert state.time <= time <= state.requested
        state.time, state.requested = time, None

    def time_regulation_enabled(self, time):
        state = self._working()
        assert state.regulation == "pending"
        state.regulation, state.time = "on", time

    def time_constrained_enabled(self, time):
        state = self._working()
        assert state.constraint == "pending"
        state.constraint, state.time = "on", time

    def announce_synchronization_point(self, label, _):
        self._working().announced.add(label)

    def federation_synchronized(self, label, _):
        self._working().announced.remove(label)

    def object_instance_name_reservation_succeeded(self, name):
        self._working().reserved.add(name)

    def confirm_interaction_transportation_type_change(self, *_):
        state = self._working()
        assert state.changing
        state.changing, state.best_effort = False, not state.best_effort

    def discover_object_instance(self, handle, _, name, __):
        assert handle not in self._working().objects
        self.state.objects[handle] = Known(name)

    def remove_object_instance(self, handle, *_):
        self._working().objects.pop(handle, None)

    remove_object_instance_with_time = remove_object_instance

    def _known(self, handle):
        """None if the federate has deleted the object while the callback was on its way."""
        return self._working().objects.get(handle)

    def attribute_ownership_acquisition_notification(self, handle, attributes, *_):
        self.attribute_ownership_unavailable(handle, attributes)
        if known := self._known(handle):
            known.owned |= attributes

    def attribute_ownership_unavailable(self, handle, attributes, *_):
        if known := self._known(handle):
            for attribute in attributes:
                del known.acquiring[attribute]

    confirm_attribute_ownership_acquisition_cancellation = attribute_ownership_unavailable

    def request_divestiture_confirmation(self, handle, attributes, _):
        if known := self._known(handle):
            known.offered |= dict.fromkeys(attributes & known.offered.keys(), True)

    def reflect_attribute_values(self, *_):
        self._working()

    def receive_interaction(self, _, __, tag, transportation, sender, *___):
        number, best_effort = tag.split()
        assert int(best_effort) == (transportation[-1] == 2), (
            "it was not sent by the confirmed transportation"
        )
        self._working().received.setdefault(sender, []).append(int(number))

    receive_interaction_with_time = receive_interaction
