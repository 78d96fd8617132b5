"""The fitted figures of the branch-and-price tree, and of finishing its nodes in one go."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MasterTreeTuning:
    plunge_share: float = 0.5  # of the gap, by which a plunge may exceed the least open bound
    pool_nonzeros: int = 10_000_000  # from which the pool forgets columns that no node starts from


@dataclass(frozen=True)
class EnumerationTuning:
    first_columns: int = 20_000  # that are listed for the root's first target, at most
    most_columns: int = 250_000  # the same for its later targets
    tree_columns: int = 40_000  # the same at any other node
    column_work: float = 40.0  # microseconds that an exact cover may take for each column
    cover_work: float = 500_000.0  # microseconds that it may take in all
    mip_columns: int = 1200  # in a MIP over listed columns, until attempts show what pays
    residual_variables: int = 200  # the same for the free ones of a residual MIP
    residual_share: float = 0.15  # of the integer variables; with more free, it is a compact solve
    root_nodes: int = 3  # that cost as much as the root
    worth_nodes: int = 20  # finishing a node should cost less than solving so many
    ticks_per_work: int = 800  # of the exact cover's effort in a microsecond


MASTER_TREE = MasterTreeTuning()
ENUMERATION = EnumerationTuning()


@dataclass(frozen=True)
class ShortRoots:
    """The roots that decide between decompositions."""

    work: float = 0.25e6  # for each
    seconds: float = 1.0  # after which one ends, since a pricing call counts its work only then
    least_gain: float = 0.02  # of the bound, which any of them is taken to gain over the LP
    first_advantage: float = 1.3  # the factor by which another's merit must exceed the first's


SHORT_ROOTS = ShortRoots()
