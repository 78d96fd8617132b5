"""Puts models, decompositions and results into words. It imports nothing heavy."""

from __future__ import annotations

import statistics
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mipblocks.model import Decomposition, Model, Result

LISTED_COLUMNS = 12
NEXT_TO_ZERO = 1e-5  # of the mean value


def summary(result: Result, blocks: str = "") -> dict[str, str]:
    """A few labelled lines; those with nothing to say are left out."""
    source = f" (found by {result.incumbents[-1].source})" if result.incumbents else ""
    root = f" (root {number(result.root_bound)})" if result.root_bound is not None else ""
    oracles = (f"{name} ({count(n, 'class', 'classes')})" for name, n in result.oracles.items())
    lines = {
        "Status": result.status.replace("_", " "),
        "Objective": "" if result.objective is None else number(result.objective) + source,
        "Bound": "" if result.bound is None else number(result.bound) + root,
        "Gap": "" if result.gap is None else percent(result.gap),
        "Method": f"{result.method}, {count(result.nodes, 'node')}",
        "Structure": shape(result.decomposition) if result.decomposition else "",
        "Read as": blocks,
        "Pricing": ", ".join(oracles),
        "Time": f"{result.seconds:.2f} s{_largest(result.timings)}",
    }
    return {label: text for label, text in lines.items() if text}


def shape(decomposition: Decomposition) -> str:
    """As in "8 identical blocks, 20 border rows"."""
    blocks, distinct = decomposition.blocks, decomposition.distinct_blocks
    if distinct == blocks:
        parts = [count(blocks, "block")]
    elif distinct == 1:
        parts = [count(blocks, "identical block")]
    else:
        parts = [f"{count(blocks, 'block')} ({distinct:,} distinct)"]
    others = {
        "border row": decomposition.border_rows,
        "linking column": decomposition.linking_columns,
        "master column": decomposition.master_columns,
    }
    return ", ".join(parts + [count(n, noun) for noun, n in others.items() if n])


def size(model: Model) -> str:
    figures = {"row": model.n_rows, "column": model.n_columns, "nonzero": model.matrix.nnz}
    return ", ".join(count(n, noun) for noun, n in figures.items())


def count(n: int, noun: str, plural: str | None = None) -> str:
    return f"1 {noun}" if n == 1 else f"{n:,} {plural or noun + 's'}"


def in_a_row(parts: Sequence[str]) -> str:
    """
    >>> in_a_row("abc"), in_a_row("a")
    ('a, b and c', 'a')
    """
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def first_few(parts: Sequence[str], most: int) -> str:
    """
    >>> first_few("abcd", 2), first_few("ab", 2)
    ('a, b and 2 more', 'a and b')
    """
    return in_a_row([*parts[:most], *[f"{len(parts) - most:,} more"] * (len(parts) > most)])


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def number(value: float | None, form: str = ".10g") -> str:
    return "-" if value is None else format(value + 0.0, form)  # the sum turns -0 into 0


def percent(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:.2f} %"


def printable(text: str) -> str:
    """The text on one line, with the control characters that names may hold spelled out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shortened(text: str, length: int) -> str:
    text = printable(text)
    return text if len(text) <= length else text[: length - 1] + "…"


def _largest(timings: Mapping[str, float]) -> str:
    ranked = sorted(timings.items(), key=lambda item: -item[1])[:4]
    parts = [f"{activity} {seconds:.2f}" for activity, seconds in ranked if seconds >= 0.005]
    return f" ({', '.join(parts)})" if parts else ""


def first_stage_lines(result: Result) -> list[str]:
    """Its first few columns that are not next to zero, as an interior point leaves the unbuilt."""
    values = result.first_stage
    least = NEXT_TO_ZERO * statistics.fmean([abs(value) for value in values.values()] or [0.0])
    lines = [f"{name} = {value:.6g}" for name, value in values.items() if abs(value) > least]
    rest = len(values) - len(lines := lines[:LISTED_COLUMNS])
    return lines + [f"and {rest:,} more, which --json lists"] * (rest > 0)
