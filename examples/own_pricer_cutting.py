"""Cutting stock with a pricer of your own: a knapsack by dynamic programming.

Run it with ``python examples/own_pricer_cutting.py``.
"""

import random

import mipblocks as mb


def orders(count=20, roll=1000, seed=1):
    """The width of a roll, and how many pieces of each width are wanted."""
    draw = random.Random(seed)
    widths = draw.sample(range(roll // 10, roll // 2 + 1), count)
    return roll, {width: draw.randint(1, 30) for width in widths}


def best_pattern(roll, worth, bounds):
    """The most valuable pieces that fit a roll, with each width's number within its bounds."""
    pattern = {width: least for width, (least, _) in bounds.items()}
    room = roll - sum(width * count for width, count in pattern.items())
    if room < 0:
        return None
    pieces = [w for w, (least, most) in bounds.items() if worth[w] > 0 for _ in range(most - least)]
    tables = [[0.0] * (room + 1)]  # the best value in each room, with the first so many pieces
    for width in pieces:
        last, gain = tables[-1], worth[width]
        with_it = zip(last[width:], last, strict=False)
        tables.append(last[:width] + [a if a > b + gain else b + gain for a, b in with_it])
    for k in reversed(range(len(pieces))):
        if tables[k + 1][room] > tables[k][room]:
            pattern[pieces[k]] += 1
            room -= pieces[k]
    return {width: count for width, count in pattern.items() if count}


def cutting_stock(roll, demand):
    # The pieces of each width tell any two patterns apart, so bounds on them complete the search.
    counts = {width: (0, min(roll // width, wanted)) for width, wanted in demand.items()}

    def price(request):
        pattern = best_pattern(roll, request.duals, counts | request.bounds)
        return mb.Offer([] if pattern is None else [mb.Column(1, pattern, pattern)], exact=True)

    master = mb.Master({w: (wanted, None) for w, wanted in demand.items()}, integer_costs=True)
    master.add_pricer("rolls", price, at_most=sum(demand.values()), features=counts)
    return master


if __name__ == "__main__":
    result = mb.optimize(cutting_stock(*orders()))
    print(f"{result.status}: {result.objective:.0f} rolls")
    for column in result.columns:
        print(f"{column.weight:3} times", " + ".join(f"{n} x {w}" for w, n in column.data.items()))
