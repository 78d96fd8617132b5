"""Says in a sentence why decomposition did not give the answer, and what might change that."""

from collections.abc import Sequence
from contextlib import suppress

from mipblocks import detect
from mipblocks.common.failures import optional
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Decomposition
from mipblocks.solve.engines.engine import UNSUITED, Engine
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run

MOST = 0.6  # the share of the time from which one activity is to blame
ADVICE_SECONDS = 0.3  # for checking which rows make pricing slow
PRICING, MASTER = ("pricing", "compiling blocks"), ("master", "warm duals")


def why_compact(obstacle: str, decomposing: Sequence[Engine], run: Run) -> str:
    """``decomposing`` are the engines that have had blocks. ``obstacle`` kept them from others."""
    if tried := [engine for engine in decomposing if engine.status != UNSUITED]:
        return f"Decomposition did not win: {_shortfall(tried[-1], run)}."
    return f"No decomposition was tried, as {obstacle or 'the solve ended before one was due'}."


def _shortfall(engine: Engine, run: Run) -> str:
    blocks, seconds = engine.blocks, engine.run.clock.own_timings
    if engine.gains_nothing:
        return (
            "its bound was no better than the LP's. Only blocks whose own LP has fractional "
            "vertices can raise it"
        )
    total = max(engine.seconds, 1e-9)
    pricing, master = (sum(seconds[key] for key in keys) / total for keys in (PRICING, MASTER))
    if seconds["kernels"] >= MOST * total:
        return "its kernels were still being loaded or compiled, as `mipblocks compile` does ahead"
    if pricing >= MOST and blocks:
        advice = _checked_advice(blocks)
        return f"pricing took {pricing:.0%} of its time{f'; {advice}' if advice else ''}"
    if master >= MOST and blocks:
        rows = f"{blocks.border_rows:,} border rows and {blocks.linking_columns:,} linking columns"
        return f"the master LP, with {rows}, took {master:.0%} of its time"
    if engine.trouble:
        return engine.trouble
    share = f"{min(total / max(run.clock.elapsed, 1e-9), 1):.0%} of the time"
    if engine.bounds[-1][1] < run.tracker.bound:
        return f"the bound of {engine.title} fell behind the compact one in its {share}"
    return f"{engine.title} had as good a bound in its {share}, but no proof yet"


def _checked_advice(blocks: Decomposition) -> str | None:
    with suppress(Stopped), stopped_by(Clock(ADVICE_SECONDS).check), optional("advice on rows"):
        return detect.why_pricing_is_slow(blocks)
    return None
