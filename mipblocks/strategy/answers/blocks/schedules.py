"""Sorts a block's values into the periods of the model's indices of time."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model.indices.index_sets import NO_VALUE, IndexSet
from mipblocks.strategy.answers.blocks.names import ColumnNames

MOST_INDICES = 2  # as in day and hour


def schedule_of(
    columns: Ints, x: Floats, names: ColumnNames, times: Sequence[IndexSet]
) -> Mapping[str, Mapping[str, float]]:
    """Every period that the columns have, even if all its values are zero."""
    varying = [one for one in times if len(set(one.of_column[columns].tolist()) - {NO_VALUE}) > 1]
    if not (varying := varying[:MOST_INDICES]):
        return {}
    places = np.array([index.of_column[columns] for index in varying])
    timed = columns[(places != NO_VALUE).any(axis=0)]
    own, schedule = names.shared_by(timed.tolist()), dict[str, dict[str, float]]()
    for j in timed[np.lexsort([index.of_column[timed] for index in varying[::-1]])].tolist():
        when = [one.values[k] for one in varying if (k := one.of_column[j]) != NO_VALUE]
        entries = schedule.setdefault(", ".join(when), {})
        if x[j]:
            name = names.shortened(j, own + Counter(when))
            entries[names.whole[j] if name in entries else name] = float(x[j])
    return schedule
