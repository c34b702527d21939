"""Prepares slices, and notices when a system defeats the filter of the fastest plan."""

import warnings

from booleansolve.bits import random_bits, to_int
from booleansolve.errors import Notice
from booleansolve.kernels.dispatch import Control, core_count, interruptibly
from booleansolve.kernels.systems import SPARE_ROWS
from booleansolve.solver.checkpoint import Checkpoint
from booleansolve.solver.chunks import CAPACITY, slice_system
from booleansolve.solver.costs import Costs
from booleansolve.solver.methods import Precomputation, Slice, precompute, route
from booleansolve.solver.options import Options
from booleansolve.solver.plan import Plan
from booleansolve.solver.planner import SHARD_ISA
from booleansolve.solver.stored import shared_step
from booleansolve.system import System

_PROBES = 8
_PROBE_BITS = 13  # At this size the kernel's verdict is the same on every instruction set.
_TINY = 20  # With so few variables no plan is slow.
_WORTH_PROBING = -6  # log2 of the seconds below which a search is simply run.


class Preparer:
    """Makes slices, with their Macaulay steps from a checkpoint, a shared folder or the kernels."""

    def __init__(self, system: System, options: Options, checkpoint: Checkpoint | None) -> None:
        self.system, self.options, self.checkpoint = system, options, checkpoint
        self.last: tuple[Plan, int, Slice] | None = None

    def _precomputation(self, plan: Plan, system: System, index: int) -> Precomputation:
        def compute() -> Precomputation:
            threads = self.options.threads or core_count()
            return interruptibly(lambda control: precompute(plan, system, control), threads)

        if route(plan) not in ("crossbred", "shared"):
            return Precomputation()
        if self.checkpoint and (done := self.checkpoint.precomputation(index)):
            return done
        folder = self.options.precomputation
        return compute() if folder is None else shared_step(folder, plan, system, compute)

    def make(self, plan: Plan, index: int) -> Slice:
        """One slice of a plan."""
        if self.last is None or self.last[:2] != (plan, index):
            system = slice_system(plan, self.system, index)
            done = self._precomputation(plan, system, index)
            self.last = plan, index, Slice(plan, system, done, Control())
        return self.last[2]

    def make_and_save(self, plan: Plan, index: int) -> Slice:
        """One slice of the chosen plan. The checkpoint is saved around its Macaulay step."""
        if self.checkpoint:
            self.checkpoint.save()
        prepared = self.make(plan, index)
        if self.checkpoint and prepared.done.arrays:
            self.checkpoint.add_precomputation(index, prepared.done)
        return prepared

    def _defect(self, plan: Plan) -> str | None:
        """Why the filter is much weaker than on a random system, from a sample of guesses."""
        prepared = self.make(plan, 0)
        if plan.method == "crossbred" and prepared.done.count < plan.kept + SPARE_ROWS:
            return f"it finds only {prepared.done.count} useful equations"
        if plan.log2_seconds <= _WORTH_PROBING:
            return None
        bits = min(plan.slice_bits, plan.kept + _PROBE_BITS)
        patience = 2 * Costs(SHARD_ISA).guess(plan.kept, plan.degree)
        failures = 0
        for suffix in random_bits(_PROBES, plan.slice_bits - bits, plan.seed):
            found = prepared.filter(bits, to_int(suffix), CAPACITY, Control(), patience)
            failures += found.gave_up or len(found.roots) >= CAPACITY
        return "its filter passes too many guesses" if 2 * failures > _PROBES else None

    def choose(self, ranking: list[Plan]) -> tuple[Plan, list[tuple[Plan, str]]]:
        """The first plan whose filter works on this system, and those rejected before it.

        Macaulay steps are tried only while they add up to a quarter of exhaustive search.
        """
        costs, rejected = Costs(SHARD_ISA), list[tuple[Plan, str]]()
        first = ranking[0]
        allowance = costs.point * 2.0 ** min(first.n - first.surplus, 900) / 4
        for plan in ranking:
            if plan.method == "crossbred":
                allowance -= costs.macaulay_step(plan).time
                if rejected and allowance < 0:
                    continue
            is_free = len(ranking) > 1 or plan.method == "crossbred"
            if route(plan) not in ("sliced", "crossbred") or not is_free:
                return plan, rejected
            defect = self._defect(plan)
            if defect is None:
                return plan, rejected
            rejected.append((plan, defect))
        if rejected and first.n > _TINY:
            warnings.warn(f"{first.label()} is slow here: {rejected[0][1]}", Notice, stacklevel=1)
        return first, []
