import re
from math import inf
from pathlib import Path

import pytest

from mipblocks.common.errors import InputError
from mipblocks.logic import Indicator, SemiContinuous, Sos


def lp(rows="c: x + y <= 4", rest="", objective="obj: x + y"):
    return f"Maximize\n {objective}\nSubject To\n {rows}\n{rest}\nEnd\n"


@pytest.mark.parametrize(
    ("row", "entries", "sides"),
    [
        ("x + y + 1 <= 4", [1, 1], (-inf, 3)),
        ("2x-3.5e-1y=>-1", [2, -0.35], (-1, inf)),
        ("c : - x + - 2 y + 3 * x\n == + 2", [2, -2], (2, 2)),
        ("-5 <= x - y + 1 <= 8", [1, -1], (-6, 7)),
        ("8 >= x >= -inf", [1, 0], (-inf, 8)),
        ("c: x \\ + y\n < 1e30", [1, 0], (-inf, inf)),
        ("c: >= -1", [0, 0], (-1, inf)),
        ("c: 0 >= -1", [0, 0], (-1, inf)),
    ],
)
def test_rows(row, entries, sides, parsed):
    model = parsed(lp(row))
    assert model.matrix.toarray().tolist() == [entries]
    assert (model.row_lower[0], model.row_upper[0]) == sides


@pytest.mark.parametrize(
    ("objective", "cost", "offset"),
    [
        ("", [0, 0], 0),
        ("obj:", [0, 0], 0),
        ("obj: 5", [0, 0], 5),
        ("x - 2\n + 2 x - 1", [3, 0], -3),
    ],
)
def test_objectives(objective, cost, offset, parsed):
    model = parsed(lp(objective=objective))
    assert (model.cost.tolist(), model.offset, model.n_rows) == (cost, offset, 1)


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("Bounds\n x FREE", (-inf, inf, False)),
        ("bound\n -Infinity <= x <= -2", (-inf, -2, False)),
        ("BOUNDS\n 3 >= x\n x >= - 1", (-1, 3, False)),
        ("Bounds\n x = 2\nGenerals\n y x", (2, 2, True)),
        ("Binaries x\nBounds\n x >= 1", (1, 1, True)),
        ("Bounds\n x free\nbin\n x", (0, 1, True)),
    ],
)
def test_bounds_and_types(rest, expected, parsed):
    model = parsed(lp(rest=rest))
    assert (model.lower[0], model.upper[0], model.integer[0]) == expected


@pytest.mark.parametrize(
    "name",
    [
        "x[1,2]",
        "f[a-b,-1][2]",
        "x(1,-2)",
        "x#1;",
        "e1",
        "inflow",
        "bin",
        "end",
        "st",
        "max",
        "free",
    ],
)
def test_odd_names_come_back_unchanged(name, parsed):
    rest = f"Bounds\n {name} <= 3\nGenerals\n {name}"
    model = parsed(lp(f"{name}: 2 {name} <= 4\n {name} + y >= 1", rest, f"3 {name}"))
    assert (model.column_names, model.row_names) == ((name, "y"), (name, "c2"))
    assert (model.integer.tolist(), model.upper[0], model.cost[0]) == ([True, False], 3, 3)


def test_rows_of_one_name_stay_apart_and_lazy_rows_count(parsed):
    model = parsed(lp("c: x <= 1\n c: y <= 2", "Lazy Constraints\n 1-a: x + y <= 2"))
    assert (model.row_names, model.row_upper.tolist()) == (("c", "c", "1-a"), [1, 2, 2])


def test_logic_is_kept(parsed):
    sets = "SOS\n s: S1 :: y:2 x:1\n S2::\n b: 1"
    rest = f"Bounds\n 2 <= x <= 5\nBinary\n b\nSemi-Continuous\n x\n{sets}"
    model = parsed(lp("i: b = 0 -> x - y + 1 >= 3", rest))
    assert model.n_rows == 0
    assert set(model.logic) == {
        Indicator("i", 2, False, (0, 1), (1, -1), 2, inf),
        SemiContinuous("x", 0, 2, 5),
        Sos("s", 1, (0, 1)),
        Sos("sos3", 2, (2,)),
    }


