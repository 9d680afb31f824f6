"""An `rti serve` process that can be killed and started again on the same ports."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Self

_TRANSPORTS = ("grpc", "fedpro", "console")


class ServerProcess:
    process: subprocess.Popen[bytes]
    grpc: str
    fedpro: str
    console: str

    def __init__(self, *options: object, program: Sequence[str] = (sys.executable, "-m", "rti")) -> None:
        self._program = program
        self._options = [str(option) for option in options]
        self._transports = ["--grpc", "127.0.0.1:0", "--fedpro", "127.0.0.1:0", "--console", "off"]
        self._folder = tempfile.TemporaryDirectory(prefix="rti-serve-")
        self._log = Path(self._folder.name, "log")

    def __enter__(self) -> Self:
        self.restart()
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()
        self._folder.cleanup()

    def restart(self) -> None:
        """Returns once it listens. The last of a repeated option counts, so the first start's ports stay."""
        started = hasattr(self, "process")
        options = [*self._options, *self._transports] if started else [*self._transports, *self._options]
        with self._log.open("ab") as log:
            command = [*self._program, "serve", "--json", *options]
            self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log)
        assert self.process.stdout is not None
        with self.process.stdout as output:
            line = output.readline()
        if not line:
            raise RuntimeError(f"rti serve ended with status {self.process.wait()}:\n{self.log()}")
        addresses = json.loads(line)
        self.grpc, self.fedpro, self.console = (addresses[transport] for transport in _TRANSPORTS)
        self._transports = [
            word for transport in _TRANSPORTS for word in (f"--{transport}", addresses[transport] or "off")
        ]

    def log(self) -> str:
        return self._log.read_text(errors="replace")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def stop(self) -> int:
        self.process.terminate()
        return self.process.wait()
