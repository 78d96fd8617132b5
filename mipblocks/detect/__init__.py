"""Finds bordered block-diagonal forms of a model, and ranks them."""

from mipblocks.detect.block_words import blocks_in_words, routes_in_words
from mipblocks.detect.explanation import describe, explain, simplifications, typical_block
from mipblocks.detect.obstacles import why_pricing_is_slow
from mipblocks.detect.pipeline import DEFAULT_DETECTORS, decompose
from mipblocks.detect.ranking import KEPT
from mipblocks.detect.scores import promise
from mipblocks.detect.stages import (
    PLAUSIBLE_STAGES,
    benders_promise,
    find_stages,
    stages_in,
    stages_in_words,
)
from mipblocks.structure.row_kinds import row_kinds

__all__ = [
    "DEFAULT_DETECTORS",
    "KEPT",
    "PLAUSIBLE_STAGES",
    "benders_promise",
    "blocks_in_words",
    "decompose",
    "describe",
    "explain",
    "find_stages",
    "promise",
    "routes_in_words",
    "row_kinds",
    "simplifications",
    "stages_in",
    "stages_in_words",
    "typical_block",
    "why_pricing_is_slow",
]
