"""Two-stage models of every kind of first stage and recourse, sound or not."""

import numpy as np

from benchmarks.random_models.draft import INF, Column, Draft


def two_stages(random: np.random.Generator) -> Draft:
    """Now and then each scenario has its own copy of the first stage."""
    draft, size, scenarios = Draft(), random.integers(1, 5), random.integers(2, 7)
    kinds = [Column(), Column(0, 3), Column(-1, 4, False), Column(0, INF, False)]
    mix = random.choice(4, size, p=random.permutation([0.85, 0.15, 0, 0]) if size > 1 else None)
    first = [Column(**vars(kinds[k]) | {"cost": int(random.integers(-1, 9))}) for k in mix]
    x, is_copied = draft.add(first), random.random() < 0.25
    draft.row(dict(zip(x, random.integers(1, 4, size), strict=True)), upper=random.integers(2, 12))
    rows, columns = random.integers(1, 4), random.integers(2, 6)
    is_integer = random.random(columns) < random.choice([0, 0, 0.6, 1])
    upper = np.where(is_integer, random.choice([1, 3], columns), random.choice([5, INF], columns))
    is_complete, is_fixed, least_cost = (
        random.random() < 0.6,
        random.random() < 0.5,
        random.choice([-3, 0]),
    )
    for scenario in range(scenarios):
        if not (scenario and is_fixed):
            recourse = random.integers(-3, 6, (rows, columns)) * (
                random.random((rows, columns)) < 0.7
            )
            technology = random.integers(-4, 5, (rows, size)) * (random.random((rows, size)) < 0.7)
        block, own = draft.new_block(), x
        if is_copied:
            own = draft.add(
                [Column(column.lower, column.upper, column.integer) for column in first]
            )
            for original, copy in zip(x, own, strict=True):
                draft.row({original: 1, copy: -1}, 0, 0)
        costs = random.integers(least_cost, 9, columns)
        y = draft.add([Column(0, *column) for column in zip(upper, is_integer, costs, strict=True)])
        for w, t in zip(recourse, technology, strict=True):
            terms = dict(zip([*y, *own], [*w, *t], strict=True))
            side, kind = random.integers(-2, 9) + random.choice([0, 0, 0.3]), random.integers(5)
            if is_complete:
                short, over = draft.add([Column(0, INF, False, 30)] * 2)
                terms |= {short: 1, over: -1}
            draft.row(terms, side if kind < 3 else -INF, side if kind > 1 else INF, block)
    return draft
