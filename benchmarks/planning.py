"""Plan a generated PyPSA network once, and print the time and the peak memory.

    python -m benchmarks.planning BUSES HOURS [--years N] [--threads N] [--workers N]
    python -m benchmarks.planning BUSES HOURS --highs ipx

The time runs from PyPSA's finished model to values and prices in the network. HiGHS gets the
arrays, has no crossover, and is timed for its run alone. Its method hipo needs `highspy[extras]`.
"""

import argparse
import logging
import resource
import time
from contextlib import ExitStack

import mipblocks
from examples.power_grid import power_grid
from mipblocks.interfaces.pypsa import solve
from mipblocks.solve.lp.compact import highs_with


def by_highs(model: mipblocks.Model, method: str, gap: float, seconds: float) -> str:
    highs = highs_with(model)
    options = {"solver": method, "threads": 1, "run_crossover": "off", "time_limit": seconds}
    for name, value in (options | {"ipm_optimality_tolerance": gap}).items():
        if highs.setOptionValue(name, value).name != "kOk":
            raise SystemExit(f"this HiGHS refuses {name} = {value}")
    highs.run()
    status, value = highs.getModelStatus().name, highs.getInfo().objective_function_value
    return f"{status} {value:.8g} in {highs.getRunTime():.1f} s"


def main() -> None:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.planning", __doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("buses", type=int)
    add("hours", type=int)
    add("--years", type=int, default=1, help="of weather")
    add("--threads", type=int, default=1)
    add("--workers", type=int, help="of a Dask cluster on this machine")
    add("--without", action="append", default=[])
    add("--highs", choices=["simplex", "ipx", "hipo", "pdlp", "hipdlp"])
    add("--gap", type=float, default=1e-4)
    add("--time-limit", type=float, default=600)
    options = parser.parse_args()
    logging.disable(logging.WARNING)
    network = power_grid(options.buses, options.hours, options.years)
    model = network.optimize.create_model(include_objective_constant=False)
    if options.highs:
        print(by_highs(mipblocks.read(model), options.highs, options.gap, options.time_limit))
        return
    chosen = {name: vars(options)[name] for name in ("threads", "without", "gap", "time_limit")}
    with ExitStack() as stack:
        if options.workers:
            from distributed import LocalCluster

            local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
            cluster = stack.enter_context(LocalCluster(n_workers=options.workers, **local))
            chosen["scheduler"] = cluster.scheduler_address
        start = time.perf_counter()
        result = solve(network, model, **chosen)
        seconds = time.perf_counter() - start - result.timings.get("loading", 0.0)
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(
        result.model, *result.notes, {k: round(v, 1) for k, v in result.timings.items()}, sep="\n"
    )
    print(f"{result.status} {result.objective}, gap {result.gap}, {seconds:.1f} s, {memory:.2f} GB")


if __name__ == "__main__":
    main()
