"""Adds to the connect call a setting that says what kind of client this is. Other RTIs ignore it."""

from google.protobuf.message import DecodeError

from rti.wire import messages as pb

_WITH_CONFIGURATION = {
    "connectRequest": "connectWithConfigurationRequest",
    "connectWithCredentialsRequest": "connectWithConfigurationAndCredentialsRequest",
}


def with_setting(call: bytes, setting: str) -> bytes:
    """A connect call becomes its form with a configuration. Any other is unchanged."""
    try:
        request = pb.CallRequest.FromString(call)
    except DecodeError:
        return call
    service = request.WhichOneof("callRequest") or ""
    if service in _WITH_CONFIGURATION:
        plain, service = getattr(request, service), _WITH_CONFIGURATION[service]
        request = pb.CallRequest(**{service: {field.name: value for field, value in plain.ListFields()}})
    if service not in _WITH_CONFIGURATION.values():
        return call
    configuration = getattr(request, service).rtiConfiguration
    lines = [*configuration.additionalSettings.splitlines(), setting]
    configuration.additionalSettings = "\n".join(lines)
    return request.SerializeToString()


def as_response_to(call: bytes, data: bytes) -> bytes:
    """Turns the response to `with_setting(call)` into the one for the call that was made."""
    try:
        service = pb.CallRequest.FromString(call).WhichOneof("callRequest")
        response = pb.CallResponse.FromString(data)
    except DecodeError:
        return data
    kind = response.WhichOneof("callResponse") or ""
    if service not in _WITH_CONFIGURATION or not kind.startswith("connect"):
        return data
    message = getattr(response, kind).configurationResult.message
    getattr(response, service.replace("Request", "Response")).configurationResult.message = message
    return response.SerializeToString()
