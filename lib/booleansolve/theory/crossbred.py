"""Admissible parameters of Crossbred (Joux and Vitse), for semi-regular systems."""

from booleansolve.arguments import Integer, integer
from booleansolve.theory.series import coefficient
from booleansolve.theory.sizes import count_monomials


def linear_columns(n: int, kept: int, degree: int) -> int:
    """The number of monomials of at most this degree that are linear in the kept variables."""
    return count_monomials(n - kept, degree) + kept * count_monomials(n - kept, degree - 1)


def crossbred_equations(n: Integer, m: Integer, kept: Integer, degree: Integer) -> int:
    """How many equations, linear in the kept variables, the Macaulay step is expected to give.

    The series (1+t)^n / ((1-t)(1+t^2)^m) gives the codimension of the row space, and the linear
    columns exceed it by the dimension of what the step finds. Multiples of equations that a lower
    degree finds are not counted, since they repeat those equations once the guess is made.

    >>> crossbred_equations(55, 110, kept=19, degree=4)
    9619
    >>> crossbred_equations(55, 110, kept=20, degree=4) < 0
    True
    """
    n, m = integer("n", n), integer("m", m)
    kept, degree = integer("kept", kept, 0, n), integer("degree", degree, 2)
    distinct: list[int] = []
    for d in range(2, degree + 1):
        found = linear_columns(n, kept, d) - max(0, coefficient(n, m, d))
        repeats = sum(
            max(0, new) * count_monomials(n - kept, d - e) for e, new in enumerate(distinct, 2)
        )
        distinct.append(found - repeats)
    return sum(max(0, new) for new in distinct) or distinct[-1]
