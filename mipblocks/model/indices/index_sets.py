"""Finds the index sets: the positions in different families' names that mean the same thing.

Names are only a hint. Two positions are one index if neighbours in the matrix, such as a row and
its columns, agree in them far more often than they would by chance.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Ints, Sparse, distinct_values
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import check_limits
from mipblocks.model.indices.families import NamedFamilies, families_in_names, is_nameless
from mipblocks.model.mip import Model
from mipblocks.model.tuning import NAMES

NO_VALUE = -1
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


class Slot(NamedTuple):
    family: int
    position: int


@dataclass(frozen=True, eq=False)
class IndexSet:
    """``of_row`` and ``of_column`` give places in ``values``, or `NO_VALUE` for none.

    It has ``words`` if the modeller or its values name it, and ``places`` such as ``x:2``, the
    second index of ``x``. ``families`` has the patterns of the names that hold it.
    """

    values: list[str]
    of_row: Ints
    of_column: Ints
    words: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    families: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return (*self.words, *self.places)[0]

    @property
    def reach(self) -> int:
        """The rows and columns that have it."""
        return int(np.sum(self.of_row != NO_VALUE) + np.sum(self.of_column != NO_VALUE))


def named_index_sets(model: Model) -> list[IndexSet]:
    """Those that the matrix confirms or a library declares, the widest first.

    >>> model = Model([[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1]],
    ...               row_names=["job_1", "job_2", "cap_mon", "cap_tue"],
    ...               column_names=["x_1_mon", "x_1_tue", "x_2_mon", "x_2_tue"])
    >>> [(one.name, one.values, one.of_column.tolist()) for one in named_index_sets(model)]
    [('job:1', ['1', '2'], [0, 0, 1, 1]), ('day', ['mon', 'tue'], [0, 1, 0, 1])]
    """
    if is_nameless(model):
        return []
    found = [one for one in _found(model)[0] if len(one.values) > 1]
    return [one for one in found if one.of_column.max() != NO_VALUE] or found


def index_set_called(model: Model, name: str) -> IndexSet | None:
    """By a word, in any case and number; by a place; or by a family that has no other index.

    Here the user's word is enough, and the matrix need not confirm it.
    """
    (found, others), families = _found(model), families_in_names(model)
    places = [name]
    for family in families.listed:
        varying = [p for p, position in enumerate(family.positions, 1) if np.ptp(position.values)]
        places += [f"{name}:{varying[0]}"] if family.stem == name and len(varying) == 1 else []
    matches = chain(
        (one for one in found if name in one.words),
        (one for one in found if _singular(name) in map(_singular, one.words)),
        (one for place in places for one in found if place in one.places),
    )
    slots = [slot for slot in others if _place(families, slot) in places[:2]]
    return next(matches, None) or (_index_set(model, families, slots) if slots else None)


def _singular(word: str) -> str:
    return word.lower().removesuffix("s") if len(word) > 2 else word.lower()


@remembered
def _found(model: Model) -> tuple[list[IndexSet], list[Slot]]:
    """Also the slots that are in none."""
    families = families_in_names(model)
    listed = list(enumerate(families.listed))
    joined = {Slot(f, p): [Slot(f, p)] for f, one in listed for p in range(len(one.positions))}
    keys = {slot: families.listed[slot.family].positions[slot.position].key for slot in joined}
    first_with: dict[str, Slot] = {}
    declared = [(first_with.setdefault(key, slot), slot) for slot, key in keys.items() if key]
    confirmed = set[Slot]()
    for is_seen, pairs in ((False, declared), (True, _agreeing(model, families))):
        for one, other in pairs:
            ours, theirs = joined[one], joined[other]
            # The two ends of an arc are two indices, though they have the same values.
            if {slot.family for slot in ours}.isdisjoint(slot.family for slot in theirs):
                ours += theirs
                joined |= dict.fromkeys(theirs, ours)
            if is_seen and joined[one] is joined[other]:
                confirmed.add(one)
    found, others = list[IndexSet](), list[Slot]()
    for slots in {id(slots): sorted(slots) for slots in joined.values()}.values():
        is_confirmed = not confirmed.isdisjoint(slots) or any(map(keys.get, slots))
        if is_confirmed and len(found) < NAMES.index_sets:
            found.append(_index_set(model, families, slots))
        else:
            others += slots
    return sorted(found, key=lambda one: -one.reach), others


def _agreeing(model: Model, families: NamedFamilies) -> list[tuple[Slot, Slot]]:
    """The pairs of slots that neighbours agree in, the surest first, by Cohen's kappa."""
    listed, random, links = families.listed, np.random.default_rng(0), []
    rank = np.zeros(len(families.family), np.int64)
    for family in listed:
        rank[family.members] = np.arange(len(family.members))
    for ours, theirs in _samples(model, families, random):
        check_limits()
        f, g = int(families.family[ours[0]]), int(families.family[theirs[0]])
        left, right = (
            np.array([position.values[rank[members]] for position in listed[k].positions])
            for k, members in ((f, ours), (g, theirs))
        )
        agreed = np.mean(left[:, None] == right, axis=2)
        by_chance = np.mean(left[:, None, :, None] == right[:, None, : NAMES.chance], axis=(2, 3))
        room = np.maximum(1 - by_chance, 1e-9)
        kappa = (agreed - by_chance) / room
        is_clear = kappa**2 * room * len(ours) >= NAMES.deviations**2 * by_chance
        is_clear |= (agreed == 1) & (f != g or len(ours) >= NAMES.neighbours)
        for p, q in np.argwhere((kappa >= NAMES.agreement) & is_clear).tolist():
            if f != g or p == q:
                links.append((-kappa[p, q] * len(ours) / (len(ours) + 1), Slot(f, p), Slot(g, q)))
    return [(one, other) for _, one, other in sorted(links)]


