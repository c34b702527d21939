"""Polynomials as Sage prints them and people type them, at times under lines of prose."""

import re
import warnings

from booleansolve.errors import InputError, Notice
from booleansolve.formats.expression import NAME, is_expression, is_name, parse_equations
from booleansolve.formats.listing import Line, names_in, numbered_lines, split_lines, split_list
from booleansolve.formats.text import excerpt, is_prose, skip_title, without_comments
from booleansolve.system import System

_RING = re.compile(
    r"(?:Boolean PolynomialRing|(?:Multi|Uni)variate Polynomial Ring) in (.*?)(?: over (.*))?$"
)
_DECLARATION = re.compile(r"\w+\.<([^<>]*)> *= *(.*)")
_PROMPT = re.compile(r"(?:sage:|>>>|\.\.\.\.:) *")
_OTHER_FIELD = re.compile(
    r"(?:GF\( *|Field (?:in \w+ )?of size )(?!2 *(?:[,)(]|$| \w))[0-9^*]+|Rational Field|"
    r"Integer Ring|\b(?:QQ|ZZ|RR|CC)\b",
    re.IGNORECASE,
)


def _check_field(number: int, line: str) -> None:
    if field := _OTHER_FIELD.search(line[:500]):
        name = re.sub(r"(?i)GF\( *|Field.* of size ", "GF(", field[0])
        name += ")" * name.startswith("GF(")
        raise InputError(f"line {number}: the field is {name}, and only GF(2) is supported")


def _read_preamble(lines: list[Line]) -> tuple[list[str] | None, list[Line]]:
    """The names of a ring that the first lines describe, and the lines after those."""
    names = None
    for position, (number, line) in enumerate(lines):
        prompt = _PROMPT.match(line)
        rest = line[prompt.end() :] if prompt else line
        if ring := _DECLARATION.match(rest) or _RING.match(rest):
            _check_field(number, ring[2] or "")
            names = names_in(ring[1])
        elif prompt:
            # What was typed is the system only if no output follows it.
            if position + 1 == len(lines):
                return names, [(number, rest)]
            warnings.warn(
                f"line {number}: skipped the command {excerpt(rest)}", Notice, stacklevel=1
            )
        elif re.match(r"(?i)modulus *:", line):
            continue
        elif is_prose(line) or re.fullmatch(r"[\w ]+:|[-=_ ]{3,}", line):
            if line.startswith("Ideal ("):
                return names, lines[position:]
            _check_field(number, line)
            if not re.match(r"(?i)base field *:", line):
                skip_title(number, line)
        else:
            return names, lines[position:]
    return names, []


def _read_ideal(lines: list[Line]) -> System:
    number = lines[0][0]
    generators, found, description = " ".join(line for _, line in lines).partition(") of ")
    ring = _RING.match(description)
    if not found or ring is None:
        raise InputError(f"line {number}: the ring of this ideal is not a ring of polynomials")
    _check_field(number, ring[2] or "")
    equations = split_list([(number, generators.removeprefix("Ideal ("))])
    return parse_equations(equations, names_in(ring[1]))


def _check_first_line(lines: list[Line]) -> None:
    """Refuse a lone name that could as well be a header or a title."""
    number, first = lines[0]
    if not is_name(first) or len(lines) == 1:
        return
    others = {name for _, line in lines[1:] for name in re.findall(NAME, line)}
    if others == {first}:
        raise InputError(
            f"line {number}: {excerpt(first)} may declare the variable or be an equation: "
            f"use --format libfes, or write '{first} = 0'"
        )
    if len(first) > 3 and first.isalpha() and first not in others:
        raise InputError(
            f"line {number}: {excerpt(first)} may be a title or an equation: "
            f"start it with #, or write '{first} = 0'"
        )


def read(text: str) -> System:
    """The system in a text. Unless a ring is named, its variables are those that occur."""
    names, lines = _read_preamble(numbered_lines(without_comments(text)))
    while len(lines) > 1 and lines[-1][1] in ("sage:", ">>>"):
        lines.pop()
    if not lines:
        raise InputError("there is no polynomial")
    if lines[0][1].startswith("Ideal ("):
        return _read_ideal(lines)
    if names is None:
        _check_first_line(lines)
    number, first = lines[0]
    if re.match(r"[\w ]+: ", first) and is_expression(first.partition(":")[2]):
        raise InputError(
            f"line {number}: {excerpt(first)} may be a title or a labelled equation: "
            "start it with #, or remove the label"
        )
    system = parse_equations(split_lines(lines), names)
    if names is None and any(line == "c" for _, line in lines):
        others = [name for name in system.variables if name != "c"]
        if others and all(re.fullmatch("x[0-9]+", name) for name in others):
            raise InputError(
                "a line 'c' may be a comment of Bosphorus or an equation: "
                "use --format bosphorus, or write 'c = 0'"
            )
    return system
