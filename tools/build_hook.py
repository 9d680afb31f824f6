"""Compiles the data path while the package is built. Where that fails, the package is built without binaries."""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        folder = Path(self._scratch.name, "binaries")
        command = [sys.executable, str(Path(self.root, "tools", "compile.py"))]
        if version == "editable":
            subprocess.run(command, check=False)
            return
        cache = Path(self._scratch.name, "cache")
        if subprocess.run([*command, "--into", folder, "--cache", cache], check=False).returncode == 0:
            build_data.update(pure_python=False, infer_tag=True)
        # After a failure, the folder holds a manifest that tells `rti --version` the cause.
        if folder.exists():
            build_data["force_include"][str(folder)] = "rti/_binaries"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
