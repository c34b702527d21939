"""Crossbred (Joux and Vitse), in the plainest form."""

from collections.abc import Iterator, Sequence
from itertools import product

from booleansolve.algebra.macaulay import column_labels, macaulay
from booleansolve.algebra.reference import Point, specialize
from booleansolve.algebra.rings import Polynomial, Ring, boolean_ring, sage


def linear_consequences(
    ring: Ring, polynomials: Sequence[Polynomial], kept: int, degree: int
) -> list[Polynomial]:
    """A basis of the Macaulay row space's polynomials that are linear in the first variables."""
    matrix, columns = (
        macaulay(ring, polynomials, degree).dense_matrix(),
        column_labels(ring, degree),
    )
    nonlinear = [c for c, t in enumerate(columns) if sum(i < kept for i in t.lm().iterindex()) > 1]
    combinations = matrix.matrix_from_columns(nonlinear).left_kernel().basis_matrix()
    rows = (combinations * matrix).row_space().basis()
    return [sum((columns[c] for c in row.nonzero_positions()), ring.zero()) for row in rows]


def _linear_solutions(small: Ring, linear: Sequence[Polynomial]) -> Iterator[Point]:
    matrix = macaulay(small, linear, 2).dense_matrix()[:, -small.ngens() - 1 :]
    for solution in matrix.right_kernel():
        if solution[-1] == sage().GF(2).one():
            yield tuple(int(value) for value in solution[:-1])


def crossbred(
    ring: Ring, polynomials: Sequence[Polynomial], kept: int, degree: int, external: int = 0
) -> Iterator[Point]:
    """The roots. The last `external` variables are guessed before the Macaulay step."""
    names = ring.variable_names()
    middle, small = boolean_ring(names[: len(names) - external]), boolean_ring(names[:kept])
    for outer in product((0, 1), repeat=external):
        system = specialize(polynomials, middle, outer)
        consequences = linear_consequences(middle, system, kept, degree)
        for guess in product((0, 1), repeat=middle.ngens() - kept):
            for x in _linear_solutions(small, specialize(consequences, small, guess)):
                if not any(f(*x, *guess) for f in system):
                    yield x + guess + outer
