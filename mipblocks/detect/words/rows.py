"""Names a set of rows or columns by the modeller's families."""

from collections import Counter
from collections.abc import Sequence

from mipblocks.common.arrays import Ints
from mipblocks.view.words import first_few

MOST_NAMED = 3  # names that a sentence spells out
MOST_PATTERNS = 12  # of one set of rows; with more, the names say nothing


def listed(names: Sequence[str]) -> str:
    return first_few([f"`{name}`" for name in names], MOST_NAMED)


def patterns_of(patterns: list[str], members: Ints) -> list[str]:
    """The members' patterns, the commonest first. None if names say nothing, as r1, r2, ... do."""
    own = Counter(patterns[k] for k in members.tolist())
    is_telling = len(own) <= MOST_PATTERNS and len(set(patterns)) > 1
    return [name for name, _ in own.most_common()] if is_telling else []


def owned(patterns: list[str], members: Ints) -> list[str]:
    """The same, but none if other rows have one of these patterns too."""
    names = patterns_of(patterns, members)
    return names if sum(map(patterns.count, names)) == len(members) else []
