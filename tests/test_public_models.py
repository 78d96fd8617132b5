from pathlib import Path

import pytest

import mipblocks as mb
from examples.generators import shuffled

MODELS = Path(__file__).parents[2] / "shared" / "models"


@pytest.mark.slow
@pytest.mark.skipif(not MODELS.is_dir(), reason="the public models are not here")
@pytest.mark.parametrize(
    ("name", "optimum", "oracle"),
    [
        ("binpacking/Falkenauer_u120_00", 48, "knapsack"),
        ("cuttingstock/Waescher_TEST0022", 15, "knapsack"),
        ("coloring/myciel4", 5, "diagram"),
        ("pmedian/p1250-1", 383, "knapsack"),
        ("gap/c10100", 1402, "knapsack"),
        ("rap/I5", 76634, "diagram"),
        ("lotsizing/X12128A", 8385, "path"),
    ],
)
def test_shuffled_models_reach_their_published_optima(name, optimum, oracle):
    model = shuffled(mb.read(MODELS / f"{name}.mps.gz"))
    result = mb.optimize(model, method="branch-and-price")
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum))
    assert list(result.oracles) == [oracle]
