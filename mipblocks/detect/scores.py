"""Scores a decomposition with a number between 0 and 1, more being better."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mipblocks.detect.regularity import Regularity
from mipblocks.detect.traits import Traits, follows_pattern, middle_block, plain_traits, traits_of
from mipblocks.detect.tuning import SCORING
from mipblocks.model import BORDER, LINKING, Decomposition
from mipblocks.simplify.labels import symmetric
from mipblocks.structure.chain import chain
from mipblocks.structure.graph import block_columns

Score = Callable[[Decomposition], float]


def white(decomposition: Decomposition) -> float:
    """The share of the matrix outside the blocks, the border rows and the linking columns."""
    return decomposition.white


def border(decomposition: Decomposition) -> float:
    """The share of the matrix outside the border rows and the linking columns."""
    rows, columns = decomposition.model.matrix.shape
    inside = (rows - decomposition.border_rows) * (columns - decomposition.linking_columns)
    return float(inside / max(1, rows * columns))


def copied_white(decomposition: Decomposition) -> float:
    """White, once each block has copies of its linking columns and each copy a border row."""
    rows, columns = decomposition.model.matrix.shape
    touched, labels = block_columns(decomposition), decomposition.row_block
    copies = np.count_nonzero(decomposition.column_block[touched.indices] == LINKING)
    area = np.bincount(labels[labels != BORDER]) @ (columns + copies - np.diff(touched.indptr))
    return float(area / max(1, (rows + copies) * (columns + copies)))


def default(decomposition: Decomposition) -> float:
    """How well the decomposition should solve: the product of ``factors``."""
    return float(np.prod(list(factors(traits_of(decomposition)).values())))


def as_solved(decomposition: Decomposition) -> float:
    """The same of the form in which it would be solved."""
    return float(np.prod(list(factors(plain_traits(decomposition)).values())))


def factors(traits: Traits) -> dict[str, float]:
    """The parts of the default score. Each is 1 at best, and any one of them can spoil it."""
    independent = traits.border == traits.links == 0  # then there is no bound to tighten
    strays, unlike, torn, rest, flow_gain, is_clear = traits.regularity
    # Whole families in the border are what the modeller meant, however many rows they have.
    inside = (1 - traits.border) ** (SCORING.clear_border if is_clear and not torn else 2)
    lost_to_strays = SCORING.any_stray * (strays > 0) + SCORING.strays * min(3 * strays, 1)
    return {
        "bound": 1.0 if independent else 0.1 + 0.9 * max(traits.tightening, flow_gain),
        "spread": 1 - (1 - traits.spread) ** 1.5,  # ten blocks are almost as good as a hundred
        "pricing": sum(_ease(block.work) for block in traits.descriptions) / SCORING.samples,
        "border": inside * _ease(traits.master_rows * SCORING.work_per_row),
        "links": (1 - traits.links) * (0.95 if traits.links else 1.0),
        "symmetry": 0.95 + 0.05 * traits.repeated,
        "pattern": (1 - lost_to_strays) * (1 - SCORING.unlike * unlike),
        "skeleton": (1 - SCORING.torn * torn) * (1 - SCORING.rest * rest),
    }


def _ease(work: float) -> float:
    return float((1 + work / SCORING.master_work) ** (-1 / SCORING.time_exponent))


def promise(decomposition: Decomposition) -> float:
    """How likely branch-and-price is to beat a compact solver, judged from structure alone.

    It is the default score, cut by up to half where blocks need a general solver for pricing, and
    without the factors that only tell one model's candidates apart. The number ranks; it is not a
    calibrated probability.
    """
    traits = replace(plain_traits(decomposition), regularity=Regularity())
    return float(np.prod(list(factors(traits).values()))) * (1 + traits.compiled) / 2


def is_worth_a_root(decomposition: Decomposition) -> bool:
    """For blocks that promise little. The score knows only the kinds that it has been told of."""
    return as_solved(decomposition) >= SCORING.worth_a_root and follows_pattern(decomposition)


def has_quick_root(decomposition: Decomposition) -> bool:
    """For blocks that are likely to show soon what they are worth."""
    is_quick = (
        plain_traits(decomposition).compiled == 1 or as_solved(decomposition) >= SCORING.convincing
    )
    return is_quick and follows_pattern(decomposition)


def runs_over_time(decomposition: Decomposition) -> bool:
    """Whether its blocks are chains of periods, for which no simpler oracle is known.

    Reading one takes too long to rank by, so this asks a single block of a clear pattern.
    """
    if plain_traits(decomposition).compiled == 1 or not is_worth_a_root(decomposition):
        return False
    block = middle_block(symmetric(decomposition).carry(decomposition))
    return bool(block.integer.any()) and chain(block) is not None


SCORES: dict[str, Score] = {
    "default": default,
    "white": white,
    "border": border,
    "copied-white": copied_white,
}
