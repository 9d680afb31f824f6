"""Turns FOM modules that come zipped, or by name, into the plain files that the kernel takes."""

import io
import os
import zipfile
from collections.abc import Iterable
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from rti.wire import exceptions
from rti.wire import messages as pb

_STANDARD_MIM = "HLAstandardMIM"


class _Unavailable(Exception): ...


class _Unreadable(Exception): ...


def resolve(modules: Iterable[pb.FomModule], folder: Path | None, most: int, *, mim: bool = False) -> None:
    """Rewrites the modules in place. Together they may hold `most` bytes."""
    try:
        room = most
        for module in modules:
            form = module.WhichOneof("fomModule")
            if form == "compressedModule":
                module.file.CopyFrom(_unzip(module.compressedModule, room))
            elif form == "url" and not (mim and module.url == _STANDARD_MIM):
                module.file.CopyFrom(_find(module.url, folder, room))
            room -= len(module.file.content)
            if room < 0:
                raise _Unreadable(
                    f"the modules hold more than {most} bytes; --max-fom-bytes raises the limit"
                )
    except _Unavailable as error:
        raise (exceptions.CouldNotOpenMIM if mim else exceptions.CouldNotOpenFOM)(str(error)) from None
    except _Unreadable as error:
        raise (exceptions.ErrorReadingMIM if mim else exceptions.ErrorReadingFOM)(str(error)) from None


def _unzip(archive: bytes, room: int) -> pb.FileFomModule:
    # Opening an archive builds an object for each entry, so count the entries' marks first.
    if archive.count(b"PK\x01\x02") > 1000:
        raise _Unreadable("a zipped module must hold one file, and this holds very many")
    try:
        with zipfile.ZipFile(io.BytesIO(archive)) as opened:
            files = [entry for entry in opened.infolist() if not entry.is_dir()]
            if len(files) != 1:
                raise ValueError(f"it must hold one file, not {len(files)}")
            # zipfile inflates the other methods without a bound.
            if files[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("only the deflate method is supported")
            with opened.open(files[0]) as file:
                return pb.FileFomModule(name=files[0].filename, content=file.read(room + 1))
    except Exception as error:  # zipfile answers damage with half a dozen unrelated types.
        raise _Unreadable(f"cannot unzip a module: {error}") from None


def _find(designator: str, folder: Path | None, room: int) -> pb.FileFomModule:
    shown = repr(designator[:200])
    if folder is None:
        raise _Unavailable(
            f"the module {shown} came by name only, and the RTI fetches nothing; "
            "check the federate's path to it, or start the server with --fom-dir"
        )
    root = folder.resolve()
    # A client's own path or URL means nothing here, but its last part may name one of our files.
    for name in (designator, PureWindowsPath(unquote(designator)).name):
        try:
            path = Path(os.path.realpath(root / name)) if not PureWindowsPath(name).anchor else root
            if path.is_relative_to(root) and path.is_file():
                with path.open("rb") as file:
                    return pb.FileFomModule(name=path.name, content=file.read(room + 1))
        except (OSError, ValueError):
            continue
    raise _Unavailable(f"the server's FOM folder has no readable module {shown}")
