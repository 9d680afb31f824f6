"""The kernel's hand-written protobuf is byte for byte what the library writes."""

from hypothesis import given
from hypothesis import strategies as st

from rti.kernel import encoding
from rti.wire import messages as pb
from tests.kernel.properties.world import box, value_map

handles, eight = st.binary(min_size=4, max_size=4), st.binary(min_size=8, max_size=8)
values = st.sampled_from([0, 1, 117, 127, 128, 4085, 4096, 16384, 70_000]).map(bytes)


@given(st.dictionaries(handles, values, max_size=3))
def test_a_map_of_values(pairs):
    expected = pb.AttributeHandleValueMap(**value_map(pairs))
    assert encoding.value_map(pairs.items()) == expected.SerializeToString()


@given(values, st.lists(st.tuples(handles, st.sampled_from([0, 1, 300]), values), max_size=3))
def test_a_block(objects, columns):
    listed = [{"attribute": box(key), "width": width, "values": data} for key, width, data in columns]
    expected = pb.CallbackRequest(reflectBlock={"objectInstances": objects, "columns": listed})
    number = expected.ListFields()[0][0].number
    assert encoding.block_callback(number, objects, columns, b"") == expected.SerializeToString()


@given(st.none() | eight)
def test_a_response_with_a_retraction_handle(retraction):
    result = (
        {"retractionHandleIsValid": True, "messageRetractionHandle": box(retraction)} if retraction else {}
    )
    expected = pb.CallResponse(updateAttributeValuesWithTimeResponse={"result": result})
    assert encoding.retraction_response(64, retraction) == expected.SerializeToString()
