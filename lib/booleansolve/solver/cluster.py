"""Runs tasks on Dask distributed, which reschedules those of a worker that dies."""

import time
import warnings
from collections.abc import Callable
from typing import Any

from booleansolve.errors import InputError, Notice, import_extra
from booleansolve.solver.workers import Workers, run_task

_CONNECT_SECONDS = 8
_RECOUNT_SECONDS = 2


def _itself(value: Any) -> Any:
    return value


class DaskWorkers(Workers):
    """The workers of a Dask client, or of the scheduler at an address."""

    task_seconds = 1.5

    def __init__(self, target: Any) -> None:
        distributed = import_extra("distributed", "cluster", "running on a cluster")
        self.owned = isinstance(target, str)
        if self.owned:
            try:
                target = distributed.Client(target, timeout=_CONNECT_SECONDS, set_as_default=False)
            except (OSError, ValueError, TypeError) as error:
                cause = " ".join(str(error).split())
                raise InputError(f"cannot reach a Dask scheduler at {target}: {cause}") from None
        elif not isinstance(target, distributed.Client):
            raise InputError(
                "executor must be a Dask client, a scheduler's address or an executor of "
                f"concurrent.futures, not {type(target).__name__}"
            )
        self.client = target
        if not self._recount():
            warnings.warn("the Dask scheduler has no workers yet: waiting", Notice, stacklevel=1)

    def _recount(self) -> int:
        threads: int = sum(self.client.nthreads().values())
        self.count, self.counted = max(1, threads), time.monotonic()
        return threads

    def share(self, value: Any) -> Any:
        # Dask sends a task's result once to each worker that needs it. Unlike scattered data, it
        # can be made again when all the workers that hold it are gone.
        shared = self.client.submit(_itself, value, pure=False)
        # Tasks go to the workers that hold their input, so every worker should from the start.
        self.client.replicate([shared])
        return shared

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        if time.monotonic() - self.counted > _RECOUNT_SECONDS:
            self._recount()
        return self.client.submit(run_task, function, *arguments, pure=False)

    def result(self, task: Any) -> Any:
        try:
            return task.result()
        except BaseException as error:
            if isinstance(error, KeyboardInterrupt) or self.client.status == "running":
                raise
            raise InputError("the connection to the Dask scheduler was lost") from error

    def cancel(self, tasks: list[Any]) -> None:
        if tasks and self.client.status == "running":
            self.client.cancel(tasks)

    def close(self) -> None:
        if self.owned:
            self.client.close()