def _samples(
    model: Model, families: NamedFamilies, random: np.random.Generator
) -> Iterator[tuple[Ints, Ints]]:
    """For each two families that meet, some pairs of their members that do."""
    rows, count = model.n_rows, len(families.listed)
    has_index = np.array([bool(one.positions) for one in families.listed] + [False])
    pairs = np.hstack(
        [
            _neighbours(model.matrix, 0, rows, random),
            _neighbours(model.matrix.tocsc(), rows, 0, random),
        ]
    )
    pairs, length = pairs[:2], pairs[2]
    family = np.minimum(families.family, count)[pairs]
    useful = np.flatnonzero(has_index[family].all(axis=0) & (pairs[0] != pairs[1]))
    useful = random.permutation(useful)
    # Within one family, the rows along one index must not outvote those along another.
    kind = (2 * np.log2(length)).astype(np.int64) * (family[0] == family[1])
    keys = ((kind * count + family[0]) * count + family[1])[useful]
    order = np.argsort(keys, kind="stable")
    groups = np.split(useful[order], np.flatnonzero(np.diff(keys[order])) + 1)
    for group in sorted(filter(len, groups), key=len, reverse=True)[: NAMES.family_pairs]:
        ours, theirs = pairs[:, group[: NAMES.sample]]
        yield ours, theirs


