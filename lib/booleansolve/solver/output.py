"""From roots of the searched system to what the user asked for."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from booleansolve.bits import Bits, pack, product, unpack
from booleansolve.errors import InputError, LimitError
from booleansolve.kernels.dispatch import Control
from booleansolve.kernels.linear import echelon
from booleansolve.kernels.systems import are_roots
from booleansolve.solver.chunks import CAPACITY
from booleansolve.solver.methods import with_suffix
from booleansolve.solver.options import Options
from booleansolve.solver.presolve import Reduction
from booleansolve.system import System

MAX_PROJECTED = 2**24


def projected_columns(system: System, chosen: Sequence[Any] | None) -> list[int]:
    """The positions of the chosen variables, which are names or Sage's variables."""
    if chosen is None:
        return list(range(system.n))
    names = [
        str(name).replace(" ", "") for name in ([chosen] if isinstance(chosen, str) else chosen)
    ]
    if not names or len(set(names)) < len(names):
        raise InputError("project needs one variable or more, each once")
    if unknown := [name for name in names if name not in system.variables]:
        raise InputError(f"cannot project onto {unknown[0]!r}: the system has no such variable")
    return [system.variables.index(name) for name in names]


class Output:
    """Lifts roots, checks each against the original equations, projects, counts and limits."""

    def __init__(self, system: System, options: Options) -> None:
        self.system, self.options = system, options
        self.columns = projected_columns(system, options.project)
        self.variables = tuple(system.variables[i] for i in self.columns)
        self.seen: set[bytes] = set()
        self.count = 0
        # Whether roots that were found had to be dropped, for the limit.
        self.truncated = False

    @property
    def is_full(self) -> bool:
        """Whether the limit is reached."""
        return self.options.limit is not None and self.count >= self.options.limit

    @property
    def is_saturated(self) -> bool:
        """Whether the projection has every point that it could have."""
        return len(self.seen) == 1 << len(self.columns)

    def _directions(self, reduction: Reduction) -> Bits:
        """The free directions, less those that the projection does not see."""
        free = reduction.free
        if self.options.project is None or len(free) == 0:
            return free
        return free[echelon(pack(free[:, self.columns].T), len(free), Control())[1]]

    def _checked(self, roots: Bits) -> Bits:
        if not are_roots(self.system, roots):
            raise RuntimeError("internal error: a kernel returned a point that is not a root")
        return roots

    def _unseen(self, roots: Bits) -> Bits:
        fresh = []
        for row, root in enumerate(np.packbits(roots, axis=1)):
            if root.tobytes() not in self.seen:
                self.seen.add(root.tobytes())
                fresh.append(row)
        if len(self.seen) > MAX_PROJECTED:
            raise LimitError(f"too large: the projection has over {MAX_PROJECTED} points")
        return roots[fresh]

    def batches(self, reduction: Reduction, found: Bits) -> Iterator[Bits]:
        """The solutions that some roots of a reduced system stand for, in bounded batches."""
        if len(found) == 0:
            return
        options, lifted, directions = (
            self.options,
            reduction.lift(found),
            self._directions(reduction),
        )
        if options.count and options.project is None:
            total = self.count + (len(self._checked(lifted)) << len(directions))
            self.count = min(total, options.limit or total)
            self.truncated = total > self.count
            return
        most = max(1, min(CAPACITY, options.limit or CAPACITY, 2**22 // (self.system.n + 1)))
        inner = min(len(directions), (most // len(lifted)).bit_length())
        low = unpack(np.arange(1 << inner, dtype=np.uint64)[:, None], inner)
        for high in range(1 << (len(directions) - inner)):
            if self.is_full:
                self.truncated = True
                return
            offsets = product(with_suffix(low, high, len(directions) - inner), directions)
            roots = (offsets[:, None] ^ lifted).reshape(len(offsets) * len(lifted), self.system.n)
            roots = self._checked(roots)
            if options.project is not None:
                roots = self._unseen(roots[:, self.columns])
            if options.limit is not None and self.count + len(roots) > options.limit:
                roots, self.truncated = roots[: options.limit - self.count], True
            self.count += len(roots)
            if len(roots) and not options.count:
                yield roots
