"""Properties of the readers and writers on generated models, and on damaged files."""

import os
import random
import warnings
from math import inf

import highspy
import numpy as np
import pyscipopt
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mipblocks import formats
from mipblocks.common.errors import InputError
from mipblocks.logic import Indicator, SemiContinuous, Sos
from mipblocks.model import Decomposition, Model

FUZZ_RUNS = int(os.environ.get("FUZZ_RUNS", "100"))
SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=40)
NUMBERS = st.integers(-3, 3).map(float) | st.floats(-1e15, 1e15)
QUARTERS = st.integers(-40, 40).map(lambda k: k / 4)  # a range's width must be exact
NAMES = st.builds(
    str.__add__,
    st.sampled_from(
        ["x", "e", "é", "_", "RHS", "BOUND", "end", "bin", "ROWS", "BLOCK", "S1", "name"]
    ),
    st.sampled_from(["", "[1,-2]", "(a)"]) | st.text("ae1_#.", max_size=20),
)
LOGICAL = Model(
    [[1, 2, 0], [0, -1.5, 1]],
    cost=[1, 2, -3],
    row_lower=[1, -inf],
    row_upper=[14, 2],
    upper=[5, 6, 1],
    integer=[False, True, True],
    offset=2,
    maximize=True,
    logic=(
        Sos("s", 2, (1, 2, 0)),
        Indicator("i", 2, False, (0, 1), (1, 1), -inf, 3),
        SemiContinuous("c0", 0, 2, 5),
    ),
)
FIXED = (
    "NAME\nOBJNAME\n    COST\nROWS\n N  COST\n E  ROW 1\nCOLUMNS\n"
    "    X 1       COST               1.0   ROW 1              2.0\n"
    "RHS\n              ROW 1              5.0\nRANGES\n    R         ROW 1             -1.0\n"
    "BOUNDS\n UP           X 1                6.0\nENDATA\n"
)
LP = (
    "Maximize\n o: x[1] + 2 y - 3 b + 2\nSubject To\n r0: 1 <= x[1] + 2 y <= 4\n r1: b - y >= -2\n"
    " i: b = 0 -> y <= 3\nBounds\n 2 <= x[1] <= 5\n y free\nGeneral\n y\nBinary\n b\n"
    "Semis\n x[1]\nSOS\n s: S2:: y:1 b:2\nEnd\n"
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("trips") / "file"


@st.composite
def models(draw):
    def some(elements, count, **options):
        return draw(st.lists(elements, min_size=count, max_size=count, **options))

    def intervals(values, count):
        pairs = [sorted(some(values, 2)) for _ in range(count)]
        lower = [draw(st.sampled_from([low, high, -inf])) for low, high in pairs]
        return lower, [draw(st.sampled_from([high, inf])) for _, high in pairs]

    rows, columns = draw(st.integers(0, 3)), draw(st.integers(1, 4))
    row_lower, row_upper = intervals(QUARTERS, rows)
    lower, upper = intervals(NUMBERS, columns)
    return Model(
        np.reshape(some(NUMBERS, rows * columns), (rows, columns)),
        cost=some(NUMBERS, columns),
        row_lower=row_lower,
        row_upper=row_upper,
        lower=lower,
        upper=upper,
        integer=some(st.booleans(), columns),
        offset=draw(NUMBERS),
        maximize=draw(st.booleans()),
        row_names=some(NAMES, rows, unique=True),
        column_names=some(NAMES, columns, unique=True),
    )


def as_lp(model):
    def terms(values):
        return " ".join(f"{a:+} {x}" for a, x in zip(values, model.column_names, strict=True))

    rows = zip(
        model.row_names, model.row_lower, model.matrix.toarray(), model.row_upper, strict=True
    )
    bounds = zip(model.lower, model.column_names, model.upper, strict=True)
    return "\n".join(
        [
            f"{'max' if model.maximize else 'min'} {terms(model.cost)} {model.offset:+}\nst",
            *(f" {name}: {low} <= {terms(row)} <= {high}" for name, low, row, high in rows),
            "Bounds",
            *(f" {low} <= {name} <= {high}" for low, name, high in bounds),
            "Generals",
            *(f" {model.column_names[j]}" for j in np.flatnonzero(model.integer)),
            "End",
        ]
    )


@SEEDED
@given(model=models())
def test_models_survive_mps_and_lp_exactly(model, path, contents):
    formats.write_model(model, path)
    assert contents(formats.read(path)) == contents(model)
    path.write_text(as_lp(model), encoding="utf-8")
    assert contents(formats.read(path)) == contents(model)


@SEEDED
@given(st.lists(st.tuples(NAMES | st.sampled_from(["a b", "7", "#"]), st.integers(-2, 3), NUMBERS)))
@pytest.mark.filterwarnings("ignore:GCG cannot")
def test_decompositions_and_solutions_survive_even_with_repeated_names(path, items):
    names, labels, x = ([item[k] for item in items] for k in range(3))
    model = Model(np.eye(len(items)), row_names=names, column_names=names)
    labels = np.array(labels, int)
    written = Decomposition(model, labels, open_rows=labels == -2)
    formats.write_decomposition(written, path)
    found = formats.read_decomposition(path, model)
    assert found.row_block.tolist() == written.row_block.tolist()
    assert np.array_equal(found.open_rows, labels == -2) or not (labels == -2).any()
    formats.write_solution(model, np.array(x), path)
    assert formats.read_solution(path, model).tolist() == x


def test_logic_survives_mps_and_means_the_same_to_scip(tmp_path, contents, optimum):
    formats.write_model(LOGICAL, path := tmp_path / "logic.mps.gz")
    assert contents(formats.read(path)) == contents(LOGICAL)
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.optimize()
    assert scip.getObjVal() == pytest.approx(optimum(LOGICAL))


def test_highs_reads_our_mps(tmp_path, contents):
    model = Model(
        [[1, 0, 0, 1 / 3]],
        row_lower=-2,
        row_upper=1,
        lower=[0, -inf, -inf, 2],
        upper=[inf, -1, inf, 2],
        integer=[True, False, True, False],
        offset=1.5,
        maximize=True,
    )
    formats.write_model(model, tmp_path / "plain.mps")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "plain.mps"))
    assert contents(formats.as_model(highs)) == contents(model)


