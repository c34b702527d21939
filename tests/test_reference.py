"""The Sage reference, and the kernels against it."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, PolynomialRing, matrix, vector
from support import brute_force, make_system, systems
from test_linear_algebra import KINDS, make_matrix

import booleansolve as bs
from booleansolve.algebra import crossbred, reference, regularity, saddle, wiedemann
from booleansolve.algebra.rings import to_polynomials
from booleansolve.kernels import linear
from booleansolve.kernels import systems as kernels
from booleansolve.kernels.dispatch import Control, instruction_sets
from booleansolve.theory import crossbred_equations


def without_roots(n, m, count):
    candidates = (bs.random_system(n, m, seed) for seed in range(100))
    return [system for system in candidates if not brute_force(system)][:count]


def test_macaulay_matrix_has_every_multiplier_and_grevlex_columns():
    system = make_system(5, 3, seed=1, odd_rows=["linear"])
    macaulay, rows, columns = bs.macaulay_matrix(system, 4, labels=True)
    assert macaulay.is_sparse()
    assert macaulay.dimensions() == bs.theory.macaulay_size(5, 3, 4)[:2]
    grevlex = PolynomialRing(GF(2), system.variables, order="degrevlex")
    monomials = [grevlex(str(t)) for t in columns]
    assert monomials == sorted(monomials, reverse=True)
    f = bs.polynomials(system)
    for row, (t, i) in zip(macaulay.rows(), rows, strict=True):
        assert sum(columns[c] for c in row.nonzero_positions()) == t * f[i]


@given(system=systems(max_n=7), data=st.data())
def test_native_verdicts_are_the_references(monkeypatch, system, data):
    n = system.n
    k = data.draw(st.sampled_from([0, n - 1]) | st.integers(0, n - 1))
    delta = data.draw(st.integers(0, min(1, n - 1 - k)))
    degree, kept = data.draw(st.integers(2, 3 if system.m > 20 else 4)), n - k - delta
    ring, f = to_polynomials(system)
    surviving = {guess for guess, _ in reference.surviving_branches(ring, f, k, delta, degree)}
    for isa in instruction_sets():
        monkeypatch.setenv("BOOLEANSOLVE_ISA", isa)
        assert bs.solve(system, k=k, delta=delta, degree=degree).survivors == len(surviving)
        shared = kernels.cancel_top_degree(
            kernels.specialize(system, kept, 0), degree, 0, Control()
        )
        found = kernels.search_branches(
            system, kept, degree, shared, 999, Control(), list_only=True
        )
        assert set(map(tuple, found.roots.tolist())) == surviving
    in_sage = bs.solve(system, k=k, delta=delta, degree=degree, linalg="sage")
    assert (in_sage.solutions, in_sage.survivors) == (brute_force(system), len(surviving))


def test_the_algorithms_as_printed():
    system = make_system(7, 7, seed=3)
    ring, f = to_polynomials(system)
    roots = brute_force(system)
    assert sorted(reference.boolean_solve(ring, f, k=3)) == roots
    assert sorted(reference.boolean_solve(ring, f, k=3, delta=1)) == roots
    assert sorted(reference.boolean_solve(ring, f, k=4, las_vegas=True)) == roots
    assert reference.boolean_solve_one(ring, f, k=3) in roots
    assert reference.boolean_solve_one(ring, [ring.one()] * 7, k=3) is None


def test_the_references_search_past_its_truth_tables():
    system = make_system(20, 17, seed=1)
    found = reference.exhaustive_search(to_polynomials(system)[1], 20)
    assert sorted(found) == bs.solve(system).solutions


@settings(max_examples=20)
@given(system=systems(max_n=6, max_m=12), degree=st.integers(3, 4), data=st.data())
def test_crossbred_reference(system, degree, data):
    kept = data.draw(st.integers(1, system.n))
    external = data.draw(st.integers(0, min(1, system.n - kept)))
    roots = crossbred.crossbred(*to_polynomials(system), kept, degree, external)
    assert sorted(roots) == brute_force(system)


def test_crossbred_reference_finds_the_predicted_equations():
    found = crossbred.linear_consequences(*to_polynomials(bs.random_system(12, 12, 1)), 6, 3)
    assert len(found) == crossbred_equations(12, 12, 6, 3)


@given(
    shape=st.tuples(st.integers(1, 7), st.integers(1, 7)),
    kind=st.sampled_from(KINDS),
    seed=st.integers(0, 2**32),
)
def test_test_consistency_agrees_with_the_kernels(shape, kind, seed):
    a, b = make_matrix(*shape, kind, seed)
    in_sage, target = matrix(GF(2), a.tolist()), vector(GF(2), b.tolist())
    verdict, witness = wiedemann.decide(in_sage, target, seed)
    assert witness.base_ring() is GF(2)
    if verdict == "consistent":
        assert in_sage * witness == target
    else:
        assert (witness * in_sage).is_zero()
        assert witness * target == 1
    assert (verdict == "consistent") == linear.decide_sparsely(a, b, seed, Control())[0]
    assert (verdict == "consistent") == (linear.solve_densely(a, b, Control()) is not None)


@settings(max_examples=15)
@given(system=systems(max_n=4, max_m=5), degree=st.integers(2, 3), seed=st.integers(0, 99))
def test_three_linear_algebras_agree_on_macaulay_matrices(system, degree, seed):
    macaulay = bs.macaulay_matrix(system, degree)
    found = [
        kernels.refute(system, degree, name, seed, Control()) for name in ("dense", "wiedemann")
    ]
    found.append(wiedemann.las_vegas_refutation(macaulay, seed))
    assert len({u is None for u in found}) == 1
    for u in found if found[0] is not None else ():
        product = vector(GF(2), [int(entry) for entry in u]) * macaulay
        assert product.nonzero_positions() == [macaulay.ncols() - 1]


def witness_degree_by_groebner_basis(system):
    ring = PolynomialRing(GF(2), system.n, system.variables, order="degrevlex")
    ideal = ring.ideal([ring(f) for f in system.equations()] + [x * x + x for x in ring.gens()])
    basis, standard = ideal.groebner_basis(), ideal.normal_basis()
    for degree in range(max(2, *(g.degree() for g in basis)), system.n + 3):
        macaulay = bs.macaulay_matrix(system, degree)
        if macaulay.ncols() - macaulay.dense_matrix().rank() == sum(
            t.degree() <= degree for t in standard
        ):
            return degree
    raise AssertionError


@settings(max_examples=40)
@given(system=systems(max_n=6, max_m=9))
def test_witness_degree_follows_its_definition(system):
    assert bs.witness_degree(system) == witness_degree_by_groebner_basis(system)


def test_witness_degree_is_at_most_the_degree_of_regularity():
    for system in without_roots(6, 6, 6) + without_roots(7, 12, 4):
        assert bs.witness_degree(system) <= bs.regularity_degree(system)


def test_hilbert_series_is_that_of_the_homogenised_ideal():
    system = make_system(5, 7, seed=4, planted=False, odd_rows=["linear"])
    ring = PolynomialRing(GF(2), [*system.variables, "h"])
    *x, h = ring.gens()
    forms = [ring(f).homogenize(h) for f in system.equations()] + [v * v + v * h for v in x]
    expected = ring.ideal(forms).hilbert_series().numerator().list()
    assert bs.homogenized_hilbert_series(system) == expected


def test_random_systems_have_the_predicted_series():
    for system in without_roots(8, 13, 3) + without_roots(10, 15, 1):
        assert bs.homogenized_hilbert_series(system) == bs.hilbert_series(system.n, system.m)
        assert bs.is_semi_regular(system)
    rows = without_roots(8, 13, 1)[0].coefficients()
    assert not bs.is_semi_regular(bs.System.from_coefficients(np.vstack([rows, rows]), "abcdefgh"))


def test_a_system_with_a_root_has_no_degree_of_regularity():
    assert not bs.is_semi_regular("a*b + 1")
    with pytest.raises(bs.InputError, match="has a root"):
        bs.regularity_degree("a*b + 1")
    assert regularity.hilbert_function(*to_polynomials(bs.parse("a*b + 1")), 5) == 1


def test_strong_semi_regularity():
    assert bs.is_strong_semi_regular(bs.random_system(8, 8, seed=1), 0.27)
    rows = bs.random_system(8, 1, seed=1).coefficients()
    repeated = bs.System.from_coefficients(np.repeat(rows, 8, axis=0), "abcdefgh")
    assert not bs.is_strong_semi_regular(repeated, 0.27)


@pytest.mark.parametrize("alpha", [1, 1.25, 1 / 0.55, 2, 10, 1000])
def test_the_resultant_gives_the_closed_form(alpha):
    assert saddle.derived_degree_ratio(alpha) == pytest.approx(bs.degree_ratio(alpha), rel=1e-9)
