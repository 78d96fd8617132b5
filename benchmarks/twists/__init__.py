"""Routing models with one to three rules that real fleets have, written as a modeller would."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from benchmarks.twists.day import random_day
from benchmarks.twists.fleet import Fleet
from benchmarks.twists.rules import RULES
from mipblocks.model import Model

FIRST_LATE_SEED = 100


class Twist(NamedTuple):
    rules: tuple[str, ...]
    seed: int

    @property
    def indexed(self) -> bool:
        """Half of the seeds do without the vehicle index where their rules allow it."""
        return self.seed % 4 >= 2 or not all(RULES[name].two_index for name in self.rules)

    @property
    def late(self) -> bool:
        return any(RULES[name].late for name in self.rules)


def twisted_model(
    rules: Sequence[str], seed: int, customers: int = 25, *, indexed: bool = True
) -> Model:
    """The customers depend on the seed alone, so no rules give the plain model to compare with."""
    for name in rules:
        if name not in RULES:
            raise ValueError(f"there is no rule {name}")
        if not indexed and not RULES[name].two_index:
            raise ValueError(f"the rule {name} needs a vehicle index")
    chosen = [name for name in RULES if name in rules]
    title = f"{'+'.join(chosen) or 'plain'}_n{customers}_s{seed}_{3 if indexed else 2}index"
    fleet = Fleet(title, random_day(seed, customers), indexed)
    # Each rule has its own stream, so that it draws the same in every mix.
    streams = {name: np.random.default_rng([seed, zlib.crc32(name.encode())]) for name in chosen}
    paused = []
    for name, random in streams.items():
        if rest := RULES[name].write(fleet, random):
            next(rest)
            paused.append(rest)
    for rest in paused:
        next(rest, None)
    fleet.write_base()
    return fleet.model()


def random_twist(seed: int, customers: int) -> Model:
    random = np.random.default_rng(seed)
    rules = random.choice(list(RULES), random.integers(1, 4), replace=False).tolist()
    return twisted_model(rules, seed, customers, indexed=Twist(tuple(rules), seed).indexed)


def listed_twists(late: bool) -> list[Twist]:
    """Each early or late rule alone, then each at the head of a mix of two or three.

    Early rules mix only with each other, so their list stays the same when a late rule is added.
    """
    heads = [name for name, rule in RULES.items() if rule.late == late]
    partners = [name for name, rule in RULES.items() if late or not rule.late]
    first = FIRST_LATE_SEED if late else 0
    random, mixes = np.random.default_rng(first), []
    for number, head in enumerate(heads):
        others = [name for name in partners if name != head]
        mixes.append((head, *random.choice(others, 1 + number % 2, replace=False).tolist()))
    alone = [(head,) for head in heads]
    return [Twist(rules, seed) for seed, rules in enumerate([*alone, *mixes], first)]
