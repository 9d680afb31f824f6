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
    parser.add_argument("--all", action="store_true", help="add the extras and the build's requirements")
    declared = tomllib.loads(PROJECT.read_text("utf-8"))
    requirements = declared["project"]["dependencies"]
    if parser.parse_args().all:
        extras = declared["project"]["optional-dependencies"]
        requirements += [each for name in extras if name != "dev" for each in extras[name]]
        requirements += declared["build-system"]["requires"]
    print(*map(pin, requirements), sep="\n")


if __name__ == "__main__":
    main()
