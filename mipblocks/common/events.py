"""Defines what a running solve tells its listener. The library never prints."""

from collections.abc import Callable, Mapping
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Protocol, TypeVar

from mipblocks.common.solution import Solution

T = TypeVar("T")
# Programs log a `Progress` through `asdict`, which is to give them plain numbers and no more.
if TYPE_CHECKING:
    Detail = Annotated[T, "an attribute that is no field"]
else:
    Detail = InitVar


@dataclass(frozen=True, eq=False, repr=False)
class MasterColumn:
    """A point of a block, and its ``weight`` in a solution of the master.

    ``block`` is its place in the decomposition, where the first of identical blocks stands for all;
    or the name of the user's pricer, whose own object is the ``data``. One that ``is_ray`` is a
    direction in which its block has no end.
    """

    block: int | str
    weight: float
    _read: Callable[[], tuple[float, Mapping[str, float]]]
    data: Any = None
    is_ray: bool = False

    @property
    def cost(self) -> float:
        return self._cost_and_values[0]

    @property
    def values(self) -> Mapping[str, float]:
        """Its nonzeros by name: the block's variables, or a pricer's coefficients by row."""
        return self._cost_and_values[1]

    @cached_property
    def _cost_and_values(self) -> tuple[float, Mapping[str, float]]:
        return self._read()

    def __repr__(self) -> str:
        content = dict(self.values) if self.data is None else self.data
        return f"<{self.weight:.6g} of block {self.block} at cost {self.cost:.6g}: {content!r}>"


class RoundSource(Protocol):
    """Puts a round into the user's terms only when asked, since few solves are looked into."""

    def duals(self) -> Mapping[Any, float]: ...
    def columns(self) -> tuple[MasterColumn, ...]: ...


@dataclass(frozen=True, eq=False)
class MasterRound:
    """One round of column generation, in the model's own sense, units and names.

    ``number`` counts within the ``node``, of which the root is 0. ``bound`` is the node's best so
    far. ``value`` is the master LP's, and None for a subgradient step, which solves none. That LP
    is not ``feasible`` while it pays for missing rows, as stabilisation lets it.
    """

    node: int
    number: int
    seconds: float
    bound: float | None
    value: float | None
    feasible: bool
    _source: RoundSource = field(repr=False)

    @cached_property
    def duals(self) -> Mapping[Any, float]:
        """Those of the border rows."""
        return self._source.duals()

    @cached_property
    def columns(self) -> tuple[MasterColumn, ...]:
        """Those that have a weight in the master LP."""
        return self._source.columns()


@dataclass(frozen=True)
class Progress:
    """The state of the search, in the model's own sense; None stands for "none yet".

    The event that tells of a new incumbent has it as its ``solution``. ``rounds`` are those since
    the last event, and ``timings`` splits the seconds so far by activity.
    """

    seconds: float
    nodes: int
    columns: int
    bound: float | None
    objective: float | None
    gap: float | None
    solution: Detail[Solution | None] = None
    rounds: Detail[tuple[MasterRound, ...]] = ()
    timings: Detail[Mapping[str, float]] = {}  # noqa: RUF008 (it is copied)

    if not TYPE_CHECKING:

        def __post_init__(self, solution, rounds, timings):
            vars(self).update(solution=solution, rounds=rounds, timings=dict(timings))


@dataclass(frozen=True)
class Note:
    """One sentence for the user."""

    text: str


Listener = Callable[[Progress | Note], None]
