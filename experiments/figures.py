"""Redraws every figure from its CSV file."""

from importlib import import_module
from pathlib import Path
from typing import Annotated

from typer import Option

from booleansolve.cli import experiment as cli
from booleansolve.cli.running import say
from booleansolve.studies import style
from booleansolve.studies.benchmark import report
from booleansolve.studies.runner import read_table

HERE = Path(__file__).resolve().parent


def command(
    out: Annotated[Path, Option(help="The folder with the CSV files.")] = HERE.parent / "results",
) -> None:
    """Redraw every figure from its CSV file."""
    for path in sorted(out.glob("*.csv")):
        if path.stem == "benchmark":
            report.write(read_table(path), out)
        elif (HERE / f"{path.stem}.py").exists():
            study = import_module(f"booleansolve.studies.{path.stem}")
            style.save(study.plot(read_table(path)), path)
        else:
            continue
        say(f"redrew {path.stem}")


if __name__ == "__main__":
    cli.main(command)
