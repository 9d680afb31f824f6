"""A send is routed by what holds now, although the same send was routed before."""

from itertools import permutations

from tests.kernel.harness.scenes import launch, move, quiet, region
from tests.kernel.harness.stage import the


def test_an_interaction_follows_its_region_and_the_subscribers(rti):
    a, b = rti.join("a", "b")
    a.publishInteractionClass("Signal")
    here, there = region(a, X=(0, 5)), region(b, X=(7, 9))
    b.subscribeInteractionClassWithRegions("Signal", True, {there})
    for mover, handle, bounds, heard in (
        (a, here, (0, 5), False),
        (a, here, (6, 8), True),
        (b, there, (0, 2), False),
        (b, there, (0, 7), True),
    ):
        move(mover, handle, X=bounds)
        a.sendInteractionWithRegions("Signal", {"Code": 1}, {here})
        b.hears(the.receiveInteraction("Signal", {"Code": 1})) if heard else b.hears_nothing()
    a.deleteRegion(here)
    a.cannot("InvalidRegion").sendInteractionWithRegions("Signal", {"Code": 1}, {here})


def test_a_directed_interaction_follows_the_declarations(rti):
    a, b = rti.join("a", "b")
    vessel = launch(b, a)
    a.publishObjectClassDirectedInteractions("Vessel", {"Halt"})
    a.sendDirectedInteraction("Halt", vessel)
    b.hears_nothing()
    b.subscribeObjectClassDirectedInteractions("Vessel", {"Halt"})
    a.sendDirectedInteraction("Halt", vessel)
    b.hears(the.receiveDirectedInteraction("Halt", vessel))
    a.unpublishObjectClassDirectedInteractions("Vessel")
    a.cannot("InteractionClassNotPublished").sendDirectedInteraction("Halt", vessel)


def test_each_receiver_gets_its_part_of_every_subset_of_the_attributes(rti):
    owner, *watchers = rti.join("owner", "a", "b", "c")
    vessel, names = launch(owner), ("Position", "Name", "Wake")
    wanted = [{"Position"}, {"Name", "Wake"}, set(names)]
    for watcher, subset in zip(watchers, wanted, strict=True):
        watcher.subscribeObjectClassAttributes("Vessel", subset)
    quiet(owner, *watchers)
    for sent in [order for size in (1, 2, 3) for order in permutations(names, size)] * 2:
        owner.updateAttributeValues(vessel, dict.fromkeys(sent, 1))
        for watcher, subset in zip(watchers, wanted, strict=True):
            heard = [name for callback in watcher.take() for name in callback.fields["attributeValues"]]
            assert sorted(heard) == sorted(subset.intersection(sent))
