"""Holds what the detectors of one search share: the model, the user's wishes and the budget."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from mipblocks.common.arrays import Bools, Ints
from mipblocks.common.host.child_process import ChildProcess, OutOfTime
from mipblocks.common.stopping import check_limits
from mipblocks.detect.tuning import SEARCH
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.indices.families import families_in_names, is_nameless
from mipblocks.simplify.labels import in_users_rows
from mipblocks.simplify.steps import NEW, Chain
from mipblocks.structure.graph import components, in_order_of_appearance, partition_key


class Origin:
    """The model as written, for a search in its standard form."""

    def __init__(self, model: Model, chain: Chain) -> None:
        self.model, self.chain = model, chain
        self._as_written: dict[bytes, Ints] = {}

    def carried(self, found: Decomposition) -> Decomposition:
        plain = replace(self.chain.carry(found), detector=found.detector)
        self._as_written.setdefault(partition_key(plain), found.row_block)
        return plain

    def restored(self, plain: Decomposition) -> Decomposition:
        """One that was carried here gets back the places of the rows that are gone."""
        labels = self._as_written.get(partition_key(plain))
        labels = in_users_rows(self.model, self.chain, plain) if labels is None else labels
        return replace(plain, model=self.model, row_block=labels)


@dataclass(frozen=True)
class Job:
    """Work is counted in trials and never in seconds, so that a seed fixes the result."""

    model: Model
    blocks: int | None = None
    block_rows: int | None = None
    seed: int = 0
    effort: float = 1.0
    deadline: float = math.inf
    tried: set[int] = field(default_factory=set)
    child: ChildProcess = field(default_factory=ChildProcess)
    origin: Origin | None = None

    def on(self, model: Model, origin: Origin | None = None) -> "Job":
        """The same search in another model."""
        return replace(self, model=model, tried=set(), origin=origin)

    @property
    def written(self) -> Model:
        return self.origin.model if self.origin else self.model

    def named_families(self) -> tuple[Ints, Ints]:
        """The families that the names give to the rows, and to the columns."""
        written, model = self.written, self.model
        if is_nameless(written):
            return np.zeros(model.n_rows, np.int64), np.zeros(model.n_columns, np.int64)
        rows, columns = np.split(families_in_names(written).family, [written.n_rows])
        chain = self.origin.chain if self.origin else Chain.at(model)
        return np.append(rows, NEW)[chain.rows], np.append(columns, NEW)[chain.columns]

    def carried(self, found: Decomposition) -> Decomposition:
        """A decomposition of the model as ``written``, as one of the job's model."""
        return self.origin.carried(found) if self.origin else found

    @property
    def size(self) -> int:
        """About the work of one pass over the model."""
        return int(self.model.matrix.nnz + self.model.n_rows + self.model.n_columns)

    def trials(self, wanted: int) -> int:
        """How many passes are granted to a step that would take ``wanted`` on a small model."""
        share = min(1.0, max(SEARCH.least_share, SEARCH.full_size / max(1, self.size)))
        return math.ceil(wanted * share * self.effort)

    def seconds_left(self) -> float:
        """The time until the deadline; raises ``OutOfTime`` when there is none."""
        check_limits()
        if (left := self.deadline - time.monotonic()) <= 0:
            raise OutOfTime
        return left

    def split(
        self, how: str, border: Bools | None = None, linking: Bools | None = None
    ) -> Iterator[Decomposition]:
        """The components that are left without these rows and columns, if new and several."""
        self.seconds_left()
        rows = self.model.n_rows
        cut = np.zeros(rows + self.model.n_columns, dtype=bool)
        cut[:rows] = np.diff(self.model.matrix.indptr) == 0  # an empty row makes no block
        if border is not None:
            cut[:rows] |= border
        if linking is not None:
            cut[rows:] = linking
        key = hash(np.packbits(cut).tobytes())
        if key in self.tried or cut[:rows].all():
            return
        self.tried.add(key)
        labels = np.where(cut, BORDER, components(self.model, cut))[:rows]
        if np.ptp(labels[labels != BORDER]) > 0:
            yield Decomposition(self.model, in_order_of_appearance(labels), how)
