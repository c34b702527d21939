"""Chooses the build of the kernels, and runs them so that they can be stopped."""

import importlib
import os
from collections.abc import Callable
from concurrent import futures
from functools import cache
from types import ModuleType
from typing import Any, TypeVar

import numpy as np

from booleansolve.errors import InputError

T = TypeVar("T")


@cache
def _load(name: str) -> ModuleType:
    return importlib.import_module(f"booleansolve.kernels._{name}")


@cache
def instruction_sets() -> tuple[str, ...]:
    """The instruction sets that this machine can run, best first."""
    return tuple(_load("portable").instruction_sets())


def instruction_set() -> str:
    """The instruction set in use: the one that BOOLEANSOLVE_ISA names, or else the best."""
    name = os.environ.get("BOOLEANSOLVE_ISA", "").strip().lower() or instruction_sets()[0]
    if name not in instruction_sets():
        raise InputError(
            f"BOOLEANSOLVE_ISA is {name!r}, but this machine runs {', '.join(instruction_sets())}"
        )
    return name


def native() -> Any:
    """The extension module in use."""
    return _load(instruction_set())


def core_count() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Control:
    """The threads that a kernel may use, and a flag that makes it raise InterruptedError."""

    def __init__(self, threads: int = 1) -> None:
        self._flag = np.zeros(1, np.uint8)
        self.threads = threads
        self.argument = (self._flag, threads)

    def stop(self) -> None:
        """Stop every kernel that runs under this control."""
        self._flag[0] = 1

    def poll(self) -> None:
        """Raise InterruptedError if the work should stop."""
        if self._flag[0]:
            raise InterruptedError


def wait(future: "futures.Future[T]") -> T:
    """The result of a future. It wakes often, since a signal may reach any thread."""
    while not futures.wait([future], timeout=0.1).done:
        pass
    return future.result()


def interruptibly(work: Callable[[Control], T], threads: int = 1) -> T:
    """Run native work on another thread, so that Ctrl-C reaches this one and stops it."""
    control = Control(threads)
    pool = futures.ThreadPoolExecutor(1)
    try:
        return wait(pool.submit(work, control))
    finally:
        control.stop()
        pool.shutdown(wait=False)
