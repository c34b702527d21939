"""The exponent of the complexity against alpha."""

from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.studies import exponent as study


def command(
    theta: Annotated[list[float] | None, Option(help="A theta; repeat it for more.")] = None,
    alpha_min: Annotated[float, Option(help="The least alpha.")] = 1,
    alpha_max: Annotated[float, Option(help="The greatest alpha.")] = 5,
    samples: cli.Unused = None,
    seed: cli.Unused = None,
    full: cli.Full = False,
    out: cli.Out = None,
    fresh: cli.Fresh = False,
    threads: cli.Threads = None,
) -> None:
    """Run the experiment, and write its CSV file and figures."""
    alphas = None
    if (alpha_min, alpha_max) != (1, 5):
        alphas = [round(alpha_min + i * (alpha_max - alpha_min) / 80, 9) for i in range(81)]
    cli.perform(study, __file__, (full, out, fresh, threads, None), {}, thetas=theta, alphas=alphas)


if __name__ == "__main__":
    cli.main(command)
