"""Try sets of row types as the border, and rank what they leave."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.decomposition import BORDER, Decomposition
from mipblocks.detect.kinds import KINDS, kind_codes
from mipblocks.model import Model


def decompose(
    model: Model,
    *,
    detectors: Sequence[str | Callable[[Model], object]] | None = None,
    score: str = "default",
    blocks: int | None = None,
    block_rows: int | None = None,
    partial: Decomposition | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    effort: str = "full",
) -> list[Decomposition]:
    """The decompositions found, best first."""
    kinds, found = kind_codes(model), []
    for size in range(3):
        for chosen in combinations(np.unique(kinds), size):
            inside = ~np.isin(kinds, chosen)
            rows = model.matrix[inside]
            graph = sparse.block_array([[None, rows], [rows.T, None]])
            labels = np.full(model.n_rows, BORDER)
            labels[inside] = connected_components(graph, directed=False)[1][: inside.sum()]
            candidate = Decomposition(model, labels, "row-kinds")
            if candidate.blocks > 1:
                plain = all(KINDS[k].startswith(("set", "card", "invariant")) for k in chosen)
                weighty = any("knapsack" in KINDS[k] or "bin" in KINDS[k] for k in kinds[inside])
                value = 0.4 * plain + 0.2 * weighty + 0.1 * candidate.white
                value += 0.3 * inside.mean() * plain
                found.append(replace(candidate, score=float(value)))
    return sorted(found, key=lambda candidate: -(candidate.score or 0))


def explain(found: Sequence[Decomposition]) -> str:
    """Why the first decomposition won."""
    return f"{found[0]} has the best score." if found else "No useful structure was found."


def promise(decomposition: Decomposition) -> float:
    """How likely branch-and-price is to beat a compact solver."""
    return decomposition.white
