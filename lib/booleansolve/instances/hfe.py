"""Public keys of Patarin's Hidden Field Equations, built in Sage over GF(2^n)."""

from itertools import count
from typing import Any

import numpy as np

from booleansolve.arguments import Integer, integer
from booleansolve.bits import Bits, random_bits
from booleansolve.errors import import_extra
from booleansolve.instances.random import Planted, plant, seed_or_random
from booleansolve.system import System, default_names, pairs


def hfe_system(n: Integer, degree: Integer = 17, seed: Integer | None = None) -> Planted:
    """The equations P(x) = y of a random HFE public key, and the plaintext x behind y.

    P = T o F o S, for invertible affine S and T and a random polynomial F over GF(2^n) of at most
    this degree, whose exponents have at most two binary digits 1.
    """
    sage = import_extra("sage.all", "sage", "building an HFE key")
    n, degree, seed = integer("n", n, 2, 256), integer("degree", degree, 3), seed_or_random(seed)
    field = sage.GF(2**n, "z", modulus="minimal_weight")
    powers = [field.gen() ** i for i in range(n)]
    draws = count(2)

    def element(bits: Bits) -> Any:
        return sum((power for power, bit in zip(powers, bits, strict=True) if bit), field.zero())

    def random_element() -> Any:
        return element(random_bits(1, n, seed, next(draws))[0])

    def invertible() -> Bits:
        while True:
            bits = random_bits(n, n, seed, next(draws))
            if sage.matrix(sage.GF(2), bits.tolist()).rank() == n:
                return bits

    exponents = {2**i | 2**j for i in range(n) for j in range(i + 1)}
    terms = [(random_element(), e) for e in sorted(exponents) if e <= degree]
    columns, shift, outer = [element(row) for row in invertible()], random_element(), invertible()

    def central(x: Any) -> Any:
        return sum(coefficient * (x + shift) ** exponent for coefficient, exponent in terms)

    # A quadratic map is determined by its values at the points of weight at most 2. The constant
    # terms of F and T cancel in P(x) - y.
    at_zero, at_units = central(field.zero()), [central(column) for column in columns]
    coefficients = [at_zero, *(value + at_zero for value in at_units)] + [
        central(columns[i] + columns[j]) + at_units[i] + at_units[j] + at_zero
        for i, j in zip(*pairs(n), strict=True)
    ]
    inner = np.array(
        [[int(c) for c in value.polynomial().padded_list(n)] for value in coefficients]
    )
    return plant(System.from_coefficients(outer @ inner.T % 2, default_names(n)), seed, 1)
