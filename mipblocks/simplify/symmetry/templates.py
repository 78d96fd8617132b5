"""Completes blocks that lack some columns of another, as when item i may use only bins up to i."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, largest_in_rows, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import Decomposition, Model
from mipblocks.model.colours import Colours, colour_of, coloured, mix
from mipblocks.simplify.bounds import extreme_terms
from mipblocks.simplify.steps import derived
from mipblocks.simplify.tuning import SYMMETRY

MISSING = -1


class Family(NamedTuple):
    """``columns[k]`` has the counterparts in ``blocks[k]`` of the first block's, or `MISSING`."""

    blocks: Ints
    columns: Ints


def families(decomposition: Decomposition, shared_rows: Bools) -> list[Family]:
    """A column's role is told by its cost and its entries in the ``shared_rows`` of the border."""
    model, block = decomposition.model, decomposition.column_block
    width = np.bincount(block[block >= 0], minlength=decomposition.blocks)
    if decomposition.linking_columns or len(np.unique(width)) < SYMMETRY.fewest_copies:
        return []
    border = model.matrix[shared_rows]
    in_border = coloured(border, border.data).T @ colour_of(np.arange(border.shape[0]))
    role = mix(colour_of(model.cost, model.integer) + in_border)
    found, waiting, failures = [], width > 0, 0
    while waiting.sum() >= SYMMETRY.fewest_copies and failures < SYMMETRY.most_failures:
        template = int(np.argmax(width * waiting))
        family = _family(decomposition, template, waiting, role, border.T.tocsr())
        waiting[family.blocks if family else template] = False
        found += [family] if family else []
        failures += family is None
    return found


def _family(
    decomposition: Decomposition, template: int, waiting: Bools, role: Colours, border: Sparse
) -> Family | None:
    model, block = decomposition.model, decomposition.column_block
    own = np.flatnonzero(block == template)
    own = own[np.argsort(role[own])]
    if np.any(role[own][1:] == role[own][:-1]):
        return None
    others = np.flatnonzero(np.append(waiting, [False, False])[block])
    place = np.minimum(np.searchsorted(role[own], role[others]), len(own) - 1)
    fits = role[own[place]] == role[others]
    is_vast = decomposition.blocks * len(own) > SYMMETRY.free_places + SYMMETRY.growth * len(block)
    if is_vast or len(np.setdiff1d(block[others], block[others[~fits]])) < SYMMETRY.fewest_copies:
        return None
    for data in (model.cost, model.integer, model.lower, model.upper):
        fits &= data[own[place]] == data[others]
    fits &= np.diff((border[own[place]] != border[others]).indptr) == 0
    table = np.full((decomposition.blocks, len(own)), MISSING)
    table[block[others[fits]], place[fits]] = others[fits]
    width = np.bincount(block[others], minlength=decomposition.blocks)
    alike = waiting & ((table != MISSING).sum(axis=1) == width)
    alike &= ~((table == MISSING) & (model.lower[own] != 0)).any(axis=1)
    blocks = [template, *(b for b in np.flatnonzero(alike).tolist() if b != template)]
    if not _could_break_symmetry(table[blocks] != MISSING):
        return None
    blocks = [b for b in blocks if _is_restriction(decomposition, template, b, table)]
    is_family = _could_break_symmetry(table[blocks] != MISSING)
    return Family(np.array(blocks), table[blocks]) if is_family else None


def _could_break_symmetry(present: Bools) -> bool:
    """Hall's condition: the i roles with the fewest copies can each have a copy to itself."""
    counts = np.sort(present.sum(axis=0))
    rare = counts[counts < len(present)]
    is_matched = len(rare) > 0 and all(rare > np.arange(len(rare)))
    return len(present) >= SYMMETRY.fewest_copies and is_matched


def _is_restriction(decomposition: Decomposition, template: int, block: int, table: Ints) -> bool:
    """Whether the block has the very rows that the template has without the missing columns."""
    check_limits()
    present = table[block] != MISSING
    ours, theirs = (
        _sorted_rows(decomposition.model, decomposition.row_block == b, table[b][present])
        for b in (block, template)
    )
    return all(map(np.array_equal, ours, theirs))


def _sorted_rows(model: Model, rows: Bools, columns: Ints) -> tuple[Ints, Ints, Floats, Floats]:
    """The rows that bind in these columns, in a form that depends on neither order nor scale."""
    part = model.matrix[rows][:, columns].sorted_indices()
    terms = extreme_terms(part, model.lower[columns], model.upper[columns])
    least, greatest = (np.bincount(row_of_entries(part), t, part.shape[0]) for t in terms)
    sides = np.stack([-model.row_lower[rows], model.row_upper[rows]])
    sides[np.stack([-least, greatest]) <= sides] = np.inf
    binds = np.isfinite(sides).any(axis=0)
    part, sides = part[binds], sides[:, binds]
    unit = np.maximum(largest_in_rows(part, np.abs(part.data)), 1e-300)
    unit *= np.sign(np.append(part.data, 1.0)[part.indptr[:-1]])
    sides = np.where(unit > 0, sides, sides[::-1]) / np.abs(unit)
    part.data = part.data / unit[row_of_entries(part)]
    colours = colour_of(*sides) + coloured(part, part.data) @ colour_of(np.arange(len(columns)))
    order = np.argsort(colours)
    part = part[order]
    return part.indptr, part.indices, part.data, sides[:, order]


def completed(decomposition: Decomposition, found: list[Family]) -> tuple[Model, Ints]:
    """The model in which each family's blocks are whole copies, and where its rows come from.
    A new row comes from any row of its block. The new columns come last."""
    model, labels = decomposition.model, decomposition.row_block
    tables, sources = [family.columns.copy() for family in found], [np.arange(model.n_columns)]
    for table in tables:
        roles = np.nonzero(table == MISSING)[1]
        table[table == MISSING] = sum(map(len, sources)) + np.arange(len(roles))
        sources.append(table[0][roles])
    source = np.concatenate(sources)
    is_replaced = np.isin(labels, np.concatenate([family.blocks for family in found]))
    kept = np.flatnonzero(~is_replaced)
    # A column of a template has entries in no other block, so only those in the border are copied.
    parts, rows, origins = [model.matrix[kept][:, source]], [kept], [kept]
    for family, table in zip(found, tables, strict=True):
        own = np.flatnonzero(labels == family.blocks[0])
        part = model.matrix[own][:, table[0]]
        for block, columns in zip(family.blocks.tolist(), table, strict=True):
            entries = part.data, columns[part.indices], part.indptr
            parts.append(sparse.csr_array(entries, shape=(len(own), len(source))))
            rows.append(own)
            origins.append(np.full(len(own), np.argmax(labels == block)))
    whole = derived(model, sparse.vstack(parts), np.concatenate(rows), source)
    return whole, np.concatenate(origins)
