"""Memory as the operating system counts it, which includes what protobuf and numpy hold outside Python."""

import gc

from rti import platforms


def resident_bytes() -> int:
    gc.collect()
    return platforms.resident_bytes()
