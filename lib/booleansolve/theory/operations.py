"""Operation counts at finite n (Section 4.2 of the paper). All counts are given as log2."""

from dataclasses import dataclass
from math import inf, log, log2

from booleansolve.arguments import Integer, Real, choice, integer, rational
from booleansolve.errors import InputError
from booleansolve.theory.series import find_nonpositive
from booleansolve.theory.sizes import MacaulaySize, macaulay_size

# The exponent of linear algebra that each variant has, or behaves as having.
VARIANTS = {"gauss": 3.0, "coppersmith-winograd": 2.376, "las-vegas": 2.0}
# The algorithm runs in degree d0. The paper's text puts deg HS = d0 - 1 into the counts.
CONVENTIONS = {"d0": 0, "d0-1": 1}
LOGARITHMS = ("2", "e")


@dataclass(frozen=True)
class CountModel:
    """One way to read the paper's count of operations."""

    variant: str
    convention: str
    theta: float
    logarithm: str

    @classmethod
    def checked(
        cls, variant: str, convention: str, theta: Real | None = None, logarithm: str = "2"
    ) -> "CountModel":
        """The model for arguments from a user."""
        default = VARIANTS[choice("variant", variant, VARIANTS)]
        return cls(
            variant,
            choice("convention", convention, CONVENTIONS),
            default if theta is None else float(rational("theta", theta, 2, 3)),
            choice("logarithm", str(logarithm), LOGARITHMS),
        )

    def degree(self, kept: int, m: int) -> int | None:
        """The degree of the matrices, or None if there is no d0. Below 2 they would be empty."""
        found = find_nonpositive(kept, m)
        return None if found is None else max(2, found[0] - CONVENTIONS[self.convention])

    def test_time(self, size: MacaulaySize) -> float:
        """The operations of one test of consistency."""
        rows, columns, nonzeros = size
        if self.variant == "las-vegas":
            side = max(rows, columns)
            return log2(side * nonzeros) + log2(log2(side) if self.logarithm == "2" else log(side))
        return log2(rows * columns) + (self.theta - 2) * log2(min(rows, columns))

    def test_memory(self, size: MacaulaySize) -> float:
        """The bits that one test holds: the matrix, or for Las Vegas three vectors."""
        if self.variant == "las-vegas":
            return log2(3 * max(size.rows, size.columns))
        return log2(size.rows * size.columns)

    def cost(self, n: int, m: int, k: int) -> tuple[float, float]:
        """The time and memory of all the tests."""
        degree = self.degree(n - k, m)
        if degree is None:
            return inf, inf
        size = macaulay_size(n - k, m, degree)
        return k + self.test_time(size), self.test_memory(size)

    def best(self, n: int, m: int, memory: float = inf) -> tuple[float, int]:
        """The least time within a bound on memory, and its k. The time is inf if none fits."""
        costs = ((self.cost(n, m, k), k) for k in range(n))
        return min(((time, k) for (time, bits), k in costs if bits <= memory), default=(inf, 0))


def operation_count(
    n: Integer,
    m: Integer,
    k: Integer,
    variant: str = "las-vegas",
    *,
    convention: str = "d0",
    theta: Real | None = None,
    logarithm: str = "2",
) -> float:
    """log2 of 2^k r c min(r, c)^(theta - 2), or for Las Vegas of 2^k N log(N) s, N = max(r, c).

    >>> round(operation_count(256, 256, 115), 1)
    255.9
    """
    n = integer("n", n, 1)
    model = CountModel.checked(variant, convention, theta, logarithm)
    return model.cost(n, integer("m", m, 1), integer("k", k, 0, n - 1))[0]


def best_k(
    n: Integer,
    m: Integer,
    variant: str = "las-vegas",
    *,
    convention: str = "d0",
    theta: Real | None = None,
    logarithm: str = "2",
) -> tuple[int, float]:
    """The k with the least `operation_count`, and that count."""
    model = CountModel.checked(variant, convention, theta, logarithm)
    time, k = model.best(integer("n", n, 1), integer("m", m, 1))
    return k, time


def crossover(
    variant: str,
    against: str = "exhaustive",
    *,
    convention: str = "d0",
    logarithm: str = "2",
    largest: Integer = 400,
) -> int:
    """The least n = m from which a variant beats another, or 2^n, at every size up to `largest`."""
    ours = CountModel.checked(variant, convention, None, logarithm)
    theirs = None
    if against != "exhaustive":
        theirs = CountModel.checked(against, convention, None, logarithm)
    largest = integer("largest", largest, 1)
    for n in range(largest, 0, -1):
        if ours.best(n, n)[0] >= (n if theirs is None else theirs.best(n, n)[0]):
            if n == largest:
                raise InputError(f"{variant} does not beat {against} at n = {largest}")
            return n + 1
    return 1
