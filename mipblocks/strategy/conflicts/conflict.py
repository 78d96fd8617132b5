"""Holds a conflict in the model's own names, and puts it into words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.errors import InputError
from mipblocks.formats import write_model
from mipblocks.formats.text import FilePath
from mipblocks.model import Decomposition, Model
from mipblocks.model.indices.block_values import block_names
from mipblocks.model.indices.families import families_in_names
from mipblocks.model.logic import Indicator, SemiContinuous
from mipblocks.model.names import distinct
from mipblocks.strategy.conflicts.members import Members
from mipblocks.view.words import count, first_few, in_a_row, number, printable

T = TypeVar("T")

LISTED = 12  # members of one family, or blocks, in the text
LISTED_TERMS = 4  # of a row, before the rest is counted
REASONS = {
    "time_limit": "the time ran out",
    "interrupted": "the search was interrupted",
    "numerical_trouble": "a trial could not be decided",
}


class ColumnBound(NamedTuple):
    """``side`` is lower or upper."""

    column: str
    side: str
    value: float

    def __str__(self) -> str:
        return f"{self.column} {_sign(self.side)} {number(self.value)}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Conflict:
    """What `conflict` returns: ``rows``, ``bounds`` and ``logic`` that cannot all hold.

    ``status`` is infeasible; or feasible or unknown, and then the three are empty. The set
    ``is_minimal`` if it can be met without any one of its members. Otherwise ``stopped_by`` says
    why the search ended early: time_limit, interrupted or numerical_trouble. ``x`` is a solution
    of a feasible model.
    """

    status: str
    is_minimal: bool
    stopped_by: str | None
    seconds: float
    x: Floats | None
    decomposition: Decomposition | None
    _needs_all_rows: bool = field(repr=False)
    _members: Members = field(repr=False)
    _kept: Bools = field(repr=False)

    @cached_property
    def rows(self) -> tuple[str, ...]:
        names = distinct(self._members.model.row_names)
        return tuple(names[i] for i in self._rows)

    @cached_property
    def bounds(self) -> tuple[ColumnBound, ...]:
        model, names = self._members.model, distinct(self._members.model.column_names)
        return tuple(
            ColumnBound(names[j], side, float(getattr(model, side)[j])) for j, side in self._bounds
        )

    @cached_property
    def logic(self) -> tuple[str, ...]:
        """The names of its indicators, ordered sets and semi-continuous columns."""
        return tuple(item.name for item in self._members.conditions(self._kept))

    @cached_property
    def families(self) -> Mapping[str, tuple[str, ...]]:
        """Its rows by the pattern of their names, such as ``demand[*]``."""
        patterns = families_in_names(self._members.model).patterns[0] if self.rows else []
        return _grouped((patterns[i] for i in self._rows), self.rows)

    @cached_property
    def blocks(self) -> Mapping[str, tuple[str, ...]]:
        """Its rows by the name of their block, and first those of the "border"."""
        if self.decomposition is None:
            return {}
        names, block = [*block_names(self.decomposition), "border"], self.decomposition.row_block
        groups = _grouped(block[self._rows].tolist(), self.rows)
        return {names[k]: groups[k] for k in sorted(groups)}

    @cached_property
    def model(self) -> Model | None:
        """The conflict alone: its columns are free but for ``bounds``, and it has no objective."""
        return self._members.part(self._kept)[0] if self.status == "infeasible" else None

    @property
    def message(self) -> str:
        """The verdict in a sentence or two."""
        reason = REASONS.get(self.stopped_by or "")
        if self.status == "feasible":
            return "The model is feasible, so it has no conflict."
        if self.status == "unknown":
            return f"It is not known whether the model is feasible: {reason}."
        sizes = {"row": self.rows, "logical constraint": self.logic, "bound": self.bounds}
        members = in_a_row([count(len(some), noun) for noun, some in sizes.items() if some])
        if self._kept.sum() == 1 and self.is_minimal:
            return f"The model is infeasible: {members} cannot hold."
        verdict = f"The model is infeasible: {members} cannot all hold."
        if self.is_minimal:
            return f"{verdict} Without any one of them, the others can."
        if self._needs_all_rows:
            doubt = "some bounds of integer columns may be needless"
            return f"{verdict} Every row is needed, but the set may not be minimal: {doubt}."
        return f"{verdict} The set may not be minimal, as {reason}."

    def write(self, path: FilePath) -> None:
        """Write ``model`` as MPS."""
        if self.model is None:
            raise InputError(f"there is no conflict to write. {self.message}")
        write_model(self.model, path)

    def as_dict(self) -> dict[str, Any]:
        """All of it as JSON values."""
        return {
            "status": self.status,
            "is_minimal": self.is_minimal,
            "stopped_by": self.stopped_by,
            "message": self.message,
            "rows": list(self.rows),
            "bounds": [bound._asdict() for bound in self.bounds],
            "logic": list(self.logic),
            "families": {name: list(rows) for name, rows in self.families.items()},
            "blocks": {name: list(rows) for name, rows in self.blocks.items()},
            "seconds": self.seconds,
        }

    def __str__(self) -> str:
        sections = {
            "Rows": self._row_lines(),
            "Logic": _few([f"  {line}" for line in self._logic_lines()], "  "),
            "Bounds": self._bound_lines(),
            "Blocks": _few(
                [f"  {k}: {count(len(v), 'row')}" for k, v in self.blocks.items()], "  "
            ),
        }
        lines = [self.message]
        for heading, section in sections.items():
            lines += ["", heading, *content] if (content := list(section)) else []
        return "\n".join(map(printable, lines))

    def __repr__(self) -> str:
        return f"<Conflict: {self.message}>"

    @cached_property
    def _rows(self) -> list[int]:
        return list(np.flatnonzero(self._kept[self._members.rows]).tolist())

    @cached_property
    def _bounds(self) -> list[tuple[int, str]]:
        sides = np.column_stack([self._kept[self._members.lower], self._kept[self._members.upper]])
        return [(j, ("lower", "upper")[k]) for j, k in np.argwhere(sides).tolist()]

    def _row_lines(self) -> Iterator[str]:
        place = dict(zip(self.rows, self._rows, strict=True))
        for pattern, names in self.families.items():
            lines = [f"{name}: {self._row_in_words(place[name])}" for name in names[: LISTED + 1]]
            if len(names) == 1:
                yield f"  {lines[0]}"
            else:
                yield f"  {pattern}, {count(len(names), 'row')}"
                yield from _few([f"    {line}" for line in lines], "    ", len(names))

    def _row_in_words(self, row: int) -> str:
        model = self._members.model
        entries = slice(*model.matrix.indptr[row : row + 2])
        terms = self._sum(model.matrix.indices[entries], model.matrix.data[entries])
        return _with_sides(terms, model.row_lower[row], model.row_upper[row])

    def _sum(self, columns: Any, values: Any) -> str:
        names, rest = self._members.model.column_names, len(columns) - LISTED_TERMS
        shown = len(columns) if rest <= 1 else LISTED_TERMS - 1
        terms = [
            f"{'-' if a < 0 else '+'} {'' if abs(a) == 1 else f'{abs(a):.6g} '}{names[j]}"
            for j, a in zip(columns[:shown], values[:shown], strict=True)
        ]
        terms += [f"+ ... ({len(columns):,} terms)"] * (shown < len(columns))
        return " ".join(terms).removeprefix("+ ") or "0"

    def _logic_lines(self) -> Iterator[str]:
        names = self._members.model.column_names
        for item in self._members.conditions(self._kept):
            if isinstance(item, SemiContinuous):
                within = _with_sides(names[item.column], item.lower, item.upper)
                yield f"{item.name}: {names[item.column]} = 0, or {within}"
            elif isinstance(item, Indicator):
                row = _with_sides(
                    self._sum(item.columns, item.coefficients), item.lower, item.upper
                )
                yield f"{item.name}: if {names[item.switch]} = {int(item.active)}, then {row}"
            else:
                columns = first_few([names[j] for j in item.columns], LISTED_TERMS)
                yield f"{item.name}: SOS{item.width} of {columns}"

    def _bound_lines(self) -> Iterator[str]:
        """Many equal bounds of one family take one line."""
        patterns = families_in_names(self._members.model).patterns[1] if self.bounds else []
        for pattern, bounds in _grouped(
            (patterns[j] for j, _ in self._bounds), self.bounds
        ).items():
            lines = []
            for limit, equal in _grouped((b[1:] for b in bounds), bounds).items():
                if len(equal) <= LISTED_TERMS:
                    lines += [f"  {bound}" for bound in equal]
                else:
                    lines.append(f"  {ColumnBound(pattern, *limit)}, for {len(equal):,} columns")
            yield from _few(lines, "  ")


def _grouped(keys: Iterable[Any], items: Iterable[T]) -> dict[Any, tuple[T, ...]]:
    groups = defaultdict(list)
    for key, item in zip(keys, items, strict=True):
        groups[key].append(item)
    return {key: tuple(group) for key, group in groups.items()}


def _few(lines: list[str], indent: str, total: int | None = None) -> Iterator[str]:
    rest = (total or len(lines)) - LISTED
    yield from lines if rest <= 1 else [*lines[:LISTED], f"{indent}and {rest:,} more"]


def _sign(side: str) -> str:
    return ">=" if side == "lower" else "<="


def _with_sides(terms: str, lower: float, upper: float) -> str:
    if lower == upper:
        return f"{terms} = {number(lower)}"
    if upper == np.inf:
        return f"{terms} >= {number(lower)}"
    return f"{f'{number(lower)} <= ' * bool(lower > -np.inf)}{terms} <= {number(upper)}"
