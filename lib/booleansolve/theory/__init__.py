"""The paper's complexity theory: numbers in, numbers out. None of it needs Sage."""

from booleansolve.theory.asymptotics import (
    complexity_exponent,
    degree_ratio,
    no_guess_threshold,
    optimal_gamma,
    size_exponent,
    strong_bound,
    strong_exponent,
    strong_threshold,
)
from booleansolve.theory.crossbred import crossbred_equations
from booleansolve.theory.operations import best_k, crossover, operation_count
from booleansolve.theory.probability import (
    consistency_probability,
    poisson_maximum,
    rank_probability,
)
from booleansolve.theory.series import (
    filtering_degree,
    first_nonpositive,
    hilbert_series,
    kept_variables,
)
from booleansolve.theory.sizes import macaulay_bounds, macaulay_size

__all__ = [
    "best_k",
    "complexity_exponent",
    "consistency_probability",
    "crossbred_equations",
    "crossover",
    "degree_ratio",
    "filtering_degree",
    "first_nonpositive",
    "hilbert_series",
    "kept_variables",
    "macaulay_bounds",
    "macaulay_size",
    "no_guess_threshold",
    "operation_count",
    "optimal_gamma",
    "poisson_maximum",
    "rank_probability",
    "size_exponent",
    "strong_bound",
    "strong_exponent",
    "strong_threshold",
]
