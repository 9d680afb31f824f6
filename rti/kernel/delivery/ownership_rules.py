"""An acquisition is pending until its outcome is delivered, and only then is the attribute the federate's.

`before` lists those of the callback's attributes that were not asked for only "if available".
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from rti.kernel import arguments
from rti.kernel.callbacks import attribute_set
from rti.kernel.delivery.effects import ACQUISITION, ANY_ACQUISITION, DIVESTITURE
from rti.kernel.delivery.undelivered import Notice
from rti.kernel.delivery.view import (
    Adjustment,
    FederateView,
    Proceed,
    answering,
    handles_in,
    requests_with,
    rule,
)
from rti.kernel.dispatch import Answer
from rti.kernel.federation import resigning
from rti.kernel.ownership import transfers
from rti.kernel.state import Federate, Instance
from rti.wire import exceptions
from rti.wire import messages as pb

_NOTIFICATION = "attributeOwnershipAcquisitionNotification"


def _listed(message: Any) -> pb.AttributeHandleSet:
    """Every call and callback about attributes has them behind the object, under one name or another."""
    listed: pb.AttributeHandleSet = getattr(message, message.DESCRIPTOR.fields_by_number[2].name)
    return listed


def _attributes(notices: list[Notice]) -> set[bytes]:
    return {attribute for notice in notices for attribute in handles_in(_listed(notice.message))}


def _outcomes(view: FederateView, call: Any) -> list[Notice]:
    return view.notices((ACQUISITION, call.objectInstance.data))


def _secured(notices: list[Notice]) -> set[bytes]:
    """The attributes that the kernel has given to the federate, and that it does not yet own."""
    return _attributes([notice for notice in notices if notice.kind == _NOTIFICATION])


def _insisted_on(notices: list[Notice]) -> set[bytes]:
    return {attribute for notice in notices for attribute in notice.before}


def _pending(federate: Federate, refusal: arguments.Refusal) -> exceptions.RTIexception:
    return refusal(
        f"{federate.name!r} is acquiring attributes until the outcome has been delivered; evoke callbacks first"
    )


@rule(
    *requests_with("attributeValues"),
    pb.ChangeAttributeOrderTypeRequest,
    pb.RequestAttributeTransportationTypeChangeRequest,
    pb.UnconditionalAttributeOwnershipDivestitureRequest,
    pb.NegotiatedAttributeOwnershipDivestitureRequest,
    pb.ConfirmDivestitureRequest,
    pb.CancelNegotiatedAttributeOwnershipDivestitureRequest,
    pb.AttributeOwnershipDivestitureIfWantedRequest,
    pb.AttributeOwnershipReleaseDeniedRequest,
)
def _needs_ownership(view: FederateView, call: Any) -> None:
    if secured := _secured(_outcomes(view, call)):
        if hasattr(call, "attributeValues"):
            given = {value.attributeHandle.data for value in call.attributeValues.attributeHandleValue}
        else:
            given = handles_in(_listed(call))
        if secured & given:
            raise _pending(view.federate, exceptions.AttributeNotOwned)


@rule(*requests_with("objectInstance", ("delete",)))
def _needs_privilege(view: FederateView, call: Any) -> None:
    if view.federate.federation.catalog.privilege in _secured(_outcomes(view, call)):
        raise _pending(view.federate, exceptions.DeletePrivilegeNotHeld)


@rule(pb.IsAttributeOwnedByFederateRequest)
def _is_owned(view: FederateView, call: pb.IsAttributeOwnedByFederateRequest) -> Adjustment | None:
    if call.attribute.data in _secured(_outcomes(view, call)):
        return answering(pb.IsAttributeOwnedByFederateResponse(result=False))
    return None


@rule(pb.ConfirmDivestitureRequest)
def _confirm(view: FederateView, call: pb.ConfirmDivestitureRequest) -> None:
    if handles_in(call.confirmedAttributes) & _attributes(
        view.notices((DIVESTITURE, call.objectInstance.data))
    ):
        raise exceptions.NoAcquisitionPending(
            "requestDivestitureConfirmation has not been delivered; evoke callbacks first"
        )


@rule(pb.AssociateRegionsForUpdatesRequest)
def _associate(view: FederateView, call: pb.AssociateRegionsForUpdatesRequest) -> Adjustment | None:
    """Associating an attribute that is not owned does nothing."""
    secured = _secured(_outcomes(view, call))

    def adjust(proceed: Proceed, given: Any) -> Answer:
        rest = _copy(given)
        for pair in rest.attributesAndRegions.AttributeSetRegionSetPair:
            _leave_out(pair.attributeSet, secured)
        return proceed(rest)

    return adjust if secured else None


def _copy(call: Any) -> Any:
    """The call as it came is still to be reported, recorded, or tried in another view."""
    return type(call).FromString(call.SerializeToString())


def _leave_out(listed: pb.AttributeHandleSet, attributes: set[bytes]) -> None:
    listed.CopyFrom(attribute_set(handles_in(listed) - attributes))


def _without(attributes: set[bytes], proceed: Proceed, call: Any) -> Answer:
    rest = _copy(call)
    _leave_out(_listed(rest), attributes)
    return proceed(rest)


@rule(pb.AttributeOwnershipAcquisitionRequest, pb.AttributeOwnershipAcquisitionIfAvailableRequest)
def _acquire(view: FederateView, call: Any) -> Adjustment | None:
    """The notification that is on its way answers a second request too."""
    outcomes, wanted = _outcomes(view, call), handles_in(call.desiredAttributes)
    insists = isinstance(call, pb.AttributeOwnershipAcquisitionRequest)
    if not insists and wanted & _insisted_on(outcomes):
        raise _pending(view.federate, exceptions.AttributeAlreadyBeingAcquired)

    def adjust(proceed: Proceed, given: Any) -> Answer:
        answer = _without(_secured(outcomes), proceed, given)
        for notice in outcomes if insists else ():
            notice.before = sorted({*notice.before, *wanted & _secured([notice])})
        return answer

    return adjust if wanted & _secured(outcomes) else None


@rule(pb.CancelAttributeOwnershipAcquisitionRequest)
def _cancel(view: FederateView, call: pb.CancelAttributeOwnershipAcquisitionRequest) -> Adjustment | None:
    """A cancellation that comes too late is answered by the outcome that is on its way."""
    outcomes, given = _outcomes(view, call), handles_in(call.attributes)
    if given & _secured(outcomes) - _insisted_on(outcomes):
        raise exceptions.AttributeAcquisitionWasNotRequested(
            "a request to acquire only what is available cannot be cancelled"
        )
    ended = given & _insisted_on(outcomes)

    def adjust(proceed: Proceed, cancellation: Any) -> Answer:
        instance, _ = arguments.known_instance(view.federate, cancellation.objectInstance.data)
        return _without(ended.difference(transfers.bids_of(view.federate, instance)), proceed, cancellation)

    return adjust if ended else None


@rule(pb.LocalDeleteObjectInstanceRequest)
def _delete_locally(view: FederateView, call: pb.LocalDeleteObjectInstanceRequest) -> None:
    if _outcomes(view, call):
        raise _pending(view.federate, exceptions.OwnershipAcquisitionPending)


def _acquisitions(view: FederateView) -> Iterator[tuple[Instance, Notice]]:
    """As in the kernel's own checks, those of deleted objects do not count."""
    for notice in view.notices(ANY_ACQUISITION):
        instance = view.federate.federation.instances.get(notice.message.objectInstance.data)
        if instance is not None and not instance.deleted and view.federate in instance.views:
            yield instance, notice


