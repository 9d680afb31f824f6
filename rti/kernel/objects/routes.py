"""A route is what one kind of send leads to: which copies, for whom. It is worked out once, and cached.

Attributes and parameters go by the number in their handle here. The kernel's records hold routes, so this module
cannot import them: `F` stands for Federate.
"""

from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from rti.kernel import structs
from rti.kernel.records import laid_out_as

F = TypeVar("F")


@laid_out_as(structs.CopyStruct)
@dataclass(slots=True, eq=False)
class Copy(Generic[F]):
    """One form of a message. It is serialised once for all its receivers."""

    subject_class: bytes
    """As the receivers know it."""
    members: frozenset[int] | None
    """The attributes or parameters that it keeps; None for all that are sent."""
    ordered: bool
    """Whether it prefers timestamp order."""
    constrained: bool
    """Whether its receivers are."""
    transportation: bytes
    conveys_regions: bool
    reduced: bool
    """Whether its receivers have asked for a lower update rate."""
    origin: bytes
    """The transportation and the producer, encoded."""
    receivers: list[F]


@laid_out_as(structs.RouteStruct)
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
    parameters: frozenset[int] = frozenset()
    """All that an interaction may have."""
    regions: tuple[Any, ...] = ()
    """Those that an interaction is sent with."""
    uses: int = 0


@laid_out_as(structs.UpdateRoutesStruct)
@dataclass(slots=True, eq=False)
class UpdateRoutes(Generic[F]):
    """The routes of one sender's updates.

    Attributes that travel in the same way to the same receivers form a group, and a route depends only on which
    groups an update touches. There are therefore few routes, however many subsets of the attributes are sent.
    """

    groups: dict[int, int]
    """The number of its group, for each attribute that the sender may update."""
    by_groups: dict[tuple[int, ...], Route[F]] = field(default_factory=dict)
    """By the groups that an update touches, in the order in which it first does."""


@laid_out_as(structs.RouteTableStruct)
@dataclass(slots=True, weakref_slot=True, eq=False)
class RouteTable(Generic[F]):
    """Instances that are owned and seen alike share one table."""

    updates: dict[F, UpdateRoutes[F]] = field(default_factory=dict)
    directed: dict[tuple[F, bytes], Route[F]] = field(default_factory=dict)
    """By sender and interaction class."""
