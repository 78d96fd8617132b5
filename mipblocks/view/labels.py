"""Writes the names of blocks and of families beside a drawn matrix."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from mipblocks.common.arrays import Bools, Ints
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.model.indices.block_values import block_values
from mipblocks.model.indices.families import families_in_names
from mipblocks.view.layout import Layout
from mipblocks.view.style import AS_TEXT
from mipblocks.view.words import first_few, shortened

POINTS = 7.5
LINE_INCHES = 1.3 * POINTS / 72
LONGEST = 22  # characters
MOST_LINKING = 3  # families that are named


class Label(NamedTuple):
    row: float
    text: str


def label_given(axes: Axes, model: Model, inches: float) -> None:
    """The families whose rows stand together."""
    every_row = np.ones(model.n_rows, dtype=bool)
    _write(axes, _families(model, every_row, np.arange(model.n_rows)), model.n_rows / inches)


def label_permuted(axes: Axes, decomposition: Decomposition, layout: Layout, inches: float) -> None:
    """The border's families, each block's index, and the families of the linking columns."""
    model = decomposition.model
    labels = _families(model, decomposition.row_block == BORDER, layout.row_position)
    if index := block_values(decomposition):
        middles = layout.block_boxes[:, 1::2].mean(axis=1).tolist()
        labels += sorted(map(Label, middles, index.labels))
    _write(axes, labels, model.n_rows / inches)
    patterns = families_in_names(model).patterns[1]
    linking = np.flatnonzero(decomposition.column_block == LINKING).tolist()
    if len(set(patterns)) > 1 and (names := list(dict.fromkeys(patterns[j] for j in linking))):
        shown = first_few([shortened(name, LONGEST) for name in names], MOST_LINKING)
        axes.set_xlabel(f"linked by {shown}", fontsize=POINTS, **AS_TEXT)


def _families(model: Model, rows: Bools, position: Ints) -> list[Label]:
    """The largest first."""
    families, labels = families_in_names(model), []
    for family in families.listed if families.tell_rows_apart else ():
        members = family.members[family.members < model.n_rows]
        if len(places := position[members[rows[members]]]) and np.ptp(places) < 2 * len(places):
            labels.append(Label(places.mean() + 0.5, family.pattern))
    return labels


def _write(axes: Axes, labels: list[Label], rows_per_inch: float) -> None:
    """A label is left out where it would run into an earlier one."""
    kept: list[Label] = []
    for label in labels:
        if all(abs(label.row - other.row) >= LINE_INCHES * rows_per_inch for other in kept):
            kept.append(label)
    for row, text in kept:
        axes.annotate(
            shortened(text, LONGEST),
            (1, row),
            xycoords=("axes fraction", "data"),
            xytext=(3, 0),
            textcoords="offset points",
            va="center",
            fontsize=POINTS,
            **AS_TEXT,
        )
