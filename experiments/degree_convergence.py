"""deg HS / n beside its limit M(alpha)."""

from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.studies import degree_convergence as study


def command(
    alpha: Annotated[str | None, Option(help="m / n, such as 2 or 20/11.")] = None,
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
    chosen = cli.sizes(range(10, 2001 if full else 501), n_min, n_max, n_step)
    cli.perform(
        study,
        __file__,
        (full, out, fresh, threads, None),
        {"sizes": range(10, 2001)},
        alpha=alpha,
        sizes=chosen,
    )


if __name__ == "__main__":
    cli.main(command)
