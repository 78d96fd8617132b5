"""The few rows that keep blocks from compiling or from being aggregated."""

from collections import defaultdict
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.detect.block_words import MOST_NAMED, listed, wildcards
from mipblocks.detect.stages import stages_in_words
from mipblocks.detect.traits import plain_traits
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.structure.graph import components
from mipblocks.structure.row_kinds import kind_codes

FEW_ROWS, FEW_PER_BLOCK = 5, 2
WORK, MOST_TRIALS = 1_000_000, 10  # nonzeros, summed over the trials


class _Standing(NamedTuple):
    blocks: int
    kinds: int
    compiles: bool
    noun: str


def obstacles_in_words(decomposition: Decomposition) -> list[str]:
    """Found by leaving out one small family of rows at a time, and looking at the blocks again."""
    if decomposition.blocks < 2 or routes_in(decomposition) or stages_in_words(decomposition):
        return []
    now, findings = _standing(decomposition), dict[str, str]()
    if now.compiles and now.kinds == 1:
        return []
    patterns = wildcards(decomposition.model.row_names)
    trials = min(MOST_TRIALS, WORK // (decomposition.model.matrix.nnz + 1))
    for rows in _small_families(decomposition, patterns)[:trials]:
        then = _standing(_without(decomposition, rows))
        if not now.blocks <= then.blocks <= now.blocks + len(rows):
            continue
        without = f"Without {_named(decomposition, rows, patterns)}, the blocks would be"
        if then.compiles and not now.compiles and then.noun != now.noun:
            findings.setdefault(
                "compiles", f"{without} {then.noun}s, which are far faster to price."
            )
        if then.kinds == 1 < now.kinds:
            findings.setdefault("aggregates", f"{without} identical, and free of their symmetry.")
    return list(findings.values())


def _standing(decomposition: Decomposition) -> _Standing:
    plain, traits = symmetric(decomposition).carry(decomposition), plain_traits(decomposition)
    noun = traits.typical_block.noun if traits.descriptions else ""
    return _Standing(plain.blocks, plain.distinct_blocks, traits.compiled == 1, noun)


def _small_families(decomposition: Decomposition, patterns: list[str]) -> list[Ints]:
    """The smallest first. Then, together, all with fewer rows than there are blocks."""
    model, blocks = decomposition.model, decomposition.blocks
    traits = [(decomposition.row_block == BORDER).tolist(), patterns]
    if len(set(patterns)) == 1:  # names say nothing
        traits += [kind_codes(model).tolist(), np.diff(model.matrix.indptr).tolist()]
    members = defaultdict(list)
    for row, family in enumerate(zip(*traits, strict=True)):
        members[family].append(row)
    most = max(FEW_ROWS, min(FEW_PER_BLOCK * blocks, model.n_rows // 3))
    families = sorted((np.array(rows) for rows in members.values() if len(rows) <= most), key=len)
    rare = [rows for rows in families if len(rows) < blocks]
    together = [np.concatenate(rare)] if len(rare) > 1 and sum(map(len, rare)) <= most else []
    return families[: MOST_TRIALS - 1] + together


def _without(decomposition: Decomposition, rows: Ints) -> Decomposition:
    model = decomposition.model
    kept = ~np.isin(np.arange(model.n_rows), rows)
    rest = replace(
        model,
        matrix=model.matrix[kept],
        row_lower=model.row_lower[kept],
        row_upper=model.row_upper[kept],
        row_names=tuple(compress(model.row_names, kept.tolist())),
    )
    labels = decomposition.row_block[kept]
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
