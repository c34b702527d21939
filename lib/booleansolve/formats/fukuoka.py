"""The format of the Fukuoka MQ Challenge: a header, then a row of coefficients an equation."""

import re
from math import isqrt

import numpy as np

from booleansolve.bits import Bits
from booleansolve.errors import InputError
from booleansolve.formats.listing import Line, numbered_lines
from booleansolve.formats.text import excerpt, is_prose, skip_title, to_count, without_comments
from booleansolve.system import System, check_size, default_names, pairs

_KEYS = {
    "field": "galois field",
    "n": r"number of variables(?: *\(n\))?",
    "m": r"number of (?:polynomials|equations)(?: *\(m\))?",
    "seed": "seed",
    "order": "order",
}
_HEADER = re.compile(
    "(?:"
    + "|".join(f"(?P<{k}>{p.replace(' of ', ' +of +')})" for k, p in _KEYS.items())
    + ") *[:=]",
    re.IGNORECASE,
)
_SIGNS = re.compile(r"^ *(?:galois field|number +of +variables *\(n\)) *[:=]", re.I | re.MULTILINE)
_ROW = re.compile(r"[0-9]+ +[0-9]+ +[0-9][0-9 ;]*")


def row_length(n: int) -> int:
    """The number of coefficients in a row: squares count apart from the linear terms."""
    return n * (n + 1) // 2 + n + 1


def recognizes(head: str) -> bool:
    """Whether the start of a text is in this format."""
    lines = (line for _, line in numbered_lines(head) if not is_prose(line) and line.strip("*"))
    first = next((line for line in lines if not line.startswith("#")), "")
    return bool(_SIGNS.search(head) or _ROW.fullmatch(first))


def from_rows(rows: Bits) -> System:
    """The system of rows x1^2, x1 x2, x2^2, x1 x3, ..., xn^2, x1, ..., xn, 1."""
    n = (isqrt(8 * rows.shape[1] + 1) - 3) // 2
    if n < 1 or row_length(n) != rows.shape[1]:
        raise InputError(
            f"a row has {rows.shape[1]} coefficients, which is n(n+1)/2 + n + 1 for no n"
        )
    x = np.arange(n)
    i, j = pairs(n)
    linear = rows[:, -n - 1 : -1] ^ rows[:, x * (x + 3) // 2]
    products = rows[:, j * (j + 1) // 2 + i]
    return System.from_coefficients(np.hstack([rows[:, -1:], linear, products]), default_names(n))


def _read_header(lines: list[Line]) -> tuple[dict[str, int], list[Line]]:
    sizes: dict[str, int] = {}
    for position, (number, line) in enumerate(lines):
        match = _HEADER.match(line)
        if match is None:
            if not line.strip("* "):
                return sizes, lines[position + 1 :]
            if re.match(r"[0-9]+ +[0-9]", line) and not is_prose(line):
                return sizes, lines[position:]
            if re.search(r"[+^]|\w *\* *\w", line):
                raise InputError(f"line {number}: {excerpt(line)} is no header line and no row")
            skip_title(number, line)
            continue
        key, value = match.lastgroup, line[match.end() :].strip()
        if key == "field" and not re.fullmatch(r"(GF|F) *\( *2 *\)|2", value, re.IGNORECASE):
            power = re.match(r"GF *\(2\) *\[.\] */ *.\^([0-9]{1,2})\b", value, re.IGNORECASE)
            field = f"GF({2 ** int(power[1])})" if power else value[:40]
            raise InputError(f"line {number}: the field is {field}, and only GF(2) is supported")
        if key == "order" and not re.match(r"graded +reverse +lex|grevlex|degrevlex", value, re.I):
            raise InputError(f"line {number}: the order must be graded reverse lex")
        if key in ("n", "m"):
            if not re.fullmatch("[0-9]+", value):
                raise InputError(f"line {number}: {key} must be a number, not {excerpt(value)}")
            if sizes.setdefault(key, to_count(value)) != int(value):
                raise InputError(f"line {number}: {key} is given twice, with two values")
    return sizes, []


def _read_rows(lines: list[Line]) -> list[Line]:
    """Each row as its digits. A semicolon ends a row, or a line does if there is none."""
    by_line = not any(";" in line for _, line in lines)
    rows: list[tuple[int, list[str]]] = []
    is_open = False
    for number, line in lines:
        for position, piece in enumerate(line.split(";")):
            is_open = is_open and position == 0 and not by_line
            if tokens := piece.split():
                digits = "".join(tokens)
                if len(digits) != len(tokens) or digits.strip("01"):
                    bad = next(token for token in tokens if token not in ("0", "1"))
                    raise InputError(
                        f"line {number}: the coefficient {excerpt(bad)} is not 0 or 1, "
                        "and only GF(2) is supported"
                    )
                if not is_open:
                    rows.append((number, []))
                rows[-1][1].append(digits)
                is_open = True
    return [(number, "".join(pieces)) for number, pieces in rows]


def read(text: str) -> System:
    """The system in a text."""
    sizes, body = _read_header(numbered_lines(without_comments(text)))
    check_size(sizes.get("n", 0), sizes.get("m", 0))
    rows = _read_rows(body)
    if "n" not in sizes and not rows:
        raise InputError("neither the number of variables nor a row of coefficients is given")
    length = row_length(sizes["n"]) if "n" in sizes else len(rows[0][1])
    for index, (number, digits) in enumerate(rows, 1):
        if len(digits) != length:
            needs = f"n = {sizes['n']} needs" if "n" in sizes else "the first row has"
            raise InputError(
                f"line {number}: row {index} has {len(digits)} coefficients, but {needs} {length}"
            )
    if sizes.get("m", len(rows)) != len(rows):
        end = f"line {body[-1][0]}: " if body else ""
        raise InputError(f"{end}the header announces {sizes['m']} polynomials, not {len(rows)}")
    characters = np.frombuffer("".join(digits for _, digits in rows).encode(), np.uint8)
    return from_rows((characters & np.uint8(1)).reshape(len(rows), length))


def write(system: System, seed: int = 0) -> str:
    """The text of a system. The format has no names."""
    n, bits = system.n, system.coefficients()
    i, j = pairs(n)
    rows = np.zeros((system.m, row_length(n)), np.uint8)
    rows[:, j * (j + 1) // 2 + i] = bits[:, n + 1 :]
    rows[:, -n - 1 : -1], rows[:, -1] = bits[:, 1 : n + 1], bits[:, 0]
    body = np.full((system.m, 2 * row_length(n) + 2), ord(" "), np.uint8)
    body[:, :-2:2], body[:, -2:] = rows + ord("0"), list(b";\n")
    return (
        "Galois Field : GF(2)\n"
        f"Number of variables (n) : {n}\n"
        f"Number of polynomials (m) : {system.m}\n"
        f"Seed : {seed}\n"
        "Order : graded reverse lex order\n\n"
        f"{'*' * 21}\n{body.tobytes().decode()}"
    )
