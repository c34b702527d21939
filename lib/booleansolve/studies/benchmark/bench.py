"""Times whole processes: ours and the peers'."""

import json
import os
import re
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import nan
from pathlib import Path
from typing import Any

from booleansolve import formats
from booleansolve.instances.random import random_system
from booleansolve.studies.runner import Row

_ONE_CORE = {"OMP_NUM_THREADS": "1", "OMP_STACKSIZE": "1G"}


@dataclass(frozen=True)
class Timing:
    """Wall time, peak resident memory, and standard output."""

    seconds: float
    memory_mb: float
    output: str

    def json(self) -> Any:
        """The output of --json."""
        return json.loads(self.output)

    def row(self, case: str, method: str, peer: str = "", peer_seconds: float = nan) -> Row:
        """A row of the table. The ratio says how many times as fast as the peer we are."""
        return {
            "case": case,
            "method": method,
            "seconds": round(self.seconds, 4),
            "memory_mb": round(self.memory_mb, 0),
            "peer": peer,
            "peer_seconds": round(peer_seconds, 4),
            "ratio": round(peer_seconds / self.seconds, 3),
        }


def timed(command: Sequence[object], stdin: Path | None = None) -> Timing:
    """Run a command, which must succeed."""
    peak, finished = [nan], threading.Event()

    def watch(pid: int) -> None:
        # The figure of getrusage would include this process's memory at the time of the fork.
        while not finished.wait(0.02):
            with suppress(OSError):
                if found := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
                    peak[0] = int(found[1]) * 1024 / 1e6

    with (stdin or Path(os.devnull)).open("rb") as source:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)),
            stdin=source,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | _ONE_CORE,
        )
        threading.Thread(target=watch, args=(process.pid,), daemon=True).start()
        output, errors = process.communicate()
        seconds = time.perf_counter() - start
    finished.set()
    if process.returncode != 0:
        raise RuntimeError(f"{command} failed with status {process.returncode}: {errors[-500:]}")
    return Timing(seconds, peak[0], output)


def booleansolve(*arguments: object) -> Timing:
    """Time our command line."""
    return timed([sys.executable, "-m", "booleansolve", *arguments])


def solve(path: Path, *arguments: object, threads: int = 1) -> Timing:
    """Time the search for all roots."""
    return booleansolve("solve", path, "--json", "--threads", threads, *arguments)


def python(program: str) -> Timing:
    """Run a program that prints its own time."""
    timing = timed([sys.executable, "-c", "from time import perf_counter as now\n" + program])
    return Timing(float(timing.output), timing.memory_mb, "")


@dataclass(frozen=True)
class Bench:
    """A scratch folder, the scale, and the peers that the user named."""

    folder: Path
    full: bool
    say: Callable[[str], None]

    def given(self, variable: str, without: str) -> Path | None:
        """The path in an environment variable."""
        if value := os.environ.get(variable):
            return Path(value)
        self.say(f"{variable} is not set, so {without}")
        return None

    def system(self, n: int, m: int, format: str = "libfes", planted: bool = True) -> Path:
        """The file of a random system."""
        path = self.folder / f"random-{n}-{m}-{planted}.{format}"
        formats.write(random_system(n, m, 1, planted), path, format)
        return path

    def feslite(self, path: Path) -> float:
        """The seconds that libfes-lite takes on one core, if the user has it."""
        if not (program := os.environ.get("FESLITE_DEMO")):
            return nan
        # Its demo program keeps large buffers on the stack.
        return timed(["sh", "-c", 'ulimit -s unlimited && exec "$0"', program], path).seconds

    def feslite_per_point(self, n: int) -> float:
        """Its seconds for each point, on a system of this size."""
        return self.feslite(self.system(n, n)) / (1 << n)
