import pytest

import mipblocks as mb
from examples import generators
from mipblocks.structure import block_of, recognise


@pytest.mark.parametrize(
    ("generate", "noun", "oracle"),
    [
        (generators.bin_packing, "knapsack", "knapsack"),
        (generators.coloring, "stable set", "diagram"),
        (generators.resource_allocation, "integer program", "diagram"),
        (generators.lot_sizing, "lot sizing problem", "path"),
    ],
)
def test_the_score_and_the_pricer_agree_on_what_compiles(generate, noun, oracle):
    best = mb.decompose(generators.shuffled(generate()))[0]
    description = recognise(block_of(best, 0))
    assert (description.noun, description.is_combinatorial) == (noun, True)
    assert set(mb.optimize(best.model, best, method="branch-and-price").oracles) == {oracle}


def test_a_general_block_is_expected_to_take_longer_the_larger_it_is():
    def work(size, integer):
        rows = [range(1, size + 1)]
        model = mb.Model(
            rows, row_lower=0 if integer is True else 1, row_upper=size, upper=1, integer=integer
        )
        return recognise(block_of(mb.Decomposition(model, [0]), 0)).work

    assert work(900, True) < work(10, [1, 0] * 5) < work(900, [1, 0] * 450)
