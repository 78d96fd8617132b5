"""Colouring by stable sets, with a pricer in plain Python."""

import random
from itertools import combinations


def random_graph(size, density, seed):
    """Each vertex's neighbours, as bits."""
    draw, neighbours = random.Random(seed), [0] * size
    for a, b in combinations(range(size), 2):
        if draw.random() < density:
            neighbours[a] |= 1 << b
            neighbours[b] |= 1 << a
    return neighbours


def first_fit(neighbours):
    """A colouring to start from, as its classes."""
    classes = []
    for vertex in sorted(range(len(neighbours)), key=lambda v: -neighbours[v].bit_count()):
        free = next((c for c in classes if not any(neighbours[vertex] >> v & 1 for v in c)), None)
        classes.append([vertex]) if free is None else free.append(vertex)
    return classes


def heaviest_stable_set(neighbours, weights, together, apart):
    """By branch-and-bound over the groups that the decisions make, bounded by covers of cliques."""
    groups = [1 << v for v in range(len(neighbours))]
    for a, b in together:
        joined = groups[a] | groups[b]
        groups = [joined if group & joined else group for group in groups]
    barred = list(neighbours)
    for a, b in apart:
        barred[a] |= 1 << b
        barred[b] |= 1 << a
    items = []
    for group in set(groups):
        members, clashes = _members(group), 0
        for v in members:
            clashes |= barred[v]
        if (weight := sum(weights[v] for v in members)) > 1e-9 and not clashes & group:
            items.append((weight, group, clashes))
    best = [0.0, 0]

    def extend(weight, chosen, items):
        if weight > best[0]:
            best[:] = weight, chosen
        cliques, bound, bounds = [], 0.0, []
        for own, group, clashes in items:  # the heaviest first, so a clique's first is its bound
            for k, common in enumerate(cliques):
                if common & group:
                    cliques[k] = common & clashes
                    break
            else:
                cliques.append(clashes)
                bound += own
            bounds.append(bound)
        for k in reversed(range(len(items))):
            if weight + bounds[k] <= best[0] + 1e-12:
                return
            own, group, clashes = items[k]
            extend(weight + own, chosen | group, [i for i in items[:k] if not i[1] & clashes])

    extend(0.0, 0, sorted(items, reverse=True))
    return _members(best[1])


def _members(bits):
    return [v for v in range(bits.bit_length()) if bits >> v & 1]
