import gzip
import itertools
import re
from pathlib import Path

import numpy as np
import pytest

import mipblocks as mb
from mipblocks.common.errors import InputError

SHARED = Path(__file__).parents[4] / "shared" / "stochastic"
CORE = """NAME news
ROWS
 N cost
 L budget
 L stock
 L demand
COLUMNS
 buy cost 2 budget 1
 buy stock -1
 sell cost -5 stock 1
 sell demand 1
RHS
 rhs budget 10 demand 4
BOUNDS
 UP bnd sell 9
ENDATA
"""
TIME = "TIME news\nPERIODS IMPLICIT\n buy budget NOW\n sell stock LATER\nENDATA\n"
EXPLICIT = """TIME news
PERIODS EXPLICIT
 NOW
 LATER
ROWS
 cost NOW
 budget NOW
 stock LATER
 demand LATER
COLUMNS
 buy NOW
 sell LATER
ENDATA
"""
SCENARIOS = """SCENARIOS DISCRETE
 SC low 'ROOT' 0.25 LATER
  rhs demand 2
  sell cost -6
 SC high low 0.75 LATER
  rhs demand 8
  buy stock -0.5
"""
INDEP = """INDEP DISCRETE
 rhs demand 2 LATER 0.25
 rhs demand 8 LATER 0.75
 UP bnd sell 3 LATER 0.5
 UP bnd sell 7 LATER 0.5
"""
BLOCKS = """BLOCKS DISCRETE
 BL market LATER 0.4
  sell cost -6 demand 2
 BL market LATER 0.6
  sell cost -7
"""


@pytest.fixture
def write(tmp_path):
    def write(stoch=SCENARIOS, time=TIME, core=CORE):
        for suffix, text in (("cor", core), ("tim", time), ("sto", f"STOCH news\n{stoch}ENDATA\n")):
            (tmp_path / f"news.{suffix}").write_text(text)
        return tmp_path / "news.sto"

    return write


@pytest.mark.parametrize("time", [TIME, EXPLICIT])
def test_a_scenario_starts_from_its_parent(write, time):
    model = mb.read(write(time=time))
    assert model.column_names == ("buy", "sell_low", "sell_high")
    assert model.row_names == ("budget", "stock_low", "demand_low", "stock_high", "demand_high")
    assert model.cost.tolist() == [2, -1.5, -4.5]
    assert model.row_upper.tolist() == [10, 0, 2, 0, 8]
    rows = [[1, 0, 0], [-1, 1, 0], [0, 1, 0], [-0.5, 0, 1], [0, 0, 1]]
    assert model.matrix.toarray().tolist() == rows


def test_independent_elements_and_blocks_multiply(write):
    model = mb.read(write(INDEP + BLOCKS))
    outcomes = itertools.product([(2, 0.25), (8, 0.75)], [3, 7], [(-6, 0.4), (-7, 0.6)])
    expected = [(demand, most, price * p * q / 2) for (demand, p), most, (price, q) in outcomes]
    found = np.column_stack([model.row_upper[2::2], model.upper[1:], model.cost[1:]])
    assert found == pytest.approx(np.array(expected))
    assert model.matrix[2::2].data.tolist() == [2] * 8


@pytest.mark.parametrize(("how", "sides"), [("ADD", [6, 12]), ("MULTIPLY", [8, 32])])
def test_values_may_add_to_the_core_or_multiply_it(write, how, sides):
    stoch = f"INDEP DISCRETE {how}\n rhs demand 2 0.5\n rhs demand 8 0.5\n"
    assert mb.read(write(stoch)).row_upper[2::2].tolist() == sides


def test_a_range_moves_with_its_side_and_a_first_stage_cost_is_averaged(write):
    core = CORE.replace("BOUNDS", "RANGES\n rng demand 3\nBOUNDS")
    model = mb.read(write(SCENARIOS + "  buy cost 6\n  rhs cost 4\n", core=core))
    assert model.row_lower[2::2].tolist() == [-1, 5]
    assert (model.cost[0], model.offset) == (5, -3)


def test_any_file_of_the_triple_names_it_and_so_does_a_list(write, tmp_path):
    time = write().with_suffix(".tim")
    time.with_suffix(".TIME.gz").write_bytes(gzip.compress(time.read_bytes()))
    time.unlink()
    (tmp_path / "all.smps").write_text("news.cor\nnews.TIME.gz\nnews.sto\n")
    for name in ("news.cor", "news.TIME.gz", "news.sto", "news.smps", "all.smps"):
        assert mb.read(tmp_path / name).n_columns == 3


