"""The fitted figures of the knapsack algorithms."""

from typing import NamedTuple


class RatedKnapsackTuning(NamedTuple):
    most_states: int = 4000  # in one list of the dynamic program, which then gives only a bound
    most_unsorted: int = 100  # continuous items, up to which picking the best beats sorting


KNAPSACKS = RatedKnapsackTuning()
