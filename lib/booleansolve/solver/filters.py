"""Builds the linear filters that BooleanSolve in degree 2 and Crossbred hand to the kernel."""

from math import comb

import numpy as np

from booleansolve.bits import Words, combine, random_bits, unpack
from booleansolve.kernels.dispatch import Control
from booleansolve.kernels.linear import echelon, rank, transpose
from booleansolve.kernels.systems import MAX_ROWS, SPARE_ROWS, LinearFilter, linear_consequences
from booleansolve.system import System, pairs, product_index


def extra_rows(kept: int, degree: int) -> int:
    """How many rows beyond `kept` the kernel tests.

    Each halves the candidates that are left to scalar code, and costs more in a larger filter.
    """
    return 12 if degree == 2 else 11 if kept * degree <= 48 else 10


def _split(table: Words, n: int, kept: int) -> tuple[Words, Words]:
    """The matrix and right-hand side of quadratic equations, less their products of kept."""
    x, y = np.arange(kept), np.arange(kept, n)
    matrix = np.vstack([1 + x, product_index(n, x[None, :], y[:, None])])
    i, j = pairs(n - kept)
    rhs = np.r_[0, 1 + y, product_index(n, y[i], y[j])]
    return table[matrix, 0], table[rhs]


def quadratic_filter(
    system: System, kept: int, seed: int, control: Control
) -> tuple[System, LinearFilter]:
    """Eliminate the products of kept variables, which are the same in every branch.

    Returns an equivalent system whose first equations are linear in the kept variables, and the
    filter made of them. A branch's Macaulay matrix in degree 2 spans 1 exactly when those equations
    are inconsistent.
    """
    n, top = system.n, comb(kept, 2)
    stacked = np.vstack([system.table[1 + n : 1 + n + top], system.table])
    rows, pivots = echelon(transpose(stacked, system.m), len(stacked), control, reduced=True)
    quadratic = int(np.searchsorted(pivots, top))
    linear = len(rows) - quadratic

    def table_of(equations: Words) -> Words:
        return transpose(equations, len(stacked))[top:]

    # Random combinations, independent by construction, hide any structure from the kernel.
    wanted = kept + extra_rows(kept, 2)
    tested = min(linear, wanted)
    mixing = np.triu(random_bits(tested, linear, seed), 1) | np.eye(tested, linear, dtype=np.uint8)
    padding = np.zeros((max(0, kept + SPARE_ROWS - tested), rows.shape[1]), np.uint64)
    # Where linear rows are short, equations with a single product of kept variables stand in.
    single = np.flatnonzero(unpack(rows[:quadratic], top).sum(axis=1) == 1)
    single = single[: min(wanted - tested, MAX_ROWS - tested - len(padding))]
    chosen = np.vstack([combine(mixing, rows[quadratic:]), padding, rows[single]])

    i, j = pairs(kept)
    linear_filter = LinearFilter(
        *_split(table_of(chosen), n, kept),
        guessed=n - kept,
        degree=2,
        rows=len(chosen),
        products=tuple((int(i[pivots[r]]), int(j[pivots[r]])) for r in single),
        further=linear if linear > tested else 0,
    )
    equivalent = table_of(np.vstack([rows[quadratic:], rows[:quadratic]]))
    return System(equivalent, len(rows), system.variables), linear_filter


def crossbred_filter(
    system: System, kept: int, degree: int, linalg: str, seed: int, control: Control
) -> tuple[LinearFilter, int]:
    """The Macaulay step of Crossbred, and the number of independent equations found, up to 64."""
    matrix, rhs = linear_consequences(system, kept, degree, linalg, seed, control)
    found = rank(np.vstack([matrix.reshape(-1, 1), rhs]), 64, control)
    rows = kept + extra_rows(kept, degree)
    return LinearFilter(matrix, rhs, system.n - kept, degree, rows), found
