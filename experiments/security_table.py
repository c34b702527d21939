"""The least n for each level of security, and the attacks on QUAD's parameters."""

from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.studies import security_table as study


def command(
    bits: Annotated[list[int] | None, Option(help="A level of security; repeat it.")] = None,
    alpha: Annotated[list[int] | None, Option(help="A whole m / n; repeat it.")] = None,
    samples: cli.Unused = None,
    seed: cli.Unused = None,
    full: cli.Full = False,
    out: cli.Out = None,
    fresh: cli.Fresh = False,
    threads: cli.Threads = None,
) -> None:
    """Run the experiment, and write its CSV file and figures."""
    cli.perform(study, __file__, (full, out, fresh, threads, None), {}, levels=bits, alphas=alpha)


if __name__ == "__main__":
    cli.main(command)
