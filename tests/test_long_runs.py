"""Checkpoints, shards and clusters."""

import errno
import os
import random
import shutil
import signal
import subprocess
import sys
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import SAMPLES, brute_force, make_system, printed_roots, run, start, systems

import booleansolve as bs
from booleansolve.kernels.dispatch import instruction_sets
from booleansolve.solver import checkpoint, methods, preparation
from booleansolve.solver.journal import Journal

pytestmark = pytest.mark.filterwarnings("ignore::booleansolve.Notice")

# The command line, saving at every step of 20 ms, so that kills often land inside a save.
EAGER = (
    "from booleansolve.solver import checkpoint, workers; from booleansolve.cli import main\n"
    "checkpoint.SAVE_SECONDS = 0; workers.Workers.task_seconds = 0.02; main()"
)


def size_of(path):
    return path.stat().st_size if path.exists() else 0


def wait_until(condition, process=None):
    deadline = time.monotonic() + 90
    while not condition() and (process is None or process.poll() is None):
        assert time.monotonic() < deadline
        time.sleep(0.002)


@pytest.mark.parametrize(
    ("n", "m", "arguments"),
    [
        (35, 26, ["--method", "exhaustive"]),
        (35, 28, ["--k", "29", "--degree", "2"]),
        (28, 23, ["--k", "17", "--degree", "3"]),
        (37, 30, ["--kept", "8", "--degree", "3", "--external", "0"]),
    ],
)
def test_sigkill_at_random_moments(tmp_path, n, m, arguments):
    bs.write(bs.random_system(n, m, seed=1), path := tmp_path / "system")
    saved, rng, kills = tmp_path / "saved", random.Random(n + m), 0
    expected = run("solve", path, *arguments)
    resume = ["solve", str(path), *arguments, "--checkpoint", str(saved)]
    while kills < 6:
        size = size_of(saved)
        with subprocess.Popen(
            [sys.executable, "-c", EAGER, *resume, "--threads", str(rng.randint(1, 3))],
            env={**os.environ, "BOOLEANSOLVE_ISA": rng.choice(instruction_sets())},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        ) as process:
            wait_until(lambda size=size: size_of(saved) != size, process)
            time.sleep(rng.uniform(0, 0.08))
            process.kill()
        assert process.returncode in (0, -signal.SIGKILL)
        if process.returncode == 0:
            saved.unlink()
        kills += process.returncode != 0
    resumed = run(*resume)
    assert resumed.stdout == expected.stdout != ""
    assert "resuming" in resumed.stderr
    assert resumed.stderr.rpartition(",")[0].endswith(
        expected.stderr.splitlines()[-1].rpartition(",")[0]
    )


def test_sigterm_saves_and_the_file_is_locked_meanwhile(tmp_path):
    bs.write(bs.random_system(60, 30, 1), path := tmp_path / "system")
    arguments = ["solve", path, "--checkpoint", tmp_path / "saved"]
    with start(*arguments, "--threads", 1) as process:
        first = process.stdout.readline()
        second = run(*arguments)
        process.terminate()
        printed = printed_roots(first + process.stdout.read())
    assert process.returncode == 130
    assert (second.returncode, "in use" in second.stderr) == (2, True)
    reopened = checkpoint.Checkpoint(tmp_path / "saved", *searched(bs.read(path)))
    stored = sum(len(step.roots) for step in reopened.steps())
    reopened.close()
    assert stored >= len(printed) > 0


def searched(system):
    from booleansolve.kernels.dispatch import Control
    from booleansolve.solver.presolve import presolve

    return system, presolve(system, Control()).system, {}


@pytest.fixture
def sample(tmp_path):
    """A checkpoint of version 1, stopped part of the way through."""
    return shutil.copy(SAMPLES / "checkpoint-1", tmp_path / "saved")


def test_version_1_resumes_with_its_macaulay_step(sample, monkeypatch):
    system = bs.random_system(34, 28, seed=1)
    reopened = checkpoint.Checkpoint(sample, *searched(system))
    steps = list(reopened.steps())
    reopened.close()
    assert 0 < steps[-1].stop < 2**34
    expected = bs.solve(system, "exhaustive").solutions
    monkeypatch.setattr(preparation, "precompute", None)
    result = bs.solve(system, checkpoint=sample)
    assert (result.solutions, result.complete, result.method) == (expected, True, "crossbred")
    monkeypatch.setattr(methods.Slice, "search", None)
    assert bs.solve(system, checkpoint=sample).solutions == expected


@pytest.mark.parametrize(
    ("spoil", "options", "cause"),
    [
        (lambda data: data, {"rhs": [1] * 28}, "another system"),
        (lambda data: data, {"seed": 5}, "another plan: it has seed = 0"),
        (lambda data: data, {"shard": "1/2"}, "another plan"),
        (lambda data: data[:-1], {}, "damaged"),
        (lambda data: data[:-9] + bytes([data[-9] ^ 1]) + data[-8:], {}, "damaged"),
        (lambda data: data[:24] + b"\2" + data[25:], {}, "version 2"),
        (lambda data: b"my notes", {}, "not a checkpoint"),
    ],
)
def test_a_wrong_checkpoint_is_refused_and_left_alone(sample, spoil, options, cause):
    sample.write_bytes(content := spoil(sample.read_bytes()))
    with pytest.raises(bs.InputError, match=f"saved: .*{cause}"):
        bs.solve(bs.random_system(34, 28, seed=1), checkpoint=sample, **options)
    assert sample.read_bytes() == content


