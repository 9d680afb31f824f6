"""A route is what one kind of send leads to: which copies, for whom. It is worked out once, and cached.

The kernel's records hold routes, so this module cannot import them: `F` stands for Federate.
"""

from dataclasses import dataclass
from typing import Generic, TypeVar

F = TypeVar("F")


@dataclass(slots=True, eq=False)
class Copy(Generic[F]):
    subject_class: bytes
    positions: tuple[int, ...] | None
    ordered: bool
    transportation: bytes
    tailored: bool
    origin: bytes
    """The transportation and the producer, encoded."""
    receivers: list[F]


@dataclass(slots=True, eq=False)
class Route(Generic[F]):
    sender: F
    kind: str
    subject_class: bytes
    transportations: list[bytes]
    ordered: bool
    """Whether any part prefers timestamp order."""
    copies: list[Copy[F]]
    parties: frozenset[bytes] = frozenset()
    uses: int = 0


class RouteTable(dict[tuple[F, tuple[bytes, ...]], Route[F]]):
    """By sender and attributes. Instances that are owned and seen alike share one table."""

    __slots__ = ("__weakref__",)
