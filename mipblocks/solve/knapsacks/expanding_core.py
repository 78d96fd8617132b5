"""Solves a 0-1 knapsack by a dynamic program that widens around the split item (Pisinger, 1997).

Many items of nearly one ratio, as good multipliers make them, are no harder for it than others.
"""

import math

from mipblocks.solve.knapsacks.items import TIE, WIDEST_CORE, RatedItems
from mipblocks.solve.knapsacks.tuning import KNAPSACKS
from mipblocks.solve.native.kernels import inner
from mipblocks.structure.integers import SLACK


@inner
def best_subset(items: RatedItems, count: int, room: float) -> tuple[float, bool, int]:
    """For items by falling ratio. Returns the gain of those in ``best`` and True, or a bound on
    any gain and False if the states ran out; and the steps taken."""
    states, ratio, weight, chosen = items.states, items.ratio, items.weight, items.best
    room, split, load, best = room + SLACK, 0, 0.0, 0.0
    while split < count and load + weight[split] <= room:
        load, best, split = load + weight[split], best + ratio[split] * weight[split], split + 1
    critical = ratio[split] if split < count else 0.0
    bound = reach = best + (room - load) * critical
    states.load[0, 0], states.gain[0, 0], states.changed[0, 0] = load, best, 0
    left, right, size, width = split - 1, split, 1, 0
    changes, steps, margin = 0, count, TIE * bound
    while size and (left >= 0 or right < count):
        adds = right < count and (left < 0 or right - split <= split - 1 - left)
        item, sign = (right, 1.0) if adds else (left, -1.0)
        left, right = left - (not adds), right + adds
        if bound - abs(ratio[item] - critical) * weight[item] <= best + margin:
            continue
        if width == WIDEST_CORE or 2 * size > KNAPSACKS.most_states:
            left = count  # which marks it unfinished
            break
        old, new, bit = width & 1, 1 - (width & 1), 1 << width
        more, extra = sign * weight[item], sign * weight[item] * ratio[item]
        refill = ratio[right] if right < count else 0.0
        refund = ratio[left] if left >= 0 else math.inf
        kept, moved, filled, top, reach = 0, 0, 0, -math.inf, best
        while kept < size or moved < size:
            if moved == size or (
                kept < size and states.load[old, kept] <= states.load[old, moved] + more
            ):
                load, gain = states.load[old, kept], states.gain[old, kept]
                bits, kept = states.changed[old, kept], kept + 1
            else:
                load, gain = states.load[old, moved] + more, states.gain[old, moved] + extra
                bits, moved = states.changed[old, moved] | bit, moved + 1
            if gain > top:
                top, hope = gain, gain + (room - load) * (refill if load <= room else refund)
                if load <= room and gain > best:
                    best, changes = gain, bits
                if hope > best + margin:
                    filled -= filled > 0 and states.load[new, filled - 1] == load
                    states.load[new, filled], states.gain[new, filled] = load, gain
                    states.changed[new, filled], filled = bits, filled + 1
                    reach = max(reach, hope)
        states.core[width], width, steps, size = item, width + 1, steps + 10 + 5 * size, filled
    for k in range(count):
        chosen[k] = k < split
    for k in range(width):
        if changes >> k & 1:
            chosen[states.core[k]] = 1 - chosen[states.core[k]]
    return (max(reach, best), False, steps) if left == count else (best, True, steps)
