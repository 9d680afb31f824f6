"""Runs a module with another version of Lockstep, but with these benchmarks. Run as: FILE FOLDER MODULE ARGUMENTS."""

import runpy
import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    folder, module = sys.argv.pop(1), sys.argv.pop(1)
    sys.path.insert(0, folder)
    import_module("rti.bench").__path__ = [str(Path(__file__).parent)]
    # The benchmarks use `rti.platforms`, which an older version lacks. Its own modules still come first.
    import_module("rti").__path__.append(str(Path(__file__).parents[1]))
    runpy.run_module(module, run_name="__main__", alter_sys=True)
