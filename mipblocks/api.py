"""The public functions. They hold no algorithm, and only pass their arguments on."""

from __future__ import annotations

import functools
import math
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mipblocks import formats
from mipblocks.common.errors import InputError
from mipblocks.common.events import MasterRound
from mipblocks.common.settings import Settings
from mipblocks.common.solution import Solution
from mipblocks.formats.text import MAX_BYTES
from mipblocks.model import Decomposition, Model, Result
from mipblocks.model.master import Master
from mipblocks.model.values import VETOES
from mipblocks.solve.run.clock import user_waiting
from mipblocks.view.block_answer import BlockAnswer

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

    from mipblocks.common.events import Listener
    from mipblocks.model import OracleFactory
    from mipblocks.strategy.answers.blocks.breakdown import Breakdown
    from mipblocks.strategy.conflicts.conflict import Conflict
    from mipblocks.strategy.conflicts.relaxation import LeastRelaxation
    from mipblocks.strategy.probing import Probe


def read(path: object, *, max_bytes: int = MAX_BYTES) -> Model:
    """Read an MPS, LP or SMPS file, plain or packed with gzip, bzip2 or xz; or a model of
    PySCIPOpt, highspy, PuLP, Pyomo, gurobipy, python-mip, OR-Tools or linopy.

    Raises `InputError` for a file that is missing or faulty, for a model that is no MILP, and for
    a file that unpacks to more than ``max_bytes`` (64 GiB unless given) or than memory could hold.
    """
    if isinstance(path, str | os.PathLike):
        return formats.read(path, max_bytes=max_bytes)
    return formats.as_model(path)


def decompose(
    model: object,
    *,
    by: str | Sequence[str] | None = None,
    detectors: Sequence[str | Callable[[Model], Any]] | None = None,
    score: str = "default",
    blocks: int | None = None,
    block_rows: int | None = None,
    partial: object = None,
    time_limit: float | None = None,
    seed: int = 0,
) -> list[Decomposition]:
    """Bordered block-diagonal forms of a model, best first; none when it has no structure.

    Args:
        model: A `Model`, a path, or a model of another library (see `read`).
        by: A block for each value of this index, such as "vehicle" or "x:2", the second index of
            ``x``; or for each combination of several. `index_sets` lists them.
        detectors: Names, or functions from a `Model` to a block label for each row.
        score: What to rank by: default, white, border or copied-white.
        blocks: Ask for exactly this many blocks.
        block_rows: Ask for a staircase whose blocks have at most this many rows.
        partial: A decomposition whose open rows are to be placed.
        time_limit: Seconds after which the search ends with what it has.
        seed: For the partitioners.

    >>> bins = Model([[2, 3, 4, 0, 0, 0], [0, 0, 0, 2, 3, 4], [1, 0, 0, 1, 0, 0]],
    ...              row_upper=[6, 6, 1], upper=1, integer=True)
    >>> decompose(bins)[0].row_block.tolist()
    [0, 1, -1]
    """
    from mipblocks import detect

    arrays = formats.as_model(model)
    found = detect.decompose(
        arrays,
        by=by,
        detectors=detectors,
        score=score,
        blocks=blocks,
        block_rows=block_rows,
        partial=None if partial is None else formats.as_decomposition(partial, arrays),
        time_limit=time_limit,
        seed=seed,
    )
    is_plain = all(wish is None for wish in (by, detectors, blocks, block_rows, partial))
    if is_plain and (stated := formats.stated_blocks(arrays)) is not None:
        found = [stated, *found[: detect.KEPT - 1]]
    # Blocks that consist of logic alone have no rows to show.
    return [d for d in found if d.blocks or partial is not None]


def index_sets(model: object) -> dict[str, list[str]]:
    """The index sets that ``by`` can name, each with its values.

    They come from the modelling library, from the names of rows and columns, or, where those say
    nothing, from the pattern of the matrix.

    >>> index_sets("examples/lot_sizing.mps").keys()
    dict_keys(['capacity:1', 'flow:1'])
    """
    from mipblocks import detect

    return {one.name: list(one.values) for one in detect.index_sets(formats.as_model(model))}


def describe(decomposition: Decomposition) -> str:
    """Its blocks and border in the field's words and the model's row names, and the few rows, if
    any, that keep the blocks from compiling or from being identical.

    >>> bins = Model([[2, 3, 4, 0, 0, 0], [0, 0, 0, 2, 3, 4], [1, 0, 0, 1, 0, 0]], cost=-1,
    ...              upper=1, integer=True, row_upper=[6, 6, 1],
    ...              row_names=["cap[a]", "cap[b]", "once"])
    >>> describe(decompose(bins)[0])
    '2 identical knapsacks, rows `cap[*]`, tied by 1 packing row `once`.'
    """
    from mipblocks import detect

    if not isinstance(decomposition, Decomposition):
        raise InputError(f"describe takes a Decomposition, not {type(decomposition).__name__}")
    return detect.describe(decomposition)


