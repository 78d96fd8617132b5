"""The default method: structure decides who starts, and their progress decides who goes on."""

import math
from typing import TYPE_CHECKING

from mipblocks.common.failures import optional
from mipblocks.solve.engines.compact.scip import Compact
from mipblocks.strategy.choice import Choice, first_choice, second_choice
from mipblocks.strategy.compact_solvers import CompactSolvers
from mipblocks.strategy.parts import worthwhile_parts
from mipblocks.strategy.shares import opening_work
from mipblocks.strategy.single import solve_by_branch_and_price
from mipblocks.strategy.stages import promising_stages, try_benders
from mipblocks.strategy.task import Task
from mipblocks.strategy.turns import Turns, work_while_compiling

if TYPE_CHECKING:
    from mipblocks.solve.engines.branch_and_price.engine import BranchAndPrice

GRACE = 0.2e6  # the work in which a tree may still finish without any gain
PRICING_PATIENCE = (5.0, 30.0)  # seconds for one call: a tenth of the limit, within this range
DOUBTFUL_PATIENCE = 0.2  # of that, where the structure is not convincing


def solve_auto(task: Task) -> str:
    """The final status. Raises `Stopped` at a limit."""
    if task.run.settings.heuristic is not None:
        task.note("Chose branch-and-price, as one of its heuristics is to run alone.")
        return solve_by_branch_and_price(task)
    with optional("the model's structure"):
        if parts := worthwhile_parts(task):
            if status := _glance(task) or parts.solve(_solve_as_one):
                return status
            task.note("Solving the model as a whole, since its parts have not settled it.")
        return _solve_as_one(task)
    with CompactSolvers(task.run) as compact:
        return task.finish_with(compact)


def _glance(task: Task) -> str | None:
    """The status of an easy model. Any other may gain a solution that the parts can improve."""
    with Compact(task.run, hasty=True) as compact:
        compact.advance(opening_work(task.run.tracker.model))
        if not compact.is_done or compact.trouble:
            return None
        task.note("Chose the compact solve, which ended before a probe was worthwhile.")
        return task.finish_with(compact)


def _solve_as_one(task: Task) -> str:
    racing = task.run.settings.threads > 1
    with CompactSolvers(task.run) as compact:
        if (stages := promising_stages(task)) and (status := try_benders(task, stages, compact)):
            return status
        choice = Choice(None, None) if stages else first_choice(task, compact)
        while True:
            if choice.reason is not None:
                task.note(choice.reason)
            if choice.blocks is None:
                break
            if racing:
                compact.allow(math.inf)
            with task.start_tree(choice.blocks, racing=racing) as tree:
                if (following := _alternate(task, tree, compact, choice)) is None:
                    return tree.finish()
            choice = following
        task.method, compact.has_two_cores = compact.name, racing
        compact.finish()
        if not compact.trouble or task.obstacle_to_tree():
            return task.finish_with(compact)
    task.note(f"Switched to branch-and-price, because {compact.trouble}.")
    return solve_by_branch_and_price(task)


def _alternate(
    task: Task, tree: "BranchAndPrice", compact: CompactSolvers, choice: Choice
) -> Choice | None:
    """Until the tree has the answer, or there is something better to do than to go on with it."""
    turns, may_switch = Turns(task, tree, compact, choice.is_convincing), not choice.is_final
    least, most = PRICING_PATIENCE
    patience = min(max(task.run.clock.limit / 10, least), most)
    patience *= 1 if choice.is_convincing else DOUBTFUL_PATIENCE

    def is_beaten() -> bool:
        return compact.is_done and not compact.trouble and task.run.clock.remaining > 0

    def is_stuck() -> bool:
        return not (turns.is_race or task.wants_tree) and tree.pricing_seconds > patience

    def needs_attention() -> bool:
        return is_beaten() or is_stuck() or (tree.is_compiling and not compact.is_done)

    while True:
        tree.advance(turns.for_tree(), unless=needs_attention)
        work_while_compiling(tree, compact)
        if tree.trouble:
            return Choice(None, f"Switched to the compact solve, because {tree.trouble}.")
        if tree.is_done:
            turns.tree_is_done()
            return None
        if is_stuck():
            return Choice(None, "Switched to the compact solve, as pricing is too slow.")
        if may_switch and tree.work > GRACE and tree.search and tree.search.gains_nothing:
            may_switch = False
            if other := second_choice(task, tree.decomposition):
                return other
        if (work := turns.for_compact()) > 0:
            compact.advance(work)
        if is_beaten():
            return Choice(None, "The compact solve finished first.")
