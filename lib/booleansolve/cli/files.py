"""booleansolve verify and booleansolve convert"""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from booleansolve import formats
from booleansolve.cli.running import WRONG, say
from booleansolve.solver.verification import verify_file

SystemFile = Annotated[str, Argument(metavar="FILE", help="The system, or - for standard input.")]
Format = Annotated[
    str | None, Option("--format", help=f"{', '.join(formats.READERS)}; by default by content.")
]
Destination = Annotated[
    Path | None, Option("--output", "--out", "-o", help="The file to write, or standard output.")
]


def emit(text: str, destination: Path | None) -> None:
    """Write text to a file or to standard output."""
    if destination is None:
        print(text, end="")
    else:
        formats.write_text(text, destination)


def verify(
    file: SystemFile,
    answer: Annotated[str, Argument(help="A file of roots, or a certificate.")],
    format: Format = None,
) -> None:
    """Check roots, or a certificate that a list of roots is complete."""
    verdict = verify_file(formats.read(file, format), answer)
    say(f"{formats.source_name(answer)}: {verdict!r}")
    if not verdict:
        raise typer.Exit(WRONG)


def convert(
    file: SystemFile,
    to: Annotated[str, Option(help=f"{', '.join(formats.WRITERS)}.")],
    format: Format = None,
    output: Destination = None,
) -> None:
    """Write a system in another format."""
    emit(formats.to_text(formats.read(file, format), to), output)
