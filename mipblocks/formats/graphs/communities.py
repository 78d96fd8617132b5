"""Turns the many shapes in which NetworkX returns communities into plain lists of nodes."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from itertools import chain
from numbers import Integral, Real
from typing import Any, NamedTuple

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits, checked

TAGS = ("row", "column")


class Communities(NamedTuple):
    members: list[list[Any]]
    sets: bool = True  # they came as NetworkX gives them, and not as lists that someone typed
    with_rest: bool = False  # the nodes that are not listed make one more


def is_tagged(node: object) -> bool:
    """Whether this is a node of the bipartite graph."""
    if not (isinstance(node, tuple) and len(node) == 2):
        return False
    return isinstance(node[0], str) and isinstance(node[1], str) and node[0] in TAGS


def levels(given: object) -> Iterator[Communities]:
    """The one partition that is given, or each of a series, which is read no further than asked.

    >>> [level.members for level in levels({"a": 7, "b": None, "c": 7})]
    [[['a', 'c']]]
    >>> [level.members for level in levels(iter([({0},), ({1}, {2})]))]
    [[[0]], [[1], [2]]]
    """
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputError(
            "a partition must be sets of nodes, or a mapping from nodes to labels, "
            f"not {type(given).__name__}"
        )
    networkx = sys.modules.get("networkx")  # whoever has a graph has imported it
    if isinstance(given, Mapping):
        yield _from_mapping(given)
    elif networkx and isinstance(given, networkx.Graph) and all(map(_is_node, given)):
        yield _listed(networkx.connected_components(given.to_undirected(as_view=True)))
    elif isinstance(given, Set) and given and all(map(_is_node, given)):
        yield Communities([list(given)], with_rest=True)
    else:
        items = iter(given)
        first = next(items, _NOTHING)
        if first is _NOTHING:
            yield Communities([])
            return
        head = _members(first)
        # An iterator is spent once it has been looked at.
        items = chain([head if isinstance(first, Iterator) else first], items)
        if head and not any(map(_is_node, head)):
            yield from map(_listed, items)
        else:
            yield _listed(items)


_NOTHING = object()


def _is_node(item: object) -> bool:
    return isinstance(item, str | bytes) or is_tagged(item) or not isinstance(item, Iterable)


def _members(community: object) -> list[Any]:
    if isinstance(community, str | bytes) or not isinstance(community, Iterable):
        raise InputError(
            "a partition must hold one list of row names for each block, or one set of nodes for "
            f"each community, not {type(community).__name__}"
        )
    check_limits()
    return list(checked(community))


def _listed(communities: object) -> Communities:
    members, sets = [], True
    for community in communities if isinstance(communities, Iterable) else [communities]:
        members.append(_members(community))
        sets &= isinstance(community, Set)
    return Communities(members, sets)


def _from_mapping(given: Mapping[Any, object]) -> Communities:
    if all(isinstance(value, Set | list) for value in given.values()):
        # The keys may be the members themselves, each with its community.
        return _listed({id(value): value for value in given.values()}.values())
    members: dict[Hashable, list[Any]] = {}
    for node, label in checked(given.items()):
        if not isinstance(label, Hashable):
            raise InputError(f"a block label must be hashable, and a {type(label).__name__} is not")
        # Negative numbers mark the border in a graph's "block" attribute; NaN does so in a table.
        if not (label is None or (isinstance(label, Real) and not float(label) >= 0)):
            members.setdefault(label, []).append(node)
    order: list[Any] = list(members)
    if all(isinstance(label, Integral) for label in order):
        order.sort()
    return Communities([members[label] for label in order])
