"""Defines the figure and the colours that all pictures share."""

from io import BytesIO
from typing import Any

from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE, GREEN, SKY, ORANGE = "#0072B2", "#009E73", "#56B4E9", "#E69F00"
VERMILION, PURPLE, BLACK, GREY = "#D55E00", "#CC79A7", "#222222", "#808080"

DPI = 120
# Without these, a name with dollar signs would be typeset as a formula.
AS_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}


class Picture(Figure):
    """A figure that shows in a notebook although pyplot does not know it."""

    def _repr_png_(self) -> bytes:
        return as_png(self)


def as_png(figure: Figure) -> bytes:
    buffer = BytesIO()
    figure.savefig(buffer, format="png", dpi=DPI)
    return buffer.getvalue()


def new_picture(width: float, height: float) -> Picture:
    layout = ConstrainedLayoutEngine(w_pad=0.1, h_pad=0.06)
    return Picture(figsize=(width, height), dpi=DPI, layout=layout, facecolor="white")
