"""A system of quadratic Boolean polynomials."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from booleansolve.bits import Bits, Words, pack, unpack, word_count
from booleansolve.errors import InputError, LimitError

MAX_VARIABLES = 2048
MAX_TABLE_BYTES = 2**30

Index = TypeVar("Index", int, NDArray[Any])


def monomial_count(n: int) -> int:
    """The number of squarefree monomials of degree at most 2."""
    return 1 + n * (n + 1) // 2


def product_index(n: int, i: Index, j: Index) -> Index:
    """The index of the monomial x_i x_j, for i < j."""
    index: Index = 1 + n + j * (j - 1) // 2 + i
    return index


def pairs(n: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The variables i < j of the monomials of degree 2, in order."""
    j, i = np.tril_indices(n, -1)
    return i, j


def default_names(n: int) -> tuple[str, ...]:
    """The paper's names for n variables."""
    return tuple(f"x{i}" for i in range(1, n + 1))


def check_size(n: int, m: int) -> None:
    """Refuse a system that is past the limits, before it is built."""
    if n > MAX_VARIABLES:
        raise LimitError(f"too large: {n} variables, and the limit is {MAX_VARIABLES}")
    if 8 * monomial_count(n) * word_count(m) > MAX_TABLE_BYTES:
        raise LimitError(
            f"too large: the coefficients of {m} equations in {n} variables "
            f"pass the limit of {MAX_TABLE_BYTES >> 20} MiB"
        )


@dataclass(frozen=True, eq=False, repr=False)
class System:
    """The m equations f_i = 0 in named variables over GF(2). It is immutable.

    The table has a row for each monomial, in the order 1, x1, ..., xn, x1 x2, x1 x3, x2 x3, ...
    Bit i of a row is the coefficient in f_i.

    >>> system = System.from_coefficients([[1, 0, 0, 1]], ["a", "b"])
    >>> system.equations(), system.is_root([1, 1])
    (['a*b + 1'], True)
    """

    table: Words
    m: int
    variables: tuple[str, ...]

    def __post_init__(self) -> None:
        if self.table.shape != (monomial_count(self.n), word_count(self.m)):
            raise InputError(f"the table does not fit {self.m} equations in {self.n} variables")
        if len(set(self.variables)) != self.n:
            raise InputError("two variables have the same name")
        self.table.flags.writeable = False

    @classmethod
    def from_coefficients(cls, rows: ArrayLike, variables: Sequence[str]) -> "System":
        """The system with one row of coefficients for each equation, in the table's order."""
        bits = np.asarray(rows, np.uint8)
        if bits.size == 0:
            bits = bits.reshape(0, monomial_count(len(variables)))
        check_size(len(variables), len(bits))
        return cls(pack(bits.T), len(bits), tuple(variables))

    @property
    def n(self) -> int:
        """The number of variables."""
        return len(self.variables)

    @cached_property
    def digest(self) -> str:
        """The SHA-256 hash of the sizes and coefficients. Names do not count."""
        sha = hashlib.sha256(f"{self.n} {self.m}\n".encode())
        sha.update(self.table.tobytes())
        return sha.hexdigest()

    def coefficients(self) -> Bits:
        """One row of 0 and 1 for each equation, in the table's order."""
        return unpack(self.table, self.m).T

    def terms(self) -> list[list[tuple[int, ...]]]:
        """The monomials of each equation as tuples of variable indices, highest degree first."""
        first, second = pairs(self.n)
        monomials: list[tuple[int, ...]] = [(), *((i,) for i in range(self.n))]
        monomials += zip(first.tolist(), second.tolist(), strict=True)
        order = np.r_[self.n + 1 : len(monomials), 1 : self.n + 1, 0]
        result = []
        for word in range(word_count(self.m)):
            block = unpack(self.table[order, word : word + 1], min(64, self.m - 64 * word))
            result += [[monomials[i] for i in order[row != 0].tolist()] for row in block.T]
        return result

    def equations(self, names: Sequence[str] | None = None) -> list[str]:
        """Each polynomial as text, in the system's names or in others."""
        names = self.variables if names is None else names
        return [
            " + ".join("*".join(names[i] for i in term) or "1" for term in terms) or "0"
            for terms in self.terms()
        ]

    def evaluate(self, point: ArrayLike) -> tuple[int, ...]:
        """The value of each polynomial at a point."""
        values = np.asarray(point).astype(np.int64)
        if values.shape != (self.n,) or not np.isin(values, (0, 1)).all():
            raise InputError(f"a point of this system has {self.n} values, each 0 or 1")
        ones = np.flatnonzero(values)
        i, j = pairs(len(ones))
        rows = np.r_[0, 1 + ones, product_index(self.n, ones[i], ones[j])]
        total = np.bitwise_xor.reduce(self.table[rows], axis=0, keepdims=True)
        return tuple(unpack(total, self.m)[0].tolist())

    def is_root(self, point: ArrayLike) -> bool:
        """Whether every polynomial vanishes at a point."""
        return not any(self.evaluate(point))

    def equal_to(self, values: ArrayLike) -> "System":
        """The system P(x) = c, where P is this one."""
        constants = np.asarray(values).astype(np.int64)
        if constants.shape != (self.m,) or not np.isin(constants, (0, 1)).all():
            raise InputError(f"the right-hand side needs {self.m} values, each 0 or 1")
        table = self.table.copy()
        table[:1] ^= pack(constants.astype(np.uint8)[None])
        return System(table, self.m, self.variables)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, System):
            return NotImplemented
        return (self.digest, self.variables) == (other.digest, other.variables)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"System of m = {self.m} equations in n = {self.n} variables over GF(2)"
