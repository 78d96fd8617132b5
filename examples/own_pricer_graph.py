"""Vehicle routing with time windows, where the pricer is a NetworkX graph and needs no code.

Run it with ``python examples/own_pricer_graph.py``.
"""

import itertools
import math
import random

import networkx as nx

import mipblocks as mb

CAPACITY, DAY = 30, 480


def town(customers=25, seed=1):
    """A depot, and customers with a load, ten minutes of service and a window to begin it."""
    draw, graph = random.Random(seed), nx.DiGraph()
    graph.add_node("depot", place=(50, 50))
    for customer in range(1, customers + 1):
        opens, place = draw.randint(60, 300), (draw.randint(0, 100), draw.randint(0, 100))
        windows = {"time": (opens, opens + 90)}
        graph.add_node(customer, place=place, load=draw.randint(2, 9), time=10, windows=windows)
    for a, b in itertools.permutations(graph, 2):
        distance = round(math.dist(graph.nodes[a]["place"], graph.nodes[b]["place"]))
        graph.add_edge(a, b, cost=distance, time=distance)
    return graph


def routing(graph, vans=10):
    # A node counts in the row that has its name, so each customer is visited once.
    master = mb.Master({node: 1 for node in graph if node != "depot"})
    limits = {"load": CAPACITY, "time": DAY}
    master.add_graph("vans", graph, "depot", "depot", at_most=vans, resources=limits)
    return master


if __name__ == "__main__":
    result = mb.optimize(routing(town()))
    print(f"{result.status}: {result.objective:.0f} km with {result['vans']:.0f} vans")
    for column in result.columns:
        print(f"{column.cost:5.0f} km ", " > ".join(map(str, column.data)))
