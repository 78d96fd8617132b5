"""Families and index sets, as names spell them and the matrix confirms them."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from examples.builder import Builder
from mipblocks.model import Model
from mipblocks.model.indices.families import families_in_names
from mipblocks.model.indices.index_sets import index_set_called, named_index_sets

SPELLINGS = {
    "pyomo": lambda stem, *v: f"{stem}[{','.join(v)}]",
    "lp writer": lambda stem, *v: f"c_e_{stem}({'_'.join(v)})_",
    "parentheses": lambda stem, *v: f"{stem}({','.join(v)})",
    "underscores": lambda stem, *v: "_".join([stem, *v]),
    "zimpl": lambda stem, *v: "#".join([stem, *v]),
    "dots": lambda stem, *v: ".".join([stem, *v]),
    "pulp tuples": lambda stem, *v: f"{stem}_({',_'.join(map(repr, v))})",
}
VALUES = {
    "numbers": ("0 1 2 3 4", "0 1 2"),
    "words": ("ash beech cedar elm fir", "north south west"),
    "several words": ("Los_Angeles New_Jersey New_York Oslo Rome", "1 2 3"),
    "dates": ("a1 a2 a3 a4 a5", "2026-12-30 2026-12-31 2027-01-01"),
    "dates as PuLP writes them": ("1 2 3 4 5", "2026_12_30 2026_12_31 2027_01_01"),
}


def assignment(spelt, jobs, agents):
    build = Builder("")
    x = {key: build.column(spelt("x", *key)) for key in product(jobs, agents)}
    for job in jobs:
        build.row(spelt("once", job), [(1, x[job, a]) for a in agents], 1, 1)
    for a in agents:
        build.row(spelt("max_load", a), [(k + 2, x[j, a]) for k, j in enumerate(jobs)], upper=9)
    return build.model()


def plain():
    return assignment(SPELLINGS["underscores"], *map(str.split, VALUES["numbers"]))


def values_by_column(model):
    return sorted(one.of_column.tolist() for one in named_index_sets(model))


BY_JOB_AND_AGENT = [np.arange(5).repeat(3).tolist(), [0, 1, 2] * 5]


@pytest.mark.parametrize(("spelling", "values"), [*product(SPELLINGS, VALUES)])
def test_indices_are_found_in_any_spelling(spelling, values):
    model = assignment(SPELLINGS[spelling], *map(str.split, VALUES[values]))
    assert values_by_column(model) == BY_JOB_AND_AGENT
    assert len(set(families_in_names(model).patterns[0])) == 2


def test_the_columns_names_are_enough():
    model = replace(plain(), row_names=[f"_C{k + 1}" for k in range(8)])
    assert values_by_column(model) == BY_JOB_AND_AGENT


def test_names_that_the_matrix_contradicts_give_no_index():
    model = assignment(SPELLINGS["pyomo"], *([str(k) for k in range(n)] for n in (12, 10)))
    names = np.random.default_rng(0).permutation(model.column_names).tolist()
    assert len(named_index_sets(model)) == 2
    assert named_index_sets(replace(model, column_names=names)) == []


@pytest.mark.parametrize(
    ("agents", "word"),
    [
        ("Monday Tuesday Friday", "day"),
        ("van1 van2 van3", "van"),
        ("2026-01-01 2026-01-02 2026-01-03", "date"),
        ("site=1 site=2 site=3", "Sites"),
        ("a b c", "max_load"),
        ("a b c", "max_load:1"),
        ("a b c", "x:2"),
    ],
)
def test_an_index_answers_to_its_word_and_its_places(agents, word):
    model = assignment(SPELLINGS["pyomo"], list("01234"), agents.split())
    assert index_set_called(model, word).of_column.tolist() == [0, 1, 2] * 5


@pytest.mark.parametrize("word", ["x", "x:3", "x:0", "day", ""])
def test_other_words_are_no_index(word):
    assert index_set_called(plain(), word) is None


def test_any_names_can_be_read():
    random, pieces = np.random.default_rng(0), [*"ab1_[](),.#=' \n\0\1é*|-", "2026-01-01", "x", ""]
    for _ in range(300):
        names = ["".join(random.choice(pieces, random.integers(0, 9))) for _ in range(12)]
        model = Model(random.integers(0, 2, (5, 7)), row_names=names[:5], column_names=names[5:])
        assert list(map(len, families_in_names(model).patterns)) == [5, 7]
        assert all(len(one.of_column) == 7 for one in named_index_sets(model))
