from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators

BINS, LOTS = generators.bin_packing(), generators.lot_sizing(6, 8)


def with_rows(model, rows, upper):
    """``rows`` maps a name to its terms, by the columns' names."""
    terms = [[row.get(column, 0) for column in model.column_names] for row in rows.values()]
    return replace(
        model,
        matrix=sparse.vstack([model.matrix, sparse.csr_array(terms)]),
        row_lower=np.append(model.row_lower, [-np.inf] * len(rows)),
        row_upper=np.append(model.row_upper, [upper] * len(rows)),
        row_names=(*model.row_names, *rows),
    )


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (BINS, "11 identical knapsacks, rows `capacity_*`, tied by 20 covering rows `item_*`."),
        (generators.shuffled(BINS), "11 identical knapsacks, tied by 20 covering rows."),
        (
            generators.p_median(),
            "12 knapsacks, rows `capacity_*`, tied by 12 partitioning rows `user_*` and "
            "1 cardinality row `medians`.",
        ),
        (
            generators.cutting_stock(),
            "9 identical knapsacks, rows `width_*`, tied by 6 covering rows `demand_*`.",
        ),
        (generators.vehicle_routing(), "Routes for 10 identical vehicles, 20 customers, time"),
    ],
)
def test_blocks_have_the_fields_words_and_the_users_names(model, words):
    assert mb.describe(mb.decompose(model)[0]).startswith(words)


@pytest.mark.parametrize("is_nameless", [False, True])
def test_a_row_that_sets_one_bin_apart_is_named(is_nameless):
    model = with_rows(BINS, {"fragile": {"put_0_3": 2, "put_1_3": 3, "put_5_4": 4}}, 5)
    model = replace(model, row_names=None) if is_nameless else model
    words = mb.describe(mb.decompose(model)[0])
    assert f"Without the row `{model.row_names[-1]}`, the blocks would be identical" in words


def test_rows_that_keep_blocks_from_compiling_are_named():
    made = [name for name in LOTS.column_names if name.startswith("make")]
    rows = {f"ramp[{p}]": {made[8 * p + 1]: 1.5, made[8 * p + 4]: -1} for p in range(6)}
    model = with_rows(LOTS, rows, 30)

    def product(name):
        return None if "capacity" in name else next(c for c in name if c.isdigit())

    words = mb.describe(
        mb.optimize(model, product, method="branch-and-price", node_limit=0).decomposition
    )
    assert words.startswith("6 general MIPs")
    assert "Without the 6 rows `ramp[*]`, the blocks would be lot sizing problems" in words


def test_the_commands_say_it_too(command, examples, tmp_path):
    words, path = "4 knapsacks, rows `capacity_*`", examples / "assignment.mps"
    assert words in command("detect", path).out
    assert command("detect", path, "--json").json["description"].startswith(words)
    command("report", path, "-o", tmp_path / "page.html", "--top", 1)
    assert "4 knapsacks, rows <code>capacity_*</code>" in (tmp_path / "page.html").read_text()


def test_only_a_decomposition_can_be_described():
    with pytest.raises(mb.InputError, match="not Model"):
        mb.describe(BINS)
