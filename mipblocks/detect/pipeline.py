"""Runs the detectors, polishes the best of what they find, and ranks it all."""

import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.common.failures import optional, users_code
from mipblocks.common.host.child_process import OutOfTime
from mipblocks.detect import chaining, polish, scores
from mipblocks.detect.by_index import blocks_by
from mipblocks.detect.chaining import objective_row, without_row
from mipblocks.detect.detectors import classes, growth, indices, partitioning
from mipblocks.detect.detectors.known_forms import periods, routes, stages
from mipblocks.detect.detectors.staircase import staircase
from mipblocks.detect.job import Job, Origin
from mipblocks.detect.ranking import KEPT, Ranking
from mipblocks.detect.regularity import has_clear_pattern
from mipblocks.detect.tuning import SCORING, SEARCH
from mipblocks.model import Decomposition, Model
from mipblocks.model.indices.index_sets import named_index_sets
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.standard_form import standard_form
from mipblocks.structure.graph import partition_key

Detector = Callable[[Job], Iterable[Decomposition]]

PARTITIONING: dict[str, Detector] = {
    "cut-rows": partitioning.cut_rows,
    "cut-columns": partitioning.cut_columns,
    "arrowhead": partitioning.arrowhead,
}
DETECTORS: dict[str, Detector] = {
    "routes": routes,
    "stages": stages,
    "periods": periods,
    "components": classes.components,
    "row-kinds": classes.row_kinds,
    "index-sets": indices.index_sets,
    "patterns": indices.patterns,
    "staircase": staircase,
    "refinement": classes.refinement,
    "nonzeros": classes.nonzeros,
    "dense": classes.dense,
    "names": classes.names,
    "column-classes": classes.column_classes,
    "greedy": growth.greedy,
    **PARTITIONING,
    "communities": partitioning.communities,
}
# Communities are found in pure Python and seldom win, so they are looked for only on request.
DEFAULT_DETECTORS = [name for name in DETECTORS if name != "communities"]
ALONG_THE_MODEL = (classes.components, classes.row_kinds, indices.index_sets, indices.patterns)
EFFORTS = {"full": 1.0, "quick": SEARCH.quick_share}


def decompose(
    model: Model,
    *,
    by: object = None,
    detectors: Sequence[str | Callable[[Model], Any]] | None = None,
    score: str = "default",
    blocks: int | None = None,
    block_rows: int | None = None,
    partial: Decomposition | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    effort: str = "full",
) -> list[Decomposition]:
    """Up to 20 decompositions of ``model``, best first; none when it has no structure.

    `mipblocks.decompose` describes the arguments. With ``effort="quick"`` the search stops at the
    first convincing result, and tries less otherwise.
    """
    _check_count("blocks", blocks, 2)
    _check_count("block_rows", block_rows, 1)
    _check_count("seed", seed, 0)
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"time_limit must be 0 or more, not {time_limit}")
    if partial is not None and partial.model.matrix.shape != model.matrix.shape:
        raise InputError("the partial decomposition belongs to another model")
    if by is not None:
        others = {"detectors": detectors, "block_rows": block_rows, "partial": partial}
        if given := [name for name, value in others.items() if value is not None]:
            raise InputError(f"by and {given[0]} both say where the blocks are: give only one")
        return blocks_by(model, by, _choice("score", score, scores.SCORES), blocks)
    if detectors is None:
        detectors = ["staircase"] if block_rows else DEFAULT_DETECTORS
    elif isinstance(detectors, str) or callable(detectors):
        detectors = [detectors]
    search = _Pipeline(
        [_own(d) if callable(d) else _choice("detector", d, DETECTORS) for d in detectors],
        _choice("score", score, scores.SCORES),
        quick=effort == "quick",
    )
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    job = Job(model, blocks, block_rows, seed, _choice("effort", effort, EFFORTS), deadline)
    with closing(job.child):
        if partial is not None:
            return _completed(search, job, replace(partial, model=model))
        if any(map(callable, detectors)):
            return search.run(job)
        is_for_solving = score == "default" and not blocks
        is_thorough = len(detectors) >= len(DEFAULT_DETECTORS) - 3
        least = SCORING.least if is_for_solving and is_thorough else 0.0
        if is_for_solving and not block_rows:
            brief = replace(job, effort=min(job.effort, SEARCH.default_share))
            return _for_solving(search, brief, least)
        return search.above(job, least)


