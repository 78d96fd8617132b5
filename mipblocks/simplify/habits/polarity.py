"""Turns columns that count the wrong way round: "closed" for "open", or amounts below zero."""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Step, changed, places
from mipblocks.simplify.tuning import STANDARD_FORM


@dataclass(frozen=True, eq=False)
class Mirrored(Step):
    """Each column is ``shift + sign * x`` of the other model's."""

    shift: Floats
    sign: Floats

    redefines_columns = True

    def apply(self, x: Floats) -> Floats:
        return self.shift + self.sign * x

    restore = apply


def mirrored_columns(nonzeros: Nonzeros) -> Mirrored | None:
    """Binaries are turned so that set rows choose few of them, and so that 1 opens a switch.

    >>> from mipblocks import Model
    >>> all_but_one = Model([[1, 1, 1]], row_lower=2, row_upper=2, upper=1, integer=True)
    >>> mirrored_columns(Nonzeros(all_but_one)).model.row_upper.tolist()
    [-1.0]
    """
    model = nonzeros.model
    votes = _set_row_votes(nonzeros)
    complemented = (votes < 0) | _backward_switches(nonzeros, nonzeros.is_binary & (votes == 0))
    negated = (model.upper == 0) & (model.lower < 0)
    if not (turned := complemented | negated).any():
        return None
    shift, sign = complemented.astype(np.float64), np.where(turned, -1.0, 1.0)
    moved = model.matrix @ shift
    plain = changed(
        model,
        nonzeros.value * sign[nonzeros.column],
        cost=model.cost * sign,
        offset=model.objective(shift),
        row_lower=model.row_lower - moved,
        row_upper=model.row_upper - moved,
        lower=np.where(negated, 0.0, model.lower),
        upper=np.where(negated, -model.lower, model.upper),
    )
    undone = {"complemented column": int(turned.sum())}
    return Mirrored(plain, *places(model), shift, sign, undone=undone)


def _set_row_votes(nonzeros: Nonzeros) -> Floats:
    """Positive where a column stands as it is in long set rows, negative where its complement does.

    A row's only odd term has no vote, for it may as well be a switch.
    """
    model, length = nonzeros.model, nonzeros.row_length
    is_plain = nonzeros.in_whole_row(nonzeros.is_binary[nonzeros.column]) & nonzeros.is_even
    is_plain &= nonzeros.largest == 1
    negative = nonzeros.negatives
    is_plain &= length >= 3
    # The least and the most of its terms that may be at their greater value.
    least, most = model.row_lower + negative, model.row_upper + negative
    few = ((most == 1) & (least <= 1)) | ((least == 1) & (most >= length))
    many = ((least == length - 1) & (most >= least)) | ((most == length - 1) & (least <= 0))
    weight = is_plain * length * (1.0 * few - 1.0 * many)
    votes = weight[nonzeros.row] * nonzeros.value
    may_object = (nonzeros.is_equation | (length >= STANDARD_FORM.shortest_all_but_one))[
        nonzeros.row
    ]
    has_odd_term = (np.minimum(negative, length - negative) == 1)[nonzeros.row]
    alike = np.where(nonzeros.value < 0, negative[nonzeros.row], (length - negative)[nonzeros.row])
    counts = np.where(has_odd_term, (votes > 0) & (alike > 1), (votes > 0) | may_object)
    return nonzeros.per_column(votes * counts)


def _backward_switches(nonzeros: Nonzeros, undecided: Bools) -> Bools:
    """Those that shut all else out of their rows when they are 1, and never when they are 0."""
    model, entries = nonzeros.model, np.flatnonzero(undecided[nonzeros.column])
    is_alone = np.bincount(nonzeros.row[entries], minlength=model.n_rows) == 1
    entries = entries[(is_alone & nonzeros.is_one_sided)[nonzeros.row[entries]]]
    rows, columns = nonzeros.row[entries], nonzeros.column[entries]
    least, greatest = (nonzeros.per_row(terms)[rows] for terms in nonzeros.terms)
    room = nonzeros.side[rows] - np.where(nonzeros.sign[rows] > 0, least, -greatest)
    # One continuous amount is as good evidence as two binaries.
    others = nonzeros.row_length[rows] - 1.0 * nonzeros.has_only_integers[rows]
    others *= nonzeros.size[entries] == room
    at_one = nonzeros.sign[rows] * nonzeros.value[entries] > 0
    shuts, opens = (
        np.bincount(columns, others * way, model.n_columns) for way in (at_one, ~at_one)
    )
    return np.asarray((shuts >= 2) & (opens == 0))
