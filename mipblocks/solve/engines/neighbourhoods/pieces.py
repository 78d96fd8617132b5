"""The kinds of neighbourhood. Each says which columns to set free, given a point and a size."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of, renumbered
from mipblocks.model import Decomposition, Model
from mipblocks.model.indices.time import SUCCESSIVE, successive_share
from mipblocks.solve.engines.neighbourhoods.tuning import NEIGHBOURHOODS as TUNING
from mipblocks.structure.index_sets import index_sets


class Draw(NamedTuple):
    """About this ``share`` of the model is wanted, around the column ``centre`` of the point."""

    x: Floats
    share: float
    centre: int
    random: np.random.Generator


PieceKind: TypeAlias = Callable[[Draw], Bools]


def piece_kinds(model: Model, blocks: Decomposition | None) -> Iterator[PieceKind]:
    labels = index_labels(model)
    if blocks is not None:
        labels = _distinct([renumbered(blocks.column_block), *labels], model)
    along: list[PieceKind] = []
    for label in labels:
        ties = _ties(model, label)
        is_ordered = successive_share(model, label) >= SUCCESSIVE
        along.append(partial(_window, label) if is_ordered else partial(_related, label, ties))
    yield from along
    yield from (partial(_both, *pair) for pair in combinations(along[: TUNING.paired], 2))
    pattern = abs(model.matrix).sign()
    graph = sparse.block_array([[None, pattern.T], [pattern, None]], format="csr")
    yield partial(_nearest, model, graph, False)
    yield partial(_nearest, model, graph, True)


def index_labels(model: Model) -> list[Ints]:
    """By column, the value of each index that many of the integer columns have; or -1."""
    return _distinct([index.of_column for index in index_sets(model)], model)


def _distinct(labels: list[Ints], model: Model) -> list[Ints]:
    found: list[Ints] = []
    for label in labels:
        own = label[model.integer]
        is_new = not any(_is_same(own, other[model.integer]) for other in found)
        if is_new and own.max(initial=0) > 0 and np.mean(own >= 0) >= TUNING.indexed:
            found.append(label)
    return found[: TUNING.indices]


def _is_same(one: Ints, other: Ints) -> bool:
    pairs = len(np.unique(one * (other.max() + 2) + other))
    return pairs == len(np.unique(one)) == len(np.unique(other))


def _ties(model: Model, label: Ints) -> Sparse:
    """The rows that each value meets. Those of few values weigh more."""
    meets = (abs(model.matrix) @ indicator_of(label, label.max() + 1)).sign().tocsr()
    meets = meets[np.diff(meets.indptr) > 1]
    return (sparse.diags_array(1 / np.diff(meets.indptr)) @ meets).T.tocsr()


def _count_and_first(label: Ints, draw: Draw) -> tuple[int, int]:
    values = int(label.max()) + 1
    count = min(max(math.floor(draw.share * values + draw.random.random()), 1), values)
    own = int(label[draw.centre])
    return count, own if own >= 0 else int(draw.random.integers(values))


def _window(label: Ints, draw: Draw) -> Bools:
    """Successive values of an ordered index, such as days."""
    count, centre = _count_and_first(label, draw)
    first = np.clip(centre - draw.random.integers(count), 0, label.max() + 1 - count)
    return np.asarray((label < 0) | ((label >= first) & (label < first + count)))


def _related(label: Ints, ties: Sparse, draw: Draw) -> Bools:
    """Values drawn at random, in batches that double, so that related ones come together."""
    count, first = _count_and_first(label, draw)
    chosen = np.arange(ties.shape[0]) == first
    while (taken := int(chosen.sum())) < count:
        pull: Floats = ties @ (chosen @ ties) * ~chosen
        chance = (pull + TUNING.straying * pull.mean() + 1e-12) * ~chosen
        order = np.argsort(-chance / draw.random.exponential(size=len(chosen)))
        chosen[order[: min(taken, count - taken)]] = True
    return np.asarray(np.append(chosen, True)[label])


def _both(one: PieceKind, other: PieceKind, draw: Draw) -> Bools:
    """Such as these workers on these days."""
    wider = draw._replace(share=math.sqrt(draw.share))
    return one(wider) & other(wider)


def _nearest(model: Model, graph: Sparse, frees_unused: bool, draw: Draw) -> Bools:
    """The columns that short rows lead to. Or so many of those in use, and all the others."""
    length = np.log1p(np.diff(graph.indptr)) * draw.random.exponential(size=graph.shape[0])
    weighted = sparse.csr_array((length[graph.indices], graph.indices, graph.indptr), graph.shape)
    distance = dijkstra(weighted, indices=draw.centre)[: model.n_columns]
    counted = model.integer & ((draw.x != 0) if frees_unused else True)
    order = np.flatnonzero(counted)[np.argsort(distance[counted])]
    order = order[: math.ceil(draw.share * len(order))]
    freed = np.where(model.integer, ~counted, distance <= distance[order].max(initial=0))
    freed[order] = True
    return np.asarray(freed)
