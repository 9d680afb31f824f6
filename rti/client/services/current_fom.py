"""Learns a federation's FOM from its management object, which any RTI has."""

from rti import omt
from rti.client.connection.operations import Operation
from rti.client.events import Reflect
from rti.client.state.joined_federate import JoinedFederate

_FEDERATION, _FOM = "HLAmanager.HLAfederation", "HLAcurrentFDD"


def learn_fom(member: JoinedFederate) -> Operation[None]:
    """For a federate that is not yet constrained. It leaves no subscription, object or event behind."""
    known = yield from member.handle_cache.find(_FEDERATION, "Object")
    asked = known.handle, known.handles(_FOM)

    def reflections() -> list[Reflect]:
        return [event for event in member.events if isinstance(event, Reflect)]

    yield from member.call("subscribeObjectClassAttributes", *asked)
    # Lockstep gives a new subscriber the value unasked, and it may be large.
    if not member.call_queue.extended:
        yield from member.call("requestClassAttributeValueUpdate", *asked, b"")
    yield from member.wait(reflections, "the federation's FOM")
    reflection = reflections()[0]
    member.handle_cache.model = omt.load(omt.Source(member.federation, reflection.values[_FOM].encode()))
    yield from member.call("unsubscribeObjectClass", known.handle)
    yield from member.call("localDeleteObjectInstance", reflection.object.handle)
    member.events = [
        event for event in member.events if getattr(event, "object", None) is not reflection.object
    ]
