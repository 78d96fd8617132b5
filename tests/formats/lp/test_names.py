"""Names that the rules of the LP format would split, and the sums that look like them."""

import pyscipopt
import pytest

from mipblocks.common.errors import InputError
from mipblocks.formats import read

pytestmark = pytest.mark.filterwarnings("error")

GUROBI = "\\ Model t\n\\ LP format - for model browsing. Use MPS format to capture full detail.\n"
SCIP = "\\ SCIP STATISTICS\n"
HIGHS = "\\ File written by HiGHS .lp file handler\n"
CLEAR = [
    "buy_2024-01-01",
    "buy_2024-10-11",
    "x(a-b)",
    "x[a-b, c]",
    "x[[1,_2]]",
    "x_('a', 'b')",
    "new\xa0york",
    "K\xf6ln\u2013Bonn",
    "t_\u22125",
    "x_a\u2212b",
    "age_\u226530",
]
WRITTEN = ["a-b", "y+z", "d+", "d-", "a*b", "a->b", "-a", "1_2", "2024-01-01", "[k]", "a\\b"]


def lp(objective="3 x + 2 y", row="x + y <= 4", rest=""):
    return f"Maximize\n obj: {objective}\nSubject To\n c: {row}\n{rest}\nEnd\n"


def terms(model):
    """Each column's cost and its entry in the first row."""
    pairs = zip(model.cost.tolist(), model.matrix.toarray()[0].tolist(), strict=True)
    return dict(zip(model.column_names, pairs, strict=True))


@pytest.mark.parametrize(
    ("header", "name"), [*(("", name) for name in CLEAR), *((GUROBI, name) for name in WRITTEN)]
)
def test_a_name_stays_whole(header, name, parsed):
    model = parsed(header + lp(f"{name} + 2 q", f"{name} - q <= 4"))
    assert terms(model) == {name: (1, 1), "q": (2, -1)}
    assert (model.offset, model.row_upper[0]) == (0, 4)


@pytest.mark.parametrize("name", ["x_a-b", "x_1-2", "x_1e-5"])
def test_a_name_that_only_looks_like_one_stays_whole_with_a_warning(name, parsed):
    with pytest.warns(UserWarning, match=f"line 2: '{name}' is read as one name"):
        model = parsed(lp(f"{name} + 2 q", f"{name} - q <= 4"))
    assert terms(model) == {name: (1, 1), "q": (2, -1)}


def test_two_columns_of_one_stem_are_a_difference(parsed):
    with pytest.warns(UserWarning, match="'s_1-s_2' is not read as one name"):
        model = parsed(lp("2 q", "s_1-s_2 + q = 4"))
    assert terms(model) == {"q": (2, 1), "s_1": (0, 1), "s_2": (0, -1)}


@pytest.mark.parametrize("name", ["a-b", "y+z", "f-5"])
def test_a_declaration_shows_that_a_word_is_one_name(name, parsed):
    rest = f"Bounds\n {name} <= 3\nGeneral\n {name}\nSOS\n s: S1:: {name}:1 q:2"
    model = parsed(lp(f"3 {name} + 2 q", f"2{name} - q <= 4", rest))
    assert terms(model) == {name: (3, 2), "q": (2, -1)}
    assert (model.upper[0], model.integer[0], model.logic[0].columns) == (3, True, (0, 1))


@pytest.mark.parametrize("extension", ["lp", "mps"])
@pytest.mark.parametrize("name", [*CLEAR, *WRITTEN, "new york", "Rome - Paris", "at_12:30", "x 1"])
def test_names_as_scip_writes_them(name, extension, tmp_path):
    scip = pyscipopt.Model()
    scip.hideOutput()
    odd, plain = scip.addVar(name, "I", obj=3), scip.addVar("x", obj=2)
    scip.addCons(odd - plain <= 4, name=f"row {name}")
    scip.writeProblem(str(path := tmp_path / f"model.{extension}"), verbose=False)
    model = read(path)
    assert terms(model) == {name: (3, 1), "x": (2, -1)}
    assert (model.row_names, model.integer.tolist()) == ((f"row {name}",), [True, False])


@pytest.mark.parametrize("name", [*WRITTEN, "x_1e+20", "at_12:30", "x[2024-01-01_00:00:00]"])
def test_names_as_pulp_writes_them(name, parsed):
    rows = f"Subject To\nr_8:15: {name} - q <= 4\nBounds\n 0 <= {name} <= 9\nGenerals\n{name}\n"
    model = parsed(f"\\* plan *\\\nMaximize\nOBJ: 3 {name} + 2 q\n{rows}End\n")
    assert terms(model) == {name: (3, 1), "q": (2, -1)}
    assert (model.row_names, model.upper[0], model.integer[0]) == (("r_8:15",), 9, True)


@pytest.mark.parametrize("name", ["1x", "a-b"])
def test_names_as_highs_writes_them(name, parsed):
    model = parsed(HIGHS + lp(f"+2 q +3 {name}  +5", f"+1 {name} -1 q <= +4"))
    assert (terms(model), model.offset) == ({name: (3, 1), "q": (2, -1)}, 5)


