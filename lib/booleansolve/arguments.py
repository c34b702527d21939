"""Checks of arguments, which may be Python's, numpy's or Sage's numbers."""

import operator
from collections.abc import Collection
from fractions import Fraction
from typing import SupportsFloat, SupportsIndex, TypeAlias

from booleansolve.errors import InputError

Integer: TypeAlias = SupportsIndex
Real: TypeAlias = SupportsFloat


def integer(name: str, value: Integer, least: int = 0, most: int | None = None) -> int:
    """The value as an int, which must lie between the bounds."""
    try:
        number = operator.index(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an integer, not {value!r}") from None
    if most is not None and not least <= number <= most:
        raise InputError(f"{name} must be between {least} and {most}, not {number}")
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    return number


def optional_integer(
    name: str, value: Integer | None, least: int = 0, most: int | None = None
) -> int | None:
    """As `integer`, and None stays None."""
    return None if value is None else integer(name, value, least, most)


def rational(name: str, value: Real | str, least: int = 0, most: int | None = None) -> Fraction:
    """The number as it was typed: 0.55 is 11/20, not the nearest binary fraction.

    >>> rational("gamma", 0.55)
    Fraction(11, 20)
    """
    try:
        try:
            number = Fraction(str(value))
        except ValueError:
            number = Fraction(repr(float(value)))
    except (TypeError, ValueError, ZeroDivisionError):
        raise InputError(f"{name} must be a finite number, not {value!r}") from None
    if number < least or (most is not None and number > most):
        bounds = f"at least {least}" if most is None else f"between {least} and {most}"
        raise InputError(f"{name} must be {bounds}, not {value}")
    return number


def choice(name: str, value: str, choices: Collection[str]) -> str:
    """The value, which must be one of the choices."""
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return value
