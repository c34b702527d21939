"""What solving would cost, and how large a system must be to cost that much."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from html import escape
from math import ceil, inf
from typing import Any

from booleansolve.arguments import Integer, Real, integer, optional_integer, rational
from booleansolve.errors import InputError, LimitError
from booleansolve.theory import attacks
from booleansolve.theory.attacks import Estimate
from booleansolve.theory.operations import VARIANTS, CountModel

MAX_ESTIMATED = 10_000
MODEL = "bit operations and bits of memory for a semi-regular system, without hidden constants"
COVERED = (
    "This covers exhaustive search, BooleanSolve and Crossbred on a system without structure. "
    "It does not cover other algorithms, quantum attacks, or attacks on a scheme's structure."
)
# Costs are jagged in n. The least n is confirmed on this many larger ones.
_CONFIRMED = 24


@dataclass(frozen=True)
class Estimates:
    """The attacks on one size of system. Index it by an algorithm's name, or iterate over it."""

    n: int
    m: int
    # With m < n, so many variables are fixed first, and the attacks run on the square system.
    fixed: int
    convention: str
    estimates: tuple[Estimate, ...]

    @property
    def best(self) -> Estimate:
        """The attack that takes the least time."""
        return min(self.estimates, key=lambda estimate: estimate.log2_time)

    def __iter__(self) -> Iterator[Estimate]:
        return iter(self.estimates)

    def __getitem__(self, algorithm: str) -> Estimate:
        return {estimate.algorithm: estimate for estimate in self.estimates}[algorithm]

    def notes(self) -> list[str]:
        """The assumptions behind the numbers."""
        notes = [f"Cost model: {MODEL}.", f"Degree convention for BooleanSolve: {self.convention}."]
        if self.fixed:
            notes.append(f"m < n: {self.fixed} variables are fixed first, to find one root.")
        return notes

    def rows(self) -> list[tuple[str, ...]]:
        """The table, with its heading."""
        rows: list[tuple[str, ...]] = [("algorithm", "log2 time", "log2 memory", "parameters", "")]
        return rows + [
            (
                *(e.algorithm, f"{e.log2_time:.1f}", f"{e.log2_memory:.1f}", e.settings()),
                "<- cheapest" if e is self.best else "",
            )
            for e in self.estimates
        ]

    def as_dict(self) -> dict[str, Any]:
        """What `estimate --json` prints."""
        listed = [{**asdict(e), "cheapest": e is self.best} for e in self.estimates]
        fields = {"n": self.n, "m": self.m, "fixed": self.fixed, "convention": self.convention}
        return {**fields, "model": MODEL, "estimates": listed, "cheapest": self.best.algorithm}

    def __repr__(self) -> str:
        return f"n = {self.n}, m = {self.m}, cheapest of {len(self.estimates)}: {self.best!r}"

    def _repr_html_(self) -> str:
        rows = "".join(
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in zip(["th"] + ["td"] * len(self.estimates), self.rows(), strict=True)
        )
        notes = escape(" ".join(self.notes()))
        return f"<p>n = {self.n}, m = {self.m}. {notes}</p><table>{rows}</table>"


def estimate(
    n: Integer,
    m: Integer,
    *,
    k: Integer | None = None,
    theta: Real | None = None,
    memory: Real | None = None,
    convention: str = "d0",
) -> Estimates:
    """The cost of exhaustive search, the three variants of BooleanSolve, and Crossbred.

    `k` fixes BooleanSolve's guesses, `theta` replaces Coppersmith and Winograd's 2.376, and
    `memory` bounds log2 of the bits of memory. An attack that cannot fit is left out.

    >>> estimate(256, 256)["booleansolve-las-vegas"]
    booleansolve-las-vegas: time 2^250.0, memory 2^44.6, k = 146, degree = 9
    """
    n, m = integer("n", n, 1), integer("m", m, 1)
    k = optional_integer("k", k, 0, n - 1)
    if min(n, m) > MAX_ESTIMATED:
        raise LimitError(f"too large: estimates go up to n = {MAX_ESTIMATED}")
    bound = inf if memory is None else float(rational("memory", memory))
    size = min(n, m)
    # A k that is fixed counts the surplus variables first, since they are guessed for free.
    guessed = None if k is None else max(0, k - (n - size))
    found: list[Estimate | None] = [attacks.exhaustive(size, m)]
    for variant in VARIANTS:
        exponent = theta if variant == "coppersmith-winograd" else None
        model = CountModel.checked(variant, convention, exponent)
        cost = attacks.booleansolve(size, m, model, guessed, bound)
        if cost is not None and size < n:
            total = int(cost.parameters["k"]) + n - size
            cost = replace(cost, parameters={**cost.parameters, "k": total})
        found.append(cost)
    found.append(attacks.crossbred(size, m, bound))
    fitting = tuple(cost for cost in found if cost is not None and cost.log2_memory <= bound)
    if not fitting:
        raise InputError(f"no attack fits in 2^{bound:g} bits, less than the system itself")
    return Estimates(n, m, n - size, convention, fitting)


def least_size(cost: Callable[[int], float], bits: float) -> int:
    """The least n from which a cost, growing but jagged, stays at or above a level."""
    low, high = 0, 16
    while cost(high) < bits:
        if high >= MAX_ESTIMATED:
            raise LimitError(f"too large: that security needs over {MAX_ESTIMATED} variables")
        # Costs grow about linearly in n, so aim just past the level.
        low, high = high, min(MAX_ESTIMATED, ceil(high * min(4, 1.05 * bits / max(1, cost(high)))))
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if cost(middle) < bits else (low, middle)
    n = high
    while n < min(high + _CONFIRMED, MAX_ESTIMATED) and cost(n) < bits + 4:
        n += 1
        if cost(n) < bits:
            high = n + 1
    return high


def least_variables(
    bits: Real,
    alpha: Real = 1,
    *,
    theta: Real | None = None,
    memory: Real | None = None,
    convention: str = "d0",
) -> Estimates:
    """The estimates at the least n, with m = ceil(alpha n), from which every attack costs 2^bits.

    >>> least_variables(80, alpha=2).n
    96
    """
    level, ratio = float(rational("security", bits, 1)), rational("alpha", alpha)
    if ratio == Fraction(0):
        raise InputError("alpha must be positive")
    known: dict[int, Estimates] = {}

    def at(n: int) -> Estimates:
        if n not in known:
            known[n] = estimate(
                n, ceil(ratio * n), theta=theta, memory=memory, convention=convention
            )
        return known[n]

    return at(least_size(lambda n: at(n).best.log2_time, level))
