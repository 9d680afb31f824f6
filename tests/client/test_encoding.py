"""The calls that the SDK serialises itself have exactly the protobuf library's bytes."""

from hypothesis import given, settings
from hypothesis import strategies as st

from rti import omt
from rti.client.connection import call_encoder
from rti.client.connection.messages import build_call
from rti.wire.logical_time import FLOAT_TIME, INTEGER_TIME

HANDLES = st.binary(min_size=4, max_size=4) | st.binary(min_size=1, max_size=12)
SIZES = st.sampled_from([0, 1, 110, 118, 127, 128, 16_384]).map(lambda size: b"x" * size)
TIMES = st.none() | st.floats(0, 1e9) | st.integers(0, 2**63 - 1)
UNTYPED = omt.load([]).codec(None)


@settings(max_examples=80)
@given(HANDLES, st.dictionaries(HANDLES, SIZES, max_size=3), st.lists(HANDLES, max_size=2), SIZES, TIMES)
def test_calls_serialised_by_hand_are_protobufs_own_bytes(subject, values, regions, tag, time):
    integer, timing = isinstance(time, int), [] if time is None else [time]
    fields = {handle.hex(): call_encoder.Field(handle.hex(), handle, UNTYPED, True) for handle in values}
    named = {handle.hex(): value for handle, value in values.items()}

    def build(service, *arguments):
        return build_call(service, arguments, INTEGER_TIME if integer else FLOAT_TIME)

    def encode(service, target=None, regions=None):
        return service.encode(subject, target, fields, named, regions, tag, time, integer).data

    timed, regional = "WithTime" * len(timing), "WithRegions" + "AndTime" * len(timing)
    assert encode(call_encoder.UPDATE) == build(
        f"updateAttributeValues{timed}", subject, values, tag, *timing
    )
    assert encode(call_encoder.INTERACTION) == build(f"sendInteraction{timed}", subject, values, tag, *timing)
    assert encode(call_encoder.DIRECTED_INTERACTION, target=b"ship") == build(
        f"sendDirectedInteraction{timed}", subject, b"ship", values, tag, *timing
    )
    assert encode(call_encoder.REGIONAL_INTERACTION, regions=regions) == build(
        f"sendInteraction{regional}", subject, values, regions, tag, *timing
    )
    bounds = len(tag), 2**32 - 1
    assert call_encoder.encode_range(subject, b"x", *bounds).data == build(
        "setRangeBounds", subject, b"x", bounds
    )
    assert call_encoder.encode_commit(subject).data == build("commitRegionModifications", [subject])
    if time is not None:
        for service in call_encoder.ADVANCES:
            assert call_encoder.encode_advance(service, time, integer).data == build(service, time)
        columns = [(handle, len(value), value) for handle, value in values.items() if value]
        block = call_encoder.encode_block(subject, columns, tag, time, integer)
        assert block.data == build("updateBlock", subject, columns, tag, time)
