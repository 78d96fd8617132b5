"""Proposes the blocks of a model that is recognised as routes, periods or two stages."""

from collections.abc import Iterator

from mipblocks.detect import scores
from mipblocks.detect.job import Job
from mipblocks.detect.periods import find_periods
from mipblocks.detect.stages import PLAUSIBLE_STAGES, find_stages
from mipblocks.detect.tuning import SCORING
from mipblocks.model import Decomposition
from mipblocks.simplify.routes import routes_of


def routes(job: Job) -> Iterator[Decomposition]:
    """A block for each vehicle. Arcs without a vehicle index make one block, of many paths."""
    job.seconds_left()
    if (found := routes_of(job.model)) is not None:
        score = scores.as_solved(Decomposition(job.model, found.row_block))
        # A plain flow gains no bound, so only a small master makes it worth while.
        if score >= SCORING.useful or not found.routing.is_flow:
            yield Decomposition(job.model, found.row_block, "routes", score)


def periods(job: Job) -> Iterator[Decomposition]:
    """A block for each run of hours of a planning model."""
    job.seconds_left()
    if (found := find_periods(job.model, job.block_rows)) is not None:
        yield found


def stages(job: Job) -> Iterator[Decomposition]:
    """A block for each scenario. Its score says how well Benders decomposition should do."""
    job.seconds_left()
    if (found := find_stages(job.model)) is not None and (found.score or 0.0) >= PLAUSIBLE_STAGES:
        yield found
