"""DIS timestamps: 31 bits of time past the hour, above one bit that says whether the clock keeps UTC."""

import time

_UNITS_PER_SECOND = 2**31 / 3600


def present() -> int:
    """A relative timestamp, as nobody has promised that this host's clock is synchronized."""
    return later(0, time.time() % 3600)


def later(timestamp: int, seconds: float) -> int:
    return (timestamp + 2 * round(seconds * _UNITS_PER_SECOND)) % 2**32


def seconds_between(first: int, second: int) -> float:
    """How much later the second is, from minus half an hour to half an hour."""
    return (((second >> 1) - (first >> 1) + 2**30) % 2**31 - 2**30) / _UNITS_PER_SECOND
