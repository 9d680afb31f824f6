"""Compiles the data path: every module of `rti` that has a `.pxd` file beside it.

Only what changed is compiled again. Binaries are cached by the content of their sources, so that several
checkouts and branches share them. docs/architecture.md describes the design.
"""

import argparse
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import suppress
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.metadata import version
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from rti import binaries  # noqa: E402

DIRECTIVES = {
    "language_level": 3,
    # Types come from the .pxd alone: a `Time` is annotated as a float, but may be a 63-bit integer.
    "annotation_typing": False,
    # A mistake must raise an exception, as it does when interpreted, and never touch other memory.
    "boundscheck": True,
    "nonecheck": True,
    "auto_pickle": False,
}
# Contracting a multiplication and an addition would round differently from the interpreter.
FLAGS = [] if sys.platform == "win32" else ["-O1", "-g0", "-w", "-ffp-contract=off"]
FLAGS += ["-fno-plt"] if sys.platform == "linux" else []
# These passes take a third of GCC's time, and find little to improve in code that mostly calls Python.
SKIPPED_GCC_PASSES = """
    tree-dominator-opts tree-pta ipa-modref tree-fre tree-dse dse tree-sink forward-propagate thread-jumps
    tree-loop-optimize tree-bit-ccp if-conversion if-conversion2 tree-ch tree-sra tree-slsr tree-reassoc
    move-loop-invariants shrink-wrap tree-phiprop cprop-registers tree-copy-prop
"""
SANITIZER_FLAGS = ["-Og", "-g1", "-fsanitize=address", "-fno-omit-frame-pointer"]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "lockstep-rti", "binaries")
CACHE_SECONDS = 14 * 24 * 3600

_CIMPORT = re.compile(r"^\s*(?:from\s+([\w.]+)\s+)?cimport\s+(\([^)]*\)|(?:.*\\\n)*.*)", re.MULTILINE)


class CompileError(Exception):
    """The message says what failed; the compiler has printed the details."""


def read_sources() -> dict[str, bytes]:
    """Every file that goes into a binary, by its path from the root."""
    declarations = sorted((ROOT / "rti").rglob("*.pxd"))
    paths = [path.with_suffix(suffix) for path in declarations for suffix in (".pxd", ".py", ".pyx")]
    return {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths if path.exists()}


def find_modules(sources: dict[str, bytes]) -> dict[str, str]:
    """The file to compile for each module, largest first. A `.pyx` comes after its `.py`, and replaces it."""
    modules = {path.rpartition(".")[0].replace("/", "."): path for path in sources if path[-4:] != ".pxd"}
    return dict(sorted(modules.items(), key=lambda module: -len(sources[module[1]])))


def flags_for(path: str, flags: list[str]) -> list[str]:
    """The byte layer is small and does its own arithmetic, so it gets more of the optimiser."""
    return [*flags, "-O2"] if path.endswith(".pyx") else flags


def cimported(path: str, source: bytes) -> list[str]:
    """The path of every `.pxd` that a file's cimports could mean."""
    names = []
    for package, members in _CIMPORT.findall(source.decode()):
        if package:
            package = resolve_name(package, path.rpartition("/")[0].replace("/", "."))
        names += [package, *(f"{package}.{name}".lstrip(".") for name in re.findall(r"[\w.]+", members))]
    return [f"{name.replace('.', '/')}.pxd" for name in dict.fromkeys(names)]


def binary_name(module: str, path: str, sources: dict[str, bytes], flags: list[str]) -> str:
    """A name that changes with anything that the binary depends on."""
    tools = (version("cython"), sys.version, os.environ.get("CC"), os.environ.get("CFLAGS"))
    digest = hashlib.sha256(repr((tools, DIRECTIVES, flags_for(path, flags))).encode())
    inputs = [path, module.replace(".", "/") + ".pxd"]
    for name in inputs:
        digest.update(sources[name])
        inputs += [each for each in cimported(name, sources[name]) if each in sources and each not in inputs]
    return f"{module}-{digest.hexdigest()[:16]}{EXTENSION_SUFFIXES[0]}"


def compile_c(module: str, source: Path, flags: list[str]) -> Path:
    """Builds an extension module beside its C source, with the compiler that Python itself would use."""
    from setuptools import Distribution, Extension

    linking = [flag for flag in flags if flag.startswith("-fsanitize")]
    extension = Extension(module, [str(source)], extra_compile_args=flags, extra_link_args=linking)
    command = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = str(source.parent)
    command.ensure_finalized()
    try:
        command.run()
    except Exception as error:
        raise CompileError(f"the C compiler failed on {module}") from error
    return Path(command.get_ext_fullpath(module))


