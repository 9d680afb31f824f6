"""Checks the calls that the kernel must not take on trust: connecting, and naming a federation."""

import math
from typing import Any

import structlog

from rti.kernel.call_loop import MALFORMED, refusal
from rti.kernel.federation.joining import name_in_use
from rti.server import compat
from rti.server.security.access import Access, Identity
from rti.server.sessions.call_batch import GUARDED, parse_call
from rti.server.sessions.journaled_state import JournaledState
from rti.server.sessions.session import Session
from rti.server.settings import Settings, flag
from rti.server.storage import fom_modules
from rti.wire import exceptions
from rti.wire import messages as pb

log = structlog.get_logger()

_CONNECTS = frozenset(name for name in GUARDED if name.startswith("connect"))
_PASSWORD = "HLAplainTextPassword"
_NO_CREDENTIALS = ("", "HLAnoCredentials")


class CallChecks:
    def __init__(self, access: Access, settings: Settings, state: JournaledState) -> None:
        self._access = access
        self._state = state
        self._default_compat = compat.DefaultCompat(settings.compat)
        self._settings = settings

    def check(self, session: Session, calls: list[bytes], refusals: dict[int, bytes]) -> Identity | None:
        """Adds to `refusals`, and gives the session's identity after these calls.

        The calls are rewritten so that they can be journalled: no secret stays, no module depends on a file, and
        no connection on the server's options.
        """
        identity = session.identity
        room = self._settings.limits.fom_bytes
        for place, call in enumerate(map(parse_call, calls)):
            service = call.WhichOneof("callRequest")
            if service is None or service not in GUARDED:
                if calls[place] and not call.ByteSize():
                    refusals.setdefault(place, MALFORMED)
                # A damaged or overwritten connect call may hold a secret too.
                calls[place] = call.SerializeToString()
                continue
            try:
                if service in _CONNECTS:
                    identity = self._identify(session, identity, getattr(call, service))
                    self._default_compat.apply(getattr(call, service))
                else:
                    room -= self._admit(identity, getattr(call, service), room)
                    self._check_name(session, getattr(call, service))
            except exceptions.RTIexception as error:
                if place not in refusals and len(refusals) < 3:
                    log.warning("call refused", **session.log_fields, peer=session.address, why=str(error))
                refusals[place] = refusal(error)
                call.Clear()
            calls[place] = call.SerializeToString()
        return identity

    def _identify(self, session: Session, known: Identity | None, request: Any) -> Identity:
        token = None
        if hasattr(request, "credentials"):
            kind, data = request.credentials.type, request.credentials.data
            request.ClearField("credentials")
            if self._access.restricted and kind not in _NO_CREDENTIALS:
                token = _read_password(kind, data)
        if token is None and known is not None:
            return known
        identity = self._access.identify(session.certificate, token)
        if identity is None and token is not None:
            raise exceptions.InvalidCredentials("the server does not know this token")
        if identity is None:
            raise exceptions.Unauthorized(f"this server needs a token: set RTI_TOKEN, or send a {_PASSWORD}")
        if known is not None and identity != known:
            raise exceptions.Unauthorized("a session keeps its first identity; open a new one")
        return identity

    def _admit(self, identity: Identity | None, request: Any, room: int) -> int:
        """Gives the size of the request's modules. `room` is per batch, so small archives cannot add up."""
        if identity is None:
            raise exceptions.NotConnected("connect first")
        if not identity.may_use(request.federationName):
            # The standard does not let this one service raise Unauthorized.
            listing = isinstance(request, pb.ListFederationExecutionMembersRequest)
            raise (exceptions.RTIinternalError if listing else exceptions.Unauthorized)(
                f"{identity.name!r} has no right to the federation {request.federationName[:200]!r}"
            )
        size = 0
        for field, value in request.ListFields():
            if isinstance(value, pb.FomModule | pb.FomModuleSet):
                modules = [value] if isinstance(value, pb.FomModule) else value.fomModule
                fom_modules.resolve(modules, self._settings.fom_dir, room, mim=field.name == "mimModule")
                size += sum(len(module.file.content) for module in modules)
        return min(size, room)

    def _check_name(self, session: Session, request: Any) -> None:
        """The kernel refuses a name that is taken too, but cannot know that its holder is cut off."""
        name = getattr(request, "federateName", "")
        federation = self._state.kernel.federations.get(request.federationName)
        if not name or federation is None or session.connection.federate is not None:
            return
        for federate in federation.federates.values():
            if federate.name == name and federate.connection is not None:
                holder = self._state.by_connection[federate.connection.number]
                if holder.link is None:
                    fate = "It keeps the name until it resumes, since it may be in a debugger"
                    if holder.grace_left < math.inf:
                        option = flag("standard_grace" if holder.framing.standard else "grace")
                        # The SDK reads the seconds from these words, and waits if they are few.
                        fate = (
                            f"It keeps the name for another {math.ceil(holder.grace_left)} s in case it "
                            f"resumes ({option}), and is then resigned"
                        )
                    raise name_in_use(federate, f"has lost its connection. {fate}")


def _read_password(kind: str, data: bytes) -> str:
    if kind != _PASSWORD:
        raise exceptions.InvalidCredentials(f"the only credentials that this server takes are {_PASSWORD}")
    if len(data) != 4 + 2 * int.from_bytes(data[:4], "big"):
        raise exceptions.InvalidCredentials(f"the data of a {_PASSWORD} must be an HLAunicodeString")
    return data[4:].decode("utf-16-be", errors="surrogatepass")
