"""Says what a decomposition's blocks or routes are, in the field's words and the user's names."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.detect.stages import stages_in_words
from mipblocks.detect.traits import plain_traits
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.structure.routes import Network
from mipblocks.structure.row_kinds import row_kinds, unit_rows
from mipblocks.view.words import count, in_a_row

INDEX = re.compile(r"(?<=[\[(]).+(?=[\])]$)|\d+")
STEM = re.compile(r"(?<=\w[_.]).+")
MOST_NAMED = 3  # names that a sentence spells out
MOST_PATTERNS = 12  # of one set of rows; with more, the names say nothing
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
    patterns = wildcards(model.row_names)
    names = _owned(patterns, np.flatnonzero(~is_border))
    rows = f", rows {listed(names)}" if names else ""
    if stages := stages_in_words(decomposition):
        return f"{stages}{rows}"
    if routes := routes_in_words(decomposition):
        return f"routes for {routes}{rows}"
    ties = _border(decomposition, patterns)
    if len(linking := np.flatnonzero(decomposition.column_block == LINKING)):
        names = _owned(wildcards(model.column_names), linking)
        ties.append(f"{count(len(linking), 'linking column')} {listed(names)}".strip())
    tied = f"tied by {in_a_row(ties)}" if ties else "all independent"
    return f"{_blocks(decomposition)}{rows}, {tied}"


def wildcards(names: Sequence[str]) -> list[str]:
    """Each name with a star for its indices, unless it is the only one of its kind.

    >>> wildcards(["cap[1,a]", "cap[2,b]", "flow_1_2", "flow_3_1", "to_Rome", "to_Oslo", "top_5"])
    ['cap[*]', 'cap[*]', 'flow_*_*', 'flow_*_*', 'to_*', 'to_*', 'top_5']
    """
    patterns = list(names)
    for indices in (INDEX, STEM):
        uses = Counter(patterns)
        starred = [indices.sub("*", name) if uses[name] == 1 else name for name in patterns]
        uses = Counter(starred)
        patterns = [
            new if uses[new] > 1 else old for old, new in zip(patterns, starred, strict=True)
        ]
    # Where letters are indices too, as in shift_*_A, shift_*_B, ...
    variants = Counter(name.partition("*")[0] for name in set(patterns) if "*" in name)
    stems = ((name, name.partition("*")[0]) for name in patterns)
    return [f"{stem}*" if variants[stem] > MOST_NAMED else name for name, stem in stems]


def listed(names: Sequence[str]) -> str:
    more = [f"{len(names) - MOST_NAMED:,} more"] * (len(names) > MOST_NAMED)
    return in_a_row([*(f"`{name}`" for name in names[:MOST_NAMED]), *more])


def _owned(patterns: list[str], members: Ints) -> list[str]:
    """The members' patterns, the commonest first. None if names say nothing, as r1, r2, ... do."""
    own, everywhere = Counter(patterns[k] for k in members.tolist()), Counter(patterns)
    names = [name for name, n in own.most_common() if n == everywhere[name]]
    return names if len(everywhere) > 1 and len(names) == len(own) <= MOST_PATTERNS else []


def _blocks(decomposition: Decomposition) -> str:
    plain, traits = symmetric(decomposition).carry(decomposition), plain_traits(decomposition)
    if not traits.descriptions:
        return count(decomposition.blocks, "block")
    noun, blocks, kinds = traits.typical_block.noun, plain.blocks, plain.distinct_blocks
    if kinds == 1 < blocks:
        return count(blocks, f"identical {noun}")
    of_kinds = f" of {kinds:,} kinds" if kinds < blocks else ""
    if all(description.noun == noun for description in traits.descriptions):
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
        parts.append(f"{count(n, noun_phrase)} {listed(_owned(patterns, border[nouns == noun]))}")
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
    if len(fleets) > 1:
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
