"""Cuts text into its polynomials, and reads and writes lists of names."""

import re
from collections.abc import Iterable, Iterator

from booleansolve.errors import InputError
from booleansolve.formats.expression import is_name
from booleansolve.formats.text import excerpt
from booleansolve.system import System, default_names

Line = tuple[int, str]

# A comma inside x[1,2] separates nothing.
_SEPARATOR = re.compile(r"[,;](?![0-9, ]{1,40}[\])])")
_OPERATORS = ("+", "-", "*", "^", "=")
_OPENING = re.compile(r"(?:\w+ *:?= *)?([\[{(])")
_CLOSING = {"[": "]", "{": "}", "(": ")"}


def numbered_lines(text: str, first: int = 1) -> list[Line]:
    """The lines that are not blank, each with its number."""
    stripped = (line.strip() for line in text.split("\n"))
    return [(number, line) for number, line in enumerate(stripped, first) if line]


def names_in(line: str) -> list[str] | None:
    """The names on a line that holds only names and commas."""
    if any(operator in line for operator in _OPERATORS):
        return None
    names = [name.strip() for name in _SEPARATOR.split(line.rstrip(",; "))]
    return names if all(map(is_name, names)) else None


def ascii_names(system: System) -> tuple[str, ...]:
    """The system's names if other programs take them as identifiers, and else x1, ..., xn."""
    plain = all(re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) for name in system.variables)
    return system.variables if plain else default_names(system.n)


def unwrap(lines: list[Line]) -> list[Line] | None:
    """The inside of a list, set or tuple, if that is what the lines are."""
    opening = _OPENING.match(lines[0][1]) if lines else None
    if opening is None:
        return None
    inner = [(lines[0][0], lines[0][1][opening.end() :]), *lines[1:]]
    if opening[1] == "(":
        # In (a + b)*c the bracket closes before any comma; in a tuple it does not.
        depth = 1
        for _, line in inner:
            for mark in re.finditer(r"[()]|" + _SEPARATOR.pattern + r"|, *[01] *(?=[,)])", line):
                depth += {"(": 1, ")": -1}.get(mark[0], 0)
                if depth == 0:
                    return None
                if depth == 1 and mark[0][0] == ",":
                    return _close(inner, ")")
        return None
    return _close(inner, _CLOSING[opening[1]])


def _close(inner: list[Line], bracket: str) -> list[Line]:
    number, last = inner[-1][0], inner[-1][1].rstrip(";:, ")
    if not last.endswith(bracket):
        raise InputError(f"line {number}: malformed brackets: the list does not end with {bracket}")
    return [*inner[:-1], (number, last[:-1])]


def split_list(lines: Iterable[Line]) -> Iterator[Line]:
    """The polynomials of a list in which commas separate and line ends mean nothing."""
    start, pieces = 0, list[str]()
    for number, line in lines:
        for position, piece in enumerate(_SEPARATOR.split(line)):
            if position > 0:
                if not pieces:
                    raise InputError(f"line {number}: a comma follows no polynomial")
                yield start, " ".join(pieces)
                pieces = []
            if piece.strip():
                start = start if pieces else number
                pieces.append(piece)
    if pieces:
        yield start, " ".join(pieces)


def split_lines(lines: list[Line]) -> Iterator[Line]:
    """The polynomials of text in which a line end separates, unless an operator bridges it."""
    if (inner := unwrap(lines)) is not None:
        yield from split_list(inner)
        return
    punctuated = any(line.endswith((",", ";")) for _, line in lines)
    signed = bool(lines) and lines[0][1].startswith("+")
    group: list[Line] = []
    depth = 0
    for number, line in lines:
        ended = not group or group[-1][1].endswith((",", ";"))
        bridged = not ended and (depth > 0 or group[-1][1].endswith(_OPERATORS))
        if not ended and not bridged:
            if line[0] == "-" and punctuated:
                raise InputError(
                    f"line {number}: {excerpt(line)} may continue the line above or start a "
                    "polynomial: end that line with the - or with a comma"
                )
            bridged = line[0] in ",;*^=" or (line[0] == "+" and not signed)
        if not bridged:
            yield from split_list(group)
            group, depth = [], 0
        group.append((number, line))
        depth += line.count("(") - line.count(")")
    yield from split_list(group)
