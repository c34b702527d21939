"""The look of the figures."""

from io import BytesIO
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

# Okabe and Ito's palette, which survives colour blindness. Markers differ too.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#000000",
)
COLORS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK)
MARKERS = "os^Dv<>"
LINES = ("-", "--", "-.", ":")


def series(index: int) -> dict[str, Any]:
    """The colour and marker of one series among several."""
    return {"color": COLORS[index % 7], "marker": MARKERS[index % 7], "markersize": 4}


class Plot(Figure):
    """A figure that shows itself in a notebook, without pyplot."""

    def _repr_png_(self) -> bytes:
        picture = BytesIO()
        self.savefig(picture, format="png", dpi=80)
        return picture.getvalue()


def panels(count: int = 1, columns: int = 2, width: float = 5.2) -> tuple[Figure, list[Any]]:
    """A figure with so many panels."""
    columns = min(columns, count)
    rows = -(-count // columns)
    width = 6.8 if count == 1 else width
    figure = Plot(figsize=(width * columns, 0.68 * width * rows), layout="constrained")
    axes = [figure.add_subplot(rows, columns, i + 1) for i in range(count)]
    for panel in axes:
        panel.grid(alpha=0.25, linewidth=0.6)
        panel.spines[["top", "right"]].set_visible(False)
    return figure, axes


def integer_ticks(panel: Any) -> None:
    """Put the ticks of the horizontal axis on integers."""
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))


def save(figure: Figure, path: Path) -> None:
    """Write a figure as PNG and PDF. The same figure gives the same bytes."""
    figure.savefig(path.with_suffix(".png"), dpi=130)
    figure.savefig(path.with_suffix(".pdf"), metadata={"CreationDate": None})
