"""Keeps the best distinct decompositions seen so far."""

from collections.abc import Iterable
from dataclasses import replace

from mipblocks.common.stopping import check_limits
from mipblocks.detect.polish import packed
from mipblocks.detect.scores import Score
from mipblocks.detect.tuning import SEARCH
from mipblocks.model import Decomposition
from mipblocks.structure.graph import partition_key

KEPT = 20  # the most candidates that a search returns


class Ranking:
    """Among equal scores the earlier stays ahead. With ``blocks``, all have that many blocks."""

    def __init__(self, score: Score, blocks: int | None = None, least_blocks: int = 2) -> None:
        self.score, self.blocks, self.least_blocks = score, blocks, blocks or least_blocks
        self.best: list[Decomposition] = []
        self._seen: set[int] = set()

    @property
    def top_score(self) -> float:
        return (self.best[0].score or 0.0) if self.best else 0.0

    def offer(
        self, candidates: Iterable[Decomposition], *, polished: bool = False, least: float = 0.0
    ) -> None:
        for candidate in candidates:
            check_limits()
            if candidate.blocks < self.least_blocks:
                continue
            if self.blocks and candidate.blocks > self.blocks:
                labels = packed(candidate, self.blocks)
                candidate = Decomposition(candidate.model, labels, f"{candidate.detector} > pack")
            key = hash(partition_key(candidate))
            if key in self._seen:
                continue
            self._seen.add(key)
            score = self.score(candidate)
            distances = (abs(score - (kept.score or 0.0)) for kept in self.best)
            is_repeat = polished and any(distance < SEARCH.same_score for distance in distances)
            if score >= least and not is_repeat:
                self.best.append(replace(candidate, score=score))
                self.best.sort(key=lambda kept: -round(kept.score or 0.0, 9))
                del self.best[KEPT:]
