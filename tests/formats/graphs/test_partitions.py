import inspect
from itertools import chain, groupby, repeat

import networkx as nx
import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.formats import as_decomposition
from mipblocks.logic import Sos

# Two dense blocks. The last row joins them, and r6 is its name.
TWINS = mb.Model(np.vstack([np.kron(np.eye(2), np.ones((3, 3))), [0, 0, 1, 1, 0, 0]]))
SPLIT = [0, 0, 0, 1, 1, 1, -1]
ROWS = [{"r0", "r1", "r2"}, {"r3", "r4", "r5"}]
COLUMNS = [{"c0", "c1", "c2"}, {"c3", "c4", "c5"}]
MEASURES = ("is_", "modularity", "overlapping_modularity", "partition_quality")
FINDERS = [
    name
    for name, value in vars(nx.community).items()
    if callable(value) and not name.startswith(("_", *MEASURES))
]


def communities(name, graph):
    function = getattr(nx.community, name)
    if name == "lukes_partitioning":
        graph = nx.minimum_spanning_tree(graph)
    values = {"k": 2, "number_of_sets": 2, "max_size": 3, "source": next(iter(graph)), "seed": 0}
    asked = inspect.signature(function).parameters
    return function(graph, **{key: value for key, value in values.items() if key in asked})


def blocks(subject, partition, **options):
    return mb.from_partition(subject, partition, **options).row_block.tolist()


@pytest.mark.parametrize("nodes", ["rows", "columns", "bipartite", "blocks"])
@pytest.mark.parametrize("name", FINDERS)
def test_every_community_function_of_networkx_gives_a_decomposition(name, nodes):
    subject = mb.Decomposition(TWINS, np.arange(7)) if nodes == "blocks" else TWINS
    graph = mb.graph(subject, nodes)
    try:
        found = mb.from_partition(subject, communities(name, graph))
    except NotImplementedError:
        pytest.skip("NetworkX leaves this one to a backend")
    assert found.model is TWINS
    assert found.blocks >= 1
    if nodes == "columns":
        assert found.linking_columns == 0
    if nodes != "blocks":
        assert as_decomposition(communities(name, graph), TWINS).white == found.white


@pytest.mark.parametrize(
    "shape",
    [
        list,
        tuple,
        iter,
        lambda sets: dict(enumerate(sets)),
        lambda sets: dict(enumerate(sets)).values(),
        lambda sets: (iter(members) for members in sets),
        lambda sets: [sorted(members) for members in sets],
        lambda sets: [nx.path_graph(members) for members in sets],
        lambda sets: nx.union_all(nx.path_graph(members, nx.DiGraph) for members in sets),
        lambda sets: nx.path_graph(map(frozenset, sets)),
        lambda sets: {node: f"part {i}" for i, members in enumerate(sets) for node in members},
        lambda sets: {node: members for members in sets for node in members},
        lambda sets: iter([[sets[0] | sets[1]], sets]),
        lambda sets: [set(), *sets],
    ],
)
@pytest.mark.parametrize("sets", [ROWS, COLUMNS, [{("column", c) for c in s} for s in COLUMNS]])
def test_the_container_makes_no_difference(shape, sets):
    assert blocks(TWINS, shape(sets)) == SPLIT
    assert as_decomposition(shape(sets), TWINS).row_block.tolist() == SPLIT


def test_a_partition_of_rows_gives_linking_columns():
    found = mb.from_partition(TWINS, [ROWS[0] | {"r6"}, ROWS[1]])
    assert (found.blocks, found.border_rows, found.linking_columns) == (2, 0, 1)


def test_a_row_in_several_communities_is_in_the_border():
    assert blocks(TWINS, [members | {"r6"} for members in [*ROWS, set()]]) == SPLIT
    assert as_decomposition([members | {"r6"} for members in ROWS], TWINS).border_rows == 1


@pytest.mark.parametrize("first", [{"c0", "c1"}, {"c0", "c1", "c2"}])
def test_a_column_in_no_community_or_several_may_link(first):
    found = mb.from_partition(TWINS, [first, COLUMNS[1] | (first & {"c2"})])
    assert (found.row_block.tolist(), found.linking_columns) == ([0, 0, 0, 1, 1, 1, 1], 1)


def test_one_set_is_split_from_the_rest():
    assert blocks(TWINS, COLUMNS[0]) == SPLIT
    assert blocks(TWINS, ROWS[0]) == [0, 0, 0, 1, 1, 1, 1]
    assert blocks(TWINS, [ROWS[0]]) == [0, 0, 0, -1, -1, -1, -1]


def test_no_communities_leave_all_in_the_border():
    assert blocks(TWINS, nx.community.k_clique_communities(mb.graph(TWINS), 9)) == [-1] * 7


@pytest.mark.parametrize("transposed", [False, True])
def test_the_bipartite_graph_gives_up_whichever_end_cuts_more(transposed):
    matrix = np.vstack([np.kron(np.eye(2), np.ones((3, 3))), np.ones(6)])
    model = mb.Model(matrix.T if transposed else matrix)
    halves = {node: node[1][1] in "345" for node in mb.graph(model, "bipartite")}
    found = mb.from_partition(model, halves)
    assert (found.blocks, found.border_rows, found.linking_columns) == (
        2,
        1 - transposed,
        transposed,
    )


def test_a_series_is_read_only_while_it_gets_whiter():
    whole = [COLUMNS[0] | COLUMNS[1]]
    assert blocks(TWINS, chain([whole, whole, whole, COLUMNS], repeat(whole))) == SPLIT


