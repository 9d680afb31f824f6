"""What holds however the services are mixed, the management object model among them."""

import pytest

from rti.wire import messages as pb
from rti.wire.handles import split_handles
from tests.kernel.harness.rogue import Rogues
from tests.kernel.harness.stage import Rti

SEEDS = range(4)


def rogues_of(tmp_path, seed):
    return Rogues(Rti("kernel", tmp_path), seed, managing=seed % 3 == 0)


def known_to(link):
    member = link.federate
    return (
        {handle for handle, each in member.federation.instances.items() if member in each.views}
        if member
        else set()
    )


def objects_in(callback):
    if hasattr(callback, "objectInstance"):
        return {callback.objectInstance.data}
    return set(split_handles(getattr(callback, "objectInstances", b"")))


@pytest.mark.parametrize("seed", SEEDS)
def test_callbacks_concern_only_objects_that_their_receiver_knows(tmp_path, seed):
    rogues, concerning = rogues_of(tmp_path, seed), 0
    transport, links = rogues.rti.transport, [each.link for each in rogues.federates]
    for caller, request in rogues.calls(rounds=2):
        before = [(link, transport.take(link), known_to(link)) for link in links]
        rogues.make(caller, request)
        for link, _, known in before:
            if link is caller.link and request.WhichOneof("callRequest").startswith(("register", "retract")):
                known |= known_to(link)
            for callback in (each.ListFields()[0][1] for each in transport.take(link)):
                if isinstance(callback, pb.FederationRestored):
                    known = known_to(link)
                elif isinstance(callback, pb.DiscoverObjectInstance):
                    known |= objects_in(callback)
                assert objects_in(callback) <= known, (request, callback)
                if isinstance(callback, pb.RemoveObjectInstance | pb.RemoveObjectInstanceWithTime):
                    known -= objects_in(callback)
                concerning += len(objects_in(callback))
    assert concerning


@pytest.mark.parametrize("seed", SEEDS)
def test_a_kernel_rebuilt_from_a_snapshot_answers_alike(tmp_path, seed):
    def transcript(folder, rebuild):
        rogues, said = rogues_of(folder, seed), []
        for count, (federate, request) in enumerate(rogues.calls(rounds=1)):
            if rebuild and count % 60 == 59:
                rogues.rti.transport.rebuild(rogues.federates)
            said.append(
                (
                    rogues.make(federate, request),
                    [rogues.rti.transport.take(each.link) for each in rogues.federates],
                )
            )
        return said

    assert transcript(tmp_path / "broken", True) == transcript(tmp_path / "unbroken", False)


@pytest.mark.parametrize("seed", SEEDS)
def test_federates_that_are_lost_leave_nothing_behind(tmp_path, seed):
    rogues = rogues_of(tmp_path, seed)
    for federate, request in rogues.calls(rounds=2):
        rogues.make(federate, request)
    for federate in rogues.federates:
        rogues.rti.lose(federate)
    for left in rogues.rti.transport.inspect(lambda kernel: kernel.federations.values()):
        assert {*left.names_in_use, *(each.name for each in left.instances.values())} <= {"HLAfederation"}
        assert not (left.regions or left.reserved_names or left.points or left.bounds or left.waiters)
        assert not (left.unranked_waiters or left.save or left.restore or left.frozen or left.managing)
