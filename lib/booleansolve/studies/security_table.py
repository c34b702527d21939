"""The least n for each level of security, and QUAD's parameters: Section 5.4 of the paper."""

from collections.abc import Iterable
from functools import cache
from math import nan

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, integer
from booleansolve.studies import style
from booleansolve.studies.runner import Row, Runner
from booleansolve.theory.operations import CountModel
from booleansolve.theory.security import estimate, least_size

LEVELS = (128, 256, 512, 1024)
# As Bardet, Faugère, Salvy and Spaenlehauer print them, by (alpha, bits). For comparison only.
PRINTED = {
    **dict(zip(((1, bits) for bits in LEVELS), (128, 270, 576, 1202), strict=True)),
    **dict(zip(((2, bits) for bits in LEVELS), (145, 335, 738, 1580), strict=True)),
}
# (log2 T, log2 L, 1/epsilon, n), which the paper quotes from Berbain, Gilbert and Patarin.
QUAD = (
    (80, 40, 100, 331),
    (80, 22, 100, 253),
    (160, 80, 100, 613),
    (160, 40, 100, 445),
    (160, 40, 1000, 448),
    (160, 40, 10000, 467),
    (256, 40, 100, 584),
    (256, 80, 100, 758),
)
_QUAD_SOURCE = "Berbain, Gilbert and Patarin"


def _least(bits: int, alpha: int, convention: str) -> int:
    model = CountModel.checked("las-vegas", convention)
    return least_size(cache(lambda n: model.best(n, alpha * n)[0]), bits)


def _compute(point: Row) -> Row:
    if point["table"] == "quad":
        attacks = estimate(point["quad_n"], 2 * point["quad_n"])
        costs = {f"log2_{e.algorithm.replace('-', '_')}": e.log2_time for e in attacks}
        return {"source": _QUAD_SOURCE, **costs}
    bits, alpha = point["bits"], point["alpha"]
    return {
        "printed": PRINTED.get((alpha, bits), nan),
        "n_d0": _least(bits, alpha, "d0"),
        "n_d0_minus_1": _least(bits, alpha, "d0-1"),
    }


def run(
    levels: Iterable[Integer] = LEVELS,
    alphas: Iterable[Integer] = (1, 2),
    runner: Runner | None = None,
) -> pd.DataFrame:
    """The rows "least_n" use the Las Vegas count. The rows "quad" price attacks at m = 2n."""
    checked = [integer("bits", bits, 16) for bits in levels]
    keys = ("table", "alpha", "bits", "quad_log2_length", "quad_advantage_one_in", "quad_n")
    rows = [("least_n", integer("alpha", a, 1), bits, 0, 0, 0) for a in alphas for bits in checked]
    rows += [("quad", 2, *parameters) for parameters in QUAD]
    return (runner or Runner()).exact([dict(zip(keys, row, strict=True)) for row in rows], _compute)


def plot(table: pd.DataFrame) -> Figure:
    """Left, our least n less the printed one; right, the attacks on QUAD's parameters."""
    figure, (left, right) = style.panels(2)
    for i, (alpha, rows) in enumerate(table[table["table"] == "least_n"].groupby("alpha")):
        for column, name, line in (("n_d0", "$d_0$", "--"), ("n_d0_minus_1", "$d_0-1$", "-")):
            label = rf"{name}, $\alpha={alpha}$"
            left.plot(
                rows["bits"],
                rows[column] - rows["printed"],
                **style.series(i),
                ls=line,
                label=label,
            )
    left.axhline(0, color=style.BLACK, lw=1)
    left.set(xlabel="security in bits", ylabel="our least $n$ − printed $n$")
    left.legend(ncols=2, fontsize=8)
    quad = table[table["table"] == "quad"].sort_values("quad_n")
    names = {
        "exhaustive": "exhaustive",
        "booleansolve_las_vegas": "Las Vegas",
        "crossbred": "Crossbred",
    }
    for i, (column, name) in enumerate(names.items()):
        right.plot(quad["quad_n"], quad[f"log2_{column}"], **style.series(i), label=name)
    right.plot(quad["quad_n"], quad["bits"], "kx", label="proved security")
    right.set(xlabel="$n$ of QUAD, with $m=2n$", ylabel=r"$\log_2$ operations")
    right.legend(fontsize=8)
    return figure
