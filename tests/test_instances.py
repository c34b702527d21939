import pytest
from support import brute_force, printed_roots, run

import booleansolve as bs


def test_a_seed_always_gives_the_same_system():
    assert bs.random_system(3, 2, seed=1).equations() == ["x1*x2 + x2 + 1", "x1 + x3 + 1"]
    assert bs.random_system(9, 9, seed=1) != bs.random_system(9, 9, seed=2)


def test_coefficients_are_uniform():
    assert bs.random_system(40, 70, seed=1).coefficients().mean() == pytest.approx(0.5, abs=0.01)


def test_hfe_hides_a_polynomial_of_its_degree():
    # A polynomial of degree D takes no value more than D times. A random map on 2^14 points does.
    system, plaintext = bs.hfe_system(14, 3, seed=1)
    assert plaintext in brute_force(system)
    ciphertexts = (bs.Quad(14, seed=1).random_state(seed) for seed in range(300))
    counts = {bs.solve(system, "exhaustive", rhs=c).count for c in ciphertexts}
    assert counts <= {0, 1, 2, 3}
    assert 3 in counts


def test_hfe_is_solved_below_d0():
    system, plaintext = bs.hfe_system(22, 5, seed=1)
    assert bs.filtering_degree(18, 22) == 5
    result = bs.solve(system, k=4, degree=4)
    assert plaintext in result.solutions
    assert result.survivors <= result.count
    assert bs.solve(bs.random_system(22, 22, 1), k=4, degree=4).survivors == 16


def test_a_quad_state_is_recovered():
    cipher = bs.Quad(24, seed=1)
    stream = cipher.keystream(secret := cipher.random_state(2), 3)
    states = bs.solve(cipher.state_system(stream)).solutions
    assert [state for state in states if cipher.keystream(state, 3) == stream] == [secret]


@pytest.mark.parametrize("kind", ["random", "hfe", "quad"])
def test_generate_solve_verify(kind, tmp_path):
    path, answer = tmp_path / "system", tmp_path / "answer"
    assert (
        run("generate", kind, "-n", 12, "--seed", 1, "-o", path, "--answer", answer).returncode == 0
    )
    assert run("verify", path, answer).returncode == 0
    assert printed_roots(answer.read_text())[0] in printed_roots(run("solve", path).stdout)
