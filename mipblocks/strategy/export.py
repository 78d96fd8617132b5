"""Writes the reformulation as MPS files, for those who want to study it."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from mipblocks.common.settings import Settings
from mipblocks.formats import write_model
from mipblocks.formats.text import blaming
from mipblocks.model import Decomposition, Model, as_model
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.preparation import Reading, block_form, prepare
from mipblocks.solve.engines.branch_and_price.root import solve_root
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.run.context import Run
from mipblocks.solve.search.sub_mip import master_model
from mipblocks.strategy.loading import tamed_libraries


def export(decomposition: Decomposition, folder: Path, settings: Settings) -> list[Path]:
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


def _block(problem: Reformulation, b: int, maximize: bool) -> Model:
    return replace(
        as_model(problem.blocks[b]),
        cost=(-1.0 if maximize else 1.0) * problem.unit * problem.cost[problem.variables(b)],
        maximize=maximize,
        column_names=problem.blocks[b].column_names,
        name=f"block_{b + 1}",
    )
