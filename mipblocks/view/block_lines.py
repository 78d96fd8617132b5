"""Puts the blocks' parts of a solution into text, CSV and JSON values."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from mipblocks.view.block_answer import BlockAnswer
from mipblocks.view.spreadsheet import csv_table
from mipblocks.view.words import number, printable

HEADINGS = ("block", "kind", "route", "position", "where", "name", "value")
DIGITS = ".6g"


def record(part: BlockAnswer) -> dict[str, Any]:
    return {
        "name": part.name,
        "cost": part.cost,
        "values": dict(part.values),
        "routes": [[stop._asdict() for stop in route] for route in part.routes],
        "schedule": [{"period": when, "values": own} for when, own in part.schedule.items()],
    }


def text(parts: Iterable[BlockAnswer]) -> Iterator[str]:
    """A part that is all zeros is left out. Routes or a schedule stand for their columns."""
    for part in parts:
        if part.values or part.cost:
            yield printable(f"{part.name}: cost {number(part.cost)}")
            yield from (printable(f"  {line}".rstrip()) for line in _content(part))


def csv(parts: Iterable[BlockAnswer]) -> Iterator[str]:
    """One number in each line, whose ``kind`` is cost, column, stop or period."""
    return csv_table(HEADINGS, ((part.name, *row) for part in parts for row in _rows(part)))


def in_words(values: Mapping[str, float]) -> str:
    return ", ".join(f"{name} {number(value, DIGITS)}" for name, value in values.items())


def _content(part: BlockAnswer) -> Iterator[str]:
    for k, route in enumerate(part.routes, start=1):
        yield f"route {k}: {' > '.join(stop.name for stop in route)}"
        yield from (f"  {stop.name}: {in_words(stop.values)}" for stop in route if stop.values)
    yield from (f"{when}: {in_words(own)}" for when, own in part.schedule.items() if own)
    if not (part.routes or any(part.schedule.values())):
        yield from (f"{name} = {number(value)}" for name, value in part.values.items())


def _rows(part: BlockAnswer) -> Iterator[tuple[object, ...]]:
    yield "cost", None, None, None, None, part.cost
    for name, value in part.values.items():
        yield "column", None, None, None, name, value
    for k, route in enumerate(part.routes, start=1):
        for position, stop in enumerate(route, start=1):
            for entry in stop.values.items() or [(None, None)]:
                yield "stop", k, position, stop.name, *entry
    for position, (when, own) in enumerate(part.schedule.items(), start=1):
        yield from (("period", None, position, when, *entry) for entry in own.items())