def optimize(
    model: object,
    decomposition: object = None,
    *,
    by: str | Sequence[str] | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    node_limit: int | None = None,
    gap: float = 0.0,
    threads: int = 1,
    seed: int = 0,
    start: object = None,
    solutions: int = 1,
    checkpoint: str | os.PathLike[str] | None = None,
    reformulation: str = "auto",
    branching: str = "auto",
    cuts: str = "auto",
    heuristic: str | None = None,
    without: Sequence[str] = (),
    oracle: OracleFactory | None = None,
    scheduler: str | None = None,
    listener: Listener | None = None,
    max_bytes: int | None = None,
    max_memory: int | None = None,
) -> Result:
    """Solve a model. A limit or Ctrl-C ends the search with the best solution and bound so far.

    Args:
        model: A `Model`, a path, a model of another library (see `read`), or a `Master`.
        decomposition: A `Decomposition`, a path, a list of row names for each block, a function
            from a row's name to its block (None for the border), or a partition of one of the
            model's graphs (see `from_partition`). Detected if left out.
        by: In place of a decomposition, the indices to make blocks along (see `decompose`).
        method: branch-and-price, benders, compact (SCIP on the model as it is), or auto to choose.
        time_limit: Seconds for the whole call, reading and detection included.
        node_limit: Stop after this many nodes.
        gap: Stop at this relative gap; 0.01 is 1 %.
        threads: Cores to use; 0 for all.
        seed: The same seed on one thread gives the same run, unless the clock intervenes.
        start: A solution as a path, an array, or a mapping from names or variables; or an earlier
            `Result`. It may be partial, infeasible or of another model, and is then repaired.
        solutions: Keep this many of the best solutions found that differ in integer columns.
        checkpoint: A file in which to keep the state of the solve, and from which to resume it.
        reformulation: auto, convexification or discretization.
        branching: The branching rule.
        cuts: auto, off, original or master.
        heuristic: Run this heuristic alone.
        without: Techniques and heuristics to switch off.
        oracle: A function from a `Block` to its `Oracle`, or to None for the built-in choice.
        scheduler: The address of a Dask scheduler whose workers are to price expensive blocks.
        listener: Called with each `Progress` and `Note`, possibly from another thread. An
            exception that it raises stops the solve and reaches the caller.
        max_bytes: The limit on a model file's unpacked size.
        max_memory: The bytes that the process may hold. By default, nine tenths of what it has
            left may be used.

    >>> knapsack = Model([[2, 3]], cost=[3, 4], row_upper=7, integer=True, maximize=True)
    >>> result = optimize(knapsack, time_limit=60)
    >>> result.status, result.objective, result.values["c0"]
    ('optimal', 10.0, 2.0)
    """
    settings = Settings(
        method=method,
        time_limit=time_limit,
        node_limit=node_limit,
        gap=gap,
        threads=threads,
        seed=seed,
        reformulation=reformulation,
        branching=branching,
        cuts=cuts,
        heuristic=heuristic,
        without=(without,) if isinstance(without, str) else tuple(without),
        scheduler=scheduler,
        max_memory=max_memory,
        solutions=solutions,
    )
    if isinstance(model, Master):
        of_models = {"decomposition": decomposition, "by": by, "start": start, "oracle": oracle}
        with user_waiting():
            from mipblocks.strategy.own_pricers.session import solve_master

            return solve_master(model, of_models, listener, settings)
    _check_blocks(decomposition, by)
    reading = functools.partial(
        read, model, max_bytes=MAX_BYTES if max_bytes is None else max_bytes
    )
    with user_waiting():
        from mipblocks.strategy.session import solve

        result = solve(reading, decomposition, by, start, checkpoint, oracle, listener, settings)
    if result.x is not None and result.model in VETOES:
        return _vetted(result, VETOES[result.model])
    return result


def _vetted(result: Result, veto: Callable[[Any], None]) -> Result:
    """An incumbent that breaks a library's hidden rows is an error; an alternative just goes."""
    veto(result.x)
    kept = list(result.solutions[:1])
    for solution in result.solutions[1:]:
        with suppress(InputError):
            veto(solution.x)
            kept.append(solution)
    return replace(result, solutions=tuple(kept))


def _check_blocks(decomposition: object, by: object) -> None:
    if by is not None and decomposition is not None:
        raise InputError("by and a decomposition both say where the blocks are: give only one")


