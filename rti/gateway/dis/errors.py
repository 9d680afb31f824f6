"""The gateway's refusal to start."""


class GatewayError(Exception):
    """An address or an object model that the gateway cannot work with."""
