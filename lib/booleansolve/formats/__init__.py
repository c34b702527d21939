"""Files and text to systems and back. Formats are told apart by content."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

from booleansolve.arguments import choice
from booleansolve.errors import InputError, LimitError
from booleansolve.files import PathLike, file_error, replacing
from booleansolve.formats import bosphorus, fukuoka, libfes, magma, msolve, printout, wdsat
from booleansolve.formats.text import MAX_TEXT_BYTES, clean, decode, read_limited
from booleansolve.system import System

READERS: dict[str, Callable[[str], System]] = {
    "fukuoka": fukuoka.read,
    "libfes": libfes.read,
    "msolve": msolve.read,
    "bosphorus": bosphorus.read,
    "wdsat": wdsat.read,
    "magma": magma.read,
    "sage": printout.read,
}
WRITERS: dict[str, Callable[[System], str]] = {
    "fukuoka": fukuoka.write,
    "libfes": libfes.write,
    "msolve": msolve.write,
    "bosphorus": bosphorus.write,
    "wdsat": wdsat.write,
    "magma": magma.write,
}
_HEAD = 2**18


def _format_name(name: str) -> str:
    return str(name).lower().removesuffix("-lite")


def detect(text: str) -> str:
    """The name of the format that a clean text is in."""
    # Comments can be long, and must not push the header out of sight.
    start = len(text) if len(text) <= _HEAD else _HEAD
    if len(text) > _HEAD and (comments := re.match(r"(?:\s*(?:#|//|c )[^\n]*)+", text[: 2**24])):
        start += comments.end()
    head = text[:start]
    for module in (wdsat, fukuoka, magma, msolve, libfes):
        if module.recognizes(head):
            return module.__name__.rpartition(".")[2]
    return "bosphorus" if bosphorus.recognizes(text) else "sage"


def parse(text: str | bytes, format: str | None = None) -> System:
    """The system in a text, or in the bytes of a file.

    >>> parse("a*b = 1, c + 1").equations()
    ['a*b + 1', 'c + 1']
    """
    text = clean(decode(text) if isinstance(text, bytes) else text)
    name = detect(text) if format is None else choice("format", _format_name(format), READERS)
    return READERS[name](text)


def read_bytes(path: PathLike) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        if path == "-":
            return read_limited(sys.stdin.buffer)
        with Path(path).open("rb") as file:
            if Path(path).stat().st_size > MAX_TEXT_BYTES:
                raise LimitError(f"too large: the limit is {MAX_TEXT_BYTES >> 20} MiB")
            return read_limited(file)
    except OSError as error:
        raise file_error(path, error) from None
    except LimitError as error:
        raise LimitError(f"{source_name(path)}: {error}") from None


def source_name(path: PathLike) -> str:
    """What to call a file in a message."""
    return "standard input" if path == "-" else str(path)


def read(path: PathLike, format: str | None = None) -> System:
    """The system in a file, which may be compressed. The path "-" is standard input."""
    data = read_bytes(path)
    try:
        return parse(data, format)
    except InputError as error:
        raise type(error)(f"{source_name(path)}: {error}") from None


def to_text(system: System, format: str) -> str:
    """The text of a system in a format."""
    writer = WRITERS[choice("format", _format_name(format), WRITERS)]
    if system.n == 0:
        raise InputError("a system without variables cannot be written")
    return writer(system)


def write_text(text: str, path: PathLike) -> None:
    """Put a text in a file."""
    try:
        with replacing(path) as file:
            file.write(text.encode())
    except OSError as error:
        raise file_error(path, error) from None


def write(system: System, path: PathLike, format: str = "fukuoka") -> None:
    """Write a system to a file."""
    write_text(to_text(system, format), path)
