import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators
from mipblocks.detect import explain, find_stages, stages_in, stages_in_words

SERVERS, SCENARIOS = 5, 12
MODEL = generators.server_location(SERVERS, 8, SCENARIOS)
WORDS = "a first stage of 5 columns and 1 row, and 12 scenarios"


def with_copies(model, chained):
    """Each scenario gets its own first stage, equal to the one before or to the first."""
    blocks = find_stages(model).row_block
    first, rest = model.matrix[:, :SERVERS], model.matrix[:, SERVERS:]
    owner = np.maximum(blocks, 0)
    copies = sparse.hstack([first.multiply((owner == s)[:, None]) for s in range(SCENARIOS)])
    steps = np.eye(SCENARIOS)[1:] - np.eye(SCENARIOS)[:-1] if chained else None
    steps = steps if chained else np.eye(SCENARIOS)[1:] - np.eye(SCENARIOS)[0]
    equations = sparse.kron(3 * steps, np.eye(SERVERS))
    column = np.append(np.tile(np.arange(SERVERS), SCENARIOS), np.arange(SERVERS, model.n_columns))
    return mb.Model(
        sparse.block_array([[copies, rest], [equations, None]]),
        cost=model.cost[column] / np.where(column < SERVERS, SCENARIOS, 1),
        row_lower=np.pad(model.row_lower, (0, equations.shape[0])),
        row_upper=np.pad(model.row_upper, (0, equations.shape[0])),
        upper=model.upper[column],
        integer=model.integer[column],
    )


def test_the_stages_come_first_and_are_put_in_words():
    found = mb.decompose(generators.shuffled(MODEL))
    assert (found[0].detector, found[0].blocks, found[0].linking_columns) == ("stages", 12, 5)
    assert WORDS in explain(found)
    assert WORDS in mb.plot(found[0]).get_suptitle()


@pytest.mark.parametrize("chained", [True, False])
def test_copies_of_the_first_stage_are_seen_through(chained, optimum):
    copied = generators.shuffled(with_copies(MODEL, chained))
    assert stages_in_words(mb.decompose(copied)[0]) == WORDS
    result = mb.optimize(copied, method="benders")
    assert result.objective == pytest.approx(optimum(MODEL))


def test_a_first_stage_in_no_more_rows_than_other_columns_is_found_by_its_rarity():
    rng, scenarios = np.random.default_rng(0), 5
    recourse = sparse.block_diag([rng.integers(1, 9, (5, 8)) for _ in range(scenarios)])
    technology = np.tile(np.eye(5, 2), (scenarios, 1))
    model = generators.shuffled(mb.Model(sparse.hstack([technology, recourse]), row_lower=1))
    stages = stages_in(find_stages(model))
    assert (stages.first.sum(), stages.blocks) == (2, scenarios)


def test_integer_blocks_that_each_see_other_columns_promise_too_little():
    rng, blocks, first = np.random.default_rng(0), 300, 40
    seen = np.eye(first)[[rng.choice(first, 2, replace=False) for _ in range(blocks)]]
    recourse = sparse.block_diag([rng.integers(1, 5, (2, 9)) for _ in range(blocks)])
    matrix = sparse.hstack([seen.reshape(-1, first), recourse])
    model = mb.Model(matrix, row_upper=9, upper=5, integer=True)
    assert find_stages(model).blocks == blocks
    assert mb.decompose(model, detectors="stages") == []


@pytest.mark.parametrize("generate", generators.GENERATORS)
def test_textbook_models_for_pricing_have_no_stages(generate):
    assert mb.decompose(generate(), detectors="stages") == []
