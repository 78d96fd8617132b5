"""Calls CP-SAT once. It runs in a child process, and so imports nothing of ours.

OR-Tools brings a HiGHS of its own, which clashes with highspy's in some versions.
"""

from typing import Any, NamedTuple


class Question(NamedTuple):
    """A minimisation, as arrays. ``parameters`` are CP-SAT's, in its text format."""

    matrix: Any
    cost: Any
    row_lower: Any
    row_upper: Any
    lower: Any
    upper: Any
    integer: Any
    hint: Any
    parameters: str


def solve(*arrays: Any) -> tuple[str, Any, float]:
    """CP-SAT's status, its solution or None, and its bound. The arguments make a `Question`."""
    from ortools.linear_solver.python import model_builder_helper as helper

    asked = Question(*arrays)
    model, solver = helper.ModelBuilderHelper(), helper.ModelSolverHelper("sat")
    model.fill_model_from_sparse_data(
        asked.lower, asked.upper, asked.cost, asked.row_lower, asked.row_upper, asked.matrix
    )
    for j in asked.integer.nonzero()[0].tolist():
        model.set_var_integrality(j, True)
    for j, value in enumerate([] if asked.hint is None else asked.hint.tolist()):
        model.add_hint(j, value)
    solver.set_solver_specific_parameters(asked.parameters)
    solver.solve(model)
    if not solver.has_solution():
        return solver.status().name, None, -float("inf")
    return solver.status().name, solver.variable_values(), solver.best_objective_bound()
