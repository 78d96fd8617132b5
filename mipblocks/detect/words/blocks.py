"""Says what a decomposition's blocks are, in the field's words and the user's names."""

from collections import Counter

import numpy as np

from mipblocks.detect.stages import stages_in_words
from mipblocks.detect.traits import follows_pattern, plain_traits
from mipblocks.detect.words.routes import routes_in_words
from mipblocks.detect.words.rows import listed, owned
from mipblocks.detect.words.skeletons import typical_block_in_words
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.model.indices.block_values import block_values
from mipblocks.model.indices.families import families_in_names
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.structure import BoundedIntegers, Mixed
from mipblocks.structure.row_kinds import row_kinds, unit_rows
from mipblocks.view.words import count, in_a_row

BORDER_NOUNS = {
    "set partitioning": "partitioning",
    "set packing": "packing",
    "set covering": "covering",
    "cardinality": "cardinality",
    "invariant knapsack": "cardinality",
    "knapsack": "knapsack",
    "integer knapsack": "knapsack",
    "precedence": "precedence",
    "variable bound": "variable-bound",
}


def blocks_in_words(decomposition: Decomposition) -> str:
    """Such as "40 identical knapsacks, rows `cap[*]`, tied by 120 packing rows `once[*]`"."""
    model, is_border = decomposition.model, decomposition.row_block == BORDER
    patterns, column_patterns = families_in_names(model).patterns
    names, index = owned(patterns, np.flatnonzero(~is_border)), block_values(decomposition)
    along = f", {index.in_words}" if index else ""
    # Beside the rows' names, an index without a word of its own would add nothing.
    rows = along * bool(index and index.has_words) + (f", rows {listed(names)}" if names else "")
    if stages := stages_in_words(decomposition):
        return f"{stages}{rows}"
    routes = routes_in(decomposition)
    has_rest = routes and decomposition.blocks > 1 and routes.routing.fleets[0].network.rest
    if routes and not (has_rest or routes.routing.is_own_row.any()):
        return f"routes for {routes_in_words(decomposition)}{rows}"
    ties = _border(decomposition, patterns)
    if len(linking := np.flatnonzero(decomposition.column_block == LINKING)):
        names = owned(column_patterns, linking)
        ties.append(f"{count(len(linking), 'linking column')} {listed(names)}".strip())
    tied = f"tied by {in_a_row(ties)}" if ties else "all independent"
    if (routes or _is_general(decomposition)) and (block := typical_block_in_words(decomposition)):
        if decomposition.blocks == 1:
            return f"1 block, which is {block}; it is {tied}"
        each = "each" if follows_pattern(decomposition) else "a typical one"
        return f"{_blocks(decomposition, 'block')}{along}; {each} is {block}; they are {tied}"
    return f"{_blocks(decomposition)}{rows}, {tied}"


def _is_general(decomposition: Decomposition) -> bool:
    """Whether no recogniser has a better word for a typical block than its skeleton has."""
    traits = plain_traits(decomposition)
    return bool(traits.descriptions) and type(traits.typical_block) in (Mixed, BoundedIntegers)


def _blocks(decomposition: Decomposition, general_noun: str | None = None) -> str:
    plain, traits = symmetric(decomposition).carry(decomposition), plain_traits(decomposition)
    if not traits.descriptions:
        return count(decomposition.blocks, "block")
    noun = general_noun or traits.typical_block.noun
    blocks, kinds = plain.blocks, plain.distinct_blocks
    if kinds == 1 < blocks:
        return count(blocks, f"identical {noun}")
    of_kinds = f" of {kinds:,} kinds" if kinds < blocks else ""
    if general_noun or all(description.noun == noun for description in traits.descriptions):
        return count(blocks, noun) + of_kinds
    return f"{count(blocks, 'block')}{of_kinds}, many of them {noun}s"


def _border(decomposition: Decomposition, patterns: list[str]) -> list[str]:
    model, border = decomposition.model, np.flatnonzero(decomposition.row_block == BORDER)
    is_demand = unit_rows(model) & (model.row_lower > 0) & np.isinf(model.row_upper)
    is_demand &= (model.matrix < 0).sum(axis=1) == 0
    kinds = np.where(is_demand, "set covering", row_kinds(model))
    nouns = np.array([BORDER_NOUNS.get(kind, "") for kind in kinds[border].tolist()])
    parts = []
    for noun, n in sorted(Counter(nouns.tolist()).most_common(), key=lambda item: not item[0]):
        noun_phrase = f"{noun or ('other' if n < len(border) else '')} row".strip()
        parts.append(f"{count(n, noun_phrase)} {listed(owned(patterns, border[nouns == noun]))}")
    return [part.strip() for part in parts]
