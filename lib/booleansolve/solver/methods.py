"""What each method computes once for a slice, and how it searches a part of that slice."""

from dataclasses import dataclass, replace
from itertools import islice
from math import inf
from typing import NamedTuple

import numpy as np

from booleansolve.bits import Bits, Words, from_int, pack, to_int, unpack
from booleansolve.kernels import systems as kernels
from booleansolve.kernels.dispatch import Control
from booleansolve.solver.filters import crossbred_filter, extra_rows, quadratic_filter
from booleansolve.solver.plan import Plan
from booleansolve.solver.presolve import Reduction, presolve
from booleansolve.system import System
from booleansolve.theory.series import coefficient

# A surviving branch with more variables is shrunk by its linear consequences before it is searched.
MAX_SEARCHED = 34
_MAX_PEEKED = 30
# Nominal nanoseconds for a point of exhaustive search: a guarded filter may waste no more.
_PATIENCE = 0.02


class Outcome(NamedTuple):
    """The roots in a part of the space, and the branches there that were not refuted.

    If `partial`, the part has more roots or more work than one call takes on, and must be split.
    """

    roots: Bits
    survivors: int
    partial: bool = False
    # For a certificate: the multipliers of each branch in turn, and None where it survived.
    refutations: tuple[int | None, ...] = ()


@dataclass(frozen=True)
class Precomputation:
    """The Macaulay step of a slice, in a form that can be stored and sent."""

    arrays: tuple[Words, ...] = ()
    # The number of row combinations for BooleanSolve, and of equations found for Crossbred.
    count: int = 0


def effective_degree(plan: Plan) -> int:
    """Past degree kept + 2 a branch has no further multipliers, and the matrix stays the same."""
    return min(plan.degree, plan.kept + 2)


def route(plan: Plan) -> str:
    """Which of the implementations below carries out a plan."""
    if plan.method != "booleansolve":
        return plan.method
    if plan.certified or plan.linalg == "wiedemann":
        return "each"
    if plan.linalg == "sage":
        return "reference"
    return "sliced" if plan.degree == 2 and plan.kept <= kernels.MAX_KEPT else "shared"


def precompute(plan: Plan, system: System, control: Control) -> Precomputation:
    """The costly step that all chunks of a slice share."""
    if route(plan) == "crossbred":
        linear, found = crossbred_filter(
            system, plan.kept, plan.degree, plan.linalg, plan.seed, control
        )
        return Precomputation((linear.matrix, linear.rhs), found)
    if route(plan) == "shared":
        branch = kernels.specialize(system, plan.kept, 0)
        combinations, count = kernels.cancel_top_degree(
            branch, effective_degree(plan), plan.seed, control
        )
        return Precomputation((combinations,), count)
    return Precomputation()


def with_suffix(points: Bits, suffix: int, length: int) -> Bits:
    """The points, each followed by the bits of the suffix."""
    return np.hstack([points, np.broadcast_to(from_int(suffix, length), (len(points), length))])


