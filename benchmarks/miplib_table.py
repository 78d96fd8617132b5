"""For each model of a suite: its structure, its bounds, and the method that `auto` chooses.

The method comes from the run that `python -m benchmarks --solver mipblocks` has kept for the same
time limit; a run that is missing is made now. Probes are kept as well.
"""

import argparse
import json
import sys
from functools import partial
from pathlib import Path
from typing import Any

import mipblocks as mb
from benchmarks.instances import Instance, read_index
from benchmarks.runner import Runner, resident_pool
from mipblocks import detect

HEADINGS = (
    "Model",
    "Blocks (distinct)",
    "Border rows",
    "Linking columns",
    "Promise",
    "LP bound",
    "Dantzig-Wolfe bound",
    "Optimum",
    "Method",
)


def probed(seconds: float, results: Path, instance: Instance) -> dict[str, Any]:
    """The decomposition that `auto` would try, and what root column generation makes of it."""
    kept = results / "probes" / f"{instance.name}-{seconds:g}s.json"
    if not kept.exists():
        model = mb.read(instance.path)
        found = detect.decompose(model, effort="quick")
        best = found[0] if found else mb.Decomposition(model, [-1] * model.n_rows)
        (probe,) = mb.probe(best, time_limit=seconds)
        record = {
            "shape": [best.blocks, best.distinct_blocks, best.border_rows, best.linking_columns],
            "promise": detect.promise(best),
            "lp_bound": probe.lp_bound,
            "bound": probe.bound,
            "converged": probe.converged,
        }
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(record))
    return json.loads(kept.read_text())


def cells(instance: Instance, probe: dict[str, Any], method: str) -> list[str]:
    blocks, distinct, border, linking = probe["shape"]
    bound = number(probe["bound"])
    return [
        Path(instance.name).name,
        f"{blocks} ({distinct})" if distinct < blocks else str(blocks),
        str(border),
        str(linking),
        f"{probe['promise']:.2f}",
        number(probe["lp_bound"]),
        bound if probe["converged"] or not bound else f"({bound})",
        number(instance.optimum),
        method,
    ]


def number(value: float | None) -> str:
    return "" if value is None else f"{round(value, 6) + 0:.8g}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="models, and their index.tsv")
    parser.add_argument("--suite", default="miplib")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--probe-seconds", type=float, default=10)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--results", type=Path, default=Path(__file__).with_name("results"))
    options = parser.parse_args()
    instances = [i for i in read_index(options.folder) if i.suite == options.suite]
    instances.sort(key=lambda instance: Path(instance.name).name)
    runner = Runner(options.results, options.time_limit, sys.executable, reuse_own=True)
    runs = runner.outcomes(["mipblocks"], instances, options.jobs)["mipblocks"]
    with resident_pool(options.jobs) as pool:
        probes = list(pool.map(partial(probed, options.probe_seconds, options.results), instances))
    print("|", " | ".join(HEADINGS), "|\n|---" + "|--:" * (len(HEADINGS) - 2) + "|---|")
    for instance, probe in zip(instances, probes, strict=True):
        run = runs[instance.name]
        print("|", " | ".join(cells(instance, probe, run.get("method", run["status"]))), "|")


if __name__ == "__main__":
    main()
