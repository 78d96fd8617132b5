"""Progress on standard error: a live display on a terminal, plain lines in a pipe."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, TextIO

from rich import progress as bars
from rich.console import Console
from rich.live import Live
from rich.table import Table

from mipblocks.batch.overview import headline
from mipblocks.batch.task import Record
from mipblocks.common.events import Listener, Note, Progress
from mipblocks.view.words import number, percent, printable, summary

if TYPE_CHECKING:
    from mipblocks.model import Result

HEADINGS = ("time", "nodes", "columns", "bound", "incumbent", "gap")
LINE_SECONDS = 5.0
INCUMBENT_SECONDS = 1.0


@contextmanager
def showing_progress() -> Iterator[Listener]:
    console = _console()
    if not console.is_interactive:
        yield plain_lines()
        return
    table = LiveTable(console)
    with Live(table, console=console, transient=True):
        yield table


def plain_lines(stream: TextIO | None = None) -> "PlainLines":
    return PlainLines(_console(stream))


@contextmanager
def showing_models(finished: int, total: int) -> Iterator[Callable[[Record], None]]:
    """A line for each finished model of a batch, above a bar if this is a terminal."""
    console = _console()
    columns = (bars.BarColumn(), bars.MofNCompleteColumn(), bars.TimeElapsedColumn())
    bar = bars.Progress(*columns, console=console, transient=True)
    models = bar.add_task("", total=total, completed=finished)

    def show(record: Record) -> None:
        bar.advance(models)
        line = f"[{bar.tasks[0].completed}/{total}] {record['file']}: {headline(record)}"
        console.out(printable(line))

    with bar if console.is_interactive else nullcontext():
        yield show


class PlainLines:
    """A line every few seconds, and sooner when the incumbent has changed."""

    def __init__(self, console: Console) -> None:
        self.console = console
        self.shown = Progress(-math.inf, 0, 0, None, None, None)

    def __call__(self, event: Progress | Note) -> None:
        if isinstance(event, Note):
            self.console.out(printable(event.text))
            return
        pause = LINE_SECONDS if event.objective == self.shown.objective else INCUMBENT_SECONDS
        if event.seconds >= self.shown.seconds + pause:
            self.shown = event
            cells = zip(HEADINGS, _cells(event, event.seconds), strict=True)
            self.console.out("  ".join(f"{heading} {cell}" for heading, cell in cells))

    def close_with(self, result: "Result") -> None:
        for label, text in summary(result).items():
            self.console.out(f"{label:<12}{printable(text)}")


class LiveTable:
    """The latest state. Its clock runs on between events."""

    def __init__(self, console: Console) -> None:
        self.console = console
        self.latest = Progress(0.0, 0, 0, None, None, None)
        self.received = time.monotonic()

    def __call__(self, event: Progress | Note) -> None:
        if isinstance(event, Note):
            self.console.print(printable(event.text), style="dim")
        else:
            self.latest, self.received = event, time.monotonic()

    def __rich__(self) -> Table:
        table = Table(box=None)
        for heading in HEADINGS:
            table.add_column(heading, justify="right", min_width=9)
        table.add_row(*_cells(self.latest, self.latest.seconds + time.monotonic() - self.received))
        return table


def _console(stream: TextIO | None = None) -> Console:
    return Console(file=stream, stderr=True, markup=False, highlight=False, emoji=False)


def _cells(state: Progress, seconds: float) -> tuple[str, ...]:
    return (
        f"{seconds:.1f} s",
        str(state.nodes),
        str(state.columns),
        number(state.bound),
        number(state.objective),
        percent(state.gap),
    )
