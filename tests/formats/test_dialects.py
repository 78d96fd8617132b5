"""What single programs, and people, add to the formats."""

from math import inf

import pytest

from mipblocks import formats
from mipblocks.common.errors import InputError
from mipblocks.logic import Indicator
from mipblocks.model import Model

pytestmark = pytest.mark.filterwarnings("error")

MPS = """\
NAME plan
ROWS
 N  cost
 L  cap
 L  late
COLUMNS
    M1  'MARKER'  'INTORG'
    b  cost  -3  cap  1
    n  cost  -2  late  2
    M2  'MARKER'  'INTEND'
    x  cap  1
RHS
    rhs  cap  4  late  7
BOUNDS
 UP bnd  n  9
ENDATA
"""
LP = """\
Maximize
 obj: 5 b + n
Subject To
 cap: n + x <= 6
Binary
 b
General
 n x
End
"""
GLPK = (
    "* Problem:\n* Class:      MIP\n* Rows: 2\n* Columns: 3\n* Non-zeros: 3\n* Format:  Free MPS\n"
)


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (MPS, " L  late", "LAZYCONS 2\n L  late"),
        (MPS, "'", ""),
        (MPS, "'", '"'),
        (MPS, "x  cap  1", "x cap 1 $ empty column"),
        (MPS, " L  cap", " L cap $capacity"),
        (MPS, " ", "\xa0"),
        (MPS, "-", "\u2212"),
        (LP, "General", "int"),
        (LP, "General", "General\xa0"),
        (LP, "Binary\n ", "\xa0Binary\xa0"),
        (LP, "Subject To", "Subject To:"),
        (LP, " n x", " n, x;"),
        (LP, " n x", " n,x"),
        (LP, "Maximize", "/* the\n plan */\nMaximize"),
        (LP, "Maximize", "# the plan\nMaximize"),
        (LP, "<= 6", "<= 6 // in tons"),
        (LP, "<= 6", "<= 6 /* n - x */"),
    ],
)
def test_other_spellings_mean_the_same(text, old, new, parsed, contents):
    assert contents(parsed(text.replace(old, new))) == contents(parsed(text))


def test_names_that_look_like_a_remark_a_marker_or_a_keyword(parsed):
    text = MPS.replace("cap", "$cap").replace("late", "MARKER").replace("n  9", "n  9 $ most")
    assert parsed(text).row_names == ("$cap", "MARKER")
    model = parsed(LP.replace("obj: 5 b", "int + 5 b").replace("n x", "n\nint"))
    assert (model.column_names[0], model.integer.tolist()) == ("int", [True, True, True, False])


def test_spaces_in_names_of_any_length(parsed):
    model = parsed(MPS.replace(" n ", " trucks to new york ").replace("cap", "total load"))
    assert (model.column_names[1], model.row_names[0]) == ("trucks to new york", "total load")
    assert (model.upper[1], model.row_upper[0]) == (9, 4)


@pytest.mark.parametrize(
    ("line", "expected"), [("UP bnd  spare  5", (0, 5, False)), ("BV bnd  spare", (0, 1, True))]
)
def test_a_column_with_nothing_but_a_bound(line, expected, parsed):
    with pytest.warns(UserWarning, match="'spare' has a bound but is not in COLUMNS"):
        model = parsed(MPS.replace("ENDATA", f" {line}\nENDATA"))
    assert (model.lower[3], model.upper[3], model.integer[3]) == expected


def test_the_constant_of_glpk(parsed):
    text = MPS.replace("BOUNDS", "    rhs  cost  5\nBOUNDS")
    assert (parsed(text).offset, parsed(GLPK + text).offset) == (-5, 5)
    with pytest.warns(UserWarning, match="constant 5 as a comment"):
        parsed(LP.replace("Subject", "\\* constant term = 5 *\\\nSubject"))


@pytest.mark.parametrize(
    ("head", "written", "cost"),
    [
        ("*SENSE:Maximize", "3.000000000000e+00", 3),
        ("*SENSE:Maximize", "3.000000000000e-01", 0.3),
        ("*SENSE:Maximize", "-3.000000000000e0", 3),
        ("*SENSE:Maximize", "-3.000000000000e-1", 0.3),
        ("OBJSENSE\n MAX", "3.000000000000e0", 3),
    ],
)
def test_pulp_4_negates_what_pulp_3_maximises(head, written, cost, parsed):
    model = parsed(f"{head}\nNAME\nROWS\n N OBJ\nCOLUMNS\n x OBJ {written}\nENDATA\n")
    assert (model.maximize, model.cost.tolist()) == (True, [cost])


