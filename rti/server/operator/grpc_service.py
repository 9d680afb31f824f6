"""The operator service on the gRPC transport."""

from __future__ import annotations

import asyncio
import re
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from typing import Any

import grpc

from rti.server.operator.api import OperatorApi
from rti.server.security.access import Identity
from rti.server.transports.grpc.stream import peer_of
from rti.wire import exceptions
from rti.wire.generated.operator_pb2 import Excerpt, FederationRequest, LimitReply, LimitRequest
from rti.wire.operator import EXCEPTION_KEY, SERVICE, reply_type, request_type

_CODES: dict[type, grpc.StatusCode] = {
    exceptions.InvalidCredentials: grpc.StatusCode.UNAUTHENTICATED,
    exceptions.Unauthorized: grpc.StatusCode.PERMISSION_DENIED,
    exceptions.FederationExecutionDoesNotExist: grpc.StatusCode.NOT_FOUND,
    exceptions.NameNotFound: grpc.StatusCode.NOT_FOUND,
}
# The details travel in a header, at up to 12 bytes a character, and clients take only 8 KB of headers.
_LONGEST_DETAILS = 600


class OperatorService:
    def __init__(self, api: OperatorApi) -> None:
        self._api = api

    def add_to(self, server: grpc.aio.Server) -> None:
        streams: dict[str, tuple[Any, Any]] = {
            "FollowClock": (grpc.unary_stream_rpc_method_handler, self._follow_clock),
            "Limit": (grpc.stream_stream_rpc_method_handler, self._limit),
            "Record": (grpc.stream_stream_rpc_method_handler, self._record),
        }
        handlers = {}
        for name in SERVICE.methods_by_name:
            kind, answer = streams.get(name) or (grpc.unary_unary_rpc_method_handler, self._unary(name))
            handlers[name] = kind(answer, request_type(name).FromString, reply_type(name).SerializeToString)
        server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler(SERVICE.full_name, handlers)])

    @asynccontextmanager
    async def _caller(self, context: Any) -> AsyncIterator[Identity]:
        try:
            yield self._api.identify(peer_of(context))
        except exceptions.RTIexception as error:
            code = _CODES.get(type(error), grpc.StatusCode.FAILED_PRECONDITION)
            await context.abort(code, str(error)[:_LONGEST_DETAILS], ((EXCEPTION_KEY, type(error).__name__),))

    def _unary(self, name: str) -> Callable[[Any, Any], Awaitable[Any]]:
        method = getattr(self._api, re.sub("(?<=.)(?=[A-Z])", "_", name).lower())

        async def answer(request: Any, context: Any) -> Any:
            async with self._caller(context) as caller:
                return await method(caller, request)

        return answer

    async def _follow_clock(self, request: FederationRequest, context: Any) -> None:
        async with self._caller(context) as caller:
            async for pace in self._api.clock(self._api.find(caller, request.federation)).follow():
                await context.write(pace)

    async def _limit(self, requests: AsyncIterator[LimitRequest], context: Any) -> None:
        limits, holder, federation = self._api.limits, object(), None
        async with self._caller(context) as caller:
            try:
                async for request in requests:
                    if federation is None:
                        self._api.admit(caller, request.federation)
                        federation = request.federation
                        limits.set(federation, holder, request.time)
                        await context.write(LimitReply())
                    else:
                        limits.set(federation, holder, request.time)
            finally:
                if federation is not None:
                    limits.lift(federation, holder)

    async def _record(self, _: object, context: Any) -> None:
        async with self._caller(context) as caller:
            if not isinstance(request := await context.read(), FederationRequest):
                return
            self._api.admit(caller, request.federation)
            with self._api.captures.open(request.federation, caller.name) as capture:
                hanging_up = asyncio.ensure_future(context.read())
                hanging_up.add_done_callback(lambda read: capture.finish())
                try:
                    async for entries in capture.excerpts():
                        await context.write(Excerpt(entries=entries))
                finally:
                    hanging_up.cancel()
