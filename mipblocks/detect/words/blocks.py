"""Says what a decomposition's blocks or routes are, in the field's words and the user's names."""

from collections import Counter

import numpy as np

from mipblocks.detect.stages import stages_in_words
from mipblocks.detect.traits import follows_pattern, plain_traits
from mipblocks.detect.words.rows import listed, owned
from mipblocks.detect.words.skeletons import typical_block_in_words
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.model.indices.block_values import block_values
from mipblocks.model.indices.families import families_in_names
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.routes.depots import ByDepot
from mipblocks.structure import BoundedIntegers, Mixed
from mipblocks.structure.routes import Network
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
NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight")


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
    if routes and not routes.routing.is_own_row.any():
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


def routes_in_words(decomposition: Decomposition) -> str | None:
    """Such as "8 identical vehicles, 50 customers, time windows and one capacity"."""
    if (found := routes_in(decomposition)) is None:
        return None
    fleets = found.routing.fleets
    network, paths = fleets[0].network, sum(len(fleet.columns) for fleet in fleets)
    customers = len(np.setdiff1d(np.concatenate([fleet.customer for fleet in fleets]), -1))
    is_timed = network.is_plain_flow and not customers
    driver = "machine" if is_timed else "vehicle"
    if copied := next((s for s in found.chain.steps if isinstance(s, ByDepot)), None):
        depots = [len(copies) for kind in copied.kinds for copies in kind.copies]
        parts = [count(len(depots), driver), f"{max(depots)} depots"]
    elif len(fleets) > 1:
        parts = [f"{paths} {driver}s of {len(fleets)} kinds"]
    else:
        parts = [f"{paths} identical {driver}s" if paths > 1 else f"one {driver}"]
    if is_timed:
        parts += [f"{network.item.max() + 1} jobs", f"{network.n_nodes - 1} periods"]
    else:
        noun = "trips" if network.is_plain_flow else "customers"
        parts += [f"{customers or network.n_nodes - 2} {noun}", *_limits(network)]
    return f"{', '.join(parts[:-1])} and {parts[-1]}"


def _limits(network: Network) -> list[str]:
    """A resource that two kinds of rows speak of counts once."""
    inner = (network.tail > 0) & (network.head < network.sink)
    capacities, has_windows, has_length = set(), False, False
    for step, ready in zip(network.step.T, network.ready.T, strict=True):
        demands = (_by_node(end[inner], step[inner]) for end in (network.head, network.tail))
        if (demand := next((d for d in demands if d is not None), None)) is not None:
            capacities |= {frozenset(demand.tolist())} if np.ptp(demand) else set()
        elif _waits(network, step, ready):
            has_windows = True
        else:
            has_length = True
    count = len([one for one in capacities if not any(one < other for other in capacities)])
    words = ["time windows"] * has_windows + ["a limit on length"] * has_length
    return words + [f"{NUMBERS[count]} capacit{'y' if count == 1 else 'ies'}"] * (count > 0)


def _by_node(node: np.ndarray, step: np.ndarray) -> np.ndarray | None:
    """The nodes' demands, if an arc's step is that of its node."""
    _, first, group = np.unique(node, return_index=True, return_inverse=True)
    is_same = len(node) > 0 and np.allclose(step, step[first][group], rtol=1e-5)
    return np.round(step[first], 4) if is_same else None


def _waits(network: Network, step: np.ndarray, ready: np.ndarray) -> bool:
    """Whether some arc is of no use before a time that the earliest arrival does not explain."""
    earliest = np.full(network.n_nodes, np.inf)
    np.minimum.at(earliest, network.head, ready)
    inner = (network.tail > 0) & (network.head < network.sink)
    return bool(np.any((ready > earliest[network.tail] + step + 1e-6)[inner]))
