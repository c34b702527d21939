"""The benchmark's table and plots."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from booleansolve.studies import style

_COLUMNS = {
    "case": "case",
    "method": "method",
    "plan": "plan",
    "columns": "columns",
    "seconds": "seconds",
    "predicted_seconds": "predicted",
    "share": "share timed",
    "memory_mb": "MB",
    "peer": "peer",
    "peer_seconds": "peer's seconds",
    "ratio": "times as fast",
}
_NAMES = {"exhaustive": "exhaustive", "booleansolve": "BooleanSolve", "crossbred": "Crossbred"}


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    return str(value)


def markdown(table: pd.DataFrame) -> str:
    """One table for each section."""
    machines = "; ".join(table["machine"].unique())
    lines = ["# Benchmark", "", f"Machine: {machines}. [The method](../docs/performance.md)."]
    for section, rows in table.groupby("section", sort=False):
        shown = [column for column in _COLUMNS if column in rows and rows[column].notna().any()]
        cells = [[_COLUMNS[column] for column in shown], ["---"] * len(shown)]
        cells += [list(map(_cell, row)) for row in rows[shown].itertuples(index=False)]
        lines += ["", f"## {section}", "", *("| " + " | ".join(row) + " |" for row in cells)]
    return "\n".join([*lines, ""])


def crossover_plot(table: pd.DataFrame) -> Figure:
    """Time against n for m = n. Hollow markers are scaled from a part of the search."""
    square = table[table["n"] == table["m"]].sort_values("n")
    timed = square[square["section"].isin(["grid", "48-auto", "48-booleansolve"])]
    figure, (panel,) = style.panels()

    def curve(rows: pd.DataFrame, column: str, scaled: Any, label: str, index: int) -> None:
        look = style.series(index)
        panel.plot(rows["n"], rows[column], **look, lw=1.2, label=label)
        panel.plot(rows["n"][scaled], rows[column][scaled], **look, ls="", mfc="white")

    sage = timed[timed["method"] == "Sage"]
    curve(sage, "seconds", sage["n"] < 0, "Sage's solve", 4)
    peer = timed.dropna(subset="peer_seconds").drop_duplicates("n")
    if not peer.empty:
        curve(peer, "peer_seconds", peer["peer"] != "libfes-lite", "libfes-lite", 6)
    for index, (method, name) in enumerate(_NAMES.items()):
        rows = timed[timed["method"] == method]
        curve(rows, "seconds", rows["share"] < 1, name, index)
    auto = timed[timed["method"] == "auto"]
    panel.plot(auto["n"], auto["seconds"], "o", color=style.ORANGE, mfc="none", ms=9, label="auto")
    panel.plot([], [], "ko", mfc="white", ms=4, label="scaled from a part")
    panel.set(xlabel="$n=m$", ylabel="seconds for all roots, one core", yscale="log")
    panel.legend(loc="upper center", bbox_to_anchor=(0.45, 1), ncols=2, fontsize=9)
    style.integer_ticks(panel)
    return figure


def wiedemann_plot(table: pd.DataFrame) -> Figure:
    """Dense elimination against block Wiedemann, with the slope of each one's time."""
    planted = table[(table["section"] == "wiedemann") & table["case"].str.startswith("planted")]
    figure, (time, memory) = style.panels(2)
    for index, (method, rows) in enumerate(planted.groupby("method")):
        slope = np.polyfit(np.log(rows["columns"]), np.log(rows["seconds"]), 1)[0]
        name = "dense" if method == "dense" else "block Wiedemann"
        time.plot(
            rows["columns"],
            rows["seconds"],
            **style.series(index),
            label=f"{name}, slope {slope:.2f}",
        )
        memory.plot(rows["columns"], rows["memory_mb"], **style.series(index), label=name)
    peer = planted.dropna(subset="peer_seconds")
    if not peer.empty:
        time.plot(peer["columns"], peer["peer_seconds"], "k*", ms=9, label="XL")
    for panel, label in ((time, "seconds, one core"), (memory, "peak memory in MB")):
        panel.set(xscale="log", yscale="log", xlabel="columns (degree 5, $m=2n$)", ylabel=label)
        panel.legend()
    return figure


def write(table: pd.DataFrame, folder: Path) -> None:
    """Write benchmark.md, and the plots of the sections that the table has."""
    (folder / "benchmark.md").write_text(markdown(table))
    for section, name, plot in (
        ("grid", "benchmark", crossover_plot),
        ("wiedemann", "wiedemann", wiedemann_plot),
    ):
        if (table["section"] == section).any():
            style.save(plot(table), folder / name)
