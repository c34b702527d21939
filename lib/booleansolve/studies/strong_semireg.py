"""Surviving branches of random square systems: Figures 3 and 7 of the paper."""

from collections.abc import Callable, Iterable

import pandas as pd
from matplotlib.figure import Figure

from booleansolve.arguments import Integer, Real, integer, rational
from booleansolve.instances.random import uniform_system
from booleansolve.kernels.dispatch import Control
from booleansolve.solver.survivors import count_survivors
from booleansolve.studies import style
from booleansolve.studies.intervals import mean_interval, share_interval
from booleansolve.studies.runner import Row, Runner
from booleansolve.theory import first_nonpositive, kept_variables, macaulay_size, strong_bound

GAMMAS = (0.1, 0.27, 0.55, 0.81, 0.9)
# The paper also tries delta = 1 for these.
IMPROVED = (0.27, 0.55)


def paper_sizes(gamma: float) -> range:
    """The values of n that the full experiment takes."""
    return range(10, 27 if gamma <= 0.55 else 25)


def paper_samples(n: int, gamma: float) -> int:
    """The paper's 1000 systems, and 100 where the matrices have over 12,000 columns."""
    kept = kept_variables(n, gamma)
    return 1000 if macaulay_size(kept, n, first_nonpositive(kept, n)[0]).columns <= 12_000 else 100


def _measure(point: Row, sample: int, control: Control) -> int:
    n = point["n"]
    kept = kept_variables(n, point["gamma"])
    system = uniform_system(n, n, point["seed"], n, sample)
    return count_survivors(system, kept - point["delta"], first_nonpositive(kept, n)[0], control)


def _summarize(point: Row, counts: list[int]) -> Row:
    n, gamma = point["n"], point["gamma"]
    kept, bound = kept_variables(n, gamma), strong_bound(n, gamma)
    degree, coefficient = first_nonpositive(kept, n)
    mean, mean_low, mean_high = mean_interval(counts)
    share, share_low, share_high = share_interval(sum(c <= bound for c in counts), len(counts))
    return {
        "k": n - kept,
        "degree": degree,
        "coefficient": coefficient,
        "mean_survivors": mean,
        "mean_low": max(0.0, mean_low),
        "mean_high": mean_high,
        "max_survivors": max(counts),
        "bound": bound,
        "share_strong": share,
        "share_low": share_low,
        "share_high": share_high,
    }


def run(
    gammas: Iterable[Real] = GAMMAS,
    sizes: Iterable[Integer] | Callable[[float], Iterable[int]] = range(10, 19),
    deltas: Iterable[Integer] | None = None,
    samples: Integer | Callable[[int, float], int] = 50,
    seed: Integer = 0,
    runner: Runner | None = None,
) -> pd.DataFrame:
    """A row for each gamma, delta and n that leaves a variable to keep.

    Sizes may be a function of gamma, and samples one of n and gamma. By default delta is 0, and
    also 1 where the paper tries it.
    """
    chosen = None if deltas is None else [integer("delta", delta) for delta in deltas]
    fixed = [] if callable(sizes) else [integer("n", n, 2, 64) for n in sizes]
    points = [
        {
            "gamma": gamma,
            "n": n,
            "delta": delta,
            "samples": samples(n, gamma) if callable(samples) else integer("samples", samples, 1),
            "seed": integer("seed", seed),
        }
        for gamma in (float(rational("gamma", value, 0, 1)) for value in gammas)
        for delta in chosen or ((0, 1) if gamma in IMPROVED else (0,))
        for n in (sizes(gamma) if callable(sizes) else fixed)
        if kept_variables(n, gamma) > delta
    ]
    return (runner or Runner()).sampled(points, _measure, _summarize)


def _sample_note(rows: pd.DataFrame) -> str:
    most = rows["samples"].max()
    fewer = rows[rows["samples"] < most]
    if fewer.empty:
        return f"{most} systems"
    return f"{most} systems, {fewer['samples'].min()} from $n={fewer['n'].min()}$"


def plot(table: pd.DataFrame) -> Figure:
    """One panel for each gamma and delta."""
    groups = list(table.groupby(["delta", "gamma"]))
    figure, panels = style.panels(len(groups), columns=3, width=4.4)
    for panel, ((delta, gamma), rows) in zip(panels, groups, strict=True):
        n, mean = rows["n"], rows["mean_survivors"]
        size = rows["coefficient"].abs().astype(float)
        panel.plot(n, rows["bound"], color=style.BLUE, label="bound for strong semi-regularity")
        panel.plot(n, rows["max_survivors"], **style.series(2), label="maximum")
        spread = [mean - rows["mean_low"], rows["mean_high"] - mean]
        panel.errorbar(n, mean, spread, **style.series(1), label="mean, with 95% interval")
        panel.plot(n, size.where(size > 0), "k--", lw=1, label="|first nonpositive coefficient|")
        bottom = panel.get_xaxis_transform()
        zeros = n[size == 0]
        panel.plot(zeros, [0.03] * len(zeros), "kx", transform=bottom, label="the coefficient is 0")
        panel.set_yscale("log", base=2)
        panel.set(xlabel="$n = m$", ylabel="surviving branches")
        panel.set_title(rf"$\gamma={gamma}$, $\delta={delta}$: {_sample_note(rows)}", fontsize=10)
        style.integer_ticks(panel)
    handles, labels = panels[0].get_legend_handles_labels()
    if len(groups) > 3 and len(groups) % 3:
        figure.legend(handles, labels, loc="lower right", bbox_to_anchor=(0.62, 0.1), frameon=False)
    else:
        panels[0].legend(handles, labels, fontsize=7)
    return figure
