"""Every method on every instruction set, against brute force. These tests need no Sage."""

from itertools import islice
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import brute_force, make_system, systems

import booleansolve as bs
from booleansolve.kernels import systems as kernels
from booleansolve.kernels.dispatch import Control
from booleansolve.solver import chunks, methods
from booleansolve.solver.filters import crossbred_filter
from booleansolve.solver.survivors import count_survivors
from booleansolve.theory import crossbred_equations

pytestmark = pytest.mark.filterwarnings("ignore::booleansolve.Notice")


def survivors_one_by_one(system, kept, degree):
    branches = (kernels.specialize(system, kept, g) for g in range(2 ** (system.n - kept)))
    return sum(kernels.refute(b, degree, "dense", 0, Control()) is None for b in branches)


@pytest.mark.parametrize("method", ["auto", "exhaustive", "booleansolve", "crossbred"])
@given(system=systems())
def test_each_method_gives_the_roots(isa, method, system):
    result = bs.solve(system, method)
    assert result.solutions == brute_force(system)
    assert result.complete


@given(system=systems(), data=st.data())
def test_booleansolve_with_any_parameters(isa, system, data):
    k = data.draw(st.sampled_from([0, system.n - 1]) | st.integers(0, system.n - 1))
    delta = data.draw(st.integers(0, min(2, system.n - 1 - k)))
    degree = data.draw(st.sampled_from([2, 2, 3, 4]))
    result = bs.solve(system, k=k, delta=delta, degree=degree, threads=3)
    assert result.solutions == brute_force(system)
    assert result.branches == 2 ** (k + delta)
    expected = survivors_one_by_one(system, system.n - k - delta, degree)
    assert result.survivors == expected
    assert count_survivors(system, system.n - k - delta, degree, Control()) == expected


@pytest.mark.parametrize("kept", range(1, 27))
def test_every_size_of_the_sliced_kernel(isa, kept):
    for excess in (1, 4, 14) if kept > 12 else (-2, 0, 2, 4, 14):
        m = max(1, comb(kept, 2) + kept + excess)
        guessed = 11 if kept <= 12 else 6
        system = make_system(kept + guessed, m, seed=kept)
        result = bs.solve(system, k=guessed, degree=2)
        assert result.survivors == survivors_one_by_one(system, kept, 2)
        assert result.count >= 1
        if system.n <= 30:
            assert result.solutions == bs.solve(system, "exhaustive").solutions


@given(system=systems(max_n=15, max_m=65), data=st.data())
def test_crossbred_with_any_parameters(isa, system, data):
    kept = data.draw(st.integers(1, min(6, system.n)))
    result = bs.solve(
        system,
        "crossbred",
        kept=kept,
        external=data.draw(st.integers(0, min(2, system.n - kept))),
        degree=data.draw(st.integers(2, 4 if system.m > 20 else 5)),
        linalg="dense",
    )
    assert result.solutions == brute_force(system)


@pytest.mark.parametrize("linalg", ["dense", "wiedemann"])
@pytest.mark.parametrize(("degree", "kept"), [(3, 7), (4, 8)])
def test_crossbred_follows_its_gray_code_through_many_roots(isa, degree, kept, linalg):
    system = make_system(26, 19, seed=degree)
    result = bs.solve(system, "crossbred", degree=degree, kept=kept - 1, external=0, linalg=linalg)
    assert result.solutions == bs.solve(system, "exhaustive").solutions
    assert result.count > 64
    assert result.survivors < result.branches / 100


@pytest.mark.parametrize("linalg", ["dense", "wiedemann"])
def test_the_macaulay_step_finds_what_the_series_predicts(linalg):
    for n, m, kept, degree in [(24, 24, 8, 3), (30, 30, 9, 3), (22, 22, 10, 4), (40, 80, 13, 3)]:
        found = crossbred_filter(bs.random_system(n, m, 1), kept, degree, linalg, 0, Control())[1]
        expected = max(0, crossbred_equations(n, m, kept, degree))
        assert min(64, expected) - 3 <= found <= min(64, expected + 3)


@pytest.mark.parametrize("m", [0, 3, 12, 16, 17, 70])
def test_exhaustive_search_past_its_inner_variables(isa, m):
    system = make_system(17, m, seed=m, density=0.5 if m < 70 else 0.01)
    assert bs.solve(system, "exhaustive").solutions == brute_force(system)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "exhaustive"},
        {"k": 3, "degree": 2},
        {"k": 2, "degree": 3},
        {"k": 1, "degree": 3, "linalg": "wiedemann"},
        {"kept": 3, "external": 2},
    ],
)
def test_chunks_with_too_many_roots_are_split(monkeypatch, options):
    system = make_system(11, 4, seed=5)
    whole = bs.solve(system, **options)
    monkeypatch.setattr(chunks, "CAPACITY", 3)
    split = bs.solve(system, **options)
    assert split.solutions == brute_force(system)
    if "kept" not in options:
        assert (split.survivors, split.branches) == (whole.survivors, whole.branches)


