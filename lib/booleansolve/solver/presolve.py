"""Shrinks a system by affine changes of variables that keep all its roots."""

from dataclasses import dataclass

import numpy as np

from booleansolve.bits import Bits, combine, pack, product, unpack
from booleansolve.kernels.dispatch import Control
from booleansolve.kernels.linear import echelon, transpose
from booleansolve.system import System, default_names, pairs


@dataclass(frozen=True)
class Reduction:
    """A smaller system, and the way back to the original variables.

    Its root y gives the roots (1, y) basis + z free, for every z.
    """

    system: System
    basis: Bits
    free: Bits

    @classmethod
    def identity(cls, system: System) -> "Reduction":
        """The system as it is."""
        basis = np.eye(system.n + 1, system.n, -1, dtype=np.uint8)
        return cls(system, basis, basis[:0])

    @classmethod
    def restriction(cls, system: System, basis: Bits, control: Control) -> "Reduction":
        """The system on the affine subspace (1, y) basis."""
        return cls(_substitute(system, basis, control), basis, basis[:0])

    def then(self, other: "Reduction") -> "Reduction":
        """This reduction, followed by one of its system."""
        basis = product(other.basis, self.basis[1:])
        basis[0] ^= self.basis[0]
        free = np.vstack([self.free, product(other.free, self.basis[1:])])
        return Reduction(other.system, basis, free)

    def lift(self, roots: Bits) -> Bits:
        """Roots in the original variables, with the free ones at 0."""
        return product(roots, self.basis[1:]) ^ self.basis[:1]


def _substitute(system: System, basis: Bits, control: Control) -> System:
    """With the coefficients as a form Q in (1, x), and (1, x) = (1, y) S, compute S Q S^t."""
    n, size = system.n, len(basis)
    form = np.zeros((n + 1, n + 1, system.table.shape[1]), np.uint64)
    i, j = pairs(n)
    form[0], form[i + 1, j + 1] = system.table[: n + 1], system.table[n + 1 :]
    change = np.column_stack([np.arange(size) == 0, basis]).astype(np.uint8)
    for _ in range(2):
        control.poll()
        form = np.ascontiguousarray(combine(change, form).swapaxes(0, 1))
    y = np.arange(1, size)
    i, j = pairs(size - 1)
    linear = form[0, y] ^ form[y, 0] ^ form[y, y]
    table = np.vstack([form[0, :1], linear, form[i + 1, j + 1] ^ form[j + 1, i + 1]])
    return System(table, system.m, default_names(size - 1))


def independent_equations(system: System, control: Control) -> tuple[System, Bits]:
    """A basis of the equations, and those of degree below 2 as rows (xn, ..., x1, 1)."""
    columns = len(system.table)
    rows, pivots = echelon(transpose(system.table[::-1], system.m), columns, control)
    table = np.ascontiguousarray(transpose(rows, columns)[::-1])
    quadratic = int(np.searchsorted(pivots, columns - system.n - 1))
    linear = unpack(table[system.n :: -1], len(rows)).T[quadratic:]
    return System(table, len(rows), system.variables), linear


def _solution_space(linear: Bits, control: Control) -> Bits | None:
    """A point and a basis of the solutions of rows (xn, ..., x1, 1), or None if there is none."""
    n = linear.shape[1] - 1
    rows, pivots = echelon(pack(linear), n + 1, control, reduced=True)
    if pivots[-1] == n:
        return None
    free = np.setdiff1d(np.arange(n + 1), pivots)[::-1]
    basis = np.zeros((len(free), n + 1), np.uint8)
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = unpack(rows, n + 1)[:, free].T
    return basis[:, n - 1 :: -1]


def _without_unused(system: System) -> Reduction:
    occurs = np.asarray(system.table.any(axis=1))
    used = occurs[1 : system.n + 1].copy()
    i, j = pairs(system.n)
    used[i[occurs[system.n + 1 :]]] = used[j[occurs[system.n + 1 :]]] = True
    table = system.table[np.r_[True, used, used[i] & used[j]]]
    whole = Reduction.identity(system).basis
    smaller = System(table, system.m, default_names(int(used.sum())))
    return Reduction(smaller, whole[np.r_[True, used]], whole[1:][~used])


def presolve(system: System, control: Control) -> Reduction:
    """Drop dependent equations, substitute linear ones, and set unused variables aside.

    Row reduction reveals linear equations, and substituting them may reveal more.
    """
    reduction = Reduction.identity(system)
    while True:
        reduction = reduction.then(_without_unused(reduction.system))
        current, linear = independent_equations(reduction.system, control)
        if len(linear) == 0:
            return Reduction(current, reduction.basis, reduction.free)
        space = _solution_space(linear, control)
        if space is None:
            contradiction = System.from_coefficients([[1]], [])
            return Reduction(contradiction, reduction.basis[:1], reduction.basis[:0])
        reduction = reduction.then(Reduction.restriction(current, space, control))
