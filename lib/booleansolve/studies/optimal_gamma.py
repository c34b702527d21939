"""The best gamma and the operation count at finite n: Figure 5 of the paper."""

from collections.abc import Iterable

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, choice, integer
from booleansolve.studies import style
from booleansolve.studies.runner import Row, Runner
from booleansolve.theory import best_k, complexity_exponent, optimal_gamma
from booleansolve.theory.operations import CONVENTIONS, VARIANTS

_NAMES = {
    "las-vegas": "Las Vegas",
    "coppersmith-winograd": "Coppersmith–Winograd",
    "gauss": "Gauss",
}


def _compute(point: Row) -> Row:
    n, theta = point["n"], VARIANTS[point["variant"]]
    k, operations = best_k(n, n, point["variant"], convention=point["convention"])
    return {
        "k": k,
        "gamma": 1 - k / n,
        "gamma_limit": optimal_gamma(1, theta),
        "exponent": operations / n,
        "exponent_limit": complexity_exponent(1, theta),
    }


def run(
    sizes: Iterable[Integer] = range(40, 501, 10),
    convention: str = "d0",
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row for each variant and n = m."""
    choice("convention", convention, CONVENTIONS)
    checked = [integer("n", n, 2) for n in sizes]
    points = [{"variant": v, "n": n, "convention": convention} for v in _NAMES for n in checked]
    return (runner or Runner()).exact(points, _compute)


def plot(table: pd.DataFrame) -> Figure:
    """Left, the best gamma; right, log2(N) / n."""
    figure, (left, right) = style.panels(2)
    for i, (variant, name) in enumerate(_NAMES.items()):
        rows = table[table["variant"] == variant]
        look = {**style.series(i), "markevery": max(1, len(rows) // 10), "lw": 1}
        for panel, column in ((left, "gamma"), (right, "exponent")):
            panel.plot(rows["n"], rows[column], **look, label=name)
            panel.axhline(rows[f"{column}_limit"].iloc[0], color=look["color"], ls="--", lw=1)
    right.axhline(1, color=style.BLACK, lw=1, label="exhaustive search, $2^n$")
    right.plot([], [], "k--", lw=1, label="limits")
    left.set(xlabel="$n=m$", ylabel=r"best $\gamma$")
    right.set(xlabel="$n=m$", ylabel=r"$\log_2(N)\,/\,n$")
    right.legend(title=f"degree convention {table['convention'].iloc[0]}")
    return figure
