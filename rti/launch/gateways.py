"""A federate that is a DIS gateway: its command line, and what would stop it."""

import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from rti import omt
from rti.gateway.dis.errors import GatewayError
from rti.gateway.dis.settings import Settings, split_address
from rti.launch.fields import Problem
from rti.wire.exceptions import RTIexception

IMPLIED: dict[str, Any] = {"timed": False, "background": True, "prints_json": True}
"""A gateway's other keys, unless the file says otherwise."""


def gateway_command(
    settings: Settings, federation: str, name: str, fom: Sequence[Path], fill: Callable[[str], str]
) -> list[str]:
    given = settings.model_dump(exclude_defaults=True)
    options = [
        f"--{key.replace('_', '-')}" + ("" if it is True else f"={fill(str(it))}")
        for key, it in given.items()
    ]
    options += [f"--fom={module}" for module in fom]
    return [
        sys.executable,
        "-P",
        "-m",
        "rti",
        "gateway",
        "dis",
        "--json",
        f"--name={name}",
        *options,
        "--",
        federation,
    ]


def gateway_problems(settings: Settings, fom: list[Path], fill: Callable[[str], str]) -> Iterator[Problem]:
    from rti.gateway.dis.declarations import Declarations  # Few runs need it.

    for key, address in (("listen", settings.listen), ("send", settings.send)):
        try:
            if address is not None:
                split_address(fill(address), any_port=key == "listen")
        except ValueError as error:
            yield ("dis", key), str(error)
    try:
        if fom:
            Declarations(omt.load(fom))
    except GatewayError as error:
        yield ("dis",), str(error)
    except RTIexception:
        pass  # The check of the FOM itself reports it.