@pytest.mark.parametrize("nodes", ["rows", "bipartite"])
def test_the_block_attribute_leads_back_to_its_decomposition(every_part, nodes):
    labels = nx.get_node_attributes(mb.graph(every_part, nodes), "block")
    assert blocks(every_part.model, dict(reversed(labels.items()))) == [-1, 0, 1, 2, 3]


def test_merged_blocks_take_in_the_border_rows_between_them():
    border = [
        [1, 1, 0, 0, 0, 0],
        [1, 1, 0, 0, 1, 0],  # with a slack
        [1, 1, 0, 0, 0, 1],  # with a master column that another row needs
        [0, 1, 1, 0, 0, 1],
        [0, 0, 1, 0, 0, 0],  # within a block that is not merged
    ]
    start = mb.Decomposition(mb.Model([*np.eye(4, 6), *border]), [0, 1, 2, 3] + [-1] * 5)
    for partition in ({0, 1}, [{0, 1}], [{0, 1, 3}, {2, 3}], {0: "a", np.int64(1): "a"}):
        assert blocks(start, partition) == [0, 0, 1, 2, 0, 0, -1, -1, -1]
    assert blocks(start, []) == start.row_block.tolist()


def test_names_that_fit_rows_and_columns_are_not_guessed_at():
    square = mb.Model([[1, 1], [0, 1]], row_names=["a", "b"], column_names=["a", "b"])
    with pytest.raises(mb.InputError, match="both rows and columns"):
        mb.from_partition(square, [{"a"}, {"b"}])
    assert blocks(square, [{"a"}, {"b"}], nodes="columns") == [-1, 0]
    assert blocks(square, [{"a"}, {"b"}], nodes="rows") == [0, 1]
    assert as_decomposition([{"a"}, {"b"}], square).row_block.tolist() == [0, 1]


def test_numbered_rows_and_columns_are_told_apart_by_which_are_all_there():
    model = mb.Model([[1, 1, 0], [0, 1, 1]], row_names=["1", "2"], column_names=["1", "2", "3"])
    assert blocks(model, [{"1"}, {"2"}]) == [0, 1]
    assert blocks(model, [{"1", "2"}, {"3"}]) == [0, -1]


@pytest.mark.parametrize("nodes", ["rows", "columns", "bipartite"])
def test_repeated_names_come_back_to_their_own_places(nodes):
    model = mb.Model(np.eye(3), row_names=["a"] * 3, column_names=["x"] * 3)
    assert blocks(model, nx.connected_components(mb.graph(model, nodes))) == [0, 1, 2]


def test_lists_of_row_names_may_be_lazy_look_tagged_or_name_conditions():
    logic = (Sos("choice", 1, (0, 1)),)
    model = mb.Model(np.eye(3), row_names=["row", "r", "s"], logic=logic)
    lazy = (names for _, names in groupby(model.row_names, lambda name: name[0]))
    for lists in (lazy, [("row", "r"), ("s", "choice")]):
        assert as_decomposition(lists, model).row_block.tolist() == [0, 0, 1]


@pytest.mark.parametrize(
    ("partition", "nodes", "message"),
    [
        (0.42, None, "must be sets of nodes.*not float"),
        ((0.9, 0.8), None, "one set of nodes for each community, not float"),
        ("r0", None, "not str"),
        (["r0", "r1"], None, "each community, not str"),
        ([[{"r0"}], 3], None, "each community, not int"),
        ([{"r0", "q"}], None, "no row 'q'"),
        ([{"c0", "q"}], None, "no column 'q'"),
        ([{"r0", "r1"}, {"c0"}], None, "no row 'c0', only a column"),
        (ROWS, "columns", "no column 'r.', only a row"),
        ([{("row", "c0")}], None, "no row 'c0'"),
        ([[("row", "r0"), "r1"]], None, "nodes of the bipartite graph are"),
        ([["r0", ["r1"]]], None, "not list"),
        ([{0, 1}], None, "give their Decomposition"),
        ([{0, 1}], "blocks", "only a Decomposition"),
        ({"r0": {}}, None, "hashable"),
        (ROWS, "edges", "nodes must be one of"),
    ],
)
def test_unusable_partitions_are_refused(partition, nodes, message):
    with pytest.raises(mb.InputError, match=message):
        mb.from_partition(TWINS, partition, nodes)


@pytest.mark.parametrize(
    ("node", "message"), [(2, "no block 2"), (-1, "no block -1"), ("r0", "str")]
)
def test_only_its_own_blocks_can_be_merged(node, message):
    with pytest.raises(mb.InputError, match=message):
        mb.from_partition(mb.Decomposition(TWINS, SPLIT), [[0, node]])


@pytest.mark.parametrize("nodes", ["rows", "columns", "bipartite"])
def test_optimize_takes_a_partition(nodes, optimum):
    small = generators.assignment(agents=2, jobs=5)
    # An empty row and an unused column each come back as a community of their own.
    model = mb.Model(
        np.pad(small.matrix.toarray(), (0, 1)),
        cost=np.append(small.cost, -1),
        row_lower=np.append(small.row_lower, 0),
        row_upper=np.append(small.row_upper, 1),
        upper=1,
        integer=True,
    )
    partition = nx.community.louvain_partitions(mb.graph(model, nodes), seed=0)
    result = mb.optimize(model, partition, method="branch-and-price")
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum(model)))
