"""Reads the original problem of a PySCIPOpt model."""

import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import inf
from pathlib import Path
from typing import Any

import numpy as np
import pyscipopt

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.draft import Draft, DraftColumn, warn_of_cutoff
from mipblocks.model import Model
from mipblocks.model.logic import Indicator, Sos
from mipblocks.model.values import Finder

PLUGIN = re.compile(r"(?:constraints/(.+)/sepafreq|(?:pricers|benders)/(.+)/priority)")
SEMI_CONTINUOUS = re.compile(r".*: bounddisjunction\(<.*> <= -?0, <.*> >= ([\d.e+-]+)\);")


def convert(scip: Any) -> tuple[Model, Finder]:
    if not isinstance(scip, pyscipopt.Model):
        raise InputError(f"a {type(scip).__name__} of PySCIPOpt is not a model")
    _refuse_hidden_parts(scip)
    if abs(limit := scip.getObjlimit()) < scip.infinity():
        warn_of_cutoff("SCIP's objective limit", limit)
    converter = _Converter(scip)
    return converter.model(), converter.find


def _refuse_hidden_parts(scip: Any) -> None:
    """Only the parameters show what belongs to the model without being in its original problem."""
    parameters = scip.getParams()
    for parameter in sorted(parameters.keys() - pyscipopt.Model().getParams().keys()):
        if plugin := PLUGIN.fullmatch(parameter):
            raise InputError(f"the SCIP model depends on its plugin {plugin[1] or plugin[2]}")
    if parameters.get("constraints/benders/active"):
        raise InputError("the SCIP model is a Benders master; give the model as a whole")
    if parameters.get("reoptimization/enable") and scip.getStage() > pyscipopt.SCIP_STAGE.PROBLEM:
        raise InputError(
            "the SCIP model is being reoptimised, which hides the rows added since its first solve"
        )


class _Converter:
    def __init__(self, scip: Any) -> None:
        self.scip, self.infinity = scip, scip.infinity()
        variables = sorted(checked(scip.getVars()), key=lambda variable: variable.getIndex())
        self.index = {variable.ptr(): column for column, variable in enumerate(checked(variables))}
        self.draft = Draft(scip.getProbName(), scip.getObjectiveSense() == "maximize")
        self.draft.offset = scip.getObjoffset()
        for x in checked(variables):
            bounds = self._unlimited(x.getLbOriginal()), self._unlimited(x.getUbOriginal())
            integer = x.vtype() != "CONTINUOUS" or x.isImpliedIntegral()
            self.draft.columns.append(DraftColumn(x.name, *bounds, integer, x.getObj()))

    def find(self, variable: Any) -> int | None:
        return self.index.get(variable.ptr()) if isinstance(variable, pyscipopt.Variable) else None

    def model(self) -> Model:
        slacks = []
        for row in self.scip.getConss(transformed=False):
            check_limits()
            kind = row.getConshdlrName()
            if row.isLinearType():
                self._add_row(row)
            elif kind in ("SOS1", "SOS2"):
                members = [self._literal(x) for x in self.scip.getConsVars(row)]
                if any(negated for _, negated in members):
                    raise InputError(f"set {row.name} holds a negated variable")
                self.draft.logic.append(Sos(row.name, int(kind[3]), tuple(j for j, _ in members)))
            elif kind == "indicator":  # SCIP's form: a row with a slack that the switch forces to 0
                switch, negated = self._literal(self.scip.getConsVars(row)[0])
                slacks.append(self.index[self.scip.getSlackVarIndicator(row).ptr()])
                terms = (slacks[-1],), (1.0,)
                self.draft.logic.append(Indicator(row.name, switch, not negated, *terms, -inf, 0))
            elif kind != "bounddisjunction" or not self._add_semi_continuous(row):
                if kind == "nonlinear" and self.scip.checkQuadraticNonlinear(row):
                    kind = "quadratic"
                raise InputError(f"constraint {row.name!r} is of type {kind}, which no MILP has")
        model = self.draft.finish()
        return _with_bounded_slacks(model, slacks) if slacks else model

    def _unlimited(self, bound: float) -> float:
        """A user can lower SCIP's infinity."""
        return bound * inf if abs(bound) >= self.infinity else bound

    def _literal(self, variable: Any) -> tuple[int, bool]:
        """A variable's column, and whether it stands for one minus that column."""
        if (column := self.index.get(variable.ptr())) is not None:
            return column, False
        if (column := self._negations.get(variable.name)) is None:
            raise InputError(
                f"cannot tell which variable {variable.name} negates; names must differ"
            )
        return column, True

    @cached_property
    def _negations(self) -> dict[str, int]:
        """PySCIPOpt shows what a variable negates only through its name."""
        columns = enumerate(checked(self.draft.columns))
        binaries = [(x.name, j) for j, x in columns if x.integer and 0 <= x.lower <= x.upper <= 1]
        uses = Counter(name for name, _ in binaries)
        return {f"{name}_neg": j for name, j in binaries if uses[name] == 1}

    def _add_row(self, row: Any) -> None:
        literals = [self._literal(x) for x in checked(self.scip.getConsVars(row))]
        values, constant = self.scip.getConsVals(row), 0.0
        for at, (_, negated) in enumerate(literals):
            if negated:
                constant, values[at] = constant + values[at], -values[at]
        lower, upper = map(self._unlimited, (self.scip.getLhs(row), self.scip.getRhs(row)))
        columns = [column for column, _ in literals]
        self.draft.add_row(row.name, columns, values, lower - constant, upper - constant)

    def _add_semi_continuous(self, row: Any) -> bool:
        """SCIP's readers store such a variable as the disjunction ``x <= 0 or x >= lower``."""
        match = SEMI_CONTINUOUS.fullmatch(next(self._disjunctions))
        columns = [self.index.get(x.ptr()) for x in self.scip.getConsVars(row)]
        if not match or len(columns) != 2 or columns[0] != columns[1] or columns[0] is None:
            return False
        column = self.draft.columns[columns[0]]
        if column.lower != 0 or column.upper < 0:
            return False
        column.lower, column.semi = max(float(match[1]), 0.0), True
        return True

    @cached_property
    def _disjunctions(self) -> Iterator[str]:
        """PySCIPOpt shows their bounds only in a written file."""
        with tempfile.TemporaryDirectory() as folder:
            self.scip.writeProblem(str(path := Path(folder, "model.cip")), verbose=False)
            lines = path.read_text(encoding="utf-8", errors="replace").split("\n")
        return (line for line in lines if line.startswith("  [bounddisjunction]"))


def _with_bounded_slacks(model: Model, slacks: list[int]) -> Model:
    """Bound each slack by the most that its row can need, so that it can be linearised."""
    upper, by_column = model.upper.copy(), model.matrix.tocsc()
    for slack in checked(slacks):
        begin, end = by_column.indptr[slack : slack + 2]
        if end - begin != 1 or model.cost[slack] or model.lower[slack]:
            continue
        row, weight = by_column.indices[begin], by_column.data[begin]
        side, other = model.row_upper[row], model.row_lower[row]
        if weight > 0:
            side, other = other, side
        entries = slice(*model.matrix.indptr[row : row + 2])
        columns, values = model.matrix.indices[entries], model.matrix.data[entries] / -weight
        worst = np.where(values > 0, model.upper[columns], model.lower[columns])
        if np.isinf(other) and np.isfinite(side):
            upper[slack] = min(upper[slack], max(np.ceil(values @ worst + side / weight), 0))
    return replace(model, upper=upper)
