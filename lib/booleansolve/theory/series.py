"""The series (1+t)^n / ((1-t)(1+t^2)^m), in exact integers."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count, islice
from math import floor

from booleansolve.arguments import Integer, Real, integer, rational
from booleansolve.errors import InputError

# With m >= 2 some coefficient is nonpositive, but for m much below n its index is exponential in n.
_SEARCHED_PAST_N = 10_000


class Series(list[int]):
    """A polynomial in t, as the list of its coefficients from degree 0 up."""

    def degree(self) -> int:
        """The degree of the polynomial."""
        return len(self) - 1

    def _terms(self, power: str) -> str:
        def term(d: int, c: int) -> str:
            monomial = "" if d == 0 else "t" if d == 1 else power.format(d)
            return monomial if c == 1 and d else f"{c}*{monomial}".rstrip("*")

        return " + ".join(term(d, c) for d, c in enumerate(self)) or "0"

    def __repr__(self) -> str:
        return self._terms("t^{}")

    def _repr_latex_(self) -> str:
        return "$" + self._terms("t^{{{}}}").replace("*", r"\,") + "$"


def coefficients(n: int, m: int) -> Iterator[int]:
    """The coefficients of the series, without end.

    G = (1+t)^n / (1+t^2)^m satisfies (1+t)(1+t^2) G' = (n - 2mt + (n-2m)t^2) G, which gives a
    recurrence of order 3. Dividing by 1 - t takes partial sums.
    """
    older, old, current, total = 0, 0, 1, 0
    for d in count():
        total += current
        yield total
        following = (n - d) * current - (2 * m + d - 1) * old + (n - 2 * m - d + 2) * older
        older, old, current = old, current, following // (d + 1)


def coefficient(n: int, m: int, degree: int) -> int:
    """One coefficient of the series."""
    return next(islice(coefficients(n, m), degree, None))


@lru_cache(maxsize=1 << 16)
def find_nonpositive(n: int, m: int) -> tuple[int, int] | None:
    """The index and value of the first nonpositive coefficient, if one is in reach."""
    # With m <= 1 the coefficients past n have period 4.
    searched = islice(coefficients(n, m), n + (5 if m <= 1 else _SEARCHED_PAST_N))
    return next(((d, c) for d, c in enumerate(searched) if c <= 0), None)


def first_nonpositive(n: Integer, m: Integer) -> tuple[int, int]:
    """The index d0 of the first nonpositive coefficient, and that coefficient.

    >>> first_nonpositive(10, 15)
    (4, -334)
    """
    n, m = integer("n", n), integer("m", m)
    found = find_nonpositive(n, m)
    if found is None:
        reach = "" if m <= 1 else f" below degree {n + _SEARCHED_PAST_N}"
        raise InputError(
            f"too few equations: for n = {n}, m = {m} there is no nonpositive coefficient{reach}"
        )
    return found


def filtering_degree(n: Integer, m: Integer) -> int:
    """The degree d0 in which BooleanSolve builds its Macaulay matrices.

    It is the index of the first nonpositive coefficient of (1+t)^n / ((1-t)(1+t^2)^m).

    >>> filtering_degree(12, 23)
    3
    """
    return first_nonpositive(n, m)[0]


def hilbert_series(n: Integer, m: Integer) -> Series:
    """HS_{n,m}: the series, cut before its first nonpositive coefficient.

    >>> hilbert_series(12, 23)
    1 + 13*t + 56*t^2
    """
    n, m = integer("n", n), integer("m", m)
    return Series(islice(coefficients(n, m), filtering_degree(n, m)))


def kept_variables(n: Integer, gamma: Real) -> int:
    """n - k = floor(gamma n), with gamma taken as the decimal that was typed.

    >>> kept_variables(100, 0.29), int(100 * 0.29)
    (29, 28)
    """
    return floor(rational("gamma", gamma, 0, 1) * integer("n", n))