def test_a_torn_append_is_ignored(sample):
    sample.write_bytes(sample.read_bytes() + b"half a rec")
    system = bs.random_system(34, 28, seed=1)
    assert bs.solve(system, checkpoint=sample).solutions == bs.solve(system).solutions


@pytest.mark.parametrize("writes", [0, 2])
def test_a_full_disk_loses_no_root(tmp_path, monkeypatch, writes):
    allowed, write = iter(range(writes)), Journal._write

    def limited(*arguments):
        if next(allowed, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")
        write(*arguments)

    system = make_system(12, 6, seed=1)
    with monkeypatch.context() as patch:
        patch.setattr(Journal, "_write", limited)
        with pytest.warns(bs.Notice, match="the disk is full"):
            assert bs.solve(system, checkpoint=tmp_path / "saved").solutions == brute_force(system)
    assert bs.solve(system, checkpoint=tmp_path / "saved").solutions == brute_force(system)


@pytest.mark.parametrize("method", ["auto", "exhaustive", "booleansolve", "crossbred"])
@settings(max_examples=20)
@given(system=systems(max_n=11, max_m=20), total=st.sampled_from([2, 3, 7]))
def test_shards_cover_the_space_once(method, system, total):
    parts = [bs.solve(system, method, shard=(i + 1, total)) for i in range(total)]
    assert sorted(root for part in parts for root in part.solutions) == brute_force(system)
    assert not any(part.complete for part in parts)


def test_shards_on_different_cpus_share_a_plan_and_a_precomputation(tmp_path, monkeypatch):
    system, parts = bs.random_system(34, 28, seed=1), []
    whole = bs.solve(system).solutions
    for i, isa in enumerate(instruction_sets(), 1):
        monkeypatch.setenv("BOOLEANSOLVE_ISA", isa)
        shard = (i, len(instruction_sets()))
        parts.append(bs.solve(system, shard=shard, threads=i, precomputation=tmp_path))
        monkeypatch.setattr(preparation, "precompute", None)
    assert len({part.plan for part in parts}) == 1
    assert sorted(root for part in parts for root in part.solutions) == whole


def test_a_stored_precomputation_of_version_1_is_used(monkeypatch):
    monkeypatch.setattr(preparation, "precompute", None)
    system = bs.read(SAMPLES / "system.txt")
    result = bs.solve(system, kept=4, degree=3, external=0, precomputation=SAMPLES / "macaulay-1")
    assert result.solutions == brute_force(system)


def test_a_search_of_2_to_the_50_guesses_starts_in_little_memory(tmp_path):
    tracemalloc.start()
    roots = bs.iter_roots(
        bs.random_system(56, 28, 1), k=50, degree=2, checkpoint=tmp_path / "saved"
    )
    assert len(list(islice(roots, 2))) == 2
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    roots.close()
    assert peak < 10**7


def test_any_executor_of_the_standard_library():
    system = bs.random_system(30, 24, seed=1)
    with ProcessPoolExecutor(2) as pool:
        assert bs.solve(system, executor=pool).solutions == bs.solve(system).solutions


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler and two worker processes on loopback, which cannot import Sage."""
    distributed = pytest.importorskip("distributed")
    (tmp_path / "sage.py").write_text("raise ImportError('no Sage on the workers')")
    file = str(tmp_path / "scheduler.json")
    shared = ["--scheduler-file", file, "--host", "127.0.0.1", "--no-dashboard"]
    shared += ["--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", *shared, "--nthreads", "1", "--no-nanny"]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", "dask", *part], cwd=tmp_path, stderr=subprocess.DEVNULL
        )
        for part in (["scheduler", *shared, "--port", "0"], worker, worker)
    ]
    try:
        with distributed.Client(scheduler_file=file, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
            yield client, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_survives_the_death_of_a_worker(cluster, tmp_path):
    from booleansolve.studies import filter_quality
    from booleansolve.studies.runner import Runner

    client, workers = cluster
    bs.write(system := bs.random_system(38, 30, seed=1), tmp_path / "system")
    remote = ["--scheduler", client.scheduler.address, "--checkpoint", tmp_path / "saved"]
    with start("solve", tmp_path / "system", *remote) as process:
        first = process.stdout.readline()
        assert any(client.processing().values())
        workers[0].kill()
        roots = printed_roots(first + process.stdout.read())
    assert process.returncode == 0
    assert sorted(roots) == bs.solve(system).solutions
    assert bs.solve(system, checkpoint=tmp_path / "saved").solutions == sorted(roots)

    assert bs.solve(bs.random_system(60, 30, 1), one=True, executor=client).count == 1
    wait_until(lambda: not any(client.processing().values()))
    there = filter_quality.run(range(6, 9), samples=4, runner=Runner(executor=client))
    assert there.equals(filter_quality.run(range(6, 9), samples=4))


def test_an_unreachable_scheduler():
    pytest.importorskip("distributed")
    import socket

    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        done = run("solve", "-", "--scheduler", address, input="a*b + 1")
    assert (done.returncode, done.stdout) == (2, "")
    assert f"cannot reach a Dask scheduler at {address}" in done.stderr
