from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators
from mipblocks.detect import why_pricing_is_slow
from mipblocks.formats import as_decomposition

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


MADE = [name for name in LOTS.column_names if name.startswith("make")]
RAMPS = {f"ramp[{p}]": {MADE[8 * p + 1]: 1.5, MADE[8 * p + 4]: -1} for p in range(6)}


def by_product(rows):
    def product(name):
        is_shared = "capacity" in name or "shared" in name
        return None if is_shared else next(c for c in name if c.isdigit())

    return as_decomposition(product, with_rows(LOTS, rows, 30))


def test_rows_that_keep_blocks_from_compiling_are_named():
    words = mb.describe(by_product(RAMPS))
    assert "each is a chain of periods" in words
    assert "Without the 6 rows `ramp[*]`, the blocks would be lot sizing problems" in words


def test_slow_pricing_is_put_down_to_rows_however_many():
    ramps = {
        f"ramp[{p},{t}]": {MADE[8 * p + t]: 1.5, MADE[8 * p + t + 1]: -1}
        for p in range(6)
        for t in range(7)
    }
    assert why_pricing_is_slow(by_product(ramps)) == (
        "without the 42 rows `ramp[*]`, the blocks would be lot sizing problems"
    )
    assert why_pricing_is_slow(by_product({"shared": {MADE[0]: 1, MADE[8]: 1}})) is None


@pytest.mark.parametrize("product", range(6))
def test_no_rows_are_blamed_while_any_block_would_stay_slow(product):
    mix = {MADE[8 * product]: 1, MADE[8 * product + 6]: 2.5}
    blocks = by_product(RAMPS | {f"mix_{product}": mix})
    assert why_pricing_is_slow(blocks) is None
    assert "faster" not in mb.describe(blocks)


def test_no_rows_are_blamed_if_the_blocks_would_still_not_be_worth_solving():
    ties = {f"shared[{k}]": {MADE[k % 48]: 1 + k / 7, MADE[(k + 8) % 48]: 2} for k in range(96)}
    blocks = by_product(RAMPS | ties)
    assert why_pricing_is_slow(blocks) is None
    assert "Without" not in mb.describe(blocks)


@pytest.mark.slow
def test_the_commands_say_it_too(command, examples, tmp_path):
    words, path = "4 knapsacks, rows `capacity_*`", examples / "assignment.mps"
    assert words in command("detect", path).out
    assert command("detect", path, "--json").json["description"].startswith(words)
    command("report", path, "-o", tmp_path / "page.html", "--top", 1)
    assert "4 knapsacks, rows <code>capacity_*</code>" in (tmp_path / "page.html").read_text()


def test_only_a_decomposition_can_be_described():
    with pytest.raises(mb.InputError, match="not Model"):
        mb.describe(BINS)
