"""The degrees that HFE public keys need, beside those of random systems."""

from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.studies import hfe_degree as study


def command(
    secret_degree: Annotated[
        list[int] | None, Option(help="A degree D, or 0 for random; repeat it.")
    ] = None,
    n_min: cli.Least = None,
    n_max: cli.Most = None,
    n_step: cli.Stride = None,
    samples: cli.Samples = None,
    seed: cli.Seed = None,
    scheduler: cli.Scheduler = None,
    full: cli.Full = False,
    out: cli.Out = None,
    fresh: cli.Fresh = False,
    threads: cli.Threads = None,
) -> None:
    """Run the experiment, and write its CSV file and figures."""
    large = {"sizes": range(8, 25), "samples": 5}
    chosen = cli.sizes(range(8, 25 if full else 15), n_min, n_max, n_step)
    cli.perform(
        study,
        __file__,
        (full, out, fresh, threads, scheduler),
        large,
        secret_degrees=secret_degree,
        sizes=chosen,
        samples=samples,
        seed=seed,
    )


if __name__ == "__main__":
    cli.main(command)
