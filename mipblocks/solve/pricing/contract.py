"""Defines what a kind of oracle declares, and what it gives the pricer for a block."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.compiled.kernel import Found, Query
from mipblocks.solve.pricing.request import BlockOracle
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import Description

OwnOracles = Callable[[Block], BlockOracle | None]


@dataclass(frozen=True)
class Setup:
    """``budget`` is the share of its usual memory that an oracle may spend on a block."""

    clock: Clock
    seed: int = 0
    user: OwnOracles | None = None
    budget: float = 1.0
    compiles: bool = True


class Searching(NamedTuple):
    """One call of a search. NaN as a bound in ``found`` hands a block to its `BlockOracle`."""

    query: Query
    counters: Counters
    found: Found


class Forcing(NamedTuple):
    """One call for the bounds of `Pricer.forcing`. Those that are known within what the ``meter``
    allows go to ``above`` and ``below``."""

    query: Query
    counters: Counters
    above: Floats
    below: Floats
    meter: Ints


class Kernel(NamedTuple):
    """Prices all blocks of one kind. Without ``force``, a block's minimum has to do."""

    search: Callable[[Searching], None]
    force: Callable[[Forcing], None] = lambda _: None


@dataclass(frozen=True, kw_only=True)
class Fit:
    """``compiled`` is what the kind's kernel needs of the block, and ``oracle`` answers requests
    one by one. With both, ``oracle`` gets only those that the kernel hands over. A kernel
    that ``needs_splitting`` may hand over pairs and cuts, and is then asked again without them.

    ``bounds`` are the lower and upper ones that the kernel assumes, if tighter than the block's.
    """

    compiled: Any = None
    oracle: BlockOracle | None = None
    bounds: tuple[Floats, Floats] | None = None
    needs_splitting: bool = False


class CompiledBlock(NamedTuple):
    """What the ``kind`` of that name has made of a block, for a later solve with the same one."""

    block: Block
    kind: str
    fit: Fit


Fallback = Callable[[], BlockOracle]


class OracleKind(ABC):
    """One pricing algorithm. An instance sees the blocks of one reformulation in turn.

    Every kind must honour bounds, pairs and cuts exactly, and give a valid bound when cut short.
    """

    name: ClassVar[str]
    enumerates: ClassVar[bool] = False  # lists all points under a threshold
    gives_forcing_costs: ClassVar[bool] = False
    bears_subset_rows: ClassVar[bool] = False  # their penalties slow it down by little
    # Exact answers cost far more than good ones. So it is told when a good one will do, and under
    # which values forcing costs are of use. It then gets the cuts too.
    exact_is_costly: ClassVar[bool] = False
    lasts: ClassVar[bool] = False  # what it compiles is costly, and is never changed
    solves_lps: ClassVar[bool] = False  # and so is not cheap, even when compiled

    def __init__(self, setup: Setup) -> None:
        self.setup = setup

    @abstractmethod
    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        """None leaves the block to the later kinds. ``fallback`` makes the oracle that they would
        give it, for requests that this kind cannot answer."""

    def kernel(self, members: dict[int, Any], first: Ints) -> Kernel:
        """Prices in one call the blocks whose `Fit.compiled` are given, with memory of its own.

        Block ``b`` has the variables from ``first[b]`` up to ``first[b + 1]``.
        """
        raise NotImplementedError(f"the {self.name} oracle compiles no block")