@pytest.mark.parametrize("linalg", ["dense", "wiedemann"])
def test_large_survivors_are_solved_by_linear_algebra(linalg):
    system, root = bs.planted_system(50, 500, seed=1)
    result = bs.solve(system, k=1, linalg=linalg)
    assert (result.solutions, result.survivors) == ([root], 1)


@given(system=systems(max_n=10, max_m=20), degree=st.integers(2, 3))
def test_large_survivors_with_any_roots(monkeypatch, system, degree):
    monkeypatch.setattr(methods, "MAX_SEARCHED", 3)
    result = bs.solve(system, k=min(2, system.n - 1), degree=degree)
    assert result.solutions == brute_force(system)


@pytest.mark.parametrize("method", ["auto", "exhaustive", "booleansolve", "crossbred"])
@given(system=systems(max_m=12), limit=st.sampled_from([1, 1, 2, 7]), seed=st.integers(0, 9))
def test_a_limit_gives_as_many_roots_as_there_are(method, system, limit, seed):
    roots = brute_force(system)
    result = bs.solve(system, method, limit=limit, seed=seed)
    assert len(set(result.solutions)) == result.count == min(limit, len(roots))
    assert set(result.solutions) <= set(roots)
    if len(roots) != limit:
        assert result.complete == (len(roots) < limit)


@pytest.mark.parametrize(("n", "m"), [(48, 32), (64, 24), (300, 20)])
def test_one_root_of_an_underdetermined_system(n, m):
    system = bs.random_system(n, m, seed=n)
    result = bs.solve(system, one=True)
    assert system.is_root(result.solutions[0])
    assert result.plan.n - result.plan.surplus <= m + 1 - n // m + (n >= 2 * m)


def test_one_is_complete_when_underdetermined():
    wide = " + ".join(f"x{i}*y{i}" for i in range(15))
    result = bs.solve(["a*b + 1", "a*c + b*c + 1", wide], one=True)
    assert (result.complete, result.count, result.plan.n) == (True, 0, 33)


@given(system=systems(max_n=9, max_m=6), data=st.data())
def test_count_and_projection(system, data):
    roots = brute_force(system)
    assert bs.solve(system, count=True).count == len(roots)
    columns = data.draw(st.lists(st.integers(0, system.n - 1), min_size=1, unique=True))
    names = [system.variables[c] for c in columns]
    expected = sorted({tuple(root[c] for c in columns) for root in roots})
    assert bs.solve(system, project=names).solutions == expected
    assert bs.solve(system, project=names, count=True).count == len(expected)


def test_unused_variables_are_counted_and_projected_without_listing():
    system = bs.parse(",".join(f"x{i}" for i in range(200)) + "\nx0*x1 + x2")
    assert bs.solve(system, count=True).count == 2**199
    assert bs.solve(system, project=["x2", "x0", "x1"]).count == 4


@pytest.mark.parametrize("method", ["auto", "exhaustive", "booleansolve"])
def test_roots_stream(method):
    system = bs.random_system(44, 4, seed=1)
    roots = list(islice(bs.iter_roots(system, method), 50_000))
    assert len(set(roots)) == 50_000
    assert kernels.are_roots(system, np.array(roots, np.uint8))


def test_a_list_of_roots_has_a_limit(monkeypatch):
    monkeypatch.setattr("booleansolve.solving.MAX_HELD_VALUES", 10**5)
    with pytest.raises(bs.LimitError, match="iter_roots"):
        bs.solve(bs.random_system(44, 4, seed=1))


def test_a_false_root_is_never_given_out(monkeypatch):
    monkeypatch.setattr(kernels, "search_exhaustively", lambda s, *_: np.zeros((1, s.n), np.uint8))
    with pytest.raises(RuntimeError, match="not a root"):
        bs.solve("a*b + 1", "exhaustive")


def test_an_unknown_instruction_set_is_refused(monkeypatch):
    monkeypatch.setenv("BOOLEANSOLVE_ISA", "mmx")
    with pytest.raises(bs.InputError, match="BOOLEANSOLVE_ISA"):
        bs.solve("a*b + 1")
