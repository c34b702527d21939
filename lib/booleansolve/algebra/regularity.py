"""The degrees and regularity properties of a concrete system (Sections 2.2 and 3 of the paper)."""

from collections.abc import Sequence
from itertools import count, islice, product

from booleansolve.algebra.macaulay import column_labels, macaulay, monomial_indices
from booleansolve.algebra.reference import exhaustive_search, specialize
from booleansolve.algebra.rings import Polynomial, Ring, boolean_ring, sage
from booleansolve.arguments import Real
from booleansolve.errors import InputError
from booleansolve.theory import filtering_degree, kept_variables, strong_exponent
from booleansolve.theory.series import Series, coefficients
from booleansolve.theory.sizes import count_monomials


def witness_degree(ring: Ring, polynomials: Sequence[Polynomial]) -> int:
    """The least d for which the Macaulay matrix holds a grevlex Groebner basis (Definition 2).

    The ideal is that of the roots, so its standard monomials are the first ones, in ascending
    order, that are independent as functions on the roots. The matrix must have a pivot at every
    other monomial of degree at most d, and no leading monomial may need a higher degree. The field
    equations have degree 2, so d is at least 2.
    """
    n = ring.ngens()
    roots = list(exhaustive_search(polynomials, n))
    for degree in count(2):
        columns = [frozenset(t.lm().iterindex()) for t in reversed(column_labels(ring, degree + 1))]
        values = [[all(root[i] for i in t) for t in columns] for root in roots]
        pivots = sage().matrix(sage().GF(2), len(roots), len(columns), values).pivots()
        standard = {columns[c] for c in pivots}
        new_generator = any(
            len(t) > degree and t not in standard and all(t - {i} in standard for i in t)
            for t in columns
        )
        low = sum(len(t) <= degree for t in standard)
        if new_generator or not _generates(n, standard, degree + 1, len(roots)):
            continue
        if macaulay(ring, polynomials, degree).dense_matrix().rank() + low == count_monomials(
            n, degree
        ):
            return degree
    raise AssertionError("count() has no end")


def _generates(n: int, standard: set[frozenset[int]], degree: int, roots: int) -> bool:
    """Whether the leading monomials up to a degree leave only as many monomials as roots."""
    total, layer = len(standard), {t for t in standard if len(t) == degree}
    while layer and total <= roots:
        above = {t | {i} for t in layer for i in range(n) if i not in t}
        layer = {t for t in above if all(t - {i} in layer for i in t)}
        total += len(layer)
    return total == roots


def hilbert_function(ring: Ring, polynomials: Sequence[Polynomial], degree: int) -> int:
    """The dimension in one degree of the quotient by the homogenised ideal.

    Modulo x^2 - x h, forms of degree d are Boolean polynomials of degree at most d. Each f is
    homogenised in its own degree, so its multipliers go up to degree d - deg f.
    """
    n = ring.ngens()
    columns = {t: c for c, t in enumerate(monomial_indices(n, degree))}
    rows = [
        [columns[tuple(sorted(term.iterindex()))] for term in t * f]
        for f in polynomials
        if not f.is_zero() and f.degree() <= degree
        for t in column_labels(ring, degree - f.degree())
    ]
    entries = {(r, c): 1 for r, row in enumerate(rows) for c in row}
    matrix = sage().matrix(sage().GF(2), len(rows), len(columns), entries, sparse=False)
    return len(columns) - int(matrix.rank())


def homogenized_hilbert_series(ring: Ring, polynomials: Sequence[Polynomial]) -> Series:
    """The Hilbert series of the homogenised ideal, a polynomial when there is no root."""
    if next(exhaustive_search(polynomials, ring.ngens()), None) is not None:
        raise InputError(
            "the system has a root, so its homogenised ideal has dimension 1: "
            "it has no degree of regularity, and its Hilbert series does not end"
        )
    series = Series()
    while dimension := hilbert_function(ring, polynomials, len(series)):
        series.append(dimension)
    return series


def is_semi_regular(ring: Ring, polynomials: Sequence[Polynomial]) -> bool:
    """Whether every syzygy below the degree of regularity is trivial (Definition 7).

    It is tested through its consequence in Proposition 6: the Hilbert series is HS_{n,m}. A system
    with a root has no degree of regularity, and is not semi-regular.
    """
    n, m = ring.ngens(), len(polynomials)
    if next(exhaustive_search(polynomials, n), None) is not None:
        return False
    series = homogenized_hilbert_series(ring, polynomials)
    *predicted, following = islice(coefficients(n, m), len(series) + 1)
    return series == predicted and following <= 0


def is_strong_semi_regular(ring: Ring, polynomials: Sequence[Polynomial], gamma: Real) -> bool:
    """Whether the roots, and the branches of witness degree above d0, are few (Definition 8)."""
    n, m = ring.ngens(), len(polynomials)
    kept = kept_variables(n, gamma)
    if kept == 0 or m < n:
        raise InputError("strong semi-regularity needs m >= n and gamma n >= 1")
    bound = 2 ** (strong_exponent(m / n, gamma) * n)
    if sum(1 for _ in exhaustive_search(polynomials, n)) > bound:
        return False
    small, d0 = boolean_ring(ring.variable_names()[:kept]), filtering_degree(kept, m)
    branches = (specialize(polynomials, small, a) for a in product((0, 1), repeat=n - kept))
    return bool(sum(witness_degree(small, branch) > d0 for branch in branches) <= bound)
