"""Linear algebra on one core, beside M4RI and XL."""

from collections.abc import Iterator
from dataclasses import replace
from math import nan

from booleansolve.studies.benchmark.bench import Bench, python, solve, timed
from booleansolve.studies.runner import Row
from booleansolve.theory import macaulay_size

_DEGREE = 5


def elimination(_bench: Bench) -> Iterator[Row]:
    """The rank of a random matrix, best of three."""
    for rows, columns in ((2740, 2517), (17514, 9402)):
        m4ri = (
            "from sage.all import GF, random_matrix\n"
            f"a = random_matrix(GF(2), {rows}, {columns})\n"
            "start = now(); a.rank(); print(now() - start)"
        )
        ours = (
            "from booleansolve.bits import pack, random_bits\n"
            "from booleansolve.kernels import dispatch, linear\n"
            f"a = pack(random_bits({rows}, {columns}, 1)); dispatch.native()\n"
            f"start = now(); linear.rank(a, {columns}, dispatch.Control()); print(now() - start)"
        )
        runs = [(python(ours), python(m4ri).seconds) for _ in range(3)]
        best = replace(min((timing for timing, _ in runs), key=lambda t: t.seconds), memory_mb=nan)
        yield best.row(f"rank {rows} x {columns}", "dense", "M4RI in Sage", min(s for _, s in runs))


def wiedemann(bench: Bench) -> Iterator[Row]:
    """Deciding a system with m = 2n and k = 0 in degree 5, as a whole process."""
    for n in (17, 18, 20, 22, 24) if bench.full else (17, 18, 20):
        for linalg in ("dense", "wiedemann") if n <= 22 else ("wiedemann",):
            timing = solve(
                bench.system(n, 2 * n), "--k", 0, "--degree", _DEGREE, "--linalg", linalg
            )
            columns = macaulay_size(n, 2 * n, _DEGREE).columns
            yield timing.row(f"planted {n}, {2 * n}", linalg) | {"columns": columns}
    if not bench.full:
        return
    program = bench.given("XL_PROGRAM", "there is no ratio to XL")
    path, peer = bench.system(28, 56, "fukuoka"), nan
    if program is not None:
        peer = timed([program, "--challenge", path, "--all"]).seconds
    columns = macaulay_size(28, 56, _DEGREE).columns
    for kind, planted in (("planted", True), ("rootless", False)):
        timing = solve(bench.system(28, 56, "fukuoka", planted), "--k", 0, "--linalg", "wiedemann")
        if timing.json()["survivors"] != planted:
            raise RuntimeError(f"the {kind} system got the wrong verdict")
        yield timing.row(f"{kind} 28, 56", "wiedemann", "XL", peer) | {"columns": columns}
