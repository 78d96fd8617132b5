"""Gives each block the first kind of oracle that takes it."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from mipblocks.formats.plain_data import digest
from mipblocks.model import Block
from mipblocks.solve.pricing.contract import CompiledBlock, Fit, Kernel, OracleKind, Setup
from mipblocks.solve.pricing.oracles import ORACLES
from mipblocks.solve.pricing.request import Answer, BlockOracle, Request
from mipblocks.solve.pricing.tuning import PRICING
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import Description, Mixed, recognise


class Assignment:
    """If the setup forbids compiling, all blocks count as general ones.

    ``lower`` and ``upper`` are the bounds that the kernels assume, block after block. A block that
    equals an ``earlier`` one is not compiled again, and ``lasting`` has those for the next time.
    """

    def __init__(
        self, blocks: Sequence[Block], setup: Setup, earlier: Sequence[CompiledBlock] = ()
    ) -> None:
        self._all = [kind(setup) for kind in ORACLES]
        named = {kind.name: kind for kind in self._all}
        known = {_key(one.block): one for one in earlier if setup.compiles and not setup.user}
        self.first = np.cumsum([0, *(len(block.lower) for block in blocks)])
        self.lower, self.upper = np.empty((2, self.first[-1]))
        self.integer = np.concatenate([np.empty(0, np.bool_), *(block.integer for block in blocks)])
        self.kinds: list[OracleKind] = []
        self.fits: list[Fit] = []
        for b, block in enumerate(blocks):
            setup.clock.check()
            if known and (same := known.get(_key(block))):
                kind, fit = named[same.kind], same.fit
            else:
                description = recognise(block) if setup.compiles else Mixed(block.matrix.nnz)
                kind, fit = _first_fit(self._all, block, description)
            self.kinds.append(kind)
            self.fits.append(fit)
            own = slice(*self.first[b : b + 2])
            self.lower[own], self.upper[own] = fit.bounds or (block.lower, block.upper)
        self.is_compiled = np.array([fit.compiled is not None for fit in self.fits], np.bool_)
        self.oracles = {b: fit.oracle for b, fit in enumerate(self.fits) if fit.oracle is not None}
        self.lasting = tuple(
            CompiledBlock(block, kind.name, fit)
            for block, kind, fit in zip(blocks, self.kinds, self.fits, strict=True)
            if kind.lasts and fit.oracle is None
        )

    def kernels(self, part: slice) -> list[Kernel]:
        """For a part of the compiled blocks, with scratch memory of their own."""
        blocks = np.flatnonzero(self.is_compiled)[part].tolist()
        return [
            kind.kernel(members, self.first)
            for kind in self._all
            if (members := {b: self.fits[b].compiled for b in blocks if self.kinds[b] is kind})
        ]


def compiles_easily(block: Block, clock: Clock) -> bool:
    """Whether a kernel that serves fixing and enumeration takes it, with memory to spare."""
    if not block.integer.all():
        return False
    (kind,) = Assignment([block], Setup(clock, budget=PRICING.easy_budget)).kinds
    return kind.enumerates and kind.gives_forcing_costs


def _key(block: Block) -> str:
    sides, bounds = (block.row_lower, block.row_upper), (block.lower, block.upper)
    return digest(type(block).__name__, block.matrix, sides, bounds, block.integer)


class _Deferred:
    """Most fallbacks are never asked, so each is made at its first request."""

    def __init__(self, make: Callable[[], BlockOracle]) -> None:
        self._oracle = cache(make)

    def __reduce__(self) -> Any:
        return self._oracle().__reduce__()

    def answer(self, request: Request, clock: Clock) -> Answer:
        return self._oracle().answer(request, clock)


def _first_fit(
    kinds: list[OracleKind], block: Block, description: Description
) -> tuple[OracleKind, Fit]:
    """The last kind takes any block."""
    kind, *later = kinds

    def later_oracle() -> BlockOracle:
        oracle = _first_fit(later, block, description)[1].oracle
        assert oracle is not None
        return oracle

    fit = kind.fit(block, description, lambda: _Deferred(later_oracle))
    return _first_fit(later, block, description) if fit is None else (kind, fit)
