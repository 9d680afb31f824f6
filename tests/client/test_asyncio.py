import asyncio

import pytest

import rti
from rti import exceptions
from tests.client.harbour import FOM, only


def join(name, address, **options):
    return rti.aio.join("Harbour", name, fom=FOM, address=address, **options)


async def test_federates_share_one_event_loop(address):
    async def sail(name):
        async with join(name, address, lookahead=1.0) as fed:
            await fed.publish("Ship")
            await fed.subscribe("Ship")
            ship = await fed.register("Ship", name)
            await fed.synchronize("ready", federates=3)
            heard = []
            for time in range(1, 4):
                ship.update({"Speed": time})
                heard += [(event.time, event.sender) for event in only(rti.Reflect, await fed.advance(time))]
            assert await fed.ambassador.query_logical_time() == 3
            return heard

    heard = await asyncio.gather(*map(sail, "cab"))
    assert heard[0] == [(time, name) for time in (1, 2, 3) for name in "ab"]


async def test_a_cancelled_advance_is_carried_on_and_loses_nothing(address):
    async with join("one", address, lookahead=1.0) as one, join("two", address, lookahead=1.0) as two:
        await one.publish("Signal")
        await two.subscribe("Signal")
        one.send("Signal", {"Text": "first"})
        advance = asyncio.create_task(two.advance(5))
        await one.advance(0.5)
        # Another task may use the federate meanwhile.
        assert await two.galt() == 1.5
        advance.cancel()
        events, _ = await asyncio.gather(two.advance(5), one.advance(5))
        assert [event.values["Text"] for event in events] == ["first"]


async def test_a_queued_failure_and_a_save(memory):
    fed = await join("one", memory)
    await fed.publish("Ship")
    ship = await fed.register("Ship", "ada")
    ship.cancel_divestiture("Speed")
    with pytest.raises(exceptions.AttributeDivestitureWasNotRequested):
        await fed.drain()
    await fed.save("afloat")
    ship.delete()
    await fed.restore("afloat")
    assert list(fed.objects) == ["ada"]
    await fed.resign()
    with pytest.raises(exceptions.FederateNotExecutionMember, match="has resigned"):
        await fed.advance(1)


async def test_polling_without_waiting_sees_what_arrives(address):
    async with join("one", address) as one, join("two", address) as two:
        await one.publish("Gossip")
        await two.subscribe("Gossip")
        one.send("Gossip", {"Text": "psst"})
        while not (events := await two.poll()):
            pass
        assert events[0].values == {"Text": "psst"}
