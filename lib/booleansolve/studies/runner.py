"""Computes the points of an experiment, in parallel and resumably."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd
from tqdm.auto import tqdm

from booleansolve.errors import InputError
from booleansolve.files import PathLike, file_error, replacing
from booleansolve.kernels.dispatch import Control, core_count
from booleansolve.solver.workers import Workers, open_workers

FORMAT = 1

Row: TypeAlias = dict[str, Any]


def read_table(path: PathLike) -> pd.DataFrame:
    """The rows of an experiment's CSV file."""
    try:
        table = pd.read_csv(path, dtype={"coefficient": str})
    except OSError as error:
        raise file_error(path, error) from None
    except ValueError:
        raise InputError(f"{path}: not a CSV file of an experiment") from None
    if "format" not in table or (table["format"] != FORMAT).any():
        raise InputError(f"{path}: not an experiment's data in format {FORMAT}")
    if "coefficient" in table:  # These integers outgrow 64 bits.
        table["coefficient"] = pd.Series([int(c) for c in table["coefficient"]], dtype=object)
    return table


def write_table(table: pd.DataFrame, path: PathLike) -> None:
    """Write an experiment's CSV file."""
    try:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(table.assign(format=FORMAT).to_csv(index=False).encode())
    except OSError as error:
        raise file_error(path, error) from None


def _table(rows: list[Row]) -> pd.DataFrame:
    table = pd.DataFrame(rows).assign(format=FORMAT)
    if "coefficient" in table:
        table["coefficient"] = pd.Series([row["coefficient"] for row in rows], dtype=object)
    return table


def _run_block(
    measure: Callable[[Row, int, Control], Any], point: Row, samples: range, control: Control
) -> list[Any]:
    return [measure(point, sample, control) for sample in samples]


@dataclass(frozen=True)
class Runner:
    """How to run an experiment. None of this changes its numbers.

    With a `path`, the table is written there. Until then the finished points are kept beside it,
    and points that either file holds with the same parameters are not computed again.
    """

    path: PathLike | None = None
    threads: int | None = None
    executor: Any = None
    progress: bool = False
    resume: bool = True

    def exact(self, points: Sequence[Row], compute: Callable[[Row], Row]) -> pd.DataFrame:
        """A row for each point, from a function in Python."""
        return self.sampled(points, partial(_compute, compute), _only_value, processes=True)

    def sampled(
        self,
        points: Sequence[Row],
        measure: Callable[[Row, int, Control], Any],
        summarize: Callable[[Row, list[Any]], Row],
        *,
        processes: bool = False,
    ) -> pd.DataFrame:
        """A row for each point, from measure(point, i) for i below the point's "samples".

        Work in Python or Sage needs `processes` to use several cores.
        """
        with ExitStack() as stack:
            executor = self.executor
            if processes and executor is None:
                executor = ProcessPoolExecutor(
                    self.threads or core_count(), initializer=_follow_parent
                )
                stack.callback(executor.shutdown, cancel_futures=True)
            workers = stack.enter_context(closing(open_workers(self.threads, executor)))
            return self._tabulate(points, measure, summarize, workers)

    def _finished(self, points: Sequence[Row], draft: Path | None) -> dict[int, Row]:
        files = [Path(self.path), draft] if self.path and draft and self.resume else []
        stored = {
            tuple(row.get(name) for name in points[0]): {str(k): v for k, v in row.items()}
            for file in files
            if file.exists()
            for row in read_table(file).to_dict("records")
        }
        keys = (tuple(point.values()) for point in points)
        return {i: stored[key] for i, key in enumerate(keys) if key in stored}

    def _tabulate(
        self,
        points: Sequence[Row],
        measure: Callable[[Row, int, Control], Any],
        summarize: Callable[[Row, list[Any]], Row],
        workers: Workers,
    ) -> pd.DataFrame:
        if not points:
            raise InputError("the ranges hold no point to compute")
        draft = Path(self.path).with_suffix(".partial.csv") if self.path else None
        rows = self._finished(points, draft)
        blocks = [
            (i, block)
            for i, point in enumerate(points)
            if i not in rows
            for block in _blocks(point.get("samples", 1))
        ]
        results = workers.map(_run_block, ((measure, points[i], b) for i, b in blocks))
        total = sum(len(block) for _, block in blocks)
        values: list[Any] = []
        saved = time.monotonic()
        with tqdm(total=total, disable=not self.progress, leave=False) as bar, closing(results):
            for (i, block), found in zip(blocks, results, strict=True):
                values += found
                bar.update(len(block))
                if block.stop == points[i].get("samples", 1):
                    rows[i], values = points[i] | summarize(points[i], values), []
                    if draft and ("samples" in points[i] or time.monotonic() > saved + 0.5):
                        saved = time.monotonic()
                        write_table(_table(list(rows.values())), draft)
        table = _table([rows[i] for i in range(len(points))])
        if self.path and draft:
            write_table(table, self.path)
            draft.unlink(missing_ok=True)
        return table


def _follow_parent() -> None:
    """End this worker process when its parent is killed."""

    def watch(parent: int) -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, args=(os.getppid(),), daemon=True).start()


def _compute(compute: Callable[[Row], Row], point: Row, _sample: int, _control: Control) -> Row:
    return compute(point)


def _only_value(_point: Row, values: list[Row]) -> Row:
    return values[0]


def _blocks(samples: int) -> list[range]:
    size = max(1, samples // 100)
    return [range(start, min(samples, start + size)) for start in range(0, samples, size)]
