"""What the two directions of a gateway must know of each other."""

from collections import OrderedDict

from rti.gateway.dis.interaction_mapping import NO_ENTITY

Key = tuple[int, bytes]
"""An exercise, and an entity identifier in it."""

_NAMES_KEPT = 4096
_ECHO_SECONDS = 1.0


class Directory:
    """The object name of each entity, on whichever side it is simulated."""

    def __init__(self) -> None:
        self.from_dis: dict[Key, str] = {}
        self.from_hla: dict[Key, str] = {}
        self._keys: dict[str, Key] = {}
        self._departed: OrderedDict[str, Key] = OrderedDict()

    def add(self, side: dict[Key, str], key: Key, name: str) -> None:
        side[key], self._keys[name] = name, key

    def remove(self, side: dict[Key, str], key: Key) -> None:
        """The name is remembered for a while, as a munition is often deleted before its detonation is sent."""
        name = side.pop(key)
        self._departed[name] = self._keys.pop(name)
        if len(self._departed) > _NAMES_KEPT:
            self._departed.popitem(last=False)

    def name_of(self, exercise: int, identifier: bytes) -> str:
        key = exercise, identifier
        return self.from_dis.get(key) or self.from_hla.get(key, "")

    def key_of(self, name: str) -> Key | None:
        return self._keys.get(name) or self._departed.get(name)

    def identifier_of(self, name: str) -> bytes:
        key = self.key_of(name)
        return key[1] if key else NO_ENTITY


class RecentPdus:
    """The PDUs of the last second or two."""

    def __init__(self) -> None:
        self._new: set[bytes] = set()
        self._old: set[bytes] = set()
        self._since = 0.0

    def add(self, data: bytes) -> None:
        self._new.add(data)

    def __contains__(self, data: bytes) -> bool:
        return data in self._new or data in self._old

    def age(self, now: float) -> None:
        if now - self._since >= _ECHO_SECONDS:
            self._new, self._old, self._since = set(), self._new, now
