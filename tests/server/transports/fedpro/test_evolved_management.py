"""The management object model, as tools written for HLA Evolved use it."""

import pytest

from tests.server.transports.fedpro.raw import Client, Wire, words

EVOLVED = "API.version=IEEE 1516-2010"


def text(data):
    return data[4:].decode("utf-16-be")


@pytest.fixture
def tested(server, federation):
    with Client(Wire(server.fedpro)).join(federation, "tested", EVOLVED) as client:
        client.handle = client.call("getFederateHandle", federateName="tested").result.data
        client.boat = client.call("getObjectClassHandle", objectClassName="Boat").result
        speed = client.call("getAttributeHandle", objectClass=client.boat, attributeName="Speed").result
        client.speed = {"attributeHandle": [speed]}
        yield client


@pytest.fixture
def tool(client, federation):
    return client.join(federation, "tool", EVOLVED)


def interaction(client, name):
    return client.call("getInteractionClassHandle", interactionClassName=name).result


def send(client, name, **parameters):
    handle = interaction(client, name)
    values = [
        {
            "parameterHandle": client.call(
                "getParameterHandle", interactionClass=handle, parameterName=key
            ).result,
            "value": value,
        }
        for key, value in parameters.items()
    ]
    client.call("publishInteractionClass", interactionClass=handle)
    client.call("sendInteraction", interactionClass=handle, parameterValues={"parameterHandleValue": values})


def report(client):
    heard = client.told("receiveInteraction")
    return {
        client.call(
            "getParameterName", interactionClass=heard.interactionClass, parameter=each.parameterHandle
        ).result: each.value
        for each in heard.parameterValues.parameterHandleValue
    }


def test_reports_name_services_as_the_receivers_api_does(server, federation, tested, tool):
    with Client(Wire(server.fedpro)).join(federation, "new") as new:
        for listener in (tool, new):
            listener.call(
                "subscribeInteractionClass", interactionClass=interaction(tool, "HLAreportServiceInvocation")
            )
        send(tool, "HLAsetServiceReporting", HLAfederate=tested.handle, HLAreportingState=words(1))
        boat = {"objectClass": tested.boat}
        tested.call("subscribeObjectClassAttributesPassively", **boat, attributes=tested.speed)
        tested.call("requestClassAttributeValueUpdate", **boat, attributes=tested.speed)
        tested.try_call("requestInstanceAttributeValueUpdate")
        tested.call("getAttributeScopeAdvisorySwitch")
        tested.call("setAttributeScopeAdvisorySwitch", value=True)
        tested.call("setAttributeScopeAdvisorySwitch", value=False)
        tested.call("getAvailableDimensionsForObjectClass", **boat)
        tested.try_call("reserveMultipleObjectInstanceNames")
        tested.call("flushQueueRequest", time={"data": bytes(8)})
        expected = [
            ("subscribeObjectClassAttributes", "SubscribeObjectClassAttributes"),
            *[("requestAttributeValueUpdate", "RequestAttributeValueUpdate")] * 2,
            ("enableAttributeScopeAdvisorySwitch", "SetAttributeScopeAdvisorySwitch"),
            ("disableAttributeScopeAdvisorySwitch", "SetAttributeScopeAdvisorySwitch"),
            ("getAvailableDimensionsForClassAttribute", "GetAvailableDimensionsForObjectClass"),
            ("reserveMultipleObjectInstanceName", "ReserveMultipleObjectInstanceNames"),
            ("flushQueueRequest", "FlushQueueRequest"),
            ("timeAdvanceGrant", "FlushQueueGrant"),
        ]
        assert [tuple(text(report(each)["HLAservice"]) for each in (tool, new)) for _ in expected] == expected


def test_an_exception_report_names_the_method_too(tested, tool):
    tool.call("subscribeInteractionClass", interactionClass=interaction(tool, "HLAreportException"))
    send(tool, "HLAsetExceptionReporting", HLAfederate=tested.handle, HLAreportingState=words(1))
    tested.try_call("queryLookahead")
    assert text(report(tool)["HLAservice"]) == "queryLookahead"


