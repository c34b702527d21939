"""The exponent of the complexity against alpha: Figure 2 of the paper."""

from collections.abc import Iterable

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Real, rational
from booleansolve.studies import style
from booleansolve.studies.runner import Row, Runner
from booleansolve.theory import complexity_exponent, no_guess_threshold, optimal_gamma

ALPHAS = tuple(i / 20 for i in range(20, 101))
THETAS = (2.0, 2.376, 3.0)
# The coordinates of the figure in Bardet, Faugère, Salvy and Spaenlehauer, times 10^4, for alpha =
# 1, 1.25, ..., 5. They are shown for comparison only. The printed legend has the order reversed.
_PRINTED_ROWS = (
    "7911 7388 6866 6344 5847 5428 5071 4763 4495 4258 4047 3858 3687 3533 3392 3263 3144",
    "8410 8012 7615 7217 6820 6422 6024 5659 5340 5058 4807 4583 4381 4197 4030 3877 3736",
    "8876 8595 8314 8033 7752 7471 7190 6909 6628 6347 6066 5787 5531 5299 5088 4895 4717",
)
PRINTED = {
    (theta, quarters / 4): int(value) / 10**4
    for theta, row in zip(THETAS, _PRINTED_ROWS, strict=True)
    for quarters, value in enumerate(row.split(), 4)
}


def _compute(point: Row) -> Row:
    alpha, theta = point["alpha"], point["theta"]
    return {
        "gamma": optimal_gamma(alpha, theta),
        "exponent": complexity_exponent(alpha, theta),
        "printed": PRINTED.get((theta, alpha), float("nan")),
        "no_guess_from": no_guess_threshold(theta),
    }


def run(
    alphas: Iterable[Real] = ALPHAS,
    thetas: Iterable[Real] = THETAS,
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row for each theta and alpha."""
    ratios = [float(rational("alpha", alpha, 1)) for alpha in alphas]
    exponents = [float(rational("theta", theta, 2, 3)) for theta in thetas]
    points = [{"theta": theta, "alpha": alpha} for theta in exponents for alpha in ratios]
    return (runner or Runner()).exact(points, _compute)


def plot(table: pd.DataFrame) -> Figure:
    """Our curves over the paper's points, and where k = 0 takes over."""
    figure, (panel,) = style.panels()
    for i, (theta, rows) in enumerate(table.groupby("theta")):
        look = style.series(i)
        line = {"color": look["color"], "ls": style.LINES[i % 3]}
        panel.plot(rows["alpha"], rows["exponent"], **line, label=rf"$\theta={theta:g}$")
        panel.plot(
            rows["alpha"], rows["printed"], color=look["color"], marker="o", ls="", mfc="none"
        )
        start = rows["no_guess_from"].iloc[0]
        if rows["alpha"].min() <= start <= rows["alpha"].max():
            height = complexity_exponent(start, rows["theta"].iloc[0])
            panel.vlines(start, 0, height, color=look["color"], ls=":", lw=1)
            panel.text(start + 0.03, 0.02, f"{start:.2f}", color=look["color"])
    panel.plot([], [], "ko", mfc="none", label="printed in the paper")
    panel.plot([], [], "k:", lw=1, label="$k=0$ is best from here")
    panel.set(xlabel=r"$\alpha=m/n$", ylabel="exponent $c$ in $2^{cn}$", ylim=(0, 1))
    panel.legend(ncols=2)
    return figure
