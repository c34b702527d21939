"""Turns what users pass as a system into a System."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from booleansolve import formats
from booleansolve.bits import Bits
from booleansolve.errors import InputError
from booleansolve.formats.expression import parse_equations
from booleansolve.formats.fukuoka import from_rows
from booleansolve.formats.text import clean
from booleansolve.system import System, default_names, pairs


def _is_sage(value: Any) -> bool:
    return type(value).__module__.startswith("sage.")


def _bits(array: Any) -> Bits:
    values = np.asarray(array)
    with suppress(TypeError, ValueError):
        if values.dtype.kind in "biuO" or (values.dtype.kind == "f" and not (values % 1).any()):
            return (values.astype(np.int64) & 1).astype(np.uint8)
    raise InputError("coefficients must be integers")


def _from_forms(quadratic: Any, linear: Any = None, constant: Any = None) -> System:
    forms = _bits(quadratic)
    if forms.ndim != 3 or forms.shape[1] != forms.shape[2]:
        raise InputError(f"quadratic forms need the shape (m, n, n), not {forms.shape}")
    m, n, _ = forms.shape
    linear = np.zeros((m, n), np.uint8) if linear is None else _bits(linear)
    constant = np.zeros(m, np.uint8) if constant is None else _bits(constant)
    if linear.shape != (m, n) or constant.shape != (m,):
        raise InputError(f"the linear part needs the shape {m, n}, and the constants ({m},)")
    i, j = pairs(n)
    columns = [constant[:, None], linear ^ forms.diagonal(0, 1, 2), forms[:, i, j] ^ forms[:, j, i]]
    return System.from_coefficients(np.hstack(columns), default_names(n))


def from_sage(source: Any) -> tuple[Any, System]:
    """The ring of Sage polynomials, and their system in all the ring's variables."""
    from booleansolve.algebra.rings import printed

    ring, names, texts = printed(source)
    return ring, parse_equations(enumerate(texts, 1), names, "polynomial")


def _from_text(text: str) -> System:
    with suppress(OSError, ValueError):
        if len(text) < 4096 and "\n" not in text and Path(text).is_file():
            return formats.read(text)
    return formats.parse(text)


def ring_and_system(source: Any) -> tuple[Any, System]:
    """The system, and its ring if it came from Sage."""
    if isinstance(source, System):
        return None, source
    if isinstance(source, str):
        return None, _from_text(source)
    if isinstance(source, os.PathLike):
        return None, formats.read(source)
    if isinstance(source, np.ndarray) and source.dtype.kind in "biuf":
        return None, from_rows(_bits(source)) if source.ndim == 2 else _from_forms(source)
    if _is_sage(source):
        return from_sage(source)
    if not isinstance(source, Iterable) or isinstance(source, bytes | dict):
        raise InputError(f"cannot make a system from an object of type {type(source).__name__}")
    items = list(source)
    if not items:
        raise InputError("an empty list has no variables: pass a sequence with its ring")
    if any(isinstance(item, bool) for item in items):
        raise InputError("f == g compares polynomials and gives True or False: write f - g")
    if all(isinstance(item, str) for item in items):
        return None, parse_equations(enumerate(map(clean, items), 1), unit="equation")
    if isinstance(items[0], np.ndarray) and items[0].ndim == 3 and len(items) <= 3:
        return None, _from_forms(*items)
    if any(map(_is_sage, items)):
        return from_sage(items)
    raise InputError("the equations must be all strings or all polynomials of one Sage ring")


def as_system(source: Any, rhs: Any = None) -> System:
    """The System for polynomials, text, a path or coefficients; with `rhs`, that of P(x) = rhs.

    Sage's polynomials, sequences and ideals bring all the variables of their ring. An array of
    shape (m, N) holds Fukuoka rows. One of shape (m, n, n) holds the forms x Q x, and a tuple
    (Q, L, c) adds L x + c.

    >>> as_system(["a*b", "a + b"], rhs=[1, 0]).equations()
    ['a*b + 1', 'a + b']
    """
    return with_rhs(ring_and_system(source)[1], rhs)


def with_rhs(system: System, rhs: Any) -> System:
    """The system P(x) = rhs, or P(x) = 0 without one."""
    if rhs is None:
        return system
    try:
        values = [int(value) for value in rhs]
    except (TypeError, ValueError):
        raise InputError("the right-hand side must be a sequence of 0 and 1") from None
    return system.equal_to(values)
