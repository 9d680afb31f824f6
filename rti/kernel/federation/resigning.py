"""Leaving a federation, by choice or by force."""

from rti.kernel import arguments, traffic
from rti.kernel.callbacks import tell
from rti.kernel.declaration import advisories
from rti.kernel.dispatch import Needs, service
from rti.kernel.federation import synchronization
from rti.kernel.objects import deletion, visibility
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.ownership import transfers
from rti.kernel.regions import matching
from rti.kernel.save import restoring, saving
from rti.kernel.state import Connection, Federate, Instance
from rti.kernel.time import bounds, retraction
from rti.wire import exceptions
from rti.wire import messages as pb

_FORMER_NAMES = 1024
CANCELLING = {pb.CANCEL_PENDING_OWNERSHIP_ACQUISITIONS, pb.CANCEL_THEN_DELETE_THEN_DIVEST}
_DELETING = {pb.DELETE_OBJECTS, pb.DELETE_OBJECTS_THEN_DIVEST, pb.CANCEL_THEN_DELETE_THEN_DIVEST}
_DIVESTING = {
    pb.UNCONDITIONALLY_DIVEST_ATTRIBUTES,
    pb.DELETE_OBJECTS_THEN_DIVEST,
    pb.CANCEL_THEN_DELETE_THEN_DIVEST,
}


def check_action(action: int, refusal: arguments.Refusal) -> None:
    if action not in pb.ResignAction.values():
        raise refusal(f"{action} is none of {', '.join(pb.ResignAction.keys())}")


@service(pb.ResignFederationExecutionRequest, needs=Needs.JOINED)
def resign(federate: Federate, request: pb.ResignFederationExecutionRequest) -> None:
    action, federation = request.resignAction, federate.federation
    check_action(action, exceptions.InvalidResignAction)
    # The last one out has nobody to leave its objects to: they go with it, whatever the action.
    if len(federation.federates) > 1:
        check_nothing_is_left(federate, action, {})
    _leave(federate, deleting=action in _DELETING)


def force_resign(federate: Federate) -> None:
    """Resigns by the federate's directive, and cancels and divests whatever that leaves."""
    federation = federate.federation
    _leave(federate, deleting=federate.resign_directive in _DELETING)
    federation.abandoned = federation.created_by_member and not federation.federates


def tell_resigned(connection: Connection, federate: Federate, reason: str) -> None:
    connection.remember(federate)
    tell(connection, pb.FederateResigned(reasonForResignDescription=reason))


def check_nothing_is_left(federate: Federate, action: int, handed_back: dict[Instance, set[bytes]]) -> None:
    federation = federate.federation
    for instance in federation.instances.values():
        if instance.deleted:
            continue
        if action not in CANCELLING and transfers.bids_of(federate, instance):
            raise exceptions.OwnershipAcquisitionPending(
                f"{federate.name!r} is still acquiring attributes of {instance.name!r}; "
                "cancel that, or resign with CANCEL_THEN_DELETE_THEN_DIVEST"
            )
        owned = set(transfers.owned_by(federate, instance)).difference(handed_back.get(instance, ()))
        deleted = action in _DELETING and federation.catalog.privilege in owned
        if action not in _DIVESTING and not deleted and owned:
            raise exceptions.FederateOwnsAttributes(
                f"{federate.name!r} still owns attributes of {instance.name!r}; "
                "divest them, or resign with DELETE_OBJECTS_THEN_DIVEST"
            )


def _leave(federate: Federate, *, deleting: bool) -> None:
    federation = federate.federation
    if connection := federate.connection:
        connection.federate = federate.connection = None
        if connection.undelivered is not None:
            connection.undelivered.clear()
    del federation.federates[federate.handle]
    federation.former_names[federate.handle] = federate.name
    if len(federation.former_names) > _FORMER_NAMES:
        del federation.former_names[next(iter(federation.former_names))]
    federation.managing |= federation.management is not None
    saving.member_left(federate)
    restoring.member_left(federate)
    retraction.forget_all(federate)
    bounds.withdraw(federate)

    known = [instance for instance in federation.instances.values() if federate in instance.views]
    privilege = federation.catalog.privilege
    if deleting:
        doomed = [each for each in known if not each.deleted and arguments.owns(federate, each, privilege)]
        deletion.delete_behind_updates(federate, doomed)
    for instance in known:
        if instance.deleted:
            visibility.let_go(federate, instance)
        else:
            visibility.forget(federate, instance)
            transfers.abandon(federate, instance)
    for region in [region for region in federation.regions.values() if region.owner is federate]:
        matching.remove(region)
    names = federation.reserved_names
    federation.reserved_names = {name: holder for name, holder in names.items() if holder is not federate}

    forget_routes(federation)
    traffic.member_left(federate)
    advisories.advise_everything(federation)
    synchronization.member_left(federate)
    # Whatever still refers to the federate should not keep all that it declared alive.
    federate.subscribed, federate.shared_views, federate.block_plans = {}, {}, {}
