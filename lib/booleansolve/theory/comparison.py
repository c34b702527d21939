"""Other algorithms, as the package CryptographicEstimators prices them."""

from importlib.util import find_spec
from math import isfinite

from booleansolve.errors import import_extra
from booleansolve.theory.attacks import Estimate

# We price the first three ourselves. The others search their parameters for minutes at large n.
_OURS = ("ExhaustiveSearch", "BooleanSolveFXL", "Crossbred")
_SLOW = ("HybridF5", "Bjorklund", "Lokshtanov", "DinurFirst", "Hashimoto")


def is_installed() -> bool:
    """Whether the package is there."""
    return find_spec("cryptographic_estimators") is not None


def other_estimates(n: int, m: int, *, slow: bool = False) -> list[Estimate]:
    """The package's algorithms that we do not price, in its own cost model."""
    module = import_extra("cryptographic_estimators.MQEstimator", "compare", "the comparison")
    skipped = [
        getattr(module, name) for name in _OURS + _SLOW * (not slow) if hasattr(module, name)
    ]
    found = []
    for algorithm in module.MQEstimator(n=n, m=m, q=2, excluded_algorithms=skipped).algorithms():
        time, memory = float(algorithm.time_complexity()), float(algorithm.memory_complexity())
        if isfinite(time) and isfinite(memory):
            parameters = {
                name: value if isinstance(value, int | float) else str(value)
                for name, value in algorithm.optimal_parameters().items()
            }
            found.append(Estimate(type(algorithm).__name__, time, memory, parameters))
    return found
