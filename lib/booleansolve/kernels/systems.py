"""The kernels that work on systems."""

from dataclasses import dataclass, replace
from math import inf
from typing import Any, NamedTuple

import numpy as np

from booleansolve.bits import Bits, Words, unpack, word_count
from booleansolve.kernels.dispatch import Control, native
from booleansolve.system import System

# Limits of the bit-sliced kernel, as in lib/kernels/sliced_solver.hpp and gray_table.hpp.
MAX_KEPT = 24
SPARE_ROWS = 3
MAX_ROWS = 40
MAX_FILTER_DEGREE = 5


class Findings(NamedTuple):
    """The roots of a search, one a row, and the branches that its filter did not refute."""

    roots: Bits
    survivors: int
    gave_up: bool = False


@dataclass(frozen=True)
class LinearFilter:
    """Equations matrix(y) x = rhs(y) in kept x and guessed y; see lib/kernels/linear_search.hpp."""

    matrix: Words
    rhs: Words
    guessed: int
    degree: int
    rows: int
    products: tuple[tuple[int, int], ...] = ()
    further: int = 0

    def specialized(self, guessed: int, guess: int) -> "LinearFilter":
        """The filter with all but its first guessed variables fixed."""
        return replace(
            self,
            matrix=_specialize(self.matrix, self.guessed, self.degree - 1, guessed, guess),
            rhs=_specialize(self.rhs, self.guessed, self.degree, guessed, guess),
            guessed=guessed,
        )


def _argument(system: System) -> tuple[Words, int, int]:
    return system.table, system.n, system.m


def _findings(returned: Any, width: int) -> Findings:
    roots, survivors, gave_up = returned
    return Findings(unpack(np.sort(roots, axis=0), width), survivors, gave_up)


def _specialize(table: Words, n: int, degree: int, kept: int, guess: int) -> Words:
    words = [(guess >> (64 * i)) % 2**64 for i in range(word_count(n - kept))]
    result: Words = native().specialize(table, n, degree, kept, words)
    return result


def specialize(system: System, kept: int, guess: int) -> System:
    """The system in its first variables, with variable kept + i set to bit i of the guess."""
    if kept == system.n:
        return system
    table = _specialize(system.table, system.n, 2, kept, guess)
    return System(table, system.m, system.variables[:kept])


def are_roots(system: System, points: Bits) -> bool:
    """Whether every row is a root."""
    return bool(native().are_roots(_argument(system), np.ascontiguousarray(points)).all())


def search_exhaustively(system: System, capacity: int, control: Control) -> Bits:
    """All roots, or `capacity` of them."""
    returned = native().search_exhaustively(_argument(system), capacity, control.argument)
    return _findings(returned, system.n).roots


def search_linearly(
    system: System, linear: LinearFilter, capacity: int, control: Control, patience: float = inf
) -> Findings:
    """Search through a linear filter, with `patience` nanoseconds a guess for what it passes."""
    returned = native().search_linearly(
        _argument(system),
        *(linear.matrix, linear.rhs, linear.degree, linear.rows, linear.products, linear.further),
        *(patience, capacity, control.argument),
    )
    return _findings(returned, system.n)


def macaulay_rank(system: System, degree: int, control: Control) -> int:
    """The rank of the Macaulay matrix."""
    return int(native().macaulay_rank(_argument(system), degree, control.argument))


def refute(
    system: System, degree: int, linalg: str, seed: int, control: Control, *, likely: bool = True
) -> Bits | None:
    """The combination of Macaulay rows that gives 1, or None. Row t m + i is multiplier t of f_i.

    Block Wiedemann looks first for the combination if it is likely to exist, and else for the proof
    that it does not.
    """
    if linalg == "wiedemann":
        u = native().refute_sparsely(_argument(system), degree, likely, seed, control.argument)
    else:
        u = native().refute_densely(_argument(system), degree, control.argument)
    return None if u is None else unpack(u, 1)[:, 0]


def cancel_top_degree(
    branch: System, degree: int, seed: int, control: Control
) -> tuple[Words, int]:
    """The combinations of Macaulay rows that all branches share, as columns, and their number."""
    combinations, count = native().cancel_top_degree(
        _argument(branch), degree, seed, control.argument
    )
    return combinations, count


def search_branches(
    system: System,
    kept: int,
    degree: int,
    shared: tuple[Words, int],
    capacity: int,
    control: Control,
    *,
    list_only: bool = False,
) -> Findings:
    """BooleanSolve in any degree. With `list_only`, the surviving guesses stand for the roots."""
    returned = native().search_branches(
        _argument(system), kept, degree, shared, list_only, capacity, control.argument
    )
    return _findings(returned, system.n - kept if list_only else system.n)


def linear_consequences(
    system: System, kept: int, degree: int, linalg: str, seed: int, control: Control
) -> tuple[Words, Words]:
    """The matrix and right-hand side of 64 random Macaulay rows that are linear in the kept."""
    matrix, rhs = native().linear_consequences(
        _argument(system), kept, degree, linalg == "wiedemann", seed, control.argument
    )
    return matrix, rhs
