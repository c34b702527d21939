"""The growth of the first nonpositive coefficient: Figure 4 of the paper."""

from collections.abc import Iterable
from math import log2, nan

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, Real, integer, rational
from booleansolve.studies import style
from booleansolve.studies.runner import Row, Runner
from booleansolve.studies.strong_semireg import GAMMAS
from booleansolve.theory import first_nonpositive, kept_variables


def _compute(point: Row) -> Row:
    degree, value = first_nonpositive(kept_variables(point["n"], point["gamma"]), point["n"])
    return {"degree": degree, "coefficient": value, "log2_size": log2(-value) if value else nan}


def run(
    sizes: Iterable[Integer] = range(10, 201),
    gammas: Iterable[Real] = GAMMAS,
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row for each gamma and n, for the series of floor(gamma n) variables and n equations."""
    checked = [integer("n", n, 2) for n in sizes]
    shares = [float(rational("gamma", gamma, 0, 1)) for gamma in gammas]
    points = [{"gamma": gamma, "n": n} for gamma in shares for n in checked]
    return (runner or Runner()).exact(points, _compute)


def plot(table: pd.DataFrame) -> Figure:
    """One curve for each gamma. A coefficient 0 leaves a gap."""
    figure, (panel,) = style.panels()
    for i, (gamma, rows) in enumerate(table.groupby("gamma")):
        marks = max(1, len(rows) // 12)
        label = rf"$\gamma={gamma}$"
        panel.plot(
            rows["n"], rows["log2_size"], **style.series(i), markevery=marks, lw=1, label=label
        )
    panel.set(xlabel="$n=m$", ylabel=r"$\log_2$ |first nonpositive coefficient|")
    panel.legend(*(part[::-1] for part in panel.get_legend_handles_labels()))
    return figure
