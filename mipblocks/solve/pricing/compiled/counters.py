"""Turns pairs and subset-row cuts into counters, the one form that compiled searches read."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.pricing.terms import Pair, Subsets

_NONE = np.empty(0, np.int64)
NO_SUBSETS = Subsets(np.zeros(1, np.int64), _NONE, _NONE, _NONE)


class Counters(NamedTuple):
    """Counters that cost ``penalty`` each time that their ``total`` passes ``divisor``.

    Variable ``j`` adds ``weight[e]`` to ``counter[e]`` for ``e`` in ``start[j]:start[j + 1]``. The
    cuts come first. Pairs kept apart have an infinite penalty. Pairs kept together have none: they
    form groups, each with a ``leader`` and chained by ``following``, which ends with -1.
    """

    start: Ints
    counter: Ints
    weight: Ints
    divisor: Ints
    penalty: Floats
    total: Ints
    leader: Ints
    following: Ints
    apart: Ints  # both variables of each pair, in turn


def new_counters(size: int, pairs: tuple[Pair, ...], subsets: Subsets) -> Counters:
    """The counters for ``size`` variables, with the cuts' penalties still to be filled in."""
    cuts = len(subsets.divisor)
    apart = [j for pair in pairs if not pair.together for j in (pair.first, pair.second)]
    joined = [(pair.first, pair.second) for pair in pairs if pair.together]
    ends = np.array(apart + [j for pair in joined for j in pair], np.int64)
    variables = np.concatenate([subsets.variables, ends])
    lengths = np.concatenate([np.diff(subsets.start), np.full(len(pairs), 2)])
    order = np.argsort(variables.astype(np.min_scalar_type(size)), kind="stable")
    penalty = np.zeros(len(lengths))
    penalty[cuts : cuts + len(apart) // 2] = np.inf
    leader, following = _groups(size, joined)
    return Counters(
        start=np.append(0, np.cumsum(np.bincount(variables, minlength=size))),
        counter=np.repeat(np.arange(len(lengths)), lengths)[order],
        weight=np.concatenate([subsets.weights, np.ones_like(ends)])[order],
        divisor=np.concatenate([subsets.divisor, np.full(len(pairs), 2)]),
        penalty=penalty,
        total=np.zeros(len(lengths), np.int64),
        leader=leader,
        following=following,
        apart=ends[: len(apart)],
    )


def _groups(size: int, joined: list[tuple[int, int]]) -> tuple[Ints, Ints]:
    groups: dict[int, frozenset[int]] = {}
    for pair in joined:
        members = frozenset(pair).union(*(groups.get(j, ()) for j in pair))
        groups.update(dict.fromkeys(members, members))
    leader, following = np.arange(size), np.full(size, -1)
    for chain in map(sorted, set(groups.values())):
        leader[chain], following[chain[:-1]] = chain[0], chain[1:]
    return leader, following


@inner
def clear(counters: Counters, first: int, last: int) -> bool:
    """Reset the counters of a block's variables, and say whether it has any."""
    for e in range(counters.start[first], counters.start[last]):
        counters.total[np.uint64(counters.counter[np.uint64(e)])] = 0
    return bool(counters.start[last] > counters.start[first])


@inlined
def charge(counters: Counters, j: int, amount: int) -> float:
    """Raise a variable and return the new penalties. A negative amount undoes it."""
    extra = 0.0
    for entry in range(counters.start[j], counters.start[j + 1]):
        e = np.uint64(entry)
        counter = np.uint64(counters.counter[e])
        before = counters.total[counter]
        after = counters.total[counter] = before + amount * counters.weight[e]
        if amount > 0 and after >= counters.divisor[counter]:
            divisor = np.uint64(counters.divisor[counter])
            passed = np.uint64(after) // divisor - np.uint64(before) // divisor
            if passed:
                extra += passed * counters.penalty[counter]
    return extra


@inlined
def charge_group(counters: Counters, j: int, amount: int) -> float:
    """As `charge`, for a leader and the variables that must equal it."""
    extra = 0.0
    while j >= 0:
        extra += charge(counters, j, amount)
        j = counters.following[j]
    return extra
