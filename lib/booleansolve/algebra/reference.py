"""BooleanSolve as the paper prints it: Algorithm 1, its one-solution form, and Algorithm 3."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import product
from operator import xor

import numpy as np

from booleansolve.algebra.macaulay import macaulay, refutation
from booleansolve.algebra.rings import Polynomial, Ring, boolean_ring, monomial, to_polynomials
from booleansolve.algebra.wiedemann import las_vegas_refutation
from booleansolve.bits import Bits
from booleansolve.errors import InputError
from booleansolve.system import System
from booleansolve.theory import filtering_degree

Point = tuple[int, ...]

# Exhaustive search handles this many variables at once, as truth tables.
_TABULATED = 18


def specialize(polynomials: Sequence[Polynomial], small: Ring, guess: Point) -> list[Polynomial]:
    """The polynomials in the smaller ring, with their last variables set to the guess."""
    kept = small.ngens()

    def image(indices: list[int]) -> Polynomial:
        vanishes = any(i >= kept and not guess[i - kept] for i in indices)
        return small.zero() if vanishes else monomial(small, (i for i in indices if i < kept))

    return [sum((image(list(t.iterindex())) for t in f), small.zero()) for f in polynomials]


def fix(f: Polynomial, index: int, value: int) -> Polynomial:
    """f = f0 + x f1 with the variable x set to a value."""
    terms, ring = f.set(), f.parent()
    without = ring(terms.subset0(index))
    return without + ring(terms.subset1(index)) if value else without


@cache
def _truth_table(n: int, indices: tuple[int, ...]) -> int:
    """Bit x is the value of a monomial at the point whose variables are the bits of x."""
    if len(indices) > 1:
        return _truth_table(n, indices[:1]) & _truth_table(n, indices[1:])
    digits = ("1" * 2 ** indices[0] + "0" * 2 ** indices[0]) if indices else "1"
    return int(digits * (2**n // len(digits)), 2)


def _tabulated_roots(polynomials: Sequence[Polynomial], n: int) -> Iterator[Point]:
    common = _truth_table(n, ())
    for f in polynomials:
        common &= ~reduce(xor, (_truth_table(n, tuple(t.iterindex())) for t in f), 0)
        if not common:
            return
    for one in re.finditer("1", f"{common:b}"[::-1]):
        yield tuple(one.start() >> i & 1 for i in range(n))


def exhaustive_search(polynomials: Sequence[Polynomial], n: int) -> Iterator[Point]:
    """The roots in the first n variables, which must be all that occur."""
    if any(f.is_one() for f in polynomials):
        return
    if n <= _TABULATED:
        yield from _tabulated_roots(polynomials, n)
        return
    for value in (0, 1):
        rest = [fix(f, n - 1, value) for f in polynomials if not f.is_zero()]
        yield from ((*root, value) for root in exhaustive_search(rest, n - 1))


def surviving_branches(
    ring: Ring,
    polynomials: Sequence[Polynomial],
    k: int,
    delta: int = 0,
    degree: int | None = None,
    las_vegas: bool = False,
) -> Iterator[tuple[Point, list[Polynomial]]]:
    """The guesses for which u M = r is inconsistent, each with its specialised system."""
    n, m = ring.ngens(), len(polynomials)
    if min(k, delta) < 0 or k + delta >= n:
        raise InputError(f"k + delta must be between 0 and n - 1 = {n - 1}")
    d0 = filtering_degree(n - k, m) if degree is None else degree
    small = boolean_ring(ring.variable_names()[: n - k - delta])
    test = las_vegas_refutation if las_vegas else refutation
    for guess in product((0, 1), repeat=k + delta):
        specialized = specialize(polynomials, small, guess)
        if test(macaulay(small, specialized, d0)) is None:
            yield guess, specialized


def boolean_solve(
    ring: Ring,
    polynomials: Sequence[Polynomial],
    k: int,
    delta: int = 0,
    degree: int | None = None,
    las_vegas: bool = False,
) -> Iterator[Point]:
    """The roots, one at a time: Algorithm 1, or with delta the improved algorithm."""
    for guess, specialized in surviving_branches(ring, polynomials, k, delta, degree, las_vegas):
        for root in exhaustive_search(specialized, ring.ngens() - len(guess)):
            yield root + guess


def boolean_solve_one(
    ring: Ring, polynomials: Sequence[Polynomial], k: int, delta: int = 0
) -> Point | None:
    """The one-solution form: it stops at the first root."""
    return next(boolean_solve(ring, polynomials, k, delta), None)


def refute_system(branch: System, degree: int) -> Bits | None:
    """The test of Lemma 1 on a packed system."""
    u = refutation(macaulay(*to_polynomials(branch), degree))
    return None if u is None else np.array([int(entry) for entry in u], np.uint8)


def search_system(branch: System, degree: int) -> Iterator[Point] | None:
    """The roots of a packed system, or None if the test of Lemma 1 refutes it."""
    ring, polynomials = to_polynomials(branch)
    if refutation(macaulay(ring, polynomials, degree)) is not None:
        return None
    return exhaustive_search(polynomials, branch.n)