def test_handles_from_a_report_are_taken_by_the_services_as_they_came(tested, tool):
    tested.call("publishObjectClassAttributes", objectClass=tested.boat, attributes=tested.speed)
    tool.call(
        "subscribeInteractionClass", interactionClass=interaction(tool, "HLAreportObjectClassPublication")
    )
    send(tool, "HLArequestPublications", HLAfederate=tested.handle)
    heard = report(tool)
    federate, boat = {"data": heard["HLAfederate"]}, {"data": heard["HLAobjectClass"]}
    listed = [{"data": heard["HLAattributeList"][start : start + 8]} for start in (4, 12)]
    assert federate["data"] == words(4) + tested.handle

    assert tool.call("getFederateName", federate=federate).result == "tested"
    names = {tool.call("getAttributeName", objectClass=boat, attribute=each).result for each in listed}
    assert names == {"Speed", "HLAprivilegeToDeleteObject"}
    members = {"federateHandle": [federate]}
    tool.call(
        "registerFederationSynchronizationPointWithSet",
        synchronizationPointLabel="go",
        synchronizationSet=members,
    )
    assert tested.told("announceSynchronizationPoint").synchronizationPointLabel == "go"

    tool.call("subscribeObjectClassAttributes", objectClass=boat, attributes={"attributeHandle": listed})
    own = {"data": words(4) + tested.call("registerObjectInstance", objectClass=boat).result.data}
    speed = {"data": words(4) + tested.speed["attributeHandle"][0].data}
    values = {"attributeHandleValue": [{"attributeHandle": speed, "value": words(4, 7)}]}
    tested.call("updateAttributeValues", objectInstance=own, attributeValues=values)
    [reflected] = tool.told("reflectAttributeValues").attributeValues.attributeHandleValue
    assert (reflected.attributeHandle, reflected.value) == (tested.speed["attributeHandle"][0], words(4, 7))
    refusal = tool.try_call("getFederateName", federate={"data": words(4, 99)}).exceptionData
    assert refusal.exceptionName == "InvalidFederateHandle"


@pytest.mark.parametrize("counts", [(), (4,), (8, 4)], ids=["bare", "as it came", "in an array again"])
def test_a_command_takes_its_handles_in_any_form(tested, tool, counts):
    before = words(*counts)
    send(
        tool,
        "HLApublishObjectClassAttributes",
        HLAfederate=before + tested.handle,
        HLAobjectClass=before + tested.boat.data,
        HLAattributeList=words(1) + before + tested.speed["attributeHandle"][0].data,
    )
    tested.call("registerObjectInstance", objectClass=tested.boat)


def test_the_switch_that_conveys_a_producer_is_reported_and_can_be_set(tested, tool):
    managed = tool.call("getObjectClassHandle", objectClassName="HLAmanager.HLAfederate").result
    switch = tool.call(
        "getAttributeHandle", objectClass=managed, attributeName="HLAconveyProducingFederate"
    ).result
    tool.call("subscribeObjectClassAttributes", objectClass=managed, attributes={"attributeHandle": [switch]})

    def reported():
        return tool.told("reflectAttributeValues").attributeValues.attributeHandleValue[0].value

    assert [reported(), reported()] == [words(0)] * 2
    send(
        tool,
        "HLAfederate.HLAadjust.HLAsetSwitches",
        HLAfederate=tested.handle,
        HLAconveyProducingFederate=words(1),
    )
    assert reported() == words(1)
    tested.call("subscribeObjectClassAttributes", objectClass=tested.boat, attributes=tested.speed)
    tool.call("publishObjectClassAttributes", objectClass=tested.boat, attributes=tested.speed)
    tool.call("registerObjectInstance", objectClass=tested.boat)
    assert tested.told("discoverObjectInstance").producingFederate.data


def test_in_porticos_mode_a_handle_in_a_value_equals_the_apis(client, federation, tested):
    tool = client.join(federation, "tool", f"{EVOLVED} portico")
    tool.call(
        "subscribeInteractionClass", interactionClass=interaction(tool, "HLAreportObjectClassPublication")
    )
    tested.call("publishObjectClassAttributes", objectClass=tested.boat, attributes=tested.speed)
    send(tool, "HLArequestPublications", HLAfederate=tested.handle)
    heard = report(tool)
    assert (heard["HLAfederate"], heard["HLAobjectClass"]) == (tested.handle, tested.boat.data)

    managed = tool.call("getObjectClassHandle", objectClassName="hlamanager.hlafederate").result
    own = tool.call("getAttributeHandle", objectClass=managed, attributeName="HLAFederateHandle").result
    tool.call("subscribeObjectClassAttributes", objectClass=managed, attributes={"attributeHandle": [own]})
    assert tool.told("reflectAttributeValues").attributeValues.attributeHandleValue[0].value == tested.handle
