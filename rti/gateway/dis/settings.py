"""A gateway's settings: the options of `rti gateway dis`, and the keys of its table in a federation file."""

import re
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    listen: str = "127.0.0.1:3000"
    send: str | None = None
    interface: str | None = None
    ttl: int = Field(default=1, ge=0, le=255)
    exercise: int | None = Field(default=None, ge=1, le=255)
    dis_version: Literal[6, 7] | None = None
    site: int = Field(default=1, ge=1, le=65534)
    application: int = Field(default=15160, ge=1, le=65534)
    heartbeat: float = Field(default=5.0, gt=0, le=3600)
    timeout: float = Field(default=12.0, gt=0)
    position_threshold: float = Field(default=1.0, ge=0)
    orientation_threshold: float = Field(default=3.0, ge=0)
    max_entities: int = Field(default=20_000, ge=1)
    integer_time: bool = False


def split_address(text: str, *, any_port: bool) -> tuple[str, int]:
    """The host and the port. Port 0, which takes a free one, is refused unless `any_port`."""
    match = re.fullmatch(r"([^:\s\0]+):([0-9]{1,5})", text)
    if not match or not (0 if any_port else 1) <= int(match[2]) <= 65535:
        raise ValueError(f"{text!r} is not an IPv4 host and a port, such as 127.0.0.1:3000")
    return match[1], int(match[2])
