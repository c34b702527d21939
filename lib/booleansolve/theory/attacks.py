"""The cost in bit operations of each attack on a semi-regular system, at its best parameters."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import accumulate
from math import inf, log2

from booleansolve.theory.operations import CountModel
from booleansolve.theory.series import coefficients, find_nonpositive
from booleansolve.theory.sizes import MacaulaySize


@dataclass(frozen=True)
class Estimate:
    """log2 of the bit operations and of the bits of memory that one algorithm takes."""

    algorithm: str
    log2_time: float
    log2_memory: float
    parameters: dict[str, int | float | str] = field(default_factory=dict)

    def settings(self) -> str:
        """The parameters as text."""
        return ", ".join(f"{name} = {value}" for name, value in self.parameters.items())

    def __repr__(self) -> str:
        costs = f"{self.algorithm}: time 2^{self.log2_time:.1f}, memory 2^{self.log2_memory:.1f}"
        return f"{costs}, {self.settings()}" if self.parameters else costs


def system_bits(n: int, m: int) -> float:
    """log2 of the size of the system, which every attack holds."""
    return log2(m * (1 + n * (n + 1) // 2))


def exhaustive(n: int, m: int) -> Estimate:
    """4 log2(n) 2^n, the bound of Bouillaguet et al. that the paper compares with."""
    return Estimate("exhaustive", n + log2(4 * log2(max(2, n))), system_bits(n, m))


def booleansolve(
    n: int, m: int, model: CountModel, k: int | None, memory: float
) -> Estimate | None:
    """The paper's count, at the given k or the best that fits."""
    if k is None:
        k = model.best(n, m, memory)[1]
    time, bits = model.cost(n, m, k)
    if time == inf or bits > memory:
        return None
    parameters: dict[str, int | float | str] = {"k": k, "degree": model.degree(n - k, m) or 0}
    if model.variant != "las-vegas":
        parameters["theta"] = model.theta
    return Estimate(f"booleansolve-{model.variant}", time, max(bits, system_bits(n, m)), parameters)


class _Crossbred:
    """Each of the 2^external Macaulay steps is one Las Vegas test, on a matrix of degree D.

    It yields a filter, whose coefficients are held in memory. Each guess then updates the filter's
    kept (kept + 1) entries D times, and solves it in kept^3 / 3 operations.
    """

    def __init__(self, n: int, m: int, memory: float) -> None:
        self.n, self.m, self.memory = n, m, memory
        self.model = CountModel.checked("las-vegas", "d0")
        self.top = max(2, (find_nonpositive(n, m) or (2, 0))[0])
        # monomials[v][d] counts those of degree at most d in v variables.
        binomials = [1] + [0] * self.top
        self.monomials = []
        for _ in range(n + 1):
            self.monomials.append(list(accumulate(binomials)))
            binomials = [1, *map(int.__add__, binomials[1:], binomials)]

    def linear_columns(self, size: int, kept: int, degree: int) -> int:
        counts = self.monomials[size - kept]
        return counts[degree] + kept * counts[degree - 1]

    def at(self, size: int, degree: int, codimension: int) -> tuple[float, float, float, int]:
        """The times of the two steps, the memory, and the most variables that can be kept."""

        def is_short(kept: int) -> bool:
            return self.linear_columns(size, kept, degree) - codimension <= kept

        kept = bisect_left(range(1, size + 1), True, key=is_short)
        rows, columns = self.m * self.monomials[size][degree - 2], self.monomials[size][degree]
        matrix = MacaulaySize(rows, columns, rows * self.monomials[size][2])
        step = self.n - size + self.model.test_time(matrix)
        if kept == 0:
            return step, inf, inf, 0
        search = self.n - kept + log2(kept**3 / 3 + degree * kept * (kept + 1))
        filter_bits = log2((kept + 1) * self.linear_columns(size, kept, degree))
        return step, search, max(self.model.test_memory(matrix), filter_bits), kept

    def best_for(self, size: int) -> Estimate | None:
        d0 = min(self.top, max(2, (find_nonpositive(size, self.m) or (2, 0))[0]))
        series = [
            max(0, c) for _, c in zip(range(d0 + 1), coefficients(size, self.m), strict=False)
        ]

        def is_past(degree: int) -> bool:
            step, search, bits, kept = self.at(size, degree, series[degree])
            return kept > 0 and (step >= search or bits > self.memory)

        # A higher degree makes the first step dearer and the second cheaper.
        balance = 2 + bisect_left(range(2, d0 + 1), True, key=is_past)
        found = []
        for degree in range(max(2, balance - 1), min(d0, balance) + 1):
            step, search, bits, kept = self.at(size, degree, series[degree])
            if kept > 0 and bits <= self.memory:
                time = max(step, search) + log2(1 + 2 ** -abs(step - search))
                bits = max(bits, system_bits(self.n, self.m))
                parameters = {"degree": degree, "kept": kept, "external": self.n - size}
                found.append(Estimate("crossbred", time, bits, {**parameters}))
        return min(found, key=lambda estimate: estimate.log2_time, default=None)


def crossbred(n: int, m: int, memory: float) -> Estimate | None:
    """Crossbred with a linear filter, at its best degree and external guesses."""
    attack = _Crossbred(n, m, memory)
    found = filter(None, map(attack.best_for, range(2, n + 1)))
    return min(found, key=lambda estimate: estimate.log2_time, default=None)
