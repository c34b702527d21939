"""The algebraic normal form of WDSat. Each of its lines XORs to 1."""

import re
from collections.abc import Iterator

from booleansolve.errors import InputError
from booleansolve.formats.builder import Builder
from booleansolve.formats.listing import numbered_lines
from booleansolve.formats.text import excerpt, skip_title, to_count
from booleansolve.system import System, check_size, default_names

_HEADER = re.compile(r"^ *p +[ac]nf +([0-9]+) +([0-9]+) *$", re.IGNORECASE | re.MULTILINE)


def recognizes(head: str) -> bool:
    """Whether the start of a text is in this format."""
    return _HEADER.search(head) is not None


def _variable(token: str, n: int) -> int:
    if not re.fullmatch("[0-9]{1,9}", token) or not 1 <= int(token) <= n:
        raise InputError(f"expected a variable from 1 to {n}, not {excerpt(token)}")
    return 1 << (int(token) - 1)


def _monomials(tokens: Iterator[str], n: int, masks: dict[str, int]) -> set[int]:
    """The polynomial that vanishes where the rest of a line holds."""
    polynomial = {0}
    for token in tokens:
        if token in masks:
            polynomial ^= {masks[token]}
        elif token == "0":
            if extra := next(tokens, ""):
                raise InputError(f"{excerpt(extra)} follows the 0 that ends the line")
            return polynomial
        elif re.fullmatch(r"\.[1-9][0-9]{0,3}", token):
            mask = 0
            for _ in range(int(token[1:])):
                factor = next(tokens, "")
                mask |= masks.get(factor) or _variable(factor, n)
            polynomial ^= {mask}
        else:
            negated = token.startswith("-")
            polynomial ^= {_variable(token[negated:], n), *[0] * negated}
    raise InputError("the line does not end with 0")


def read(text: str) -> System:
    """The system in a text."""
    lines = [(i, line) for i, line in numbered_lines(text) if not re.match(r"[cC]\b|#", line)]
    start = next((i for i, (_, line) in enumerate(lines) if _HEADER.match(line)), None)
    if start is None:
        raise InputError("the header 'p anf n m' is missing")
    for number, line in lines[:start]:
        if re.match(r"[xX] *[-.0-9T]|-?[0-9]+ [-0-9 ]*$", line):
            raise InputError(f"line {number}: an equation comes before the header")
        skip_title(number, line)
    n, m = map(to_count, lines[start][1].split()[2:])
    body = lines[start + 1 :]
    for number, line in body:
        if line[0] not in "xX":
            raise InputError(
                f"line {number}: {excerpt(line)} is no XOR line: "
                "CNF-XOR clauses are not polynomials"
            )
    check_size(n, m)
    builder = Builder(default_names(n))
    masks = {str(i + 1): 1 << i for i in range(n)} | {"T": 0, "t": 0}
    for number, line in body:
        try:
            builder.add_monomials(_monomials(iter(line[1:].split()), n, masks))
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        builder.end_equation()
    if len(body) != m:
        raise InputError(
            f"line {lines[-1][0]}: the header announces {m} equations, not {len(body)}"
        )
    return builder.system()


def write(system: System) -> str:
    """The text of a system. The format has no names."""
    lines = [f"p cnf {system.n} {system.m}"]
    for terms in system.terms():
        tokens = [".2 " * (len(t) == 2) + " ".join(str(i + 1) for i in t) for t in terms if t]
        lines.append(" ".join(["x", *tokens, *["T"] * (() not in terms), "0"]))
    return "\n".join([*lines, ""])