def _completed(search: "_Pipeline", job: Job, partial: Decomposition) -> list[Decomposition]:
    ranking = Ranking(search.score, least_blocks=0)
    with suppress(OutOfTime):
        ranking.offer(chaining.complete(job, partial, search.run))
    return ranking.best


def _for_solving(search: "_Pipeline", job: Job, least: float) -> list[Decomposition]:
    """Routes, periods and stages are read from the model as it is, all else from its standard
    form."""
    routed = _known_form(routes, search, job)
    if routed and search.quick and (routed[0].score or 0.0) >= SCORING.useful:
        return routed
    staged = _known_form(periods, search, job) or _known_form(stages, search, job)
    others = replace(
        search,
        detectors=[d for d in search.detectors if d not in (routes, periods, stages)],
        known_score=max((one.score or 0.0 for one in staged + routed), default=0.0),
    )
    found = _in_standard_form(others, job, least)
    if routed:  # the same vehicles can be priced as blocks too, and so score no less than those
        alike = [one for one in found if routes_in(one)]
        score = max(one.score or 0.0 for one in routed + alike)
        found = [replace(routed[0], score=score), *(one for one in found if one not in alike)]
    keys = set(map(partition_key, staged))
    found = [one for one in found if partition_key(one) not in keys]
    return sorted(staged + found, key=lambda one: -round(one.score or 0.0, 9))[:KEPT]


def _known_form(detector: Detector, search: "_Pipeline", job: Job) -> list[Decomposition]:
    with suppress(OutOfTime), optional(f"the detector {detector.__name__}", passes=OutOfTime):
        return list(detector(job)) if detector in search.detectors else []
    return []


def _in_standard_form(search: "_Pipeline", job: Job, least: float) -> list[Decomposition]:
    model = job.model
    if (chain := standard_form(model)).steps:
        origin = Origin(model, chain)
        found = search.above(job.on(chain.model, origin), least)
        if found or 2 * chain.model.matrix.nnz > model.matrix.nnz:
            most = max(job.trials(2 * KEPT), SEARCH.fewest_kept)
            return [origin.restored(one) for one in found[:most]]
    return search.above(job, least)


