"""The share of branches that degree 2 refutes, beside Q(p, q): Figure 6 of the paper."""

from collections.abc import Iterable
from math import isqrt

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, integer
from booleansolve.instances.random import uniform_system
from booleansolve.kernels.dispatch import Control
from booleansolve.solver.survivors import count_survivors
from booleansolve.studies import style
from booleansolve.studies.intervals import mean_interval
from booleansolve.studies.runner import Row, Runner
from booleansolve.system import monomial_count
from booleansolve.theory import consistency_probability

# Up to 2^this many branches of each system are tested. The other variables are set to 0, which
# leaves a uniformly random system.
_GUESSED = 8


def _kept(point: Row) -> int:
    """n - k - delta, for the least k with d0 = 2."""
    return int((isqrt(8 * point["n"] - 7) - 1) // 2 - point["delta"])


def _measure(point: Row, sample: int, control: Control) -> float:
    n, kept = point["n"], _kept(point)
    guessed = min(_GUESSED, n - kept)
    system = uniform_system(kept + guessed, n, point["seed"], n, sample)
    return 1 - count_survivors(system, kept, 2, control) / (1 << guessed)


def _summarize(point: Row, shares: list[float]) -> Row:
    mean, low, high = mean_interval(shares)
    columns = monomial_count(_kept(point))
    return {
        "k": point["n"] - _kept(point) - point["delta"],
        "columns": columns,
        "share_refuted": mean,
        "share_low": low,
        "share_high": high,
        "predicted": consistency_probability(point["n"], columns),
    }


def run(
    sizes: Iterable[Integer] = range(4, 41),
    deltas: Iterable[Integer] = (0, 1),
    samples: Integer = 100,
    seed: Integer = 0,
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row for each delta and n = m that leaves a variable to keep."""
    checked = [integer("n", n, 2, 1000) for n in sizes]
    shared = {"samples": integer("samples", samples, 1), "seed": integer("seed", seed)}
    points = [{"n": n, "delta": integer("delta", d), **shared} for d in deltas for n in checked]
    return (runner or Runner()).sampled([p for p in points if _kept(p) > 0], _measure, _summarize)


def plot(table: pd.DataFrame) -> Figure:
    """Measured points on the predicted curves."""
    figure, (panel,) = style.panels()
    for i, (delta, rows) in enumerate(table.groupby("delta")):
        look, share = style.series(i + 1), rows["share_refuted"]
        line = {"color": look["color"], "ls": style.LINES[i % 4], "lw": 1}
        panel.plot(rows["n"], rows["predicted"], **line, label=rf"$Q(p,q)$, $\delta={delta}$")
        spread = [share - rows["share_low"], rows["share_high"] - share]
        panel.errorbar(
            rows["n"], share, spread, **look, ls="", label=rf"measured, $\delta={delta}$"
        )
    title = f"Degree 2: {table['samples'].min()} systems a point, with 95% intervals"
    panel.set(xlabel="$n=m$", ylabel="share of branches refuted", title=title, ylim=(0.45, 1.02))
    panel.legend(loc="lower right", ncols=2)
    return figure
