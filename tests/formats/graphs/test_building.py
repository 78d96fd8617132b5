import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators
from mipblocks.formats.graphs import building

NODES = ["rows", "columns", "bipartite"]


def weights(graph):
    return {frozenset(ends): weight for *ends, weight in graph.edges(data="weight")}


@pytest.mark.parametrize(("nodes", "tag"), [("rows", "row"), ("columns", "column")])
@pytest.mark.parametrize("size", [7, 10**6])
def test_row_and_column_graphs_are_projections_of_the_bipartite_one(nodes, tag, size, monkeypatch):
    monkeypatch.setattr(building, "SLICE", size)
    model = generators.lot_sizing()
    both = mb.graph(model, "bipartite")
    projected = nx.bipartite.weighted_projected_graph(both, [n for n in both if n[0] == tag])
    expected, graph = nx.relabel_nodes(projected, lambda node: node[1]), mb.graph(model, nodes)
    assert (list(graph), weights(graph)) == (list(expected), weights(expected))


def test_the_bipartite_graph_holds_the_matrix():
    model = generators.lot_sizing()
    graph = mb.graph(model, nodes="bipartite")
    rows, columns = ([n for n, side in graph.nodes(data="bipartite") if side == s] for s in (0, 1))
    matrix = nx.bipartite.biadjacency_matrix(graph, rows, columns, weight="coefficient")
    assert not (matrix != model.matrix).nnz
    assert not nx.is_weighted(graph)


def test_a_path_gives_the_row_graph(examples):
    graph = mb.graph(examples / "assignment.mps")
    assert tuple(graph) == generators.assignment().row_names


def test_names_that_repeat_or_are_shared_stay_apart():
    model = mb.Model(np.eye(2), row_names=["a", "a"], column_names=["a", "a"])
    assert list(mb.graph(model)) == list(mb.graph(model, "columns")) == ["a", "a#2"]
    assert list(mb.graph(model, "bipartite").edges) == [
        (("row", "a"), ("column", "a")),
        (("row", "a#2"), ("column", "a#2")),
    ]


def test_blocks_are_joined_by_border_rows_and_linking_columns(every_part):
    graph = mb.graph(every_part)
    assert graph.nodes[0] == {"rows": 1, "columns": 2}
    assert graph.edges[0, 1] == {"weight": 1, "border_rows": 1, "linking_columns": 0}
    assert graph.edges[2, 3] == {"weight": 2, "border_rows": 1, "linking_columns": 1}
    assert graph.number_of_edges() == 6


def test_the_block_graph_of_a_staircase_is_a_path():
    steps = mb.Decomposition(generators.resource_allocation(), np.arange(96) // 12)
    assert nx.is_isomorphic(mb.graph(steps), nx.path_graph(8))


def test_the_rows_and_columns_of_a_decomposition_carry_their_blocks(every_part):
    rows, columns, both = (
        [block for _, block in mb.graph(every_part, nodes).nodes(data="block")] for nodes in NODES
    )
    assert (rows, columns) == ([-1, 0, 1, 2, 3], [0, 0, 1, 1, 2, -2, 3, -1])
    assert both == rows + columns


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (2, 0), (2, 3)])
def test_a_model_without_nonzeros_has_nodes_and_no_edges(shape):
    nothing = mb.Decomposition(mb.Model(np.zeros(shape)), np.full(shape[0], -1))
    graphs = [mb.graph(nothing, nodes) for nodes in [*NODES, "blocks"]]
    assert [len(graph) for graph in graphs] == [*shape, sum(shape), 0]
    assert all(map(nx.is_empty, graphs))
    assert all(mb.from_partition(nothing, graph).linking_columns == 0 for graph in graphs)


def test_a_dense_row_is_named_before_it_fills_the_memory():
    matrix = sparse.vstack([sparse.eye_array(100_000), np.ones((1, 100_000))])
    model = mb.Model(matrix)
    with pytest.raises(
        mb.InputError, match=r"row 'r100000' alone joins 100,000 columns.*bipartite"
    ):
        mb.graph(model, "columns")
    with pytest.raises(mb.InputError, match="border rows join most of 100,000 blocks"):
        mb.graph(mb.Decomposition(model, np.append(np.arange(100_000), -1)))


def test_pairs_that_meet_often_count_once_towards_the_limit(monkeypatch):
    monkeypatch.setattr(building, "MOST_EDGES", 10)
    assert mb.graph(mb.Model(np.ones((5, 300)))).edges["r0", "r4"]["weight"] == 300
    with pytest.raises(mb.InputError, match="row graph would have over 10 edges"):
        mb.graph(mb.Model(np.ones((6, 300))))


@pytest.mark.parametrize(
    ("subject", "nodes", "message"),
    [
        (mb.Model([[1]]), "row", "one of rows, columns, bipartite, blocks, not 'row'"),
        (mb.Model([[1]]), ["r0"], "not a list"),
        (mb.Model([[1]]), "blocks", "only a Decomposition"),
        (nx.Graph(), None, "a model must be"),
    ],
)
def test_unusable_arguments_are_refused(subject, nodes, message):
    with pytest.raises(mb.InputError, match=message):
        mb.graph(subject, nodes)


def test_networkx_is_loaded_only_for_a_graph():
    code = (
        "import sys, mipblocks as mb; model = mb.Model([[1, 0], [0, 1]]); mb.decompose(model)\n"
        "mb.from_partition(model, [{'r0'}]); sys.exit('networkx' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
