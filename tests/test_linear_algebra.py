"""Dense elimination and block Wiedemann. These tests need no Sage."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import make_system, systems

import booleansolve as bs
from booleansolve.bits import pack, product, to_int, unpack
from booleansolve.kernels import linear
from booleansolve.kernels import systems as kernels
from booleansolve.kernels.dispatch import Control


def naive_rank(a):
    basis = {}
    for row in map(to_int, a):
        while row.bit_length() in basis:
            row ^= basis[row.bit_length()]
        if row:
            basis[row.bit_length()] = row
    return len(basis)


def make_matrix(rows, columns, kind, seed):
    rng = np.random.default_rng(seed)

    def random(r, c, density=0.5):
        return (rng.random((r, c)) < density).astype(np.uint8)

    rank = rng.integers(min(rows, columns) + 1)
    a = {
        "dense": lambda: random(rows, columns),
        "sparse": lambda: random(rows, columns, 2 / (columns + 2)),
        "singular": lambda: product(random(rows, rank), random(rank, columns)),
        "zero": lambda: random(rows, columns, 0),
        "identity": lambda: np.eye(rows, columns, dtype=np.uint8),
        "nilpotent": lambda: np.eye(rows, columns, 1, dtype=np.uint8),
        "pairs": lambda: np.repeat(np.eye(rows, columns, dtype=np.uint8), 2, axis=1)[:, :columns],
    }[kind]()
    return a, product(a, random(columns, 1))[:, 0] if seed % 2 else random(rows, 1)[:, 0]


KINDS = ["dense", "sparse", "singular", "zero", "identity", "nilpotent", "pairs"]
SIDES = st.integers(0, 5) | st.integers(0, 70) | st.sampled_from([511, 512, 513, 700])
PROBLEMS = st.builds(make_matrix, SIDES, SIDES, st.sampled_from(KINDS), st.integers(0, 2**32))


def check_verdicts(a, b, seed, control):
    solvable = naive_rank(a) == naive_rank(np.column_stack([a, b]))
    x = linear.solve_densely(a, b, control)
    consistent, witness = linear.decide_sparsely(a, b, seed, control)
    assert (x is not None) == consistent == solvable
    if solvable:
        assert (product(a, np.column_stack([x, witness])) == b[:, None]).all()
    else:
        assert product(witness[None], np.column_stack([a, b]))[0].tolist() == [0] * a.shape[1] + [1]


@given(problem=PROBLEMS)
def test_reduced_echelon_form(isa, problem):
    a, _ = problem
    rows, pivots = linear.echelon(pack(a), a.shape[1], Control(), reduced=True)
    form = unpack(rows, a.shape[1])
    assert len(pivots) == naive_rank(a)
    assert (form[:, pivots] == np.eye(len(pivots))).all()
    assert [row.argmax() for row in form] == pivots == sorted(pivots)
    assert (product(a[:, pivots], form) == a).all()
    assert (unpack(linear.transpose(pack(a), a.shape[1]), len(a)) == a.T).all()


@given(problem=PROBLEMS, seed=st.integers(0, 99))
def test_both_solvers_give_true_witnesses(isa, problem, seed):
    check_verdicts(*problem, seed, Control())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", [(2600, 1500), (1500, 2600)])
def test_matrices_wider_than_a_block_of_vectors(kind, shape):
    for seed in (0, 1):
        check_verdicts(*make_matrix(*shape, kind, seed), seed, Control(2))


def test_threaded_elimination_of_several_tiles(isa):
    a, b = make_matrix(9000, 2600, "singular", 1)
    x = linear.solve_densely(a, b, Control(3))
    assert (product(a, x[:, None])[:, 0] == b).all()
    alone = linear.echelon(pack(a), 2600, Control())
    assert (linear.echelon(pack(a), 2600, Control(3))[0] == alone[0]).all()


@given(system=systems(max_n=9, max_m=70), degree=st.integers(2, 4), seed=st.integers(0, 99))
def test_wiedemann_agrees_with_elimination_on_macaulay_matrices(isa, system, degree, seed):
    dense = kernels.refute(system, degree, "dense", 0, Control())
    sparse = kernels.refute(system, degree, "wiedemann", seed, Control(), likely=seed % 2 == 0)
    assert (dense is None) == (sparse is None)


@pytest.mark.parametrize("planted", [False, True])
def test_wiedemann_repeats_with_its_seed_on_any_threads(planted):
    system = make_system(23, 48, seed=1, planted=planted)
    first, second = (
        kernels.refute(system, 4, "wiedemann", 7, Control(t), likely=not planted) for t in (1, 2)
    )
    assert (first is None) == planted
    assert np.array_equal(first, second)


def test_a_stopped_kernel_raises():
    control = Control(2)
    control.stop()
    with pytest.raises(InterruptedError):
        kernels.refute(bs.random_system(20, 40, 1), 4, "wiedemann", 0, control)
