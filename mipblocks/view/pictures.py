"""Composes the pictures of constraint matrices, with their titles and legends."""

import math
from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure
from matplotlib.patches import Patch

from mipblocks.common.errors import InputError
from mipblocks.model import Decomposition, Model
from mipblocks.model.indices.block_values import block_values
from mipblocks.view import painting, words
from mipblocks.view.labels import label_given, label_permuted
from mipblocks.view.painting import COLOURS, MEANINGS, Painting
from mipblocks.view.style import AS_TEXT, Picture, as_png, new_picture

PANEL_INCHES = 4.6
GALLERY_INCHES = 3.4
GALLERY_COLUMNS = 3
MARGIN_INCHES = 0.7


def plot(
    subject: Decomposition | Sequence[Decomposition] | Model, caption: str | None = None
) -> Figure:
    """Draw a decomposition beside the matrix as given, a list as a gallery, or a model alone."""
    if isinstance(subject, Decomposition):
        return _side_by_side(subject, caption)
    if isinstance(subject, Model):
        return _matrix(subject)
    if not isinstance(subject, Sequence) or not all(isinstance(d, Decomposition) for d in subject):
        raise InputError("plot takes a decomposition, a list of decompositions or a model")
    if not subject:
        raise InputError("there is no decomposition to plot; plot(model) draws the matrix alone")
    return _gallery(subject)


def png(subject: Decomposition | Model) -> bytes:
    """The picture that `plot` draws, as a PNG file's content."""
    return as_png(plot(subject))


def _matrix(model: Model) -> Picture:
    panel = _panel(model, 1.4 * PANEL_INCHES)
    picture = new_picture(panel[0] + MARGIN_INCHES, panel[1] + MARGIN_INCHES)
    painting.draw_model(picture.subplots(), model, panel)
    label_given(picture.axes[0], model, panel[1])
    _title(picture, model)
    return picture


def _side_by_side(decomposition: Decomposition, caption: str | None) -> Picture:
    panel = _panel(decomposition.model, PANEL_INCHES)
    picture = new_picture(2 * (panel[0] + 2 * MARGIN_INCHES), panel[1] + 2.1 * MARGIN_INCHES)
    given, permuted = picture.subplots(1, 2)
    paint = Painting(decomposition)
    paint.draw_given(given, panel)
    label_given(given, decomposition.model, panel[1])
    label_permuted(permuted, decomposition, paint.draw_permuted(permuted, panel), panel[1])
    given.set_title("As given", fontsize=10)
    detector = decomposition.detector
    origin = "" if detector == "given" else f" by {words.shortened(detector, 44)}"
    if index := block_values(decomposition):
        along = f"{words.count(decomposition.blocks, 'block')}, {index.in_words}".replace("`", "")
        caption = "\n".join(filter(None, [caption, words.shortened(along, 90)]))
    permuted.set_title(f"Permuted{origin}", fontsize=10, **AS_TEXT)
    _title(picture, decomposition.model, caption)
    _legend(picture, paint.legend())
    return picture


def _gallery(found: Sequence[Decomposition]) -> Picture:
    across = 2 if len(found) in (1, 2, 4) else GALLERY_COLUMNS
    down = math.ceil(len(found) / across)
    panel = _panel(found[0].model, GALLERY_INCHES)
    picture = new_picture(across * (panel[0] + MARGIN_INCHES), down * (panel[1] + 0.9) + 0.8)
    used: set[int] = set()
    for rank, decomposition in enumerate(found, start=1):
        axes = picture.add_subplot(down, min(across, len(found)), rank)
        paint = Painting(decomposition)
        paint.draw_permuted(axes, panel)
        used |= set(paint.legend())
        score = "" if decomposition.score is None else f", score {decomposition.score:.3f}"
        lines = [f"{rank}. {words.shortened(decomposition.detector, 36)}{score}"]
        parts = words.shape(decomposition).split(", ")
        lines += [", ".join(parts[start : start + 2]) for start in range(0, len(parts), 2)]
        axes.set_title("\n".join(lines), fontsize=8.5, **AS_TEXT)
    if all(decomposition.model is found[0].model for decomposition in found):
        _title(picture, found[0].model)
    _legend(picture, {colour: MEANINGS[colour] for colour in sorted(used)})
    return picture


def _panel(model: Model, width: float) -> tuple[float, float]:
    """The size of one matrix in inches: its own proportions, within reason."""
    return width, width * min(max(model.n_rows / max(model.n_columns, 1), 0.6), 1.0)


def _title(picture: Picture, model: Model, caption: str | None = None) -> None:
    name = f"{words.shortened(model.name, 30)}: " if model.name else ""
    lines = filter(None, [name + words.size(model), caption])
    picture.suptitle("\n".join(lines), fontsize=11, **AS_TEXT)


def _legend(picture: Picture, labels: Mapping[int, str]) -> None:
    if labels:
        keys = [Patch(color=COLOURS[colour], label=label) for colour, label in labels.items()]
        picture.legend(handles=keys, loc="outside lower center", ncols=4, frameon=False, fontsize=9)
