"""A small federation for the tests to watch, driven from one thread."""

import json
from contextlib import ExitStack, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

import rti
from rti.client.operator import Operator
from tests.server.running import serving

FOM = Path(__file__).with_name("harbour.xml")
ACCESS = """
identity = [
    { name = "master", token = "master-key", federations = ["*"], operator = true },
    { name = "crew", token = "crew-këy", federations = ["Harbour"] },
    { name = "neighbour", token = "neighbour-key", federations = ["Marina"], operator = true },
]
"""


class Harbour:
    def __init__(self, server, stack, token):
        self.server, self._stack, self._token = server, stack, token
        self.operator = self.operator_with(token)

    def operator_with(self, token):
        return self._stack.enter_context(Operator(self.server.grpc, token=token))

    def join(self, name, federation="Harbour", lookahead=1, **options):
        federate = rti.join(
            federation,
            name,
            fom=FOM,
            lookahead=lookahead,
            address=self.server.grpc,
            token=self._token,
            **options,
        )
        self._stack.callback(_leave, federate)
        return federate

    def rows(self):
        """Each federate's status, by name."""
        return {row["name"]: row for row in self.operator.status("Harbour")["federations"][0]["federates"]}

    def times(self):
        return {name: row["time"] for name, row in self.rows().items()}

    def http(self, path, body=None, headers=()):
        return fetch(self.server.console, path, body, headers)

    def view(self, tab, **query):
        response = self.http(f"/api/view?{urlencode({'tab': tab} | query)}")
        assert response.status == 200, response.text
        return json.loads(response.text)[tab]


def fetch(address, path, body, headers):
    connection = HTTPConnection(address)
    try:
        sent = ({"Content-Type": "application/json"} if body is not None else {}) | dict(headers)
        data = json.dumps(body) if isinstance(body, dict) else body
        connection.request("GET" if body is None else "POST", path, data, sent)
        response = connection.getresponse()
        response.text = response.read().decode()
        return response
    finally:
        connection.close()


def _leave(federate):
    with suppress(rti.RTIexception):
        federate.resign()


@contextmanager
def open_harbour(token=None, **settings):
    with serving(**{"console": "127.0.0.1:0"} | settings) as server, ExitStack() as stack:
        yield Harbour(server, stack, token)


def ask_for(time, *federates):
    """Returns once the RTI has each request, whether or not it grants it."""
    for federate in federates:
        federate.request_advance(time)
        federate.drain()


def advance(time, *federates):
    ask_for(time, *federates)
    return [federate.wait_for_grant() for federate in federates]
