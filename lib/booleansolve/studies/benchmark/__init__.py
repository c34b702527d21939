"""The benchmark. Each section measures its peers in the same run, and yields rows."""

import platform
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from booleansolve.arguments import choice
from booleansolve.kernels.dispatch import instruction_set
from booleansolve.studies.benchmark import algebra, overheads, searches
from booleansolve.studies.benchmark.bench import Bench
from booleansolve.studies.runner import Row, read_table, write_table

SECTIONS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "grid": searches.grid,
    "files": searches.files,
    "48-auto": partial(searches.large, "auto"),
    "48-booleansolve": partial(searches.large, "booleansolve"),
    "challenge": searches.challenge,
    "elimination": algebra.elimination,
    "wiedemann": algebra.wiedemann,
    "reading": overheads.reading,
    "estimate": overheads.estimating,
    "threads": overheads.threads,
    "checkpoint": overheads.checkpointing,
    "cluster": overheads.cluster,
}


def _machine() -> str:
    name = platform.machine()
    with suppress(OSError):
        if model := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            name = model[1]
    return f"{name}, {instruction_set()}"


def run(sections: Sequence[str], path: Path, full: bool, say: Callable[[str], None]) -> None:
    """Run sections, and put the rows of each in place of its old ones in a CSV file."""
    for name in [choice("section", section, SECTIONS) for section in sections]:
        rows = []
        with TemporaryDirectory() as folder:
            for row in SECTIONS[name](Bench(Path(folder), full, say)):
                say(f"{name}: " + ", ".join(f"{key} = {value}" for key, value in row.items()))
                rows.append({"section": name, **row, "machine": _machine()})
        if rows:
            old = read_table(path).to_dict("records") if path.exists() else []
            kept = [{str(k): v for k, v in row.items()} for row in old if row["section"] != name]
            order = list(SECTIONS)
            merged = sorted([*kept, *rows], key=lambda row: order.index(row["section"]))
            write_table(pd.DataFrame(merged), path)
