from itertools import pairwise, permutations

import numpy as np

from benchmarks.twists.algebra import Program, total
from mipblocks.solve.engines.local_search.moves.annealing import anneal
from mipblocks.solve.engines.local_search.reading.form import search_form
from mipblocks.solve.engines.local_search.rounds import Rounds


def test_a_row_that_asks_for_some_visit_leaves_a_path_with_many_whole():
    """The search takes such a row for a choice of one, which another engine's tour is not."""
    build, nodes = Program("any stop"), range(7)
    x = {(i, j): build.binary(("x", i, j), abs(i - j) - 9) for i, j in permutations(nodes, 2)}
    place = {i: build.continuous(("place", i), 6) for i in nodes[1:]}
    visits = {i: total(x[j, i] for j in nodes if j != i) for i in nodes}
    for i in nodes:
        build.row(("flow", i), visits[i].equals(total(x[i, j] for j in nodes if j != i)))
        build.row(("once", i), visits[i] <= 1)
    build.row(("some",), total(visits[i] for i in nodes[1:]) >= 1)
    for i, j in permutations(nodes[1:], 2):
        build.row(("next", i, j), place[j] >= place[i] + 1 - 7 * (1 - x[i, j]))
    model, tour = build.model(), set(pairwise([*nodes, 0]))
    form = search_form(model)
    rounds = Rounds(form, seed=0)
    rounds.go_to(
        form.point_of(form.chain.apply(np.array([*(a in tour for a in x), *range(6)], float)))
    )
    point, lists = rounds._tables[:2]
    for _ in range(300):
        anneal(point, lists, rounds._kinds, rounds._heat, 1)
        visited = point.columns[form.graph.first_visit : form.graph.end]
        visited = visited[visited["value"] > 0]
        assert min(visited["entering"].min(initial=0), visited["leaving"].min(initial=0)) >= 0
