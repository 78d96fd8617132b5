"""Small routing models with random mixes of resources, and of rows that are none."""

from itertools import permutations, product

import numpy as np

from benchmarks.twists.algebra import Linear, Program, total
from mipblocks.model import Model

BIG_M, HORIZON = 900, 120


def model_with_rests(seed: int, customers: int = 4, vehicles: int = 2) -> Model:
    writer = _Writer(np.random.default_rng([seed, 29]), customers, vehicles)
    for team in writer.teams:
        # The same draws make identical vehicles.
        writer.random = np.random.default_rng([seed, 30, team[0] * (seed % 7 == 0)])
        writer.write_rules(team)
    writer.write_ties()
    return writer.model()


class _Writer(Program):
    """A team shares its times and loads. It is one vehicle, or all, or arcs without an index."""

    def __init__(self, random, n, vehicles):
        super().__init__("rests")
        self.random, self.served, self.count = random, range(1, n + 1), 0
        style = random.choice(["vehicle", "vehicle", "vehicle", "pooled", "none"])
        self.fleet = list(range(1 if style == "none" else vehicles))
        self.is_own = style == "vehicle"
        self.teams = [[k] for k in self.fleet] if self.is_own else [self.fleet]
        self.distance = random.integers(2, 20, (n + 1, n + 1))
        if self.chance(0.12):  # these two can form a cycle
            self.distance[1, 2] = self.distance[2, 1] = 0
        self.x = {
            (k, i, j): self.binary(self.name(), self.distance[i, j] + 1)
            for k, (i, j) in product(self.fleet, permutations(range(n + 1), 2))
        }
        for k, i in product(self.fleet, range(n + 1)):
            self.add(self.arcs([k], head=i).equals(self.arcs([k], tail=i)))
        for k in self.fleet:
            self.add(self.arcs([k], tail=0) <= (vehicles if style == "none" else 1))
        may_miss = self.chance(0.5)
        for i in self.served:
            missed = self.binary(self.name(), random.integers(20, 90)) if may_miss else 0
            self.add((self.arcs(self.fleet, head=i) + missed).equals(1))
        self.tied = []

    def name(self):
        self.count += 1
        return ("n", self.count)

    def chance(self, probability):
        return self.random.random() < probability

    def number(self, low, high):
        return int(self.random.integers(low, high + 1))

    def price(self):
        return self.number(1, 8) / 4

    def slack(self):
        upper = self.random.choice([np.inf, np.inf, 8, 30])
        return self.continuous(self.name(), upper, self.price())

    def add(self, relation):
        self.row(self.name(), relation)

    def arcs(self, team, tail=None, head=None):
        return total(
            x
            for (k, i, j), x in self.x.items()
            if k in team and tail in (None, i) and head in (None, j)
        )

    def visit(self, team, i):
        return self.arcs(team, head=i) if self.chance(0.5) else self.arcs(team, tail=i)

    def write_rules(self, team):
        self.choices, self.amounts = {}, {}
        for i in self.served if self.chance(0.35) else ():
            self.choices[i] = self.binary(self.name(), self.number(-3, 3) * self.chance(0.5))
            if self.chance(0.8):
                self.add(self.choices[i] <= self.visit(team, i))
        for i in self.served if self.chance(0.3) else ():
            self.amounts[i] = self.continuous(self.name(), 9, self.number(-8, 2) / 4)
            self.add(self.amounts[i] <= self.number(3, 9) * self.visit(team, i))
            self.add(self.amounts[i] >= self.number(0, 3) * self.visit(team, i))
        levels = [self.level(team, is_time=not k) for k in range(self.number(1, 2))]
        for i in self.served if len(levels) == 2 and self.chance(0.4) else ():
            sign = self.random.choice([-1, 1])
            self.add(levels[0][i] + sign * levels[1][i] <= self.number(50, 130))
        self.tied += [(levels[0][1], levels[0][2])]
        for k in team if self.is_own or len(team) > 1 else ():
            self.write_sums([k])
        columns = [*(level[i] for level in levels for i in self.served), *self.choices.values()]
        for _ in range(self.number(0, 2) * self.is_own * self.chance(0.5)):
            picked = self.random.choice(columns, 3, replace=False)
            arc = self.arcs(team, self.number(0, 2), self.number(3, 4))
            terms = total(self.number(-2, 2) * column for column in picked)
            self.add(terms + self.number(-30, 30) * arc <= self.number(10, 120))

    def level(self, team, *, is_time):
        """By stop, with its start at 0 and its end at -1. It may be written as one that falls."""
        falls, paid = self.chance(0.3), self.chance(0.2)

        def column(cost):
            own = self.continuous(self.name(), HORIZON, -cost if falls else cost)
            return HORIZON - own if falls else own

        level = {i: column(paid * self.number(-2, 3) / 8) for i in self.served}
        level[0], level[-1] = Linear(), Linear(constant=HORIZON)
        if has_ends := self.is_own and self.chance(0.7):
            wage = self.price() * self.chance(0.25)
            level[0], level[-1] = column(-wage), column(wage)
            self.add(level[0] <= level[-1])
        leaving = dict(level)
        for i in self.served if self.chance(0.2) else ():
            leaving[i] = column(0)
            self.add(leaving[i] >= level[i] + self.number(0, 5) + 7 * self.choices.get(i, 0))
        self.write_links(team, level, leaving, is_time=is_time)
        is_late, is_early, by_visit = (self.chance(p) for p in (0.3, 0.15, 0.2))
        for i in self.served if self.chance(0.75) else ():
            opens, visited = self.number(0, 50), self.visit(team, i) if by_visit else 1
            self.add(level[i] + (self.slack() if is_early else 0) >= opens * visited)
            due = opens + self.number(10, 50) + BIG_M * (1 - visited)
            self.add(level[i] - (self.slack() if is_late else 0) <= due)
            if i in self.choices and self.chance(0.3):
                self.add(level[i] >= self.number(20, 60) * self.choices[i])
        if has_ends and self.chance(0.6):
            self.write_span(team, level[-1] - level[0])
        for _ in range(self.number(1, 2) * self.chance(0.35)):
            i, j = self.random.choice(self.served, 2, replace=False).tolist()
            excused = BIG_M * (1 - self.visit(team, i)) * self.chance(0.3)
            self.add(
                level[j] - level[i] - (self.slack() if self.chance(0.2) else 0)
                <= excused + self.number(-10, 30)
            )
        return level

    def write_links(self, team, level, leaving, *, is_time):
        change = self.random.integers(-9, 25, len(self.served) + 1)
        effect = self.number(3, 20) if is_time else self.random.choice([-HORIZON, -10, 6])
        at_head, has_choice, has_amount = self.chance(0.3), self.chance(0.7), self.chance(0.6)
        waits = {j: self.slack() for j in self.served} if self.chance(0.2) else {}
        longest_wait, scale = self.number(0, 25) if self.chance(0.12) else None, self.number(1, 3)
        for i, j in permutations([0, *self.served], 2):
            step, at = (
                Linear(constant=self.distance[i, j] if is_time else change[j]),
                j if at_head else i,
            )
            step += effect * self.choices.get(at, 0) * has_choice
            step += self.amounts.get(j, 0) * has_amount
            rise, off = level[j or -1] - leaving[i] - step, BIG_M * (1 - self.arcs(team, i, j))
            self.add(scale * (rise + off) >= 0)
            if i and j in waits:
                self.add(rise - waits[j] <= off)
            if i and j and longest_wait is not None:
                self.add(rise <= off + longest_wait)

    def write_span(self, team, span):
        kind = self.number(0, 4)
        if kind == 0:
            worked = self.continuous(self.name(), self.number(50, 120), self.price())
            self.add(worked.equals(span) if self.chance(0.5) else worked >= span)
            self.add(self.slack() >= worked - self.number(15, 50))
        elif kind == 1:
            self.add(
                span <= self.number(15, 50) + self.number(-20, 90) * total(self.choices.values())
            )
        elif kind == 2:
            driven = total(
                int(self.distance[i, j]) * self.arcs(team, i, j)
                for _, i, j in self.x
                if _ == team[0]
            )
            self.add(span - driven <= self.continuous(self.name(), cost=self.price()))
        else:
            self.add(span <= self.number(20, 70) + (self.slack() if kind == 3 else 0))

    def write_sums(self, team):
        kind = self.binary(self.name(), self.number(-4, 9)) if self.chance(0.2) else 0
        for i in self.served if kind else ():
            if self.chance(0.5):
                self.add(self.visit(team, i) <= (kind if self.chance(0.5) else 1 - kind))
        for _ in range(self.number(0, 2)):
            terms = total(self.number(-2, 9) * self.visit(team, i) for i in self.served)
            if self.is_own:
                for own in (self.amounts, self.choices):
                    terms += total(self.number(-1, 3) * one for one in own.values()) * self.chance(
                        0.6
                    )
            over = self.slack() if self.chance(0.3) else 0
            if self.chance(0.8):
                self.add(terms - over <= self.number(8, 25) + self.number(0, 9) * kind)
            else:
                self.add(terms + over >= self.number(2, 9) * self.arcs(team, tail=0))
        for _ in range(self.random.choice([0, 0, 1, 2, 5])):
            pair = self.random.choice(self.served, 2, replace=False).tolist()
            first, second = (self.visit(team, i) for i in pair)
            relations = first.equals(second), first <= second, first + second <= 1
            self.add(relations[self.number(0, 2)])

    def write_ties(self):
        """Rows that no single path decides."""
        if self.chance(0.2):
            self.add(self.tied[0][0] + self.number(0, 20) <= self.tied[-1][1])
        if self.chance(0.15):
            latest = self.continuous(self.name(), cost=self.price())
            for first, _ in self.tied:
                self.add(latest >= first)
