"""The format of Bosphorus: polynomials in x3 or x(3), and comment lines that start with c."""

import re

from booleansolve.errors import InputError
from booleansolve.formats.expression import is_expression, parse_equations
from booleansolve.formats.listing import numbered_lines, split_lines
from booleansolve.formats.text import excerpt, is_prose, skip_title, without_comments
from booleansolve.system import System

_COMMENT = re.compile(r"^ *[cC](?: .*)?$", re.MULTILINE)


def _is_remark(line: str) -> bool:
    """Whether a line that starts with c can only be a comment."""
    line = re.sub("(#|//).*", "", line).strip(" ,;")
    # After an operator it could be an equation with a slip, which must not vanish.
    return line[1:].lstrip()[:1] not in "+-*^=," or is_prose(line) or not re.search(r"\w", line[2:])


def recognizes(text: str) -> bool:
    """Whether a text has comments of this format."""
    comments = (line.strip() for line in _COMMENT.findall(text))
    return any(len(line) > 1 and _is_remark(line) and not is_expression(line) for line in comments)


def read(text: str) -> System:
    """The system in a text. Its variables are those that occur."""
    for number, line in numbered_lines(text):
        if _COMMENT.match(line) and not _is_remark(line):
            raise InputError(
                f"line {number}: {excerpt(line)} may be a comment or an equation in c: "
                "start comments with #"
            )
    lines = numbered_lines(without_comments(_COMMENT.sub("", text)))
    while lines and is_prose(lines[0][1]):
        skip_title(*lines.pop(0))
    if not lines:
        raise InputError("there is no polynomial")
    system = parse_equations(split_lines(lines))
    if "c" in system.variables and re.search("^ *c *$", text, re.MULTILINE):
        raise InputError("a line 'c' may be a comment or the equation c = 0: start comments with #")
    return system


def write(system: System) -> str:
    """The text of a system. The format has numbered variables and no way to declare them."""
    numbers = [re.fullmatch("x(0|[1-9][0-9]{0,8})", name) for name in system.variables]
    indices = [int(match[1]) for match in numbers if match]
    if len(indices) < system.n or indices != sorted(indices):
        indices = list(range(1, system.n + 1))
    names = [f"x({index})" for index in indices]
    lines = system.equations(names)
    # A variable that no equation uses stays in the system as a term that cancels.
    used = {i for terms in system.terms() for term in terms for i in term}
    if unused := [f"{name} + {name}" for i, name in enumerate(names) if i not in used]:
        lines[:1] = [" + ".join(lines[:1] + unused)]
    return "\n".join([f"c variables in order: {', '.join(system.variables)}", *lines, ""])
