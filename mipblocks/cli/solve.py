"""`mipblocks solve`."""

from functools import partial
from itertools import zip_longest
from os.path import realpath
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mipblocks.cli import options
from mipblocks.cli.answers.prices import price_lines, prices_of
from mipblocks.cli.options import PATH, choice
from mipblocks.cli.streams import print_json, stdout_to_stderr, warn
from mipblocks.common import settings
from mipblocks.common.errors import InputError
from mipblocks.common.failures import optional
from mipblocks.solve.run.clock import user_waiting
from mipblocks.view.words import first_stage_lines, printable, summary

if TYPE_CHECKING:
    from mipblocks.model import Result


@click.command()
@options.model
@options.dec
@options.by
@options.method
@options.time_limit
@click.option("--node-limit", type=int, metavar="N", help="Stop after N nodes.")
@click.option("--gap", default=0.0, metavar="G", help="Stop at this relative gap; 0.01 is 1 %.")
@click.option(
    "--threads", type=click.IntRange(min=0), default=1, metavar="N", help="Cores to use; 0 for all."
)
@click.option(
    "--max-memory", type=options.size, metavar="SIZE", help="Stop at this much memory, as in 8G."
)
@options.seed
@click.option("--start", type=PATH, metavar="FILE", help="Start from this; it may need repair.")
@click.option("--solution", type=PATH, metavar="FILE", help="Keep the best solution here.")
@click.option("--checkpoint", type=PATH, metavar="FILE", help="Save the solve here, and resume it.")
@click.option("--prices", is_flag=True, help="Also give duals and reduced costs.")
@click.option("--by-block", type=PATH, metavar="FILE", help="Write it by block: text, CSV or JSON.")
@click.option("--export", type=PATH, metavar="DIR", help="Write the master and blocks as MPS.")
@click.option("--own-names", is_flag=True, help="Export rows under the model's names.")
@choice("--reformulation", settings.REFORMULATIONS, "Where integrality is kept", default="auto")
@choice("--branching", settings.BRANCHING_RULES, "The branching rule", default="auto")
@choice("--cuts", settings.CUTS, "The cuts to separate", default="auto")
@choice("--heuristic", settings.HEURISTICS, "Run this heuristic alone")
@click.option(
    "--without",
    type=click.Choice(settings.TECHNIQUES + settings.HEURISTICS),
    multiple=True,
    metavar="NAME",
    help=f"Switch off a heuristic or a technique (repeatable): {', '.join(settings.TECHNIQUES)}.",
)
@options.scheduler
@options.max_size
@options.as_json
def solve(
    path: Path,
    dec: Path | None,
    start: Path | None,
    solution: Path | None,
    prices: bool,
    by_block: Path | None,
    export: Path | None,
    own_names: bool,
    max_size: int | None,
    as_json: bool,
    **chosen: Any,
) -> None:
    """Solve MODEL. Ctrl-C stops the search and keeps the best solution."""
    with user_waiting():
        from mipblocks import api, formats
        from mipblocks.cli.files import IncumbentWriter, check_outputs, make_folder, write_somewhere
        from mipblocks.cli.progress import showing_progress
        from mipblocks.formats.output import is_replaceable

        check_outputs([solution, by_block], inputs=[path, dec])
        outputs = [realpath(one) for one in (solution, by_block, chosen["checkpoint"]) if one]
        if twice := [one for one in outputs if outputs.count(one) > 1 and is_replaceable(one)]:
            raise InputError(
                f"{twice[0]}: cannot be two of the solution, the blocks and the checkpoint"
            )
        if export:
            make_folder(export)
        kept = solution if solution and is_replaceable(solution) else None
        with stdout_to_stderr(), showing_progress() as shown:
            listener = IncumbentWriter(kept, shown) if kept else shown
            result = api.optimize(
                path, dec, start=start, listener=listener, max_bytes=max_size, **chosen
            )
    priced: dict[str, dict[str, float]] = {}
    try:
        if solution and result.x is not None:
            write_somewhere(partial(formats.write_solution, result.model, result.x), solution)
        elif kept and result.incumbents:
            warn(f"{kept}: holds a feasible point, but the model is {result.status}")
        elif solution:
            warn(f"{solution}: not written, as there is no solution")
        if by_block and result.x is not None:
            write_somewhere(api.by_block(result).write, by_block)
        elif by_block:
            warn(f"{by_block}: not written, as there is no solution")
        if export:
            with stdout_to_stderr():
                _export(result, dec, export, chosen, own_names=own_names)
        if prices:
            with stdout_to_stderr():
                priced = prices_of(result)
    finally:
        _print(result, priced, as_json=as_json)


def _print(result: "Result", prices: dict[str, dict[str, float]], *, as_json: bool) -> None:
    if as_json:
        from mipblocks.view import records

        first_stage = {"first_stage": dict(result.first_stage)}
        return print_json(records.of_result(result) | first_stage | prices)
    lines = list(summary(result, _blocks_in_words(result)).items())
    for title, texts in ({"First stage": first_stage_lines(result)} | price_lines(prices)).items():
        lines += zip_longest([title] * bool(texts), texts, fillvalue="")
    for label, text in lines:
        click.echo(f"{click.style(f'{label:<12}', bold=True)}{printable(text)}")


def _blocks_in_words(result: "Result") -> str:
    if result.decomposition is not None:
        with optional("a description of the blocks"):
            from mipblocks.detect import blocks_in_words

            return blocks_in_words(result.decomposition)
    return ""


def _export(
    result: "Result", dec: Path | None, folder: Path, chosen: dict[str, Any], *, own_names: bool
) -> None:
    """The decomposition that was used, else the given one, else the best that detection finds."""
    from mipblocks import api, formats

    model, limit = result.model, 0 if result.status == "interrupted" else chosen["time_limit"]
    if not model.n_columns and result.status in ("time_limit", "memory_limit", "interrupted"):
        warn(f"{folder}: nothing exported, as the model was not read")
        return
    search = {name: chosen[name] for name in ("by", "seed")}
    blocks = result.decomposition or (dec and formats.read_decomposition(dec, model))
    blocks = blocks or next(iter(api.decompose(model, time_limit=limit, **search)), None)
    if blocks is None:
        warn(f"{folder}: nothing exported, as no decomposition was found")
        return
    try:
        form = chosen["reformulation"]
        api.export(blocks, folder, reformulation=form, time_limit=limit, own_names=own_names)
    except InputError as error:  # the answer is still to be printed
        warn(f"{folder}: not exported: {error}")
