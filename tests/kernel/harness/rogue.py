"""Federates that make random calls with random arguments, most of them plausible and some of them nonsense."""

import contextlib
import math
import struct
from random import Random

from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import to_handle
from tests.kernel.harness.fleet import CONFLICT, DOCKS, VESSEL, fleet
from tests.kernel.harness.scenes import link, region
from tests.kernel.harness.stage import FAULT, FEDERATION, FORGED
from tests.kernel.harness.tables import ALL_CALLS

NONSENSE = (b"", b"\x01", bytes(3), bytes(4), bytes(5), bytes(8), FORGED, FORGED * 2, FORGED * 300)
NO_TIMES = (*(struct.pack(">d", each) for each in (math.nan, math.inf, -math.inf, -1.0)), *NONSENSE)
ODD_TEXTS = ("", "HLA", "HLAstandardMIM", "../\x00\n", "Båt \U0001f6a2", "x" * 2000, "Vessel..Tug", "%s{0}")
TEXTS = {
    "federationName": (FEDERATION, FEDERATION, "Other"),
    "federateName": ("a", "b", "c"),
    "logicalTimeImplementationName": ("HLAfloat64Time", "HLAinteger64Time"),
    "updateRateDesignator": ("Slow", "Fast"),
}
WORDS = ("Argo", "Vessel", "Signal", "Name", "Code", "X", "Receive", "HLAreliable")
MODULES = (fleet(), DOCKS, CONFLICT)
NAMED = {
    "ObjectClassHandle": ("Vessel", "Vessel", "Vessel", "Tug", "Buoy"),
    "InteractionClassHandle": ("Signal", "Signal", "Mayday", "Order", "Halt", "Chat"),
    "AttributeHandle": (*sorted(VESSEL) * 3, "Pull", "HLAprivilegeToDeleteObject"),
    "ParameterHandle": ("Code", "Code", "Heading", "Souls"),
    "DimensionHandle": ("X", "X", "Y", "Channel"),
    "TransportationTypeHandle": ("HLAreliable", "HLAbestEffort"),
}


