"""The engines that run a general solver on the model as it is."""

from mipblocks.solve.external.trust import trusts_highs
from mipblocks.solve.run.context import Run


def takes_highs(run: Run) -> bool:
    model, is_exact = run.tracker.model, not run.tracker.scaled.widened.any()
    is_plain = is_exact and bool(model.integer.any()) and not model.logic
    is_wanted = run.settings.method == "auto" and run.settings.uses("highs")
    return is_wanted and is_plain and trusts_highs(model)


def yields_to_highs(run: Run) -> bool:
    """Whether SCIP shares its core with HiGHS, which is the faster more often."""
    return run.settings.threads == 1 and takes_highs(run)
