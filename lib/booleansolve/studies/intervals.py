"""95% confidence intervals."""

from collections.abc import Sequence
from math import sqrt
from statistics import NormalDist, fmean, stdev

_Z = NormalDist().inv_cdf(0.975)


def mean_interval(values: Sequence[float]) -> tuple[float, float, float]:
    """The mean, and its interval by the normal approximation."""
    mean = fmean(values)
    radius = _Z * stdev(values) / sqrt(len(values)) if len(values) > 1 else 0.0
    return mean, mean - radius, mean + radius


def share_interval(hits: int, trials: int) -> tuple[float, float, float]:
    """The share of hits, and Wilson's interval for it."""
    centre = (hits + _Z**2 / 2) / (trials + _Z**2)
    radius = _Z * sqrt(hits * (trials - hits) / trials + _Z**2 / 4) / (trials + _Z**2)
    return hits / trials, max(0.0, centre - radius), min(1.0, centre + radius)
