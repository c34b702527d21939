"""The paper's probabilistic models (Sections 4.1 and 5.1)."""

from fractions import Fraction
from itertools import count
from math import exp, expm1, lgamma, log, log1p, prod

from booleansolve.arguments import Integer, Real, integer, rational


def _rank_probability(p: int, q: int, r: int) -> Fraction:
    matrices = prod((2**p - 2**j) * (2**q - 2**j) for j in range(r))
    return Fraction(matrices // prod(2**r - 2**j for j in range(r)), 2 ** (p * q))


def rank_probability(p: Integer, q: Integer, r: Integer) -> float:
    """P(p, q, r): the probability that a random p x q matrix over GF(2) has rank r.

    >>> rank_probability(2, 2, 2)
    0.375
    """
    return float(_rank_probability(integer("p", p), integer("q", q), integer("r", r)))


def consistency_probability(p: Integer, q: Integer) -> float:
    """Q(p, q): the probability that p random rows span a given nonzero vector of length q.

    >>> round(consistency_probability(4, 4), 4)
    0.5994
    """
    p, q = integer("p", p), integer("q", q, 1)
    # A rank 12 below the full one has probability under 2^-140, which a float does not see.
    ranks = range(max(1, min(p, q) - 12), min(p, q) + 1)
    return float(sum(_rank_probability(p, q, r) * Fraction(2**r - 1, 2**q - 1) for r in ranks))


def poisson_maximum(samples: Integer = 1000, mean: Real = 1) -> float:
    """The expected maximum of independent Poisson variables.

    >>> round(poisson_maximum(1000), 4)
    5.5138
    """
    samples, rate = integer("samples", samples, 1), float(rational("mean", mean))
    if rate == 0:
        return 0.0
    masses = []
    for k in count():
        masses.append(exp(k * log(rate) - rate - lgamma(k + 1)))
        if k > rate and masses[-1] * samples < 1e-18:
            break
    # The sum over k >= 1 of the probability that the maximum reaches k.
    total = tail = 0.0
    for mass in reversed(masses[1:]):
        tail += mass
        total += 1.0 if tail >= 1 else -expm1(samples * log1p(-tail))
    return total
