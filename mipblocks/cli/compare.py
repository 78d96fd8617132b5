"""Defines `mipblocks compare`, which gives one model to mipblocks, SCIP and HiGHS in turn."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mipblocks.cli import options
from mipblocks.cli.streams import print_json, stdout_to_stderr, warn
from mipblocks.common.stopping import Stopped
from mipblocks.view.words import number, percent

if TYPE_CHECKING:
    from mipblocks.model import Model
    from mipblocks.solve.external.peers import PeerAnswer

Row = dict[str, Any]
KEYS = ("solver", "status", "objective", "bound", "gap", "seconds")


@click.command()
@options.model
@options.dec
@options.limit_for_each("60", "Seconds for each solver.")
@options.max_size
@options.as_json
def compare(
    path: Path, dec: Path | None, time_limit: float | None, max_size: int | None, as_json: bool
) -> None:
    """Solve MODEL with mipblocks, SCIP and HiGHS in turn, each on one thread."""
    from mipblocks import formats

    with stdout_to_stderr():
        model = formats.read(path, max_bytes=max_size)
        rows = [_ours(model, dec, time_limit)]
        for name in ("SCIP", "HiGHS"):
            if rows[-1]["status"] != "interrupted":
                rows.append(_peer(name, model, time_limit))
    if as_json:
        return print_json({"solvers": rows})
    lines = [KEYS, *map(_cells, rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = zip(line, "<<>>>>", widths, strict=True)
        click.echo("  ".join(f"{cell:{side}{width}}" for cell, side, width in cells))


def _ours(model: "Model", dec: Path | None, time_limit: float | None) -> Row:
    from mipblocks import api
    from mipblocks.cli.progress import showing_progress

    with showing_progress() as listener:
        result = api.optimize(model, dec, time_limit=time_limit, listener=listener)
    if compiling := result.timings.get("kernels"):
        warn(
            f"{compiling:.0f} s of mipblocks' time went to compiling, which the next run is spared"
        )
    seconds = result.seconds - result.timings.get("loading", 0.0)
    figures = result.status, result.objective, result.bound, result.gap, seconds
    return dict(zip(KEYS, ("mipblocks", *figures), strict=True))


def _peer(name: str, model: "Model", time_limit: float | None) -> Row:
    from mipblocks.solve.external.peers import PeerAnswer, by_highs, by_scip

    click.echo(f"Running {name}.", err=True)
    solve = by_scip if name == "SCIP" else by_highs
    try:
        answer = solve(model, float("inf") if time_limit is None else time_limit)
    except KeyboardInterrupt:
        answer = PeerAnswer("interrupted")
    except Stopped:
        answer = PeerAnswer("overran")
    except Exception as error:  # PySCIPOpt raises nothing narrower
        warn(f"{name}: {error}")
        answer = PeerAnswer("error")
    return _row(name, answer, model)


def _row(name: str, answer: "PeerAnswer", model: "Model") -> Row:
    from mipblocks.solve.run.tracker import relative_gap

    status, x, bound, seconds = answer
    objective = gap = None
    if x is not None and "unbounded" not in status:
        objective, sign = model.objective(x), -1 if model.maximize else 1
        gap = None if bound is None else relative_gap(sign * objective, sign * bound)
        if fault := model.violation(x):
            warn(f"the solution of {name} does not pass the check: {fault}")
    return dict(zip(KEYS, (name, status, objective, bound, gap, seconds), strict=True))


def _cells(row: Row) -> tuple[str, ...]:
    figures = number(row["objective"]), number(row["bound"]), percent(row["gap"])
    return row["solver"], row["status"].replace("_", " "), *figures, number(row["seconds"], ".2f")
