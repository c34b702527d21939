"""Sage's objects, numbers and prompt."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from sage.all import GF, QQ, RR, BooleanPolynomialRing, Integer, PolynomialRing, Sequence, mq
from sage.all import set_random_seed as seed_sage
from sage.rings.ideal import FieldIdeal
from support import ROOT, brute_force

import booleansolve as bs

SAGE = shutil.which("sage", path=Path(sys.executable).parent) or shutil.which("sage")


def rings():
    yield from (
        BooleanPolynomialRing(4, "c,a,b,d", order=o) for o in ("lex", "deglex", "degneglex")
    )
    for order in ("degrevlex", "lex"):
        plain = PolynomialRing(GF(2), "c,a,b,d", order=order)
        yield plain
        yield plain.quotient(FieldIdeal(plain))


@pytest.mark.parametrize("ring", list(rings()), ids=lambda ring: type(ring).__name__)
def test_every_kind_of_ring_and_container(ring):
    c, a, b, d = ring.gens()
    f = [a * b**2 + c, a + b + 1]
    expected = [(0, x, 1 - x, y) for x in (0, 1) for y in (0, 1)]
    for source in (f, tuple(f), iter(f), Sequence(f), ring.ideal(f)):
        assert bs.solve(source).solutions == expected
    roots = bs.solve_mq(f, rhs=[1, 1], project=[a, c])
    assert roots == [{a: 0, c: 1}, {a: 1, c: 0}]
    assert all(value.parent() is GF(2) for value in roots[0].values())
    assert bs.solve_mq(a * b * (c + c + 1) + d + a + 1)[0].keys() == {a, b, c, d}


def test_other_quotients_bring_their_relations():
    plain = PolynomialRing(GF(2), "a,b")
    a, b = plain.quotient([plain("a*b + 1")]).gens()
    assert bs.solve([a + b]).solutions == [(1, 1)]


def test_one_variable_and_no_equation():
    x = PolynomialRing(GF(2), "x").gen()
    assert bs.solve_mq([x**3 + 1]) == [{x: 1}]
    ring = BooleanPolynomialRing(2, "x")
    assert bs.solve(Sequence([], universe=ring)).count == 4
    assert bs.solve([ring.gen(0), 1]).count == 0


@pytest.mark.parametrize("field", [QQ, GF(3), GF(4, "z")])
def test_other_fields_are_refused(field):
    with pytest.raises(bs.InputError, match=r"only polynomials over GF\(2\)"):
        bs.solve([PolynomialRing(field, "a,b")("a*b + 1")])


def test_cubics_and_comparisons_are_refused():
    a, b, c = BooleanPolynomialRing(3, "a,b,c").gens()
    with pytest.raises(bs.InputError, match=r"polynomial 2: .*degree 3"):
        bs.solve([a, a * b * c])
    with pytest.raises(bs.InputError, match="write f - g"):
        bs.solve([a * b == c])


@pytest.mark.parametrize("rounds", [1, 2])
def test_small_scale_aes(rounds):
    seed_sage(0)
    cipher = mq.SR(rounds, 1, 1, 4, gf2=True, polybori=True)
    for _ in range(100):
        try:
            equations, key = cipher.polynomial_system()
            break
        except ZeroDivisionError:
            continue
    assert any(all(root[k] == v for k, v in key.items()) for root in bs.solve_mq(equations))


def test_sages_numbers():
    system = bs.random_system(Integer(8), Integer(9), seed=Integer(1), planted=True)
    result = bs.solve(system, k=Integer(3), delta=Integer(1), threads=Integer(1), seed=Integer(2))
    assert result.solutions == brute_force(system)
    assert bs.size_exponent(Integer(1), QQ("11/20")) == bs.size_exponent(1, RR("0.55"))
    assert bs.estimate(Integer(50), Integer(60), theta=RR(2.5)).n == 50


def test_loading_defines_the_papers_names_and_leaves_solve(tmp_path):
    (tmp_path / "user.sage").write_text(
        "before = globals().get('solve')\n"
        f"load({str(ROOT / 'booleansolve.sage')!r})\n"
        "B.<a,b,c> = BooleanPolynomialRing()\n"
        "print(len(solve_mq([a*b + c, a + b + 1])), HS(12, 23), globals().get('solve') is before)\n"
        "print(round(M(1), 4), round(F(1, 0.55), 4))\n"
    )
    done = subprocess.run([SAGE, "user.sage"], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "2 1 + 13*t + 56*t^2 True\n0.09 0.1705\n", done.stderr


def test_the_sage_file_is_a_program(tmp_path):
    shutil.copy(ROOT / "booleansolve.sage", tmp_path)
    (tmp_path / "system").write_text("a*b + 1\n")
    command = [SAGE, "booleansolve.sage", "system"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "[1, 1]\n"), done.stderr
