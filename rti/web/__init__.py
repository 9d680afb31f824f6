"""Serves a page of our own safely: the console, or a demo's display.

Any site that the user visits can make their browser call a local port. So a request must name this server
in its Host header, which defeats DNS rebinding, and must come from this server's own page.
"""

import ipaddress
import socket
import ssl
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from aiohttp import web
from aiohttp.typedefs import Handler

from rti.web.accepting import Acceptor

__all__ = ["Site", "bearer_token", "read_object"]

_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_LARGEST_REQUEST = 64 * 1024


class Site:
    """The files in `pages`, those that all our pages share, and whatever is added to `routes`."""

    def __init__(self, pages: Path, *, hosts: Iterable[str] = (), hint: str = "") -> None:
        self._hosts = {"localhost", *(host.lower().strip("[]") for host in hosts)}
        self._hint = hint
        app = web.Application(middlewares=[self._guard], client_max_size=_LARGEST_REQUEST)
        app.on_response_prepare.append(_add_headers)
        self.routes = app.router
        for file in (*Path(__file__).with_name("pages").iterdir(), *pages.iterdir()):
            if file.suffix in _TYPES:
                self.routes.add_get("/" if file.name == "index.html" else f"/{file.name}", _serve_file(file))
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.2, keepalive_timeout=30)

    async def open(
        self, listener: socket.socket, tls: ssl.SSLContext | None = None, most_connections: int = 64
    ) -> None:
        await self._runner.setup()
        assert self._runner.server is not None
        self._acceptor = Acceptor(listener, self._runner.server, tls, most_connections)

    async def close(self) -> None:
        await self._acceptor.close()
        await self._runner.cleanup()

    @web.middleware
    async def _guard(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        host = request.headers.get("Host", "")
        if not self._is_ours(host, request):
            raise web.HTTPForbidden(text=f"this server does not answer to that host name{self._hint}")
        if not _is_from_our_page(request, host):
            raise web.HTTPForbidden(text="requests from other sites are refused")
        self._acceptor.note_request(request.get_extra_info("peername"))
        return await handler(request)

    def _is_ours(self, host: str, request: web.Request) -> bool:
        """The port is not compared, since tunnels and containers change it."""
        try:
            name = urlsplit(f"//{host}").hostname or ""
            if "@" in host or name in self._hosts:
                return "@" not in host
            reached = request.get_extra_info("sockname", ("",))[0]
            return ipaddress.ip_address(name).is_loopback or name == reached.removeprefix("::ffff:")
        except ValueError:
            return False


def _is_from_our_page(request: web.Request, host: str) -> bool:
    origin = request.headers.get("Origin")
    if origin is not None and origin.lower().partition("://")[2] != host.lower():
        return False
    follows_link = (request.method, request.path) == ("GET", "/") and (
        request.headers.get("Sec-Fetch-Dest") == "document"
    )
    return follows_link or request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")


async def _add_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)


def _serve_file(file: Path) -> Handler:
    body = file.read_bytes()

    async def serve(request: web.Request) -> web.Response:
        return web.Response(body=body, content_type=_TYPES[file.suffix], charset="utf-8")

    return serve


def bearer_token(request: web.Request) -> str | None:
    """Percent-encoded, as on the gRPC transport, since a header holds only ASCII."""
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return unquote(token.strip()) if scheme.lower() == "bearer" else None


async def read_object(request: web.Request) -> dict[str, Any]:
    """A form on another site cannot send this content type."""
    if request.content_type != "application/json":
        raise web.HTTPUnsupportedMediaType(text="send application/json")
    try:
        found = await request.json()
    except (ValueError, LookupError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise web.HTTPBadRequest(text="the body must be a JSON object")
    return found
