"""Prices lot sizing by the recursion of Wagner and Whitin (1958), with Zangwill's (1969) backlog.

Without capacities, some best flow serves each stretch of nodes from one source. That gives a bound,
and the minimum itself if the flow happens to respect the capacities and bounds.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import entry, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.compiled.kernel import Query, cutoff, finish, keep
from mipblocks.solve.pricing.contract import Forcing, Kernel, Searching
from mipblocks.solve.pricing.oracles.tuning import ORACLE
from mipblocks.structure.lot_sizing import LotSizing


class Extents(NamedTuple):
    """In the chains laid end to end, where the nodes, sources and sinks of ``blocks[i]`` start."""

    blocks: Ints
    nodes: Ints
    sources: Ints
    sinks: Ints


class Production(NamedTuple):
    """By node: the least ``value`` of serving all before it, and the last stretch of that plan."""

    value: Floats
    source: Ints
    since: Ints
    carry_cost: Floats
    owe_cost: Floats
    sink_cost: Floats  # of the cheapest way from the node into a sink


def wagner_whitin(members: dict[int, LotSizing], first: Ints) -> Kernel:
    chains, base = list(members.values()), np.zeros(first[-1])
    starts = (
        np.cumsum([0, *(len(getattr(chain, field)) for chain in chains)])
        for field in ("demand", "source", "sink")
    )
    extents = Extents(np.array(list(members), np.int64), *starts)
    for b, chain in members.items():
        base[first[b] : first[b + 1]] = chain.base
    joined = LotSizing(*map(np.concatenate, zip(*chains, strict=True)))._replace(base=base)
    size = max(len(chain.demand) for chain in chains) + 1
    source, since = np.empty((2, size), np.int64)
    plan = Production(np.empty(size), source, since, *np.empty((3, size)))

    def force(call: Forcing) -> None:
        own = call.query._replace(lower=call.query.lower.copy(), upper=call.query.upper.copy())
        _force(extents, joined, plan, call._replace(query=own))

    return Kernel(partial(_search, extents, joined, plan), force)


@inner
def _unit_cost(query: Query, chains: LotSizing, first: int, j: int) -> float:
    is_open = j >= 0 and query.upper[first + j] > chains.base[first + j]
    return query.linear[first + j] if is_open else math.inf


@inner
def _relax(
    query: Query, extents: Extents, chains: LotSizing, plan: Production, index: int
) -> float:
    """The least value without capacities; -inf where it could pay to move more than is needed."""
    block, nodes = extents.blocks[index], extents.nodes[index]
    first, size, fixed = query.first[block], extents.nodes[index + 1] - nodes, 0.0
    for j in range(first, query.first[block + 1]):
        if query.lower[j] > query.upper[j]:
            return math.inf
        fixed += query.linear[j] * chains.base[j]
    plan.value[0] = 0.0
    for t in range(size):
        plan.carry_cost[t] = _unit_cost(query, chains, first, chains.carry[nodes + t])
        plan.owe_cost[t] = _unit_cost(query, chains, first, chains.owe[nodes + t])
        if plan.carry_cost[t] + plan.owe_cost[t] < 0:
            return -math.inf
        is_idle = plan.value[t] == 0 and chains.demand[nodes + t] == 0
        plan.value[t + 1], plan.source[t + 1] = 0.0 if is_idle else math.inf, -1
        plan.sink_cost[t] = math.inf
    for k in range(extents.sinks[index], extents.sinks[index + 1]):
        end, unit = chains.sink_node[k], _unit_cost(query, chains, first, chains.sink[k])
        plan.sink_cost[end] = min(plan.sink_cost[end], unit)
    # Going to and fro never pays, so one sweep each way finds the cheapest.
    for t in range(size - 2, -1, -1):
        plan.sink_cost[t] = min(plan.sink_cost[t], plan.carry_cost[t] + plan.sink_cost[t + 1])
    for t in range(size - 1):
        plan.sink_cost[t + 1] = min(plan.sink_cost[t + 1], plan.owe_cost[t] + plan.sink_cost[t])
    for s in range(extents.sources[index], extents.sources[index + 1]):
        node, cost = chains.source_node[s], _unit_cost(query, chains, first, chains.source[s])
        charge = 0.0
        if chains.setup[s] >= 0:
            y = first + chains.setup[s]
            is_on = query.lower[y] > 0 or (query.upper[y] > 0 and query.linear[y] < 0)
            fixed += query.linear[y] * (is_on - chains.base[y])
            charge = 0.0 if is_on else query.linear[y]
            cost = cost if query.upper[y] > 0 else math.inf
        if cost == math.inf:
            continue
        if cost + plan.sink_cost[node] < 0:
            return -math.inf
        value, since, unit, spent = plan.value[node], node, cost, 0.0
        for t in range(node - 1, -1, -1):
            unit += plan.owe_cost[t]
            if unit == math.inf:
                break
            spent += unit * chains.demand[nodes + t]
            if plan.value[t] + spent < value:
                value, since = plan.value[t] + spent, t
        value, unit = value + charge, cost
        for t in range(node, size):
            if chains.demand[nodes + t] > 0:
                value += unit * chains.demand[nodes + t]
            if value < plan.value[t + 1]:
                plan.value[t + 1], plan.source[t + 1], plan.since[t + 1] = value, s, since
            unit += plan.carry_cost[t]
    return float(fixed + plan.value[size])


@inner
def _work(extents: Extents, index: int) -> int:
    """Of one `_relax`, in which each source visits each node."""
    nodes = extents.nodes[index + 1] - extents.nodes[index]
    sources = extents.sources[index + 1] - extents.sources[index]
    return int(3 * nodes * max(nodes, sources // 2) + 200)


@entry
def _search(extents: Extents, chains: LotSizing, plan: Production, call: Searching) -> None:
    """Keep each block's best plan if it fits the capacities, and otherwise hand the block over."""
    query, counters, found = call
    for index in range(len(extents.blocks)):
        block, nodes, point = extents.blocks[index], extents.nodes[index], found.point
        first, last = query.first[block], query.first[block + 1]
        end, wanted = extents.nodes[index + 1] - nodes, cutoff(query, found, block, 0)
        if wanted == -math.inf:
            continue
        value, work = _relax(query, extents, chains, plan, index), _work(extents, index)
        if value >= wanted:
            finish(query, found, block, work, value)
            continue
        fits = value > -math.inf and counters.start[last] == counters.start[first]
        for j in range(first, last):
            point[j] = chains.base[j]
        while fits and end and plan.source[end] >= 0:
            s, since = plan.source[end], plan.since[end]
            node, owed, carried = chains.source_node[s], 0.0, 0.0
            for t in range(since, node):
                owed += chains.demand[nodes + t]
                point[first + chains.owe[nodes + t]] += owed
            for t in range(end - 1, node - 1, -1):
                if carried:
                    point[first + chains.carry[nodes + t]] += carried
                carried += chains.demand[nodes + t]
            point[first + chains.source[s]] += owed + carried
            end = since
        for s in range(extents.sources[index], extents.sources[index + 1]):
            if chains.setup[s] >= 0:
                y, flow = first + chains.setup[s], point[first + chains.source[s]]
                point[y] = query.upper[y] if flow or query.linear[y] < 0 else query.lower[y]
                fits &= flow <= chains.cap[s] + 1e-9
        for j in range(first, last):
            fits &= query.lower[j] - 1e-9 <= point[j] <= query.upper[j] + 1e-9
        if fits:
            keep(query, found, counters.leader, block, value)
            finish(query, found, block, work, value)
        else:
            found.bounds[block] = math.nan
            found.meter[SPENT] += work


@entry
def _force(extents: Extents, chains: LotSizing, plan: Production, call: Forcing) -> None:
    """Solve again with each setup on and off. The query's bounds change meanwhile."""
    query, _, above, below, meter = call
    for index in range(len(extents.blocks)):
        begin, end = extents.sources[index], extents.sources[index + 1]
        for s in range(begin, end if end - begin <= ORACLE.forcing_sources else begin):
            y = query.first[extents.blocks[index]] + chains.setup[s]
            if chains.setup[s] >= 0 and query.lower[y] < query.upper[y]:
                for on in range(2):
                    query.lower[y] = query.upper[y] = on
                    (above if on else below)[y] = _relax(query, extents, chains, plan, index)
                query.lower[y] = 0.0
                nodes = extents.nodes[index + 1] - extents.nodes[index]
                meter[SPENT] += 4 * (end - begin) * max(end - begin, nodes // 2)
                if meter[SPENT] > meter[ALLOWED]:
                    return