def test_what_mps_cannot_hold_is_reported(path):
    with pytest.warns(UserWarning, match="'a b'"):
        formats.write_model(Model([[1, 2, 3]], column_names=["a b", "a_b", "a_b"]), path)
    assert formats.read(path).column_names == ("a_b", "a_b#2", "a_b#3")
    with pytest.raises(InputError, match="lower side is above"):
        formats.write_model(Model([[1]], row_lower=2, row_upper=1), path)


def test_a_model_cut_off_anywhere_is_refused(path):
    formats.write_model(LOGICAL, path)
    for whole in (path.read_bytes(), LP.encode()):
        for length in range(0, len(whole) - 1, 7):
            path.write_bytes(whole[:length])
            with pytest.raises(InputError):
                formats.read(path)


def damaged(data, generator):
    odd = [
        b"\n",
        b" ",
        b"-",
        b":",
        b"[",
        b"\\",
        b"nan",
        b"1e999",
        b"-inf",
        b"\xff",
        b"\xc2\xa0",
        b"9" * 30,
    ]
    for _ in range(generator.randint(1, 3)):
        separator = generator.choice([b"\n", b" ", None])
        parts = data.split(separator) if separator else [bytes([byte]) for byte in data]
        at = generator.randrange(len(parts) + 1)
        new = generator.choice(
            [b"", *generator.choices(odd), *generator.choices(parts or odd, k=2)]
        )
        parts[at : at + generator.randint(0, 2)] = [new]
        data = (separator or b"").join(parts)
    return data


@pytest.mark.parametrize(
    ("reader", "sample"),
    [
        (formats.read, None),
        (formats.read, FIXED),
        (formats.read, LP),
        (
            formats.read_decomposition,
            "INCOMPLETE 0\nNBLOCKS\n1\nBLOCK 1\nr0\nMASTERCONSS\nr1\nMASTERVARS c2",
        ),
        (formats.read_decomposition, "NBLOCKS 2\nBLOCK 1\nc0\nBLOCK 2\nc2\nLINKINGVARS\nc1\nEND"),
        (formats.read_decomposition, "0 1\n0\n1 1\n1\n"),
        (formats.read_solution, "objective value: 3\nc0 1.5 (obj:1)\nc1 2\n"),
    ],
    ids=["mps", "fixed", "lp", "dec", "blk", "dip", "solution"],
)
def test_damaged_files_raise_only_one_line_input_errors(reader, sample, path):
    formats.write_model(LOGICAL, path)
    data = sample.encode() if sample else path.read_bytes()
    arguments = () if reader is formats.read else (LOGICAL,)
    generator, messages = random.Random(1), []
    for _ in range(FUZZ_RUNS):
        path.write_bytes(damaged(data, generator))
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", UserWarning)
            try:
                reader(path, *arguments)
            except InputError as error:
                messages.append(str(error))
    assert 0 < len(messages) < FUZZ_RUNS
    assert all(text.startswith(f"{path}: ") and "\n" not in text for text in messages)
