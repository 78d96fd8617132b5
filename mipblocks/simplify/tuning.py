"""Holds the fitted figures of scaling and of the steps to the standard form."""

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
    """Which columns get a new unit or origin, and which big Ms a new value."""

    usual: tuple[int, int] = -4, 17  # log2 of typical values; while all are within, none is touched
    plain: tuple[int, int] = -4, 7  # the same for a column that keeps its unit when others do not
    sweeps: int = 3  # rounds of medians after the fit
    doubt: float = 0.05  # the weight of a number that may have been chosen just to be large
    plain_limits: tuple[float, float] = 0.05, 1e5  # no fit is needed with such sides and bounds,
    plain_coefficients: tuple[float, float] = 1e-2, 1e4  # such coefficients,
    plain_row: float = 1e4  # no greater ratio within a row,
    plain_costs: float = 1e5  # and none greater among the costs
    far_from_zero: float = 1e4  # a column is counted from a bound of this size
    sides_left: float = 0.01  # the share to which that must shrink the sides, if 0 is in its range
    needless_m: float = 1e3  # a big M is shrunk when it is so many times what it has to be


@dataclass(frozen=True)
class StandardForm:
    """The steps that undo a modeller's habits."""

    work: int = 3_000_000  # nonzeros, summed over the steps
    steps: tuple[int, int] = 8, 40  # the fewest and the most that are allowed, whatever the work
    kept_columns: float = 0.9  # the share of a decomposition's columns that must stay in its blocks
    holder_work: int = 2_000_000  # look-ups to find the blocks of the rows that steps have removed
    widest_ratio: float = 1e6  # of a row's coefficients to a defined column's, and of moved costs
    most_uses: int = 3  # other rows into which a definition is copied
    longest_balance: int = 4  # terms; a short row of continuous ±1 conserves flow, defining nothing
    shortest_total: int = 4  # terms of the last running total; shorter ones occur by chance
    shortest_all_but_one: int = 8  # terms; shorter rows of that kind are usually meant as written


@dataclass(frozen=True)
class Implying:
    """How far the consequences of the rows are followed."""

    bound_rounds: int = 8  # of propagation for implied bounds, at most
    presolve_rounds: int = 5  # the same in presolve, for bounds and for integrality
    most_extremes: int = 10  # continuous columns with a cost that are searched for a step
    refinements: int = 4  # rounds of colours that turn identical vehicles the same way


@dataclass(frozen=True)
class Symmetry:
    """When blocks are made identical again."""

    most_left: float = 0.75  # the share of the distinct blocks that may remain
    most_types: int = 4  # opening costs, up to which the blocks of each are a class of their own
    fewest_copies: int = 3  # blocks in a family that lacks columns
    most_failures: int = 3  # blocks that are tried in vain as a family's template
    free_places: int = 10_000_000  # in the table of blocks by a template's columns, and
    growth: int = 4  # so many more for each column of the model
    farthest_column: int = 6  # rows that may lie between a vehicle's arcs and a column of its own


@dataclass(frozen=True)
class Periods:
    """Which rows are taken for the periods of a schedule."""

    fewest: int = 8  # periods of one machine
    most: int = 3000
    work: float = 1e11  # the machines' periods, cubed and summed: the cost of ordering them
    shortest: float = 2.5  # terms that the rows must exceed on average; a graph's edges have two
    share: float = 0.5  # of the model's nonzeros that must be in such rows
    overlap: float = 0.3  # the least share of a period's columns that a neighbour has too


@dataclass(frozen=True)
class Depots:
    """When a vehicle gets a copy for each of its depots."""

    most_nonzeros: int = 6_000_000  # of the model, times the depots


@dataclass(frozen=True)
class EdgeReading:
    """How far undirected routes are looked into."""

    most_totals: int = 200  # rows on a commodity at the depot, from which a fleet's size is derived


@dataclass(frozen=True)
class PartSizes:
    """Components that are too small to be solved alone stay together, as one part."""

    most: int = 50  # a part has at least one in so many of the nonzeros,
    least_nonzeros: int = 100  # and at least so many


FITTING, UNITS, STANDARD_FORM, IMPLYING = Fitting(), Units(), StandardForm(), Implying()
SYMMETRY, PERIODS, DEPOTS, PARTS = Symmetry(), Periods(), Depots(), PartSizes()
EDGES = EdgeReading()
