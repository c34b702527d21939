"""The growth of the first nonpositive coefficient with n."""

from booleansolve.cli import experiment as cli
from booleansolve.studies import first_coefficient as study


def command(
    gamma: cli.Gammas = None,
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
    chosen = cli.sizes(range(10, 401 if full else 201), n_min, n_max, n_step)
    cli.perform(
        study,
        __file__,
        (full, out, fresh, threads, None),
        {"sizes": range(10, 401)},
        gammas=gamma,
        sizes=chosen,
    )


if __name__ == "__main__":
    cli.main(command)
