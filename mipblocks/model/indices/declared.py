"""Keeps the index sets that a modelling library knows, beside the model that was read from it."""

from weakref import WeakKeyDictionary

from mipblocks.model.mip import Model
from mipblocks.model.names import Deferred

# The rows' and the columns' names once more, spelt as in `x[day=3,vehicle=a]`.
DECLARED: WeakKeyDictionary[Model, Deferred] = WeakKeyDictionary()

PLAIN = str.maketrans("[],=", "();:")


def declared_index(value: object, *set_names: str) -> str:
    """One index of such a name. Its set may have no name, or several.

    >>> declared_index("a,b", "plant", "site"), declared_index(3)
    ('plant|site=a;b', '=3')
    """
    key = "|".join(name.translate(PLAIN) for name in set_names)
    return f"{key}={str(value).translate(PLAIN)}"