@pytest.mark.parametrize(
    ("objective", "row", "expected"),
    [
        ("3 x + 2 y", "x-y <= 4", {"x": (3, 1), "y": (2, -1)}),
        ("3 x + 2 y", "x-2 y <= 4", {"x": (3, 1), "y": (2, -2)}),
        ("3 x + 2 y", "x+ -2 y <= 4", {"x": (3, 1), "y": (2, -2)}),
        ("3 x + 2 y", "x-1 <= 3", {"x": (3, 1), "y": (2, 0)}),
        ("3 x + 2 y", "x+y+s <= 4", {"x": (3, 1), "y": (2, 1), "s": (0, 1)}),
        ("3x+2y-z", "x+y-z<=4", {"x": (3, 1), "y": (2, 1), "z": (-1, -1)}),
        ("3x-2y", "2x-y <= 4", {"x": (3, 2), "y": (-2, -1)}),
        ("x+y", "x+y <= 4", {"x": (1, 1), "y": (1, 1)}),
        ("x1-x2", "x1-2x2<=4", {"x1": (1, 1), "x2": (-1, -2)}),
        ("x_1+x_2", "x_1-x_2-0.5 <= 3.5", {"x_1": (1, 1), "x_2": (1, -1)}),
        ("3 x_a + 2 x_b", "x_a- x_b <= 4", {"x_a": (3, 1), "x_b": (2, -1)}),
    ],
)
def test_terms_without_spaces_stay_terms(objective, row, expected, parsed):
    model = parsed(lp(objective, row))
    assert (terms(model), model.row_upper[0]) == (expected, 4)


@pytest.mark.parametrize("header", [GUROBI, SCIP])
def test_a_row_added_by_hand_to_a_written_file(header, parsed):
    model = parsed(header + lp("+3 x +2 y", "-x + 2y <= 4", "Bounds\n x<=9"))
    assert (terms(model), model.upper[0]) == ({"x": (3, -1), "y": (2, 2)}, 9)


@pytest.mark.parametrize(
    "row",
    [
        "x\xa0-\xa02\xa0y\xa0<=\xa04",
        "x\xa0 - 2\u202fy <= 4\xa0",
        "x\u200b - 2 y <= 4",
        "x \u2212 2 y \u2264 4",
        "x \u20132 y <= 4",
        "x\u22122y\u22644",
        "x\u20132 y <= 4",
        "x - 20e\u22121 y <= 4",
        "x - 2\xd7y <= 4",
        "x - 2 \xb7 y <= 4",
    ],
)
def test_typographic_spaces_and_signs_are_plain_ones(row, parsed):
    model = parsed(lp(row=row))
    assert (terms(model), model.row_upper[0]) == ({"x": (3, 1), "y": (2, -2)}, 4)


@pytest.mark.parametrize("header", ["", GUROBI, SCIP])
def test_every_space_may_be_a_non_breaking_one(header, parsed, contents):
    text = lp(rest="Bounds\n x free\n y <= 3\nGeneral\n x y")
    assert contents(parsed(header + text.replace(" ", "\xa0"))) == contents(parsed(text))


def test_a_doubtful_difference_is_reported(parsed):
    with pytest.warns(UserWarning, match="line 4: 'x-s' is not read as one name"):
        assert terms(parsed(lp(row="x-s <= 4")))["s"] == (0, -1)
    with pytest.warns(UserWarning, match="is not read as one name"):
        assert terms(parsed(lp(row="u[1]-v[2] <= 4")))["v[2]"] == (0, -1)


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("Bounds\n X <= 1", "'X' has a bound but is never used"),
        ("Bounds\n x,y <= 1", "'x,y' has a bound but is never used"),
        ("Bounds:\n x >= -1", "line 5: 'Bounds' names a row"),
    ],
)
def test_a_bound_that_misses_its_column_is_reported(rest, message, parsed):
    with pytest.warns(UserWarning, match=message):
        parsed(lp(rest=rest))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (lp(row="a-b + b-c <= 4"), "line 4: a sign in 'a-b' may be part of its name"),
        (lp(row="a+b + x <= 4"), r"line 4: a sign in 'a\+b'"),
        (lp(row="d+ - d- + x <= 4"), r"line 4: a sign in 'd\+'"),
        (lp("x_a + y", "x_a-b + y <= 4"), "line 4: a sign in 'x_a-b'"),
        (lp(row="x_a-b+x_b-c<=4"), "line 4: a sign in 'x_a-b'"),
        (lp(rest="Bounds\n x-y <= 3"), "line 6: a sign in 'x-y'"),
        (GUROBI + lp(row="x + -x <= 4"), "line 6: a sign in '-x'"),
        (SCIP + lp("+1 a +1 b +1 a b", "+1 a <= +4"), "line 3: 'a b' may be one name"),
        (lp(row="new york <= 4"), "line 4: .* 'york'; .* without spaces"),
        (lp(row="1_2 + 2_2 <= 4"), "line 4: '1_2' reads as a number and a name"),
        (lp(row="2 3rd <= 4"), "line 4: .* '3rd'; .* not start with a digit"),
        (lp(row="1,5 x <= 4"), "line 4: .* no comma"),
        (lp(row="x <= 4,5"), "line 4: .* no comma"),
        (lp(row="x <= 1\xa0000"), "line 4: .* no comma or space"),
        (lp(row="1/2 x <= 4"), "line 4: .* fraction"),
        (lp(row="x*2 <= 4"), "line 4: .* before its column"),
        (lp(row="x <= 4 #tons"), "line 4: .* backslash"),
        (lp(row="2 (x + y) <= 4"), "line 4: .* no parentheses"),
        (lp(row="2 (x+y) <= 4"), "line 4: .* no parentheses"),
        (lp(row="x\xb2 + y <= 4"), "line 4: .* quadratic"),
        (lp(row="\xbdx + y <= 4"), "line 4: .* plain digits"),
        (lp("3 x + 2 y;"), "line 2: 'y;' would be a new column"),
    ],
)
def test_what_is_ambiguous_is_refused(text, message, parsed):
    with pytest.raises(InputError, match=message):
        parsed(text)
