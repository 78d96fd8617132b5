"""A performance profile: how many models each solver finishes within a factor of the best."""

from pathlib import Path

import numpy as np

from benchmarks.table import Outcomes, solved

SHORTEST = 0.1  # seconds; ratios of shorter times are noise
STYLES = [("#0072B2", "-"), ("#D55E00", "--"), ("#009E73", "-."), ("#CC79A7", ":")]
NAMES = {"gcg": "GCG", "scip": "SCIP", "highs": "HiGHS"}


def draw_profile(outcomes: Outcomes, limit: float, path: Path) -> None:
    from matplotlib.figure import Figure

    models = sorted(set.intersection(*(set(runs) for runs in outcomes.values())))
    seconds = np.array(
        [
            [max(runs[m]["seconds"], SHORTEST) if solved(runs[m]) else np.inf for m in models]
            for runs in outcomes.values()
        ]
    )
    ratios = seconds / np.minimum(seconds.min(axis=0), limit)
    factors = np.geomspace(1, limit / SHORTEST, 400)
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for index, (solver, own) in enumerate(zip(outcomes, ratios, strict=True)):
        colour, style = STYLES[index % len(STYLES)]
        within = (own[:, None] <= factors).sum(axis=0)
        axes.step(
            factors, within, style, where="post", color=colour, label=NAMES.get(solver, solver)
        )
    axes.set(xscale="log", xlim=(1, factors[-1]), ylim=(0, len(models)))
    axes.set(
        xlabel="factor of the fastest solver's time", ylabel=f"models solved, of {len(models)}"
    )
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, loc="lower right")
    figure.savefig(path, dpi=110)
