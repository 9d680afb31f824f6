"""Random calls, each with what the standard says of it in the state that the model is in."""

from collections.abc import Callable
from typing import NamedTuple

from tests.kernel.delivery.model import LOOKAHEAD, RESTORING, SAVING, Known

ANY = object()
MOVES = []


class Move(NamedTuple):
    service: str
    arguments: tuple
    refusals: set
    """The call must raise one of these; or, if there are none, succeed."""
    effect: Callable = lambda result: None
    result: object = ANY
    may_raise: tuple = ()
    """Refusals that rest on the federation's state, which the federate cannot know."""


def move(weight=1, *, frozen_too=False):
    def register(make):
        def made(world, model):
            chosen = make(world, model, model.state)
            if chosen and not frozen_too:
                chosen.refusals.update(model.refusals_while_frozen())
            # The RTI puts its saved objects in place when the last federate has restored, which none can know.
            return (
                None if model.phase == "restored" and chosen and chosen.service.startswith("get") else chosen
            )

        MOVES.extend([made] * weight)

    return register


def when(**conditions):
    return {name for name, holds in conditions.items() if holds}


def setting(record, **values):
    return lambda _: vars(record).update(values)


# Time


@move(6)
def advance(world, model, state):
    time = state.time + world.random.choice([1, 2, 5])
    refusals = when(
        InTimeAdvancingState=state.requested is not None,
        RequestForTimeRegulationPending=state.regulation == "pending",
        RequestForTimeConstrainedPending=state.constraint == "pending",
    )
    service = world.random.choice(["time_advance_request", "next_message_request"])
    return Move(service, (time,), refusals, setting(state, requested=time))


@move(2)
def enable_regulation(world, model, state):
    refusals = when(
        InTimeAdvancingState=state.requested is not None,
        RequestForTimeRegulationPending=state.regulation == "pending",
        TimeRegulationAlreadyEnabled=state.regulation == "on",
    )
    return Move("enable_time_regulation", (LOOKAHEAD,), refusals, setting(state, regulation="pending"))


@move(2)
def enable_constraint(world, model, state):
    refusals = when(
        InTimeAdvancingState=state.requested is not None,
        RequestForTimeConstrainedPending=state.constraint == "pending",
        TimeConstrainedAlreadyEnabled=state.constraint == "on",
    )
    return Move("enable_time_constrained", (), refusals, setting(state, constraint="pending"))


@move()
def disable(world, model, state):
    if world.random.random() < 0.5:
        refusals = when(TimeRegulationIsNotEnabled=state.regulation != "on")
        return Move("disable_time_regulation", (), refusals, setting(state, regulation="off"))
    refusals = when(TimeConstrainedIsNotEnabled=state.constraint != "on")
    return Move("disable_time_constrained", (), refusals, setting(state, constraint="off"))


@move(2)
def query_time(world, model, state):
    return Move("query_logical_time", (), set(), result=state.time)


@move()
def modify_lookahead(world, model, state):
    refusals = when(
        TimeRegulationIsNotEnabled=state.regulation != "on", InTimeAdvancingState=state.requested is not None
    )
    return Move("modify_lookahead", (LOOKAHEAD,), refusals)


@move(6)
def send(world, model, state):
    time, tag = state.time + world.random.choice([0, 1, 2, 3, 6]), b"%d %d" % (state.sent, state.best_effort)
    refusals = when(InvalidLogicalTime=state.regulation == "on" and time < state.least_timestamp())

    def sent(retraction):
        assert not world.exact or (retraction is not None) == (state.regulation == "on")
        state.sent += 1

    return Move("send_interaction_with_time", (world.signal, {}, tag, time), refusals, sent)


@move()
def change_transportation(world, model, state):
    if not world.exact:
        return None  # Which transportation a send takes would be uncertain.
    arguments = world.signal, world.transportations[not state.best_effort]
    refusals = when(InteractionClassAlreadyBeingChanged=state.changing)
    return Move(
        "request_interaction_transportation_type_change", arguments, refusals, setting(state, changing=True)
    )


# Objects


@move()
def reserve(world, model, state):
    world.names.append(f"name {len(world.names)}")
    return Move("reserve_object_instance_name", (world.names[-1],), set())


@move(3)
def register(world, model, state):
    name = world.random.choice(world.names[-2:])

    def registered(handle):
        world.objects.append(handle)
        state.objects[handle] = Known(name, set(world.attributes))

    refusals = when(ObjectInstanceNameNotReserved=name not in state.reserved)
    return Move(
        "register_object_instance_with_name",
        (world.vessel, name),
        refusals,
        registered,
        may_raise=("ObjectInstanceNameInUse",),
    )


def on_object(weight=1, **options):
    """The maker is given an object and one of its attributes."""

    def register(make):
        def made(world, model, state):
            handle = world.random.choice(world.objects[-3:])
            known = state.objects.get(handle)
            chosen = make(world, state, handle, known or Known(""), world.random.choice(world.attributes))
            if chosen and known is None:
                chosen.refusals.add("ObjectInstanceNotKnown")
            return chosen

        move(weight, **options)(made)

    return register


@on_object(2, frozen_too=True)
def name(world, state, handle, known, _):
    return Move("get_object_instance_name", (handle,), set(), result=known.name)


@move(frozen_too=True)
def handle_by_name(world, model, state):
    name = world.random.choice(world.names[-3:])
    handles = [handle for handle, known in state.objects.items() if known.name == name]
    result = handles[0] if len(handles) == 1 else ANY
    return Move(
        "get_object_instance_handle", (name,), when(ObjectInstanceNotKnown=not handles), result=result
    )


