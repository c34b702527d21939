"""Presolve, and the choice of a plan."""

import numpy as np
import pytest
from hypothesis import given
from support import brute_force, make_system, systems

import booleansolve as bs
from booleansolve.kernels.dispatch import Control
from booleansolve.solver.options import Options
from booleansolve.solver.presolve import presolve
from booleansolve.solver.search import Search
from booleansolve.solver.underdetermined import linearizable, shrink
from booleansolve.system import default_names, pairs


@given(system=systems(max_n=11))
def test_presolve_keeps_the_roots_and_leaves_nothing_linear(system):
    reduction = presolve(system, Control())
    small = reduction.system
    found = np.array(brute_force(small), np.uint8).reshape(len(brute_force(small)), small.n)
    roots = reduction.lift(found)
    for direction in reduction.free:
        roots = np.vstack([roots, roots ^ direction])
    assert sorted(map(tuple, roots.tolist())) == brute_force(system)
    assert small.n == 0 or small.coefficients()[:, small.n + 1 :].any(axis=1).all()


def test_presolve_follows_a_chain_of_revealed_equations():
    chain = ["x0*x1 + x0 + 1", "x0*x1"] + [f"x{i - 1}*x{i} + 1" for i in range(3, 80)] + ["x0 + x2"]
    result = bs.solve(chain)
    assert result.solutions == [(1, 0) + (1,) * 78]
    assert result.plan.n == 0


def test_thomae_wolf_removes_equations_and_variables():
    system = bs.random_system(64, 16, seed=1)
    small = shrink(system, (0,), Control()).system
    assert linearizable(64, 16) == 3
    assert (small.n, small.m) == (13, 13)


def test_the_plan_depends_on_the_shape():
    assert bs.plan(bs.random_system(12, 12, 1))[0].method == "exhaustive"
    assert bs.plan(bs.random_system(48, 48, 1))[0].method == "crossbred"
    assert bs.plan(bs.random_system(28, 56, 1), k=0, memory=1)[0].linalg == "wiedemann"
    assert bs.plan(bs.random_system(16, 32, 1), k=0)[0].linalg == "dense"
    assert {plan.method for plan in bs.plan(bs.random_system(40, 40, 1))} == {
        "exhaustive",
        "booleansolve",
        "crossbred",
    }


def test_the_plan_respects_memory():
    system = bs.random_system(55, 110, 1)
    assert bs.plan(system, memory=0.08)[0].memory <= 8 * 10**7 < bs.plan(system, memory=4)[0].memory
    with pytest.raises(bs.LimitError, match="too large"):
        bs.solve(system, k=0, linalg="dense")


def test_a_given_k_takes_the_system_as_it_is():
    system = make_system(15, 30, seed=1, odd_rows=["linear", "repeated"])
    result = bs.solve(system, "booleansolve", k=3)
    assert result.parameters == {"k": 3, "delta": 0, "degree": 3, "linalg": "dense"}
    assert (result.plan.n, result.plan.m, result.branches) == (15, 30, 8)


def test_a_filter_that_passes_everything_is_dropped():
    # Only one equation has the first variables, so no Macaulay step can learn about them.
    n, kept = 33, 12
    rows = bs.random_system(n, 30, seed=1).coefficients().copy()
    rows[1:, 1 : 1 + kept] = 0
    rows[1:, 1 + n + np.flatnonzero(pairs(n)[0] < kept)] = 0
    system = bs.System.from_coefficients(rows, default_names(n))
    system = system.equal_to(system.evaluate([1] * n))
    lines = []
    search = Search(system, Options(count=True), lines.append)
    assert list(search.solutions()) == []
    assert search.result().count == bs.solve(system, "exhaustive").count > 1000


def test_a_bad_plan_is_replaced(monkeypatch):
    # Twenty equations pretend to be forty, as if they were nearly dependent.
    system = make_system(33, 20, seed=1)
    search = Search(system, Options(count=True), (lines := []).append)
    ranking = Search(make_system(33, 40, seed=1), Options())._ranking(make_system(33, 40, seed=1))
    monkeypatch.setattr(search, "_ranking", lambda _: ranking)
    assert list(search.solutions()) == []
    assert any(line.startswith("dropped") for line in lines)
    assert search.plan.kept != ranking[0].kept
    assert search.result().count == bs.solve(system, "exhaustive").count


def test_too_few_useful_equations_are_reported():
    with pytest.warns(bs.Notice, match="only 0 useful equations"):
        bs.solve(bs.random_system(28, 28, 1), kept=16, degree=3, external=0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 3}, "below n = 3"),
        ({"k": -1}, "k must be at least 0"),
        ({"k": 1.5}, "k must be an integer"),
        ({"method": "exhaustive", "k": 1}, "k belongs to booleansolve"),
        ({"method": "magic"}, "method must be one of"),
        ({"degree": 1}, "degree must be at least 2"),
        ({"shard": "0/4"}, "between 1 and 4"),
        ({"project": ["z"]}, "no such variable"),
        ({"certificate": "x", "one": True}, "whole space"),
        ({"rhs": [1]}, "needs 2 values"),
    ],
)
def test_bad_options_name_their_cause(options, cause):
    with pytest.raises(bs.InputError, match=cause):
        bs.solve("a*b + c, a + 1", **options)
