"""Brute force, strategies for systems, and the command line."""

import subprocess
import sys
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from booleansolve import System
from booleansolve.system import default_names, monomial_count, pairs

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "tests" / "samples"
COMMAND = [sys.executable, "-m", "booleansolve"]


def brute_force(system):
    """All roots, sorted, by evaluating every monomial at every point."""
    points = (np.arange(2**system.n)[:, None] >> np.arange(system.n) & 1).astype(np.float32)
    i, j = pairs(system.n)
    monomials = np.hstack(
        [np.ones((len(points), 1), np.float32), points, points[:, i] * points[:, j]]
    )
    values = monomials @ system.coefficients().T.astype(np.float32) % 2
    return sorted(map(tuple, points[~values.any(axis=1)].astype(int).tolist()))


def make_system(n, m, seed, density=0.5, planted=True, odd_rows=()):
    """A random system. Each of odd_rows spoils one equation."""
    rng = np.random.default_rng(seed)
    rows = (rng.random((m, monomial_count(n))) < density).astype(np.uint8)
    for kind in odd_rows if m else ():
        row = rng.integers(m)
        if kind == "repeated":
            rows[row] = rows[rng.integers(m)]
        else:
            rows[row, {"linear": n + 1, "constant": 1, "zero": 0}[kind] :] = 0
    system = System.from_coefficients(rows, default_names(n))
    return system.equal_to(system.evaluate(rng.integers(2, size=n))) if planted else system


@st.composite
def systems(draw, max_n=13, max_m=140):
    """Dense and sparse, with no root or many, with zero, constant and repeated equations."""
    n = draw(st.integers(1, max_n) | st.just(max_n))
    m = draw(st.integers(0, 2 * n + 2) | st.sampled_from([0, n, 63, 64, 65, 129, 140]))
    return make_system(
        n,
        min(m, max_m),
        draw(st.integers(0, 2**32)),
        draw(st.sampled_from([0.5, 0.5, 0.15, 0.03])),
        draw(st.booleans()),
        draw(st.lists(st.sampled_from(["repeated", "linear", "constant", "zero"]), max_size=3)),
    )


def run(*arguments, **options):
    """Runs the command line."""
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def start(*arguments, **options):
    """Starts the command line."""
    command = [*COMMAND, *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, text=True, **pipes, **options)


def printed_roots(text):
    return [tuple(int(c) for c in line if c in "01") for line in text.splitlines()]


def bit_strings(roots):
    return sorted("".join(map(str, root)) for root in roots)
