"""What surrounds a search: reading, estimating, threads, checkpoints and clusters."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from importlib.util import find_spec
from math import nan

from booleansolve import formats
from booleansolve.instances.random import random_system
from booleansolve.studies.benchmark.bench import Bench, booleansolve, python, solve
from booleansolve.studies.runner import Row
from booleansolve.theory import comparison

# Dask's own profiler and timers would compete with its workers for the same two cores.
_QUIET_DASK = {
    "DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False",
    "DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s",
    "DASK_DISTRIBUTED__ADMIN__SYSTEM_MONITOR__INTERVAL": "5s",
    "DASK_DISTRIBUTED__ADMIN__SYSTEM_MONITOR__GIL__ENABLED": "False",
    "DASK_DISTRIBUTED__WORKER__MEMORY__MONITOR_INTERVAL": "5s",
}
_BOOLEANSOLVE = ("--method", "booleansolve")


def reading(bench: Bench) -> Iterator[Row]:
    """Files of polynomials in 128 variables. The peer is the smallest, times the ratio of sizes."""
    yield solve(bench.system(4, 4)).row("start, on 4 variables", "auto")
    names, _, block = formats.to_text(random_system(128, 250, 1), "libfes").partition("\n")
    path, first = bench.folder / "large", nan
    for copies in (1, 3, 10) if bench.full else (1, 3):
        path.write_text(names + "\n" + block * copies)
        timing = python(
            "import booleansolve as bs\n"
            f"start = now(); bs.read({str(path)!r}); print(now() - start)"
        )
        first = timing.seconds if copies == 1 else first
        case = f"{path.stat().st_size / 1e6:.0f} MB of polynomials"
        yield timing.row(case, "read", "linear growth", first * copies)


def estimating(bench: Bench) -> Iterator[Row]:
    """Our whole command, beside one algorithm of CryptographicEstimators."""
    ours, peer, name = booleansolve("estimate", "-n", 256, "-m", 256), nan, ""
    if comparison.is_installed():
        # The peer takes minutes. If it is stopped, the ratio is a lower bound.
        peer = (200 if bench.full else 20) * ours.seconds
        program = (
            "from cryptographic_estimators.MQEstimator import BooleanSolveFXL, MQProblem\n"
            "import os, threading; start = now()\n"
            "def stop(): print(now() - start, flush=True); os._exit(0)\n"
            f"threading.Timer({peer}, stop).start()\n"
            "BooleanSolveFXL(MQProblem(256, 256, 2)).time_complexity(); stop()"
        )
        allowed, peer = peer, python(program).seconds
        name = "BooleanSolveFXL" + ", stopped unfinished" * (peer >= allowed)
    yield ours.row("n = m = 256", "estimate", name, peer)
    yield booleansolve("estimate", "-n", 2000).row("n = m = 2000", "estimate")


def threads(bench: Bench) -> Iterator[Row]:
    """Two threads before and after one thread. Starting Python weighs more on the short search."""
    for n in (40, 42) if bench.full else (38,):
        path = bench.system(n, n)
        before, one, after = (solve(path, *_BOOLEANSOLVE, threads=count) for count in (2, 1, 2))
        two = replace(before, seconds=(before.seconds + after.seconds) / 2)
        yield two.row(f"random {n}, {n}", "two threads", "one thread", one.seconds)


def checkpointing(bench: Bench) -> Iterator[Row]:
    """One search, beside the same time less all that it spent in the checkpoint's methods.

    Two separate runs would differ by more than this overhead.
    """
    n, saved = 41 if bench.full else 38, bench.folder / "checkpoint"
    program = (
        "import booleansolve as bs, cProfile, pstats\n"
        "profile = cProfile.Profile()\n"
        f"result = profile.runcall(bs.solve, bs.random_system({n}, {n}, 1, True), 'booleansolve',"
        f" threads=1, checkpoint={str(saved)!r})\n"
        "inside = sum(times[3] for (file, *_), entry in pstats.Stats(profile).stats.items()"
        " for (caller, *_), times in entry[4].items()"
        " if file.endswith('checkpoint.py') and caller != file)\n"
        f"open({str(bench.folder / 'inside')!r}, 'w').write(str(inside)); print(result.seconds)"
    )
    timing = python(program)
    rest = timing.seconds - float((bench.folder / "inside").read_text())
    yield timing.row(f"random {n}, {n}", "checkpoint", "the same less its saves", rest)


def cluster(bench: Bench) -> Iterator[Row]:
    """Two Dask workers of one thread on loopback, against two local threads."""
    if find_spec("distributed") is None:
        bench.say("the extra [cluster] is not installed, so the cluster is skipped")
        return
    import distributed

    n, file = 44 if bench.full else 39, bench.folder / "scheduler.json"
    path = bench.system(n, n)
    local = solve(path, *_BOOLEANSOLVE, threads=2)
    shared = ["--scheduler-file", str(file), "--host", "127.0.0.1", "--no-dashboard"]
    shared += ["--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", *shared, "--nthreads", "1", "--no-nanny"]
    with ExitStack() as stack:
        for arguments in (["scheduler", *shared, "--port", "0"], worker, worker):
            command = [sys.executable, "-m", "dask", *arguments]
            stack.callback(
                stack.enter_context(
                    subprocess.Popen(
                        command, stderr=subprocess.DEVNULL, env=os.environ | _QUIET_DASK
                    )
                ).kill
            )
        with distributed.Client(scheduler_file=str(file)) as client:
            client.wait_for_workers(2, timeout=60)
        remote = solve(path, *_BOOLEANSOLVE, "--scheduler", json.loads(file.read_text())["address"])
    if remote.json()["solutions"] != local.json()["solutions"]:
        raise RuntimeError("the cluster found other roots than the threads")
    yield remote.row(f"random {n}, {n}", "two Dask workers", "two threads", local.seconds)
