"""`rti` under a name that RTI Connext's package does not take. `lockstep_rti.omt` is `rti.omt`, and so on."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

from rti import interface as _interface

if TYPE_CHECKING:
    from rti.interface import *  # noqa: F403


class _Aliases:
    """Gives the very modules of `rti`, so that a class is the same under both names. The .pyi files type them."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name.startswith("lockstep_rti.") and find_spec(name.removeprefix("lockstep_")):
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(module.__name__.removeprefix("lockstep_"))


_interface.export_from(__name__)
sys.meta_path.insert(0, _Aliases())
