"""The parser of polynomial expressions that all polynomial formats share. Nothing is evaluated."""

import re
from collections.abc import Iterable, Sequence

from booleansolve.errors import InputError, LimitError
from booleansolve.formats.builder import Builder, monomial_code
from booleansolve.formats.text import excerpt
from booleansolve.system import System

MAX_DEPTH = 100
# Products of terms that expanding brackets may form: in one polynomial, and in all of them beyond
# the allowance that each character of text brings.
MAX_EXPANSION = 2**22
MAX_TOTAL_EXPANSION = 2**24
_EXPANSION_PER_CHARACTER = 8

_INDICES = r" *[0-9]+ *(?:, *[0-9]+ *)*"
NAME = rf"[^\W\d]\w*(?:\[{_INDICES}\]|\({_INDICES}\))*"
_NAME = re.compile(NAME)
_TOKEN = re.compile(rf"{NAME}|[0-9]+|\*\*|==|\S")
_FACTOR = re.compile(rf" *({NAME})(?: *\^ *[1-9])? *| *0*1 *")
_FIELD_EQUATION = re.compile(rf"({NAME}) *(?:\^|\*\*) *2 *[-+] *\1")
_CACHED_TERMS = 2**21

# A polynomial is the set of its monomials, and a monomial the bit mask of its variables.
Polynomial = set[int]


def is_name(text: str) -> bool:
    """Whether the text is the name of a variable."""
    return _NAME.fullmatch(text) is not None


def _is_integer(token: str) -> bool:
    return token.isascii() and token.isdigit()


class _NotPlainError(Exception):
    """The text is more than a sum of monomials of degree at most 2."""


class _Factors(dict[str, int]):
    """The number of each variable by its spelling, and 0 for the constant 1."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder

    def __missing__(self, text: str) -> int:
        match = _FACTOR.fullmatch(text)
        if match is None:
            raise _NotPlainError
        self[text] = self.builder.variable(match[1]) if match[1] else 0
        return self[text]


class _Terms(dict[str, int]):
    """The code of each monomial by its spelling."""

    def __init__(self, builder: Builder) -> None:
        self.factors = _Factors(builder)

    def __missing__(self, text: str) -> int:
        first, star, second = text.partition("*")
        code = monomial_code(self.factors[first], self.factors[second] if star else 0)
        if len(self) < _CACHED_TERMS:
            self[text] = code
        return code


class _Expression:
    """Recursive descent over one equation."""

    def __init__(self, text: str, builder: Builder, budget: int) -> None:
        self.tokens = (match[0] for match in _TOKEN.finditer(text))
        self.previous, self.token = "", next(self.tokens, "")
        self.builder, self.budget = builder, budget

    def take(self, *choices: str) -> bool:
        if self.token not in choices:
            return False
        self.previous, self.token = self.token, next(self.tokens, "")
        return True

    def unexpected(self) -> InputError:
        token, after = self.token, f" after {excerpt(self.previous)}" if self.previous else ""
        if token == ")" and self.previous not in "(+-*^=":
            return InputError(f"malformed brackets: the ')'{after} closes nothing")
        if token == "":
            return InputError(f"the polynomial ends too soon{after}")
        if (token == "(" or token[0].isalnum()) and self.previous[-1:] not in "(+-*^=":
            return InputError(
                f"an operator such as * or + is missing before {excerpt(token)}{after}"
            )
        return InputError(f"unexpected {excerpt(token)}{after}")

    def equation(self) -> Polynomial:
        result = self.sum(0)
        if self.take("=", "=="):
            result ^= self.sum(0)
        if self.token:
            raise self.unexpected()
        return result

    def sum(self, depth: int) -> Polynomial:
        result = self.product(depth)
        while self.take("+", "-"):
            result ^= self.product(depth)
        return result

    def product(self, depth: int) -> Polynomial:
        result = self.power(depth)
        while self.take("*"):
            factor = self.power(depth)
            if len(result) > 1 or len(factor) > 1:
                self.budget -= len(result) * len(factor)
                if self.budget < 0:
                    raise LimitError("too large: expanding the brackets passes the limit on terms")
            terms: Polynomial = set()
            for a in result:
                for b in factor:
                    if a | b in terms:
                        terms.remove(a | b)
                    else:
                        terms.add(a | b)
            result = terms
        return result

    def power(self, depth: int) -> Polynomial:
        if self.previous not in ("+", "-") or self.token == "-":
            self.take("-", "+")
        base = self.atom(depth)
        if not self.take("^", "**"):
            return base
        exponent = self.token
        if not _is_integer(exponent):
            raise InputError(f"an exponent must be a natural number, not {excerpt(exponent)}")
        self.take(exponent)
        return base if exponent.strip("0") else {0}  # Every Boolean polynomial is its own square.

    def atom(self, depth: int) -> Polynomial:
        token = self.token
        if self.take("("):
            if depth == MAX_DEPTH:
                raise LimitError(f"too large: brackets nest deeper than the limit of {MAX_DEPTH}")
            inner = self.sum(depth + 1)
            if self.take(")"):
                return inner
            if self.token:
                raise self.unexpected()
            raise InputError("malformed brackets: a '(' is never closed")
        if _is_integer(token):
            self.take(token)
            return {0} if int(token[-1]) % 2 else set()
        if not is_name(token):
            raise self.unexpected()
        self.take(token)
        return {1 << (self.builder.variable(token) - 1)}


def is_expression(text: str) -> bool:
    """Whether the text has the form of a polynomial or an equation, of any degree."""
    try:
        _Expression(text, Builder(), MAX_EXPANSION).equation()
    except InputError as error:
        return isinstance(error, LimitError)
    return True


class _Parser:
    def __init__(self, builder: Builder) -> None:
        self.builder, self.terms, self.budget = builder, _Terms(builder), MAX_TOTAL_EXPANSION

    def add(self, text: str) -> None:
        builder = self.builder
        if field := _FIELD_EQUATION.fullmatch(text):
            # x^2 + x is part of the ring. Counting it among the m equations would change d0.
            builder.variable(field[1])
            return
        start = len(builder.codes)
        try:
            # Most text is a plain sum, whose terms recur: that needs no more than a look-up.
            terms = text.removesuffix("= 0").replace("=", "+", 1).replace("-", "+").split("+")
            if text.count("=") > 1:
                raise _NotPlainError
            builder.codes.extend(map(self.terms.__getitem__, terms))
        except _NotPlainError:
            del builder.codes[start:]
            self.budget += _EXPANSION_PER_CHARACTER * len(text)
            granted = min(self.budget, MAX_EXPANSION)
            expression = _Expression(text, builder, granted)
            builder.add_monomials(expression.equation())
            self.budget -= granted - expression.budget
        builder.end_equation()


def parse_equations(
    equations: Iterable[tuple[int, str]], names: Sequence[str] | None = None, unit: str = "line"
) -> System:
    """The system of equations that each come with the number of their line."""
    parser = _Parser(Builder(names))
    for number, text in equations:
        try:
            parser.add(text.strip())
        except InputError as error:
            raise type(error)(f"{unit} {number}: {error}") from None
    return parser.builder.system()
