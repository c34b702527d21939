"""The format of msolve: names, the characteristic, then polynomials between commas."""

import re

from booleansolve.errors import InputError
from booleansolve.formats.expression import parse_equations
from booleansolve.formats.libfes import find_header, split_header
from booleansolve.formats.listing import (
    ascii_names,
    names_in,
    numbered_lines,
    split_lines,
    split_list,
)
from booleansolve.formats.text import excerpt
from booleansolve.system import System


def _has_commas(lines: list[tuple[int, str]]) -> bool:
    return any(line.endswith(",") or line.startswith(",") for _, line in lines)


def recognizes(head: str) -> bool:
    """Whether the start of a text is in this format."""
    lines = numbered_lines(re.sub("(#|//).*", "", head))
    lines = lines[find_header(lines) or 0 :]
    if len(lines) < 2 or not names_in(lines[0][1]) or not re.fullmatch("[0-9]+", lines[1][1]):
        return False
    # Without commas to follow, 0 and 1 are polynomials in the format of libfes-lite.
    return lines[1][1] not in ("0", "1") or _has_commas(lines[2:])


def read(text: str) -> System:
    """The system in a text. Where no line has a comma, each line is a polynomial."""
    names, lines = split_header(text)
    if not lines:
        raise InputError("the characteristic is missing after the names")
    (number, characteristic), *body = lines
    if characteristic != "2":
        raise InputError(
            f"line {number}: the characteristic is {excerpt(characteristic)}, "
            "and only GF(2) is supported"
        )
    if _has_commas(body):
        return parse_equations(split_list(body), names)
    for (_, above), (number, line) in zip(body, body[1:], strict=False):  # noqa: RUF007
        if line.startswith("-") and above[-1] not in "+-*^(":
            raise InputError(
                f"line {number}: {excerpt(line)} may continue the line above or start a "
                "polynomial: put a comma after each polynomial"
            )
    return parse_equations(split_lines(body), names)


def write(system: System) -> str:
    """The text of a system, with the field equations that msolve needs."""
    names = ascii_names(system)
    polynomials = system.equations(names) + [f"{name}^2 + {name}" for name in names]
    return ",".join(names) + "\n2\n" + ",\n".join(polynomials) + "\n"
