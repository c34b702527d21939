"""Where tasks run: in local threads, in the calling thread, or on an executor."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent import futures
from typing import Any, TypeVar

from booleansolve.kernels.dispatch import Control, core_count, wait

T = TypeVar("T")


def run_task(function: Callable[..., T], *arguments: Any) -> T:
    """Run a task in a process that cannot be signalled to stop."""
    return function(*arguments, Control())


class Workers:
    """Runs tasks in the calling thread, as Sage needs. A task's last argument is a Control."""

    # How long a task should take: short enough to save often, long enough to hide its overhead.
    task_seconds = 0.6

    def __init__(self) -> None:
        self.count = 1

    def share(self, value: Any) -> Any:
        """What to pass to tasks in place of a large value that many of them need."""
        return value

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Start a task."""
        return function, arguments

    def result(self, task: Any) -> Any:
        """Wait for a task."""
        return run_task(task[0], *task[1])

    def cancel(self, tasks: list[Any]) -> None:
        """Drop tasks whose results are not needed."""

    def close(self) -> None:
        """Stop what is running, and release what these workers own."""

    def map(
        self, function: Callable[..., T], arguments: Iterable[tuple[Any, ...]]
    ) -> Generator[T, None, None]:
        """The results in order, with a bounded number of tasks in flight."""
        pending: deque[Any] = deque()
        try:
            for task in arguments:
                pending.append(self.submit(function, *task))
                while len(pending) >= 4 * self.count:
                    yield self.result(pending[0])
                    pending.popleft()
            while pending:
                yield self.result(pending[0])
                pending.popleft()
        finally:
            self.cancel(list(pending))


class ExecutorWorkers(Workers):
    """Runs tasks on an executor of concurrent.futures that someone else owns."""

    def __init__(self, executor: futures.Executor, count: int) -> None:
        self.executor, self.count = executor, count

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return self.executor.submit(run_task, function, *arguments)

    def result(self, task: Any) -> Any:
        return wait(task)

    def cancel(self, tasks: list[Any]) -> None:
        for task in tasks:
            task.cancel()


class Threads(ExecutorWorkers):
    """Runs `count` tasks at a time in this process, each with `inner` threads of its own."""

    def __init__(self, count: int, inner: int = 1) -> None:
        super().__init__(futures.ThreadPoolExecutor(count), count)
        self.control = Control(inner)

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return self.executor.submit(function, *arguments, self.control)

    def close(self) -> None:
        self.control.stop()
        self.executor.shutdown(wait=False, cancel_futures=True)


def open_workers(threads: int | None, executor: Any = None) -> Workers:
    """Local threads; or an executor, a Dask client, or the Dask scheduler at an address."""
    count = threads or core_count()
    if executor is None:
        return Threads(count)
    if isinstance(executor, futures.Executor):
        return ExecutorWorkers(executor, count)
    from booleansolve.solver.cluster import DaskWorkers

    return DaskWorkers(executor)
