"""Counts the branches that BooleanSolve's test does not refute, for the experiments."""

from booleansolve.bits import to_int
from booleansolve.kernels import systems as kernels
from booleansolve.kernels.dispatch import Control
from booleansolve.solver.filters import quadratic_filter
from booleansolve.system import System
from booleansolve.theory.series import coefficient

_UNLIMITED = 2**62
_MOST_PER_CALL = 10


def _surviving_parts(system: System, kept: int, degree: int, control: Control) -> list[System]:
    """Parts of the space outside which every branch is refuted.

    An identity sum h_i f_i = 1 in a few more variables specialises to all the branches below it. In
    degrees 3 and 4 one such test is cheaper than the many that it replaces.
    """
    coarse = min(kept + {3: 6, 4: 3}.get(degree, 0), system.n)
    while coarse > kept and coefficient(coarse, system.m, degree) > -16:
        coarse -= 1
    if coarse == kept:
        bits = min(system.n, kept + _MOST_PER_CALL)
        return [kernels.specialize(system, bits, rest) for rest in range(1 << (system.n - bits))]
    shared = kernels.cancel_top_degree(kernels.specialize(system, coarse, 0), degree, 0, control)
    guesses = kernels.search_branches(
        system, coarse, degree, shared, _UNLIMITED, control, list_only=True
    )
    return [kernels.specialize(system, coarse, to_int(guess)) for guess in guesses.roots]


def count_survivors(system: System, kept: int, degree: int, control: Control) -> int:
    """The number of values of the variables past `kept` for which 1 is not in the row space."""
    if degree == 2 and kept <= kernels.MAX_KEPT:
        equivalent, linear = quadratic_filter(system, kept, 0, control)
        return kernels.search_linearly(equivalent, linear, _UNLIMITED, control).survivors
    shared = kernels.cancel_top_degree(kernels.specialize(system, kept, 0), degree, 0, control)
    return sum(
        kernels.search_branches(part, kept, degree, shared, _UNLIMITED, control).survivors
        for part in _surviving_parts(system, kept, degree, control)
    )
