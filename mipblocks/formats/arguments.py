"""Turns whatever a user passes for a model, a decomposition or a start into our own types."""

import importlib
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.solution import Solution
from mipblocks.common.stopping import checked
from mipblocks.formats.decompositions.files import read_decomposition
from mipblocks.formats.graphs.partitions import from_partition
from mipblocks.formats.models import read
from mipblocks.formats.solutions import StartPoint, read_start, unlisted_values
from mipblocks.formats.text import shown
from mipblocks.model import BORDER, Decomposition, Model, Result
from mipblocks.model.names import distinct
from mipblocks.model.values import FINDERS, Finder, column_of

ADAPTERS = {  # by the package that defines the model's class
    "pyscipopt": "scip",
    "highspy": "highs",
    "pulp": "pulp",
    "pyomo": "pyomo",
    "gurobipy": "gurobi",
    "mip": "python_mip",
    "ortools.math_opt": "mathopt",
    "ortools": "pywraplp",
    "linopy": "linopy",
}
LIBRARIES = "PySCIPOpt, highspy, PuLP, Pyomo, gurobipy, python-mip, OR-Tools or linopy"
VECTORS = ("cost", "row_lower", "row_upper", "lower", "upper", "integer")
PLAIN_FIELDS = ("offset", "maximize", "logic")


def as_model(source: object) -> Model:
    """A `Model` from a path, or from a model of one of the `LIBRARIES`."""
    if isinstance(source, Model):
        return source
    if isinstance(source, str | os.PathLike):
        return read(source)
    if adapter := _adapter_for(source):
        convert: Callable[[object], tuple[Model, Finder]] = adapter.convert
        model, finder = convert(source)
        FINDERS[model] = finder
        return model
    raise InputError(
        f"a model must be a Model, a path, or a model of {LIBRARIES}, not {type(source).__name__}"
    )


def load(values: Mapping[Any, float], objective: float, target: object) -> None:
    """Put a solution into the model of a library whose variables hold values."""
    if not hasattr(adapter := _adapter_for(target), "load"):
        kind = type(target).__name__
        raise InputError(f"values can be loaded into a Pyomo, PuLP or linopy model, not {kind}")
    adapter.load(values, objective, target)


def _adapter_for(source: object) -> Any:
    for kind in type(source).__mro__:
        home = f"{kind.__module__}."
        if adapter := next((a for key, a in ADAPTERS.items() if home.startswith(f"{key}.")), None):
            return importlib.import_module(f"mipblocks.formats.libraries.{adapter}")
    return None


def as_decomposition(blocks: object, model: Model) -> Decomposition:
    """A `Decomposition` of ``model`` from one of an equal model, from a path, from one list of
    row names for each block, from a function that gives a row name's block or None, or from a
    partition of one of the model's graphs.

    >>> as_decomposition([["r0"], ["r1"]], Model([[1, 0], [0, 1], [1, 1]])).row_block.tolist()
    [0, 1, -1]
    """
    if isinstance(blocks, Decomposition):
        if blocks.model is model:
            return blocks
        if not _equal(blocks.model, model):
            raise InputError("the decomposition belongs to another model")
        return replace(blocks, model=model)
    if isinstance(blocks, str | os.PathLike):
        return read_decomposition(blocks, model)
    if callable(blocks):
        return _from_labels(map(blocks, checked(model.row_names)), model)
    if isinstance(blocks, Iterable):
        return from_partition(model, blocks, rows_first=True)
    raise InputError(
        "blocks must be a Decomposition, a path, lists of row names, a function of the name or "
        f"a partition of a graph, not {type(blocks).__name__}"
    )


def as_start(start: Any, model: Model) -> StartPoint:
    """A point from a path, an array, a mapping, a result or one of its solutions.

    All but an array are matched by name. A column that is left out, or is NaN, has no value.

    >>> as_start({"c1": 5, "gone": 1}, Model([[1, 1]]))[:3]
    (array([0., 5.]), array([False,  True]), ('gone',))
    """
    if isinstance(start, str | os.PathLike):
        return read_start(start, model)
    strangers, is_listed = [], np.ones(model.n_columns, bool)
    if isinstance(start, Result | Solution):
        start = _in_order_of(model, start)
    if isinstance(start, Mapping):
        values, is_listed = [np.nan] * model.n_columns, ~is_listed
        for key, value in checked(start.items()):
            if (column := column_of(key, model)) is None:
                strangers.append(str(key))
            else:
                values[column], is_listed[column] = value, True
        start = values
    try:
        x = np.array(start, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(
            "a start must be a path, a result, or a mapping or array of numbers"
        ) from None
    if x.shape != (model.n_columns,):
        raise InputError(f"a start needs {model.n_columns} values, not the shape {x.shape}")
    if np.isinf(x).any():
        name = model.column_names[np.isinf(x).argmax()]
        raise InputError(f"the value of {shown(name)} is not a finite number")
    has_gaps = bool(np.any(np.isnan(x) & is_listed & (model.lower < model.upper)))
    return StartPoint.of(x, unlisted_values(model), strangers)._replace(has_gaps=has_gaps)


def _in_order_of(model: Model, earlier: Result | Solution) -> Floats | dict[str, float]:
    """Or else by name."""
    if earlier.x is None:
        return {}
    names = earlier.model.column_names
    if names == model.column_names:
        return earlier.x
    return dict(zip(distinct(names), earlier.x.tolist(), strict=True))


def _equal(first: Model, second: Model) -> bool:
    return (
        all(np.array_equal(getattr(first, name), getattr(second, name)) for name in VECTORS)
        and all(getattr(first, name) == getattr(second, name) for name in PLAIN_FIELDS)
        and not (first.matrix != second.matrix).nnz
    )


def _from_labels(labels: Iterable[object], model: Model) -> Decomposition:
    blocks: dict[Hashable, int] = {}
    row_block = np.full(model.n_rows, BORDER)
    for row, label in enumerate(labels):
        if not isinstance(label, Hashable):
            raise InputError(f"a block label must be hashable, and a {type(label).__name__} is not")
        if label is not None:
            row_block[row] = blocks.setdefault(label, len(blocks))
    return Decomposition(model, row_block)
