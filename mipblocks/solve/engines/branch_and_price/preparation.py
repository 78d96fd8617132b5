"""Turns a decomposition into a search that is ready to solve its root."""

from collections import Counter
from functools import partial
from typing import NamedTuple

from mipblocks.model import Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.reformulate import Reformulation, reformulate
from mipblocks.reformulate.paths import in_paths
from mipblocks.simplify.labels import Form, as_written, simplified, symmetric
from mipblocks.simplify.routes import Routes, routes_in
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.assignment import compiles_easily
from mipblocks.solve.pricing.user_blocks import in_users_terms
from mipblocks.solve.run.context import Run
from mipblocks.solve.search.rounds import RoundLog
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.users_terms import UsersTerms
from mipblocks.solve.tree import OnProgress


class Reading(NamedTuple):
    """The model is read as these routes, if there are any, and else as blocks in this form."""

    form: Form
    routes: Routes | None = None


def reading_for(blocks: Decomposition, run: Run) -> Reading:
    return Reading(block_form(run), routes_in(blocks) if run.reads_routes else None)


def block_form(run: Run) -> Form:
    if not run.simplifies:
        return as_written
    return simplified if run.settings.reformulation == "convexification" else symmetric


def prepare(
    decomposition: Decomposition,
    run: Run,
    on_progress: OnProgress = lambda *_: None,
    reading: Reading | None = None,
) -> Search:
    """The search of the run's model, with its rows in these blocks."""
    tracker, settings, oracle = run.tracker, run.settings, run.oracle
    blocks = in_model(decomposition, tracker.model)
    problem = reformulated(blocks, run, reading or reading_for(blocks, run))
    before, after = problem.merged_blocks
    if after < before:
        tracker.note(f"Merged {before} linked blocks into {after} that compile.")
    with run.clock.timing("compiling blocks"):
        pricer = Pricer(
            problem.blocks,
            run.clock,
            compiled=settings.uses("compiled-pricing"),
            threads=settings.threads,
            seed=settings.seed,
            oracle=oracle and in_users_terms(oracle, problem, tracker.scaled),
            cluster=run.cluster,
            prices_once=not problem.matrix.shape[0],
            earlier=tracker.carryover.compiled,
        )
    tracker.oracles = Counter(pricer.kinds)
    search = Search(problem, pricer, run, on_progress)
    search.round_log = RoundLog(search, UsersTerms(problem, blocks, tracker.scaled))
    return search


def reformulated(blocks: Decomposition, run: Run, reading: Reading) -> Reformulation:
    """The run remembers it, since one engine may look at it and leave it to the next."""
    if (problem := run.reformulations.get((blocks, reading))) is None:
        with run.clock.timing("reformulation"):
            form, routes = reading
            problem = in_paths(routes) if routes else _in_blocks(blocks, run, form)
        run.reformulations[blocks, reading] = problem
    return problem


def _in_blocks(blocks: Decomposition, run: Run, form: Form) -> Reformulation:
    uses, is_ours = run.settings.uses, run.oracle is None
    merges = blocks.score is not None and is_ours and uses("compiled-pricing") and uses("merging")
    return reformulate(
        blocks,
        start=form(blocks),
        aggregate=run.settings.reformulation != "convexification",
        reduce=uses("presolve") and is_ours,
        merges_while=partial(compiles_easily, clock=run.clock) if merges else None,
    )
