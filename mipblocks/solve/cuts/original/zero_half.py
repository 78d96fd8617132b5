"""Finds zero-half cuts, half a sum of integer rows rounded down, by elimination modulo 2.

A sum with an odd side gives a violated cut when the slacks of its rows and the distances of its
odd variables from their bounds come to less than 1. That total is called its loss here.
"""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.solve.cuts.original.distances import Distances
from mipblocks.solve.cuts.original.inequalities import Inequalities
from mipblocks.solve.cuts.original.system import ZERO, Point
from mipblocks.solve.cuts.tuning import CUTS


def zero_half_cuts(point: Point) -> Inequalities | None:
    system = point.system
    chosen = _tight_rows(point)
    if not (chosen < system.n_border).any():
        return None
    distances, rows = Distances(point), system.rows[chosen]
    rows = distances.express(Inequalities(rows.matrix, _whole_side(rows.side)))
    point.work += 700 + 6 * len(rows) + 0.05 * len(point.z)
    # An odd free variable cannot be rounded, so it alone makes the loss too large.
    sums, loss = _odd_sums(rows, np.where(distances.free, 1, distances.t), point.slack[chosen])
    good = np.flatnonzero((loss < CUTS.half_loss) & sums[:, chosen < system.n_border].any(axis=1))
    if not len(good):
        return None
    best = good[np.lexsort((sums[good].sum(axis=1), loss[good].round(6)))[: CUTS.half_cuts]]
    halves = sparse.csr_array(sums[best] / 2)
    half = Inequalities(halves @ rows.matrix, halves @ rows.side)
    return distances.restore(half.rewritten(np.floor(half.value), np.floor(half.side)))


def _whole_side(side: Floats) -> Floats:
    return np.asarray(np.floor(side + ZERO * np.clip(np.abs(side), 1, 1e5)))


def _tight_rows(point: Point) -> Ints:
    """Nearly tight integer rows with a fractional variable, one side of each, border first."""
    system = point.system
    tight = system.whole & (point.slack < CUTS.half_loss)
    if not tight[: system.n_border].any():
        return np.zeros(0, dtype=np.int64)
    rows = np.flatnonzero(tight & (system.rows.total(point.fractional[system.rows.column]) > 0))
    rows = rows[np.argsort(np.maximum(point.slack[rows], ZERO), kind="stable")]
    first = np.unique(system.origin[rows], return_index=True)[1]
    return np.asarray(rows[np.sort(first)[: CUTS.half_rows]])


def _odd_sums(rows: Inequalities, distance: Floats, slack: Floats) -> tuple[Bools, Floats]:
    """Sets of rows whose sides sum to an odd number, and the loss of each."""
    odd = np.flatnonzero(distance[rows.column] > ZERO)
    odd = odd[rows.value[odd] % 2 == 1]
    variables, column = np.unique(rows.column[odd], return_inverse=True)
    # One bit for the side, one for each row and one for each variable, by increasing loss.
    losses = np.concatenate([[0], np.where(slack > ZERO, slack, 0), distance[variables]])
    order = np.argsort(losses, kind="stable")
    place, n = np.argsort(order), len(rows)
    table = np.zeros((n, len(losses)), dtype=bool)
    table[:, 0] = rows.side % 2 == 1
    table[np.arange(n), place[1 : n + 1]] = True
    table[rows.row[odd], place[n + 1 + column]] = True
    packed = np.packbits(table, axis=1, bitorder="little")
    words = [int.from_bytes(row.tobytes(), "little") for row in packed]
    reduced = _eliminated(words, int(np.count_nonzero(losses == 0)))
    raw = b"".join(word.to_bytes(packed.shape[1], "little") for word in reduced if word & 1)
    packed = np.frombuffer(raw, dtype=np.uint8).reshape(-1, packed.shape[1])
    table = np.unpackbits(packed, axis=1, count=len(losses), bitorder="little").view(bool)
    return table[:, place[1 : n + 1]], np.einsum("ij,j->i", table, losses[order])


def _eliminated(words: list[int], n_harmless: int) -> list[int]:
    """Each word cleared of the earlier words' leading bits. The lowest bits never lead."""
    pivots: dict[int, int] = {}
    leading, reduced = 0, []
    for original in words:
        check_limits()
        word = original
        while shared := word & leading:
            word ^= pivots[shared.bit_length()]
        reduced.append(word)
        if (length := word.bit_length()) > n_harmless:
            pivots[length] = word
            leading |= 1 << (length - 1)
    return reduced
