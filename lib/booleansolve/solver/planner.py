"""Lists the plans that the options allow, fastest first."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from booleansolve.errors import InputError, LimitError
from booleansolve.kernels.dispatch import instruction_set
from booleansolve.kernels.systems import MAX_KEPT
from booleansolve.solver.costs import BASE_MEMORY, Costs
from booleansolve.solver.filters import extra_rows
from booleansolve.solver.machine import available_memory
from booleansolve.solver.methods import effective_degree
from booleansolve.solver.options import Options
from booleansolve.solver.plan import Plan, format_bytes
from booleansolve.theory.crossbred import crossbred_equations
from booleansolve.theory.series import find_nonpositive
from booleansolve.theory.sizes import macaulay_size

# Shards plan for this machine whatever they run on, so that they agree.
SHARD_ISA, SHARD_MEMORY = "avx512", 2 * 10**9
# The kernels number rows and columns with 32 bits.
_MAX_SIDE = 2**31
_MAX_SLICE_BITS = 128
# Without a root every slice is searched, so slices must be large, or else few.
_LEAST_SLICE_BITS, _FEW_SLICES_BITS = 28, 6


def _default_degree(kept: int, m: int) -> int:
    """d0, or 2 if the equations are too few to have one."""
    found = find_nonpositive(kept, m)
    return 2 if found is None else found[0]


def _is_addressable(n: int, m: int, degree: int) -> bool:
    return max(macaulay_size(n, m, min(degree, n + 2))[:2]) < _MAX_SIDE


class Planner:
    """Plans for m equations in n variables, of which `rank` are independent."""

    def __init__(self, n: int, m: int, rank: int, options: Options, isa: str | None = None) -> None:
        self.n, self.m, self.rank, self.options = n, m, rank, options
        self.costs = Costs(isa or (SHARD_ISA if options.shard else instruction_set()))
        self.linalgs = (options.linalg,) if options.linalg else ("dense", "wiedemann")
        self.budget = SHARD_MEMORY if options.shard else None
        if options.memory is not None:
            self.budget = int(options.memory * 10**9)
        # To find a few roots of an underdetermined system, it is enough to search a few slices.
        surplus = 0
        if options.wanted is not None and options.k is None and options.external is None:
            least = (options.kept or 1) + (options.delta or 0)
            surplus = max(0, min(n - rank - (options.wanted - 1).bit_length(), n - least))
            surplus = min(surplus, max(n - _LEAST_SLICE_BITS, _FEW_SLICES_BITS))
        self.free = n - surplus
        self.base = Plan(
            "exhaustive", n, m, n, external=surplus, surplus=surplus, seed=options.seed
        )

    def _priced(self, plan: Plan) -> Plan:
        seconds, memory = self.costs.predict(replace(plan, m=self.rank), self.options.wanted)
        return replace(plan, log2_seconds=seconds, memory=memory)

    def _fits(self, plan: Plan) -> bool:
        if self.budget is None and plan.memory > 2 * BASE_MEMORY:
            self.budget = available_memory()
        return self.budget is None or plan.memory <= max(self.budget, BASE_MEMORY)

    def _booleansolve(self) -> Iterator[Plan]:
        options, delta = self.options, self.options.delta or 0
        if (options.k or 0) + delta >= self.n:
            raise InputError(
                f"k + delta must be below n = {self.n}, not {(options.k or 0) + delta}"
            )
        sizes = range(1, self.free - delta + 1)
        base = replace(
            self.base,
            method="booleansolve",
            delta=delta,
            guarded=options.method == "auto",
            certified=options.certificate is not None,
        )
        for kept in sizes if options.k is None else [self.n - options.k - delta]:
            m = self.rank if options.k is None else self.m
            degree = options.degree or _default_degree(kept + delta, m)
            if not _is_addressable(kept, self.m, degree):
                break
            for linalg in self.linalgs:
                yield self._priced(replace(base, kept=kept, degree=degree, linalg=linalg))
            if find_nonpositive(kept, m) is None:
                break

    def _crossbred_slices(self, kept: int, degree: int) -> Iterator[int]:
        """The numbers of variables for which the Macaulay step should find enough equations."""
        if self.options.external is not None:
            sizes = [self.n - self.options.external]
        else:
            sizes = list(range(min(self.free, _MAX_SLICE_BITS), kept - 1, -1))
        needed = kept + extra_rows(kept, degree)
        found = 0
        for size in sizes:
            if kept <= size and crossbred_equations(size, self.rank, kept, degree) >= needed:
                found += 1
                yield size
            elif found:
                return

    def _crossbred(self, bound: float) -> Iterator[Plan]:
        """The best plan for each degree and number of kept variables that could beat a time."""
        options = self.options
        base = replace(self.base, method="crossbred", guarded=True)
        kept_sizes = [options.kept] if options.kept else range(min(self.free, MAX_KEPT), 0, -1)
        for degree in [options.degree] if options.degree else (3, 4):
            for kept in kept_sizes:
                if self.free - kept - 30 > bound + 2:  # A guess takes over 2^-32 seconds.
                    break
                best: Plan | None = None
                for size in self._crossbred_slices(kept, degree):
                    shaped = replace(base, kept=kept, degree=degree, external=self.n - size)
                    priced = [self._priced(replace(shaped, linalg=x)) for x in self.linalgs]
                    plan = min(filter(self._fits, priced), key=_time, default=None)
                    if plan and best and plan.log2_seconds > best.log2_seconds:
                        break
                    best = plan or best
                if best and _is_addressable(best.slice_bits, self.m, degree):
                    bound = min(bound, best.log2_seconds + 2)
                    yield best

    def _inadmissible_crossbred(self) -> Iterator[Plan]:
        """Crossbred is right with any parameters, if slow."""
        options = self.options
        kept, degree = options.kept or 1, options.degree or 3
        external = options.external
        if external is None:
            external = self.n - min(self.free, max(kept, 32))
        if kept + external > self.n:
            raise InputError(f"kept + external must be at most n = {self.n}, not {kept + external}")
        plan = replace(
            self.base, method="crossbred", kept=kept, degree=degree, external=external, guarded=True
        )
        if _is_addressable(plan.slice_bits, self.m, degree):
            yield from (self._priced(replace(plan, linalg=linalg)) for linalg in self.linalgs)

    def ranking(self) -> list[Plan]:
        """The plans that fit in memory. Those of auto include exhaustive search."""
        method, degree = self.options.method, self.options.degree
        plans = []
        if method == "exhaustive" or self.n == 0 or (method == "auto" and degree is None):
            plans.append(self._priced(self.base))
        if self.n > 0 and method in ("auto", "booleansolve"):
            plans += self._booleansolve()
        if self.n > 0 and (method == "crossbred" or (method == "auto" and degree in (None, 3, 4))):
            bound = min((plan.log2_seconds + 2 for plan in plans), default=inf)
            plans += self._crossbred(bound)
            plans = plans or list(self._inadmissible_crossbred())
        if not plans:
            raise LimitError("too large: the Macaulay matrix would have over 2^31 rows or columns")
        plans.sort(key=_time)
        first = next((i for i, plan in enumerate(plans) if self._fits(plan)), None)
        if first is None:
            least = min(plans, key=lambda plan: plan.memory)
            size = macaulay_size(least.kept, self.m, effective_degree(least))
            raise LimitError(
                f"too large: {least.label()} needs {format_bytes(least.memory)} for "
                f"{size.columns} columns, and {format_bytes(self.budget or 0)} is available"
            )
        return [plan for plan in plans[first:] if self.budget is None or self._fits(plan)]


def _time(plan: Plan) -> float:
    return plan.log2_seconds