def by_block(
    answer: Result | Solution,
    decomposition: object = None,
    *,
    by: str | Sequence[str] | None = None,
) -> Breakdown:
    """Each block's cost, nonzero columns, routes and schedule in a result or one of its solutions.

    The blocks are those of the solve, or else detected, unless given as for `optimize`.

    >>> pairs = Model([[2, 0], [0, 2]], cost=[3, 4], row_lower=1, integer=True)
    >>> [(part.cost, part.values) for part in by_block(optimize(pairs), [["r0"], ["r1"]])]
    [(3.0, {'c0': 1.0}), (4.0, {'c1': 1.0}), (0.0, {})]
    """
    from mipblocks.strategy.answers.blocks.breakdown import break_down

    _check_answer(answer)
    _check_blocks(decomposition, by)
    return break_down(answer, decomposition, by)


def load(answer: Result | Solution, model: object) -> None:
    """Set the variables of a Pyomo, PuLP or linopy model to the values of a result or solution."""
    _check_answer(answer)
    if answer.objective is None:
        raise InputError("there is no solution to load")
    formats.load(answer.values, answer.objective, model)


def _check_answer(answer: object) -> None:
    if not isinstance(answer, Result | Solution):
        raise InputError(f"a result or one of its solutions is needed, not {type(answer).__name__}")


def conflict(
    model: object,
    decomposition: object = None,
    *,
    by: str | Sequence[str] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    listener: Listener | None = None,
) -> Conflict:
    """Why a model is infeasible: rows and bounds that cannot all hold, though any fewer can.

    The arguments are those of `optimize`. A limit or Ctrl-C ends the search with the smallest set
    so far. For a feasible model, the answer says so.

    >>> model = Model([[1, 1], [1, -1]], row_lower=[5, 0], upper=2, row_names=["demand", "order"])
    >>> found = conflict(model)
    >>> found.rows, [str(bound) for bound in found.bounds]
    (('demand',), ['c0 <= 2', 'c1 <= 2'])
    """
    settings = Settings(time_limit=time_limit, seed=seed)
    _check_blocks(decomposition, by)
    with user_waiting():
        from mipblocks.strategy.conflicts.session import find_conflict

        return find_conflict(read(model), decomposition, by, optimize, listener, settings)


def relax(
    model: object,
    families: str | Sequence[str] | Mapping[str, float],
    decomposition: object = None,
    *,
    by: str | Sequence[str] | None = None,
    time_limit: float | None = None,
    gap: float = 0.0,
    threads: int = 1,
    seed: int = 0,
    listener: Listener | None = None,
) -> LeastRelaxation:
    """The least sum of moves of the limits of some families that makes a model feasible.

    A family of rows, columns or indicators is given by its name, such as "demand" for
    ``demand[*]``; a full name or one with stars picks members. A mapping gives each the weight of
    a unit. The other arguments are those of `optimize`.

    >>> model = Model([[1, 1], [1, -1]], row_lower=[5, 0], upper=2, row_names=["demand", "order"])
    >>> print(relax(model, "demand"))
    Moving 1 limit by 1 in all makes the model feasible, and no less will do.
      demand >= 4, in place of 5
    """
    _check_blocks(decomposition, by)
    limits: dict[str, Any] = {"time_limit": time_limit, "gap": gap, "threads": threads}
    solve = functools.partial(optimize, **limits, seed=seed, listener=listener)
    with user_waiting():
        from mipblocks.strategy.conflicts.session import least_relaxation

        return least_relaxation(read(model), families, decomposition, by, solve)


def probe(
    decompositions: Decomposition | Sequence[Decomposition],
    *,
    top: int = 3,
    time_limit: float | None = None,
    seed: int = 0,
) -> list[Probe]:
    """Generate columns at the root for the first ``top`` dissimilar decompositions of one model.

    The probes come best first, by the bound gained over the LP and the work that it took. They
    share ``time_limit``; without one, each gets a fixed amount of work, worth a few seconds.

    >>> pairs = Model([[2, 2, 0, 0], [0, 0, 2, 2]], cost=1, row_lower=1, upper=1, integer=True)
    >>> (best,) = probe(Decomposition(pairs, [0, 1]))
    >>> best.lp_bound, best.bound, best.converged
    (1.0, 2.0, True)
    """
    from mipblocks.strategy import probing

    found = decompositions if isinstance(decompositions, Sequence) else [decompositions]
    if not all(isinstance(d, Decomposition) and d.model is found[0].model for d in found):
        raise InputError("probe takes a decomposition, or a list of decompositions of one model")
    if not top >= 1:
        raise InputError(f"top must be at least 1, not {top}")
    settings = Settings(time_limit=None if time_limit == math.inf else time_limit, seed=seed)
    return probing.probe(found, top, settings) if found else []