def _neighbours(matrix: Sparse, own: int, other: int, random: np.random.Generator) -> Ints:
    """Each row of a compressed matrix with some of its columns, and these with each other; and
    then its length.

    ``own`` and ``other`` are the numbers of the first row and column. Long rows count for more,
    since they are in small families.
    """
    length = np.diff(matrix.indptr)
    row = np.arange(len(length)).repeat(np.minimum((length + 3) // 4, NAMES.neighbours))
    if len(length) < NAMES.sample:
        row = row.repeat(4)
    step = (random.random((2, len(row))) * (length[row] - [[0], [1]])).astype(np.int64)
    step[1] = (step[0] + step[1] + 1) % length[row]
    first, second = other + matrix.indices[matrix.indptr[row] + step]
    return np.array(
        [np.append(own + row, first), np.append(first, second), np.tile(length[row], 2)]
    )


def _index_set(model: Model, families: NamedFamilies, slots: list[Slot]) -> IndexSet:
    value = np.full(len(families.family), NO_VALUE)
    for f, p in slots:
        value[families.listed[f].members] = families.listed[f].positions[p].values
    used = distinct_values(value[value != NO_VALUE]).tolist()
    used.sort(key=lambda k: _natural_order(families.values[k]))
    number = np.full(len(families.values) + 1, NO_VALUE)
    number[used] = np.arange(len(used))
    values = [families.values[k] for k in used]

    def plainness(slot: Slot) -> tuple[int, int, int]:
        """A family with this index alone, and all its values, names it best."""
        family = families.listed[slot.family]
        varying = sum(bool(np.ptp(position.values)) for position in family.positions)
        return (
            varying,
            -len(distinct_values(family.positions[slot.position].values)),
            family.members[0],
        )

    slots = sorted(slots, key=plainness)
    return IndexSet(
        values,
        number[value[: model.n_rows]],
        number[value[model.n_rows :]],
        words=_words(families, slots, values),
        places=tuple(dict.fromkeys(_place(families, slot) for slot in slots)),
        families=tuple(dict.fromkeys(families.listed[slot.family].pattern for slot in slots)),
    )


def _place(families: NamedFamilies, slot: Slot) -> str:
    return f"{families.listed[slot.family].stem}:{slot.position + 1}"


def _words(families: NamedFamilies, slots: list[Slot], values: list[str]) -> tuple[str, ...]:
    """Its declared names; a word that several families put before it; what its values say."""
    positions = [families.listed[f].positions[p] for f, p in slots]
    keys = Counter(key for position in positions for key in position.key.split("|"))
    words = [key for key, _ in keys.most_common()]
    before, times = Counter(position.after for position in positions).most_common(1)[0]
    words += [before] * (times > max(1, len(slots) / 2))
    if len(values) > 1 and all(_weekday(value) is not None for value in values):
        words.append("day")
    elif all(re.match(r"\d{4}-\d\d-\d\d", value) for value in values):
        words += ["time"] if any(":" in value for value in values) else ["day", "date"]
    elif len(stems := {re.split(r"[\W\d_]", value)[0] for value in values}) == 1:
        words += [stem for stem in stems if len(stem) > 2]
    return tuple(dict.fromkeys(filter(None, words)))


def _weekday(value: str) -> int | None:
    word = value.lower()
    is_day = word[:3] in WEEKDAYS and (len(word) == 3 or word.endswith("day"))
    return WEEKDAYS.index(word[:3]) if is_day else None


def _natural_order(value: str) -> list[str | int]:
    """
    >>> sorted(["t10", "t9", "Friday", "Monday"], key=_natural_order)
    ['Monday', 'Friday', 't9', 't10']
    """
    if (day := _weekday(value)) is not None:
        return ["", day]
    return [int(part) if k % 2 else part for k, part in enumerate(re.split(r"(\d{1,18})", value))]


def combined(indices: Sequence[IndexSet]) -> IndexSet:
    """The index whose values are the combinations of theirs that occur."""
    if len(indices) == 1:
        return indices[0]
    table = np.array([np.append(one.of_row, one.of_column) for one in indices])
    has_all, value = (table != NO_VALUE).all(axis=0), np.full(table.shape[1], NO_VALUE)
    number = np.zeros(has_all.sum(), np.int64)
    first = number[:0]
    for one, own in zip(indices, table[:, has_all], strict=True):
        _, first, number = np.unique(number * len(one.values) + own, True, True)
    value[has_all] = number
    values = [
        ", ".join(one.values[k] for one, k in zip(indices, places, strict=True))
        for places in table[:, has_all][:, first].T.tolist()
    ]
    name, rows = " and ".join(one.name for one in indices), len(indices[0].of_row)
    return IndexSet(values, value[:rows], value[rows:], places=(name,))
