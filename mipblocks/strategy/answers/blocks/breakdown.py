"""Takes a solution apart by block, and writes the parts out."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, overload

import numpy as np

from mipblocks import detect
from mipblocks.common.errors import InputError
from mipblocks.common.failures import optional
from mipblocks.common.solution import Solution
from mipblocks.formats.output import write_lines
from mipblocks.formats.text import FilePath
from mipblocks.model import Decomposition, Result
from mipblocks.model.indices.block_values import block_names
from mipblocks.model.indices.time import time_indices
from mipblocks.strategy.answers.blocks.names import ColumnNames
from mipblocks.strategy.answers.blocks.routes import routes_taken
from mipblocks.strategy.answers.blocks.schedules import schedule_of
from mipblocks.strategy.answers.given import stated_or_given
from mipblocks.view import block_lines
from mipblocks.view.block_answer import BlockAnswer, RouteStop
from mipblocks.view.words import count

BORDER_NAME = "border"
NOISE = 1e-11  # absolute: what an LP may leave of a zero


@dataclass(frozen=True, repr=False)
class Breakdown(Sequence[BlockAnswer]):
    """What `by_block` returns: a `BlockAnswer` for each block, by place or by name.

    The last one, "border", has the columns that are in no block or in several, and the objective's
    constant. So the costs add up to the objective.
    """

    _parts: tuple[BlockAnswer, ...]

    @overload
    def __getitem__(self, key: int | str) -> BlockAnswer: ...
    @overload
    def __getitem__(self, key: slice) -> "Breakdown": ...
    def __getitem__(self, key: int | str | slice) -> "BlockAnswer | Breakdown":
        if isinstance(key, str):
            return {part.name: part for part in self._parts}[key]
        return Breakdown(self._parts[key]) if isinstance(key, slice) else self._parts[key]

    def __len__(self) -> int:
        return len(self._parts)

    def as_dict(self) -> dict[str, Any]:
        """All of it as JSON values."""
        return {"blocks": list(map(block_lines.record, self))}

    def write(self, path: FilePath) -> None:
        """As JSON or CSV if the name ends in .json or .csv, and else as text."""
        write_lines(self._lines(Path(path).suffix.lower()), path)

    def __str__(self) -> str:
        return "\n".join(block_lines.text(self))

    def __repr__(self) -> str:
        return f"<Breakdown: {count(len(self), 'part')}>"

    def _lines(self, suffix: str) -> Iterator[str]:
        if suffix == ".json":
            return iter([json.dumps(self.as_dict(), indent=1, allow_nan=False)])
        return block_lines.csv(self) if suffix == ".csv" else block_lines.text(self)


def break_down(answer: Result | Solution, decomposition: object, by: object) -> Breakdown:
    model, blocks = answer.model, _blocks_for(answer, decomposition, by)
    if answer.x is None:
        raise InputError("there is no solution to take apart")
    x, names = np.where(np.abs(answer.x) > NOISE, answer.x, 0.0), ColumnNames(model)
    titles = [*(block_names(blocks) if blocks else ()), BORDER_NAME]
    owner = np.full(model.n_columns, len(titles) - 1)
    if blocks:
        owner = np.where(blocks.column_block < 0, owner, blocks.column_block)
    routes: defaultdict[int, list[tuple[RouteStop, ...]]] = defaultdict(list)
    with optional("the routes of the solution"):
        for column, stops in routes_taken(model, x, names):
            routes[owner[column]].append(tuple(stops))
    times, parts = time_indices(model), []
    ends = np.bincount(owner, minlength=len(titles)).cumsum()
    for k, columns in enumerate(np.split(np.argsort(owner, kind="stable"), ends[:-1])):
        cost = model.cost[columns] @ x[columns] + (model.offset if k == len(titles) - 1 else 0.0)
        values = {names.whole[j]: float(x[j]) for j in columns[x[columns] != 0].tolist()}
        schedule = {} if routes[k] else schedule_of(columns, x, names, times)
        parts.append(BlockAnswer(titles[k], float(cost), values, tuple(routes[k]), schedule))
    return Breakdown(tuple(parts))


def _blocks_for(
    answer: Result | Solution, decomposition: object, by: object
) -> Decomposition | None:
    """Those asked for, or else those of the solve, or else the best that detection finds."""
    blocks = None
    if isinstance(answer, Result) and decomposition is None and by is None:
        blocks = answer.decomposition or (answer._prices.blocks if answer._prices else None)
    blocks = blocks or stated_or_given(answer.model, decomposition, by)
    if blocks is None and answer.x is not None:
        blocks = next((found for found in detect.decompose(answer.model) if found.blocks), None)
    return blocks
