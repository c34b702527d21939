"""The cost model: nanoseconds and bytes on one core, for systems that behave like random ones.

The constants are fitted to the kernels on the machine that docs/performance.md describes.
"""

from dataclasses import dataclass
from math import comb, log2

from booleansolve.kernels.systems import SPARE_ROWS
from booleansolve.solver.filters import extra_rows
from booleansolve.solver.methods import MAX_SEARCHED, effective_degree, route
from booleansolve.solver.plan import Plan
from booleansolve.theory.crossbred import linear_columns
from booleansolve.theory.series import coefficient
from booleansolve.theory.sizes import count_monomials, macaulay_size

# Time relative to AVX-512: for exhaustive search, the bit-sliced kernel, and linear algebra.
_SLOWDOWN = {"avx512": (1.0, 1.0, 1.0), "avx2": (2.0, 1.5, 1.2), "portable": (5.0, 3.2, 1.7)}
_POINT = 0.033  # One point of exhaustive search.
_ROOT = 400  # Checking, lifting and printing one root.
_BRANCH = 5000  # Setting up the search of one branch.
_CALL = 100_000  # Setting up one slice or branch from Python.
_TABLE_SUM = 5.5  # Adding 32 selected blocks to a row.
_TABLE = 700  # Tabulating 32 blocks.
_PATTERN = 35  # One entry of a Macaulay pattern.
_MIX = 12  # Moving one block to a random place.
_GENERATOR = 900_000  # The generator step takes this times L^1.585 for L terms.
_SAGE_TERM = 2000  # One term of a polynomial in Sage.
BASE_MEMORY = 50 * 10**6


def log_sum(*terms: float) -> float:
    """log2 of a sum, from the log2 of its terms."""
    top = max(terms)
    return top + log2(sum(2 ** (term - top) for term in terms))


@dataclass(frozen=True)
class Work:
    """Nanoseconds and bytes."""

    time: float
    memory: float = 0


