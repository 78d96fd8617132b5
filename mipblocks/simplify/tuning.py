"""The fitted figures of scaling and of the steps to the standard form."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fitting:
    """The least-squares fits that find units and constant costs."""

    work: int = 100_000_000  # numbers visited, summed over the iterations of one fit
    iterations: tuple[int, int] = 30, 200  # the fewest and the most, whatever the work

    def iterations_for(self, numbers: int) -> int:
        return min(max(self.work // max(numbers, 1), self.iterations[0]), self.iterations[1])


@dataclass(frozen=True)
class Units:
    """Which continuous columns get a new unit."""

    usual: tuple[int, int] = -4, 17  # log2 of typical values; while all are within, none is touched
    plain: tuple[int, int] = -4, 7  # the same for a column that keeps its unit when others do not
    sweeps: int = 3  # rounds of medians after the fit
    doubt: float = 0.05  # the weight of a number that may have been chosen just to be large
    plain_limits: tuple[float, float] = 0.05, 1e5  # no fit is needed with such sides and bounds,
    plain_coefficients: tuple[float, float] = 1e-2, 1e4  # such coefficients,
    plain_row: float = 1e4  # no greater ratio within a row,
    plain_costs: float = 1e5  # and none greater among the costs


FITTING, UNITS = Fitting(), Units()
