"""CPU time and peak memory of each step before the first engine, on large models.

`python -m benchmarks.preparation` generates four of them; files may be named instead.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from benchmarks.reading import read_with_highs
from mipblocks import detect
from mipblocks.formats import read, write_model
from mipblocks.model import Model
from mipblocks.reformulate import reformulate
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_of
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.simplify.standard_form import standard_form


def assignment(nonzeros: int, random: np.random.Generator) -> Model:
    """Each job goes to one of the agents, each of which has a capacity."""
    agents = round(np.sqrt(nonzeros / 50))
    jobs = nonzeros // (2 * agents)
    weight = sparse.diags_array(random.integers(5, 26, agents * jobs) * 1.0)
    once = sparse.kron(np.ones((1, agents)), sparse.eye_array(jobs), "csr")
    load = sparse.kron(sparse.eye_array(agents), np.ones((1, jobs)), "csr") @ weight
    return Model(
        sparse.vstack([once, load]),
        cost=random.integers(10, 51, agents * jobs),
        row_lower=np.repeat([1, -np.inf], [jobs, agents]),
        row_upper=np.repeat([1, 12 * jobs // agents], [jobs, agents]),
        upper=1,
        integer=True,
    )


def covering(nonzeros: int, random: np.random.Generator) -> Model:
    """Random sets of ten items each, and so no blocks."""
    sets, items = nonzeros // 10, nonzeros // 1000
    places = random.integers(items, size=10 * sets), np.arange(10 * sets) // 10
    matrix = sparse.csr_array((np.ones(10 * sets), places)).sign()
    return Model(matrix, cost=random.integers(1, 100, sets), row_lower=1, upper=1, integer=True)


def routing(nonzeros: int, random: np.random.Generator) -> Model:
    """Vehicles with a capacity, and times in seconds that an M of a billion ties to the arcs."""
    vehicles = 25
    n = round(np.sqrt(nonzeros / 7 / vehicles))
    tail, head = np.nonzero(~np.eye(n, dtype=bool))
    leaves, enters = (sparse.eye_array(n, format="csr")[end].T.tocsr() for end in (tail, head))
    place = random.integers(0, 3000, (2, n))
    travel, big = np.hypot(*(place[:, tail] - place[:, head])).round() + 600, 1e9
    inner = np.flatnonzero(head > 0)
    own = sparse.block_array(
        [
            [leaves - enters, None],
            [leaves[[0]], None],
            [sparse.csr_array(random.integers(1, 20, (1, n - 1))) @ enters[1:], None],
            [big * sparse.eye_array(len(tail), format="csr")[inner], (leaves - enters).T[inner]],
        ]
    )
    lower = np.repeat([0, -np.inf], [n, len(inner) + 2])
    upper = np.concatenate([np.zeros(n), [1, n], big - travel[inner]])
    once = sparse.hstack([enters[1:], sparse.csr_array((n - 1, n))])
    opens, is_arc = random.integers(5000, 200_000, n), np.arange(len(tail) + n) < len(tail)
    return Model(
        sparse.vstack([sparse.hstack([once] * vehicles), sparse.block_diag([own] * vehicles)]),
        cost=np.tile(np.pad(travel, (0, n)), vehicles),
        row_lower=np.append(np.ones(n - 1), np.tile(lower, vehicles)),
        row_upper=np.append(np.ones(n - 1), np.tile(upper, vehicles)),
        lower=np.tile(np.append(np.zeros(len(tail) + 1), opens[1:]), vehicles),
        upper=np.tile(np.append(np.ones(len(tail)), opens + 20_000), vehicles),
        integer=np.tile(is_arc, vehicles),
    )


def two_stage(nonzeros: int, random: np.random.Generator) -> Model:
    """Sites are opened first. Then each scenario's demands, in grams, are shipped from them."""
    sites, clients = 25, 50
    scenarios = nonzeros // (2 * sites * clients + sites)
    supply = sparse.kron(sparse.eye_array(sites), np.ones((1, clients)))
    demand = sparse.kron(np.ones((1, sites)), sparse.eye_array(clients))
    opened = sparse.vstack([-4e6 * sparse.eye_array(sites), sparse.csr_array((clients, sites))])
    shipped = sparse.block_diag([sparse.vstack([supply, demand])] * scenarios)
    wanted = random.integers(2e5, 8e5, (scenarios, clients))
    is_first = np.arange(sites + shipped.shape[1]) < sites
    freight = np.tile(random.uniform(1e-4, 1e-3, sites * clients) / scenarios, scenarios)
    return Model(
        sparse.hstack([sparse.vstack([opened] * scenarios), shipped]),
        cost=np.append(random.integers(500, 1000, sites), freight),
        row_lower=np.hstack([np.full((scenarios, sites), -np.inf), wanted]).ravel(),
        row_upper=np.tile(np.repeat([0, np.inf], [sites, clients]), scenarios),
        upper=np.where(is_first, 1, np.inf),
        integer=is_first,
    )


SHAPES = {shape.__name__: shape for shape in (assignment, covering, routing, two_stage)}


def measured(label: str, step: Callable[..., Any], *arguments: object, **options: object) -> Any:
    begin = time.process_time()
    result = step(*arguments, **options)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"  {label:16} {time.process_time() - begin:6.2f} s {megabytes:6.0f} MB", flush=True)
    return result


def prepare(path: Path) -> None:
    """In the order of a solve. Each step finds what the earlier ones have remembered."""
    model = measured("scale", scale, measured("read", read, path)).model
    measured("standard form", standard_form, model)
    measured("routes", routes_of, model)
    measured("stages", detect.find_stages, model)
    detectors = [name for name in detect.DEFAULT_DETECTORS if name != "stages"]
    for best in measured("blocks", detect.decompose, model, detectors=detectors, effort="quick")[
        :1
    ]:
        measured("promise", detect.promise, best)
        if best.detector != "routes":
            measured("reformulate", reformulate, best, start=measured("symmetry", symmetric, best))


def generate(shape: str, nonzeros: int, path: Path) -> None:
    write_model(SHAPES[shape](nonzeros, np.random.default_rng(0)), path)


def highs_reads(path: Path) -> None:
    measured("HiGHS reads", read_with_highs, path)


def apart(function: Callable[..., None], *arguments: object) -> None:
    """Peak memory belongs to a process, so each measurement gets its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pool.submit(function, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.preparation", description=__doc__)
    add = parser.add_argument
    add("models", nargs="*", default=list(SHAPES), help=f"files, or any of {', '.join(SHAPES)}")
    add("--millions", type=float, default=5, help="nonzeros of a generated model (default: 5)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in options.models:
            print(name, flush=True)
            path = Path(folder, "model.mps") if name in SHAPES else Path(name)
            if name in SHAPES:
                apart(generate, name, int(options.millions * 1e6), path)
            apart(highs_reads, path)
            apart(prepare, path)


if __name__ == "__main__":
    main()
