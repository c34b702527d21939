"""The calls that solve."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any

from booleansolve.algebra.certificate import Verification
from booleansolve.errors import LimitError, Notice
from booleansolve.files import PathLike
from booleansolve.solver.inputs import as_system, ring_and_system, with_rhs
from booleansolve.solver.options import Options
from booleansolve.solver.plan import Plan
from booleansolve.solver.result import Result
from booleansolve.solver.search import Search
from booleansolve.solver.verification import verify_file

# `solve` holds at most this many values of variables, which take 1 GB.
MAX_HELD_VALUES = 2**27


def solve(system: Any, method: str = "auto", *, rhs: Any = None, **options: Any) -> Result:
    """All roots of a system, which is anything that `as_system` takes.

    Ctrl-C returns the roots found so far, with `complete` false. The options are:

    - `one`, `limit`: stop after one root or so many; `count`: count them without listing;
      `project`: give the distinct values of these variables.
    - `method`: "auto", "booleansolve", "crossbred" or "exhaustive"; `degree`: the Macaulay degree;
      `k`, `delta`, `linalg` for BooleanSolve; `kept`, `external` for Crossbred.
    - `threads`, `memory` in GB, `seed`, `progress`.
    - `certificate`, `checkpoint`, `precomputation`: paths; `shard`: "I/N"; `executor`: a Dask
      client, a scheduler's address, or an executor of concurrent.futures.

    >>> solve("a*b + 1, a + b + c").solutions
    [(1, 1, 0)]
    """
    search = Search(as_system(system, rhs), Options(method, **options))
    solutions: list[tuple[int, ...]] = []
    interrupted = False
    try:
        with closing(search.solutions()) as batches:
            for batch in batches:
                if (len(solutions) + len(batch)) * (batch.shape[1] + 8) > MAX_HELD_VALUES:
                    raise LimitError(
                        f"too large: over {len(solutions)} roots do not fit in a list; "
                        "use iter_roots, limit or count"
                    )
                solutions += map(tuple, batch.tolist())
    except KeyboardInterrupt:
        interrupted = True
    result = search.result(interrupted=interrupted)
    count = result.count if search.options.count else len(solutions)
    return replace(result, solutions=sorted(solutions), count=count)


def iter_roots(
    system: Any, method: str = "auto", *, rhs: Any = None, **options: Any
) -> Iterator[tuple[int, ...]]:
    """The roots as they are found, in bounded memory. The options are those of `solve`.

    >>> len(next(iter_roots([f"x{i}*y{i}" for i in range(20)])))
    40
    """
    search = Search(as_system(system, rhs), Options(method, **options))
    return (tuple(root) for batch in search.solutions() for root in batch.tolist())


def solve_mq(
    polynomials: Any, method: str = "auto", *, rhs: Any = None, **options: Any
) -> list[dict[Any, Any]]:
    """The roots as Sage gives them: dicts from the ring's variables to elements of GF(2).

    For a system that did not come from Sage, the keys are names and the values ints.

    >>> solve_mq(["a*b + 1"])
    [{'a': 1, 'b': 1}]
    """
    ring, system = ring_and_system(polynomials)
    keys: dict[str, Any] = {name: name for name in system.variables}
    values: tuple[Any, Any] = (0, 1)
    if ring is not None:
        keys = dict(zip(system.variables, ring.gens(), strict=True))
        values = ring.base_ring()(0), ring.base_ring()(1)
        if options.get("project") is not None and not isinstance(options["project"], str):
            names = {str(variable): name for name, variable in keys.items()}
            options["project"] = [names.get(str(x), x) for x in options["project"]]
    result = solve(with_rhs(system, rhs), method, **options)
    if result.interrupted:
        warnings.warn("interrupted: these are only the roots found so far", Notice, stacklevel=2)
    return [
        {keys[name]: values[value] for name, value in zip(result.variables, root, strict=True)}
        for root in result.solutions
    ]


def plan(system: Any, method: str = "auto", **options: Any) -> list[Plan]:
    """The plan that `solve` would start from and then its alternatives, without solving."""
    return Search(as_system(system), Options(method, **options)).ranking()


def verify(system: Any, path: PathLike) -> Verification:
    """Check an answer file or a certificate. The result is true or false, and has a `reason`."""
    return verify_file(as_system(system), path)
