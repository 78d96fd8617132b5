"""Says what has been read of a model's routes or schedules."""

import numpy as np

from mipblocks.model import Decomposition
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.routes.depots import ByDepot
from mipblocks.structure.routes import Network
from mipblocks.structure.routes.rest.rules import ON_STEP, SideRules
from mipblocks.view.words import count, in_a_row

NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight")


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
    words = f"{', '.join(parts[:-1])} and {parts[-1]}"
    if not any(fleet.network.rest for fleet in fleets):
        return words
    kinds = (
        kind for fleet in fleets for rules in fleet.network.rules for kind in _resources(rules)
    )
    resources = in_a_row(list(dict.fromkeys(kinds)))
    return f"{words}, with side rules " + (
        f"that give {resources}" if resources else "that are only completed"
    )


def _resources(rules: SideRules) -> list[str]:
    """What labelling knows of the side rules."""
    visits, hinges = rules.visits, rules.hinges
    is_amount = (hinges.where == ON_STEP) & (hinges.direction < 0)
    ends = [(span.first, span.last) == (0, rules.n_stops - 1) for span in rules.spans]
    kinds = {
        "paired visits": visits is not None and visits.together.any(),
        "exclusive or ordered visits": visits is not None
        and (visits.bars & ~visits.together).any(),
        "limits on a route's duration": any(ends),
        "limits between two visits": not all(ends),
        "prices on a time or load": not is_amount.all(),
        "chosen amounts": is_amount.any(),
        "choices at a visit": rules.variants.binary.size > 0,
        "choices for a whole route": np.any(
            rules.ranges.site[rules.bounds[0] == rules.bounds[1]] < 0
        ),
        "loads that share a limit": bool(rules.couplings),
        "totals": any((level.column < 0).all() for level in rules.levels),
    }
    return [words for words, is_there in kinds.items() if is_there]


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
    number = NUMBERS[count] if count < len(NUMBERS) else count
    words = ["time windows"] * has_windows + ["a limit on length"] * has_length
    return words + [f"{number} capacit{'y' if count == 1 else 'ies'}"] * (count > 0)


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
