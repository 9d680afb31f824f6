"""Times that depend on every other federate's bound: GALT, and where a new regulating federate must start."""

from rti.kernel.state import Federate
from rti.kernel.time.bounds import ENDS_AT_A_MESSAGE, least_of_others, promise
from rti.wire.logical_time import Time


def greatest_available_time(federate: Federate) -> Time | None:
    """GALT: the least timestamp that another federate may still send."""
    federation, least = federate.federation, least_of_others(federate)
    if least is None:
        return None
    galt = least[0]
    own, _, holder = federation.bounds[0]
    if holder == federate.handle:
        # Its own message could wake another federate, which could answer.
        for other in federation.federates.values():
            clock = other.clock
            if (
                other is not federate
                and clock.regulating
                and clock.constrained
                and clock.request in ENDS_AT_A_MESSAGE
            ):
                galt = min(galt, promise(other, own)[0])
    return galt


def earliest_regulating_time(federate: Federate, lookahead: Time) -> Time:
    """The least time, not below the federate's own, from which its bound breaks no promise to the others."""
    federation, time = federate.federation, federate.clock.time
    others = [other.clock for other in federation.federates.values() if other is not federate]
    horizon, excluded = max((clock.horizon for clock in others if clock.constrained), default=(time, False))
    kind = federation.time_kind
    least = min(kind.after(horizon), kind.final) if excluded else horizon
    if time + lookahead >= least:
        return time
    # Subtracting could round either way, so search between a time that is too early and one that will do.
    early, enough = time, least
    while kind.after(early) < enough:
        gap = enough - early
        middle = max(early + (gap // 2 if isinstance(gap, int) else gap / 2), kind.after(early))
        if middle + lookahead >= least:
            enough = middle
        else:
            early = middle
    return enough
