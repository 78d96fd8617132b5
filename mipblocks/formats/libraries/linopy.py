"""Reads a linopy model. Its arrays hold labels, of which -1 marks an entry that is masked."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, compress, product
from typing import Any, NamedTuple

import linopy
import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits
from mipblocks.formats.draft import with_semi_continuous
from mipblocks.formats.libraries.linopy_answers import assign
from mipblocks.formats.text import warn
from mipblocks.model import Model
from mipblocks.model.indices.declared import DECLARED, declared_index
from mipblocks.model.logic import Indicator, Sos
from mipblocks.model.names import Deferred
from mipblocks.model.values import NO_COLUMN, ROW_FINDERS, Finder

Spelling = Callable[[Any, str], str]


class _Rows(NamedTuple):
    matrix: Sparse
    lower: Floats
    upper: Floats
    has_terms: Bools


class _Entries(NamedTuple):
    """Of a variable or a constraint: its coordinates by dimension, and the entries that count."""

    name: str
    coordinates: dict[str, Any]
    is_kept: Bools

    @staticmethod
    def of(array: Any) -> "_Entries":
        labels = array.labels
        coordinates = {str(dim): labels[dim].values for dim in labels.dims}
        return _Entries(str(array.name), coordinates, (labels.values >= 0).ravel())

    def only(self, kept: Bools) -> "_Entries":
        is_kept = self.is_kept.copy()
        is_kept[self.is_kept] = kept
        return self._replace(is_kept=is_kept)

    def names(self, spelt: Spelling = lambda key, _: str(key)) -> Iterator[str]:
        keys = product(*([spelt(key, dim) for key in own] for dim, own in self.coordinates.items()))
        kept = compress(keys, self.is_kept.tolist())
        return (f"{self.name}[{','.join(key)}]" if key else self.name for key in kept)


def convert(source: Any) -> tuple[Model, Finder]:
    if not isinstance(source, linopy.Model):
        raise InputError(f"a {type(source).__name__} of linopy is not a model")
    if source.objective.is_quadratic:
        raise InputError("the linopy model has a quadratic objective, so it is no MILP")
    if not (arrays := [variable for _, variable in source.variables.items()]):
        raise InputError("the model has no columns")

    def of_columns(field: Any) -> Any:
        return np.concatenate([_unmasked(field(array), array.labels) for array in arrays])

    def marked(*kinds: str) -> Any:
        return of_columns(lambda array: any(array.attrs.get(kind) for kind in kinds))

    labels = of_columns(lambda array: array.labels)
    column = np.full(max(labels.max(initial=0), 0) + 2, NO_COLUMN)  # the last is for the mask
    column[labels] = np.arange(len(labels))
    groups = [group for _, group in source.constraints.items()]
    indicators = [group for group in groups if getattr(group, "is_indicator", False)]
    groups = [group for group in groups if not getattr(group, "is_indicator", False)]
    kept = [_with_terms(_rows(group, column), _Entries.of(group)) for group in groups]
    rows, of_rows = [part for part, _ in kept], [entries for _, entries in kept]
    of_variables = [_Entries.of(array) for array in arrays]
    objective = source.objective.expression
    costs = _matrix(objective.vars.values.reshape(1, -1), objective.coeffs.values, column)
    model = Model(
        sparse.vstack([costs[:0], *(part.matrix for part in rows)]),
        cost=costs.toarray()[0],
        row_lower=np.concatenate([[], *(part.lower for part in rows)]),
        row_upper=np.concatenate([[], *(part.upper for part in rows)]),
        lower=of_columns(lambda array: array.lower),
        upper=of_columns(lambda array: array.upper),
        integer=marked("binary", "integer"),
        offset=float(np.nansum(objective.const.values)),
        maximize=source.objective.sense == "max",
        row_names=Deferred(lambda: _names(of_rows)),
        column_names=Deferred(lambda: _names(of_variables)),
    )
    model = with_semi_continuous(model, marked("semi_continuous"))
    sets = [item for array in arrays for item in _sets(array, column)]
    conditions = [item for group in indicators for item in _indicators(group, column)]

    def find(variable: Any) -> Any:
        if not isinstance(variable, linopy.Variable | linopy.variables.ScalarVariable):
            return None
        own = variable.labels if isinstance(variable, linopy.Variable) else variable.label
        if variable.model is not source or np.max(np.asarray(own), initial=0) >= len(column) - 1:
            return None
        found = column[np.asarray(own)]
        return own.copy(data=found).rename(variable.name) if found.ndim else int(found)

    starts = np.cumsum([0, *(len(part.lower) for part in rows)]).tolist()
    first_rows = {
        entries.name: (start, entries) for start, entries in zip(starts, of_rows, strict=False)
    }

    def find_rows(group: Any) -> Any:
        if not hasattr(group, "rhs") or id(getattr(group, "model", None)) != id(source):
            return None
        (start, entries), own = first_rows.get(group.name, (0, None)), group.labels
        if entries is None:
            return None
        places = np.where(entries.is_kept, start + entries.is_kept.cumsum() - 1, NO_COLUMN)
        found = places[np.maximum(own.values - source.constraints[group.name].range[0], 0)]
        found = np.where(own.values < 0, NO_COLUMN, found)
        return own.copy(data=found).rename(group.name) if found.ndim else int(found)

    if sets or conditions:
        model = replace(model, logic=(*model.logic, *sets, *conditions))
    DECLARED[model] = Deferred(
        lambda: [_names(part, declared_index) for part in (of_rows, of_variables)]
    )
    ROW_FINDERS[model] = find_rows
    return model, find


def load(values: Mapping[Any, float], objective: float, source: Any) -> None:
    """linopy shows values only under a status, and "suboptimal" claims no more than a solution."""
    if not isinstance(source, linopy.Model):
        raise InputError(f"a {type(source).__name__} of linopy is not a model")
    if not all(variable in values for _, variable in source.variables.items()):
        raise InputError("a linopy model takes only the values of a solve of that very model")
    source.reset_solution()
    assign(source, "suboptimal", objective, values)


def _unmasked(values: Any, labels: Any) -> Any:
    """One value for each label that is not masked."""
    if hasattr(values, "dims"):
        values = values.broadcast_like(labels).transpose(*labels.dims).values
    return np.broadcast_to(values, labels.shape)[labels.values >= 0]


def _names(parts: list[_Entries], *spelt: Spelling) -> tuple[str, ...]:
    return tuple(chain.from_iterable(entries.names(*spelt) for entries in parts))


def _matrix(labels: Ints, values: Floats, column: Ints) -> Sparse:
    row, place = np.nonzero(labels >= 0)
    entries = values.reshape(labels.shape)[row, place], (row, column[labels[row, place]])
    return sparse.csr_array(entries, (len(labels), column.max() + 1))


def _rows(group: Any, column: Ints) -> _Rows:
    check_limits()
    labels = group.labels
    variables, values = (
        part.transpose(*labels.dims, group.term_dim).values[labels.values >= 0]
        for part in (group.vars, group.coeffs.broadcast_like(group.vars))
    )
    sign, side = _unmasked(group.sign, labels), _unmasked(group.rhs, labels)
    sides = np.where(sign == "<=", -np.inf, side), np.where(sign == ">=", np.inf, side)
    has_terms = ((variables >= 0) & (values != 0)).any(axis=1)
    return _Rows(_matrix(variables, values, column), *sides, has_terms)


def _with_terms(rows: _Rows, entries: _Entries) -> tuple[_Rows, _Entries]:
    """linopy drops a row without terms, though not an indicator, which then forbids its switch."""
    matrix, lower, upper, kept = rows
    if (is_broken := ~kept & ((lower > 0) | (upper < 0))).any():
        name = next(entries.only(is_broken).names())
        warn(f"{name} has no terms and cannot hold; as in linopy, it is left out")
    return _Rows(matrix[kept], lower[kept], upper[kept], kept[kept]), entries.only(kept)


def _sets(array: Any, column: Ints) -> Iterator[Sos]:
    if width := array.attrs.get("sos_type"):
        labels = array.labels.transpose(..., array.attrs["sos_dim"]).values
        for number, members in enumerate(labels.reshape(-1, labels.shape[-1])):
            columns = tuple(column[members[members >= 0]].tolist())
            yield Sos(f"{array.name}_sos{number}", int(width), columns)


def _indicators(group: Any, column: Ints) -> Iterator[Indicator]:
    rows, switches = _rows(group, column), column[_unmasked(group.binary_var, group.labels)]
    active = np.asarray(group.binary_val)
    if active.shape in ((), group.labels.shape):  # else it has one for each row that is not masked
        active = _unmasked(active, group.labels)
    for k, name in enumerate(_Entries.of(group).names()):
        if not rows.has_terms[k] and (rows.lower[k] <= 0 <= rows.upper[k] or switches[k] < 0):
            continue
        row = rows.matrix[[k]]
        terms = tuple(row.indices.tolist()), tuple(row.data.tolist())
        sides = float(rows.lower[k]), float(rows.upper[k])
        yield Indicator(name, int(switches[k]), bool(active[k]), *terms, *sides)