def test_the_example_in_the_manual(parsed, optimum):
    manual = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")
    assert optimum(parsed(re.search(r"Maximize\n.*?End\n", manual, re.DOTALL)[0])) == 37


def test_a_misspelt_integer_column_is_reported(parsed):
    with pytest.warns(UserWarning, match="'xx' is declared but never used"):
        parsed(lp(rest="General\n xx y"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lp().removesuffix("End\n"), "line 5: the file is cut off"),
        (lp() + "General\n x\n", "line 7: expected nothing after End"),
        (lp(objective="x + [ x ^ 2 ] / 2"), "line 2: .*quadratic"),
        (lp("c: [ x * y ] <= 1"), "line 4: .*quadratic"),
        (lp("c: x * y <= 1"), "line 4: .*quadratic"),
        (lp("c: nan x <= 1"), "line 4: 'nan' is not a finite number"),
        (lp("c: x <= nan"), "line 4: expected one number"),
        (lp("c: 1e400 x <= 1"), "line 4: .* is infinite"),
        (lp("c: x y <= 1"), "line 4: expected .* not 'y'"),
        (lp("c: x + <= 1"), "line 4: expected"),
        (lp("c: 1,5 x <= 1"), "line 4: expected"),
        (lp("c: x + 1,5 <= 2"), "line 4: expected"),
        (lp("c: x >= 2 y\n - x >= 3"), "line 4: expected one number"),
        (lp("c: 1 <= x >= 0"), "line 4: .* same way"),
        (lp(rest="General Constraints\n g: x = MAX ( y )"), "line 5: .*'General Constraints'"),
        (lp(rest="Minimize\n y"), "line 5: .*'Minimize'"),
        (lp(rest="Bounds\n x <= 1,5"), "line 6: expected a space"),
        (lp(rest="Bounds\n x <= 1\nGenrals\n x"), "expected .* after 'Genrals'"),
        (lp("c: bin <= 1", "Generals\nbin"), "line 6: 'bin' is a keyword and a column"),
        ("\\ LP format - for model browsing.\n" + lp("c: x-1 <= 1"), "line 5: .*part of its name"),
    ],
)
def test_faults_are_named_with_their_line(text, message, parsed):
    with pytest.raises(InputError, match=message):
        parsed(text)


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ("Nonlinear Objective\n( EXP , -1 , -1 ) ( VARIABLE , y , 0 )", "a nonlinear objective"),
        ("NONLINEAR CONSTRAINTS\n n: ( VARIABLE , y , -1 ) <= 1", "a nonlinear constraint"),
        ("Semi integer\n y", "no section 'Semi integer'"),
        ("Partial Integers\n y", "no section 'Partial Integers'"),
        ("Free\n y", "'Free' is no known section"),
        ("Continuous variables\n y", "'Continuous' is no known section"),
    ],
)
def test_a_foreign_section_is_not_taken_for_more_integer_columns(section, cause, parsed):
    with pytest.raises(InputError, match=f"line 7: .*{cause}"):
        parsed(f"Min\n x + y\nst\n x + y >= 1\nGenerals\n x\n{section}\nEnd\n")


@pytest.mark.parametrize("names", ["x\nspare\ny", " x\n spare\n y", " x y\nspare"])
def test_an_unused_column_in_a_list_is_no_section(names, parsed):
    with pytest.warns(UserWarning, match="'spare' is declared but never used"):
        assert parsed(f"Min\n x + y\nst\n x + y >= 1\nGenerals\n{names}\nEnd\n").integer.all()


def test_bounds_that_would_widen_a_binary_for_other_readers_are_reported(parsed):
    with pytest.warns(UserWarning, match="'x' stays binary"):
        assert parsed("Max\n x\nst\n x <= 9\nBinary\n x\nBounds\n x <= 5\nEnd\n").upper[0] == 1
