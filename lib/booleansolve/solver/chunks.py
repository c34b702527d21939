"""Cuts the space into chunks, and goes through them in order."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from math import log2
from typing import Any, NamedTuple

from booleansolve.bits import Bits
from booleansolve.kernels.dispatch import Control
from booleansolve.kernels.systems import specialize
from booleansolve.solver.methods import Outcome, Slice, precompute, route, with_suffix
from booleansolve.solver.plan import Plan
from booleansolve.solver.workers import Workers
from booleansolve.system import System

# The most roots that a chunk returns. One that has more is split.
CAPACITY = 2**14
_EXHAUSTIVE_BITS = 32
_SPLIT_BITS = 4


class Chunk(NamedTuple):
    """The 2^bits points from `start` on, which is a multiple of that number."""

    start: int
    bits: int

    @property
    def stop(self) -> int:
        """The first point past the chunk."""
        return self.start + (1 << self.bits)


class Step(NamedTuple):
    """The points from `start` to `stop` are searched. If start == stop, the roots are a sample."""

    start: int
    stop: int
    roots: Bits
    survivors: int
    refutations: tuple[int | None, ...] = ()


def shard_range(plan: Plan, shard: tuple[int, int] | None) -> tuple[int, int]:
    """The points of a shard. It holds whole branches."""
    index, total = shard or (1, 1)
    unit = 0 if plan.method == "exhaustive" else plan.kept
    units = 1 << (plan.n - unit)
    return units * (index - 1) // total << unit, units * index // total << unit


def chunk_bits(plan: Plan, workers: int, seconds: float) -> int:
    """The size at which a chunk takes about so long, and every worker has several."""
    log2_point = plan.log2_seconds - (plan.n - plan.surplus)
    share = max(plan.log2_seconds - log2(32 * workers), log2(0.004))
    bits = round(min(log2(seconds), share) - log2_point)
    if plan.external > 0 and plan.slice_bits + log2_point < 0:
        bits = plan.slice_bits  # Each worker then makes its own Macaulay steps.
    if route(plan) == "exhaustive":
        return min(max(bits, 12), _EXHAUSTIVE_BITS + 3, plan.slice_bits)
    least, most = {"sliced": (9, 30), "crossbred": (9, 28), "shared": (3, 10)}.get(
        route(plan), (0, 10)
    )
    return min(plan.kept + min(max(bits - plan.kept, least), most), plan.slice_bits)


def cover(start: int, stop: int, bits: int, plan: Plan) -> Iterator[Chunk]:
    """Chunks of at most a size that cover a range exactly."""
    while start < stop:
        size = min(bits, (stop - start).bit_length() - 1)
        if start:
            size = min(size, (start & -start).bit_length() - 1)
        if size < plan.kept and plan.method != "exhaustive":
            size = min(size, _EXHAUSTIVE_BITS)
        yield Chunk(start, size)
        start += 1 << size


def slice_system(plan: Plan, system: System, index: int) -> System:
    """The system with the external variables of one slice fixed."""
    return specialize(system, plan.slice_bits, plan.external_values(index))


def search_chunk(
    source: Slice | System, plan: Plan, chunk: Chunk, capacity: int, control: Control
) -> Outcome:
    """Search a chunk, in its prepared slice or from the whole system. It is a pure function."""
    index, offset = divmod(chunk.start, 1 << plan.slice_bits)
    if isinstance(source, System):
        system = slice_system(plan, source, index)
        source = Slice(plan, system, precompute(plan, system, control), control)
    return source.search(chunk.bits, offset >> chunk.bits, capacity, control)


class Sweep:
    """One pass over a range of points. Steps come in order, whatever the workers."""

    def __init__(
        self,
        plan: Plan,
        system: System,
        prepare: Callable[[int], Slice],
        workers: Workers,
        wanted: int | None,
    ) -> None:
        self.plan, self.system, self.prepare, self.workers = plan, system, prepare, workers
        self.wanted = wanted
        self.capacity = min(CAPACITY, wanted or CAPACITY)

    def steps(self, start: int, stop: int) -> Generator[Step, None, None]:
        """Search the points from start to stop."""
        plan, workers = self.plan, self.workers
        bits = chunk_bits(plan, workers.count, workers.task_seconds)
        if plan.external > 0 and bits == plan.slice_bits:
            yield from self._cover(workers.share(self.system), start, stop, bits)
            return
        while start < stop:
            index = start >> plan.slice_bits
            end = min(stop, (index + 1) << plan.slice_bits)
            yield from self._cover(workers.share(self.prepare(index)), start, end, bits)
            start = end

    def _cover(self, source: Any, start: int, stop: int, bits: int) -> Generator[Step, None, None]:
        plan = self.plan
        tasks = ((source, plan, chunk, self.capacity) for chunk in cover(start, stop, bits, plan))
        with closing(self.workers.map(search_chunk, tasks)) as outcomes:
            for chunk, outcome in zip(cover(start, stop, bits, plan), outcomes, strict=True):
                if not outcome.partial:
                    roots = self._complete(outcome.roots, chunk)
                    yield Step(
                        chunk.start, chunk.stop, roots, outcome.survivors, outcome.refutations
                    )
                elif self.wanted is not None and len(outcome.roots) >= self.wanted:
                    roots = self._complete(outcome.roots, chunk)
                    yield Step(chunk.start, chunk.start, roots, outcome.survivors)
                    return
                else:
                    least = plan.kept if chunk.bits > plan.kept else 0
                    smaller = max(least, chunk.bits - _SPLIT_BITS)
                    yield from self._cover(source, chunk.start, chunk.stop, smaller)

    def _complete(self, roots: Bits, chunk: Chunk) -> Bits:
        plan = self.plan
        index, offset = divmod(chunk.start, 1 << plan.slice_bits)
        point = (plan.external_values(index) if len(roots) else 0) << plan.slice_bits | offset
        return with_suffix(roots, point >> chunk.bits, plan.n - chunk.bits)
