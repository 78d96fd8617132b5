"""The detector for two-stage models."""

from collections.abc import Iterator

from mipblocks.detect.job import Job
from mipblocks.detect.stages import PLAUSIBLE_STAGES, find_stages
from mipblocks.model import Decomposition


def stages(job: Job) -> Iterator[Decomposition]:
    """A block for each scenario. Its score says how well Benders decomposition should do."""
    job.seconds_left()
    if (found := find_stages(job.model)) is not None and (found.score or 0.0) >= PLAUSIBLE_STAGES:
        yield found
