"""From files to a merged model."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from rti.omt.definitions import Module, Source
from rti.omt.fed_reader import read_fed
from rti.omt.merging import merge
from rti.omt.model import ObjectModel
from rti.omt.text import to_utf8
from rti.omt.xml_reader import read_xml
from rti.wire import exceptions

Readable: TypeAlias = str | os.PathLike[str] | Source

LARGEST_MODULE = 64 * 2**20

_MIM_EXCEPTIONS: dict[type[Exception], type[Exception]] = {
    exceptions.CouldNotOpenFOM: exceptions.CouldNotOpenMIM,
    exceptions.ErrorReadingFOM: exceptions.ErrorReadingMIM,
    exceptions.InvalidFOM: exceptions.InvalidMIM,
}


def load(modules: Iterable[Readable] | Readable, mim: Readable | None = None) -> ObjectModel:
    """Merges modules of any edition, in any order, with the standard MIM and a custom one if given."""
    try:
        custom = [] if mim is None else [read_module(read_source(mim))]
    except tuple(_MIM_EXCEPTIONS) as error:
        raise _MIM_EXCEPTIONS[type(error)](str(error)) from None
    model = ObjectModel(mim=custom[0].source if custom else None)
    return merge([*custom, *read_modules(modules, custom)], model)


def extend(model: ObjectModel, sources: Iterable[Readable]) -> ObjectModel:
    """A model with these modules too, in which old handles are unchanged. `model` is left as it is."""
    added = read_modules(sources, model.modules)
    return merge(added, model) if added else model


def read_source(module: Readable) -> Source:
    if isinstance(module, Source):
        return module
    # A name that is not valid Unicode could not be sent to the RTI.
    name = os.fsencode(module).decode(errors="replace")
    try:
        with open(module, "rb") as file:
            # A pipe has no size, and asking every file for the limit would reserve that much memory.
            size = os.fstat(file.fileno()).st_size or LARGEST_MODULE
            return Source(name, file.read(min(size, LARGEST_MODULE) + 1))
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise exceptions.CouldNotOpenFOM(f"cannot open {name}: {cause}") from None


def read_modules(given: Iterable[Readable] | Readable, known: Iterable[Module] = ()) -> list[Module]:
    """Those that are not yet known, each once."""
    contents = [module.source.content for module in known]
    modules = []
    for source in map(read_source, [given] if isinstance(given, str | os.PathLike | Source) else given):
        if source.content not in contents:
            contents.append(source.content)
            modules.append(read_module(source))
    return modules


def read_module(source: Source) -> Module:
    if len(source.content) > LARGEST_MODULE:
        raise exceptions.ErrorReadingFOM(f"{source.name} is over the limit of {LARGEST_MODULE >> 20} MiB")
    if source.content.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise exceptions.ErrorReadingFOM(f"{source.name} is a compressed archive; unpack it first")
    warnings: list[str] = []
    text = to_utf8(source, warnings)
    stripped = text.lstrip()
    start = stripped[:20].decode(errors="replace")
    if not start:
        raise exceptions.ErrorReadingFOM(f"{source.name} is empty")
    if start[0] not in "<(;":
        line = text.count(b"\n", 0, len(text) - len(stripped)) + 1
        raise exceptions.ErrorReadingFOM(
            f"{source.name}:{line}: neither XML nor a .fed file: it starts {start!r}"
        )
    module = read_xml(source, text) if start[0] == "<" else read_fed(source, text.decode())
    module.warnings[:0] = warnings
    return module
