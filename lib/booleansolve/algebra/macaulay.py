"""The boolean Macaulay matrix (Definition 1 of the paper) and the test of Lemma 1."""

from collections.abc import Sequence
from itertools import combinations

from booleansolve.algebra.rings import Matrix, Polynomial, Ring, Vector, monomial, sage


def monomial_indices(n: int, degree: int) -> list[tuple[int, ...]]:
    """The squarefree monomials up to a degree: 1, x1, ..., xn, x1 x2, x1 x3, x2 x3, ..."""
    by_degree = (combinations(range(n), d) for d in range(min(degree, n) + 1))
    return [t for same in by_degree for t in sorted(same, key=lambda t: t[::-1])]


def row_labels(ring: Ring, m: int, degree: int) -> list[tuple[Polynomial, int]]:
    """The pairs (t, i) for the rows t f_i, with t of degree at most degree - 2."""
    multipliers = [monomial(ring, t) for t in monomial_indices(ring.ngens(), degree - 2)]
    return [(t, i) for t in multipliers for i in range(m)]


def column_labels(ring: Ring, degree: int) -> list[Polynomial]:
    """The squarefree monomials up to a degree, in descending grevlex order."""
    indices = sorted(monomial_indices(ring.ngens(), degree), key=len, reverse=True)
    return [monomial(ring, t) for t in indices]


def macaulay(ring: Ring, polynomials: Sequence[Polynomial], degree: int) -> Matrix:
    """The sparse matrix whose rows hold the coefficients of the products t f_i."""
    rows = row_labels(ring, len(polynomials), degree)
    columns = {t.lm(): column for column, t in enumerate(column_labels(ring, degree))}
    entries = {
        (row, columns[term]): 1 for row, (t, i) in enumerate(rows) for term in t * polynomials[i]
    }
    return sage().matrix(sage().GF(2), len(rows), len(columns), entries, sparse=True)


def refutation(matrix: Matrix) -> Vector | None:
    """A solution of u M = (0, ..., 0, 1), which proves that there is no root; or None."""
    if matrix.nrows() == 0:
        return None
    one = sage().vector(sage().GF(2), [0] * (matrix.ncols() - 1) + [1])
    try:
        return matrix.dense_matrix().solve_left(one)
    except ValueError:
        return None
