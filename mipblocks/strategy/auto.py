"""Solves a task: part by part if the model falls apart, and else as a whole."""

from mipblocks.common.failures import optional
from mipblocks.strategy.parts import worthwhile_parts
from mipblocks.strategy.plan import SCIP, Plan
from mipblocks.strategy.portfolio import Portfolio
from mipblocks.strategy.task import Task
from mipblocks.strategy.tuning import CHOICE


def solve(task: Task) -> str:
    """The final status. Raises `Stopped` at a limit."""
    if task.run.settings.method == "auto" and task.method_asked == "branch-and-price":
        task.note("Chose branch-and-price, as one of its heuristics is to run alone.")
    with optional("the model's parts"):
        if parts := worthwhile_parts(task):
            if status := _if_easy(task) or parts.solve(solve_whole):
                return status
            task.note("Solving the model as a whole, since its parts have not settled it.")
    return solve_whole(task)


def solve_whole(task: Task) -> str:
    status = Portfolio(task).solve()
    assert status is not None
    return status


def _if_easy(task: Task) -> str | None:
    """The status of an easy model. Any other may gain a solution that the parts can improve."""
    return Portfolio(task, Plan(task, [SCIP])).solve(CHOICE.opening.on(task.run.tracker.model))
