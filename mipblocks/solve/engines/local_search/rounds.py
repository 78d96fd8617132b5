"""Runs the compiled moves in rounds, each of which cools down from the best point."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.solve.engines.local_search.moves import annealing
from mipblocks.solve.engines.local_search.moves.layout import NONE
from mipblocks.solve.engines.local_search.reading.form import SearchForm
from mipblocks.solve.engines.local_search.reading.tables import Tables, tables_of
from mipblocks.solve.engines.local_search.tuning import ANNEALING, READING
from mipblocks.solve.native.records import records


class Rounds:
    """Points and costs are the form's. One more column makes up what the cuts say of the cost."""

    def __init__(self, form: SearchForm, seed: int) -> None:
        self.form, self._count, self._other_work = form, 0, 0.0
        self._model = _with_hidden_cost(form)
        self._cuts = sparse.csr_array((0, self._model.n_columns)), np.zeros(0)
        self._tables: Tables = tables_of(self._model, form.graph, self._cuts)
        point = self._tables.point
        point.totals["seed"][0] = np.random.default_rng(seed).integers(2**62)
        costs = np.abs(point.columns["cost"])
        step = np.median(costs[costs > 0]) if costs.any() else 1.0
        self._heat = records(annealing.Heat, 1, step=step)
        self._applies = self._kinds_that_apply()
        self._kinds = records(annealing.MoveKind, len(self._applies), share=self._applies)
        self._merit = np.zeros(len(self._applies))
        self.go_to(np.clip(0.0, form.model.lower, form.model.upper))

    @property
    def can_move(self) -> bool:
        return bool(len(self._tables.lists.free))

    @property
    def jumps_continuous_columns(self) -> bool:
        return not self._model.integer[self._tables.lists.free].all()

    @property
    def first_length(self) -> float:
        """The work of the first round."""
        columns = len(self._tables.lists.free)
        return ANNEALING.first_round + ANNEALING.first_round_per_column * columns

    @property
    def work(self) -> float:
        visited = float(self._tables.point.totals["work"][0])
        return ANNEALING.work_per_nonzero * visited + self._other_work

    @property
    def best_cost(self) -> float:
        """Of the feasible points since the last jump to another."""
        best = float(self._tables.point.totals["best"][0])
        return best * self._tables.cost_unit + self._model.offset

    @property
    def is_feasible(self) -> bool:
        return not self._tables.point.totals["broken"][0]

    def best(self) -> Floats:
        return self._values("best")

    def current(self) -> Floats:
        return self._values("value")

    def go_to(self, z: Floats) -> None:
        tables = self._tables
        annealing.load(tables.point, tables.lists, np.append(z, 0.0) * tables.sign)

    def cool(self) -> Iterator[None]:
        """One round, with a pause after each short stretch."""
        tables, levels = self._tables, ANNEALING.first_levels
        length = self.first_length
        if not self.form.has_lp_cost:
            length *= min(ANNEALING.longer ** min(self._count, 50), ANNEALING.longest_round)
        chunks = max(round(length / ANNEALING.chunk), ANNEALING.fewest_levels)
        for level in np.geomspace(levels[self._count % len(levels)], ANNEALING.last_level, chunks):
            self._heat["level"][0] = level
            visits = int(length / chunks / ANNEALING.work_per_nonzero)
            annealing.anneal(tables.point, tables.lists, self._kinds, self._heat, visits)
            is_astray = self._heat["strained"][0] > ANNEALING.astray * visits * chunks
            if is_astray and self.best_cost < np.inf:
                self._heat["strained"][0] = 0
                self.go_to(self.best())
            yield
        self._count += 1
        self._share_out()

    def add_cut(self, slope: Floats, constant: float, *, is_on_cost: bool) -> None:
        """As `Completed` gives it. The current point stays, and the oldest cut may go."""
        form, z, old = self.form, self.current(), self._tables.point
        row, side = slope @ form.terms, -constant - slope @ form.constants
        row = np.append(row - is_on_cost * form.model.cost, -1.0 * is_on_cost)
        is_fixed = self._model.lower == self._model.upper
        side -= row[is_fixed] @ self._model.lower[is_fixed]
        row[is_fixed | (np.abs(row) < 1e-9 * np.abs(row).max())] = 0.0
        scale = 1.0 if is_on_cost else np.abs(row).max() or 1.0
        matrix = sparse.vstack([self._cuts[0], sparse.csr_array(row[None] / scale)], "csr")
        others = len(old.rows) - len(self._cuts[1])
        self._cuts = (
            matrix[-READING.cuts :],
            np.append(self._cuts[1], side / scale)[-READING.cuts :],
        )
        self._tables = tables_of(self._model, form.graph, self._cuts)
        new = self._tables.point
        new.rows["weight"][:others] = old.rows["weight"][:others]
        new.rows["weight"][others:] = old.rows["weight"].max(initial=1)
        for name in ("seed", "work", "pressure"):
            new.totals[name][0] = old.totals[name][0]
        self._other_work += READING.per_layout + READING.layout_per_nonzero * len(new.terms)
        self.go_to(z)

    def _values(self, field: str) -> Floats:
        return np.asarray((self._tables.point.columns[field] * self._tables.sign)[:-1])

    def _kinds_that_apply(self) -> Floats:
        columns, graph = self._tables.point.columns, self.form.graph
        has_choices, has_paths = np.any(columns["choice"] != NONE), graph.end > 0
        applies = np.full(annealing.REROUTE + 1, float(has_paths))
        applies[annealing.JUMP], applies[annealing.RELATED] = 1.0, has_choices
        applies[annealing.CLOSE] = has_choices
        return applies

    def _share_out(self) -> None:
        """Each kind of move by what it has lately gained for its work."""
        kinds = self._kinds
        rate = kinds["gain"] / (kinds["work"] + 1)
        self._merit = (self._merit + rate / (rate.max() or 1.0)) / 2
        merit = self._merit / (self._merit.max() or 1.0)
        kinds["share"][:] = self._applies * np.maximum(merit, ANNEALING.least_share)
        kinds["gain"][:] = kinds["work"][:] = 0.0


def _with_hidden_cost(form: SearchForm) -> Model:
    model = form.model
    return Model(
        sparse.hstack([model.matrix, sparse.csr_array((model.n_rows, 1))]),
        cost=np.append(model.cost, 1.0 * form.has_lp_cost),
        row_lower=model.row_lower,
        row_upper=model.row_upper,
        lower=np.append(model.lower, -np.inf if form.has_lp_cost else 0.0),
        upper=np.append(model.upper, np.inf if form.has_lp_cost else 0.0),
        integer=np.append(model.integer, False),
        offset=model.offset,
    )
