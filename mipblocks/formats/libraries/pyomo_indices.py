"""Spells the names of Pyomo's rows and variables with their index sets and blocks."""

from collections import Counter
from typing import Any

import pyomo.core as pyo

from mipblocks.model.indices.declared import PLAIN, declared_index


class Spelling:
    """Turns ``plant[2].cap[a]`` into ``plant[SITES|plant=2].cap[LINES=a]``.

    Blocks without an index that stand side by side count as the values of one called ``block``.
    """

    def __init__(self, root: Any) -> None:
        self._blocks = {id(root): ""}
        self._sets: dict[int, list[str]] = {}
        plain = (b for b in root.component_objects(pyo.Block, active=True) if not b.is_indexed())
        self._plain_blocks = Counter(id(block.parent_block()) for block in plain)

    def of(self, data: Any) -> str:
        component, parent = data.parent_component(), data.parent_block()
        if component is None or parent is None:
            return str(data.name)
        if id(parent) not in self._blocks:
            self._blocks[id(parent)] = f"{self.of(parent)}."
        name, is_block = component.local_name.translate(PLAIN), component.ctype is pyo.Block
        if component.is_indexed():
            name += f"[{self._indices(component, data.index(), is_block=is_block)}]"
        elif is_block and self._plain_blocks[id(parent)] > 1:
            name = f"block[{declared_index(name, 'block')}]"
        return f"{self._blocks[id(parent)]}{name}"

    def _indices(self, component: Any, index: Any, *, is_block: bool) -> str:
        values = index if isinstance(index, tuple) else (index,)
        if id(component) not in self._sets:
            self._sets[id(component)] = _set_names(component.index_set())
        sets = self._sets[id(component)]
        sets = sets if len(sets) == len(values) else [""] * len(values)
        own = [component.local_name] * (is_block and len(values) == 1)
        pairs = zip(values, sets, strict=True)
        return ",".join(declared_index(value, *filter(None, [name, *own])) for value, name in pairs)


def _set_names(index_set: Any) -> list[str]:
    """One for each place in an index. A set of tuples goes by its domain, if that says more."""
    names: list[str] = []
    for factor in index_set.subsets(expand_all_set_operators=False):
        if factor.dimen == 1:
            names.append(factor.local_name if factor.parent_block() is not None else "")
        elif isinstance(factor.dimen, int):
            domain = getattr(factor, "domain", factor)
            inner = _set_names(domain) if domain is not factor and domain.dimen else []
            names += inner if len(inner) == factor.dimen else [""] * factor.dimen
    return names
