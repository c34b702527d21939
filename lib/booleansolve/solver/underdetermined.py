"""Uses the surplus variables of an underdetermined system to shrink it, after Thomae and Wolf.

On a subspace where the polar forms of some equations vanish, those equations are linear, since
x^2 = x. Substituting them leaves a square system with that many fewer variables than equations.
"""

import numpy as np

from booleansolve.bits import pack, product, random_bits, unpack
from booleansolve.kernels.dispatch import Control
from booleansolve.kernels.linear import null_space, rank
from booleansolve.solver.presolve import Reduction, presolve
from booleansolve.system import System, pairs


def linearizable(n: int, m: int) -> int:
    """How many equations can be made linear on a subspace of dimension m.

    >>> linearizable(30, 20), linearizable(40, 20), linearizable(100, 20)
    (0, 1, 4)
    """
    return 0 if m < 2 else max(0, min(m, (n - 1) // (m - 1) - 1))


def shrink(system: System, seed: tuple[int, ...], control: Control) -> Reduction:
    """The system on a random such subspace, which holds a root with probability about 1 - 1/e."""
    n, count = system.n, linearizable(system.n, system.m)
    forms = np.zeros((count, n, n), np.uint8)
    i, j = pairs(n)
    forms[:, i, j] = forms[:, j, i] = unpack(system.table[n + 1 :], count).T
    basis = constraints = np.zeros((0, n), np.uint8)
    draw = 0
    while len(basis) < system.m:
        draw += 1
        orthogonal = null_space(constraints, control)
        vector = product(random_bits(1, len(orthogonal), *seed, draw), orthogonal)
        if rank(pack(np.vstack([basis, vector])), n, control) > len(basis):
            basis = np.vstack([basis, vector])
            images = np.bitwise_xor.reduce(forms[:, vector[0] != 0], axis=1)
            constraints = np.vstack([constraints, images])
    subspace = np.vstack([random_bits(1, n, *seed, 0), basis])
    restricted = Reduction.restriction(system, subspace, control)
    return restricted.then(presolve(restricted.system, control))
