"""What a search returns."""

from dataclasses import dataclass, field
from html import escape

from booleansolve.solver.plan import Plan

_SHOWN = 16


def format_count(count: int) -> str:
    """A large power of 2 as such.

    >>> format_count(512), format_count(2**40), format_count(3)
    ('512', '2^40', '3')
    """
    return f"2^{count.bit_length() - 1}" if count > 9999 and count.bit_count() == 1 else str(count)


@dataclass(frozen=True)
class Result:
    """The solutions, as tuples of 0 and 1 in the order of `variables`, and how they were found."""

    n: int
    m: int
    variables: tuple[str, ...]
    count: int
    # Whether the whole space was covered, so that no other solution exists.
    complete: bool
    interrupted: bool
    # None only if Ctrl-C came before there was a plan.
    plan: Plan | None
    # The branches examined, and those among them that the filter did not refute.
    branches: int
    survivors: int
    seconds: float
    solutions: list[tuple[int, ...]] = field(default_factory=list)

    @property
    def method(self) -> str:
        """The method that was used."""
        return self.plan.method if self.plan else "none"

    @property
    def parameters(self) -> dict[str, int | str]:
        """Its parameters."""
        return self.plan.parameters if self.plan else {}

    def __repr__(self) -> str:
        found = f"{format_count(self.count)} root{'s' * (self.count != 1)}"
        state = "interrupted" if self.interrupted else "complete" if self.complete else "partial"
        line = f"{found} ({state}), n = {self.n}, m = {self.m}"
        if self.plan is not None:
            line += f": {self.plan.label()}"
        if self.method in ("booleansolve", "crossbred"):
            survivors, branches = format_count(self.survivors), format_count(self.branches)
            line += f", {survivors} of {branches} branches survive"
        return f"{line}, {self.seconds:.2f} s"

    def _repr_html_(self) -> str:
        rows = ["".join(f"<th>{escape(name)}</th>" for name in self.variables)]
        rows += ["".join(f"<td>{value}</td>" for value in root) for root in self.solutions[:_SHOWN]]
        table = "".join(f"<tr>{row}</tr>" for row in rows) if self.solutions else ""
        more = len(self.solutions) - _SHOWN
        return f"<p>{escape(repr(self))}</p><table>{table}</table>" + f"<p>and {more} more</p>" * (
            more > 0
        )
