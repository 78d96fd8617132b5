"""Draws a solution by block: its routes, or else its schedules, or else each block's cost."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mipblocks.view import style
from mipblocks.view.block_answer import BlockAnswer, RouteStop
from mipblocks.view.bounds import COLOURS
from mipblocks.view.words import shortened

MOST_LINES = 48
MOST_TICKS = 24
LABEL = 36  # characters


def plot_blocks(parts: Sequence[BlockAnswer]) -> Figure:
    axes = (picture := style.new_picture(9, 4)).subplots()
    if any(part.routes for part in parts):
        labels, total = _routes(axes, parts)
    elif any(own for part in parts for own in part.schedule.values()):
        labels, total = _schedules(axes, parts)
    else:
        labels, total = _costs(axes, parts)
    axes.set_yticks(range(len(labels)), [shortened(t, LABEL) for t in labels], **style.AS_TEXT)
    axes.set_ylim(len(labels) - 0.4, -0.8)
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.tick_params(left=False, labelsize=8)
    if total > len(labels):
        axes.set_title(f"the first {len(labels)} of {total:,}", fontsize=9, loc="right")
    picture.set_figheight(1.2 + 0.3 * len(labels) ** 0.95)
    return picture


def _routes(axes: Axes, parts: Sequence[BlockAnswer]) -> tuple[list[str], int]:
    routes = [(part.name, route) for part in parts for route in part.routes]
    shown = routes[:MOST_LINES]
    level = _rising_level([route for _, route in shown])
    for y, (colour, (_, route)) in enumerate(zip(cycle(COLOURS), shown)):
        stops = [stop for stop in route if level is None or level in stop.values]
        places = [stop.values[level] if level else k for k, stop in enumerate(stops)]
        axes.plot(places, [y] * len(stops), "o-", color=colour, markersize=5)
        for place, stop in zip(places, stops, strict=True):
            name = shortened(stop.name, 10)
            axes.text(place, y - 0.2, name, ha="center", fontsize=7, **style.AS_TEXT)
    axes.set_xlabel(shortened(level or "stops", LABEL), **style.AS_TEXT)
    axes.xaxis.set_major_locator(MaxNLocator(integer=level is None))
    return [name for name, _ in shown], len(routes)


def _rising_level(routes: list[tuple[RouteStop, ...]]) -> str | None:
    """Of the values that every stop on the way has and that only rise, the most varied one."""
    ways = [route[1:-1] for route in routes]
    stops = [stop for way in ways for stop in way]
    rising = [
        name
        for name in (stops[0].values if stops else ())
        if all(name in stop.values for stop in stops)
        and all((np.diff([stop.values[name] for stop in way]) > 0).all() for way in ways)
    ]
    return max(rising, key=lambda name: len({stop.values[name] for stop in stops}), default=None)


def _schedules(axes: Axes, parts: Sequence[BlockAnswer]) -> tuple[list[str], int]:
    """A line for each block and entry, shaded by the share of its own largest value."""
    longest_first = sorted(parts, key=lambda part: -len(part.schedule))
    periods = list(dict.fromkeys(when for part in longest_first for when in part.schedule))
    lines = [
        (part, name)
        for part in parts
        for name in sorted({name for own in part.schedule.values() for name in own})
    ]
    shown = lines[:MOST_LINES]
    table = np.abs(
        [[p.schedule.get(when, {}).get(name, 0) for when in periods] for p, name in shown]
    )
    shares = table / table.max(axis=1, keepdims=True)
    axes.imshow(shares, cmap="Blues", aspect="auto", vmin=0, vmax=1.2, interpolation="nearest")
    ticks = range(0, len(periods), -(-len(periods) // MOST_TICKS))
    names = [shortened(periods[k], 12) for k in ticks]
    axes.set_xticks(ticks, names, rotation=45 * (max(map(len, names)) > 3), **style.AS_TEXT)
    axes.set_xlabel("period")
    return [f"{part.name}: {name}" for part, name in shown], len(lines)


def _costs(axes: Axes, parts: Sequence[BlockAnswer]) -> tuple[list[str], int]:
    used = [part for part in parts if part.values or part.cost] or list(parts)
    shown = used[:MOST_LINES]
    axes.barh(range(len(shown)), [part.cost for part in shown], color=style.BLUE)
    axes.set_xlabel("cost")
    return [part.name for part in shown], len(used)
