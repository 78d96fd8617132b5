"""Builds one self-contained HTML page about a model, its decompositions and a solve."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from mipblocks.cli.answers.page import answer_sections
from mipblocks.common.arrays import Ints
from mipblocks.detect import (
    describe,
    index_set_in_words,
    index_sets,
    routes_in_words,
    row_kinds,
    skeleton_in_words,
    stages_in_words,
    typical_block,
)
from mipblocks.model import BORDER, Decomposition, Model, Result
from mipblocks.model.indices.families import families_in_names
from mipblocks.view import records, words
from mipblocks.view.bounds import plot_bounds, plot_rounds
from mipblocks.view.markup import embedded, facts, page, table, tag
from mipblocks.view.pictures import plot, png
from mipblocks.view.style import as_png

MOST_FAMILIES = 40


class RowFamily(NamedTuple):
    """The rows of one type whose names differ only in their indices."""

    pattern: str
    kind: str
    example: str
    rows: Ints


def report(
    title: str, model: Model, found: Sequence[Decomposition], verdict: str, result: Result | None
) -> str:
    """The page. ``verdict`` says why the first decomposition is first, or that there is none."""
    figures = {key.replace("_", " "): f"{n:,}" for key, n in records.of_model(model).items()}
    figures["sense"] = "maximise" if model.maximize else "minimise"
    content = [facts(figures), *_structure(model), tag("h2", "Decompositions"), tag("p", verdict)]
    families = row_families(model)
    if found:
        tabs = (_tab(rank, candidate, families) for rank, candidate in enumerate(found, start=1))
        content.append(tag("div", *(part for tab in tabs for part in tab), class_="tabs"))
    else:
        content.append(embedded(png(model), "The matrix as given"))
        content.append(_families(families, np.full(model.n_rows, BORDER)))
    if result:
        content += [tag("h2", "Solve"), facts(words.summary(result))]
        content += [tag("p", note) for note in result.notes]
        content.append(embedded(as_png(plot_bounds(result)), "The bound and incumbent over time"))
        if len(result.rounds) > 1:
            rounds = as_png(plot_rounds(result.rounds))
            content.append(embedded(rounds, "Column generation at the root, round by round"))
        content += answer_sections(result)
    return page(title, *content)


def _structure(model: Model) -> Iterator[Element]:
    if skeleton := skeleton_in_words(model):
        yield _with_names(f"Its skeleton is {skeleton}.")
    if found := index_sets(model):
        yield tag("h2", "Index sets")
        yield tag("ul", *(tag("li", index_set_in_words(one)) for one in found))


def row_families(model: Model) -> list[RowFamily]:
    """The largest first."""
    members: dict[tuple[str, str], list[int]] = defaultdict(list)
    patterns = families_in_names(model).patterns[0]
    for row, family in enumerate(zip(patterns, row_kinds(model), strict=True)):
        members[family].append(row)
    families = [
        RowFamily(pattern, kind, model.row_names[rows[0]], np.array(rows))
        for (pattern, kind), rows in members.items()
    ]
    return sorted(families, key=lambda family: -len(family.rows))


def _tab(rank: int, decomposition: Decomposition, families: list[RowFamily]) -> list[Element]:
    button = tag("input", type="radio", name="candidate", id=f"candidate-{rank}")
    if rank == 1:
        button.set("checked", "")
    shape = words.shape(decomposition)
    score = "given" if decomposition.score is None else f"score {decomposition.score:.3f}"
    label = tag(
        "label", tag("b", f"{rank}. "), score, tag("small", shape), for_=f"candidate-{rank}"
    )
    figures = {
        key.replace("_", " "): f"{value:.3f}" if isinstance(value, float) else str(value)
        for key, value in records.of_decomposition(decomposition).items()
        if value is not None
    }
    if read_as := routes_in_words(decomposition) or stages_in_words(decomposition):
        figures["read as"] = read_as
    elif noun := typical_block(decomposition):
        figures["typical block"] = noun
    figure = as_png(plot(decomposition, read_as))
    picture = embedded(figure, f"The matrix as given, and permuted into {shape}")
    rows = _families(families, decomposition.row_block)
    section = tag("section", _with_names(describe(decomposition)), facts(figures), picture, rows)
    return [button, label, section]


def _with_names(sentence: str) -> Element:
    pieces = enumerate(re.split(r"`([^`]+)`", sentence))
    return tag("p", *(tag("code", text) if place % 2 else text for place, text in pieces))


def _families(families: list[RowFamily], row_block: Ints) -> Element:
    """Those with border rows come first, so that a long list loses the least."""
    lines: list[tuple[str, str, str, int, int]] = []
    for family in families:
        border = int(np.count_nonzero(row_block[family.rows] == BORDER))
        lines.append((*family[:3], border, len(family.rows) - border))
    lines.sort(key=lambda line: -line[3])
    if len(rest := lines[MOST_FAMILIES:]) > 1:
        totals = sum(line[3] for line in rest), sum(line[4] for line in rest)
        lines[MOST_FAMILIES:] = [(f"{len(rest):,} more families", "", "", *totals)]
    headings = ("names", "type", "example", "in the border", "in blocks")
    return tag("div", tag("h3", "Row families"), table(headings, lines))
