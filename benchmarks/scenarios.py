"""How the default's time grows with the number of scenarios, on a shuffled generated model."""

import mipblocks as mb
from benchmarks.runner import compile_kernels
from benchmarks.table import markdown
from examples.generators import server_location, shuffled

COUNTS = (50, 200, 500, 2000)


def main() -> None:
    compile_kernels()
    rows = []
    for count in COUNTS:
        result = mb.optimize(shuffled(server_location(scenarios=count)), time_limit=120)
        seconds = result.seconds - result.timings["loading"]
        figures = f"{seconds:.2f}", f"{1000 * seconds / count:.1f}"
        rows.append([str(count), result.method, result.status, *figures])
    print(markdown(["Scenarios", "Method", "Status", "Seconds", "Milliseconds for each"], rows))


if __name__ == "__main__":
    main()
