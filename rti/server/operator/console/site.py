"""The web console: its page, the JSON that the page asks for, and /metrics."""

import socket
import ssl
import time
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any, Self

from aiohttp import web
from aiohttp.typedefs import Handler
from google.protobuf import json_format

from rti.server.operator.api import OperatorApi
from rti.server.operator.console import views
from rti.server.security.access import Identity, Peer, certificate_name
from rti.strict_json import strict_json
from rti.web import Site, bearer_token, read_object
from rti.wire import exceptions
from rti.wire.generated import operator_pb2 as messages
from rti.wire.operator import as_plain

_STATUSES: dict[type, int] = {
    exceptions.InvalidCredentials: 401,
    exceptions.Unauthorized: 403,
    exceptions.FederationExecutionDoesNotExist: 404,
    exceptions.NameNotFound: 404,
}
_ACTIONS = {
    "pause": messages.FederationRequest,
    "resume": messages.FederationRequest,
    "step": messages.FederationRequest,
    "set_speed": messages.SpeedRequest,
    "save": messages.SaveRequest,
    "restore": messages.SaveRequest,
    "resign": messages.ResignRequest,
    "destroy": messages.DestroyRequest,
    "tail": messages.TailRequest,
}
# A page rests this many times as long as its last view took, so a large federation is shown less often.
_REST_FACTOR = 200
# The page of a busy federation rests for at least this long, and any other for at most this long.
_BUSY_CALLBACKS_PER_SECOND = 500
_BUSY_REST_SECONDS = 1.0


class Console:
    def __init__(self, api: OperatorApi) -> None:
        self._api = api
        settings = api.manager.settings
        self._site = Site(
            Path(__file__).with_name("pages"),
            hosts=[settings.console.rpartition(":")[0] or "localhost", *settings.console_hosts],
            hint="; `rti serve --console-host NAME` adds one",
        )
        routes = self._site.routes
        routes.add_get("/api/view", self._admitting(self._view))
        routes.add_post(f"/api/{{action:{'|'.join(_ACTIONS)}}}", self._admitting(self._act))
        routes.add_get("/metrics", self._admitting(self._metrics))

    async def open(self, listener: socket.socket, tls: ssl.SSLContext | None) -> Self:
        await self._site.open(listener, tls, self._api.manager.settings.pending_connections)
        self._api.traffic.start_reading()
        return self

    async def close(self) -> None:
        await self._site.close()

    def _admitting(self, answer: Callable[[Identity, web.Request], Awaitable[web.Response]]) -> Handler:
        async def handle(request: web.Request) -> web.Response:
            certificate = certificate_name(request.get_extra_info("peercert"))
            try:
                caller = self._api.identify(Peer(request.remote or "", certificate, bearer_token(request)))
                return await answer(caller, request)
            except exceptions.RTIexception as error:
                status = _STATUSES.get(type(error), 409)
                challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else None
                return web.Response(text=str(error), status=status, headers=challenge)

        return handle

    async def _view(self, caller: Identity, request: web.Request) -> web.Response:
        """All that the page shows at one moment: the list of federations, and one tab of one of them."""
        started, api, query = time.thread_time(), self._api, request.query
        visible = api.visible(caller)
        view: dict[str, Any] = {
            "caller": caller.name if api.manager.access.restricted else None,
            "operator": caller.operator,
            "stores_saves": api.manager.settings.state_dir is not None,
            "federations": [{"name": found.name, "federates": len(found.federates)} for found in visible],
        }
        name = query.get("federation", visible[0].name if visible else None)
        if name is not None:
            api.admit(caller, name)
        if name is not None and (federation := api.manager.kernel.federations.get(name)):
            view["status"] = as_plain(api.describe(federation))
            view["why"] = as_plain(api.explain(federation))
            view["last_save"] = federation.last_save[0] if federation.last_save else ""
            match query.get("tab", "overview"):
                case "federates":
                    joined = [row["name"] for row in view["status"]["federates"]]
                    chosen = query.get("federate", joined[0] if joined else "")
                    asked = messages.FederateRequest(federation=name, federate=chosen)
                    details = as_plain(await api.details(caller, asked)) if chosen in joined else None
                    view["federates"] = {"details": details}
                case "overview":
                    view["overview"] = views.view_flows(federation, api.traffic)
                case "model":
                    view["model"] = views.view_model(federation, query.get("class", ""))
                case "objects":
                    start = _whole_number(query.get("start", "0"))
                    view["objects"] = views.view_objects(
                        federation, api.traffic, query.get("search", ""), start
                    )
        rates = (row["callbacks_per_second"] for row in view.get("status", {}).get("federates", ()))
        bound = max if sum(rates) > _BUSY_CALLBACKS_PER_SECOND else min
        view["rest"] = bound((time.thread_time() - started) * _REST_FACTOR, _BUSY_REST_SECONDS)
        return web.json_response(view, dumps=strict_json)

    async def _act(self, caller: Identity, request: web.Request) -> web.Response:
        action = request.match_info["action"]
        try:
            arguments = json_format.ParseDict(await read_object(request), _ACTIONS[action]())
        except json_format.ParseError as error:
            raise web.HTTPBadRequest(text=ascii(str(error))[1:-1]) from None
        return web.json_response(
            as_plain(await getattr(self._api, action)(caller, arguments)), dumps=strict_json
        )

    async def _metrics(self, caller: Identity, request: web.Request) -> web.Response:
        from rti.server.operator.metrics import render_metrics  # Most servers are never scraped.

        content_type = {"Content-Type": "text/plain; version=0.0.4; charset=utf-8"}
        return web.Response(body=render_metrics(self._api, caller), headers=content_type)


def _whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise web.HTTPBadRequest(text="start must be a whole number") from None
