"""The share of branches that degree 2 refutes, beside Q(p, q)."""

from booleansolve.cli import experiment as cli
from booleansolve.studies import filter_quality as study


def command(
    delta: cli.Deltas = None,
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
    paper = {"sizes": range(4, 51), "samples": 1000}
    chosen = cli.sizes(range(4, 51 if full else 41), n_min, n_max, n_step)
    cli.perform(
        study,
        __file__,
        (full, out, fresh, threads, scheduler),
        paper,
        deltas=delta,
        sizes=chosen,
        samples=samples,
        seed=seed,
    )


if __name__ == "__main__":
    cli.main(command)
