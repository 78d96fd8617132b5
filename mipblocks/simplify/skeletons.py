"""Finds the skeleton of a model or a block, in the form of the model that shows it best."""

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.simplify.labels import simplified
from mipblocks.simplify.routes import network_form
from mipblocks.simplify.standard_form import standard_form
from mipblocks.simplify.steps import Chain
from mipblocks.structure.skeleton import Skeleton, paths_of, skeleton_of, skeleton_of_block


def model_skeleton(model: Model) -> tuple[Skeleton, Ints]:
    """Also the place of each of its rows in the model as written."""
    chain = with_paths(model) or standard_form(model)
    return skeleton_of(chain.model), chain.rows


def typical_skeleton(decomposition: Decomposition) -> tuple[Skeleton, Ints] | None:
    """The same of the block that a typical row is in, if any rows stay in blocks."""
    chain = with_paths(decomposition.model) or simplified(decomposition)
    plain = chain.carry(decomposition)
    if not len(labels := plain.row_block[plain.row_block != BORDER]):
        return None
    block = labels[np.argsort(np.bincount(labels)[labels], kind="stable")[len(labels) // 2]]
    return skeleton_of_block(plain, block), chain.rows[plain.row_block == block]


def with_paths(model: Model) -> Chain | None:
    """The form that shows its paths, if any. The standard form would blur their nodes."""
    chain = network_form(model)
    return chain if chain and paths_of(chain.model) else None
