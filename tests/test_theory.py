"""Values recomputed apart from this code, and values that the paper prints."""

from fractions import Fraction
from math import comb, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import booleansolve as bs
from booleansolve import theory
from booleansolve.studies.exponent import PRINTED
from booleansolve.theory.series import coefficient


@pytest.mark.parametrize(
    ("n", "m", "expected"),
    [(10, 15, (4, -334)), (12, 23, (3, 0)), (30, 30, (7, -478268)), (55, 110, (7, -30661168))],
)
def test_first_nonpositive_coefficient(n, m, expected):
    assert theory.first_nonpositive(n, m) == expected
    assert bs.hilbert_series(n, m).degree() == expected[0] - 1


def test_filtering_degree():
    sizes = [(100, 100), (141, 256), (1000, 1000), (1000, 2000)]
    assert [bs.filtering_degree(*size) for size in sizes] == [14, 13, 100, 60]
    assert bs.filtering_degree(10_000, 10_000) == approx(10_000 * bs.degree_ratio(1), rel=0.03)


def test_the_recurrence_gives_the_series():
    for n, m, d in [(0, 1, 5), (7, 2, 11), (20, 31, 9)]:
        terms = (
            (-1) ** j * comb(m + j - 1, j) * comb(n, i)
            for j in range(d // 2 + 1)
            for i in range(d - 2 * j + 1)
        )
        assert coefficient(n, m, d) == sum(terms)


@pytest.mark.parametrize(("n", "m"), [(2, 1), (5, 0), (300, 2)])
def test_too_few_equations_have_no_degree(n, m):
    with pytest.raises(bs.InputError, match="no nonpositive coefficient"):
        bs.filtering_degree(n, m)


def test_sizes_lie_below_their_bounds():
    assert theory.macaulay_size(21, 24, 5)[:2] == (37488, 27896)
    for n, m, d in [(10, 15, 4), (30, 30, 7), (200, 400, 2)]:
        pairs = zip(theory.macaulay_size(n, m, d), theory.macaulay_bounds(n, m, d), strict=True)
        assert all(size < bound for size, bound in pairs)


def test_degree_ratio():
    assert [bs.degree_ratio(a) for a in (1, 1 / 0.55, 2)] == approx(
        [0.0899798, 0.0556823, 0.0514040], abs=1e-7
    )
    for x in (1, 3, 40):
        printed = -x + 0.5 + sqrt(2 * x * x - 10 * x - 1 + 2 * (x + 2) * sqrt(x * (x + 2))) / 2
        assert bs.degree_ratio(x) == approx(printed)


def test_size_exponent():
    assert [bs.size_exponent(1, g) for g in (0.27, 0.55, 0.81, 1)] == approx(
        [0.052532, 0.170534, 0.315109, 0.436403], abs=1e-6
    )


@pytest.mark.parametrize(
    ("theta", "gamma", "exponent", "alpha"),
    [(2, 0.5506, 0.79107, 1.816), (2.376, 0.4036, 0.84097, 2.478), (3, 0.2746, 0.88757, 3.642)],
)
def test_best_exponents(theta, gamma, exponent, alpha):
    assert bs.optimal_gamma(1, theta) == approx(gamma, abs=1e-4)
    assert bs.complexity_exponent(1, theta) == approx(exponent, abs=1e-5)
    assert theory.no_guess_threshold(theta) == approx(alpha, abs=1e-3)
    assert bs.complexity_exponent(4, theta) == approx(theta * bs.size_exponent(4, 1))


def test_the_papers_coordinates():
    assert len(PRINTED) == 51
    for (theta, alpha), printed in PRINTED.items():
        assert bs.complexity_exponent(alpha, theta) == approx(printed, abs=2e-4)


def test_strong_semi_regularity_bounds():
    assert theory.strong_threshold() == approx(0.8231, abs=1e-4)
    assert theory.strong_exponent(1, 0.81) == approx(0.0102, abs=1e-4)
    bounds = [theory.strong_bound(n, 0.27) for n in (22, 23, 24, 25)]
    assert [theory.strong_bound(23, 0.55), *bounds] == approx([47, 5524, 8172, 12090, 17887], abs=1)


def test_probabilities():
    assert theory.poisson_maximum(1000) == approx(5.5138, abs=1e-4)
    assert theory.poisson_maximum(1, 7) == approx(7)
    values = [theory.consistency_probability(*shape) for shape in [(4, 4), (30, 30), (36, 30)]]
    assert values == approx([0.5994, 0.6103, 0.9922], abs=1e-4)
    assert sum(theory.rank_probability(5, 3, r) for r in range(5)) == approx(1)


@pytest.mark.parametrize(
    ("variant", "against", "convention", "logarithm", "expected"),
    [
        ("las-vegas", "exhaustive", "d0", "e", 202),
        ("las-vegas", "exhaustive", "d0", "2", 208),
        ("las-vegas", "exhaustive", "d0-1", "e", 118),
        ("gauss", "exhaustive", "d0", "2", 272),
        ("gauss", "exhaustive", "d0-1", "2", 65),
        ("las-vegas", "gauss", "d0", "e", 161),
        ("las-vegas", "gauss", "d0-1", "e", approx(235, abs=6)),
    ],
)
def test_crossovers(variant, against, convention, logarithm, expected):
    options = {"convention": convention, "logarithm": logarithm, "largest": 300}
    assert theory.crossover(variant, against, **options) == expected


def test_gamma_is_exact_and_numbers_may_be_numpys():
    assert theory.kept_variables(100, 0.57) == theory.kept_variables(100, Fraction(57, 100)) == 57
    assert bs.filtering_degree(np.int64(12), np.uint8(23)) == 3
    assert bs.degree_ratio(np.float32(2)) == bs.degree_ratio(2)
    with pytest.raises(bs.InputError, match="alpha must be at least 1"):
        bs.degree_ratio(0.5)
