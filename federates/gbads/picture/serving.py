"""Serves the air picture from a thread, on loopback, to whoever has its link."""

import asyncio
import secrets
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from aiohttp import web
from pydantic import BaseModel, NonNegativeInt, ValidationError

from federates.gbads.picture.display import Display
from federates.gbads.records import Order
from rti.web import Site, bearer_token, read_object

_LAST_LOOK_SECONDS = 1.0
_MOST_WAITING_ORDERS = 1000


class _Decision(BaseModel, extra="forbid", strict=True):
    kind: Literal["Designate", "Engage", "Cease"]
    unit: NonNegativeInt
    target: NonNegativeInt


class _Picture:
    def __init__(self, display: Display) -> None:
        self._display = display
        self.key = secrets.token_urlsafe(12)
        self._is_watched = self._has_ended = False
        self._end_was_seen = asyncio.Event()
        self.site = Site(Path(__file__).with_name("pages"))
        self.site.routes.add_get("/api/scene", self._scene)
        self.site.routes.add_post("/api/take-over", self._take_over)
        self.site.routes.add_post("/api/hand-back", self._hand_back)
        self.site.routes.add_post("/api/order", self._order)

    async def close(self) -> None:
        self._has_ended = True
        if self._is_watched:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._end_was_seen.wait(), _LAST_LOOK_SECONDS)
        await self.site.close()

    def _check_key(self, request: web.Request) -> None:
        given = (bearer_token(request) or "").encode(errors="replace")
        if not secrets.compare_digest(given, self.key.encode()):
            raise web.HTTPUnauthorized(text="open the whole link that the demo printed")

    async def _scene(self, request: web.Request) -> web.Response:
        self._check_key(request)
        self._is_watched = True
        if self._has_ended:
            self._end_was_seen.set()
        display = self._display
        about = {"ground": display.ground, "takes_orders": display.takes_orders, "ended": self._has_ended}
        return web.json_response(display.scene | about)

    async def _take_over(self, request: web.Request) -> web.Response:
        self._check_key(request)
        await read_object(request)
        self._display.takes_orders = True
        return web.json_response({})

    async def _hand_back(self, request: web.Request) -> web.Response:
        self._check_key(request)
        await read_object(request)
        self._display.takes_orders = False
        return web.json_response({})

    async def _order(self, request: web.Request) -> web.Response:
        self._check_key(request)
        display = self._display
        if not display.takes_orders:
            raise web.HTTPConflict(text="take command first, or run with --officer person")
        try:
            decision = _Decision.model_validate(await read_object(request))
        except ValidationError:
            raise web.HTTPBadRequest(
                text="give a kind (Designate, Engage, Cease), a unit and a target"
            ) from None
        if decision.unit >= len(display.ground["units"]) or decision.target >= display.ground["targets"]:
            raise web.HTTPBadRequest(text="there is no such unit or target")
        if self._has_ended or display.decided.qsize() >= _MOST_WAITING_ORDERS:
            raise web.HTTPConflict(text="the engagement is not running")
        display.decided.put(Order(decision.kind, decision.unit, decision.target))
        return web.json_response({})


@contextmanager
def serve_picture(display: Display) -> Iterator[str]:
    """Gives the link. Its key is after the #, so a browser sends it only where the page says."""
    picture, loop = _Picture(display), asyncio.new_event_loop()
    listener = socket.create_server(("127.0.0.1", 0))
    thread = threading.Thread(target=loop.run_forever, name="air-picture", daemon=True)
    thread.start()
    try:
        asyncio.run_coroutine_threadsafe(picture.site.open(listener), loop).result()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/#{picture.key}"
    finally:
        asyncio.run_coroutine_threadsafe(picture.close(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()
