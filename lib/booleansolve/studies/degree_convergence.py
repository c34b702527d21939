"""deg HS_{n,m} / n beside its limit M(alpha): Figure 1 of the paper."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, Real, integer, rational
from booleansolve.studies import style
from booleansolve.studies.runner import Row, Runner
from booleansolve.theory import degree_ratio, filtering_degree


def _compute(point: Row) -> Row:
    alpha = Fraction(point["alpha"]).limit_denominator(10**6)
    n, m = point["n"], ceil(alpha * point["n"])
    degree = filtering_degree(n, m) - 1
    return {"m": m, "degree": degree, "ratio": degree / n, "limit": degree_ratio(alpha)}


def run(
    sizes: Iterable[Integer] = range(10, 501),
    alpha: Real | str = Fraction(20, 11),
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row for each n, with m = ceil(alpha n). The paper takes alpha = 1 / 0.55."""
    ratio = float(rational("alpha", alpha, 1))
    points = [{"n": integer("n", n, 1), "alpha": ratio} for n in sizes]
    return (runner or Runner()).exact(points, _compute)


def plot(table: pd.DataFrame) -> Figure:
    """The ratio and its limit."""
    figure, (panel,) = style.panels()
    alpha, limit = table["alpha"].iloc[0], table["limit"].iloc[0]
    label = r"$\deg \mathrm{HS}_{n,\lceil\alpha n\rceil}\,/\,n$"
    panel.plot(table["n"], table["ratio"], color=style.BLACK, lw=0.8, label=label)
    panel.axhline(limit, color=style.VERMILION, ls="--", label=rf"$M(\alpha)={limit:.4f}$")
    panel.set(xlabel="$n$", ylabel="degree / $n$", title=rf"$\alpha={alpha:.4g}$")
    panel.legend()
    return figure
