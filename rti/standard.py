"""The standard's interface, with handles and callbacks, for those who port Java or C++ federates."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Thread
from typing import Unpack

from rti.client.ambassador import ImmediateAmbassador, RTIambassador
from rti.client.connection.addresses import ConnectionOptions, locate
from rti.client.connection.blocking_driver import BlockingDriver
from rti.client.generated.callbacks import FederateAmbassador
from rti.client.generated.datatypes import (
    AdditionalSettingsResultCode,
    AttributeHandle,
    AttributeSetRegionSetPair,
    ConfigurationResult,
    Credentials,
    DimensionHandle,
    FederateHandle,
    FederateHandleSaveStatusPair,
    FederateRestoreStatus,
    FederationExecutionInformation,
    FederationExecutionMemberInformation,
    InteractionClassHandle,
    JoinResult,
    MessageRetractionHandle,
    ObjectClassHandle,
    ObjectInstanceHandle,
    OrderType,
    ParameterHandle,
    RangeBounds,
    RegionHandle,
    ResignAction,
    RestoreFailureReason,
    RestoreStatus,
    RtiConfiguration,
    SaveFailureReason,
    SaveStatus,
    ServiceGroup,
    SynchronizationPointFailureReason,
    TransportationTypeHandle,
)
from rti.client.services import membership

__all__ = [
    "AdditionalSettingsResultCode",
    "AttributeHandle",
    "AttributeSetRegionSetPair",
    "ConfigurationResult",
    "Credentials",
    "DimensionHandle",
    "FederateAmbassador",
    "FederateHandle",
    "FederateHandleSaveStatusPair",
    "FederateRestoreStatus",
    "FederationExecutionInformation",
    "FederationExecutionMemberInformation",
    "InteractionClassHandle",
    "JoinResult",
    "MessageRetractionHandle",
    "ObjectClassHandle",
    "ObjectInstanceHandle",
    "OrderType",
    "ParameterHandle",
    "RTIambassador",
    "RangeBounds",
    "RegionHandle",
    "ResignAction",
    "RestoreFailureReason",
    "RestoreStatus",
    "RtiConfiguration",
    "SaveFailureReason",
    "SaveStatus",
    "ServiceGroup",
    "SynchronizationPointFailureReason",
    "TransportationTypeHandle",
    "connect",
]


@contextmanager
def connect(
    address: str | None = None,
    federate_ambassador: FederateAmbassador | None = None,
    *,
    immediate: bool = False,
    **options: Unpack[ConnectionOptions],
) -> Iterator[RTIambassador]:
    """A connected ambassador that has joined nothing, for use in a `with` block.

    With `immediate`, a thread of its own makes each callback as it arrives, and nothing need be evoked.
    """
    destination = locate(address, options)
    driver = BlockingDriver(destination.open())
    try:
        driver.run(membership.connect(driver.call_queue, destination))
        ambassador = (ImmediateAmbassador if immediate else RTIambassador)(driver, driver.call_queue)
        ambassador.attach(federate_ambassador or FederateAmbassador())
        if isinstance(ambassador, ImmediateAmbassador):
            Thread(target=ambassador.deliver_all, name="rti-callbacks", daemon=True).start()
        yield ambassador
    finally:
        driver.close()
