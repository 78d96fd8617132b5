from math import inf

import numpy as np
import pytest

from benchmarks.reading import differences
from mipblocks.common.errors import InputError
from mipblocks.formats import read
from mipblocks.formats.mps import lines, words
from mipblocks.logic import Indicator, SemiContinuous, Sos

MPS = """\
NAME small
OBJSENSE
    MAX
ROWS
 N cost
 N spare
 L cap
 G need
COLUMNS
* a comment
 M 'MARKER' 'INTORG'
 b cost 1 cap 1.5D+1
 M 'MARKER' 'INTEND'
 x cost 2 spare 9
 x need 1
 y cap 1 need -.5e1
RHS
 RHS cost -7 cap 20
BOUNDS
ENDATA
"""


def ending(text):
    return MPS.replace("ENDATA", f"{text}\nENDATA")


def test_sense_constant_markers_and_fortran_exponents(parsed, contents):
    assert contents(parsed(MPS)) == {
        "matrix": [[15, 0, 1], [0, 1, -5]],
        "cost": [1, 2, 0],
        "row_lower": [-inf, 0],
        "row_upper": [20, inf],
        "lower": [0, 0, 0],
        "upper": [1, inf, inf],
        "integer": [True, False, False],
        "offset": 7,
        "maximize": True,
        "row_names": ("cap", "need"),
        "column_names": ("b", "x", "y"),
        "logic": (),
    }


@pytest.mark.parametrize(
    "text",
    [
        MPS.lower(),
        MPS.replace("\n ", "\n"),
        MPS.replace("\n", "\n\n  ").replace("  *", "*"),
        "  " + MPS.replace("OBJSENSE\n   ", "OBJSENSE"),
        MPS.replace("OBJSENSE\n   ", " OBJSENSE"),
        MPS.replace(" ", "\t"),
        MPS.replace(" RHS cost", " cost"),
        MPS.replace("NAME small\n", ""),
        MPS + "IMPORTANCES\nx 1\n",
        "*SENSE:Maximize\n" + MPS.replace("OBJSENSE\n    MAX\n", ""),
    ],
)
def test_other_layouts_mean_the_same(text, parsed, contents):
    assert contents(parsed(text)) == contents(parsed(MPS))


def test_neither_piece_size_nor_hash_collisions_matter(parsed, contents, monkeypatch):
    expected = contents(parsed(MPS))
    monkeypatch.setattr(words, "MULTIPLIERS", np.zeros_like(words.MULTIPLIERS))
    for size in (1, 20, 1000):
        monkeypatch.setattr(lines, "PIECE", size)
        assert contents(parsed(MPS)) == expected


def test_objname_picks_among_the_free_rows(parsed):
    model = parsed(MPS.replace("ROWS", "OBJNAME spare\nROWS"))
    assert (model.cost.tolist(), model.offset) == ([0, 9, 0], 0)


@pytest.mark.parametrize(
    ("sense", "width", "sides"),
    [
        ("L", -3, (17, 20)),
        ("G", -3, (20, 23)),
        ("E", 3, (20, 23)),
        ("E", -3, (17, 20)),
        ("L", 0, (20, 20)),
        ("E", 1e30, (20, inf)),
    ],
)
def test_ranges(sense, width, sides, parsed):
    model = parsed(ending(f"RANGES\n R cap {width}").replace("L cap", f"{sense} cap"))
    assert (model.row_lower[0], model.row_upper[0]) == sides


@pytest.mark.parametrize("set_name", ["BND", ""])
@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        ("UP _ x 4", (0, 4, False)),
        ("LO _ x -4", (-4, inf, False)),
        ("FX _ x 0.5", (0.5, 0.5, False)),
        ("FR _ x", (-inf, inf, False)),
        ("MI _ x", (-inf, inf, False)),
        ("UP _ x -4\n MI _ x", (-inf, -4, False)),
        ("BV _ x", (0, 1, True)),
        ("BV _ x 1", (0, 1, True)),
        ("FX _ x 0\n BV _ x", (0, 0, True)),
        ("FX _ x 1\n BV _ x", (1, 1, True)),
        ("UP _ b 0\n BV _ b", (0, 0, True)),
        ("LO _ x 1\n BV _ x", (1, 1, True)),
        ("LI _ x 1\n BV _ x\n BV _ x", (1, 1, True)),
        ("BV _ x\n FX _ x 1", (1, 1, True)),
        ("BV _ x\n UP _ x 0", (0, 0, True)),
        ("FR _ x\n BV _ x", (0, 1, True)),
        ("LO _ x -2\n UP _ x 5\n BV _ x", (0, 1, True)),
        ("LI _ x 2", (2, inf, True)),
        ("UI _ x 1e30", (0, inf, True)),
        ("SC _ x 5", (0, 5, False)),
        ("LO _ b 0", (0, inf, True)),
        ("UP _ b 7", (0, 7, True)),
    ],
)
@pytest.mark.filterwarnings("error")
def test_bound_types(bounds, expected, set_name, parsed):
    model = parsed(ending(" " + bounds.replace("_", set_name)))
    j = model.column_names.index(bounds.split()[2])
    assert (model.lower[j], model.upper[j], model.integer[j]) == expected


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        ("UP B x 4\n PL B x", (0, inf)),
        ("LO B x 1\n FX B x 3", (3, 3)),
        ("BV B x\n UP B x 5", (0, 5)),
        ("BV B x\n LO B x 2\n UP B x 1", (2, 1)),  # how Gurobi writes an infeasible binary
    ],
)
def test_of_bounds_on_which_readers_differ_the_last_counts_with_a_warning(bounds, expected, parsed):
    with pytest.warns(UserWarning, match="column 'x' contradict each other"):
        model = parsed(ending(f" {bounds}"))
    assert (model.lower[1], model.upper[1]) == expected


