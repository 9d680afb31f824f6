"""Decides whether the data path runs compiled or interpreted, and imports its binaries.

`tools/compile.py` puts the binaries in a folder of their own, where Python would not find them, with a manifest
of the sources that they were made from. They are used only if every one of those sources is unchanged. It is all
or nothing, because each binary depends on the memory layout of the others' classes.
"""

import json
import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from importlib.util import source_hash, spec_from_file_location

_PACKAGE = os.path.dirname(__file__)
FOLDER = os.path.join(_PACKAGE, "_binaries")
# Each version of Python and each platform has its own.
MANIFEST_NAME = f"manifest{os.path.splitext(EXTENSION_SUFFIXES[0])[0]}.json"


def fingerprint(source: bytes) -> str:
    return source_hash(source).hex()


def _is_unchanged(path: str, expected: str) -> bool:
    try:
        with open(os.path.join(os.path.dirname(_PACKAGE), path), "rb") as source:
            return fingerprint(source.read()) == expected
    except OSError:
        return False


def _find_binaries() -> tuple[dict[str, str], str]:
    """The binary of each module; or none, and the reason."""
    if os.environ.get("RTI_INTERPRETED", "0") not in ("", "0"):
        return {}, "RTI_INTERPRETED is set"
    try:
        with open(os.path.join(FOLDER, MANIFEST_NAME), "rb") as file:
            manifest = json.load(file)
        present = set(os.listdir(FOLDER))
    except (OSError, ValueError):
        return {}, "it has no binaries for this Python"
    if manifest["failure"]:
        return {}, manifest["failure"]
    for path, expected in manifest["sources"].items():
        if not _is_unchanged(path, expected):
            return {}, f"{path} has changed since the binaries were built"
    if not present.issuperset(manifest["binaries"].values()):
        return {}, "some of its binaries are missing"
    if early := sorted(manifest["binaries"].keys() & sys.modules.keys()):
        return {}, f"{early[0]} was imported before lockstep_rti"
    return manifest["binaries"], ""


_BINARIES, _REASON = _find_binaries()
COMPILED = bool(_BINARIES)
DESCRIPTION = "compiled" if COMPILED else f"interpreted: {_REASON}"


class _Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _BINARIES:
            return None
        binary = os.path.join(FOLDER, _BINARIES[name])
        return spec_from_file_location(name, binary, loader=ExtensionFileLoader(name, binary))


if COMPILED:
    sys.meta_path.insert(0, _Finder())
