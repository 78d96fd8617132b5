"""Draws the bound and the incumbent of a solve over time, and the rounds of column generation."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from mipblocks.common.events import MasterRound
from mipblocks.model import Result
from mipblocks.view import style
from mipblocks.view.words import printable

COLOURS = (style.BLUE, style.VERMILION, style.GREEN, style.PURPLE, style.ORANGE, style.SKY)
ZOOM = 0.25  # how far from the final values, relative to their size, the axis reaches at most

Points = list[tuple[float, float]]


def plot_bounds(results: Result | Mapping[str, Result]) -> Figure:
    """Draw the bound (dashed) and the incumbent (solid) of one result, or of several by label."""
    labelled = {results.method: results} if isinstance(results, Result) else results
    picture = style.new_picture(8, 4)
    axes = picture.subplots()
    keys, values, finals = [], [], []
    for colour, (label, result) in zip(cycle(COLOURS), labelled.items()):
        bounds = _known([(state.seconds, state.bound) for state in result.history])
        bounds += _known([(result.seconds, result.bound)])
        incumbents = [(found.seconds, found.objective) for found in result.incumbents]
        _steps(axes, bounds, result.seconds, colour, "--", "")
        _steps(axes, incumbents, result.seconds, colour, "-", "o")
        keys.append((Line2D([], [], color=colour, linewidth=5), printable(str(label))))
        values += [value for _, value in bounds + incumbents]
        finals += [points[-1][1] for points in (bounds, incumbents) if points]
    keys.append((Line2D([], [], color=style.GREY, marker="o", markersize=4), "incumbent"))
    keys.append((Line2D([], [], color=style.GREY, linestyle="--"), "bound"))
    _legend(picture, keys)
    if finals:
        _zoom(axes, values, finals)
    else:
        axes.text(0.5, 0.5, "no bound and no solution", ha="center", transform=axes.transAxes)
    _finish(axes, "seconds")
    return picture


def plot_rounds(rounds: Sequence[MasterRound]) -> Figure:
    """Draw the master LP's value, hollow while that LP is not feasible, and the bound (dashed)."""
    picture = style.new_picture(8, 4)
    axes = picture.subplots()
    bounds = _known([(k, one.bound) for k, one in enumerate(rounds, start=1)])
    _steps(axes, bounds, len(rounds), style.VERMILION, "--", "")
    keys = [(Line2D([], [], color=style.VERMILION, linestyle="--"), "bound")]
    values = _known([(k, one.value) for k, one in enumerate(rounds, start=1)])
    for feasible, fill, label in (True, style.BLUE, "master LP"), (False, "white", "infeasible LP"):
        if own := [point for point in values if rounds[int(point[0]) - 1].feasible == feasible]:
            dots = axes.plot(*zip(*own, strict=True), "o", color=style.BLUE, mfc=fill, markersize=4)
            keys.append((dots[0], label))
    _legend(picture, keys)
    if finals := [points[-1][1] for points in (bounds, values) if points]:
        _zoom(axes, [value for _, value in bounds + values], finals)
    _finish(axes, "round")
    return picture


def _finish(axes: Axes, across: str) -> None:
    axes.set(xlabel=across, ylabel="objective")
    axes.set_xlim(left=0)
    axes.ticklabel_format(axis="y", useOffset=False)
    axes.grid(color="#E5E5E5")
    axes.spines[["top", "right"]].set_visible(False)


def _known(points: list[tuple[float, float | None]]) -> Points:
    return [(time, value) for time, value in points if value is not None and np.isfinite(value)]


def _steps(axes: Axes, points: Points, end: float, colour: str, line: str, marker: str) -> None:
    if points:
        times, values = zip(*points, (max(end, points[-1][0]), points[-1][1]), strict=True)
        axes.step(
            times,
            values,
            where="post",
            color=colour,
            linestyle=line,
            marker=marker,
            markersize=4,
            markevery=slice(len(points)),
        )


def _zoom(axes: Axes, values: list[float], finals: list[float]) -> None:
    """Leave out the wild first values, which would flatten everything after them."""
    low, high = min(finals), max(finals)
    reach = max(ZOOM * max(abs(low), abs(high), 1), high - low)
    low, high = max(min(values), low - reach), min(max(values), high + reach)
    if high - low > 1e-6 * reach:
        axes.set_ylim(low - 0.05 * (high - low), high + 0.05 * (high - low))


def _legend(picture: Figure, keys: list[tuple[Line2D, str]]) -> None:
    # Labels are set afterwards, since a legend drops those that start with an underscore.
    handles = [handle for handle, _ in keys]
    legend = picture.legend(handles, ["-"] * len(keys), loc="outside right upper", frameon=False)
    for text, (_, label) in zip(legend.get_texts(), keys, strict=True):
        text.set(text=label, **style.AS_TEXT)