class Costs:
    """The cost model for one instruction set."""

    def __init__(self, isa: str) -> None:
        search, self.sliced, self.algebra = _SLOWDOWN[isa]
        self.point = _POINT * search

    def guess(self, kept: int, degree: int) -> float:
        """One guess in the bit-sliced kernel: its elimination and its Gray-code update."""
        entries = (kept + 1) * (kept + extra_rows(kept, degree))
        return 0.25 + self.sliced * (
            0.0014 * kept**2 * (kept + 4.5) + 0.004 * entries * (degree - 1)
        )

    def dense(self, rows: int, columns: int, solutions: int = 0) -> Work:
        """An elimination, and so many kernel vectors from it."""
        width, rank = 512 * -(-columns // 512), min(rows, columns)
        products = rank * (rows * width - rank * (rows + width) / 2 + rank**2 / 3)
        products += solutions * rank * (columns - rank / 2)
        tables = rank / 32 * (3 + width / 512)
        time = _TABLE_SUM * products / (32 * 512) + _TABLE * tables + rows * width / 40
        return Work(self.algebra * time + 3000, (rows * width + 2 * solutions * columns) / 8)

    def wiedemann(self, rows: int, columns: int, m: int, entries: float) -> Work:
        """A sample of the kernel of a Macaulay matrix whose pattern has so many entries."""
        blocks = min(rows, columns) / 512 + 1
        product = _TABLE_SUM * entries * (-(-m // 32) + 1) + _TABLE * rows / 32
        step = product + 2.7 * _MIX * (rows + columns)
        time = (3 * blocks + 4) * step + _GENERATOR * (2 * blocks + 3) ** 1.585
        memory = 64 * 5 * max(rows, columns) + 8 * entries + 800_000 * blocks
        return Work(self.algebra * time + _PATTERN * entries, memory)

    def macaulay_step(self, plan: Plan) -> Work:
        """What Crossbred computes for each slice."""
        n, kept, degree = plan.slice_bits, plan.kept, plan.degree
        rows, all_columns, _ = macaulay_size(n, plan.m, degree)
        linear = linear_columns(n, kept, degree)
        pattern = count_monomials(n, degree - 2) * count_monomials(n, 2)
        if plan.linalg == "dense":
            work = self.dense(all_columns - linear, rows, 512)
        else:
            entries = pattern * (all_columns - linear) / all_columns
            work = self.wiedemann(rows, all_columns - linear, plan.m, entries)
        return Work(work.time + 3 * _PATTERN * pattern + 5 * _CALL, work.memory + 100 * linear)

    def _booleansolve(self, plan: Plan) -> tuple[Work, float]:
        """The work that the branches of a slice share, and the time of the test on one."""
        kept, m, degree = plan.kept, plan.m, effective_degree(plan)
        rows, columns, nonzeros = macaulay_size(kept, m, degree)
        pattern = count_monomials(kept, degree - 2) * count_monomials(kept, 2)
        if route(plan) == "sliced":
            # With too few rows, many lanes are left to scalar code.
            excess = m - comb(kept, 2) - kept
            scalar = 0.0 if excess >= SPARE_ROWS else 300 * 2.0 ** (-3 * max(0, excess) - 1)
            if excess < 0:
                scalar += min(150 * 2.0**-excess, _BRANCH + self.point * 2**kept)
            return Work(5 * _CALL), self.guess(kept, 2) + scalar
        if route(plan) == "shared":
            lower = count_monomials(kept, degree - 1)
            left = max(1, min(rows - comb(kept, degree), lower + 64))
            top, branch = self.dense(comb(kept, degree), rows, left), self.dense(lower, left)
            memory = top.memory + 13 * branch.memory + rows * left / 4
            return Work(top.time + 2 * _PATTERN * pattern + _CALL, memory), 1.5 * branch.time
        if plan.linalg == "wiedemann":
            work = self.wiedemann(rows, columns, m, 1.5 * pattern)  # Either side may be needed.
        else:
            work = self.dense(columns, rows + 1, 512)
        time = work.time + _PATTERN * pattern + _CALL
        if plan.linalg == "sage":
            return Work(0, work.memory + 100 * nonzeros), time + _SAGE_TERM * nonzeros
        if plan.certified:  # Someone will check it.
            time += _SAGE_TERM * (rows + 100 * m)
        return Work(0, work.memory), time

    def _survivors(self, plan: Plan, test: float) -> float:
        """log2 of the time that a slice's surviving branches take. One of them holds a root."""
        if route(plan) == "sliced":
            return 0.0
        excess = -coefficient(plan.kept, plan.m, effective_degree(plan))
        point = 3 if plan.certified or plan.linalg == "sage" else self.point
        each = log_sum(log2(_BRANCH), plan.kept + log2(point))
        if plan.kept > MAX_SEARCHED and excess >= 0 and not plan.certified:
            each = min(each, log2(test + point * 2**MAX_SEARCHED))
        return each + log_sum(0, plan.slice_bits - plan.kept - min(max(0, excess + 1), 4096))

    def predict(self, plan: Plan, wanted: int | None) -> tuple[float, int]:
        """log2 of the seconds that a plan takes, and its bytes."""
        if plan.method == "exhaustive":
            shared, search = Work(_CALL), plan.slice_bits + log2(self.point)
        elif plan.method == "crossbred":
            shared = self.macaulay_step(plan)
            search = plan.slice_bits - plan.kept + log2(self.guess(plan.kept, plan.degree))
        else:
            shared, test = self._booleansolve(plan)
            search = log_sum(plan.slice_bits - plan.kept + log2(test), self._survivors(plan, test))
        total = plan.external - plan.surplus + log_sum(log2(shared.time + 1), search)
        roots = min(plan.n - plan.m, log2(wanted)) if wanted else plan.n - plan.m
        return log_sum(total, roots + log2(_ROOT)) - log2(1e9), BASE_MEMORY + int(shared.memory)
