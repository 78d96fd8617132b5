"""Measures how well a decomposition follows the model's pattern and its skeleton."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Ints, distinct_values, totals
from mipblocks.common.caching import remembered
from mipblocks.detect.tuning import SCORING, SEARCH
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.structure import Continuous, Description
from mipblocks.structure.families import coarse_families, fine_families
from mipblocks.structure.skeleton import Role, paths_of, skeleton_of


class Regularity(NamedTuple):
    """What tells one model's candidates apart, but not whether any beats a compact solver."""

    strays: float = 0.0  # of the border rows and linking columns, those cut out of their families
    unlike: float = 0.0  # of the blocks, those that lack a typical row's family, beyond a few
    torn: float = 0.0  # of the paths and chains, what lies outside each one's main block
    rest: float = 0.0  # of the blocks' rows, those that are no part of the skeleton
    flow_gain: float = 0.0  # what stands in for a better bound where the blocks are whole paths
    is_clear: bool = False  # the pattern


@remembered
def has_clear_pattern(decomposition: Decomposition) -> bool:
    """Whether whole families tie blocks that are much alike, as those along an index are."""
    return decomposition.blocks > 1 and _strays(decomposition) == _unlike(decomposition) == 0


def regularity_of(decomposition: Decomposition, blocks: Sequence[Description]) -> Regularity:
    """``blocks`` describes a sample. Recognised ones have no rest, which spares that search."""
    model, inside = decomposition.model, decomposition.row_block != BORDER
    is_independent = inside.all() and not decomposition.linking_columns
    if is_independent or not inside.any() or model.matrix.nnz > SEARCH.huge:
        return Regularity()
    # The linking columns of a staircase are no family. That is forgiven if its steps compile.
    is_staircase = inside.all() and all(block.is_combinatorial for block in blocks)
    pattern = 0.0 if is_staircase else _strays(decomposition), _unlike(decomposition)
    is_clear = not any(pattern)
    if all(block.is_surely_fast or isinstance(block, Continuous) for block in blocks):
        return Regularity(*pattern, is_clear=is_clear)
    rest = float(np.mean(skeleton_of(model).role[inside] == Role.REST))
    return Regularity(*pattern, _torn(decomposition, _units(model)), rest, is_clear=is_clear)


def whole_paths(decomposition: Decomposition) -> int:
    """The nodes of the model's paths, if each vehicle's lie in one block, and else 0."""
    paths = paths_of(decomposition.model)
    if paths is None or _torn(decomposition, _vehicles(decomposition.model)):
        return 0
    return int(np.sum(paths.rows & (decomposition.row_block != BORDER)))


def _strays(decomposition: Decomposition) -> float:
    rows, columns = fine_families(decomposition.model)
    is_filled = np.diff(decomposition.model.matrix.indptr) > 0
    is_border = (decomposition.row_block == BORDER) & is_filled
    cuts = [(rows, is_border), (columns, decomposition.column_block == LINKING)]
    strays = sum(_minority(family, cut) for family, cut in cuts)
    return float(strays / max(1, sum(cut.sum() for _, cut in cuts)))


def _minority(family: Ints, cut: Bools) -> float:
    return float(np.minimum(totals(family, cut), totals(family, ~cut)).sum())


def _unlike(decomposition: Decomposition) -> float:
    """Each block counts once, so that a few large ones among many scraps are unlike."""
    inside, blocks = decomposition.row_block != BORDER, decomposition.blocks
    family = coarse_families(decomposition.model)[inside]
    pairs = distinct_values(family * blocks + decomposition.row_block[inside])
    lacking = 1 - np.mean(np.bincount(pairs // blocks)[family]) / blocks
    return float(max(lacking - SCORING.few_kinds, 0.0) / (1 - SCORING.few_kinds))


def _vehicles(model: Model) -> Ints:
    unit = np.full(model.n_columns, -1)
    if paths := paths_of(model):
        unit[paths.column] = paths.vehicle
    return unit


@remembered
def _units(model: Model) -> Ints:
    """By column, its vehicle or chain. A model that is just one can only be cut, and has none."""
    unit = chains.chain if (chains := skeleton_of(model).chains) else _vehicles(model)
    sizes = np.bincount(unit + 1)[1:]
    return unit if sizes.max(initial=0) <= SCORING.largest_unit * sizes.sum() else unit * 0 - 1


def _torn(decomposition: Decomposition, unit: Ints) -> float:
    """Master columns are left out, unless they are most of a unit."""
    block, base = decomposition.column_block, decomposition.blocks
    if not (members := unit >= 0).any():
        return 0.0
    inside = members & (block >= 0)
    pairs, counts = np.unique(unit[inside] * base + block[inside], return_counts=True)
    main = np.zeros(unit.max() + 1)
    np.maximum.at(main, pairs // base, counts)
    counted = max(np.sum(members & (block != BORDER)), members.sum() / 2)
    return float(1 - main.sum() / counted)
