"""booleansolve generate"""

from pathlib import Path
from typing import Annotated

import numpy as np
from typer import Option

from booleansolve import formats
from booleansolve.cli.files import Destination, emit
from booleansolve.cli.running import new_app, say
from booleansolve.formats import fukuoka
from booleansolve.formats.answers import format_roots
from booleansolve.instances.hfe import hfe_system
from booleansolve.instances.quad import Quad
from booleansolve.instances.random import Planted, planted_system, random_system, seed_or_random
from booleansolve.system import System

app = new_app("Make systems to solve.")

Variables = Annotated[int, Option("-n", "--n", help="The number of variables.")]
Equations = Annotated[int | None, Option("-m", "--m", help="The number of equations, or n.")]
Seed = Annotated[int | None, Option(help="The seed; by default a fresh one, which is printed.")]
To = Annotated[str, Option("--to", "--format", help=f"{', '.join(formats.WRITERS)}.")]
Answer = Annotated[Path | None, Option(help="Write the planted root to this file.")]


def _write(system: System, seed: int, to: str, output: Path | None) -> None:
    emit(fukuoka.write(system, seed) if to == "fukuoka" else formats.to_text(system, to), output)
    say(f"{system!r}, seed {seed}")


def _write_planted(
    made: Planted, seed: int, to: str, output: Path | None, answer: Path | None
) -> None:
    _write(made.system, seed, to, output)
    line = format_roots(np.array([made.root], np.uint8))
    if answer is None:
        say(f"planted root: {line.strip()}")
    else:
        formats.write_text(line, answer)


@app.command()
def random(
    n: Variables,
    m: Equations = None,
    planted: Annotated[bool, Option("--planted", help="Make sure that there is a root.")] = False,
    seed: Seed = None,
    to: To = "fukuoka",
    output: Destination = None,
    answer: Answer = None,
) -> None:
    """A uniformly random system."""
    seed, m = seed_or_random(seed), n if m is None else m
    if planted or answer is not None:
        _write_planted(planted_system(n, m, seed), seed, to, output, answer)
    else:
        _write(random_system(n, m, seed), seed, to, output)


@app.command()
def hfe(
    n: Variables,
    degree: Annotated[int, Option("--degree", "-D", help="The secret polynomial's degree.")] = 17,
    seed: Seed = None,
    to: To = "fukuoka",
    output: Destination = None,
    answer: Answer = None,
) -> None:
    """An HFE public key, set equal to the ciphertext of a planted plaintext. It needs Sage."""
    seed = seed_or_random(seed)
    _write_planted(hfe_system(n, degree, seed), seed, to, output, answer)


@app.command()
def quad(
    n: Variables,
    m: Equations = None,
    seed: Seed = None,
    to: To = "fukuoka",
    output: Destination = None,
    answer: Answer = None,
) -> None:
    """The equations that m bits of keystream put on the n-bit state of a toy QUAD."""
    seed = seed_or_random(seed)
    _write_planted(Quad(n, m, seed).challenge(), seed, to, output, answer)
