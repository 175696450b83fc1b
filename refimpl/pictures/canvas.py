"""The look that all figures share. Nothing here touches pyplot's global state."""

import io
import warnings
from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from refimpl.errors import require
from refimpl.files.atomic import write_bytes
from refimpl.pictures.fonts import borrow_fonts

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, RED, GREEN, PINK, ORANGE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"
GREY = "#999999"
COLOURS = (BLUE, RED, GREEN, PINK, ORANGE, SKY, "#000000", GREY)
MARKERS = "osD^vPX*"
_JOINERS = "\u200c\u200d"  # invisible, but part of the spelling in Persian and Indic scripts


class Picture(Figure):
    def _repr_png_(self) -> bytes:
        return render(self, "png")


def picture(width: float = 7.5, height: float = 4.2) -> Figure:
    return Picture(figsize=(width, height), dpi=110, layout="constrained")


def styled(axes: Axes) -> Axes:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.set_axisbelow(True)
    return axes


def literal(text: str, width: int = 48) -> str:
    """Users' text as a label: one short line, in which Matplotlib finds no mathematics."""
    line = "".join(c for c in " ".join(text.split()) if c.isprintable() or c in _JOINERS)
    line = line if len(line) <= width else line[: width - 1] + "…"
    return line.replace("$", r"\$")


def render(figure: Figure, kind: str) -> bytes:
    """The figure as "png", "svg" or "pdf", with no date in it, so that the bytes repeat.

    SVG keeps labels as text, so a viewer can draw letters for which this machine has no font.
    """
    borrow_fonts(figure)
    settings = rc_context({"svg.hashsalt": "fc2fb", "svg.fonttype": "none"})
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with io.BytesIO() as buffer, settings, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(buffer, format=kind, metadata=undated)
        return buffer.getvalue()


def picture_kind(path: Path | str) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    require(kind in ("png", "svg", "pdf"), f"a picture's file must end in .png, .svg or .pdf, unlike {path}")
    return kind


def save(figure: Figure, path: Path | str) -> None:
    """Write a .png, .svg or .pdf file."""
    write_bytes(Path(path), render(figure, picture_kind(path)))
