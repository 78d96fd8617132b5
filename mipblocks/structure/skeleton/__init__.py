"""Describes any model or block as a skeleton that is understood, and a rest that is not.

A recogniser explains every row or says None. A skeleton never fails: a row that fits no part of
it joins the rest, and leaves the other parts as they were.
"""

from mipblocks.structure.skeleton.chains import NO_PERIOD, Chains
from mipblocks.structure.skeleton.dependents import Dependents, Rule
from mipblocks.structure.skeleton.parts import Role, Skeleton, skeleton_of, skeleton_of_block
from mipblocks.structure.skeleton.paths import PathSet, paths_of

__all__ = [
    "NO_PERIOD",
    "Chains",
    "Dependents",
    "PathSet",
    "Role",
    "Rule",
    "Skeleton",
    "paths_of",
    "skeleton_of",
    "skeleton_of_block",
]
