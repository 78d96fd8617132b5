"""Random block models that are made infeasible in the ways that real ones become so."""

from dataclasses import replace
from itertools import count
from types import SimpleNamespace

import numpy as np
from numpy.random import Generator
from scipy import sparse

from benchmarks.random_models import FAMILIES, random_decomposition
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.logic import Indicator, SemiContinuous, Sos
from mipblocks.solve.external.peers import by_scip

SECONDS = 1
MOST_CHANGES = 12


def infeasible_decomposition(seed: int) -> Decomposition:
    """A feasible model is changed, a little at a time, until SCIP finds no solution."""
    random, families = np.random.default_rng(seed), list(FAMILIES)
    change = CHANGES[seed % len(CHANGES)]
    for attempt in count():  # some families always have a way out
        family = families[(seed // len(CHANGES) + attempt // 3) % len(families)]
        blocks = random_decomposition(int(random.integers(2**31)), family, planted=True)
        model, changes = blocks.model, 0
        while (answer := _solved(model)).status == "optimal" and changes < MOST_CHANGES:
            model, changes = change(model, answer.x, random), changes + 1
        if answer.status == "infeasible" and changes and blocks.blocks > 1:
            added = np.full(model.n_rows - len(blocks.row_block), BORDER)
            return Decomposition(model, np.append(blocks.row_block, added))


def _solved(model: Model):
    try:
        return by_scip(model, SECONDS)
    except Exception:  # SCIP refuses some ordered sets
        return SimpleNamespace(status="error")


def with_budget(model: Model, x, random: Generator) -> Model:
    """Just below the optimum, so that the LP usually meets it."""
    cost = model.cost * (-1 if model.maximize else 1) / (np.abs(model.cost).max() or 1)
    return replace(
        model,
        matrix=sparse.vstack([model.matrix, sparse.csr_array([cost])]),
        row_lower=np.append(model.row_lower, -np.inf),
        row_upper=np.append(model.row_upper, cost @ x - random.uniform(0.01, 0.1)),
        row_names=None,
    )


def with_moved_sides(model: Model, x, random: Generator) -> Model:
    """More demand, or less capacity."""
    step = (random.random(model.n_rows) < 0.15) * random.integers(1, 3, model.n_rows)
    step = step * np.where(np.isfinite(model.row_lower), 1, -1)
    return replace(model, row_lower=model.row_lower + step, row_upper=model.row_upper + step)


def with_fixings(model: Model, x, random: Generator) -> Model:
    """Columns that the solution uses are held at their lower bounds."""
    held = (x > model.lower + 1e-3) & np.isfinite(model.lower) & (random.random(len(x)) < 0.4)
    return replace(model, upper=np.where(held, model.lower, model.upper))


def with_logic(model: Model, x, random: Generator) -> Model:
    """One more condition that the solution breaks."""
    name, used = f"logic_{len(model.logic)}", np.flatnonzero(np.abs(x) > 1e-3)
    if len(used) < 2:
        return model
    some = random.permutation(used)[: random.integers(2, 6)].tolist()
    binary = model.integer & (model.lower >= 0) & (model.upper <= 1)
    switches, kind = [j for j in some[1:] if binary[j]], random.integers(3)
    if kind == 0 and switches:
        item = Indicator(name, switches[0], True, (some[0],), (1.0,), -np.inf, x[some[0]] - 1)
    elif kind == 1 and not binary[some[0]]:
        item = SemiContinuous(name, some[0], abs(x[some[0]]) + 1, abs(x[some[0]]) + 9)
    else:
        item = Sos(name, 1 + (len(some) > 3), tuple(some))
    return replace(model, logic=(*model.logic, item))


CHANGES = (with_budget, with_moved_sides, with_fixings, with_logic)