@on_object(3)
def update(world, state, handle, known, attribute):
    refusals = when(AttributeNotOwned=attribute not in known.owned)
    return Move("update_attribute_values", (handle, {attribute: b"1234"}), refusals)


@on_object()
def delete(world, state, handle, known, _):
    refusals = when(DeletePrivilegeNotHeld=world.attributes[0] not in known.owned)
    return Move("delete_object_instance", (handle,), refusals, lambda _: state.objects.pop(handle))


@on_object()
def delete_locally(world, state, handle, known, _):
    refusals = when(FederateOwnsAttributes=known.owned, OwnershipAcquisitionPending=known.acquiring)
    return Move("local_delete_object_instance", (handle,), refusals, lambda _: state.objects.pop(handle))


# Ownership


@on_object(2)
def is_owned(world, state, handle, known, attribute):
    return Move("is_attribute_owned_by_federate", (handle, attribute), set(), result=attribute in known.owned)


@on_object(5)
def acquire(world, state, handle, known, attribute):
    how, pending = world.random.choice(["if available", "insisting"]), known.acquiring.get(attribute)
    if pending not in (None, "insisting"):
        return None  # The standard does not say which of the two requests an outcome would answer.
    refusals = when(
        FederateOwnsAttributes=attribute in known.owned,
        AttributeAlreadyBeingAcquired=pending and how == "if available",
    )
    service = "attribute_ownership_acquisition" + "_if_available" * (how == "if available")
    return Move(service, (handle, [attribute]), refusals, lambda _: known.acquiring.update({attribute: how}))


@on_object(2)
def cancel(world, state, handle, known, attribute):
    if known.acquiring.get(attribute) == "cancelling":
        return None
    refusals = when(
        AttributeAlreadyOwned=attribute in known.owned,
        AttributeAcquisitionWasNotRequested=known.acquiring.get(attribute) != "insisting",
    )
    return Move(
        "cancel_attribute_ownership_acquisition",
        (handle, [attribute]),
        refusals,
        lambda _: known.acquiring.update({attribute: "cancelling"}),
    )


def losing(known, attribute):
    return lambda _: (known.owned.remove(attribute), known.offered.pop(attribute, None))


@on_object(4)
def divest(world, state, handle, known, attribute):
    refusals = when(AttributeNotOwned=attribute not in known.owned)
    return Move(
        "unconditional_attribute_ownership_divestiture",
        (handle, [attribute]),
        refusals,
        losing(known, attribute),
    )


@on_object(2)
def offer(world, state, handle, known, attribute):
    refusals = when(
        AttributeNotOwned=attribute not in known.owned,
        AttributeAlreadyBeingDivested=attribute in known.offered,
    )
    return Move(
        "negotiated_attribute_ownership_divestiture",
        (handle, [attribute]),
        refusals,
        lambda _: known.offered.update({attribute: False}),
    )


@on_object(2)
def confirm(world, state, handle, known, attribute):
    refusals = when(
        AttributeNotOwned=attribute not in known.owned,
        AttributeDivestitureWasNotRequested=attribute not in known.offered,
        NoAcquisitionPending=not known.offered.get(attribute),
    )
    return Move(
        "confirm_divestiture",
        (handle, [attribute]),
        refusals,
        losing(known, attribute),
        may_raise=("NoAcquisitionPending",),
    )


@move()
def unpublish_or_resign(world, model, state):
    if not any(known.acquiring for known in state.objects.values()) or world.deleted_any_of(state):
        return None
    if world.random.random() < 0.5:
        return Move("unpublish_object_class", (world.vessel,), {"OwnershipAcquisitionPending"})
    refusals = {"OwnershipAcquisitionPending", "FederateOwnsAttributes"}
    return None if world.in_callback else Move("resign_federation_execution", (5,), refusals)


# Synchronization, saves and restores


@move()
def register_point(world, model, state):
    return Move("register_federation_synchronization_point", ("point",), set())


@move(2)
def achieve(world, model, state):
    refusals = when(SynchronizationPointLabelNotAnnounced="point" not in state.announced)
    return Move("synchronization_point_achieved", ("point", True), refusals)


@move()
def request_save_or_restore(world, model, state):
    if world.random.random() < 0.6:
        return None
    if model.saves and world.random.random() < 0.5:
        return Move("request_federation_restore", (world.random.choice(sorted(model.saves)),), set())
    world.saves += 1
    return Move("request_federation_save", (f"save {world.saves}",), set())


def next_step(model, service=None):
    """The step in a save or restore that is due; or the given one, due or not."""
    due = {
        "instructed": "federate_save_begun",
        "saving": "federate_save_complete",
        "restoring": "federate_restore_complete",
    }.get(model.phase)
    service = service or due
    if service is None:
        return None
    refusal, effect = {
        "federate_save_begun": ("SaveNotInitiated", lambda _: model.begin_save()),
        "federate_save_complete": ("FederateHasNotBegunSave", setting(model, phase="saved")),
        "federate_restore_complete": ("RestoreNotRequested", setting(model, phase="restored")),
    }[service.replace("_not", "")]
    wrong = {refusal, *model.refusals_while_frozen()}
    return Move(service, (), set() if service.replace("_not", "") == due else wrong, effect)


@move(frozen_too=True)
def any_step(world, model, state):
    steps = ["save_begun", "save_complete", "save_not_complete", "restore_complete", "restore_not_complete"]
    return next_step(model, "federate_" + world.random.choice(steps))


@move(frozen_too=True)
def abort(world, model, state):
    if model.phase in SAVING + RESTORING and world.random.random() < 0.3:
        return Move("abort_federation_" + ("save" if model.phase in SAVING else "restore"), (), set())
    return None