@pytest.mark.parametrize("bound", ["FX B x 3", "UP B x -1"])
def test_a_binary_that_can_be_neither_0_nor_1_is_refused(bound, parsed):
    with pytest.raises(InputError, match="binary column 'x' exclude 0 and 1"):
        parsed(ending(f" {bound}\n BV B x"))


def test_a_set_may_be_named_in_its_header_and_a_row_like_a_header(parsed):
    rows = "NAME\nROWS\n N cost\n L RHS\nCOLUMNS\n x cost 1 RHS 1\n"
    model = parsed(f"{rows}RHS 1\nRHS 5\nRANGES wide\nRHS 2\nBOUNDS all\n UP all x 4\nENDATA\n")
    assert (model.row_lower[0], model.row_upper[0], model.upper[0]) == (3, 5, 4)


def test_conventions_that_change_the_model_are_reported(parsed):
    with pytest.warns(UserWarning, match="negative upper bound"):
        assert parsed(ending(" UP B x -4")).lower[1] == -inf
    with pytest.warns(UserWarning, match="several sets"):
        assert parsed(ending(" UP B x 4\n UP OTHER x 5")).upper[1] == 4


def test_fixed_fields_may_hold_spaces_blanks_and_comments(parsed):
    model = parsed(
        "NAME          MY MODEL\nROWS\n N  COST\n L  ROW 1     $ a remark\nCOLUMNS\n"
        "    X 1       COST               1.0   ROW 1              2.0\n"
        "    X 2       COST               3.0\n"
        "              ROW 1              4.0\n"
        "RHS\n              ROW 1              5.0\n"
        "BOUNDS\n UP           X 2                6.0\nENDATA\n"
    )
    assert (model.name, model.row_names) == ("MY MODEL", ("ROW 1",))
    assert model.column_names == ("X 1", "X 2")
    assert model.matrix.toarray().tolist() == [[2, 4]]
    assert (model.row_upper.tolist(), model.upper.tolist()) == ([5], [inf, 6])


def test_logic_is_kept_and_the_rest_is_a_relaxation(parsed):
    sets = "SOS\n S2 SOS s1 1\n  y:3\n  s1 x 1\n  b 2\n"
    model = parsed(ending(f" LO B x 2\n SI B x 5\n{sets}INDICATORS\n IF need b 0"))
    assert set(model.logic) == {
        SemiContinuous("x", 1, 2, 5),
        Sos("s1", 2, (1, 0, 2)),
        Indicator("need", 0, False, (1, 2), (1, -5), 0, inf),
    }
    assert (model.row_names, model.lower[1], model.integer[1]) == (("cap",), 0, True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ENDATA\n", "", "line 19: the file is cut off"),
        ("x need 1", "x need NaN", "line 15: 'NaN' is not a number"),
        ("x need 1", "x need 1_0", "line 15: '1_0' is not a number"),
        ("x need 1", "x need 1,5", "line 15: '1,5' is not a number"),
        ("x need 1", "x need inf", "line 15: .* is infinite"),
        ("x need 1", "x nede 1", "line 15: unknown row 'nede'"),
        ("x need 1", "x need", "line 15: expected a column"),
        ("x need 1", "x cost 1", "line 15: column 'x' has row 'cost' twice"),
        ("x need 1", "b need 1", "line 15: column 'b' appears again"),
        ("x need 1", "x" * 2000 + " need 1", "line 15: .* longer than"),
        ("G need", "G cap", "line 8: row 'cap' is declared twice"),
        ("G need", "Q need", "line 8: unknown row type"),
        ("OBJSENSE\n", "", "line 2: expected NAME or ROWS, not 'MAX'"),
        ("MAX", "UP", "line 3: expected MAX or MIN"),
        ("'INTORG'", "'SOSORG'", "line 11: unknown marker"),
        ("cost -7", "cap 7", "line 18: row 'cap' has two values"),
        ("BOUNDS", "BONDS", "line 19: 'BONDS' is neither a section"),
        ("BOUNDS", "BOUNDS\n UP B X 1", "line 20: unknown column 'X'"),
        ("BOUNDS", "BOUNDS\n UP x", "line 20: .* lacks its value"),
        ("BOUNDS", "QUADOBJ\n x x 1", "line 19: .*quadratic objective"),
        ("BOUNDS", "QCMATRIX cap\n x x 1", "line 19: .*quadratic constraints"),
        ("ENDATA", "ENDATA\nNAME q\nQMATRIX\n x x 1\nENDATA", "line 22: .*quadratic"),
        ("BOUNDS", "INDICATORS\n IF cap x 1", "switch x is not binary"),
    ],
)
def test_faults_are_named_with_their_line(old, new, message, parsed):
    with pytest.raises(InputError, match=message):
        parsed(MPS.replace(old, new))


def test_public_models_read_as_in_highs(shared):
    paths = [*shared.glob("decompositions/*/*.mps"), *shared.glob("decompositions/*/*.lp*")]
    assert paths
    assert [path.name for path in paths if differences(read(path), path)] == []
