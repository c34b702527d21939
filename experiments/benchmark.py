"""Times each method beside its peers, and writes a table and plots.

FESLITE_DEMO names libfes-lite's demo program, XL_PROGRAM an XL built for n = 28, m = 56 over GF(2),
and BOOLEANSOLVE_CORPUS a folder of test files. What is missing is left out, with a message.
"""

from pathlib import Path
from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.cli.running import say
from booleansolve.studies import benchmark
from booleansolve.studies.benchmark import report
from booleansolve.studies.runner import read_table

RESULTS = Path(__file__).resolve().parent.parent / "results"


def command(
    section: Annotated[
        list[str] | None, Option(help=f"{', '.join(benchmark.SECTIONS)}; by default all.")
    ] = None,
    full: Annotated[bool, Option("--full", help="All sizes, into results/: over an hour.")] = False,
    out: cli.Out = None,
) -> None:
    """Time each method beside its peers, and write a table and plots."""
    path = (out or (RESULTS if full else RESULTS / "quick")) / "benchmark.csv"
    benchmark.run(section or list(benchmark.SECTIONS), path, full, say)
    if path.exists():
        report.write(read_table(path), path.parent)
        say(f"wrote {path}, with a table and plots beside it")


if __name__ == "__main__":
    cli.main(command)
