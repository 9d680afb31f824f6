"""The `rti` command's entry point."""

import io
import os
import sys

import rti.interface  # noqa: F401  (RTI Connext may have replaced rti/__init__.py)


def main() -> None:
    # gRPC's own notes would stand above our one line, which already says what they do.
    os.environ.setdefault("GRPC_VERBOSITY", "ERROR")
    # A console that lacks a letter gets its escape rather than a traceback.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        # Imported here, so that Ctrl-C is quiet during start-up too.
        from rti.cli.commands import run_command

        run_command(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
