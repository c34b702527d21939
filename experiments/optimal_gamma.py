"""The best gamma and the operation count of the three variants at finite n."""

from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.studies import optimal_gamma as study


def command(
    convention: Annotated[str | None, Option(help="The degree: d0 or d0-1.")] = None,
    n_min: cli.Least = None,
    n_max: cli.Most = None,
    n_step: cli.Stride = None,
    samples: cli.Unused = None,
    seed: cli.Unused = None,
    full: cli.Full = False,
    out: cli.Out = None,
    fresh: cli.Fresh = False,
    threads: cli.Threads = None,
) -> None:
    """Run the experiment, and write its CSV file and figures."""
    chosen = cli.sizes(range(40, 2001 if full else 501, 10), n_min, n_max, n_step)
    cli.perform(
        study,
        __file__,
        (full, out, fresh, threads, None),
        {"sizes": range(40, 2001, 10)},
        convention=convention,
        sizes=chosen,
    )


if __name__ == "__main__":
    cli.main(command)
