"""The SageMath toolkit for quadratic Boolean systems (MQ over GF(2)).

It implements Bardet, Faugère, Salvy and Spaenlehauer, "On the Complexity of Solving Quadratic
Boolean Systems". What `__all__` lists here and in `booleansolve.theory` is public.
"""

from booleansolve import theory
from booleansolve.algebra.certificate import Certificate
from booleansolve.errors import InputError, LimitError, MissingExtraError, Notice
from booleansolve.formats import parse, read, write
from booleansolve.instances.hfe import hfe_system
from booleansolve.instances.quad import Quad
from booleansolve.instances.random import planted_system, random_system
from booleansolve.solver.inputs import as_system
from booleansolve.solver.result import Result
from booleansolve.solving import iter_roots, plan, solve, solve_mq, verify
from booleansolve.structure import (
    homogenized_hilbert_series,
    is_semi_regular,
    is_strong_semi_regular,
    macaulay_matrix,
    polynomials,
    regularity_degree,
    witness_degree,
)
from booleansolve.system import System
from booleansolve.theory import (
    complexity_exponent,
    degree_ratio,
    filtering_degree,
    hilbert_series,
    optimal_gamma,
    size_exponent,
)
from booleansolve.theory.security import estimate, least_variables

__version__ = "0.1.0"

__all__ = [
    "Certificate",
    "InputError",
    "LimitError",
    "MissingExtraError",
    "Notice",
    "Quad",
    "Result",
    "System",
    "as_system",
    "complexity_exponent",
    "degree_ratio",
    "estimate",
    "filtering_degree",
    "hfe_system",
    "hilbert_series",
    "homogenized_hilbert_series",
    "is_semi_regular",
    "is_strong_semi_regular",
    "iter_roots",
    "least_variables",
    "macaulay_matrix",
    "optimal_gamma",
    "parse",
    "plan",
    "planted_system",
    "polynomials",
    "random_system",
    "read",
    "regularity_degree",
    "size_exponent",
    "solve",
    "solve_mq",
    "theory",
    "verify",
    "witness_degree",
    "write",
]
