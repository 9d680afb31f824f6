"""The files of an SSP system, and the references between them."""

import os
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

from rti.fmi.units import Unit, read_units
from rti.fmi.xml_files import below, error_at, read_xml, required
from rti.omt.xml_document import Element

DEFAULT_SYSTEM = "SystemStructure.ssd"


@dataclass(frozen=True)
class Document:
    """One system structure description."""

    path: Path
    package: Path | None
    """The .ssp archive that holds it. Its references may not leave that."""
    root: Element
    units: dict[str, Unit]

    @classmethod
    def read(cls, path: Path, package: Path | None = None) -> "Document":
        if path.suffix.lower() == ".ssp":
            path, package = path / DEFAULT_SYSTEM, path
        root = read_xml(path, "SystemStructureDescription")
        if not (version := root.get("version", "1.0")).startswith(("1.", "Draft")):
            raise error_at(root, f"this release reads SSP 1.0, not {version}")
        return cls(path, package, root, read_units(below(root, "Units/Unit")))

    def source(self, element: Element, base: Path | None = None) -> Path:
        """The file that the element's `source` names, relative to `base` or else to this document."""
        text = required(element, "source").strip().replace("\\", "/")
        scheme, _, rest = text.partition(":")
        if scheme.lower() == "file" and urlsplit(text).netloc in ("", "localhost"):
            name = url2pathname(urlsplit(text).path)
        elif text.startswith("//") or (rest and len(scheme) > 1 and "/" not in scheme):
            raise error_at(element, f"'{text}' is not a local file, and nothing is fetched")
        else:
            name = unquote(text)
        path = Path(os.path.normpath((base or self.path.parent) / name))
        if self.package and self.package not in path.parents:
            raise error_at(element, f"'{text}' leads outside {self.package.name}")
        return path