@rule(pb.UnpublishObjectClassRequest, pb.UnpublishObjectClassAttributesRequest)
def _unpublish(view: FederateView, call: Any) -> None:
    for instance, notice in _acquisitions(view):
        if instance.views[view.federate].known_class == call.objectClass.data and (
            not hasattr(call, "attributes") or handles_in(call.attributes) & _attributes([notice])
        ):
            raise _pending(view.federate, exceptions.OwnershipAcquisitionPending)


@rule(pb.ResignFederationExecutionRequest)
def _resign(view: FederateView, call: pb.ResignFederationExecutionRequest) -> Adjustment | None:
    secured: dict[Instance, set[bytes]] = {}
    for instance, notice in _acquisitions(view):
        secured.setdefault(instance, set()).update(_secured([notice]))
    if not secured or len(view.federate.federation.federates) == 1:
        return None
    resigning.check_action(call.resignAction, exceptions.InvalidResignAction)
    if call.resignAction not in resigning.CANCELLING:
        raise _pending(view.federate, exceptions.OwnershipAcquisitionPending)
    return partial(_resign_without, view.federate, secured)


def _resign_without(
    federate: Federate, secured: dict[Instance, set[bytes]], proceed: Proceed, call: Any
) -> Answer:
    """Cancelling hands back what the federate has not been told of, so it deletes no object with it."""
    resigning.check_nothing_is_left(federate, call.resignAction, secured)
    for instance, attributes in secured.items():
        if owned := sorted(attributes.intersection(transfers.owned_by(federate, instance))):
            transfers.release(federate, instance, owned, b"")
    return proceed(call)