@dataclass(frozen=True)
class _Pipeline:
    detectors: list[Detector]
    score: scores.Score
    quick: bool
    known_score: float = 0.0  # of routes or stages, which are ranked with the others in the end

    def above(self, job: Job, least: float) -> list[Decomposition]:
        """The candidates of that score or more, which an objective row does not hide."""
        if (row := objective_row(job.model)) is None:
            found = self.run(job)
        else:
            ranking = Ranking(self.score, job.blocks)
            ranking.offer(without_row(job, row, self.run))
            found = ranking.best
        return [candidate for candidate in found if (candidate.score or 0.0) >= least]

    def run(self, job: Job) -> list[Decomposition]:
        ranking = Ranking(self.score, job.blocks)
        with suppress(OutOfTime), optional("polishing the blocks", passes=OutOfTime):
            self._detect(job, ranking)
            if not (job.block_rows or self._convinced(ranking)):
                self._improve(self._as_needed(job, ranking), ranking)
        return ranking.best

    def _detect(self, job: Job, ranking: Ranking) -> None:
        for detector in self.detectors if job.model.matrix.nnz else []:
            job.seconds_left()
            if self._convinced(ranking):
                return
            if self._worth_running(detector, job, ranking):
                with optional(f"the detector {detector.__name__}", passes=OutOfTime):
                    ranking.offer(detector(self._as_needed(job, ranking)))

    def _worth_running(self, detector: Detector, job: Job, ranking: Ranking) -> bool:
        """The larger the model, the sooner the costly detectors are spared."""
        if detector is indices.patterns and self._has_pattern(ranking):
            return not named_index_sets(job.written)
        if job.size > SEARCH.medium and self._has_pattern(ranking):
            return detector in ALONG_THE_MODEL
        useful = self._reached(ranking, SCORING.useful)
        if job.size > SEARCH.huge and useful and detector is growth.greedy:
            return False
        if detector not in PARTITIONING.values():
            return True
        if self.quick:
            return job.size <= SEARCH.large and not useful
        if job.size > SEARCH.large and detector is partitioning.arrowhead and self._is_general:
            return False
        if job.size > SEARCH.huge:
            return not useful
        return job.size <= SEARCH.large or not self._reached(ranking, SCORING.convincing)

    def _as_needed(self, job: Job, ranking: Ranking) -> Job:
        """Beside a clear pattern, what else is found is seldom better."""
        share = SEARCH.beside_pattern if self._has_pattern(ranking) else 1.0
        return replace(job, effort=min(job.effort, share))

    @property
    def _is_general(self) -> bool:
        """Whether the user has left the detectors and the score to us."""
        return len(self.detectors) > len(ALONG_THE_MODEL) and self.score is scores.default

    def _has_pattern(self, ranking: Ranking) -> bool:
        if not self._is_general:
            return False
        if self.known_score >= SCORING.convincing:
            return True
        return ranking.top_score >= SCORING.patterned and has_clear_pattern(ranking.best[0])

    def _convinced(self, ranking: Ranking) -> bool:
        return self.quick and self._reached(ranking, SCORING.convincing)

    def _reached(self, ranking: Ranking, level: float) -> bool:
        return self.score is scores.default and ranking.top_score >= level

    def _improve(self, job: Job, ranking: Ranking) -> None:
        """Polish the best candidate not yet polished, which may be a polished one's offspring."""
        done: list[Decomposition] = []
        is_brief = job.effort <= SEARCH.quick_share or (
            self._is_general and job.size > SEARCH.medium
        )
        splits = 0 if is_brief else job.trials(2)
        for _ in range(job.trials(10)):
            start = next((found for found in ranking.best if found not in done), None)
            if start is None:
                return
            done.append(start)
            is_clear = self.score is scores.default and has_clear_pattern(start)
            least = SEARCH.worth_polishing * (start.score or 0.0) * is_clear
            ranking.offer(_polished(job, start), polished=True, least=least)
            if splits and (parts := list(chaining.split_again(job, start, self._shallow))):
                splits -= 1
                ranking.offer(parts)

    def _shallow(self, job: Job) -> list[Decomposition]:
        """The built-in detectors alone: a user's own expects the whole model."""
        ranking = Ranking(self.score)
        general = set(DETECTORS.values()) - {routes, stages, indices.index_sets, indices.patterns}
        replace(self, detectors=[d for d in self.detectors if d in general])._detect(job, ranking)
        return ranking.best


def _polished(job: Job, start: Decomposition) -> Iterator[Decomposition]:
    for name, repair in (("absorb", polish.absorbed), ("merge", polish.without_tiny_blocks)):
        job.seconds_left()
        yield Decomposition(job.model, repair(start), f"{start.detector} > {name}")
    yield from growth.regrow(job, start)


def _own(function: Callable[[Model], Any]) -> Detector:
    name = getattr(function, "__name__", type(function).__name__)

    def detector(job: Job) -> Iterator[Decomposition]:
        with users_code():
            for result in _results(function(job.model)):
                labels = result.row_block if isinstance(result, Decomposition) else result
                try:
                    yield Decomposition(job.model, np.asarray(labels), name)
                except InputError as error:
                    raise InputError(f"detector {name}: {error}") from None
                job.seconds_left()

    return detector


def _results(returned: Any) -> Iterable[Any]:
    """What a user's detector returned, as a series of decompositions or of label arrays."""
    if returned is None:
        return []
    flat = isinstance(returned, Sequence | np.ndarray) and any(map(np.isscalar, returned[:1]))
    return returned if isinstance(returned, Iterable) and not flat else [returned]


def _choice(what: str, name: str, choices: dict[str, Any]) -> Any:
    if name not in choices:
        raise InputError(f"unknown {what} {name!r}: choose from {', '.join(choices)}")
    return choices[name]


def _check_count(what: str, value: object, least: int) -> None:
    if value is not None and not (isinstance(value, Integral) and int(value) >= least):
        raise InputError(f"{what} must be a whole number, {least} or more, not {value!r}")
