"""What the scripts in experiments/ share: options, and where results go."""

import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Annotated, Any, NoReturn

from typer import Option

from booleansolve.arguments import optional_integer
from booleansolve.cli.running import new_app, run, say
from booleansolve.studies import style
from booleansolve.studies.runner import Runner

Full = Annotated[bool, Option("--full", help="The paper's scale; alone, it writes to results/.")]
Out = Annotated[Path | None, Option(help="The folder to write to; by default results/quick/.")]
Fresh = Annotated[bool, Option("--fresh", help="Compute again what the folder already holds.")]
Threads = Annotated[int | None, Option(help="Cores to use; by default all.")]
Scheduler = Annotated[str | None, Option(help="The address of a Dask scheduler.")]
Samples = Annotated[int | None, Option(help="Random systems at each point.")]
Seed = Annotated[int | None, Option(help="The seed of the random systems; by default 0.")]
Unused = Annotated[int | None, Option(help="No effect: this experiment is exact.")]
Least = Annotated[int | None, Option("--n-min", help="The least n.")]
Most = Annotated[int | None, Option("--n-max", help="The greatest n.")]
Stride = Annotated[int | None, Option("--n-step", help="The step in n.")]
Gammas = Annotated[list[float] | None, Option("--gamma", help="A gamma; repeat it for more.")]
Deltas = Annotated[list[int] | None, Option("--delta", help="A delta; repeat it for more.")]


def sizes(default: range, least: int | None, most: int | None, step: int | None) -> range | None:
    """The range of n that the options ask for, or None if they leave it alone."""
    if (least, most, step) == (None, None, None):
        return None
    start = default.start if least is None else least
    stop = max(default.stop, start + 1) if most is None else most + 1
    return range(start, stop, optional_integer("--n-step", step, 1) or default.step)


def perform(
    study: ModuleType,
    script: str,
    where: tuple[bool, Path | None, bool, int | None, str | None],
    at_full_scale: dict[str, Any],
    **chosen: Any,
) -> None:
    """Run a study, and write its CSV file and figures.

    `where` holds --full, --out, --fresh, --threads and --scheduler.
    The committed results are written only by --full with no parameter changed.
    """
    full, out, fresh, threads, scheduler = where
    chosen = {name: value for name, value in chosen.items() if value is not None and value != []}
    results = Path(script).resolve().parent.parent / "results"
    folder = out or (results if full and not chosen else results / "quick")
    path = folder / f"{study.__name__.rpartition('.')[2]}.csv"
    runner = Runner(path, optional_integer("threads", threads, 1), scheduler, True, not fresh)
    table = study.run(**((at_full_scale if full else {}) | chosen), runner=runner)
    style.save(study.plot(table), path)
    say(f"wrote {path} with {len(table)} rows, and its figure as PNG and PDF")


def main(command: Callable[..., None]) -> NoReturn:
    """Run a script's command."""
    app = new_app()
    app.command()(command)
    run(app, None, Path(sys.argv[0]).name)