LP_CORE = """Minimize
 cost: 2 buy - 5 sell
Subject To
 budget: buy <= 10
 stock: sell - buy <= 0
 demand: sell <= 4
Bounds
 sell <= 9
End
"""
REMARKS = "".join(f"{line} $ as agreed\n$ on Monday\n" for line in SCENARIOS.splitlines())


def named(text, **names):
    for old, new in names.items():
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    "change",
    [
        {"core": named(CORE, RHS="RHS rhs", BOUNDS="RANGES rng\nBOUNDS bnd")},
        {"core": named(CORE, rhs="", RHS="RHS right"), "stoch": named(SCENARIOS, rhs="right")},
        {"core": LP_CORE},
        {"core": LP_CORE.replace("cost:", ""), "stoch": named(SCENARIOS, cost="obj")},
        {"core": LP_CORE, "time": EXPLICIT},
        {"stoch": REMARKS},
        {"time": named(TIME, LATER="LATER $ the sale\n$ no more"), "stoch": REMARKS},
        {"time": named(EXPLICIT, LATER="LATER $ the sale")},
        {"stoch": named(SCENARIOS, LATER="LATER -100")},
        {"stoch": named(SCENARIOS, DISCRETE="DISCRETE 2")},
        {"time": named(EXPLICIT, NOW=" STAGE 1", LATER=" STAGE 2")},
    ],
)
def test_other_spellings_give_the_same_model(change, write, contents):
    assert contents(mb.read(write(**change))) == contents(mb.read(write()))


def spaced(text):
    """With two spaces between fields, and one within most names."""
    lines = [re.sub(r"(?<=\S) ", "  ", line) for line in text.split("\n")]
    text = named("\n".join(lines), sell="to sell", demand="most wanted", rhs="the sides")
    return named(text, LATER="STAGE 2", low="case 1", market="the market").replace("SC  ", "SC ")


@pytest.mark.parametrize("stoch", [SCENARIOS, INDEP + BLOCKS])
def test_names_may_hold_spaces(stoch, write, contents):
    plain = contents(mb.read(write(stoch)))
    model = mb.read(write(spaced(stoch), spaced(TIME), spaced(CORE)))
    assert model.column_names[1].startswith("to sell_")
    assert contents(model) | {key: plain[key] for key in ("row_names", "column_names")} == plain


def test_a_name_in_fixed_columns_may_hold_several_spaces(write):
    stoch = "INDEP\n    rhs       demand    7              T    2    1 $ for sure\n"
    assert mb.read(write(stoch)).row_upper[2] == 7


def test_a_column_without_cost_is_of_the_first_stage_though_an_lp_core_has_it_late(write):
    model = mb.read(write(core=LP_CORE.replace("2 buy ", "").replace("buy <= 10", "buy - v <= 1")))
    assert model.column_names == ("buy", "v", "sell_low", "sell_high")


def test_the_core_may_be_a_model_file_of_the_same_name(write, tmp_path):
    write().with_suffix(".cor").rename(tmp_path / "news.mps")
    assert [mb.read(tmp_path / f"news.{end}").n_columns for end in ("sto", "mps")] == [3, 2]


def test_the_first_stage_takes_what_all_scenarios_agree_on(write):
    first = "  rhs budget 6\n  buy budget 3 cost 1\n UP bnd buy 5\n SC high"
    model = mb.read(write(SCENARIOS.replace(" SC high", first)))
    assert (model.row_upper[0], model.upper[0], model.cost[0]) == (6, 5, 1)
    assert model.matrix.toarray()[:2].tolist() == [[3, 0, 0], [-1, 1, 0]]


@pytest.mark.parametrize(("count", "share"), [(3, 0.33), (6, 0.17), (7, 0.14), (6, 0.16)])
def test_probabilities_of_few_digits_are_used_as_given(count, share, write):
    stoch = "INDEP\n" + "".join(f" rhs demand {k} {share}\n" for k in range(count))
    with pytest.warns(UserWarning, match="used as given"):
        assert mb.read(write(stoch)).cost[1:] == pytest.approx([-5 * share] * count)


def test_a_windows_scenario_name_decides_the_encoding(write):
    (path := write()).write_bytes(path.read_bytes().replace(b"high", b"\xe9lev\xe9"))
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert mb.read(path).encoding == "windows-1252"


