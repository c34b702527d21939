"""booleansolve estimate"""

import json
from dataclasses import asdict
from typing import Annotated

from typer import Option

from booleansolve.cli.running import print_table
from booleansolve.errors import InputError
from booleansolve.theory import comparison
from booleansolve.theory.security import COVERED, estimate, least_variables


def command(
    n: Annotated[int | None, Option("-n", "--n", help="The number of variables.")] = None,
    m: Annotated[int | None, Option("-m", "--m", help="The number of equations, or n.")] = None,
    security: Annotated[float | None, Option(help="Find the least n for so many bits.")] = None,
    alpha: Annotated[float | None, Option(help="With --security: m / n, or 1.")] = None,
    k: Annotated[int | None, Option("--k", "-k", help="Fix BooleanSolve's guesses.")] = None,
    theta: Annotated[float | None, Option(help="The exponent in place of 2.376.")] = None,
    memory: Annotated[float | None, Option(help="log2 of the most bits of memory.")] = None,
    convention: Annotated[str, Option(help="BooleanSolve's degree: d0 or d0-1.")] = "d0",
    compare: Annotated[
        bool | None,
        Option(
            "--compare/--no-compare",
            help="Add all other algorithms of CryptographicEstimators, or none. "
            "By default --security adds the quick ones if it is installed.",
        ),
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Print what each attack costs, or how many variables a level of security needs."""
    if n is not None and security is None and alpha is None:
        m = n if m is None else m
        found = estimate(n, m, k=k, theta=theta, memory=memory, convention=convention)
    elif security is not None and (n, m, k) == (None, None, None):
        ratio = 1 if alpha is None else alpha
        found = least_variables(security, ratio, theta=theta, memory=memory, convention=convention)
    else:
        raise InputError("give either -n N [-m M] [--k K], or --security BITS [--alpha A]")
    others = []
    if compare or (compare is None and security is not None and comparison.is_installed()):
        others = comparison.other_estimates(found.n, found.m, slow=bool(compare))
    if as_json:
        fields = {} if security is None else {"security": security, "covers": COVERED}
        extra = {"others": list(map(asdict, others))} if others else {}
        print(json.dumps({**found.as_dict(), **fields, **extra}))
        return
    if security is not None:
        print(f"Every attack below costs 2^{security:g} or more from n = {found.n} on.")
    print(f"n = {found.n}, m = {found.m}")
    print_table(found.rows())
    print(*found.notes(), COVERED, sep="\n")
    if others:
        print("\nCryptographicEstimators, in its own cost model and not counted above:")
        rows = [
            (e.algorithm, f"{e.log2_time:.1f}", f"{e.log2_memory:.1f}", e.settings())
            for e in others
        ]
        print_table([found.rows()[0][:4], *rows])
