"""The fitted figures of the LP solvers. Work is in rough microseconds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SimplexTuning:
    most_dense_rows: int = 700  # beyond these, HiGHS's sparse factorisation is faster
    most_dense_work: float = 1e6  # on one program, before it goes to HiGHS
    dense_failures: float = 20.0  # programs that go there before all do; ten successes undo one
    watched_nonzeros: int = 30_000  # from here on, HiGHS runs in a thread that can be left behind
    repairs: int = 4  # attempts to move multipliers so that they favour no far bound


SIMPLEX = SimplexTuning()