class Rogues:
    def __init__(self, rti, seed, *, managing=False):
        self.rti, self.random, self._managing = rti, Random(seed), managing
        switches = (
            "attributeRelevanceAdvisory",
            "attributeScopeAdvisory",
            "autoProvide",
            "delaySubscriptionEvaluation",
        )
        rti.create(
            *self.random.sample(switches, 2), time=self.random.choice(TEXTS["logicalTimeImplementationName"])
        )
        self.federates, self._time = rti.join("a", "b", "c"), 0
        self._issued = {
            "FederateHandle": [each.handle for each in self.federates],
            "MessageRetractionHandle": [bytes(8)],
        }
        for federate in self.federates:
            self._equip(federate)

    def _equip(self, federate):
        federate.publishObjectClassAttributes("Vessel", VESSEL)
        federate.subscribeObjectClassAttributes("Vessel", VESSEL)
        federate.publishObjectClassDirectedInteractions("Vessel", {"Order"})
        federate.subscribeObjectClassDirectedInteractionsUniversally("Vessel", {"Order"})
        link(federate, federate)
        self._issued.setdefault("ObjectInstanceHandle", []).append(federate.registerObjectInstance("Vessel"))
        self._issued.setdefault("RegionHandle", []).append(region(federate, X=(0, 50)))
        if self._managing:
            self._manage(federate)
        if self.random.random() < 0.7:
            federate.enableTimeConstrained()
        if self.random.random() < 0.7:
            federate.enableTimeRegulation(self.random.choice([0, 1]))

    def _manage(self, federate):
        model = self.rti.wording.model
        for name in ("HLAmanager.HLAfederate", "HLAmanager.HLAfederation"):
            federate.subscribeObjectClassAttributes(
                name, set(model.object_class(name).declared) - {"HLAcurrentFDD"}
            )
        reported = self.random.random() < 0.3
        federate.setExceptionReportingSwitch(reported)
        for name in model.interaction_classes:
            if ".HLAreport." in name and not (reported and name.endswith("ServiceInvocation")):
                federate.subscribeInteractionClass(name)
        federate.setServiceReportingSwitch(reported)

    def calls(self, rounds):
        """Every call once a round, each as its federate and its request. A federate that is out of play comes back."""
        for _ in range(rounds):
            for service in self.random.sample(ALL_CALLS, len(ALL_CALLS)):
                federate = self.random.choice(self.federates)
                if self.random.random() < 0.1:
                    self._recover(federate)
                self._time += self.random.random() < 0.1
                yield federate, self.request(service)
                if self._managing:
                    yield from self._command(federate)

    def _recover(self, federate):
        for step in (
            federate.connect,
            federate.abortFederationSave,
            federate.abortFederationRestore,
            lambda: federate.joinFederationExecution("boat", FEDERATION),
            lambda: self._equip(federate),
        ):
            with contextlib.suppress(exceptions.RTIexception):
                step()

    def request(self, service):
        request = pb.CallRequest()
        self._fill(getattr(request, f"{service}Request"))
        return request

    def make(self, federate, request):
        """Gives the exception's name, if there is one."""
        response = self.rti.transport.call(federate.link, request)
        name, content = response.WhichOneof("callResponse"), response.ListFields()[0][1]
        if name == "exceptionData":
            assert content.details and FAULT not in content.details, f"{request}{content}"
            return content.exceptionName
        result = getattr(content, "result", None)
        result = getattr(result, "messageRetractionHandle", getattr(result, "federateHandle", result))
        if getattr(result, "data", b"") and result.DESCRIPTOR.name in self._issued:
            self._issued[result.DESCRIPTOR.name].append(result.data)
        return None

    def _fill(self, message):
        random, name = self.random, message.DESCRIPTOR.name
        message.SetInParent()
        if name.endswith("Handle") or name.startswith("LogicalTime"):
            message.data = self._bytes(name)
        elif name == "FomModule":
            module = random.choice(MODULES)
            message.file.name = module.name
            message.file.content = module.content[: random.choice([None, None, 0, 200])]
        elif name == "UpdateBlockRequest" and random.random() < 0.8:
            message.objectInstances = self._bytes("ObjectInstanceHandle") * 2
            self._fill(message.columns.add(width=1, values=b"ab").attribute)
            self._fill(message.optionalTime)
        else:
            for field in message.DESCRIPTOR.fields:
                self._fill_field(message, field)

    def _fill_field(self, message, field):
        target = getattr(message, field.name)
        if not hasattr(target, "extend"):
            self._fill(target) if field.message_type else setattr(
                message, field.name, self._scalar(field, target)
            )
            return
        for _ in range(self.random.choice([0, 1, 1, 1, 2])):
            self._fill(target.add()) if field.message_type else target.append(self._scalar(field, ""))

    def _scalar(self, field, default):
        random, odd = self.random, self.random.random() < 0.15
        if field.enum_type:
            return random.choice([-1, 99] if odd else list(field.enum_type.values_by_number))
        if isinstance(default, str):
            return random.choice(
                ODD_TEXTS if odd else TEXTS.get(field.name, WORDS[: 1 if "abel" in field.name else None])
            )
        if isinstance(default, bool):
            return random.random() < 0.5
        return (
            random.choice(NONSENSE)
            if isinstance(default, bytes)
            else 2**32 - 1
            if odd
            else random.randrange(60)
        )

    def _bytes(self, kind):
        random, wording = self.random, self.rti.wording
        if random.random() < 0.1:
            return random.choice(NO_TIMES if kind.startswith("LogicalTime") else NONSENSE)
        if kind.startswith("LogicalTime"):
            return wording.time_kind.encode(random.randrange(4) + self._time * (kind == "LogicalTime"))
        if kind in NAMED:
            return wording.handle(kind, random.choice(NAMED[kind]))
        return random.choice(self._issued[kind][-5:])

    def _command(self, federate):
        """A management interaction, whose parameters may be missing or malformed."""
        model = self.rti.wording.model
        interaction = self.random.choice(
            [each for each in model.interaction_classes.values() if "HLAmanager" in each.name]
        )
        chosen = {"interactionClass": {"data": to_handle(interaction.handle)}}
        yield federate, pb.CallRequest(publishInteractionClassRequest=chosen)
        request = pb.CallRequest(sendInteractionRequest=chosen)
        for parameter in interaction.parameters.values():
            if self.random.random() < 0.95:
                value = request.sendInteractionRequest.parameterValues.parameterHandleValue.add()
                value.parameterHandle.data, value.value = (
                    to_handle(parameter.handle),
                    self._encoded(parameter.data_type),
                )
        yield federate, request

    def _encoded(self, data_type):
        name = data_type.removeprefix("HLA").removesuffix("List").replace("Reference", "Handle")
        kind = {"timeInterval": "LogicalTimeInterval"}.get(name, name[0].upper() + name[1:])
        if kind in NAMED or kind in self._issued or kind.startswith("LogicalTime"):
            value = self._bytes(kind)
            return self.rti.wording.model.codec(data_type).encode(
                [value] if data_type.endswith("List") else value
            )
        return self.random.choice(
            [*(number.to_bytes(4) for number in (0, 0, 1, 1, 1, 2, 9)), *NONSENSE[:3], FORGED]
        )