@pytest.mark.parametrize(
    ("row", "best"), [("-> n >= 3", 11), ("<-> n <= 2.5", 7), ("<-> n >= 7", 6), ("<- n <= 2", 11)]
)
def test_equivalences_of_cplex(row, best, parsed, optimum):
    assert optimum(parsed(LP.replace("Binary", f" e: b = 1 {row}\nBinary"))) == best


def test_an_equivalence_in_mps(parsed):
    assert parsed(MPS.replace("ENDATA", "INDICATORS\n FF late b 1\nENDATA")).logic == (
        Indicator("late", 0, True, (1,), (2,), -inf, 7),
        Indicator("late_converse", 0, False, (1,), (2,), 8, inf),
    )


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (MPS, "N  cost", "N  cost  2  1  1e-06  0", "line 3: .* several objectives"),
        (LP, "Maximize", "Maximize multi-objectives", "line 1: .* several objectives"),
        (LP, "Binary", " e: b = 1 <-> n = 2\nBinary", "line 5: <-> in 'e' needs an inequality"),
        (MPS, "ENDATA", "INDICATORS\n FF cap b 1\nENDATA", r"line 17: FF \(<->\) in 'cap'"),
        (MPS, "    x  cap", "    n\xa0  cap", "line 11: .* invisible character"),
        (MPS, " L  cap", " L total load", "line 4: .* spaces"),
        (MPS, "late  7", "late  7  tons", "line 13: 'tons' follows a set name and two pairs"),
        (MPS, "late  7", "late  \x1b[1m7", "line 13: .* control character 0x1b"),
        (LP, "Maximize\n obj:", "max:", "line 1: .* lp_solve"),
        ("* ENCODING=ISO-8859-1\n" + MPS, "late", "la\x1ae", "line 6: CPLEX lost a character"),
    ],
)
def test_the_cause_is_named(text, old, new, message, parsed):
    with pytest.raises(InputError, match=message):
        parsed(text.replace(old, new))


@pytest.mark.parametrize("value", [1e-9, -1e-13, 1e-300, 0.1 + 0.2, 123456789012.34567])
def test_no_number_is_dropped_or_rounded(value, parsed, saved):
    mps = (
        f"ROWS\n N o\n L r\nCOLUMNS\n x o {value} r {value}\nRHS\n s r {value}\n"
        f"BOUNDS\n FX b x {value}\nENDATA"
    )
    lp = f"min {value} x\nst {value} x <= {value}\nbounds\n x = {value}\nend"
    arrays = formats.from_scipy([value], 0, (value, value), ([[value]], -inf, value))
    for model in (parsed(mps), parsed(lp), arrays):
        assert [*model.matrix.data, *model.cost, *model.row_upper, *model.lower] == [value] * 4
    assert formats.read_solution(saved(f"c0 {value}"), Model([[1]])).tolist() == [value]


SOLVED = Model([[1, 1, 1]], lower=[0, -5, 1], upper=[9, 9, 1], column_names=["a&b", "y", "one"])


@pytest.mark.parametrize(
    "text",
    [
        "# Objective value = 1\na&b 3\ny -2\n",
        "a&b\xa03\ny \u22122\nConstant 1\n",
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n"
        "# Columns 3\na&b 3\ny -2\none 1\n# Rows 1\nr0 2\n",
        "Model status\nOptimal\n# Columns -2\na&b 3 0\ny -2 1\n",
        '<?xml version = "1.0"?>\n<CPLEXSolution version="1.2">\n<variables>\n'
        '<variable name="a&amp;b" index="0" value="3"/>\n'
        '<variable name="y" index="1" value="-2"/>\n</variables>\n</CPLEXSolution>\n',
        "Optimal - objective value 1.00000000\n      0 a&b   3   1\n      1 y   -2   0\n",
    ],
)
def test_solutions_may_leave_out_a_fixed_column(text, saved):
    assert formats.read_solution(saved(text), SOLVED).tolist() == [3, -2, 1]


def test_a_mapping_may_leave_out_a_fixed_column():
    assert formats.as_start({"y": 2}, SOLVED).x.tolist() == [0, 2, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", "no solution"),
        ("Infeasible - objective value 0\n 0 y 1 0\n", "no solution"),
        ("Model status\nOptimal\n# Columns 3\ny 1\n", "cut off"),
        ('<CPLEXSolution>\n<variable name="y" index="0" value="3"/>\n', "cut off"),
    ],
)
def test_a_file_without_a_whole_solution_is_refused(text, message, saved):
    with pytest.raises(InputError, match=message):
        formats.read_solution(saved(text), SOLVED)
