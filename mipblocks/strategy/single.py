"""The methods that use one engine and never hand over."""

from mipblocks.solve.engines.compact.scip import Compact
from mipblocks.strategy.task import Task


def solve_compact(task: Task) -> str:
    with Compact(task.run) as compact:
        return task.finish_with(compact)


def solve_by_branch_and_price(task: Task) -> str:
    task.method = "branch-and-price"
    blocks = next(iter(task.candidates()), None)
    if blocks is None:
        task.note("No blocks were found, so every row is in the master.")
    with task.start_tree(blocks) as tree:
        return task.finish_with(tree)
