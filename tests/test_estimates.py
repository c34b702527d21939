import json

import pytest
from support import run

import booleansolve as bs
from booleansolve.studies import security_table
from booleansolve.theory import operation_count


def test_every_attack_is_priced():
    found = bs.estimate(256, 256)
    assert len(list(found)) == 5
    assert found["exhaustive"].log2_time == 261
    assert found.best.log2_time == min(e.log2_time for e in found) < 256
    las_vegas = found["booleansolve-las-vegas"]
    assert las_vegas.log2_time == min(operation_count(256, 256, k) for k in range(256))


@pytest.mark.parametrize("k", [0, 1, 39])
def test_a_fixed_k(k):
    found = bs.estimate(40, 50, k=k, theta=2.81)
    assert found["booleansolve-gauss"].log2_time == operation_count(40, 50, k, "gauss")
    fast = found["booleansolve-coppersmith-winograd"]
    assert fast.log2_time == operation_count(40, 50, k, "gauss", theta=2.81)
    assert fast.parameters["k"] == k


def test_surplus_variables_are_free():
    assert bs.estimate(150, 100).best.log2_time == bs.estimate(100, 100).best.log2_time


def test_a_memory_bound_costs_time():
    free, bounded = bs.estimate(200, 200), bs.estimate(200, 200, memory=30)
    assert all(e.log2_memory <= 30 for e in bounded)
    assert bounded.best.log2_time > free.best.log2_time
    with pytest.raises(bs.InputError, match="no attack fits"):
        bs.estimate(200, 200, memory=5)


@pytest.mark.parametrize(("n", "m"), [(1, 1), (2, 1), (2, 2), (3, 900), (5, 2)])
def test_tiny_systems(n, m):
    assert bs.estimate(n, m).best.log2_time > 0


@pytest.mark.parametrize("alpha", [0.5, 1, 2])
def test_the_least_size_is_least(alpha):
    least = bs.least_variables(80, alpha)

    def cost(n):
        return bs.estimate(n, -int(-alpha * n // 1)).best.log2_time

    assert cost(least.n - 1) < 80 <= min(map(cost, range(least.n, least.n + 30)))


def test_the_security_table():
    table = security_table.run()
    least = table[table["table"] == "least_n"]
    assert (abs(least["n_d0_minus_1"] - least["printed"]) <= 8).all()
    recomputed = [120, 264, 568, 1192, 137, 326, 731, 1567]
    assert least["n_d0"].tolist() == pytest.approx(recomputed, abs=4)
    recomputed = [129, 273, 578, 1202, 149, 339, 744, 1580]
    assert least["n_d0_minus_1"].tolist() == pytest.approx(recomputed, abs=4)
    quad = table[table["table"] == "quad"]
    assert (quad["log2_crossbred"] > quad["bits"]).sum() == 8


def test_the_command():
    listed = json.loads(run("estimate", "-n", 80, "-m", 160, "--json").stdout)["estimates"]
    assert all({"algorithm", "log2_time", "log2_memory", "parameters"} <= e.keys() for e in listed)
    assert sum(e["cheapest"] for e in listed) == 1
    text = run("estimate", "--security", 64, "--alpha", 2, "--no-compare").stdout
    assert all(part in text for part in ("<- cheapest", "Cost model", "convention", "not cover"))
    assert run("estimate", "-n", 10, "--k", 10).returncode == 2


def test_other_algorithms_stand_alongside():
    pytest.importorskip("cryptographic_estimators")
    others = json.loads(run("estimate", "--security", 40, "--json").stdout)["others"]
    assert "DinurSecond" in {e["algorithm"] for e in others}
