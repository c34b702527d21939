"""Magma scripts that declare a ring and list polynomials. They are read, never run."""

import re

from booleansolve.errors import InputError
from booleansolve.formats.expression import parse_equations
from booleansolve.formats.listing import (
    Line,
    ascii_names,
    names_in,
    numbered_lines,
    split_list,
)
from booleansolve.formats.text import excerpt, is_prose, skip_title, to_count, without_comments
from booleansolve.system import System, check_size

_RING = re.compile(r"(\w+) *(?:<([^<>]*)>)? *:= *(Boolean)?PolynomialRing *\((.*)\)", re.I)
_FIELD = re.compile(r"(?:GF|FiniteField|GaloisField) *\( *([^()]*?) *\)")
_ASSIGNMENT = re.compile(r"(\w+) *:= *")
_LIST = re.compile(r"(?:Ideal *\( *)?\[(?: *\w+ *\|)?|ideal *< *\w+ *\|(?: *\[)?", re.IGNORECASE)
# Statements that compute with the system or print, and so do not change it.
_HARMLESS = re.compile(
    r"(?:time +)?(?:\w+ *:= *)?(?:Variety\w*|Groebner\w*|Set[A-Z]\w*) *\(|print\b|quit$|exit$|\w+$"
)


def recognizes(head: str) -> bool:
    """Whether the start of a text is in this format."""
    return re.search(r":=\s*(Boolean)?PolynomialRing\s*\(", head, re.IGNORECASE) is not None


class _Script:
    """What the statements so far have defined."""

    def __init__(self) -> None:
        self.ring, self.names = "", list[str]()
        self.fields: dict[str, str] = {}
        self.values: dict[str, list[Line]] = {}
        self.lists: list[list[Line]] = []
        self.ideals: list[list[Line]] = []

    def declare(self, ring: re.Match[str]) -> None:
        if self.names:
            raise InputError("a second ring is declared")
        self.ring, listed, boolean, arguments = ring.groups()
        if not boolean:
            field = _FIELD.match(arguments.strip())
            size = field[1] if field else self.fields.get(arguments.partition(",")[0].strip())
            if size != "2":
                name = f"GF({size})" if size else excerpt(arguments)
                raise InputError(f"the field is {name}, and only GF(2) is supported")
            arguments = arguments.partition(",")[2] or "1"
        count = re.match(r" *([0-9]+) *(,|$)", arguments)
        if count is None:
            raise InputError("the number of variables must be written as a number")
        n = to_count(count[1])
        check_size(n, 0)
        sequence = re.fullmatch(r" *\[ *(\w+) *\] *", listed or "[x]")
        names = [f"{sequence[1]}[{i + 1}]" for i in range(n)] if sequence else names_in(listed)
        if not names or len(names) != n:
            raise InputError(f"the ring has {n} variables, which the names do not match")
        self.names = names

    def generator(self, match: re.Match[str]) -> str:
        index = to_count(match[1])
        return self.names[index - 1] if 1 <= index <= len(self.names) else match[0]

    def items(self, lines: list[Line], start: int) -> list[Line]:
        """The polynomials in the rest of a statement, with earlier definitions put in."""
        lines = [(lines[0][0], lines[0][1][start:]), *lines[1:]]
        if any("." in line for _, line in lines):
            generator = re.compile(rf"\b{re.escape(self.ring)}\.([0-9]+)")
            lines = [(number, generator.sub(self.generator, line)) for number, line in lines]
        found = [(number, text.strip()) for number, text in split_list(lines)]
        named = dict.fromkeys(text for _, text in found if text in self.values)
        plain = [item for item in found if item[1] not in named]
        return plain + list(dict.fromkeys(item for name in named for item in self.values[name]))

    def read(self, lines: list[Line]) -> None:
        whole = " ".join(line for _, line in lines)
        assignment = _ASSIGNMENT.match(whole)
        name, start = (assignment[1], assignment.end()) if assignment else ("", 0)
        if ring := _RING.fullmatch(whole):
            self.declare(ring)
        elif field := _FIELD.fullmatch(whole, start):
            self.fields[name] = field[1]
        elif _HARMLESS.match(whole):
            return
        elif not self.names:
            raise InputError(f"{excerpt(whole)} comes before the ring is declared")
        elif name in self.names:
            raise InputError(f"the variable {name} is assigned to")
        elif ideal := re.fullmatch(r"Ideal *\( *(\w+) *\)", whole[start:], re.IGNORECASE):
            self.ideals.append(self.values.get(ideal[1], [(lines[0][0], ideal[1])]))
        elif opening := _LIST.match(whole, start):
            closing = "".join({"[": "]", "(": ")", "<": ">"}.get(c, "") for c in opening[0][::-1])
            inner = _between(lines, opening.end(), closing)
            self.values[name] = self.items(inner, 0)
            (self.lists if opening[0][0] == "[" else self.ideals).append(self.values[name])
        elif name:
            self.values[name] = self.items(_between(lines, start, ""), 0)
        else:
            raise InputError(f"the statement {excerpt(whole)} is not understood")


def _between(lines: list[Line], start: int, closing: str) -> list[Line]:
    """The lines from a position in their join on, less the closing brackets."""
    rest = []
    for number, line in lines:
        rest.append((number, line[max(0, start) :]))
        start -= len(line) + 1
    for bracket in reversed(closing):
        while len(rest) > 1 and not rest[-1][1].strip():
            rest.pop()
        number, last = rest[-1][0], rest[-1][1].rstrip()
        if not last.endswith(bracket):
            raise InputError(f"malformed brackets: the statement does not end with {closing}")
        rest[-1] = number, last[:-1]
    return rest


def read(text: str) -> System:
    """The system of the script's ideal, or of its list if it has no ideal."""
    script, first = _Script(), 1
    for statement in without_comments(text).split(";"):
        lines = numbered_lines(statement, first)
        while first == 1 and lines and ":=" not in lines[0][1] and is_prose(lines[0][1]):
            skip_title(*lines.pop(0))
        first += statement.count("\n")
        try:
            if lines:
                script.read(lines)
        except InputError as error:
            place = "" if str(error).startswith("line") else f"line {lines[0][0]}: "
            raise type(error)(f"{place}{error}") from None
    systems = script.ideals or script.lists
    if len(systems) != 1:
        raise InputError(f"the script must define one ideal or one list, not {len(systems)}")
    return parse_equations(systems[0], script.names)


def write(system: System) -> str:
    """The text of a system."""
    names = ascii_names(system)
    ring, listed = (next(c + "_" * i for i in range(9) if c + "_" * i not in names) for c in "RF")
    polynomials = ",\n".join(system.equations(names))
    return (
        f'{ring}<{",".join(names)}> := BooleanPolynomialRing({system.n}, "grevlex");\n'
        f"{listed} := [{ring} |\n{polynomials}\n];\n"
    )
