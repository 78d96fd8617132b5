import re

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.random_models.planning import planning
from examples import generators
from mipblocks.detect import find_periods


def families(names, chosen):
    return {re.sub(r"-?\d", "", name).strip("_") for name in np.array(names)[chosen]}


@pytest.mark.parametrize("features", [("cyclic",), (), ("hydro", "vintages"), ("scenarios",)])
def test_the_cuts_pass_through_storage_levels_alone(features):
    model = planning(("storage", "carbon-cap", "modules", *features))
    found = find_periods(model)
    assert found.blocks >= 5
    assert families(model.column_names, found.column_block < 0) - {"lake"} == {
        *(f"build_{kind}" for kind in ("wind", "gas", "store", "line")),
        *("units_gas", "units_line", "level"),
    }
    spans = (abs(model.matrix) @ (found.column_block >= 0) > 0) & (found.row_block < 0)
    assert families(model.row_names, spans) == {"carbon"}


def test_names_and_order_make_no_difference():
    model = planning(("storage", "cyclic", "share"))
    plain, mixed = (mb.decompose(m)[0] for m in (model, generators.shuffled(model)))
    assert (plain.detector, mixed.detector) == ("periods", "periods")
    words = "6 periods, tied by 12 investments, 18 levels and 1 budget row"
    assert words in mb.describe(plain)
    assert words in mb.describe(mixed)


def test_hours_that_nothing_chains_are_put_together():
    found = find_periods(planning(("shedding",), hours=600))
    assert 5 <= found.blocks <= 8
    assert found.linking_columns == 9


def test_other_models_have_none():
    models = generators.server_location(10, 40, 40), generators.lot_sizing(60, 40)
    assert [find_periods(model) for model in models] == [None, None]
