"""The degrees that HFE public keys need, beside d0 of random systems (Section 5.3 of the paper)."""

from collections.abc import Iterable
from itertools import count
from math import nan
from statistics import fmean

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, integer
from booleansolve.bits import random_bits, to_int
from booleansolve.instances.hfe import hfe_system
from booleansolve.instances.random import uniform_system
from booleansolve.kernels import systems as kernels
from booleansolve.kernels.dispatch import Control
from booleansolve.studies import style
from booleansolve.studies.runner import Row, Runner
from booleansolve.system import System
from booleansolve.theory import filtering_degree, macaulay_size

# The secret degree that stands for a random system.
RANDOM = 0
LOW_DEGREE = 4
# Whole systems are eliminated up to this size, and branches up to any.
_LARGEST_WHOLE = 15


def _without_root(point: Row, sample: int, control: Control) -> System:
    """A key, set equal to a ciphertext that has no plaintext."""
    n = point["n"]
    for attempt in count():
        seed = to_int(random_bits(1, 62, point["seed"], n, sample, attempt)[0])
        if point["secret_degree"] == RANDOM:
            system = uniform_system(n, n, seed)
        else:
            key = hfe_system(n, point["secret_degree"], seed).system
            system = key.equal_to(random_bits(1, n, seed, 0, 1)[0])
        if len(kernels.search_exhaustively(system, 1, control)) == 0:
            return system
    raise AssertionError("count() has no end")


def _measure(point: Row, sample: int, control: Control) -> tuple[float, float, int]:
    system, n = _without_root(point, sample, control), point["n"]

    def is_refuted(kept: int, degree: int) -> bool:
        branch = kernels.specialize(system, kept, 0)
        return kernels.refute(branch, degree, "dense", 0, control) is not None

    kept = next(v for v in range(1, n + 1) if v == n or not is_refuted(v + 1, LOW_DEGREE))
    if n > _LARGEST_WHOLE:
        return nan, nan, kept
    refuting = next(d for d in count(2) if is_refuted(n, d))
    # Without a root the ideal holds every polynomial, so the witness degree needs full rank.
    witness = next(
        d
        for d in count(refuting)
        if kernels.macaulay_rank(system, d, control) == macaulay_size(n, n, d).columns
    )
    return witness, refuting, kept


def _summarize(point: Row, values: list[tuple[float, float, int]]) -> Row:
    n = point["n"]
    witness, refuting, kept = map(fmean, zip(*values, strict=True))
    return {
        "d0": filtering_degree(n, n),
        "witness_degree": witness,
        "refuting_degree": refuting,
        "kept_in_degree_4": kept,
        "kept_by_d0": max(v for v in range(1, n + 1) if filtering_degree(v, n) <= LOW_DEGREE),
    }


def run(
    sizes: Iterable[Integer] = range(8, 15),
    secret_degrees: Iterable[Integer] = (5, 9, 17, RANDOM),
    samples: Integer = 3,
    seed: Integer = 0,
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row of means for each secret degree and n = m. Degree 0 stands for random systems.

    The refuting degree is the least with 1 in the row space, which is all that BooleanSolve needs.
    """
    checked = [integer("n", n, 4, 32) for n in sizes]
    shared = {"samples": integer("samples", samples, 1), "seed": integer("seed", seed)}
    degrees = [integer("secret degree", d, 5) if d != RANDOM else RANDOM for d in secret_degrees]
    points = [{"secret_degree": d, "n": n, **shared} for d in degrees for n in checked]
    return (runner or Runner()).sampled(points, _measure, _summarize, processes=True)


def plot(table: pd.DataFrame) -> Figure:
    """The two degrees, and the variables that degree 4 keeps beyond what d0 allows."""
    figure, (first, second, third) = style.panels(3, columns=3, width=4.4)
    whole = table.dropna()
    for i, (degree, rows) in enumerate(table.groupby("secret_degree")):
        look = {**style.series(i), "label": f"HFE, $D={degree!s}$" if degree else "random", "lw": 1}
        if degree == RANDOM:  # Large and hollow, since other curves lie on this one.
            look |= {"markersize": 10, "mfc": "none"}
        first.plot(rows["n"], rows["witness_degree"], **look)
        second.plot(rows["n"], rows["refuting_degree"], **look)
        third.plot(rows["n"], rows["kept_in_degree_4"] - rows["kept_by_d0"], **look)
    predicted = whole.drop_duplicates("n")
    for panel, name in ((first, "mean witness degree"), (second, "mean degree that gives 1")):
        panel.step(predicted["n"], predicted["d0"], "k--", where="mid", lw=1, label="$d_0$")
        panel.set(ylabel=name)
    third.set(ylabel="further variables kept in degree 4")
    for panel in (first, second, third):
        panel.set(xlabel="$n=m$")
        style.integer_ticks(panel)
    second.legend(fontsize=8, title=f"{table['samples'].min()} systems a point", title_fontsize=8)
    return figure
