"""From a file to its text: compression, encodings and line ends."""

import codecs
import gzip
import io
import re
import sys
import unicodedata
import zlib
from contextlib import nullcontext
from pathlib import Path

from proofs_checks import InputError
from proofs_checks.limits import MAX_FILE_BYTES

from .graph import shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = {
    b"PK\x03\x04": "a zip archive or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "a spreadsheet",
    b"\xfd7zXZ": "an xz archive",
}
_TOO_LARGE = f"larger than the limit of {MAX_FILE_BYTES} bytes"


def read_text(path: str | Path, encoding: str | None, notes: list[str]) -> str:
    """The text of a file, or of standard input for "-", with "\\n" for every line end."""
    data = _read_bytes(path)
    for magic, kind in _ARCHIVES.items():
        if data.startswith(magic):
            raise InputError(f"this is {kind}, not text: unpack it, or save it as CSV")
    text = _decode(data, encoding, notes).replace("\ufeff", "").rstrip("\x1a")
    text = re.sub(r"\r+\n|\r", "\n", text) if "\r" * 3 not in text else text.replace("\r", "\n")
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"line {line}: the control character {shown(control[0])}; this is not a text file")
    text = re.sub(r"(?m)^```\w*$", "", text.replace("\xa0", " "))  # As pasted from a page.
    if not text.strip():
        raise InputError("the file is empty")
    return unicodedata.normalize("NFC", text)


def _read_bytes(path: str | Path) -> bytes:
    try:
        if path != "-" and Path(path).stat().st_size > MAX_FILE_BYTES:
            raise InputError(_TOO_LARGE)
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"the gzip data is damaged or cut short ({error})") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(_TOO_LARGE)
    return data


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        # Text that is UTF-8 up to some point is damaged UTF-8, and a code page would split its names in two.
        if encoding or not data[: error.start].isascii():
            raise InputError(
                f"line {line}: not valid {error.encoding}; name the encoding with --encoding"
            ) from None
    except (LookupError, ValueError):
        raise InputError(f"unknown text encoding {shown(encoding)}") from None
    notes.append(f"line {line} is not UTF-8, so names were read as Windows-1252; --encoding names another")
    return _decode(data, "cp1252", notes)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 8 + start[1 - offset :: 2].count(0):
            return encoding
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", start)
    return declared[1].decode() if declared else None
