"""Runs a service's method that is written for grpc.aio: those of the operator, health and reflection."""

from __future__ import annotations

import asyncio
import inspect
from collections.abc import AsyncIterator, Iterable
from typing import Any, NoReturn

import grpc
import structlog
from google.protobuf.message import DecodeError

from rti.server.transports.grpc.http2 import Headers, Stream
from rti.server.transports.grpc.rpc import Rpc, RpcFailed

log = structlog.get_logger()

_LARGEST_REQUEST = 4 << 20


class HandlerRpc(Rpc):
    """Also the method's context, with as much of grpc.aio.ServicerContext as those services use."""

    def __init__(self, stream: Stream, headers: Headers, handler: Any) -> None:
        super().__init__(stream, headers)
        self._handler = handler
        self._arrived, self._drained = asyncio.Event(), asyncio.Event()
        self.task = asyncio.create_task(self._run())

    def check_size(self, size: int) -> None:
        if size > _LARGEST_REQUEST:
            raise RpcFailed(
                grpc.StatusCode.RESOURCE_EXHAUSTED, f"a request may hold {_LARGEST_REQUEST} bytes at most"
            )

    def messages_arrived(self) -> None:
        self.set_paused(bool(self.messages))
        self._arrived.set()

    def drained(self) -> None:
        self._drained.set()

    def broken(self) -> None:
        self.task.cancel()

    def fail(self, failure: RpcFailed) -> None:
        self.finish(failure.code, failure.details, failure.metadata)
        self.task.cancel()

    def invocation_metadata(self) -> Headers:
        return list(self.metadata.items())

    async def read(self) -> Any:
        while not self.messages:
            if not self.stream.input_open:
                return grpc.aio.EOF
            self._arrived.clear()
            await self._arrived.wait()
        message = self.messages.popleft()
        self.set_paused(bool(self.messages))
        try:
            return self._handler.request_deserializer(message)
        except DecodeError:
            raise RpcFailed(grpc.StatusCode.INVALID_ARGUMENT, "the request is not well-formed") from None

    async def write(self, message: Any) -> None:
        self._drained.clear()
        if self.send(self._handler.response_serializer(message)):
            await asyncio.sleep(0)  # A method that writes in a loop must not keep the federates waiting.
        else:
            await self._drained.wait()

    async def abort(
        self, code: grpc.StatusCode, details: str = "", trailing_metadata: Iterable[tuple[str, str]] = ()
    ) -> NoReturn:
        raise RpcFailed(code, details, trailing_metadata)

    async def _requests(self) -> AsyncIterator[Any]:
        while (request := await self.read()) is not grpc.aio.EOF:
            yield request

    async def _run(self) -> None:
        try:
            await self._call_method()
        except RpcFailed as failure:
            self.finish(failure.code, failure.details, failure.metadata)
        except Exception as fault:
            log.exception("a fault in the RTI", method=self.metadata[":path"])
            self.finish(
                grpc.StatusCode.UNKNOWN, f"a fault in the RTI; please report it: {type(fault).__name__}"
            )
        else:
            self.finish(grpc.StatusCode.OK)

    async def _call_method(self) -> None:
        handler = self._handler
        method = handler.unary_unary or handler.unary_stream or handler.stream_unary or handler.stream_stream
        request = self._requests() if handler.request_streaming else await self.read()
        if request is grpc.aio.EOF:
            raise RpcFailed(grpc.StatusCode.INVALID_ARGUMENT, "the call has no request")
        outcome = method(request, self)
        if inspect.isasyncgen(outcome):
            async for response in outcome:
                await self.write(response)
        elif handler.response_streaming:
            await outcome
        else:
            await self.write(await outcome)
