from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.branch_and_price.root import block_cuts
from mipblocks.solve.lp.compact import lp_optimum
from mipblocks.solve.run.context import Run
from mipblocks.strategy.probing import dissimilar

MODELS = [generators.assignment(), generators.lot_sizing(), generators.resource_allocation(40)]


def lp_value(model):
    return model.objective(lp_optimum(model, model.lower, model.upper, np.inf))


def test_a_bound_that_gains_nothing_is_ranked_last():
    model = generators.assignment()
    agents = mb.decompose(model)[0]
    jobs = mb.Decomposition(model, np.where(agents.row_block < 0, np.arange(model.n_rows), -1))
    best, worst = mb.probe([jobs, agents])
    assert best.decomposition is agents
    assert worst.bound == pytest.approx(worst.lp_bound, abs=1)
    assert worst.bound < best.bound <= 336
    assert best.converged


def test_a_probe_without_time_claims_nothing():
    (probe,) = mb.probe(mb.decompose(generators.assignment())[0], time_limit=0)
    assert (probe.bound, probe.converged) == (None, False)


def test_near_repeats_are_not_probed():
    model, labels = mb.Model(np.eye(40)), np.arange(40) // 10
    moved = np.where(np.arange(40) == 0, -1, 3 - labels)
    found = [mb.Decomposition(model, rows) for rows in (labels, moved, labels // 2, labels % 2)]
    assert dissimilar(found, 2) == [found[0], found[2]]


@pytest.mark.parametrize("model", [*MODELS, generators.bin_packing()])
def test_block_cuts_carry_the_bound_and_keep_the_optimum(model):
    blocks = mb.decompose(model)[0]
    cuts = block_cuts(blocks, Run.of(model, Settings(without=("presolve",))))
    rows = np.zeros((len(cuts), model.n_columns))
    for row, cut in zip(rows, cuts, strict=True):
        row[cut.columns] = cut.coefficients
    cut_model = replace(
        model,
        matrix=sparse.vstack([model.matrix, rows]),
        row_lower=[*model.row_lower, *(cut.side for cut in cuts)],
        row_upper=[*model.row_upper, *[np.inf] * len(cuts)],
        row_names=None,
    )
    (probe,) = mb.probe(blocks)
    assert abs(lp_value(cut_model) - probe.bound) < 1  # the probe's bound may be rounded
    assert cut_model.violation(mb.optimize(model, method="compact").x) is None


@pytest.mark.parametrize("model", MODELS)
def test_the_exported_master_has_the_root_bound(model, tmp_path):
    blocks = mb.decompose(model)[0]
    master, *parts = map(mb.read, mb.export(blocks, tmp_path / "new"))
    assert abs(lp_value(master) - mb.probe(blocks)[0].bound) < 1
    assert len(parts) == blocks.distinct_blocks
    assert all(set(part.column_names) <= set(model.column_names) for part in parts)
