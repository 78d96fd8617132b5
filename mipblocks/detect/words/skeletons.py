"""Says what a skeleton is, and which rows are its rest."""

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.detect.words.rows import listed, patterns_of
from mipblocks.model import Decomposition, Model
from mipblocks.model.indices.families import families_in_names
from mipblocks.simplify.skeletons import model_skeleton, typical_skeleton
from mipblocks.structure.skeleton import Role, Rule, Skeleton
from mipblocks.view.words import count, in_a_row, with_article

COMMODITIES = ("", " with one commodity", " with two commodities")


def skeleton_in_words(model: Model) -> str | None:
    """Such as "10 routes, 20 choices and 10 knapsacks with 15 more rows, `reload_*`"."""
    skeleton, rows = model_skeleton(model)
    parts = _parts(skeleton, is_block=False)
    return f"{in_a_row(parts)}{_rest(model, skeleton, rows)}" if parts else None


def typical_block_in_words(decomposition: Decomposition) -> str | None:
    """Such as "a route with 21 more rows, `brkvisit_*` and `needbreak_*`"."""
    if (found := typical_skeleton(decomposition)) is None:
        return None
    skeleton, rows = found
    varies = bool(np.ptp(np.bincount(decomposition.row_block + 1)[1:]))
    parts = _parts(skeleton, is_block=True)
    rest = _rest(decomposition.model, skeleton, rows, "about " * varies)
    return f"{in_a_row(parts)}{rest}" if parts else None


def _parts(skeleton: Skeleton, *, is_block: bool) -> list[str]:
    """In a block of paths or periods, choices and knapsacks are only limits on those."""
    parts, knapsacks = [], len(skeleton.rows(Role.KNAPSACK))
    if paths := skeleton.paths:
        is_limited = knapsacks or paths.commodities or Rule.EARLIEST in skeleton.dependents.rule
        noun = "undirected " * (not paths.is_directed) + ("route" if is_limited else "path")
        is_single = paths.n_vehicles == 1 and not is_block
        number = f"a network of {noun}s" if is_single else _some(paths.n_vehicles, noun)
        parts.append(number + COMMODITIES[min(paths.commodities, 2)])
    elif chains := skeleton.chains:
        parts.append(f"{_some(chains.n_chains, 'chain')} of periods")
    if not (parts and is_block):
        numbers = {"choice": len(skeleton.rows(Role.CHOICE)), "knapsack": knapsacks}
        parts += [_some(n, noun) for noun, n in numbers.items() if n]
    return parts


def _some(number: int, noun: str) -> str:
    return with_article(noun) if number == 1 else count(number, noun)


def _rest(model: Model, skeleton: Skeleton, rows: Ints, about: str = "") -> str:
    if not len(rest := rows[skeleton.rest]):
        return ""
    names = patterns_of(families_in_names(model).patterns[0], rest[rest >= 0])
    number = about * (len(rest) > 1) + count(len(rest), "more row")
    return f" with {number}" + (f", {listed(names)}" if names else "")
