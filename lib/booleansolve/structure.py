"""The calls that study a concrete system in Sage. Each takes what `as_system` takes."""

from typing import Any

from booleansolve.algebra import macaulay, regularity
from booleansolve.algebra.rings import Matrix, Polynomial, Ring, to_polynomials
from booleansolve.arguments import Integer, Real, integer
from booleansolve.solver.inputs import as_system
from booleansolve.theory.series import Series


def _in_sage(system: Any) -> tuple[Ring, list[Polynomial]]:
    return to_polynomials(as_system(system))


def polynomials(system: Any) -> Any:
    """The equations as a sequence over Sage's BooleanPolynomialRing.

    >>> polynomials("a*b = c")
    [a*b + c]
    """
    ring, equations = _in_sage(system)
    from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence

    return PolynomialSequence(ring, equations)


def macaulay_matrix(system: Any, degree: Integer, labels: bool = False) -> Matrix:
    """The boolean Macaulay matrix, sparse over GF(2), with columns in descending grevlex order.

    With `labels`, a triple: the matrix, the pair (t, i) of each row t f_i, and each column's
    monomial.

    >>> matrix, rows, columns = macaulay_matrix(["a*b + a + 1"], 3, labels=True)
    >>> rows, columns
    ([(1, 0), (a, 0), (b, 0)], [a*b, a, b, 1])
    >>> matrix
    [1 1 0 1]
    [1 0 0 0]
    [0 0 1 0]
    """
    ring, equations = _in_sage(system)
    degree = integer("degree", degree)
    matrix = macaulay.macaulay(ring, equations, degree)
    if not labels:
        return matrix
    rows = macaulay.row_labels(ring, len(equations), degree)
    return matrix, rows, macaulay.column_labels(ring, degree)


def witness_degree(system: Any) -> int:
    """d_wit: the least degree whose Macaulay matrix holds a Groebner basis, with or without roots.

    >>> witness_degree(["a*b + 1"])
    3
    """
    return regularity.witness_degree(*_in_sage(system))


def homogenized_hilbert_series(system: Any) -> Series:
    """The Hilbert series of the homogenised ideal of a system without roots."""
    return regularity.homogenized_hilbert_series(*_in_sage(system))


def regularity_degree(system: Any) -> int:
    """d_reg of the homogenised ideal of a system without roots. It bounds d_wit."""
    return len(homogenized_hilbert_series(system))


def is_semi_regular(system: Any) -> bool:
    """Whether the homogenised ideal has the Hilbert series HS_{n,m} of boolean semi-regularity."""
    return regularity.is_semi_regular(*_in_sage(system))


def is_strong_semi_regular(system: Any, gamma: Real) -> bool:
    """Whether the system is gamma-strong semi-regular, by the definition."""
    return regularity.is_strong_semi_regular(*_in_sage(system), gamma)
