"""Draws one matrix on one pair of axes, by density so that its size does not matter."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.ticker import MaxNLocator

from mipblocks.common.arrays import Floats, Ints, row_of_entries
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.model.symmetry import identical_blocks
from mipblocks.view import style
from mipblocks.view.layout import Layout, lay_out
from mipblocks.view.words import count

COLOURS, MEANINGS = zip(
    (style.GREEN, "identical blocks, class 1"),
    (style.SKY, "identical blocks, class 2"),
    (style.ORANGE, "identical blocks, class 3"),
    (style.BLACK, "further classes"),
    (style.BLUE, "distinct blocks"),
    (style.VERMILION, "border rows"),
    (style.PURPLE, "linking columns"),
    (style.GREY, "master columns"),
    strict=True,
)
FURTHER_CLASSES, UNIQUE, BORDER_ROW, LINKING_COLUMN, MASTER_COLUMN = range(3, 8)
RGB = to_rgba_array(COLOURS)[:, :3]

CELLS_PER_INCH = 75  # well below the resolution, so that no cell falls between two pixels
TINT = 0.14
FAINTEST = 0.55
MOST_OUTLINES = 120


class Painting:
    """The nonzeros of a decomposition, coloured by the part that they lie in."""

    def __init__(self, decomposition: Decomposition) -> None:
        self.decomposition, self.model = decomposition, decomposition.model
        self.block_class, self.copies = _classes(decomposition)
        is_copy = self.block_class < len(self.copies)
        self.block_colour = np.where(is_copy, np.minimum(self.block_class, FURTHER_CLASSES), UNIQUE)
        self.rows, self.columns = row_of_entries(self.model.matrix), self.model.matrix.indices
        column_block = decomposition.column_block[self.columns]
        self.colour = np.append(self.block_colour, BORDER_ROW)[decomposition.row_block[self.rows]]
        self.colour[(column_block == LINKING) & (self.colour != BORDER_ROW)] = LINKING_COLUMN
        self.colour[column_block == BORDER] = MASTER_COLUMN

    def draw_given(self, axes: Axes, inches: tuple[float, float]) -> None:
        _draw(axes, self.model, self.rows, self.columns, self.colour, inches)

    def draw_permuted(self, axes: Axes, inches: tuple[float, float]) -> Layout:
        layout = lay_out(self.decomposition, self.block_class)
        width, height = self.model.n_columns, self.decomposition.border_rows
        inner_width = width - self.decomposition.master_columns
        border = np.array([[0, 0, inner_width, height], [inner_width, 0, width, height]])
        _shade(axes, border, np.array([BORDER_ROW, MASTER_COLUMN]))
        _shade(axes, layout.linking_boxes, np.array([LINKING_COLUMN]))
        _shade(axes, layout.block_boxes, self.block_colour)
        rows, columns = layout.row_position[self.rows], layout.column_position[self.columns]
        _draw(axes, self.model, rows, columns, self.colour, inches)
        return layout

    def legend(self) -> dict[int, str]:
        """The label of each colour in use."""
        labels = {
            colour: count(copies, "identical block")
            for colour, copies in enumerate(self.copies[: FURTHER_CLASSES + 1])
        }
        if len(further := self.copies[FURTHER_CLASSES:]) > 1:
            labels[FURTHER_CLASSES] = f"{sum(further):,} blocks in {len(further):,} more classes"
        parts = {
            UNIQUE: (self.decomposition.blocks - sum(self.copies), "distinct block"),
            BORDER_ROW: (self.decomposition.border_rows, "border row"),
            LINKING_COLUMN: (self.decomposition.linking_columns, "linking column"),
            MASTER_COLUMN: (self.decomposition.master_columns, "master column"),
        }
        return labels | {colour: count(n, noun) for colour, (n, noun) in parts.items() if n}


def draw_model(axes: Axes, model: Model, inches: tuple[float, float]) -> None:
    colour = np.full(model.matrix.nnz, COLOURS.index(style.BLACK))
    _draw(axes, model, row_of_entries(model.matrix), model.matrix.indices, colour, inches)


def _classes(decomposition: Decomposition) -> tuple[Ints, list[int]]:
    """Each block's class, and the copies in each class. Blocks with no copy share one more."""
    repeated = [columns for columns in identical_blocks(decomposition) if len(columns) > 1]
    repeated.sort(key=lambda columns: -columns.size)
    block_class = np.full(decomposition.blocks, len(repeated))
    for number, columns in enumerate(repeated):
        block_class[decomposition.column_block[columns].max(axis=1)] = number
    return block_class, [len(columns) for columns in repeated]


def _draw(
    axes: Axes, model: Model, rows: Ints, columns: Ints, colour: Ints, inches: tuple[float, float]
) -> None:
    height, width = max(model.n_rows, 1), max(model.n_columns, 1)
    across = min(width, int(inches[0] * CELLS_PER_INCH))
    down = min(height, int(inches[1] * CELLS_PER_INCH))
    cell = rows * down // height * across + columns.astype(np.int64) * across // width
    image = _blend(cell, colour, down * across).reshape(down, across, 4)
    axes.imshow(image, extent=(0, width, height, 0), aspect="auto", interpolation="none", zorder=2)
    axes.set_box_aspect(inches[1] / inches[0])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 5, 10]))
        axis.set_major_formatter("{x:,.0f}")
    axes.tick_params(labelsize=8, color=style.GREY, labelcolor=style.GREY)
    axes.spines[:].set_color("#BBBBBB")


def _blend(cell: Ints, colour: Ints, cells: int) -> Floats:
    """Each cell gets the mean colour of its nonzeros, the more opaque the more there are."""
    counts = np.bincount(cell * len(RGB) + colour, minlength=cells * len(RGB)).reshape(cells, -1)
    total = counts.sum(axis=1)
    filled = total > 0
    image = np.zeros((cells, 4))
    if filled.any():
        density = np.log(total[filled])
        dense = np.quantile(density, 0.9)
        image[filled, :3] = counts[filled] @ RGB / total[filled, None]
        image[filled, 3] = FAINTEST + (1 - FAINTEST) * (density / dense if dense else 1)
    return image.clip(0, 1)


def _shade(axes: Axes, boxes: Ints, colour: Ints) -> None:
    corners = boxes[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
    shades = PolyCollection(
        list(corners),
        facecolors=1 - TINT * (1 - RGB[colour]),
        edgecolors=1 - 0.6 * (1 - RGB[colour]),
        linewidths=0.5 if len(boxes) <= MOST_OUTLINES else 0,
        zorder=1,
    )
    axes.add_collection(shades, autolim=False)
