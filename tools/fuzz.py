"""Runs the fuzzing tests on a copy of the project that is built with AddressSanitizer.

Each `test_fuzz...` test runs for a set time, and a failure repeats with the seed that is printed first.
It needs Linux and GCC.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COPY = ROOT / "build" / "fuzz"


def make_copy() -> None:
    shutil.rmtree(COPY, ignore_errors=True)
    for name in ("rti", "federates", "fom", "tests", "tools"):
        shutil.copytree(ROOT / name, COPY / name, ignore=shutil.ignore_patterns("_binaries", "__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", COPY)


def library(name: str) -> str:
    return subprocess.check_output(
        [os.environ.get("CC", "gcc"), f"-print-file-name={name}"], text=True
    ).strip()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", nargs="+", help="the folders or files to look in")
    parser.add_argument("--seconds", type=float, default=20, help="for each test")
    parser.add_argument("--seed", type=int, default=random.getrandbits(48))
    arguments = parser.parse_args()
    print(f"seed {arguments.seed}", flush=True)
    make_copy()
    subprocess.run([sys.executable, "tools/compile.py", "--sanitize"], cwd=COPY, check=True)
    environment = os.environ | {
        "PYTHONPATH": str(COPY),
        # Python itself is not built for the sanitizer, and its own allocator would hide each object's bounds.
        "LD_PRELOAD": f"{library('libasan.so')} {library('libstdc++.so')}",
        "PYTHONMALLOC": "malloc",
        "ASAN_OPTIONS": "detect_leaks=0:malloc_context_size=2",
        "RTI_INTERPRETED": "0",
        "RTI_TEST_FUZZ_SECONDS": str(arguments.seconds),
        "RTI_TEST_FUZZ_SEED": str(arguments.seed),
    }
    check = "from rti import binaries; assert binaries.COMPILED, binaries.DESCRIPTION"
    subprocess.run([sys.executable, "-c", check], cwd=COPY, env=environment, check=True)
    # The sanitizer ends the process, so its report must not be captured. The damaged modules are XML, read by lxml.
    options = [
        "-x",
        "-v",
        "--capture=no",
        "--timeout=0",
        "-k",
        "(test_fuzz and not damaged_module) or frame_properties",
    ]
    command = [sys.executable, "-m", "pytest", *options, *arguments.tests]
    return subprocess.run(command, cwd=COPY, env=environment, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
