"""Whole searches on one core, beside libfes-lite."""

import json
from collections.abc import Iterator
from dataclasses import replace
from math import ceil, isnan, log2, nan
from pathlib import Path

from booleansolve import formats
from booleansolve.studies.benchmark.bench import Bench, Timing, booleansolve, python, solve
from booleansolve.studies.runner import Row

METHODS = ("auto", "crossbred", "booleansolve", "exhaustive")
_NO_PEER = "there are no ratios to libfes-lite"
_NO_FILES = "the files of libfes-lite and the Fukuoka challenge are skipped"
# In the grid, a search without a Macaulay step that would take longer is timed on one shard.
_LONGEST = 4


def _grid_timing(path: Path, method: str) -> tuple[Timing, Row]:
    predicted = solve(path, "--method", method, "--plan").json()["predicted_seconds"]
    shards = 1
    if method in ("booleansolve", "exhaustive") and predicted > _LONGEST:
        shards = 2 ** ceil(log2(predicted / _LONGEST))
    timing = solve(path, "--method", method, *["--shard", f"1/{shards}"] * (shards > 1))
    found = timing.json()
    details = {"plan": _plan(timing), "predicted_seconds": round(predicted, 4), "share": 1 / shards}
    return replace(timing, seconds=found["seconds"] * shards), details


def _plan(timing: Timing) -> str:
    found = timing.json()
    return " ".join([found["method"], *(f"{k}={v}" for k, v in found["parameters"].items())])


def grid(bench: Bench) -> Iterator[Row]:
    """Every method on random systems. Times leave out the start of Python."""
    bench.given("FESLITE_DEMO", _NO_PEER)
    for n in range(10, 19 if bench.full else 15, 2):
        timing = python(
            "import booleansolve as bs; from sage.all import infinity\n"
            f"f = bs.polynomials(bs.random_system({n}, {n}, 1, True))\n"
            "start = now(); f.solve(n=infinity); print(now() - start)"
        )
        yield timing.row(f"random {n}, {n}", "Sage") | {"n": n, "m": n}
    largest = 44 if bench.full else 36
    sizes = [(n, n) for n in range(12, largest + 1, 2) if n % 4 == 0 or 28 < n < 44]
    sizes += [(n, n * halves // 2) for halves in (3, 4) for n in range(24, largest + 1, 4)]
    for n, m in sizes:
        path, peer = bench.system(n, m), nan
        if m == n and n >= 20:
            peer = bench.feslite(path) if n <= 36 else bench.feslite_per_point(35) * 2**n
        best = {method: _grid_timing(path, method) for method in METHODS}
        # Neighbours on a shared machine only ever add time, so the best of several runs counts.
        for method in METHODS[:2] * 2:
            if 0.3 < best[method][0].seconds < 15:
                again = _grid_timing(path, method)
                best[method] = min(best[method], again, key=lambda pair: pair[0].seconds)
        for method, (timing, details) in best.items():
            name = "" if isnan(peer) else "libfes-lite" if n <= 36 else "libfes-lite's rate"
            yield timing.row(f"random {n}, {m}", method, name, peer) | {"n": n, "m": m} | details


def _solve_file(corpus: Path, name: str, method: str) -> tuple[Timing, Row]:
    """Solve a file whole, and check its roots."""
    timing, system = solve(corpus / name, "--method", method), formats.read(corpus / name)
    found, expected = timing.json(), json.loads((corpus / "expected.json").read_text())[name]
    roots = sorted("".join(map(str, root)) for root in found["solutions"])
    is_right = roots and found["complete"] and all(map(system.is_root, found["solutions"]))
    if not is_right or roots != sorted(expected.get("roots", roots)):
        raise RuntimeError(f"{name}: {method} gave the roots {roots}")
    if expected.get("includes", roots[0]) not in roots:
        raise RuntimeError(f"{name}: {method} lost a root")
    return timing, {"n": system.n, "m": system.m, "plan": _plan(timing), "roots": len(roots)}


def _against_rate(bench: Bench, corpus: Path, name: str, method: str) -> tuple[Timing, Row]:
    """libfes-lite would take too long, so its rate is measured before and after."""
    before = bench.feslite_per_point(38)
    timing, details = _solve_file(corpus, name, method)
    peer = (before + bench.feslite_per_point(38)) / 2 * 2 ** details["n"]
    return timing, timing.row(Path(name).name, method, "libfes-lite's rate", peer) | details


def files(bench: Bench) -> Iterator[Row]:
    """Files of up to 44 variables, as whole processes."""
    bench.given("FESLITE_DEMO", _NO_PEER)
    if (corpus := bench.given("BOOLEANSOLVE_CORPUS", _NO_FILES)) is None:
        return
    for name in (
        "libfes/structured_32.in",
        "libfes/structured_38.in",
        "text/HFE_n12_D20.in",
        "text/HFE_n32_D64.in",
    ):
        baseline = _solve_file(corpus, name, "exhaustive")[0].seconds
        timing, details = _solve_file(corpus, name, "auto")
        yield timing.row(Path(name).name, "auto", "our exhaustive search", baseline) | details
    name = f"libfes/random_{40 if bench.full else 36}_quad.in"
    peer = bench.feslite(corpus / name)
    for method in ("exhaustive", "booleansolve", "auto"):
        timing, details = _solve_file(corpus, name, method)
        yield timing.row(Path(name).name, method, "libfes-lite", peer) | details
    for method in ("booleansolve", "auto") if bench.full else ():
        yield _against_rate(bench, corpus, "libfes/random_44_quad.in", method)[1]


def large(method: str, bench: Bench) -> Iterator[Row]:
    """48 variables. It runs only at full scale."""
    if bench.full and (corpus := bench.given("BOOLEANSOLVE_CORPUS", _NO_FILES)):
        yield _against_rate(bench, corpus, "libfes/random_48_quad.in", method)[1]


def challenge(bench: Bench) -> Iterator[Row]:
    """The Fukuoka Type I challenge with 55 variables. It runs only at full scale."""
    if bench.full and (corpus := bench.given("BOOLEANSOLVE_CORPUS", _NO_FILES)):
        timing, row = _against_rate(bench, corpus, "fukuoka/challenge-1-55-0", "auto")
        (answer := bench.folder / "answer").write_text(timing.output)
        booleansolve("verify", corpus / "fukuoka/challenge-1-55-0", answer)
        bench.say(f"verified: {timing.json()['solutions']}")
        yield row
