"""Finds clique cuts among the binaries that border and block rows keep apart.

Literal ``2 * j`` says that variable j is 1, and literal ``2 * j + 1`` that it is 0.
"""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.solve.cuts.original.inequalities import Inequalities, spans
from mipblocks.solve.cuts.original.system import FRACTIONAL, Point
from mipblocks.solve.cuts.tuning import CUTS


def clique_cuts(point: Point) -> Inequalities | None:
    if not (point.fractional & point.binary).any():
        return None
    level = (np.column_stack([point.z, 1 - point.z]) * point.binary[:, None]).ravel()
    if not len(_conflicting(point, point.system.border, level)[0]):
        return None
    row, literal, share = _conflicting(point, point.system.rows, level)
    point.work += 500 + 0.05 * point.system.rows.matrix.nnz + len(literal)
    nodes = np.unique(literal)
    nodes = nodes[np.argsort(np.abs(level[nodes] - 0.5), kind="stable")[: CUTS.clique_literals]]
    nodes = nodes[np.argsort(-level[nodes], kind="stable")]
    position = np.full(len(level), -1)
    position[nodes] = np.arange(len(nodes))
    kept = position[literal] >= 0
    row, node = row[kept], position[literal[kept]]
    adjacent = _graph(row, node, share[kept], len(nodes))
    negatable = np.flatnonzero(position[nodes ^ 1] >= 0)
    adjacent[negatable, position[nodes[negatable] ^ 1]] = True

    seeds = np.unique(node[row < point.system.n_border])
    promising = level[nodes[seeds]] + adjacent[seeds] @ level[nodes] > 1 + FRACTIONAL
    cliques = _grow(adjacent, seeds[promising][: CUTS.clique_seeds])
    cliques = cliques[cliques @ level[nodes] > 1 + FRACTIONAL]
    if not len(cliques):
        return None
    cut, member = np.nonzero(cliques)
    variable, negated = np.divmod(nodes[member], 2)
    shape = len(cliques), len(point.z)
    matrix = sparse.csr_array((1 - 2.0 * negated, (cut, variable)), shape=shape)
    matrix.eliminate_zeros()
    return Inequalities(matrix, 1 - np.bincount(cut, negated).astype(float))


def _conflicting(point: Point, rows: Inequalities, level: Floats) -> tuple[Ints, Ints, Floats]:
    """Row, literal and share of the row's room, for positive literals that may have a conflict."""
    literal = 2 * rows.column + (rows.value < 0)
    room = point.room(rows)
    room[room <= 0] = np.inf
    share = np.abs(rows.value) * (level[literal] > FRACTIONAL) / room[rows.row]
    large = (share > 0) & (share + rows.largest(share)[rows.row] > 1)
    large &= (rows.total(large) > 1)[rows.row]
    return rows.row[large], literal[large], share[large]


def _graph(row: Ints, node: Ints, share: Floats, n_nodes: int) -> Bools:
    """Two literals conflict when together they take more than the room of a row."""
    starts = np.searchsorted(row, row)
    earlier = np.arange(len(row)) - starts
    affordable = np.cumsum(earlier) <= CUTS.clique_pairs
    first, second = spans(starts[affordable], earlier[affordable])
    clash = share[first] + share[second] > 1
    adjacent = np.zeros((n_nodes, n_nodes), dtype=bool)
    adjacent[node[first[clash]], node[second[clash]]] = True
    return adjacent | adjacent.T


def _grow(adjacent: Bools, seeds: Ints) -> Bools:
    """A maximal clique around each seed, always taking the first node that fits."""
    cliques = np.zeros((len(seeds), len(adjacent)), dtype=bool)
    fits = np.ones_like(cliques)
    growing, newest = np.arange(len(seeds)), seeds
    while len(growing):
        check_limits()
        cliques[growing, newest] = True
        fits &= adjacent[newest]
        unfinished = fits.any(axis=1)
        growing, fits = growing[unfinished], fits[unfinished]
        newest = fits.argmax(axis=1)
    return cliques
