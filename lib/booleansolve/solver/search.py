"""One search from end to end: presolve, plan, chunks, check."""

import signal
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from functools import partial
from math import log2

from booleansolve.bits import Bits
from booleansolve.errors import Notice
from booleansolve.kernels.dispatch import Control, core_count, instruction_set, interruptibly
from booleansolve.solver.certify import certified, check_size
from booleansolve.solver.checkpoint import Checkpoint
from booleansolve.solver.chunks import Step, Sweep, shard_range
from booleansolve.solver.machine import available_memory, slowness
from booleansolve.solver.methods import route
from booleansolve.solver.options import Options
from booleansolve.solver.output import Output
from booleansolve.solver.plan import LOG2_YEAR, Plan, format_seconds
from booleansolve.solver.planner import Planner
from booleansolve.solver.preparation import Preparer
from booleansolve.solver.presolve import Reduction, independent_equations, presolve
from booleansolve.solver.progress import Progress
from booleansolve.solver.result import Result
from booleansolve.solver.underdetermined import linearizable, shrink
from booleansolve.solver.workers import Threads, Workers, open_workers
from booleansolve.system import System

# Each shrunken system has a root with probability about 0.63. After so many, search everything.
_SHRINK_ATTEMPTS = 6


@contextmanager
def sigterm_as_ctrl_c() -> Iterator[None]:
    """Let SIGTERM raise KeyboardInterrupt, unless the program handles it itself."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def as_timed_here(plan: Plan, options: Options) -> Plan:
    """The plan with its time scaled to this core, and to one shard."""
    scale = slowness(instruction_set()) if plan.log2_seconds > -1 else 1
    shards = options.shard[1] if options.shard else 1
    return replace(plan, log2_seconds=plan.log2_seconds + log2(scale / shards))


class Search:
    """Iterate over `solutions()`, then ask for the `result()`. `announce` is told the plan."""

    def __init__(
        self, system: System, options: Options, announce: Callable[[str], None] = lambda _: None
    ) -> None:
        self.system, self.options, self.announce = system, options, announce
        self.output = Output(system, options)
        self.progress = Progress(options.progress)
        self.plan: Plan | None = None
        self.branches = self.survivors = 0
        self.covered = False
        self.started = time.perf_counter()

    def _reductions(self) -> Iterator[tuple[Reduction, bool]]:
        """The systems to search in turn, and whether each has all the roots."""
        options = self.options
        if options.method != "auto":
            yield Reduction.identity(self.system), True
            return
        reduction = interruptibly(partial(presolve, self.system), options.threads or core_count())
        small = reduction.system
        # A checkpoint or a shard follows a single search, which must be the complete one.
        is_single = options.checkpoint is not None or options.shard is not None
        if options.wanted == 1 and not is_single and linearizable(small.n, small.m):
            for attempt in range(_SHRINK_ATTEMPTS):
                shrunk = interruptibly(partial(shrink, small, (options.seed, attempt)))
                yield reduction.then(shrunk), False
        yield reduction, True

    def _ranking(self, system: System) -> list[Plan]:
        rank = system.m
        if self.options.method != "auto":
            rank = independent_equations(system, Control())[0].m
        return Planner(system.n, system.m, rank, self.options).ranking()

    def ranking(self) -> list[Plan]:
        """The best plan of each kind, fastest first, without solving."""
        kinds: dict[tuple[str, int, str], Plan] = {}
        for plan in self._ranking(next(self._reductions())[0].system):
            if plan.method != "booleansolve" or not kinds or plan.degree <= 4:
                kinds.setdefault((plan.method, plan.degree, plan.linalg), plan)
        return [as_timed_here(plan, self.options) for plan in kinds.values()]

    def _choose(self, system: System, preparer: Preparer) -> Plan:
        ranking = self._ranking(system)
        if self.options.certificate is not None:
            check_size(ranking[0], self.options.certificate)
        self._introduce(ranking[0], "plan")
        plan, rejected = preparer.choose(ranking)
        for other, defect in rejected:
            self.announce(f"dropped {other.label()}: {defect}")
        if plan != ranking[0]:
            self._introduce(plan, "new plan")
        return plan

    def _introduce(self, plan: Plan, title: str) -> None:
        shown = as_timed_here(plan, self.options)
        self.announce(f"{title}: {shown!r}")
        if shown.log2_seconds > LOG2_YEAR:
            duration = format_seconds(shown.log2_seconds)
            warnings.warn(f"this search would take {duration} on one core", Notice, stacklevel=1)

    def _local_workers(self, plan: Plan) -> Workers:
        if plan.linalg == "sage":
            return Workers()
        count = threads = self.options.threads or core_count()
        if route(plan) in ("each", "shared"):
            # Few or large branches run one after another, each on several threads.
            count = min(threads, 1 << max(0, plan.n - plan.kept - 3 * (route(plan) == "shared")))
        if count > 1 and plan.memory > 10**8:
            budget = 10**9 * self.options.memory if self.options.memory else available_memory()
            if route(plan) != "crossbred":
                count = max(1, min(count, int(budget // plan.memory)))
        return Threads(count, threads // count)

    def _steps(self, system: System) -> Generator[Step, None, None]:
        """The steps of one search: those of its checkpoint, and then new ones."""
        options = self.options
        with ExitStack() as stack:
            checkpoint = remote = None
            if options.executor is not None:  # A wrong address must not wait for a Macaulay step.
                remote = stack.enter_context(
                    closing(open_workers(options.threads, options.executor))
                )
            if options.checkpoint is not None:
                stack.enter_context(sigterm_as_ctrl_c())
                checkpoint = Checkpoint(options.checkpoint, self.system, system, options.request())
                stack.callback(checkpoint.close)
                stack.callback(checkpoint.save)
            preparer = Preparer(system, options, checkpoint)
            if checkpoint and checkpoint.plan:
                plan = checkpoint.plan
                self._introduce(plan, "resuming")
            else:
                plan = self._choose(system, preparer)
                if checkpoint:
                    checkpoint.begin(plan)
            self.plan = plan
            workers = remote or stack.enter_context(closing(self._local_workers(plan)))
            position, stop = shard_range(plan, options.shard)
            for step in checkpoint.steps() if checkpoint else ():
                position = step.stop
                yield step
            prepare = partial(preparer.make_and_save, plan)
            sweep = Sweep(plan, system, prepare, workers, options.wanted)
            steps = stack.enter_context(closing(sweep.steps(position, stop)))
            if options.certificate is not None:
                writing = certified(steps, plan, system, options.certificate)
                steps = stack.enter_context(closing(writing))
            for step in steps:
                if checkpoint:
                    checkpoint.add(step)
                yield step

    def _note(self, step: Step) -> bool:
        """Count a step, and return whether it is the last."""
        assert self.plan is not None
        plan = self.plan
        start, stop = shard_range(plan, self.options.shard)
        # Branches are counted at their first point. A sample stands for the branches that it hit.
        entered = (-step.start >> plan.kept) - (-step.stop >> plan.kept)
        self.branches += max(entered, step.survivors)
        self.survivors += step.survivors
        span = min(stop - start, 1 << (plan.n - plan.surplus))
        self.progress.update((step.stop - start) % span / span, self.output.count)
        return step.stop == stop

    def solutions(self) -> Generator[Bits, None, None]:
        """The solutions, some rows at a time. Each is checked against the original equations."""
        output = self.output
        with closing(self.progress):
            for reduction, is_whole in self._reductions():
                with closing(self._steps(reduction.system)) as steps:
                    for step in steps:
                        is_last = self._note(step)
                        yield from output.batches(reduction, step.roots)
                        if output.is_full and (output.truncated or not is_last or not is_whole):
                            return
                        if output.is_saturated and self.options.certificate is None:
                            self.covered = True  # The projection has no other point.
                            return
        self.covered = True

    def result(self, *, interrupted: bool = False) -> Result:
        """What was found so far, without the solutions themselves."""
        is_part = self.options.shard is not None and self.options.shard[1] > 1
        return Result(
            n=self.system.n,
            m=self.system.m,
            variables=self.output.variables,
            count=self.output.count,
            complete=self.covered and not is_part,
            interrupted=interrupted,
            plan=self.plan,
            branches=self.branches,
            survivors=self.survivors,
            seconds=time.perf_counter() - self.started,
        )
