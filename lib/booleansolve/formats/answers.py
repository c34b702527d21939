"""Answer files: one root a line, as `solve` prints them."""

import json
import re
from collections.abc import Sequence

import numpy as np

from booleansolve.bits import Bits
from booleansolve.errors import InputError
from booleansolve.formats.expression import NAME
from booleansolve.formats.listing import numbered_lines
from booleansolve.formats.text import (
    clean,
    decode,
    excerpt,
    is_prose,
    skip_title,
    without_comments,
)

_NAMED = re.compile(rf"({NAME}) *[=:] *([01])\b")


def format_roots(roots: Bits, names: Sequence[str] | None = None, end: str = "\n") -> str:
    """Each root as [1, 0], or with names as a=1, b=0.

    >>> format_roots(np.array([[1, 0]]), ["a", "b"])
    'a=1, b=0\\n'
    """
    slots = ["\0"] * roots.shape[1] if names is None else [f"{name}=\0" for name in names]
    line = ", ".join(slots) if names is not None else f"[{', '.join(slots)}]"
    template = np.frombuffer((line + end).encode(), np.uint8)
    lines = np.tile(template, (len(roots), 1))
    lines[:, template == 0] = roots + ord("0")
    return lines.tobytes().decode()


def _read_line(number: int, line: str, names: Sequence[str]) -> list[int]:
    values = re.sub(r"[\[\](), ;]", "", line)
    if not values.strip("01"):
        return [int(value) for value in values]
    named = {name.replace(" ", ""): int(value) for name, value in _NAMED.findall(line)}
    if named.keys() != set(names) or _NAMED.sub("", line).strip("{}, "):
        raise InputError(f"line {number}: {excerpt(line)} is not a value 0 or 1 for each variable")
    return [named[name] for name in names]


def read_answers(data: bytes, names: Sequence[str]) -> list[tuple[str, list[int]]]:
    """The points in an answer file or in the output of --json, each with its place."""
    text = clean(decode(data))
    if re.match(r'\s*\{\s*"', text):
        try:
            lines = [json.dumps(point) for point in json.loads(text)["solutions"]]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError("neither a certificate nor the whole output of --json") from None
        return [(f"solution {i}", _read_line(i, line, names)) for i, line in enumerate(lines, 1)]
    numbered = numbered_lines(without_comments(text))
    while numbered and is_prose(numbered[0][1]) and not _NAMED.match(numbered[0][1]):
        skip_title(*numbered.pop(0))
    return [(f"line {number}", _read_line(number, line, names)) for number, line in numbered]