class Slice:
    """A system whose external variables are fixed, ready to be searched part by part."""

    def __init__(self, plan: Plan, system: System, done: Precomputation, control: Control) -> None:
        self.plan, self.system, self.done = plan, system, done
        self.linear: kernels.LinearFilter | None = None
        if route(plan) == "sliced":
            self.system, self.linear = quadratic_filter(system, plan.kept, plan.seed, control)
        elif route(plan) == "crossbred":
            matrix, rhs = done.arrays
            rows = plan.kept + extra_rows(plan.kept, plan.degree)
            self.linear = kernels.LinearFilter(matrix, rhs, system.n - plan.kept, plan.degree, rows)

    def search(self, bits: int, suffix: int, capacity: int, control: Control) -> Outcome:
        """Search the first `bits` variables, with the others set to the suffix."""
        kept = self.plan.kept
        if bits < kept or route(self.plan) == "exhaustive":
            # A branch is split only after it survived. Its first part counts it.
            part = kernels.specialize(self.system, bits, suffix)
            roots = kernels.search_exhaustively(part, capacity, control)
            outcome = Outcome(roots, int(suffix % (1 << (kept - bits)) == 0))
        elif self.linear is not None:
            patience = _PATIENCE * 2**kept if self.plan.guarded else inf
            found = self.filter(bits, suffix, capacity, control, patience)
            outcome = Outcome(found.roots, found.survivors)
            if found.gave_up and len(found.roots) < capacity:
                part = kernels.specialize(self.system, bits, suffix)
                roots = kernels.search_exhaustively(part, capacity, control)
                outcome = Outcome(roots, 1 << (bits - kept))
        else:
            outcome = self._test_branches(
                kernels.specialize(self.system, bits, suffix), capacity, control
            )
        return outcome._replace(partial=outcome.partial or len(outcome.roots) >= capacity)

    def filter(
        self, bits: int, suffix: int, capacity: int, control: Control, patience: float
    ) -> kernels.Findings:
        """Run the bit-sliced kernel on a part."""
        assert self.linear is not None
        part = kernels.specialize(self.system, bits, suffix)
        linear = self.linear.specialized(bits - self.plan.kept, suffix)
        return kernels.search_linearly(part, linear, capacity, control, patience)

    def _test_branches(self, part: System, capacity: int, control: Control) -> Outcome:
        plan, degree = self.plan, effective_degree(self.plan)
        guesses: range | list[int] = range(1 << (part.n - plan.kept))
        if route(plan) == "shared":
            shared = (self.done.arrays[0], self.done.count)
            if plan.kept <= MAX_SEARCHED:
                found = kernels.search_branches(part, plan.kept, degree, shared, capacity, control)
                return Outcome(found.roots, found.survivors)
            found = kernels.search_branches(
                part, plan.kept, degree, shared, len(guesses), control, list_only=True
            )
            guesses = [to_int(guess) for guess in found.roots]
        roots, survivors = np.zeros((0, part.n), np.uint8), 0
        refutations: list[int | None] = []
        for guess in guesses:
            branch = kernels.specialize(part, plan.kept, guess)
            multipliers = _refute(plan, branch, control) if route(plan) == "each" else None
            if plan.certified:
                refutations.append(None if multipliers is None else to_int(multipliers))
            if multipliers is not None:
                continue
            search = _reference_branch if route(plan) == "reference" else _search_survivor
            outcome = search(plan, branch, capacity, control)
            roots = np.vstack([roots, with_suffix(outcome.roots, guess, part.n - plan.kept)])
            survivors += outcome.survivors
            if outcome.partial or len(roots) >= capacity:
                return Outcome(roots, survivors, partial=True)
        return Outcome(roots, survivors, refutations=tuple(refutations))


def _refute(plan: Plan, branch: System, control: Control) -> Bits | None:
    """The combination of a branch's Macaulay rows that gives 1, or None if it survives."""
    degree = effective_degree(plan)
    if plan.linalg == "sage":
        from booleansolve.algebra.reference import refute_system

        return refute_system(branch, degree)
    # Block Wiedemann saves half its time if it looks for the right witness first. Below d0 a branch
    # should survive, and so does one with a root. Where that is too dear to look up, a system
    # with no guess at all is expected to have one. None of this can change the verdict.
    likely = coefficient(plan.kept, plan.m, degree) <= 0
    if likely and plan.linalg == "wiedemann":
        is_small = plan.kept <= _MAX_PEEKED
        likely = (
            len(kernels.search_exhaustively(branch, 1, control)) == 0
            if is_small
            else plan.kept < plan.n
        )
    return kernels.refute(branch, degree, plan.linalg, plan.seed, control, likely=likely)


def _reference_branch(plan: Plan, branch: System, capacity: int, _control: Control) -> Outcome:
    from booleansolve.algebra.reference import search_system

    points = search_system(branch, effective_degree(plan))
    roots = np.array(list(islice(points or (), capacity)), np.uint8).reshape(-1, branch.n)
    return Outcome(roots, int(points is not None))


def _linear_equations(plan: Plan, system: System, control: Control) -> System:
    """The system, and up to 64 linear equations from the row space of its Macaulay matrix."""
    linalg = "wiedemann" if plan.linalg == "wiedemann" else "dense"
    matrix, rhs = kernels.linear_consequences(
        system, system.n, effective_degree(plan), linalg, plan.seed, control
    )
    found = np.zeros((len(system.table), 1), np.uint64)
    found[0], found[1 : 1 + system.n, 0] = rhs[0], matrix[0]
    table = pack(np.hstack([unpack(system.table, system.m), unpack(found, 64)]))
    return replace(system, table=table, m=system.m + 64)


def _search_survivor(plan: Plan, branch: System, capacity: int, control: Control) -> Outcome:
    """The roots of a branch that was not refuted."""
    reduction = Reduction.identity(branch)
    while reduction.system.n > MAX_SEARCHED:
        smaller = presolve(_linear_equations(plan, reduction.system, control), control)
        if smaller.system.n == reduction.system.n:
            return Outcome(np.zeros((0, branch.n), np.uint8), 1, partial=True)
        reduction = reduction.then(smaller)
    roots = reduction.lift(kernels.search_exhaustively(reduction.system, capacity, control))
    if len(roots) and len(reduction.free):
        return Outcome(roots, 1, partial=True)
    return Outcome(roots, 1)
