"""Collects the variables and monomials that a reader finds, and makes the System."""

import re
from array import array
from collections.abc import Iterable, Sequence

import numpy as np

from booleansolve.bits import word_count
from booleansolve.errors import InputError, LimitError
from booleansolve.formats.text import excerpt
from booleansolve.system import MAX_VARIABLES, System, check_size, monomial_count, product_index

_SHIFT = MAX_VARIABLES.bit_length()
_BATCH = 2**20


def monomial_code(a: int, b: int) -> int:
    """The code of a product of two variables, which count from 1. The number 0 stands for none."""
    return a if a == b else max(a, b) | min(a, b) << _SHIFT


def _key(name: str) -> str:
    """One spelling for each variable: spaces do not count, and x(3) is x3."""
    return re.sub(r"^x\((\d+)\)$", r"x\1", name.replace(" ", ""))


def natural_order(name: str) -> tuple[list[tuple[int, str]], str]:
    """A sorting key that puts x2 before x10."""
    parts = re.split(r"([0-9]+)", name)
    numbers = [
        (len(p.lstrip("0")), p.lstrip("0")) if i % 2 else (0, p) for i, p in enumerate(parts)
    ]
    return numbers, name


class Builder:
    """A system under construction. Without declared names, variables are those that occur."""

    def __init__(self, declared: Sequence[str] | None = None) -> None:
        self.declared = declared is not None
        self.names = [name.replace(" ", "") for name in declared or ()]
        check_size(len(self.names), 0)
        self.numbers: dict[str, int] = {}
        for number, name in enumerate(self.names, 1):
            if self.numbers.setdefault(_key(name), number) != number:
                raise InputError(f"the variable {excerpt(name)} is declared twice")
        # The codes of all monomials, with repeats, and where each equation's end.
        self.codes = array("i")
        self.ends = array("q")

    def variable(self, name: str) -> int:
        """The number of a variable, from 1."""
        if name in self.numbers:
            return self.numbers[name]
        key = _key(name)
        if key not in self.numbers:
            if self.declared:
                raise InputError(f"{excerpt(name)} is not among the declared variables")
            if len(self.names) == MAX_VARIABLES:
                raise LimitError(f"too large: the limit is {MAX_VARIABLES} variables")
            self.names.append(key)
            self.numbers[key] = len(self.names)
        return self.numbers[key]

    def add_monomials(self, masks: Iterable[int]) -> None:
        """Add to the current equation. Bit i - 1 of a mask stands for variable i."""
        for mask in masks:
            if mask.bit_count() > 2:
                term = "*".join(name for i, name in enumerate(self.names) if mask >> i & 1)
                raise InputError(
                    f"the term {excerpt(term)} has degree {mask.bit_count()}, "
                    "but the system must be quadratic"
                )
            self.codes.append(monomial_code(mask.bit_length(), (mask & -mask).bit_length()))

    def end_equation(self) -> None:
        """Close the current equation."""
        self.ends.append(len(self.codes))
        if len(self.ends) % 1024 == 0:
            check_size(len(self.names), len(self.ends))

    def system(self) -> System:
        """The finished system."""
        n, m = len(self.names), len(self.ends)
        check_size(n, m)
        names = self.names if self.declared else sorted(self.names, key=natural_order)
        position = {name: i for i, name in enumerate(names)}
        index = np.array([-1] + [position[name] for name in self.names])
        table = np.zeros((monomial_count(n), word_count(m)), np.uint64)
        codes, ends = np.array(self.codes, np.int32), np.array(self.ends, np.int64)
        for start in range(0, len(codes), _BATCH):
            batch = codes[start : start + _BATCH]
            a, b = index[batch & ((1 << _SHIFT) - 1)], index[batch >> _SHIFT]
            low, high = np.minimum(a, b), np.maximum(a, b)
            rows = np.where(low < 0, 1 + high, product_index(n, low, high))
            equations = np.searchsorted(ends, np.arange(start, start + len(batch)), side="right")
            bits = np.uint64(1) << (equations & 63).astype(np.uint64)
            np.bitwise_xor.at(table.reshape(-1), rows * table.shape[1] + (equations >> 6), bits)
        return System(table, m, tuple(names))
