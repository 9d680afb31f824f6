"""Prints the lowest version of each package that pyproject.toml allows, as requirements for pip."""

import argparse
import tomllib
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"


def pin(requirement: str) -> str:
    versions, separator, marker = requirement.partition(";")
    name, _, bounds = versions.partition(">=")
    if not bounds:
        raise SystemExit(f"{PROJECT.name} gives {name} no lowest version")
    return f"{name}=={bounds.partition(',')[0]}{separator}{marker}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", default=["core"], help="core, build, or an extra's name")
    declared = tomllib.loads(PROJECT.read_text("utf-8"))
    groups = {
        "core": declared["project"]["dependencies"],
        "build": declared["build-system"]["requires"],
        **declared["project"]["optional-dependencies"],
    }
    for group in parser.parse_args().groups:
        print(*map(pin, groups[group]), sep="\n")


if __name__ == "__main__":
    main()