def export(
    decomposition: Decomposition,
    folder: str | os.PathLike[str],
    *,
    reformulation: str = "auto",
    time_limit: float | None = None,
    own_names: bool = False,
) -> list[Path]:
    """Write ``master.mps`` and ``block_1.mps``, ``block_2.mps``, ... and return their paths.

    The master holds the columns that root column generation finds within ``time_limit``. Identical
    blocks share one file, unless ``reformulation`` is convexification. With ``own_names``, rows
    and master columns are called as in the model, and not by number.
    """
    from mipblocks.strategy import export as exporting

    if not isinstance(decomposition, Decomposition):
        raise InputError(f"export takes a Decomposition, not {type(decomposition).__name__}")
    settings = Settings(reformulation=reformulation, time_limit=time_limit, without=("presolve",))
    return exporting.export(decomposition, Path(folder), settings, own_names=own_names)


def graph(subject: object, nodes: str | None = None) -> nx.Graph:
    """A model or a decomposition as a NetworkX graph.

    Args:
        subject: A `Decomposition`, or a model as `optimize` takes it.
        nodes: rows (a model's default) or columns, which are joined by a ``weight`` that counts
            the columns or rows they share; bipartite, in which a ``coefficient`` joins
            ``("row", name)`` to ``("column", name)``; or blocks (a decomposition's default), whose
            ``weight`` is the sum of the ``border_rows`` and ``linking_columns`` they share.

    The rows and columns of a decomposition have a ``block``: -1 for a border row or a master
    column, and -2 for a linking column. A name that repeats gets a number, as in ``x#2``.

    >>> chain = Model([[1, 1, 0, 0], [1, 1, 1, 0], [0, 0, 1, 1]])
    >>> list(graph(chain).edges(data="weight"))
    [('r0', 'r1', 2), ('r1', 'r2', 1)]
    """
    return formats.graph(_model_or_decomposition(subject), nodes)


def from_partition(subject: object, communities: object, nodes: str | None = None) -> Decomposition:
    """The decomposition that a partition of ``graph(subject, nodes)`` stands for.

    Communities of rows are blocks, which columns may link. Communities of columns leave the rows
    between them in the border. Those of the bipartite graph give either, and those of the block
    graph merge blocks. A node in no community, or in several, decides nothing: such a row is in
    the border, such a column follows its rows, and such a block stays as it is.

    Args:
        subject: A model as `optimize` takes it, or a `Decomposition`.
        communities: What a function of `networkx.community` returns: sets of nodes; a series of
            such partitions, of which the whitest is taken until three in a row bring no gain; or
            one set, to be split from the rest. A mapping from nodes to labels will also do, and
            a graph stands for its connected components.
        nodes: As for `graph`. It is needed only when the names fit both rows and columns.

    >>> chain = Model([[1, 1, 0, 0], [1, 1, 1, 0], [0, 0, 1, 1]])
    >>> from_partition(chain, [{"c0", "c1"}, {"c2", "c3"}]).row_block.tolist()
    [0, -1, 1]
    """
    return formats.from_partition(_model_or_decomposition(subject), communities, nodes)


def _model_or_decomposition(subject: object) -> Model | Decomposition:
    return subject if isinstance(subject, Decomposition) else formats.as_model(subject)


def plot(
    subject: Decomposition
    | Model
    | Result
    | Mapping[str, Result]
    | Sequence[Decomposition]
    | Sequence[BlockAnswer]
    | Sequence[MasterRound],
) -> Figure:
    """A decomposition beside the matrix as given, a gallery of several, or a bare matrix; for a
    result, or several by label, the bound and the incumbent over time; for its ``rounds``, how
    column generation converged; and for what `by_block` gives, the routes or schedules."""
    from mipblocks import view

    if isinstance(subject, Mapping) and not all(isinstance(r, Result) for r in subject.values()):
        raise InputError("a mapping to plot must have results as its values")
    if isinstance(subject, Result | Mapping):
        return view.plot_bounds(subject)
    if isinstance(subject, Decomposition):
        from mipblocks.detect import routes_in_words, stages_in_words

        return view.plot(subject, routes_in_words(subject) or stages_in_words(subject))
    listed: Any = subject
    if isinstance(subject, Sequence) and subject and isinstance(subject[0], BlockAnswer):
        return view.plot_blocks(listed)
    if isinstance(subject, Sequence) and subject and isinstance(subject[0], MasterRound):
        return view.plot_rounds(listed)
    return view.plot(listed)
