"""The best distinct decompositions seen so far."""

from collections.abc import Iterable
from dataclasses import replace

from mipblocks.decomposition import Decomposition
from mipblocks.detect.graph import in_order_of_appearance
from mipblocks.detect.polish import packed
from mipblocks.detect.scores import Score

KEPT = 20


class Ranking:
    """Among equal scores the earlier stays ahead. With ``blocks``, all have that many blocks."""

    def __init__(self, score: Score, blocks: int | None = None, least_blocks: int = 2) -> None:
        self.score, self.blocks, self.least_blocks = score, blocks, blocks or least_blocks
        self.best: list[Decomposition] = []
        self._seen: set[int] = set()

    @property
    def top_score(self) -> float:
        return (self.best[0].score or 0.0) if self.best else 0.0

    def offer(self, candidates: Iterable[Decomposition]) -> None:
        for candidate in candidates:
            if candidate.blocks < self.least_blocks:
                continue
            if self.blocks and candidate.blocks > self.blocks:
                labels = packed(candidate, self.blocks)
                candidate = Decomposition(candidate.model, labels, f"{candidate.detector} > pack")
            key = hash(in_order_of_appearance(candidate.row_block).tobytes())
            if key not in self._seen:
                self._seen.add(key)
                self.best.append(replace(candidate, score=self.score(candidate)))
                self.best.sort(key=lambda kept: -round(kept.score or 0.0, 9))
                del self.best[KEPT:]
