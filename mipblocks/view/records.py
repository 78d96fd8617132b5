"""Decompositions and results as strict JSON values."""

import math
from typing import Any

from mipblocks.model import Decomposition, Model, Result

Record = dict[str, Any]


def of_model(model: Model) -> Record:
    return {
        "rows": model.n_rows,
        "columns": model.n_columns,
        "integer_columns": int(model.integer.sum()),
        "nonzeros": int(model.matrix.nnz),
    }


def of_decomposition(decomposition: Decomposition) -> Record:
    return {
        "detector": decomposition.detector,
        "score": finite(decomposition.score),
        "white": finite(decomposition.white),
        "blocks": decomposition.blocks,
        "distinct_blocks": int(decomposition.distinct_blocks),
        "border_rows": decomposition.border_rows,
        "linking_columns": decomposition.linking_columns,
        "master_columns": decomposition.master_columns,
    }


def of_result(result: Result) -> Record:
    return {
        "status": result.status,
        "objective": finite(result.objective),
        "bound": finite(result.bound),
        "root_bound": finite(result.root_bound),
        "gap": finite(result.gap),
        "nodes": int(result.nodes),
        "seconds": result.seconds,
        "method": result.method,
        "decomposition": result.decomposition and of_decomposition(result.decomposition),
        "oracles": {name: int(classes) for name, classes in result.oracles.items()},
        "timings": dict(result.timings),
        "incumbents": [
            {"seconds": found.seconds, "objective": finite(found.objective), "source": found.source}
            for found in result.incumbents
        ],
        "primal_integral": finite(result.primal_integral),
        "notes": list(result.notes),
    }


def finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None
