"""What a client says about itself in the additional settings of its connect call, one setting to a line."""

from typing import Literal, NamedTuple, get_args

Compat = Literal["none", "portico", "portico-untimed"]
"""The RTI whose departures from the standard a federate relies on."""
COMPAT_CHOICES: tuple[str, ...] = get_args(Compat)
PORTICO_UNTIMED = "portico-untimed"
"""Like portico, but what is received in receive order comes without its timestamp."""
PORTICO_MODES = ("portico", PORTICO_UNTIMED)

COMPAT_KEY = "lockstep.compat"
EVOLVED = "API.version=IEEE 1516-2010"
"""How the client libraries for HLA Evolved make themselves known. It is the one line that they take from the
environment, so a compatibility mode may follow it, after a space."""
SDK_CLIENT = "lockstep.client=prompt"
"""The client reconnects at once and sends heartbeats often. The response to an advance request, if that came
last, may wait for the grant."""
DEBUGGED_CLIENT = "lockstep.client=debugging"
"""The client may be stopped for any length of time."""


class ConnectSettings(NamedTuple):
    evolved: bool
    compat: str
    """Empty if none was chosen. It is not checked against the choices."""
    sdk: bool
    debugged: bool

    @classmethod
    def of(cls, request: object) -> "ConnectSettings":
        """`request` is any of the four connect requests."""
        text = request.rtiConfiguration.additionalSettings if hasattr(request, "rtiConfiguration") else ""
        lines = ["=".join(part.strip() for part in line.split("=", 1)) for line in text.splitlines()]
        versions = [line.removeprefix(EVOLVED) for line in lines if f"{line} ".startswith(f"{EVOLVED} ")]
        chosen = [line.partition("=")[2] for line in lines if line.startswith(f"{COMPAT_KEY}=")]
        compat = next(filter(None, versions + chosen), "").strip().lower()
        return cls(bool(versions), compat, SDK_CLIENT in lines, DEBUGGED_CLIENT in lines)
