"""The layout that docs/architecture.md describes."""

import ast
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from mipblocks.solve.pricing.oracles import ORACLES

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "mipblocks"
DOORS = ["__init__", "__main__", "api", "logic", "cli", "batch", "interfaces"]
FLOORS = [
    DOORS,
    ["strategy"],
    ["solve"],
    ["reformulate"],
    ["detect"],
    ["simplify"],
    ["structure"],
    ["formats", "view"],
    ["model"],
    ["common"],
]
MOST_FILES = 15
LOADERS = ("import_module", "load_engine")


def name_of(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def room_of(module):
    return (module + ".__init__").split(".")[1]


FILES = {name_of(path): path for path in PACKAGE.rglob("*.py")}


def tree_of(module):
    return ast.parse(FILES[module].read_text("utf-8"))


def imports(tree):
    """The package's modules that one names: at its top, lazily, for typing or in a string."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name in FILES)
        elif isinstance(node, ast.ImportFrom) and node.module in FILES:
            inner = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in inner)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(LOADERS):
            yield from {getattr(node.args[0], "value", None)} & FILES.keys()


@cache
def used_by(module):
    return set(imports(tree_of(module)))


def test_lazy_and_typing_imports_are_seen():
    assert {"mipblocks.detect", "mipblocks.strategy.probing"} <= used_by("mipblocks.api")
    assert list(imports(ast.parse("load_engine('mipblocks.api', clock)"))) == ["mipblocks.api"]


def test_no_module_is_on_an_import_circle():
    graph = {module: used_by(module) for module in FILES}
    assert len(list(TopologicalSorter(graph).static_order())) == len(FILES)


def test_each_room_uses_only_those_below_it():
    floor = {room: level for level, rooms in enumerate(FLOORS) for room in rooms}
    uses = {(room_of(module), room_of(used)) for module in FILES for used in used_by(module)}
    upwards = {(a, b) for a, b in uses if floor[b] <= floor[a] and a != b and a not in DOORS}
    assert upwards == set()


def test_the_functions_know_nothing_of_the_other_doors():
    assert {room_of(used) for used in used_by("mipblocks.api")}.isdisjoint(DOORS)


@pytest.mark.parametrize("top", ["mipblocks", "tests"])
def test_no_folder_is_crowded(top):
    files = Counter(path.parent for path in (ROOT / top).rglob("*.py"))
    assert [folder for folder, count in files.items() if count > MOST_FILES] == []


def test_the_tests_folders_mirror_the_codes():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert [folder for folder in folders if not (PACKAGE / folder).is_dir()] == []


@pytest.mark.parametrize("kind", ORACLES)
def test_only_the_list_knows_an_oracle(kind):
    shelf = "mipblocks.solve.pricing.oracles"
    own = ".".join(kind.__module__.split(".")[:5])
    users = {module for module in FILES if any(used.startswith(own) for used in used_by(module))}
    assert {module for module in users if not module.startswith(own)} == {shelf}


def test_no_class_name_means_two_things():
    names = Counter(
        node.name
        for module in FILES
        for node in tree_of(module).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    del names["MIPBLOCKS"]  # as each library's users expect their solver to be called
    assert [name for name, count in names.items() if count > 1] == []
