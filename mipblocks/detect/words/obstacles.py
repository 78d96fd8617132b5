"""Finds the rows that keep blocks from a fast oracle, or from being identical.

One family of rows at a time is left out. It is named only if the blocks that remain pass the tests
that a solve would put them to, and are then worth solving by decomposition.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.detect.scores import promise
from mipblocks.detect.stages import stages_in_words
from mipblocks.detect.traits import plain_traits
from mipblocks.detect.tuning import ADVICE, SCORING
from mipblocks.detect.words.rows import MOST_NAMED, listed
from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.model.indices.families import families_in_names
from mipblocks.model.mip import only_rows
from mipblocks.model.symmetry import match_blocks
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.structure import block_of, recognise
from mipblocks.structure.graph import components
from mipblocks.structure.row_kinds import kind_codes


def obstacles_in_words(decomposition: Decomposition) -> list[str]:
    """At most one sentence for each gain. Only a few rows are ever advised against."""
    if decomposition.blocks < 2 or decomposition.model.matrix.nnz >= ADVICE.work:
        return []
    if routes_in(decomposition) or stages_in_words(decomposition):
        return []
    now, gains = _Solved(decomposition), dict[str, str]()
    is_slow = now.traits.compiled < 1
    if not is_slow and len(now.distinct) == 1:
        return []
    for rows, then in _trials(decomposition, now, ADVICE.rows_per_block * decomposition.blocks):
        without = f"Without {rows}, the blocks would be"
        if is_slow and "fast" not in gains and then.is_fast:
            gains["fast"] = f"{without} {then.noun}s, which are far faster to price."
        if len(now.distinct) > 1 and "identical" not in gains and then.is_aggregated:
            gains["identical"] = f"{without} identical, and free of their symmetry."
    return list(gains.values())


def why_pricing_is_slow(decomposition: Decomposition) -> str | None:
    """Such as "without the 48 rows `ramp[*]`, the blocks would be lot sizing problems".

    None if no one family of rows is to blame, or the model is too large to find out.
    """
    is_large = decomposition.model.matrix.nnz >= ADVICE.work
    if is_large or not decomposition.blocks or (now := _Solved(decomposition)).is_recognised:
        return None
    for rows, then in _trials(decomposition, now, decomposition.model.n_rows):
        if then.is_fast:
            return f"without {rows}, the blocks would be {then.noun}s"
    return None


class _Solved:
    """A decomposition as a solve would see it: scaled, and in standard form."""

    def __init__(self, written: Decomposition) -> None:
        self._scaled = scaled = in_model(written, scale(written.model).model)
        self.plain, self.traits = symmetric(scaled).carry(scaled), plain_traits(scaled)
        self.columns = np.count_nonzero(self.plain.column_block != BORDER)

    @property
    def noun(self) -> str:
        return self.traits.typical_block.noun

    @cached_property
    def distinct(self) -> Ints:
        return np.unique(match_blocks(self.plain)[0])

    @cached_property
    def is_recognised(self) -> bool:
        """Every block, and not only the sample that the score looks at."""
        if routes_in(self._scaled):
            return True
        blocks = (block_of(self.plain, block) for block in self.distinct.tolist())
        is_few = len(self.distinct) <= ADVICE.most_blocks
        return is_few and all(recognise(block).is_surely_fast for block in blocks)

    @property
    def is_fast(self) -> bool:
        return promise(self._scaled) >= ADVICE.promise and self.is_recognised

    @property
    def is_aggregated(self) -> bool:
        """Blocks with an unbounded integer column stay apart, however alike."""
        model = self.plain.model
        unbounded = model.integer & np.isinf(model.upper - model.lower)
        is_bounded = bool(np.all(self.plain.column_block[unbounded] == BORDER))
        return is_bounded and promise(self._scaled) >= SCORING.useful and len(self.distinct) == 1


def _trials(decomposition: Decomposition, now: _Solved, most: int) -> Iterator[tuple[str, _Solved]]:
    """Families of at most so many rows, in words, each with the blocks that would remain."""
    model = decomposition.model
    trials = min(ADVICE.trials, ADVICE.work // (model.matrix.nnz + 1))
    patterns = families_in_names(model).patterns[0]
    most = max(ADVICE.few_rows, min(most, model.n_rows // 3))
    for rows in _families(decomposition, patterns, most)[:trials]:
        then = _Solved(_without(decomposition, rows))
        is_alike = 0 <= then.plain.blocks - now.plain.blocks <= min(len(rows), now.plain.blocks)
        if is_alike and then.columns >= ADVICE.kept_columns * now.columns > 0:
            yield _named(decomposition, rows, patterns), then


def _families(decomposition: Decomposition, patterns: list[str], most: int) -> list[Ints]:
    """The smallest first. Then, together, all with fewer rows than there are blocks."""
    model, blocks = decomposition.model, decomposition.blocks
    traits = [(decomposition.row_block == BORDER).tolist(), patterns]
    if len(set(patterns)) == 1:  # names say nothing
        traits += [kind_codes(model).tolist(), np.diff(model.matrix.indptr).tolist()]
    members = defaultdict(list)
    for row, family in enumerate(zip(*traits, strict=True)):
        members[family].append(row)
    families = sorted((np.array(rows) for rows in members.values() if len(rows) <= most), key=len)
    rare = [rows for rows in families if len(rows) < blocks]
    together = [np.concatenate(rare)] if len(rare) > 1 and sum(map(len, rare)) <= most else []
    return families[: ADVICE.trials - 1] + together


def _without(decomposition: Decomposition, rows: Ints) -> Decomposition:
    model = decomposition.model
    kept = ~np.isin(np.arange(model.n_rows), rows)
    rest, labels = only_rows(model, kept), decomposition.row_block[kept]
    if not decomposition.linking_columns:  # the rows may have held two blocks together
        cut = np.append(labels == BORDER, np.zeros(model.n_columns, dtype=bool))
        labels = np.where(labels == BORDER, BORDER, components(rest, cut)[: len(labels)])
    return Decomposition(rest, labels)


def _named(decomposition: Decomposition, rows: Ints, patterns: list[str]) -> str:
    names = [decomposition.model.row_names[row] for row in rows.tolist()]
    own = list(dict.fromkeys(patterns[row] for row in rows.tolist()))
    if len(rows) > MOST_NAMED and sum(map(patterns.count, own)) == len(rows):
        return f"the {len(rows):,} rows {listed(own)}"
    return f"the row{'s' * (len(rows) > 1)} {listed(names)}"
