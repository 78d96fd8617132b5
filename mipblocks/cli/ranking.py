"""Prints the ranked decompositions for `detect`, and what probing them showed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Table

from mipblocks.detect import describe, explain, index_set_in_words, index_sets, skeleton_in_words
from mipblocks.model import Decomposition, Model
from mipblocks.view import records
from mipblocks.view.records import Record, finite
from mipblocks.view.words import count, number, printable

if TYPE_CHECKING:
    from mipblocks.strategy.probing import Probe

PIPE_WIDTH = 200
FIGURES = {
    "blocks": "blocks",
    "distinct": "distinct_blocks",
    "border": "border_rows",
    "linking": "linking_columns",
    "master": "master_columns",
}


def probed_first(found: Sequence[Decomposition], probes: Sequence[Probe]) -> list[Decomposition]:
    probed = [probe.decomposition for probe in probes]
    return probed + [candidate for candidate in found if candidate not in probed]


def entries(found: Sequence[Decomposition], probes: Sequence[Probe]) -> list[Record]:
    """The JSON entries of a ranking that starts with the probed decompositions."""
    listed = [records.of_decomposition(candidate) for candidate in found]
    for entry, probe in zip(listed, probes, strict=False):
        entry["probe"] = {
            "lp_bound": finite(probe.lp_bound),
            "bound": finite(probe.bound),
            "converged": bool(probe.converged),
            "seconds": probe.seconds,
        }
    return listed


def model_entries(model: Model) -> Record:
    listed = [
        {"name": one.name, "values": one.values, "places": one.places, "families": one.families}
        for one in index_sets(model)
    ]
    return {"index_sets": listed, "skeleton": skeleton_in_words(model)}


def show(
    model: Model, found: list[Decomposition], probes: Sequence[Probe], top: int, seconds: float
) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = PIPE_WIDTH
    console.print(f"{count(len(found), 'decomposition')} in {seconds:.2f} s\n")
    if found:
        console.print(_ranking(entries(found[:top], probes)))
        console.print()
    if sets := [f"  {printable(index_set_in_words(one))}" for one in index_sets(model)]:
        console.print("Index sets, for --by:", *sets, "", sep="\n")
    if skeleton := skeleton_in_words(model):
        console.print(f"The model's skeleton is {printable(skeleton)}.\n")
    if found:
        console.print(f"{printable(describe(found[0]))}\n")
    if probes:
        console.print(_probes(probes[:top]))
        console.print("\nThe first gains the most bound over the LP for the time that it takes.")
    else:
        console.print(printable(explain(found)))


def _ranking(listed: Sequence[Record]) -> Table:
    table = _table("#", "score", "white", *FIGURES)
    table.add_column("detector", overflow="fold")
    for rank, entry in enumerate(listed, start=1):
        scores = (number(entry[key], ".3f") for key in ("score", "white"))
        figures = (str(entry[key]) for key in FIGURES.values())
        table.add_row(str(rank), *scores, *figures, printable(entry["detector"]))
    return table


def _probes(probes: Sequence[Probe]) -> Table:
    table = _table("#", "LP bound", "root bound", "converged", "seconds")
    for rank, probe in enumerate(probes, start=1):
        bounds = (number(finite(bound), ".8g") for bound in (probe.lp_bound, probe.bound))
        table.add_row(
            str(rank), *bounds, "yes" if probe.converged else "no", f"{probe.seconds:.2f}"
        )
    return table


def _table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        table.add_column(heading, justify="right", no_wrap=True)
    return table
