"""Says how to install the optional packages."""

import shutil
import sys
from importlib.util import find_spec

from rti import platforms

# By import name, which is also the name that pip knows.
_PACKAGES = {
    "bench": ("psutil",),
    "plot": ("matplotlib",),
    "science": ("scipy", "simpy"),
    "dask": ("distributed",),
    "fmi": ("fmpy",),
    "helics": ("helics",),
    "placement": ("pymetis", "tomlkit"),
    "pyjevsim": ("pyjevsim",),
}


class MissingExtraError(ImportError):
    """An optional package is not installed. The message holds the command that installs it."""


def require(package: str) -> None:
    if find_spec(package) is None:
        raise MissingExtraError(advice(package), name=package)


def advice(package: str) -> str:
    """Names the extra's packages and this Python, so it works wherever the project was installed from."""
    extra = next(name for name, packages in _PACKAGES.items() if package in packages)
    if find_spec("pip") is None and shutil.which("uv"):
        installer = ["uv", "pip", "install", "--python", sys.executable]
    else:
        installer = [sys.executable, "-m", "pip", "install"]
    command = platforms.join_command([*installer, *_PACKAGES[extra]])
    return f"{package} is not installed; get the {extra} extra with: {command}"