def check_compiler() -> None:
    """Fails at once where nothing can be compiled."""
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        raise CompileError("Python's C headers were not found when it was installed")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return NULL; }\n")
        try:
            compile_c("probe", source, FLAGS)
        except CompileError:
            raise CompileError("no working C compiler was found when it was installed") from None


def find_shortcuts() -> list[str]:
    """The flags that skip GCC's passes, if this compiler knows them."""
    flags = [f"-fno-{name}" for name in SKIPPED_GCC_PASSES.split()]
    compiler = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "")
    command = [*compiler, *flags, "-Werror", "-fsyntax-only", "-xc", os.devnull]
    with suppress(OSError):
        if compiler and subprocess.run(command, capture_output=True, check=False).returncode == 0:
            return flags
    return []


def compile_module(module: str, path: str, target: Path, flags: list[str]) -> float:
    """Returns the seconds that it took."""
    from Cython.Compiler import Main

    began = time.monotonic()
    with tempfile.TemporaryDirectory(dir=target.parent) as folder:
        source = Path(folder, "module.c")
        directives = {**DIRECTIVES, "emit_code_comments": False}
        options = {"compiler_directives": directives, "include_path": ["."], "output_file": str(source)}
        if Main.compile(path, full_module_name=module, **options).num_errors:
            raise CompileError(f"Cython failed on {path}")
        shortcuts = find_shortcuts() if path.endswith(".py") else []
        compile_c(module, source, flags_for(path, flags) + shortcuts).replace(target)
    return time.monotonic() - began


def fill_cache(cache: Path, sources: dict[str, bytes], flags: list[str], jobs: int) -> dict[str, str]:
    """Compiles what the cache lacks, and returns the name of each module's binary."""
    modules = find_modules(sources)
    names = {module: binary_name(module, path, sources, flags) for module, path in modules.items()}
    missing = [module for module in modules if not (cache / names[module]).exists()]
    if len(missing) == len(modules):
        check_compiler()
    cache.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(max(min(jobs, len(missing)), 1)) as pool:
        work = {pool.submit(compile_module, m, modules[m], cache / names[m], flags): m for m in missing}
        try:
            for done in as_completed(work):
                print(f"compiled {work[done]} in {done.result():.1f} s", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
            if read_sources() != sources:
                for module in missing:
                    (cache / names[module]).unlink(missing_ok=True)
                raise CompileError("a source was edited during the build")
    return names


def write_manifest(folder: Path, sources: dict[str, bytes], names: dict[str, str], failure: str = "") -> None:
    fingerprints = {path: binaries.fingerprint(source) for path, source in sources.items()}
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f"draft-{os.getpid()}"
    draft.write_text(json.dumps({"failure": failure, "sources": fingerprints, "binaries": names}, indent=1))
    draft.replace(folder / binaries.MANIFEST_NAME)


def build(folder: Path, cache: Path, flags: list[str], jobs: int) -> None:
    sources = read_sources()
    try:
        names = fill_cache(cache, sources, flags, jobs)
    except CompileError as error:
        write_manifest(folder, {}, {}, str(error))
        raise
    folder.mkdir(parents=True, exist_ok=True)
    for name in names.values():
        (cache / name).touch()
        if not (folder / name).exists():
            Path(shutil.copy(cache / name, folder / f"draft-{os.getpid()}")).replace(folder / name)
    write_manifest(folder, sources, names)
    # Windows cannot delete a binary that is in use, and another build may be tidying the cache too.
    with suppress(OSError):
        for path in folder.glob(f"*{EXTENSION_SUFFIXES[0]}"):
            if path.name not in names.values():
                path.unlink()
        for path in cache.glob(f"*{EXTENSION_SUFFIXES[0]}"):
            if path.stat().st_mtime < time.time() - CACHE_SECONDS:
                path.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--into", type=Path, default=Path(binaries.FOLDER), help="the folder for the binaries"
    )
    parser.add_argument("--cache", type=Path, default=CACHE, help="default: %(default)s")
    parser.add_argument("--jobs", type=int, default=min(os.cpu_count() or 1, 8))
    parser.add_argument("--sanitize", action="store_true", help="build for AddressSanitizer")
    arguments = parser.parse_args()
    folder, cache = arguments.into.resolve(), arguments.cache.resolve()
    # Tracebacks then name a source by its path from the root, in whichever checkout it was compiled.
    os.chdir(ROOT)
    try:
        build(folder, cache, FLAGS + SANITIZER_FLAGS * arguments.sanitize, arguments.jobs)
    except CompileError as error:
        sys.exit(f"The data path will run interpreted: {error}.")


if __name__ == "__main__":
    main()
