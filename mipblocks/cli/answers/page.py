"""Builds the part of the report that shows the solution by block, and its prices."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from mipblocks import api
from mipblocks.cli.answers.prices import largest, prices_of
from mipblocks.model import Result
from mipblocks.view.block_answer import BlockAnswer
from mipblocks.view.block_lines import in_words
from mipblocks.view.block_pictures import plot_blocks
from mipblocks.view.markup import embedded, table, tag
from mipblocks.view.style import as_png
from mipblocks.view.words import number, shortened

MOST_BLOCKS, MOST_PRICES, CONTENT = 60, 15, 300
MEANINGS = {
    "duals": "Duals: what the objective gains as a row's side rises, with the integers held",
    "reduced_costs": "Reduced costs: what it gains as a column rises, under those duals",
    "border_duals": "Duals of the border: the prices in the root's master, with no integer held",
}


def answer_sections(result: Result) -> Iterator[Element]:
    if result.x is None:
        return
    parts = api.by_block(result)
    used = [part for part in parts if part.values or part.cost]
    lines = [(part.name, number(part.cost), _content(part)) for part in used[:MOST_BLOCKS]]
    lines += [(f"{len(used) - len(lines):,} more", "", "")] * (len(used) > len(lines))
    yield tag("h2", "The solution by block")
    yield embedded(as_png(plot_blocks(parts)), "The routes, schedules or costs of the blocks")
    yield table(("block", "cost", "content"), lines)
    shown = {kind: largest(own, MOST_PRICES) for kind, own in prices_of(result).items()}
    if any(shown.values()):
        yield tag("h2", "The largest prices")
    for kind in filter(shown.get, shown):
        yield tag("h3", MEANINGS[kind])
        yield table(("name", "price"), [(name, number(v, ".6g")) for name, v in shown[kind]])


def _content(part: BlockAnswer) -> str:
    routes = "; ".join(" > ".join(stop.name for stop in route) for route in part.routes)
    return shortened(routes or in_words(part.values), CONTENT)
