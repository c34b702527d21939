"""Uniformly random systems, with or without a planted root."""

import secrets
from typing import NamedTuple

from booleansolve.arguments import Integer, integer
from booleansolve.bits import pack, random_bits
from booleansolve.system import System, check_size, default_names, monomial_count


class Planted(NamedTuple):
    """A system and one of its roots."""

    system: System
    root: tuple[int, ...]


def seed_or_random(seed: Integer | None) -> int:
    """The given seed, or a fresh one."""
    return secrets.randbits(63) if seed is None else integer("seed", seed)


def uniform_system(n: int, m: int, *seed: int) -> System:
    """The system whose coefficients are the random bits of a seed."""
    check_size(n, m)
    return System(pack(random_bits(monomial_count(n), m, *seed)), m, default_names(n))


def plant(system: System, *seed: int) -> Planted:
    """Change the constant terms so that a random point is a root."""
    root = random_bits(1, system.n, *seed)[0]
    return Planted(system.equal_to(system.evaluate(root)), tuple(root.tolist()))


def planted_system(n: Integer, m: Integer, seed: Integer | None = None) -> Planted:
    """A random system, and the root that was planted in it."""
    seed = seed_or_random(seed)
    return plant(uniform_system(integer("n", n, 1), integer("m", m), seed), seed, 1)


def random_system(
    n: Integer, m: Integer, seed: Integer | None = None, planted: bool = False
) -> System:
    """m polynomials in n variables, with independent uniform coefficients.

    With `planted`, the constant terms are chosen so that there is a root.

    >>> random_system(20, 20, seed=1, planted=True)
    System of m = 20 equations in n = 20 variables over GF(2)
    """
    if planted:
        return planted_system(n, m, seed).system
    return uniform_system(integer("n", n, 1), integer("m", m), seed_or_random(seed))
