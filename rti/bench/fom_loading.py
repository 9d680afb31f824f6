"""Compares loading and merging modules with what lxml needs only to parse them.

python -m rti.bench.fom_loading FILE...
"""

import argparse
import gc
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

from lxml import etree

from rti.omt import load

TARGET_RATIO = 5.0


def processor_seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--rounds", type=int, default=15)
    options = parser.parse_args()
    parsing, loading = [], []
    for _ in range(options.rounds):
        parsing.append(processor_seconds(lambda: [etree.parse(path) for path in options.files]))
        loading.append(processor_seconds(lambda: load(options.files)))
    parsed, loaded = statistics.median(parsing), statistics.median(loading)
    print(f"{len(options.files)} modules: lxml {parsed * 1e3:.1f} ms, load {loaded * 1e3:.1f} ms")
    print(f"ratio {loaded / parsed:.2f} (target: at most {TARGET_RATIO:g})")
    sys.exit(loaded / parsed > TARGET_RATIO)


if __name__ == "__main__":
    main()
