"""Seeded energy planning models, each with its own mix of the things that planners model."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from examples.builder import Builder
from mipblocks.model import Model

INF = np.inf
FEATURES = {  # and how often each is drawn
    "storage": 0.8,
    "cyclic": 0.5,
    "hydro": 0.3,
    "angles": 0.3,
    "ramps": 0.25,
    "shedding": 0.4,
    "must-run": 0.2,
    "exports": 0.25,
    "carbon-cap": 0.6,
    "share": 0.3,
    "fuel-contract": 0.2,
    "scarce-sites": 0.15,
    "vintages": 0.2,
    "scenarios": 0.2,
    "modules": 0.25,
    "commitment": 0.08,
    "maximised": 0.2,
}


def drawn_features(seed: int) -> list[str]:
    random = np.random.default_rng([seed, 27])
    return [name for name, chance in FEATURES.items() if random.random() < chance]


def planning(features: Collection[str], buses: int = 3, hours: int = 336, seed: int = 0) -> Model:
    """With ``scarce-sites`` and no ``shedding`` it is often infeasible."""
    return _Plan(features, buses, hours, np.random.default_rng(seed)).written()


class _Plan(Builder):
    def __init__(self, features, buses, hours, random) -> None:
        super().__init__("planning")
        self.has, self.buses, self.hours, self.random = features.__contains__, buses, hours, random
        self.peak, self.free = 10.0 ** random.integers(0, 4), []
        self.built = defaultdict(list)  # the investments that each kind of equipment consists of

    def written(self) -> Model:
        years = 2 if self.has("vintages") else 1
        for year in range(years):
            self.invest(year)
            for scenario in range(2 if self.has("scenarios") else 1):
                self.operate(f"{year}_{scenario}", 1 + 0.3 * year)
        model, sign = self.model(self.has("maximised")), -1 if self.has("maximised") else 1
        lower = np.where(np.isin(np.arange(model.n_columns), self.free), -INF, 0.0)
        return replace(model, lower=lower, cost=sign * model.cost, offset=sign * 100.0)

    def amount(self, name, cost=0.0, upper=INF, free=False) -> int:
        column = self.column(name, cost, upper, integer=False)
        self.free += [column] * free
        return column

    def invest(self, year) -> None:
        most = self.peak * self.random.uniform(0.3, 1.5) if self.has("scarce-sites") else INF
        for bus in range(self.buses):
            for kind, cost in {"wind": 14, "gas": 8, "store": 0.4, "line": 1.5}.items():
                cost *= self.hours * self.random.uniform(0.8, 1.2) * 0.8**year
                built = self.amount(f"build_{kind}_{bus}_{year}", cost, most)
                self.built[kind, bus].append(built)
                if self.has("modules") and kind in ("gas", "line"):
                    units = self.column(f"units_{kind}_{bus}_{year}", upper=INF)
                    size = [(1, built), (-self.peak / 4, units)]
                    self.row(f"modules_{kind}_{bus}_{year}", size, 0, 0)

    def within(self, name, terms, kind, bus, share=1.0) -> None:
        self.row(name, [*terms, *((-share, j) for j in self.built[kind, bus])], upper=0)

    def operate(self, run, growth) -> None:
        hours, random = range(self.hours), self.random
        daily = 0.7 + 0.2 * np.sin(np.arange(self.hours) * np.pi / 12)
        loads = self.peak * growth * daily * random.uniform(0.8, 1.1, (self.buses, self.hours))
        supply, gas, wind = defaultdict(list), [], []
        for bus in range(self.buses):
            breeze = np.sin(random.normal(0, 0.25, self.hours).cumsum()).clip(0).round(2)
            for t in hours:
                at = f"{run}_{bus}_{t}"
                wind.append(self.amount(f"wind_{at}", 0.1))
                gas.append(self.amount(f"gas_{at}", 50 + bus))
                self.within(f"breeze_{at}", [(1, wind[-1])], "wind", bus, breeze[t])
                self.gas_rules(at, bus, gas[-1], gas[-2] if t else None)
                supply[bus, t] += [(1, wind[-1]), (1, gas[-1])]
                if self.has("shedding"):
                    supply[bus, t].append((1, self.amount(f"shed_{at}", 3000, loads[bus, t])))
                if self.has("exports"):
                    supply[bus, t].append((-1, self.amount(f"sell_{at}", -20, self.peak / 10)))
            if self.has("storage"):
                self.storage(run, bus, supply)
        if self.has("hydro"):
            self.hydro(run, supply)
        self.lines(run, supply)
        for (bus, t), terms in supply.items():
            self.row(f"balance_{run}_{bus}_{t}", terms, loads[bus, t], loads[bus, t])
        if self.has("carbon-cap"):
            self.row(f"carbon_{run}", [(0.4, j) for j in gas], upper=0.17 * loads.sum())
        if self.has("share"):
            self.row(f"share_{run}", [*((0.4, j) for j in wind), *((-0.6, j) for j in gas)], 0)
        if self.has("fuel-contract"):
            burnt = 0.2 * loads[0].sum()
            self.row(f"fuel_{run}", [(1, j) for j in gas[: self.hours]], burnt, burnt)

    def gas_rules(self, at, bus, output, before) -> None:
        self.within(f"plant_{at}", [(1, output)], "gas", bus)
        if self.has("must-run") and bus == 1:
            self.within(f"must_run_{at}", [(-1, output)], "gas", bus, -0.1)
        if self.has("ramps") and before is not None:
            for sign in (1, -1):
                self.within(f"ramp{sign}_{at}", [(sign, output), (-sign, before)], "gas", bus, 0.3)
        if self.has("commitment") and bus == 0:
            on = self.column(f"on_{at}", self.peak)
            self.row(f"off_{at}", [(1, output), (-3 * self.peak, on)], upper=0)
            self.row(f"stable_{at}", [(1, output), (-0.1 * self.peak, on)], lower=0)

    def storage(self, run, bus, supply) -> None:
        levels = [self.amount(f"level_{run}_{bus}_{t}") for t in range(self.hours)]
        for t, level in enumerate(levels):
            at = f"{run}_{bus}_{t}"
            charge, release = self.amount(f"charge_{at}"), self.amount(f"release_{at}", 0.5)
            for name, column, share in (
                ("in", charge, 0.2),
                ("out", release, 0.2),
                ("top", level, 1),
            ):
                self.within(f"store_{name}_{at}", [(1, column)], "store", bus, share)
            kept = [(0.999, levels[t - 1])] if t or self.has("cyclic") else []
            self.row(f"stock_{at}", [*kept, (0.9, charge), (-1, release), (-1, level)], 0, 0)
            supply[bus, t] += [(1, release), (-1, charge)]

    def hydro(self, run, supply) -> None:
        before = []
        for t, inflow in enumerate(self.peak * self.random.uniform(0, 0.3, self.hours)):
            lake = self.amount(f"lake_{run}_{t}", upper=20 * self.peak)
            water = self.amount(f"water_{run}_{t}", upper=self.peak / 2)
            self.row(f"river_{run}_{t}", [(1, lake), (1, water), *before], upper=inflow)
            before = [(-1, lake)]
            supply[0, t].append((1, water))

    def lines(self, run, supply) -> None:
        """Around a ring."""
        for t in range(self.hours):
            names = [f"angle_{run}_{bus}_{t}" for bus in range(self.buses) if self.has("angles")]
            angles = [self.amount(name, free=True) for name in names]
            for bus in range(self.buses):
                at, other = f"{run}_{bus}_{t}", (bus + 1) % self.buses
                flow = self.amount(f"flow_{at}", free=True)
                for sign in (1, -1):
                    self.within(f"line{sign}_{at}", [(sign, flow)], "line", bus)
                if angles:
                    ends = [(10 + bus, angles[bus]), (-10 - bus, angles[other])]
                    self.row(f"ohm_{at}", [(-1, flow), *ends], 0, 0)
                supply[bus, t].append((-1, flow))
                supply[other, t].append((1, flow))
