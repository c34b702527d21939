"""Linear algebra over GF(2), on matrices whose rows are packed into words."""

import numpy as np

from booleansolve.bits import Bits, Words, pack, unpack
from booleansolve.kernels.dispatch import Control, native


def transpose(rows: Words, columns: int) -> Words:
    """The transposed matrix."""
    result: Words = native().transpose((np.ascontiguousarray(rows), columns))
    return result


def echelon(
    rows: Words, columns: int, control: Control, *, reduced: bool = False
) -> tuple[Words, list[int]]:
    """The nonzero rows of a row echelon form, and the column in which each starts."""
    form, pivots = native().echelon(
        (np.ascontiguousarray(rows), columns), reduced, control.argument
    )
    return form[: len(pivots)], pivots


def rank(rows: Words, columns: int, control: Control) -> int:
    """The rank of a matrix."""
    return len(echelon(rows, columns, control)[1])


def null_space(a: Bits, control: Control) -> Bits:
    """A basis, as rows, of the vectors x with a x = 0."""
    columns = a.shape[1]
    form, pivots = echelon(pack(a), columns, control, reduced=True)
    free = np.setdiff1d(np.arange(columns), pivots)
    basis = np.zeros((len(free), columns), np.uint8)
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = unpack(form, columns)[:, free].T
    return basis


def solve_densely(a: Bits, b: Bits, control: Control) -> Bits | None:
    """A solution of a x = b by elimination, or None."""
    augmented = np.column_stack([a, b])
    x = native().solve((pack(augmented), augmented.shape[1]), control.argument)
    return None if x is None else unpack(x, 1)[:, 0]


def decide_sparsely(a: Bits, b: Bits, seed: int, control: Control) -> tuple[bool, Bits]:
    """By block Wiedemann, (True, x) with a x = b, or (False, u) with u a = 0 and u b = 1."""
    consistent, witness = native().decide(
        (pack(a), a.shape[1]), pack(b[:, None]), seed, control.argument
    )
    return consistent, unpack(witness, 1)[:, 0]
