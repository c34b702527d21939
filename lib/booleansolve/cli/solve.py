"""booleansolve solve"""

import json
import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from booleansolve import formats
from booleansolve.cli.files import Format, SystemFile
from booleansolve.cli.running import INTERRUPTED, print_table, say
from booleansolve.errors import InputError
from booleansolve.formats.answers import format_roots
from booleansolve.formats.listing import names_in
from booleansolve.solver.options import Options
from booleansolve.solver.plan import Plan, format_bytes, format_seconds
from booleansolve.solver.search import Search, sigterm_as_ctrl_c


def _describe(plan: Plan) -> dict[str, Any]:
    return {
        "method": plan.method,
        "parameters": plan.parameters,
        "predicted_seconds": 2 ** min(plan.log2_seconds, 1023),
        "predicted_memory": plan.memory,
    }


def _print_plans(search: Search, as_json: bool) -> None:
    plans, system = search.ranking(), search.system
    if as_json:
        fields = {"n": system.n, "m": system.m, **_describe(plans[0])}
        print(json.dumps({**fields, "alternatives": list(map(_describe, plans[1:]))}))
        return
    say(f"n = {system.n}, m = {system.m}; to search: n = {plans[0].n}, m = {plans[0].m}")
    rows = [
        ("chosen" * (i == 0), p.label(), format_seconds(p.log2_seconds), format_bytes(p.memory))
        for i, p in enumerate(plans)
    ]
    print_table([("", "method", "time on one core", "memory"), *rows], sys.stderr)


def _stream(search: Search, names: bool, as_json: bool) -> None:
    """Print the solutions as they come. JSON streams too, and closes even after Ctrl-C."""
    variables = search.output.variables
    fields = {"n": search.system.n, "m": search.system.m, "variables": variables}
    opening = json.dumps(fields)[:-1] + ', "solutions": ['
    interrupted, lead = False, opening
    try:
        with sigterm_as_ctrl_c(), closing(search.solutions()) as batches:
            for batch in batches:
                search.progress.clear()
                if as_json:
                    text, lead = lead + format_roots(batch, end=", ")[:-2], ", "
                else:
                    text = format_roots(batch, variables if names else None)
                print(text, end="", flush=True)
    except KeyboardInterrupt:
        interrupted = True
    result = search.result(interrupted=interrupted)
    if as_json:
        keys = ("count", "complete", "method", "parameters", "branches", "survivors", "seconds")
        closing_fields = json.dumps({key: getattr(result, key) for key in keys})
        print(f"{opening * (lead == opening)}], {closing_fields[1:]}")
    elif search.options.count and not interrupted:
        print(result.count)
    say(repr(result))
    if interrupted:
        raise typer.Exit(INTERRUPTED)


def command(
    file: SystemFile,
    method: Annotated[str, Option(help="auto, booleansolve, crossbred or exhaustive.")] = "auto",
    one: Annotated[bool, Option("--one", help="Stop at the first root.")] = False,
    limit: Annotated[int | None, Option(help="Stop after so many roots.")] = None,
    count: Annotated[bool, Option("--count", help="Print only the number of roots.")] = False,
    project: Annotated[str | None, Option(help="Give only these variables: a,b,c.")] = None,
    k: Annotated[int | None, Option("--k", help="BooleanSolve: variables to guess.")] = None,
    delta: Annotated[int | None, Option(help="BooleanSolve: further guesses.")] = None,
    degree: Annotated[int | None, Option(help="The degree of the Macaulay matrix.")] = None,
    linalg: Annotated[str | None, Option(help="dense, wiedemann or sage.")] = None,
    kept: Annotated[int | None, Option(help="Crossbred: variables to solve for.")] = None,
    external: Annotated[int | None, Option(help="Crossbred: variables to guess first.")] = None,
    threads: Annotated[int | None, Option(help="Threads; by default one a core.")] = None,
    memory: Annotated[float | None, Option(help="Plan for this many GB.")] = None,
    seed: Annotated[int, Option(help="The seed of all random choices.")] = 0,
    format: Format = None,
    names: Annotated[bool, Option("--names", help="Print a=1, b=0.")] = False,
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    plan: Annotated[bool, Option("--plan", help="Show the plans and stop.")] = False,
    certificate: Annotated[Path | None, Option(help="Write a proof of completeness.")] = None,
    checkpoint: Annotated[Path | None, Option(help="Save here, and resume from here.")] = None,
    shard: Annotated[str | None, Option(metavar="I/N", help="Search one part of N.")] = None,
    precomputation: Annotated[Path | None, Option(help="A folder that shards share.")] = None,
    scheduler: Annotated[str | None, Option(help="The address of a Dask scheduler.")] = None,
) -> None:
    """Print the roots of a system, one a line."""
    options = Options(
        method=method,
        one=one,
        limit=limit,
        count=count,
        project=None if project is None else names_in(project) or [project],
        k=k,
        delta=delta,
        degree=degree,
        linalg=linalg,
        kept=kept,
        external=external,
        threads=threads,
        memory=memory,
        seed=seed,
        certificate=certificate,
        checkpoint=checkpoint,
        shard=shard,
        precomputation=precomputation,
        executor=scheduler,
    )
    system = formats.read(file, format)
    if (
        certificate is not None
        and certificate.exists()
        and file != "-"
        and certificate.samefile(file)
    ):
        raise InputError(f"{certificate}: the certificate would overwrite the system")
    search = Search(system, options, say)
    if plan:
        _print_plans(search, as_json)
    else:
        _stream(search, names, as_json)
