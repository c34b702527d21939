"""Sizes of boolean Macaulay matrices (Proposition 4 of the paper)."""

from fractions import Fraction
from functools import lru_cache
from math import comb
from typing import NamedTuple

from booleansolve.arguments import Integer, integer
from booleansolve.errors import InputError


class MacaulaySize(NamedTuple):
    """r_Mac, c_Mac, and s_Mac for polynomials that have every term."""

    rows: int
    columns: int
    nonzeros: int


class MacaulayBounds(NamedTuple):
    """Strict upper bounds on r_Mac, c_Mac and s_Mac."""

    rows: Fraction
    columns: Fraction
    nonzeros: Fraction


@lru_cache(maxsize=1 << 16)
def count_monomials(n: int, degree: int) -> int:
    """The number of squarefree monomials of at most this degree."""
    total, binomial = 0, 1
    for d in range(min(degree, n) + 1):
        total += binomial
        binomial = binomial * (n - d) // (d + 1)
    return total


def macaulay_size(n: Integer, m: Integer, degree: Integer) -> MacaulaySize:
    """The size of the Macaulay matrix of m polynomials in n variables.

    >>> macaulay_size(28, 56, 5)
    MacaulaySize(rows=206248, columns=122438, nonzeros=83942936)
    """
    n, m, degree = integer("n", n), integer("m", m), integer("degree", degree)
    rows = m * count_monomials(n, degree - 2)
    return MacaulaySize(rows, count_monomials(n, degree), rows * count_monomials(n, 2))


def macaulay_bounds(n: Integer, m: Integer, degree: Integer) -> MacaulayBounds:
    """The paper's bounds on the size, which hold for 1 <= degree < n/2."""
    n, m, degree = integer("n", n), integer("m", m, 1), integer("degree", degree, 1)
    if 2 * degree >= n:
        raise InputError(f"the bounds need degree < n/2, but degree = {degree} and n = {n}")
    x = Fraction(degree, n)
    rows = m * x**2 / ((1 - 2 * x) * (1 - x)) * comb(n, degree)
    return MacaulayBounds(rows, (1 - x) / (1 - 2 * x) * comb(n, degree), n**2 * rows)
