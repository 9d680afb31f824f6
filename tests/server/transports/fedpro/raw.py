"""A client that works frame by frame, and shares no code with the one in the SDK."""

import socket
import struct
from typing import NamedTuple

from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect as connect_websocket

from rti.wire import messages as pb

NONE = 0x80000000
NEW, STATUS, HEARTBEAT, HEARTBEAT_RESPONSE, TERMINATE, TERMINATED, RESUME, RESUMED = 1, 2, 3, 4, 5, 6, 10, 11
CALL, RESPONSE, CALLBACK, CALLBACK_RESPONSE = 20, 21, 22, 23
PATIENCE = 60

FOM = b"""<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <objects><objectClass><name>HLAobjectRoot</name><objectClass><name>Boat</name>
    <attribute><name>Speed</name><dataType>HLAfloat64Time</dataType>
      <transportation>HLAreliable</transportation><order>TimeStamp</order></attribute>
    <attribute><name>Hold</name><dataType>HLAopaqueData</dataType>
      <transportation>HLAreliable</transportation><order>TimeStamp</order></attribute>
  </objectClass></objectClass></objects>
</objectModel>"""
MODULE = {"file": {"name": "boats.xml", "content": FOM}}


def words(*numbers):
    return struct.pack(f">{len(numbers)}I", *numbers)


def pack(kind, payload=b"", *, number=0, session=0, received=NONE, length=None):
    length = 24 + len(payload) if length is None else length
    return struct.pack(">IIQII", length, number, session, received, kind) + payload


def request(service, **arguments):
    return pb.CallRequest(**{f"{service}Request": arguments}).SerializeToString()


def place(address):
    host, _, port = address.rpartition(":")
    return host, int(port)


class Frame(NamedTuple):
    number: int
    session: int
    received: int
    kind: int
    payload: bytes

    @property
    def words(self):
        return struct.unpack(f">{len(self.payload) // 4}I", self.payload)

    @property
    def answers(self):
        return int.from_bytes(self.payload[:4])

    @property
    def response(self):
        assert self.kind == RESPONSE
        return pb.CallResponse.FromString(self.payload[4:])

    @property
    def callback(self):
        assert self.kind == CALLBACK
        return pb.CallbackRequest.FromString(self.payload)


class Wire:
    """A socket that carries frames."""

    def __init__(self, address, tls=None):
        self.socket = socket.create_connection(place(address), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_hostname=place(address)[0])

    def write(self, data):
        self.socket.sendall(data)

    def read(self):
        """The next frame, or None once the other end has closed."""
        if header := self._exactly(24):
            length, *fields = struct.unpack(">IIQII", header)
            return Frame(*fields, self._exactly(length - 24))
        return None

    def _exactly(self, size):
        data = b""
        try:
            while len(data) < size and (more := self.socket.recv(size - len(data))):
                data += more
        except ConnectionResetError:
            pass
        return data

    def read_to_the_end(self):
        return list(iter(self.read, None))

    def close(self):
        self.socket.close()


class WebSocketWire(Wire):
    def __init__(self, address, tls=None, **options):
        sock = socket.create_connection(place(address))
        self.socket = connect_websocket(
            f"{'wss' if tls else 'ws'}://{address}/", sock=sock, ssl=tls, **options
        ).__enter__()

    def write(self, data):
        self.socket.send(data)

    def read(self):
        try:
            message = self.socket.recv(PATIENCE)
        except ConnectionClosed:
            return None
        length, *fields = struct.unpack_from(">IIQII", message)
        assert length == len(message), "each message holds exactly one frame"
        return Frame(*fields, message[24:])


class Client:
    def __init__(self, wire):
        self.wire = wire
        self.sent, self.received = 0, NONE
        self.callbacks = []
        wire.write(pack(NEW, words(1)))
        self.status = wire.read()
        self.session = self.status.session

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.wire.close()

    def frame(self, kind, payload=b""):
        self.sent = (self.sent + 1) % NONE
        return pack(kind, payload, number=self.sent, session=self.session, received=self.received)

    def send(self, kind, payload=b""):
        self.wire.write(self.frame(kind, payload))

    def read(self):
        frame = self.wire.read()
        if frame.kind in (RESPONSE, CALLBACK):
            self.received = frame.number
        return frame

    def try_call(self, service, **arguments):
        self.send(CALL, request(service, **arguments))
        while (frame := self.read()).kind == CALLBACK:
            self.callbacks.append(frame.callback)
        assert frame.answers == self.sent
        return frame.response

    def call(self, service, **arguments):
        response = self.try_call(service, **arguments)
        assert response.HasField(f"{service}Response"), response
        return getattr(response, f"{service}Response")

    def told(self, name):
        """Waits for a callback of that name."""
        while not (found := [callback for callback in self.callbacks if callback.HasField(name)]):
            self.callbacks.append(self.read().callback)
        self.callbacks.remove(found[0])
        return getattr(found[0], name)

    def join(self, federation, name, settings=""):
        self.call("connectWithConfiguration", rtiConfiguration={"additionalSettings": settings})
        self.try_call("createFederationExecution", federationName=federation, fomModule=MODULE)
        self.call("joinFederationExecutionWithName", federateName=name, federationName=federation)
        return self

    def members(self, federation):
        self.call("listFederationExecutionMembers", federationName=federation)
        report = self.told("reportFederationExecutionMembers").report
        return sorted(member.federateName for member in report.federationExecutionMemberInformation)

    def resume(self, wire, oldest=1):
        """Gives the resume status frame. The old wire is left as it is."""
        self.wire = wire
        wire.write(pack(RESUME, words(self.received, oldest), number=NONE, session=self.session))
        return wire.read()
