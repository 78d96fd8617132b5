"""Finds the blocks that a user's arguments, or the model's own file, ask for."""

from mipblocks import detect, formats
from mipblocks.model import Decomposition, Model


def stated_or_given(model: Model, decomposition: object, by: object) -> Decomposition | None:
    if by is not None:
        return detect.blocks_by(model, by)[0]
    if decomposition is not None:
        return formats.as_decomposition(decomposition, model)
    return formats.stated_blocks(model)
