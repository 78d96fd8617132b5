"""The default method."""

from mipblocks import detect
from mipblocks.errors import InputError
from mipblocks.solve.clock import NumericalTrouble
from mipblocks.solve.compact import solve_compact
from mipblocks.strategy.loading import linear_form, loaded
from mipblocks.strategy.task import Task


def solve_auto(task: Task) -> str:
    found = task.candidates()
    if found and detect.promise(found[0]) >= 0.6:
        try:
            form = linear_form(task.model, found[0])
        except InputError as error:
            task.tracker.note(f"Chose the compact solve: {error}.")
        else:
            task.method, task.used = "branch-and-price", found[0]
            try:
                with loaded(task.clock, task.tracker.note):
                    from mipblocks.solve.branch_and_price import branch_and_price

                    return branch_and_price(form, task.tracker, task.settings, task.oracle)
            except NumericalTrouble as trouble:
                task.tracker.note(f"Switched to the compact solve, because {trouble}.")
    task.method, task.used = "compact", None
    return solve_compact(task.model, task.tracker, task.settings)
