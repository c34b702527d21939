"""From the bytes of a file to clean text: compression, encoding and typography."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import unicodedata
import warnings
import zlib
from typing import IO

from booleansolve.errors import InputError, LimitError, Notice

MAX_TEXT_BYTES = 2**29

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = {
    **dict.fromkeys("\u00a0\u1680\u202f\u205f\u3000", " "),
    **dict.fromkeys(map(chr, range(0x2000, 0x200B)), " "),
    **dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad", ""),
    **dict.fromkeys("\u0085\u2028\u2029", "\n"),
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"),
    **dict.fromkeys("\u00b7\u00d7\u2217\u2219\u22c5", "*"),
    **{chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)},  # Full-width forms.
    "\u2295": "+",
}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_COMMENT = re.compile(r"(?:#|//)[^\n]*|/\*.*?(\*/|\Z)", re.DOTALL)
_WORDS = re.compile(r"[^\W\d_]{3}[.,!)]* +[(]?\w|\w[.,!)]* +[(]?[^\W\d_]{3}")


def read_limited(stream: IO[bytes] | io.BufferedIOBase, what: str = "the text") -> bytes:
    """All the bytes of a stream, unless they pass the limit."""
    pieces, size = [], 0
    while piece := stream.read(2**24):
        pieces.append(piece)
        size += len(piece)
        if size > MAX_TEXT_BYTES:
            raise LimitError(f"too large: {what} passes the limit of {MAX_TEXT_BYTES >> 20} MiB")
    return b"".join(pieces)


def _decompress(data: bytes) -> bytes:
    stream: io.BufferedIOBase
    if data.startswith(b"\x1f\x8b"):
        kind, stream = "gzip", gzip.open(io.BytesIO(data))  # noqa: SIM115
    elif re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", data):
        kind, stream = "bzip2", bz2.open(io.BytesIO(data))  # noqa: SIM115
    elif data.startswith(b"\xfd7zXZ\x00"):
        kind, stream = "xz", lzma.open(io.BytesIO(data))  # noqa: SIM115
    else:
        return data
    try:
        with stream:
            return read_limited(stream, "the decompressed text")
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise InputError(f"damaged {kind} data: {error}") from None


def decode(data: bytes) -> str:
    """The text of a file, whatever its compression and encoding."""
    data = _decompress(data)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:256]
    if encoding is None and 4 * head.count(0) > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding is not None:
            raise InputError(f"not a text file, or damaged {encoding.upper()}") from None
    # A legacy code page, perhaps only in a comment. Any of them keeps distinct names distinct.
    codecs.register_error("booleansolve-legacy", _legacy_byte)
    return data.decode("utf-8", "booleansolve-legacy")


def _legacy_byte(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or "\ufffd", error.start + 1


def clean(text: str) -> str:
    """The text with one kind of newline and of space, and operators in ASCII."""
    if len(text) > MAX_TEXT_BYTES:
        raise LimitError(f"too large: the text passes the limit of {MAX_TEXT_BYTES >> 20} MiB")
    text = text.rstrip("\x1a")
    if "\x00" in text:
        raise InputError("not a text file: it holds zero bytes")
    for old, new in (("\r\n", "\n"), ("\r", "\n"), ("\t", " "), ("\f", " "), ("\v", " ")):
        text = text.replace(old, new)
    if text.isascii():
        return text
    digits = str.maketrans(_SUPERSCRIPTS, "0123456789")
    text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda run: "^" + run[0].translate(digits), text)
    return unicodedata.normalize("NFC", text).translate(str.maketrans(_PLAIN))


def without_comments(text: str) -> str:
    """The text less its #, // and /* */ comments, with every line in its place."""

    def newlines(comment: re.Match[str]) -> str:
        if comment[1] == "":
            raise InputError(f"line {line_at(text, comment.start())}: /* is never closed")
        return " " + "\n" * comment[0].count("\n")

    return _COMMENT.sub(newlines, text) if "#" in text or "/" in text else text


def line_at(text: str, position: int) -> int:
    """The number of the line that holds a position."""
    return text.count("\n", 0, position) + 1


def excerpt(text: str) -> str:
    """A short quotation for a message."""
    line = " ".join(text.strip()[:200].split())
    return repr(line if len(line) <= 40 else line[:37] + "...")


def is_prose(line: str) -> bool:
    """Whether a line has words side by side, as no polynomial has, and no sign of arithmetic."""
    return len(line) < 500 and not re.search(r"[+*^]", line) and bool(_WORDS.search(line))


def skip_title(number: int, line: str) -> None:
    """Say that a line was taken for a title."""
    warnings.warn(f"line {number}: skipped {excerpt(line)} as a title", Notice, stacklevel=1)


def to_count(digits: str) -> int:
    """A size or an index from its digits, if it is of a sane length."""
    if len(digits) > 18:
        raise LimitError(f"too large: the number {excerpt(digits)}")
    return int(digits)
