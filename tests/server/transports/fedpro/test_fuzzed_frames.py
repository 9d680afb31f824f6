"""Each end's reader of frames treats damaged bytes alike, compiled and interpreted."""

from rti.client.transports.base import Batch
from rti.client.transports.fedpro import session
from rti.server.transports.fedpro import step_frames
from rti.wire import frames
from tests.fuzzing import generators, interpreted, mutated

SESSION = 7


def damaged_stream(chance, kinds):
    stream = b""
    for number, kind in enumerate(sorted(chance.choices(kinds, k=4), key=kinds.index), 1):
        payload = number.to_bytes(4) + chance.choice([b"", b"\n\0", chance.randbytes(9)])
        stream += frames.HEADER.pack(24 + len(payload), number, SESSION, 1, kind) + payload
    return mutated(chance, stream)


def test_fuzzed_frames_from_a_client_are_read_the_same_both_ways():
    runs, whole = (step_frames.Run(), interpreted(step_frames.__name__).Run()), 0
    for chance in generators(2000):
        data = damaged_stream(chance, [frames.CALLBACK_RESPONSE, frames.CALL])
        stop = chance.choice([len(data), chance.randint(0, len(data))])
        ours, theirs = (
            (run.scan(data, 0, stop, SESSION), run.calls, run.numbers, run.answered, run.unusual_responses)
            for run in runs
        )
        assert ours == theirs and ours[0] <= stop, data
        assert all(call in data[:stop] for call in ours[1])
        whole += ours[0] == len(data)
    assert whole > 20


def parsed(module, data):
    arrivals = []
    client = module.ClientSession(SESSION, arrivals, True)
    client.frame(Batch([b""] * 4))
    try:
        rest = client.parse(data)
    except frames.BadFrame as error:
        return str(error)
    return rest, client.received, [(each.responses, each.callbacks) for each in arrivals]


def test_fuzzed_frames_from_a_server_are_read_or_refused_the_same_both_ways():
    reference, kinds = interpreted(session.__name__), set()
    for chance in generators(2000):
        data = damaged_stream(chance, [frames.CALL_RESPONSE, frames.HEARTBEAT_RESPONSE, frames.CALLBACK])
        outcome = parsed(session, data)
        assert outcome == parsed(reference, data), data
        kinds.add(type(outcome))
    assert kinds == {str, tuple}
