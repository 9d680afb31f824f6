"""Reads the XML files of FMI and SSP, however they were saved, and whatever their prefixes."""

import math
from pathlib import Path

from rti.fmi.archive import open_file
from rti.fmi.errors import FmuError
from rti.omt.model import Source
from rti.omt.text import to_utf8
from rti.omt.xml_document import Element, local_name, parse
from rti.wire.exceptions import ErrorReadingFOM

_LARGEST_FILE = 256 * 2**20


def read_xml(path: Path, root_name: str) -> Element:
    """The root element. Its document remembers the path, for `error_at`."""
    with open_file(path) as file:
        source = Source(str(path), file.read(_LARGEST_FILE + 1))
    if len(source.content) > _LARGEST_FILE:
        raise FmuError(f"{path} is larger than {_LARGEST_FILE // 2**20} MiB")
    try:
        root = parse(source, to_utf8(source, []))
    except ErrorReadingFOM as error:
        raise FmuError(str(error)) from None
    if local_name(root.tag) != root_name:
        raise FmuError(f"{path} holds a {local_name(root.tag)}, not a {root_name}")
    root.getroottree().docinfo.URL = str(path).encode(errors="backslashreplace").decode()
    return root


def below(element: Element, path: str) -> list[Element]:
    """The elements at a path such as `Units/Unit`, in any namespace."""
    return element.findall("/".join(f"{{*}}{name}" for name in path.split("/")))


def error_at(element: Element, text: str) -> FmuError:
    return FmuError(f"{element.getroottree().docinfo.URL}:{element.sourceline}: {text}")


def required(element: Element, attribute: str) -> str:
    if (text := element.get(attribute)) is None:
        raise error_at(element, f"{local_name(element.tag)} needs the attribute '{attribute}'")
    return text


def number(element: Element, attribute: str, default: float | None = None) -> float:
    if default is not None and element.get(attribute) is None:
        return default
    text = required(element, attribute)
    try:
        if "_" not in text and not math.isnan(value := float(text)):
            return value
    except ValueError:
        pass
    raise error_at(element, f"{attribute} should be a number such as 0.5, not {text!r}")


def flag(element: Element, attribute: str) -> bool:
    text = element.get(attribute, "false")
    if (word := text.strip().lower()) not in ("true", "1", "false", "0"):
        raise error_at(element, f"{attribute} should be true or false, not {text!r}")
    return word in ("true", "1")
