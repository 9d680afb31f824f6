"""The operator service on the gRPC transport."""

from __future__ import annotations

import asyncio
import re
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any

import grpc

from rti.server.operator.api import OperatorApi
from rti.server.operator.recordings import Recording
from rti.server.security.access import Identity
from rti.server.transports.grpc.listener import GrpcListener
from rti.server.transports.grpc.stream import peer_of
from rti.wire import exceptions
from rti.wire.generated.operator_pb2 import CaptureRequest, Excerpt, FederationRequest, LimitRequest
from rti.wire.operator import EXCEPTION_KEY, REQUEST_ID_KEY, SERVER_ID_KEY, SERVICE, reply_type, request_type

_CODES: dict[type, grpc.StatusCode] = {
    exceptions.InvalidCredentials: grpc.StatusCode.UNAUTHENTICATED,
    exceptions.Unauthorized: grpc.StatusCode.PERMISSION_DENIED,
    exceptions.FederationExecutionDoesNotExist: grpc.StatusCode.NOT_FOUND,
    exceptions.NameNotFound: grpc.StatusCode.NOT_FOUND,
    exceptions.ConnectionFailed: grpc.StatusCode.UNAVAILABLE,
}
# The details travel in a header, at up to 12 bytes a character, and clients take only 8 KB of headers.
_LONGEST_DETAILS = 600
_MOST_KEPT_ANSWERS = 64


class OperatorService:
    def __init__(self, api: OperatorApi) -> None:
        self._api = api
        self._answers: dict[tuple[str, ...], asyncio.Task[Any]] = {}
        """Of the latest requests that had an id."""

    def add_to(self, server: GrpcListener) -> None:
        streams: dict[str, tuple[Any, Any]] = {
            "FollowClock": (grpc.unary_stream_rpc_method_handler, self._follow_clock),
            "Limit": (grpc.stream_stream_rpc_method_handler, self._limit),
            "Record": (grpc.stream_stream_rpc_method_handler, self._record),
            "Capture": (grpc.stream_stream_rpc_method_handler, self._capture),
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
            metadata = (EXCEPTION_KEY, type(error).__name__), (SERVER_ID_KEY, self._api.server_id)
            await context.abort(code, str(error)[:_LONGEST_DETAILS], metadata)

    def _unary(self, name: str) -> Callable[[Any, Any], Awaitable[Any]]:
        method = getattr(self._api, re.sub("(?<=.)(?=[A-Z])", "_", name).lower())

        async def answer(request: Any, context: Any) -> Any:
            async with self._caller(context) as caller:
                request_id = dict(context.invocation_metadata() or ()).get(REQUEST_ID_KEY)
                if request_id is None or not caller.operator:
                    return await method(caller, request)
                return await self._once((caller.name, name, request_id), lambda: method(caller, request))

        return answer

    async def _once(self, key: tuple[str, ...], start: Callable[[], Coroutine[Any, Any, Any]]) -> Any:
        if (task := self._answers.get(key)) is None:
            task = self._answers[key] = asyncio.create_task(start())
            task.add_done_callback(
                lambda done: done.cancelled() or done.exception()
            )  # Nobody may come for it.
            if len(self._answers) > _MOST_KEPT_ANSWERS:
                del self._answers[next(iter(self._answers))]
        return await asyncio.shield(task)

    async def _follow_clock(self, request: FederationRequest, context: Any) -> None:
        async with self._caller(context) as caller:
            async for pace in self._api.clock(self._api.find(caller, request.federation)).follow():
                await context.write(pace)

    async def _limit(self, requests: AsyncIterator[LimitRequest], context: Any) -> None:
        async with self._caller(context) as caller:
            later = aiter(requests)
            if (first := await anext(later, None)) is not None:
                self._api.admit(caller, first.federation)
                await self._api.limits.hold(caller, first, later, context.write)

    async def _capture(self, _: object, context: Any) -> None:
        async def read_acknowledgements(recording: Recording, is_current: Callable[[], bool]) -> None:
            while isinstance(request := await context.read(), CaptureRequest) and is_current():
                recording.take(request)

        async with self._caller(context) as caller:
            if not isinstance(first := await context.read(), CaptureRequest):
                return
            self._api.admit(caller, first.federation)
            with self._api.recordings.connected(caller, first) as (recording, is_current):
                reading = asyncio.ensure_future(read_acknowledgements(recording, is_current))
                try:
                    async for excerpt in recording.excerpts(is_current):
                        await context.write(excerpt)
                    await reading
                finally:
                    reading.cancel()

    async def _record(self, _: object, context: Any) -> None:
        """As `_capture`, but each entry counts as received once it is written."""
        async with self._caller(context) as caller:
            if not isinstance(request := await context.read(), FederationRequest):
                return
            self._api.admit(caller, request.federation)
            progress = CaptureRequest(federation=request.federation)
            with self._api.recordings.connected(caller, progress) as (recording, is_current):
                closing = asyncio.ensure_future(context.read())
                closing.add_done_callback(lambda _: recording.finish())
                try:
                    async for excerpt in recording.excerpts(is_current):
                        await context.write(Excerpt(entries=excerpt.entries))
                        progress.received += len(excerpt.entries)
                        recording.take(progress)
                        if excerpt.failure:
                            raise exceptions.RTIinternalError(excerpt.failure)
                finally:
                    closing.cancel()
