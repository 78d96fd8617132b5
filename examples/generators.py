"""Seeded models in their textbook compact formulations. All of them are feasible.

`python -m examples.generators` writes the example files of this folder.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations, permutations, product
from pathlib import Path

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model
from mipblocks.structure.graph import submodel


def bin_packing(items: int = 20, capacity: int = 100, seed: int = 0) -> Model:
    """Pack the items into the fewest bins. Each bin is a block, and all are identical."""
    sizes = np.random.default_rng(seed).integers(capacity // 5 + 1, capacity * 7 // 10 + 1, items)
    bins = range(_first_fit(sizes, capacity) + 1)
    build = Builder("bin_packing")
    put = [[build.column(f"put_{i}_{b}") for b in bins] for i in range(items)]
    use = [build.column(f"use_{b}", cost=1) for b in bins]
    for i in range(items):
        build.row(f"item_{i}", _sum(put[i]), lower=1)
    for b in bins:
        load = [(sizes[i], put[i][b]) for i in range(items)]
        build.row(f"capacity_{b}", [*load, (-capacity, use[b])], upper=0)
    return build.model()


def cutting_stock(items: int = 6, width: int = 100, seed: int = 0) -> Model:
    """Cut the ordered pieces from the fewest rolls: identical blocks of general integers."""
    random = np.random.default_rng(seed)
    sizes = random.integers(width // 8 + 1, width // 2 + 1, items)
    demand = random.integers(2, 9, items)
    most = np.minimum(demand, width // sizes)
    rolls = range(_first_fit(np.repeat(sizes, demand), width) + 1)
    build = Builder("cutting_stock")
    cut = [[build.column(f"cut_{i}_{r}", upper=most[i]) for r in rolls] for i in range(items)]
    use = [build.column(f"use_{r}", cost=1) for r in rolls]
    for i in range(items):
        build.row(f"demand_{i}", _sum(cut[i]), lower=demand[i])
    for r in rolls:
        load = [(sizes[i], cut[i][r]) for i in range(items)]
        build.row(f"width_{r}", [*load, (-width, use[r])], upper=0)
    return build.model()


def coloring(vertices: int = 12, density: float = 0.4, seed: int = 0) -> Model:
    """Colour a random graph with the fewest colours. Each colour is a stable set block."""
    random = np.random.default_rng(seed)
    edges = [edge for edge in combinations(range(vertices), 2) if random.random() < density]
    greedy: list[int] = []
    for v in range(vertices):
        greedy.append(min(set(range(vertices)) - {greedy[a] for a, b in edges if b == v}))
    colors = range(max(greedy) + 2)
    build = Builder("coloring")
    paint = [[build.column(f"paint_{v}_{c}") for c in colors] for v in range(vertices)]
    use = [build.column(f"use_{c}", cost=1) for c in colors]
    for v in range(vertices):
        build.row(f"vertex_{v}", _sum(paint[v]), lower=1)
    for c in colors:
        for v in range(vertices):
            build.row(f"used_{v}_{c}", [(1, paint[v][c]), (-1, use[c])], upper=0)
        for a, b in edges:
            build.row(f"edge_{a}_{b}_{c}", _sum([paint[a][c], paint[b][c]]), upper=1)
    return build.model()


def p_median(sites: int = 12, medians: int = 3, seed: int = 0) -> Model:
    """Open `medians` of the sites and serve every site from one, within its capacity."""
    random = np.random.default_rng(seed)
    places = random.integers(0, 100, (sites, 2))
    distance = np.linalg.norm(places[:, None] - places, axis=2).round()
    demand = random.integers(1, 20, sites)
    capacity = max(demand.max(), int(1.1 * demand.sum() / medians))
    while _first_fit(demand, capacity) > medians:
        capacity += 1
    everywhere = range(sites)
    build = Builder("p_median")
    serve = [
        [build.column(f"serve_{u}_{s}", cost=distance[u, s]) for s in everywhere]
        for u in everywhere
    ]
    opened = [build.column(f"open_{s}") for s in everywhere]
    for u in everywhere:
        build.row(f"user_{u}", _sum(serve[u]), lower=1, upper=1)
    build.row("medians", _sum(opened), lower=medians, upper=medians)
    for s in everywhere:
        load = [(demand[u], serve[u][s]) for u in everywhere]
        build.row(f"capacity_{s}", [*load, (-capacity, opened[s])], upper=0)
    return build.model()


def assignment(agents: int = 4, jobs: int = 16, seed: int = 0) -> Model:
    """Generalised assignment: give each job to one agent. Each agent is a knapsack block."""
    random = np.random.default_rng(seed)
    effort = random.integers(5, 26, (agents, jobs))
    cost = random.integers(10, 51, (agents, jobs))
    capacity = (0.8 * effort.sum(axis=1) / agents).astype(int)
    planted = np.zeros(agents, dtype=int)
    for j in range(jobs):
        agent = np.argmin(planted + 2 * effort[:, j])
        planted[agent] += effort[agent, j]
    build = Builder("assignment")
    give = [
        [build.column(f"give_{a}_{j}", cost=cost[a, j]) for j in range(jobs)] for a in range(agents)
    ]
    for j in range(jobs):
        build.row(f"job_{j}", _sum(give[a][j] for a in range(agents)), lower=1, upper=1)
    for a in range(agents):
        load = zip(effort[a], give[a], strict=True)
        build.row(f"capacity_{a}", load, upper=max(capacity[a], planted[a]))
    return build.model()


def resource_allocation(periods: int = 96, capacity: int = 100, seed: int = 0) -> Model:
    """Accept the most profitable tasks that fit in every period: a staircase with no border."""
    random = np.random.default_rng(seed)
    build = Builder("resource_allocation")
    running: list[list[tuple[float, int]]] = [[] for _ in range(periods)]
    for task in range(2 * periods):
        start, length, need = task // 2, random.integers(2, 9), random.integers(10, 51)
        accept = build.column(f"accept_{task}", cost=random.integers(1, 100))
        for load in running[start : start + length]:
            load.append((need, accept))
    for period, load in enumerate(running):
        build.row(f"period_{period}", load, upper=capacity)
    return build.model(maximize=True)


def lot_sizing(products: int = 4, periods: int = 6, seed: int = 0) -> Model:
    """Meet demand from production and stock, with setup times. Each product is a mixed block."""
    random = np.random.default_rng(seed)
    demand = random.integers(20, 100, (products, periods))
    setup_cost, holding_cost = random.integers(100, 500, products), random.integers(1, 4, products)
    setup_time = random.integers(5, 20, products)
    capacity = int(1.15 * (demand.sum(axis=0).max() + setup_time.sum()))
    build = Builder("lot_sizing")
    load: list[list[tuple[float, int]]] = [[] for _ in range(periods)]
    for p in range(products):
        carried: list[tuple[float, int]] = []
        for t in range(periods):
            make = build.column(f"make_{p}_{t}", upper=np.inf, integer=False)
            setup = build.column(f"setup_{p}_{t}", cost=setup_cost[p])
            stock = build.column(f"stock_{p}_{t}", holding_cost[p], upper=np.inf, integer=False)
            flow = [*carried, (1, make), (-1, stock)]
            build.row(f"flow_{p}_{t}", flow, lower=demand[p, t], upper=demand[p, t])
            build.row(f"setup_needed_{p}_{t}", [(1, make), (-demand[p, t:].sum(), setup)], upper=0)
            load[t] += [(1, make), (setup_time[p], setup)]
            carried = [(1, stock)]
    for t in range(periods):
        build.row(f"capacity_{t}", load[t], upper=capacity)
    return build.model()


def unit_commitment(units: int = 3, hours: int = 16, seed: int = 0) -> Model:
    """Generators with ramping, start-up costs and three hours on at least. Each is a chain."""
    random, build = np.random.default_rng(seed), Builder("unit_commitment")
    supply = [[(1.0, build.column(f"bought_{t}", 30, np.inf, integer=False))] for t in range(hours)]
    for g in range(units):
        most, price, fixed = random.integers((60, 3, 40), (120, 9, 120))
        on = [build.column(f"on_{g}_{t}", fixed) for t in range(hours)]
        start = [build.column(f"start_{g}_{t}", 3 * fixed) for t in range(hours)]
        power = [build.column(f"power_{g}_{t}", price, most, integer=False) for t in range(hours)]
        for t in range(hours):
            build.row(f"most_{g}_{t}", [(1, power[t]), (-most, on[t])], upper=0)
            build.row(f"least_{g}_{t}", [(1, power[t]), (-most // 3, on[t])], lower=0)
            before = [(1, on[t - 1])] if t else []
            build.row(f"starts_{g}_{t}", [(1, start[t]), (-1, on[t]), *before], lower=0)
            recent = [(1, j) for j in start[max(t - 2, 0) : t + 1]]
            build.row(f"stays_on_{g}_{t}", [*recent, (-1, on[t])], upper=0)
            if t:
                build.row(
                    f"ramp_{g}_{t}", [(1, power[t]), (-1, power[t - 1])], -most // 2, most // 2
                )
            supply[t].append((1, power[t]))
    for t, terms in enumerate(supply):
        build.row(f"demand_{t}", terms, lower=round(units * (45 - 30 * np.cos(t * 6.3 / hours))))
    return build.model()


def vehicle_routing(customers: int = 20, capacity: int = 60, seed: int = 0) -> Model:
    """Serve the customers within their time windows. The arcs have no vehicle index, so no block of
    the matrix is a route: times and loads follow from big-M rows."""
    random = np.random.default_rng(seed)
    places = np.vstack([[50, 50], random.integers(0, 100, (customers, 2))])
    distance = np.ceil(np.linalg.norm(places[:, None] - places, axis=2))
    demand = random.integers(5, 20, customers + 1)
    ready = distance[0] + random.integers(0, 150, customers + 1)
    stops, served = range(customers + 1), range(1, customers + 1)
    build = Builder("vehicle_routing")
    drive = {
        (i, j): build.column(f"drive_{i}_{j}", distance[i, j]) for i, j in permutations(stops, 2)
    }
    load = {i: build.column(f"load_{i}", upper=capacity, integer=False) for i in served}
    start = {i: build.column(f"start_{i}", upper=ready[i] + 90, integer=False) for i in served}
    for i in served:
        build.row(f"enter_{i}", _sum(drive[j, i] for j in stops if j != i), lower=1, upper=1)
        build.row(f"leave_{i}", _sum(drive[i, j] for j in stops if j != i), lower=1, upper=1)
        build.row(f"demand_{i}", [(1, load[i])], lower=demand[i])
        build.row(f"ready_{i}", [(1, start[i])], lower=ready[i])
    build.row("fleet", _sum(drive[0, j] for j in served), upper=customers // 2)
    for i, j in permutations(served, 2):
        for name, level, step in (("load", load, demand[j]), ("time", start, distance[i, j] + 10)):
            terms = [(1, level[i]), (-1, level[j]), (1000, drive[i, j])]
            build.row(f"{name}_{i}_{j}", terms, upper=1000 - step)
    return build.model()


def server_location(
    servers: int = 6, clients: int = 12, scenarios: int = 30, seed: int = 0
) -> Model:
    """Open servers before it is known which clients come. Each scenario then assigns them."""
    random = np.random.default_rng(seed)
    load, revenue = random.integers(1, 20, (2, clients, servers))
    capacity = int(1.2 * load.mean() * clients / servers)
    build = Builder("server_location")
    opened = [build.column(f"open_{j}", cost=random.integers(10, 25)) for j in range(servers)]
    build.row("budget", _sum(opened), upper=servers - 1)
    for s in range(scenarios):
        serve = [
            [
                build.column(f"serve_{s}_{i}_{j}", cost=-revenue[i, j] / scenarios)
                for j in range(servers)
            ]
            for i in range(clients)
        ]
        for i, comes in enumerate((random.random(clients) < 0.6).tolist()):
            build.row(f"client_{s}_{i}", _sum(serve[i]), lower=comes, upper=comes)
        for j in range(servers):
            over = build.column(f"over_{s}_{j}", cost=50 / scenarios, upper=np.inf, integer=False)
            terms = [(load[i, j], serve[i][j]) for i in range(clients)]
            build.row(f"load_{s}_{j}", [*terms, (-capacity, opened[j]), (-1, over)], upper=0)
    return build.model()


def weekly_routes(days: int = 3, vans: int = 1, customers: int = 7, seed: int = 0) -> Model:
    """Each van drives one route a day, and a long route needs a break at one of its customers."""
    random = np.random.default_rng(seed)
    names = [f"c{k + 1}" for k in range(customers)]
    place = dict(zip(["depot", *names], random.integers(0, 60, (customers + 1, 2)), strict=True))
    demand = dict(zip(names, random.integers(2, 9, customers).tolist(), strict=True))
    build, visits = Builder("weekly_routes"), {i: [] for i in names}
    for day, van in product(("mon", "tue", "wed", "thu", "fri")[:days], range(1, vans + 1)):
        own, traffic = f"{day},van{van}", random.uniform(1, 1.3)
        time = {
            (i, j): round(traffic * np.linalg.norm(place[i] - place[j])) + 1
            for i, j in permutations(place, 2)
        }
        drive = {(i, j): build.column(f"drive[{own},{i},{j}]", t) for (i, j), t in time.items()}
        leaving = {i: [drive[i, j] for j in place if j != i] for i in place}
        clock = {i: build.column(f"clock[{own},{i}]", upper=240, integer=False) for i in place}
        rest = {i: build.column(f"rest[{own},{i}]") for i in names}
        build.row(f"one_route[{own}]", _sum(leaving["depot"]), upper=1)
        loads = [(demand[i], arc) for i in names for arc in leaving[i]]
        build.row(f"capacity[{own}]", loads, upper=2 * sum(demand.values()) // (days * vans))
        breaks = [(-240, column) for column in rest.values()]
        build.row(f"long_day[{own}]", [(1, clock["depot"]), *breaks], upper=100)
        for i in names:
            entering = [(-1, drive[j, i]) for j in place if j != i]
            build.row(f"flow[{own},{i}]", _sum(leaving[i]) + entering, lower=0, upper=0)
            build.row(f"rest_at[{own},{i}]", [(1, rest[i]), *entering], upper=0)
            visits[i] += leaving[i]
        for (i, j), arc in drive.items():
            before = [] if i == "depot" else [(1, clock[i]), (30, rest[i])]
            terms = [*before, (-1, clock[j]), (400, arc)]
            build.row(f"timing[{own},{i},{j}]", terms, upper=400 - time[i, j])
    for i in names:
        missed = build.column(f"missed[{i}]", 500)
        build.row(f"serve[{i}]", _sum([*visits[i], missed]), lower=1, upper=1)
    return build.model()


def shuffled(model: Model, seed: int = 0) -> Model:
    """The same model with its rows and columns in random order, under meaningless names."""
    if model.logic:
        raise ValueError("only a model of rows and bounds can be shuffled")
    random = np.random.default_rng(seed)
    rows, columns = random.permutation(model.n_rows), random.permutation(model.n_columns)
    return replace(
        submodel(model, rows, columns),
        row_names=None,
        column_names=None,
        offset=model.offset,
        maximize=model.maximize,
        name="shuffled",
    )


def _sum(columns: Iterable[int]) -> list[tuple[float, int]]:
    return [(1, column) for column in columns]


def _first_fit(sizes: Iterable[int], capacity: int) -> int:
    """How many bins first fit needs for the sizes in decreasing order."""
    loads: list[int] = []
    for size in sorted(sizes, reverse=True):
        fitting = next((b for b, load in enumerate(loads) if load + size <= capacity), None)
        if fitting is None:
            loads.append(size)
        else:
            loads[fitting] += size
    return len(loads)


def first_example() -> Model:
    """What `mipblocks example` writes. Its bins are too many and too alike for a MIP solver."""
    return bin_packing(items=120, capacity=150, seed=2)


GENERATORS = (
    bin_packing,
    cutting_stock,
    coloring,
    p_median,
    assignment,
    resource_allocation,
    lot_sizing,
    vehicle_routing,
)

if __name__ == "__main__":
    from mipblocks.formats import write_model

    for generate in GENERATORS:
        write_model(generate(), Path(__file__).with_name(f"{generate.__name__}.mps"))
    write_model(first_example(), Path(__file__).parents[1] / "mipblocks/cli/example.mps.gz")
