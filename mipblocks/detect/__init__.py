"""Finds bordered block-diagonal forms of a model, and ranks them."""

from mipblocks.detect.by_index import blocks_by, index_set_in_words
from mipblocks.detect.periods import are_periods, find_periods
from mipblocks.detect.pipeline import DEFAULT_DETECTORS, decompose
from mipblocks.detect.ranking import KEPT
from mipblocks.detect.scores import has_quick_root, is_worth_a_root, promise, runs_over_time
from mipblocks.detect.stages import (
    PLAUSIBLE_STAGES,
    benders_promise,
    find_stages,
    stages_in,
    stages_in_words,
)
from mipblocks.detect.traits import follows_pattern
from mipblocks.detect.words.blocks import blocks_in_words
from mipblocks.detect.words.explanation import describe, explain, simplifications, typical_block
from mipblocks.detect.words.obstacles import why_pricing_is_slow
from mipblocks.detect.words.routes import routes_in_words
from mipblocks.detect.words.skeletons import skeleton_in_words
from mipblocks.structure.index_sets import index_sets
from mipblocks.structure.row_kinds import row_kinds

__all__ = [
    "DEFAULT_DETECTORS",
    "KEPT",
    "PLAUSIBLE_STAGES",
    "are_periods",
    "benders_promise",
    "blocks_by",
    "blocks_in_words",
    "decompose",
    "describe",
    "explain",
    "find_periods",
    "find_stages",
    "follows_pattern",
    "has_quick_root",
    "index_set_in_words",
    "index_sets",
    "is_worth_a_root",
    "promise",
    "routes_in_words",
    "row_kinds",
    "runs_over_time",
    "simplifications",
    "skeleton_in_words",
    "stages_in",
    "stages_in_words",
    "typical_block",
    "why_pricing_is_slow",
]
