"""The models of a benchmark folder, their disguised copies, and an independent solution check."""

import csv
from dataclasses import dataclass, replace
from pathlib import Path

import highspy
import numpy as np
from scipy import sparse


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    suite: str
    family: str
    optimum: float | None

    @property
    def dec(self) -> Path:
        return self.path.with_name(self.path.name.removesuffix(".gz")).with_suffix(".dec")


def read_index(folder: Path) -> list[Instance]:
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        return [
            Instance(
                name=str(Path(row["file"].removesuffix(".gz")).with_suffix("")),
                path=folder / row["file"],
                suite=row["suite"],
                family=row["family"],
                optimum=float(row["optimum"]) if row["optimum"] else None,
            )
            for row in csv.DictReader(index, delimiter="\t")
        ]


def load(path: Path) -> tuple[highspy.HighsLp, sparse.csc_array]:
    reader = highspy.Highs()
    reader.setOptionValue("output_flag", False)
    reader.readModel(str(path))
    lp = reader.getLp()
    entries = (lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_)
    return lp, sparse.csc_array(entries, shape=(lp.num_row_, lp.num_col_))


def is_maximised(instance: Instance) -> bool:
    return bool(load(instance.path)[0].sense_ == highspy.ObjSense.kMaximize)


def disguised(instance: Instance, folder: Path, seed: int = 1) -> Instance:
    """A copy with rows and columns shuffled and names that mean nothing."""
    path = folder / f"{instance.name}.mps"
    if not path.exists():
        lp, matrix = load(instance.path)
        random = np.random.default_rng(seed)
        rows, columns = random.permutation(lp.num_row_), random.permutation(lp.num_col_)
        for field in ("col_cost_", "col_lower_", "col_upper_", "integrality_"):
            values = getattr(lp, field)
            setattr(lp, field, [values[j] for j in columns] if len(values) else [])
        lp.row_lower_, lp.row_upper_ = np.array([lp.row_lower_, lp.row_upper_])[:, rows]
        lp.row_names_ = [f"r{i}" for i in range(len(rows))]
        lp.col_names_ = [f"c{j}" for j in range(len(columns))]
        matrix = matrix[rows][:, columns].tocsc().sorted_indices()
        lp.a_matrix_.start_, lp.a_matrix_.index_ = matrix.indptr, matrix.indices
        lp.a_matrix_.value_ = matrix.data
        writer = highspy.Highs()
        writer.setOptionValue("output_flag", False)
        writer.passModel(lp)
        path.parent.mkdir(parents=True, exist_ok=True)
        writer.writeModel(str(path))
    return replace(instance, path=path)


def solution_fault(instance: Instance, values: dict[str, float], objective: float) -> str | None:
    """What is wrong with a solution, judged on the model as HiGHS reads it."""
    lp, matrix = load(instance.path)
    x = np.array([values.get(name, 0.0) for name in lp.col_names_])
    activity = matrix @ x
    slack = 1e-5 * np.maximum(1, np.abs(activity))
    if np.any(activity < lp.row_lower_ - slack) or np.any(activity > lp.row_upper_ + slack):
        return "the solution violates a row"
    slack = 1e-5 * np.maximum(1, np.abs(x))
    if np.any(x < lp.col_lower_ - slack) or np.any(x > lp.col_upper_ + slack):
        return "the solution violates a bound"
    integer = np.flatnonzero([kind == highspy.HighsVarType.kInteger for kind in lp.integrality_])
    if np.any(np.abs(x[integer] - np.round(x[integer])) > 1e-5):
        return "the solution is fractional"
    if abs(x @ lp.col_cost_ + lp.offset_ - objective) > 1e-5 * max(1, abs(objective)):
        return "the solution has another objective value"
    return None


def optimum_fault(instance: Instance, objective: float | None, bound: float | None) -> str | None:
    """Whether a claimed objective or bound contradicts the known optimum."""
    if instance.optimum is None:
        return None
    sign = -1 if is_maximised(instance) else 1
    tolerance = 1e-5 * max(1, abs(instance.optimum))
    if bound is not None and sign * (bound - instance.optimum) > tolerance:
        return "the bound is beyond the optimum"
    if objective is not None and sign * (instance.optimum - objective) > tolerance:
        return "the objective is better than the optimum"
    return None
