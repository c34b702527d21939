"""What the planner needs to know about the machine."""

import resource
from contextlib import suppress
from functools import cache
from pathlib import Path
from time import perf_counter

from booleansolve.instances.random import uniform_system
from booleansolve.kernels.dispatch import Control
from booleansolve.kernels.systems import search_exhaustively
from booleansolve.solver.costs import Costs


def _group_limits() -> list[int]:
    """The memory limits of this process's control groups, as containers and SLURM set them."""
    limits = []
    with suppress(OSError):
        for line in Path("/proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            name = "memory.limit_in_bytes" if controllers else "memory.max"
            for level in (Path(group), *Path(group).parents):
                with suppress(OSError, ValueError):
                    limits.append(
                        int(Path(f"/sys/fs/cgroup/{controllers}{level}/{name}").read_text())
                    )
    return limits


def available_memory() -> int:
    """The bytes that a search may use."""
    import psutil

    limits = [psutil.virtual_memory().available, *_group_limits()]
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0]
    if address_space != resource.RLIM_INFINITY:
        limits.append(address_space - psutil.Process().memory_info().vms)
    return int(0.8 * min(limits))


@cache
def slowness(isa: str) -> float:
    """How much longer than the cost model says this core takes, from 30 ms of exhaustive search.

    It scales the times that are shown, and never changes a choice.
    """
    n, times = 27, []
    system = uniform_system(n, n, 0)
    for _ in range(5):
        start = perf_counter()
        search_exhaustively(system, 16, Control())
        times.append(perf_counter() - start)
    return sorted(times)[2] * 1e9 / ((1 << n) * Costs(isa).point)