def test_a_core_file_alone_is_plain_mps_and_half_a_triple_is_refused(write, tmp_path):
    write().unlink()
    with pytest.raises(InputError, match=r"news.cor: this SMPS model lacks its stoch file"):
        mb.read(tmp_path / "news.cor")
    (tmp_path / "news.tim").unlink()
    assert mb.read(tmp_path / "news.cor").n_columns == 2


def test_the_scenarios_are_the_decomposition(write):
    first = mb.decompose(path := write())[0]
    assert (first.detector, first.row_block.tolist()) == ("SMPS", [-1, 0, 0, 1, 1])
    result = mb.optimize(path, method="benders")
    assert (result.objective, result.values["buy"]) == pytest.approx((-5.5, 10))
    assert result.decomposition.detector == "SMPS"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"time": TIME.replace("END", " sell demand LAST\nEND")}, "tim: the model has 3 stages"),
        ({"time": TIME.replace("sell", "sale")}, "tim: line 4: the core file has no column 'sale'"),
        ({"time": TIME.replace("stock", "demand")}, "first-stage row 'stock' holds a column"),
        ({"time": TIME[:-7]}, "ENDATA is missing"),
        ({"time": EXPLICIT.replace(" sell LATER\n", "")}, "the column 'sell' is in no period"),
        ({"stoch": "INDEP NORMAL\n rhs demand 2 LATER 1\n"}, "line 2: .*'NORMAL' is continuous"),
        ({"stoch": "CHANCE\n"}, "CHANCE is not supported"),
        ({"stoch": SCENARIOS.replace("0.75", "0.5")}, "add up to 0.75, not 1"),
        ({"stoch": SCENARIOS.replace("0.75", "-0.5")}, "'-0.5' is no probability"),
        ({"stoch": SCENARIOS.replace("high low", "high mid")}, "parent 'mid' is no earlier"),
        ({"stoch": SCENARIOS.replace("demand 8", "budget 8")}, "row 'budget' is random"),
        ({"stoch": SCENARIOS.replace("demand 8", "demand many")}, "line 7: 'many' is no number"),
        ({"stoch": SCENARIOS.replace("buy stock", "bye stock")}, "no column 'bye'"),
        ({"core": CORE.replace("demand 4", "demand 1e30")}, "'demand' needs a finite side"),
        (
            {
                "core": CORE.replace(" rhs budget 10 demand 4\n", ""),
                "stoch": BLOCKS.replace("sell", "Sell"),
            },
            "no column 'Sell'",
        ),
        ({"stoch": SCENARIOS + INDEP}, "the scenarios and 'rhs demand' set the same number"),
        ({"stoch": SCENARIOS.replace("0.75", "0.72")}, "add up to 0.97, not 1"),
        ({"stoch": SCENARIOS + " UP bnd buy 5\n"}, "first-stage column 'buy' is random"),
        ({"stoch": SCENARIOS + " buy budget 5\n"}, "row 'budget' is random"),
        ({"stoch": "INDEP\n sell budget 5 1\n"}, "'budget' holds a column of the second"),
        ({"stoch": REMARKS.replace("-0.5", "half")}, "line 14: 'half' is no number"),
        ({"core": LP_CORE.replace("sell <= 4", "1 <= sell <= 4")}, "'demand' has two sides"),
        ({"core": LP_CORE.replace("5 sell", "5 late")}, "the period of 'late' open"),
        ({"core": LP_CORE.replace("2 buy - 5 sell", "sell + buy")}, "'sell' before 'buy'"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(write, change, cause):
    with pytest.raises(InputError, match=cause):
        mb.read(write(**change))


def test_too_many_scenarios_are_refused_before_any_is_made(write):
    entries = ("rhs demand", "rhs stock", "sell cost", "sell stock", "sell demand")
    stoch = "".join(f" {entry} {k + 1} 0.01\n" for entry in entries for k in range(100))
    with pytest.raises(InputError, match="10,000,000,000 scenarios, beyond the limit of 100,000"):
        mb.read(write(f"INDEP DISCRETE\n{stoch}"))


@pytest.mark.parametrize(
    ("name", "optimum"), [("farmer", -108389.9994043), ("sslp_5_25_50", -121.6)]
)
@pytest.mark.skipif(not SHARED.exists(), reason="the public models are absent")
def test_real_triples_give_their_optima(name, optimum):
    result = mb.optimize(SHARED / f"{name}.tim", method="benders")
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum))
