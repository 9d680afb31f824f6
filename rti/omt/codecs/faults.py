"""How an encoder reports a bad value or bad bytes."""

from __future__ import annotations

import reprlib


class Fault(Exception):
    """Each encoder that it passes through puts its own step before the path."""

    path = ""

    def within(self, step: str) -> Fault:
        self.path = step + self.path
        return self


def mismatch(expected: str, value: object) -> Fault:
    hint = (
        "; wrap bytes that are already encoded in Raw, as a whole value" if isinstance(value, bytes) else ""
    )
    shown = "a huge integer" if isinstance(value, int) and value.bit_length() > 256 else reprlib.repr(value)
    return Fault(f"expected {expected}, not {shown}{hint}")
