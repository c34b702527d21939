"""The shell commands: arguments and printing."""

from collections.abc import Sequence
from typing import Annotated

import typer

from booleansolve import __version__
from booleansolve.cli import estimate, files, generate, solve
from booleansolve.cli.running import new_app, run

app = new_app("Solve and study quadratic Boolean systems (MQ over GF(2)).")
app.command("solve")(solve.command)
app.command("verify")(files.verify)
app.command("convert")(files.convert)
app.command("estimate")(estimate.command)
app.add_typer(generate.app, name="generate")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"booleansolve {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version)
    ] = False,
) -> None:
    pass


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line, and exit."""
    run(app, arguments, "booleansolve")
