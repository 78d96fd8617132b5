"""Writes the reformulation as MPS files, for those who want to study it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.common.settings import Settings
from mipblocks.formats import write_model
from mipblocks.formats.text import blaming
from mipblocks.model import Decomposition, Model, as_model
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.steps import NEW
from mipblocks.solve.engines.branch_and_price.preparation import Reading, block_form, prepare
from mipblocks.solve.engines.branch_and_price.root import solve_root
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.run.context import Run
from mipblocks.solve.search.sub_mip import master_model
from mipblocks.strategy.loading import tamed_libraries


def export(
    decomposition: Decomposition, folder: Path, settings: Settings, *, own_names: bool
) -> list[Path]:
    """The files written: the master, then one block for each class of identical ones."""
    with blaming(folder):
        folder.mkdir(parents=True, exist_ok=True)
    model = decomposition.model
    run = Run.of(model, replace(settings, time_limit=None))
    clock = run.clock
    with tamed_libraries(), native_code(clock):
        search = prepare(decomposition, run, reading=Reading(block_form(run)))
        if settings.time_limit is not None:
            clock.limit = clock.elapsed + settings.time_limit
        solve_root(search)
        clock.limit, problem = math.inf, search.problem
        whole = search.whole()
        master = master_model(search, whole, np.arange(len(search.pool)))
    owners = search.pool.columns.block[: len(search.pool)].tolist()
    parts = [_master(master, problem, owners, model.maximize)]
    parts += [_block(problem, b, model.maximize) for b in range(len(problem.blocks))]
    if own_names:
        parts = _with_own_names(parts, problem, model)
    paths = [folder / f"{part.name}.mps" for part in parts]
    for part, path in zip(parts, paths, strict=True):
        write_model(part, path)
    return paths


def _master(master: Model, problem: Reformulation, owners: list[int], maximize: bool) -> Model:
    """In the user's units and sense, with names that say what is what."""
    sign, blocks = -1.0 if maximize else 1.0, len(problem.blocks)
    rows = [f"convexity_{b + 1}" for b in range(blocks)]
    rows += [f"border_{i + 1}" for i in range(master.n_rows - blocks)]
    columns = [f"block_{b + 1}_column_{j + 1}" for j, b in enumerate(owners)]
    columns += [f"master_{j + 1}" for j in range(master.n_columns - len(owners))]
    return replace(
        master,
        cost=sign * problem.unit * master.cost,
        offset=sign * (problem.unit * master.offset + problem.offset),
        maximize=maximize,
        row_names=tuple(rows),
        column_names=tuple(columns),
        name="master",
    )


def _with_own_names(parts: list[Model], problem: Reformulation, model: Model) -> list[Model]:
    """What the reformulation has added keeps its number."""
    (master, *blocks), chain, split = parts, problem.chain, problem.decomposition
    border, free = chain.rows[problem.border_rows], chain.columns[problem.master_columns]
    named = [
        replace(
            master,
            row_names=_renamed(master.row_names, border, model.row_names),
            column_names=_renamed(master.column_names, free, model.column_names),
        )
    ]
    for block, members in zip(blocks, problem.members, strict=True):
        own = chain.rows[split.row_block == split.column_block[members[0, 0]]]
        named.append(replace(block, row_names=_renamed(block.row_names, own, model.row_names)))
    return named


def _renamed(names: Sequence[str], places: Ints, own: Sequence[str]) -> tuple[str, ...]:
    """The last ``names`` have those places in the model."""
    origin = np.pad(places, (len(names) - len(places), 0), constant_values=NEW).tolist()
    return tuple(name if k == NEW else own[k] for name, k in zip(names, origin, strict=True))


def _block(problem: Reformulation, b: int, maximize: bool) -> Model:
    return replace(
        as_model(problem.blocks[b]),
        cost=(-1.0 if maximize else 1.0) * problem.unit * problem.cost[problem.variables(b)],
        maximize=maximize,
        column_names=problem.blocks[b].column_names,
        name=f"block_{b + 1}",
    )
