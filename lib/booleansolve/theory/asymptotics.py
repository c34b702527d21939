"""Exponents of the complexity as n grows with m = alpha n (Section 3 of the paper)."""

from collections.abc import Callable
from functools import cache
from math import log2, sqrt

from booleansolve.arguments import Integer, Real, integer, rational


def _ratio(x: float) -> float:
    # The paper's -x + 1/2 + sqrt(r)/2, rearranged so that nothing cancels for large x.
    root = sqrt(x * (x + 2))
    excess = 2 - 2 * (x + 2) / (root + x + 1)  # r - (2x - 1)^2
    return excess / (2 * (sqrt((2 * x - 1) ** 2 + excess) + 2 * x - 1))


def _size(alpha: float, gamma: float) -> float:
    if gamma == 0:
        return 0.0
    d = _ratio(alpha / gamma)
    return -gamma * (d * log2(d) + (1 - d) * log2(1 - d))


def _bisect(increasing: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if increasing(middle) < 0 else (low, middle)
    return high


@cache
def _best_lambda(theta: float) -> float:
    """The minimum of theta F_1(x) - x. The best gamma is alpha times it, if that is below 1."""
    step = 1e-5
    return _bisect(lambda x: theta * (_size(1, x + step) - _size(1, x - step)) - 2 * step, 1e-3, 1)


def _alpha(alpha: Real) -> float:
    return float(rational("alpha", alpha, 1))


def _gamma(gamma: Real) -> float:
    return float(rational("gamma", gamma, 0, 1))


def _theta(theta: Real) -> float:
    return float(rational("theta", theta, 2, 3))


def degree_ratio(alpha: Real) -> float:
    """M(alpha), the limit of deg HS_{n, alpha n} / n.

    >>> round(degree_ratio(1), 7)
    0.0899798
    """
    return _ratio(_alpha(alpha))


def size_exponent(alpha: Real, gamma: Real) -> float:
    """F_alpha(gamma): with gamma n variables kept, a Macaulay matrix has size about 2^(F n).

    >>> round(size_exponent(1, 0.55), 6)
    0.170534
    """
    return _size(_alpha(alpha), _gamma(gamma))


def optimal_gamma(alpha: Real, theta: Real = 2) -> float:
    """The share of kept variables that minimises the exponent. Las Vegas is theta = 2.

    >>> round(optimal_gamma(1, theta=2), 4)
    0.5506
    """
    return min(1.0, _alpha(alpha) * _best_lambda(_theta(theta)))


def complexity_exponent(alpha: Real, theta: Real = 2, gamma: Real | None = None) -> float:
    """1 - gamma + theta F_alpha(gamma), by default at the best gamma.

    >>> round(complexity_exponent(1, theta=2), 5)
    0.79107
    """
    kept = optimal_gamma(alpha, theta) if gamma is None else _gamma(gamma)
    return 1 - kept + _theta(theta) * _size(_alpha(alpha), kept)


def no_guess_threshold(theta: Real = 2) -> float:
    """The alpha from which k = 0 is best.

    >>> round(no_guess_threshold(2), 3)
    1.816
    """
    return 1 / _best_lambda(_theta(theta))


def strong_exponent(alpha: Real, gamma: Real) -> float:
    """1 - 2 gamma + 2 F_alpha(gamma)."""
    return 1 - 2 * _gamma(gamma) + 2 * size_exponent(alpha, gamma)


def strong_bound(n: Integer, gamma: Real, alpha: Real = 1) -> float:
    """The most roots, and the most bad branches, of a gamma-strong semi-regular system.

    >>> round(strong_bound(23, 0.55))
    47
    """
    return float(2 ** (strong_exponent(alpha, gamma) * integer("n", n)))


def strong_threshold(alpha: Real = 1) -> float:
    """The gamma above which a gamma-strong semi-regular system has no root.

    >>> round(strong_threshold(), 4)
    0.8231
    """
    return _bisect(lambda gamma: -strong_exponent(alpha, gamma), 0, 1)
