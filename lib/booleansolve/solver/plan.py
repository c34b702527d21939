"""A plan: the method and parameters of one search."""

from dataclasses import dataclass
from math import log2, log10

from booleansolve.bits import random_bits, to_int

LOG2_YEAR = log2(365.25 * 86400)


def format_seconds(log2_seconds: float) -> str:
    """A duration for people.

    >>> format_seconds(1), format_seconds(20), format_seconds(200)
    ('2 s', '12 days', '10^53 years')
    """
    if log2_seconds > LOG2_YEAR + 20:
        return f"10^{(log2_seconds - LOG2_YEAR) * log10(2):.0f} years"
    seconds = 2**log2_seconds
    if 0 < log2_seconds - LOG2_YEAR < 3:
        return f"{2 ** (log2_seconds - LOG2_YEAR):.1f} years"
    for unit, size in (("years", 2**LOG2_YEAR), ("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * size:
            return f"{seconds / size:,.0f} {unit}"
    return f"{seconds:.0f} s" if seconds >= 10 else f"{max(seconds, 0.001):.2g} s"


def format_bytes(count: int) -> str:
    """A size for people."""
    if count >= 10**18:
        return f"10^{log10(count):.0f} bytes"
    for unit, size in (("TB", 10**12), ("GB", 10**9)):
        if count >= size:
            return f"{count / size:,.1f} {unit}"
    return f"{max(1, round(count / 10**6))} MB"


@dataclass(frozen=True)
class Plan:
    """How to search the 2^n points of a system of m equations.

    Points are numbered with the first variable as the lowest bit. The first `kept` variables stay
    unknown in a branch. The last `external` ones are fixed before any precomputation, and each of
    their values is a slice. Of those, the last `surplus` take their values in a random order.
    """

    method: str
    n: int
    m: int
    kept: int
    degree: int = 0
    linalg: str = ""
    delta: int = 0
    external: int = 0
    surplus: int = 0
    seed: int = 0
    # Whether a chunk falls back on exhaustive search when its filter passes too much.
    guarded: bool = False
    # Whether each refuted branch must come with its multipliers.
    certified: bool = False
    # The prediction for one core.
    log2_seconds: float = 0.0
    memory: int = 0

    @property
    def slice_bits(self) -> int:
        """The number of variables that a slice has."""
        return self.n - self.external

    @property
    def parameters(self) -> dict[str, int | str]:
        """The parameters, by the names of the options that set them."""
        if self.method == "exhaustive":
            return {}
        shared: dict[str, int | str] = {"degree": self.degree, "linalg": self.linalg}
        if self.method == "booleansolve":
            return {"k": self.n - self.kept - self.delta, "delta": self.delta, **shared}
        return {"kept": self.kept, "external": self.external - self.surplus, **shared}

    def external_values(self, index: int) -> int:
        """The values of the external variables in a slice. This is a bijection."""
        if self.surplus == 0:
            return index
        high, low = divmod(index, 1 << (self.external - self.surplus))
        factor, offset = map(to_int, random_bits(2, self.surplus, self.seed))
        shuffled = ((factor | 1) * high + offset) % (1 << self.surplus)
        return shuffled << (self.external - self.surplus) | low

    def label(self) -> str:
        """The method with its parameters."""
        settings = ", ".join(f"{name} = {value}" for name, value in self.parameters.items())
        return f"{self.method} ({settings})" if settings else self.method

    def __repr__(self) -> str:
        return (
            f"{self.label()} on n = {self.n}, m = {self.m}: "
            f"about {format_seconds(self.log2_seconds)} on one core, {format_bytes(self.memory)}"
        )
