"""Surviving branches of random systems, beside the bound for strong semi-regularity."""

from booleansolve.cli import experiment as cli
from booleansolve.studies import strong_semireg as study


def command(
    gamma: cli.Gammas = None,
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
    paper = {"sizes": study.paper_sizes, "samples": study.paper_samples}
    chosen = cli.sizes(range(10, 25 if full else 19), n_min, n_max, n_step)
    cli.perform(
        study,
        __file__,
        (full, out, fresh, threads, scheduler),
        paper,
        gammas=gamma,
        deltas=delta,
        sizes=chosen,
        samples=samples,
        seed=seed,
    )


if __name__ == "__main__":
    cli.main(command)
