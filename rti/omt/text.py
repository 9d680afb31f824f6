"""Turns a file's bytes into UTF-8, however it was saved."""

import codecs
import re

from rti.omt.definitions import Source
from rti.wire.exceptions import ErrorReadingFOM

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']\s*([\w.:-]+)\s*["']""", re.IGNORECASE)
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_ASCII_SAMPLE = r"<?xml-a +b \u0041"


def to_utf8(source: Source, warnings: list[str]) -> bytes:
    content = source.content
    wide = _wide_encoding(content)
    try:
        text = content.decode(wide) if wide else _decode_legacy(source, warnings)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ErrorReadingFOM(
            f"{source.name}:{line}: not valid {error.encoding} text ({error.reason}); save it as UTF-8"
        ) from None
    if text is not None:
        content = text.encode(errors="replace")
    if b"\n" not in content:
        content = content.replace(b"\r", b"\n")
    # Tools that add a mark do not always look whether there is one already.
    return content.removeprefix(codecs.BOM_UTF8).removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a\0")


def _wide_encoding(content: bytes) -> str | None:
    """Known by the byte-order mark, or by the zeros around the first character."""
    for encoding in _WIDE_ENCODINGS:
        if content.startswith(tuple(first.encode(encoding) for first in "\ufeff<(; \t\r\n")):
            return encoding
    return None


def _decode_legacy(source: Source, warnings: list[str]) -> str | None:
    """The text if it is in a code page; None if it is UTF-8 already."""
    content = source.content.removeprefix(codecs.BOM_UTF8)
    code_page = _declared_code_page(source)
    try:
        text = content.decode()
    except UnicodeDecodeError as error:
        if code_page:
            return content.decode(code_page)
        line = content.count(b"\n", 0, error.start) + 1
        warnings.append(
            f"{source.name}:{line}: what is not UTF-8 is read as Windows-1252; "
            "if that is wrong, save the file as UTF-8 or declare its encoding"
        )
        # A UTF-8 file may have had one line pasted in from elsewhere.
        return content.decode(errors="surrogateescape").translate(_WINDOWS_1252)
    if code_page and text.isascii():
        return content.decode(code_page)
    if code_page:
        warnings.append(f"{source.name}:1: declares the encoding {code_page} but is UTF-8, and is read so")
    return None


def _declared_code_page(source: Source) -> str | None:
    declared = _DECLARED.match(source.content)
    if not declared:
        return None
    name = declared[1].decode()
    try:
        known = codecs.lookup(name).name
        # A file whose declaration can be read byte by byte is not UTF-16, whatever it says.
        if known.startswith(("utf-8", "utf-16", "utf-32", "ascii")):
            return None
        if _ASCII_SAMPLE.encode().decode(known) == _ASCII_SAMPLE and known != "idna":
            return known
    except (LookupError, UnicodeError):
        pass
    if source.content.isascii():
        return None
    raise ErrorReadingFOM(f"{source.name}:1: the encoding {name!r} is unknown; save the file as UTF-8")
