"""For each mechanism that recognises a structure, a small model that it takes."""

from dataclasses import replace

import numpy as np

from benchmarks.random_models.designs import arcs, facilities
from benchmarks.random_models.draft import INF, Column, Draft
from benchmarks.random_models.habits import (
    complemented_switches,
    defined_loads,
    ordered_blocks,
    slack_columns,
)
from benchmarks.random_models.hard_blocks import FAMILIES
from benchmarks.random_models.over_time import over_time
from benchmarks.random_models.routes.depots import depot_model, random_depot_style
from benchmarks.random_models.routes.rests import model_with_rests
from benchmarks.random_models.routes.routing import random_style, routing_model
from benchmarks.random_models.routes.undirected import edge_model, random_edge_style
from benchmarks.random_models.routes.vehicle_orders import random_ordered_fleet
from benchmarks.random_models.stochastic import two_stages
from benchmarks.twists import random_twist
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.linear_form import linearize


def routes(random):
    """Its blocks are left to detection."""
    seed = int(random.integers(2**30))
    if seed % 7 < 2:
        model = model_with_rests(seed)
    elif seed % 7 == 2:
        model = random_twist(seed, 4)
    elif seed % 3 == 0:
        model = depot_model(random_depot_style(seed), seed, depots=2 + seed % 2)
    elif seed % 5 == 0:
        model = edge_model(random_edge_style(seed), seed, 4)
    elif seed % 5 == 1:
        model, _ = random_ordered_fleet(seed, 4)
    else:
        model = linearize(routing_model(replace(random_style(seed), big_m=400), seed, 4, 2))
    return Decomposition(model, np.full(model.n_rows, BORDER))


def knapsacks(random):
    return _in_some_habit(_packing(random, rows=1), random)


def diagrams(random):
    return _in_some_habit(_packing(random, rows=random.integers(2, 4)), random)


def switches(random):
    return (facilities(random, 5, 4) if random.random() < 0.7 else arcs(random, 4, 2)).planted()


def benders(random):
    return two_stages(random).planted()


def symmetry(random):
    """Identical bins, which rows or rising costs put in order."""
    bins = _packing(random, rows=1, are_alike=True, surcharge=random.integers(2))
    return _in_some_habit(ordered_blocks(bins, random) if random.random() < 0.7 else bins, random)


def chains(random):
    return over_time(random, blocks=2).planted()


def general(random):
    return FAMILIES[random.integers(len(FAMILIES))](random, 0.25)


PATHS = {
    path.__name__: path
    for path in (routes, knapsacks, diagrams, switches, benders, symmetry, chains, general)
}


def _packing(random, *, rows, are_alike=False, surcharge=0):
    """Items go into bins that have so many capacities, and perhaps a cost of opening."""
    draft, items, bins = Draft(), random.integers(4, 8), random.integers(3, 5)
    is_switched, holders = are_alike or random.random() < 0.4, []
    for k in range(bins):
        if not (k and are_alike):
            sizes, costs = random.integers(2, 12, (rows, items)), random.integers(0, 15, items)
            rooms, opening = sizes.sum(axis=1) * 1.5 // bins + 5, random.integers(5, 25)
        block, x = draft.new_block(), draft.add([Column(cost=cost) for cost in costs])
        used = draft.add([Column(cost=opening + k * surcharge)] * is_switched)
        for weights, room in zip(sizes, rooms, strict=True):
            load = dict(zip(x, weights, strict=True)) | dict.fromkeys(used, -room)
            draft.row(load, upper=0 if is_switched else room, block=block)
        holders.append(x)
    most = random.choice([1, INF])
    for columns in zip(*holders, strict=True):
        draft.row(dict.fromkeys(columns, 1), 1, most)
    return draft.planted()


def _in_some_habit(planted, random):
    for habit in (complemented_switches, defined_loads, slack_columns):
        if random.random() < 0.2:
            planted = habit(planted, random)
    return planted
