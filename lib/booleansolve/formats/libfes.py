"""The format of libfes-lite and its kin: a line of names, then one polynomial a line."""

import re
import warnings

from booleansolve.errors import InputError, Notice
from booleansolve.formats.expression import NAME, is_name, parse_equations
from booleansolve.formats.listing import Line, names_in, numbered_lines, split_lines
from booleansolve.formats.text import excerpt, is_prose, skip_title, without_comments
from booleansolve.system import System, default_names


def find_header(lines: list[Line]) -> int | None:
    """The position of the line of two or more names, if only titles come before it."""
    for position, (_, line) in enumerate(lines):
        names = names_in(line)
        if names and len(names) > 1:
            # A lone name above it is a title only if the header does not declare it.
            return None if any(above in names for _, above in lines[:position]) else position
        if not is_prose(line) and not re.fullmatch(r"[^\W\d_]{4,}:?|[-=_ ]{3,}", line):
            return None
    return None


def split_header(text: str) -> tuple[list[str], list[Line]]:
    """The declared names, and the lines after them."""
    lines = numbered_lines(without_comments(text))
    position = find_header(lines)
    if position is None:
        position = next((i for i, (_, line) in enumerate(lines) if not is_prose(line)), 0)
    for title in lines[:position]:
        skip_title(*title)
    number, line = lines[position] if lines else (1, "")
    names = names_in(line)
    if names is None:
        raise InputError(f"line {number}: expected the names of the variables, not {excerpt(line)}")
    if line.endswith((",", ";")) or position + 1 == len(lines):
        message = (
            f"line {number}: took {excerpt(line)} for the names of variables, not for equations"
        )
        warnings.warn(message, Notice, stacklevel=1)
    return names, lines[position + 1 :]


def recognizes(head: str) -> bool:
    """Whether the start of a text is in this format."""
    if re.match(rf"\s*#[^\n]*variable[^\n]*\s+{NAME} *\n", head, re.IGNORECASE):
        return True
    return find_header(numbered_lines(re.sub("(#|//).*", "", head))) is not None


def read(text: str) -> System:
    """The system in a text."""
    names, lines = split_header(text)
    return parse_equations(split_lines(lines), names)


def write(system: System) -> str:
    """The text of a system."""
    names = system.variables if all(map(is_name, system.variables)) else default_names(system.n)
    # A single name could be taken for an equation.
    header = ["# variable names"] * (system.n == 1) + [",".join(names)]
    return "\n".join([*header, *system.equations(names), ""])
