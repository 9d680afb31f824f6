"""Run in a new network namespace: a gateway there, and a simulator in a second one at the end of a cable."""

import ctypes
import json
import os
import socket
import subprocess
import time
from contextlib import closing, suppress

import rti
from rti.gateway.dis import FOM
from rti.gateway.dis.gateway import Gateway
from rti.gateway.dis.network import Network
from rti.gateway.dis.settings import Settings
from tests.gateway.packets import entity_state

_NEW_NETWORK, _IPV4, _UDP = 0x40000000, 0x0800, 17


def ip(*commands, **options):
    subprocess.run(["ip", "-batch", "-"], input="\n".join(commands), text=True, check=True, **options)


def far_host():
    """A socket that sees every packet on the cable, and one that sends from the far end."""
    libc, home = ctypes.CDLL(None), os.open("/proc/self/ns/net", os.O_RDONLY)
    assert libc.unshare(_NEW_NETWORK) == 0
    ip(f"link add far type veth peer name near netns /proc/self/fd/{home}", pass_fds=[home])
    ip("address add 10.9.0.2/24 broadcast + dev far", "link set far up", "route add default dev far")
    wire = socket.socket(socket.AF_PACKET, socket.SOCK_DGRAM, socket.htons(_IPV4))
    sender = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    sender.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    assert libc.setns(home, _NEW_NETWORK) == 0
    ip("address add 10.9.0.1/24 broadcast + dev near", "link set near up", "link set lo up")
    return wire, sender


def exchange(host, wire, sender):
    shared = host in ("10.9.0.255", "239.1.2.3")
    listen = {"10.9.0.255": "0.0.0.0", "239.1.2.3": host}.get(host, "10.9.0.1")
    settings = Settings(listen=f"{listen}:3000", send=host and f"{host}:3000", interface="10.9.0.1")
    with (
        closing(Network(settings)) as network,
        rti.join("Range", "dis", fom=FOM, address="memory://hosts") as federate,
        rti.join("Range", "gunner", fom=FOM, address="memory://hosts") as gunner,
    ):
        gateway = Gateway(federate, network, settings, lambda line: None)
        gunner.publish("WeaponFire")
        gunner.send("WeaponFire", {})
        gunner.drain()
        gateway.turn()
        # The link may take a moment to come up, and an exact repeat changes nothing.
        deadline = time.monotonic() + 60
        while not federate.objects and time.monotonic() < deadline:
            sender.sendto(entity_state(), (host if shared else "10.9.0.1", 3000))
            gateway.turn()
        gateway.turn()
        packets = []
        wire.settimeout(0.2)
        with suppress(TimeoutError):
            while True:
                packets.append(wire.recv(2000))
        return {
            "on the wire": [f"{socket.inet_ntoa(it[16:20])} ttl {it[8]}" for it in packets if it[9] == _UDP],
            "taken in": len(federate.objects),
            "echoes": gateway.counts.dropped["echo"],
        }


if __name__ == "__main__":
    assert [name for _, name in socket.if_nameindex()] == ["lo"], "this must run in a namespace of its own"
    ends = far_host()
    print(
        json.dumps(
            {str(host): exchange(host, *ends) for host in (None, "10.9.0.2", "10.9.0.255", "239.1.2.3")}
        )
    )
