"""Record what a release offers and stores, for `tests/test_releases.py` to hold later code to.

In the release's checkout: `PYTHONPATH=. python tests/released/record.py VERSION`, with its commit
for a name if the version is taken. Before that, add its new flags to `CALLS` and its new kinds of
files to `store`. A set is never recorded again.
"""

import dataclasses
import inspect
import io
import json
import re
import shutil
import sys
import tempfile
import warnings
from contextlib import chdir, redirect_stdout
from importlib import import_module
from pathlib import Path

import numpy as np

import mipblocks as mb
from examples import generators
from mipblocks import cli
from mipblocks.logic import Indicator, SemiContinuous, Sos

# Beside `mipblocks.__all__`, what the docstrings name and the examples import.
OTHER_NAMES = {
    "mipblocks.formats": ["write_model"],
    "mipblocks.interfaces.cvxpy": ["MIPBLOCKS"],
    "mipblocks.interfaces.pulp": ["MIPBLOCKS"],
    "mipblocks.logic": ["Condition", "Indicator", "SemiContinuous", "Sos", "linearize"],
    "mipblocks.model": ["Model"],
}
MODEL = "models/assignment.mps"
GIVEN = f"{MODEL} --dec assignment.dec"
BY_BLOCKS = f"solve {GIVEN} --method branch-and-price --json"
LIMITS = "--time-limit 600 --seed 1 --max-size 1M"
BATCH = "batch models --solve --method compact --time-limit inf --jobs 1"
CALLS = [
    "--version",
    "-h",
    "solve --help",
    f"detect {MODEL} --write-dec best.dec --top 2 --score white {LIMITS}",
    f"detect {MODEL} --detector row-kinds --detector dense --blocks 3 --probe --json",
    f"detect {MODEL} --dec partial.dec --top 1 --json",
    f"detect {MODEL} --block-rows 2",
    f"plot {GIVEN} -o blocks.svg",
    f"plot {MODEL} --output gallery.pdf --top 2 --detector names --score border {LIMITS}",
    f"report {GIVEN} -o page.html --top 1 --detector names --score white --solve --method compact "
    + LIMITS,
    f"solve {MODEL} --solution best.sol --threads 1 --gap 0 --node-limit 100000 {LIMITS}",
    f"solve {MODEL} --method compact --json",
    f"{BY_BLOCKS} --reformulation convexification --branching pseudocost --cuts off --export parts",
    f"{BY_BLOCKS} --without compiled-pricing --without diving --start assignment.sol",
    f"solve {GIVEN} --heuristic diving",
    f"solve {MODEL} --method compact --time-limit 0 --json",
    "solve logic.mps.gz --method compact --json",
    "solve infeasible.mps --method compact --json --solution none.sol",
    "solve unbounded.mps --method compact --json",
    "solve missing.mps",
    f"solve {MODEL} --method unknown",
    f"solve {MODEL} --max-size 10",
    f"plot {MODEL} -o picture.txt",
    "example",
    "example bins.mps",
    "example manual.lp",
    "compile --help",
    f"compare {GIVEN} --time-limit 600 --max-size 1M --json",
    f"detect {MODEL} --detector communities --detector routes --detector stages --json",
    f"solve {MODEL} --without simplify --without routes --without switch-tree --without highs "
    "--without neighbourhoods --without parts --without benders",
    "solve stock.smps --method benders --without grouped-cuts --json",
    "report stock.smps -o stock.html --solve --method benders",
    "solve logic.mps.gz --method benders",
    "solve menu.lp --dec menu.dec --start menu.sol --method branch-and-price --json",
]
# Kinds of files that mipblocks reads but does not write.
FOREIGN = {
    "assignment.blk": "NBLOCKS\n2\nBLOCK 1\n{}\nBLOCK 2\n{}\n".format(
        *("\n".join(f"give_{a}_{j}" for a in agents for j in range(6)) for agents in ([0], [1, 2]))
    ),
    "assignment.block": "0 6\n1 7\n1 8\n",
    "manual.lp": """Maximize
 profit: 3 x[1,2] + 4 y + 5
Subject To
 range: 1 <= x[1,2] + y <= 8
 constant: x[1,2] - y + 1 <= 4
 indicator: b = 1 -> y <= 2
 y-b+2z<=7
Bounds
 2 <= x[1,2] <= 6
General
 y
Binary
 b
Semi-Continuous
 x[1,2]
SOS
 set: S1:: x[1,2]:1 y:2
End
""",
    "stock.smps": "stock.cor\nstock.tim\nstock.sto\n",
    "stock.cor": """NAME stock
ROWS
 N cost
 L shelf
 G need
COLUMNS
    early cost 2 shelf 1
    early need 1
    late cost 5 need 1
RHS
    RHS shelf 9 need 3
ENDATA
""",
    "stock.tim": "TIME stock\nPERIODS\n    early shelf now\n    late need then\nENDATA\n",
    "stock.sto": """STOCH stock
INDEP DISCRETE
    RHS need 3 then 0.75
    RHS need 7 then 0.25
ENDATA
""",
}
LATIN_1_MODEL = """\\ENCODING=ISO-8859-1
Minimize
 cost: 2 purée + 3 soup + 4 crème + 6 tart
Subject To
 entrée: purée + soup >= 1
 dessert: crème + tart >= 1
 légèreté: purée + crème <= 1
Binaries
 purée soup crème tart
End
"""


def parameters(function):
    return [
        {"name": p.name, "kind": p.kind.name, "default": default_of(p)}
        for p in inspect.signature(function).parameters.values()
    ]


def default_of(parameter):
    return None if parameter.default is parameter.empty else repr(parameter.default)


def members(kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    foreign = [ValueError, *(b for b in kind.__mro__ if not b.__module__.startswith("mipblocks"))]
    own = [n for n in dir(kind) if n[0] != "_" and not any(hasattr(b, n) for b in foreign)]
    return sorted({*own, *(field.name for field in fields)})


def described(thing):
    if inspect.isfunction(thing):
        return {"parameters": parameters(thing)}
    if not inspect.isclass(thing):
        return {}
    found = {"members": {name: described(getattr(thing, name, None)) for name in members(thing)}}
    if dataclasses.is_dataclass(thing):
        found["parameters"] = parameters(thing)
    return found


def named(path):
    module, name = path.rsplit(".", 1)
    return getattr(import_module(module), name)


def flags(command):
    """Each spelling of each option; an argument goes by its place."""
    found = {}
    for place, parameter in enumerate(command.params):
        info = parameter.to_info_dict()
        is_switch = info.get("is_flag", False)
        for spelling in info["opts"] if info["param_type_name"] == "option" else [str(place)]:
            found[spelling] = {
                "switch": is_switch,
                "required": info["required"],
                "repeatable": info["multiple"],
                "default": None if is_switch else info["default"],
                "choices": list(info["type"].get("choices", ())),
            }
    return found


def contents(file, model_file=None):
    """What a file holds, as plain values. Infinities are words, for JSON has none."""
    if model_file is None:
        return _of_model(mb.read(file))
    model = mb.read(model_file)
    if file.endswith(".sol"):
        return mb.read_solution(file, model).tolist()
    return _of_decomposition(mb.read_decomposition(file, model))


def _of_model(model):
    arrays = ("cost", "row_lower", "row_upper", "lower", "upper", "integer")
    found = {name: getattr(model, name).tolist() for name in arrays}
    found |= {name: getattr(model, name) for name in ("offset", "maximize", "name")}
    found |= {"row_names": list(model.row_names), "column_names": list(model.column_names)}
    found["matrix"] = model.matrix.toarray().tolist()
    found["logic"] = [{"kind": type(item).__name__, **vars(item)} for item in model.logic]
    return json.loads(json.dumps(found, default=lambda n: n.item()), parse_constant=str)


def _of_decomposition(blocks):
    is_open = [] if blocks.open_rows is None else np.flatnonzero(blocks.open_rows).tolist()
    return {"row_block": blocks.row_block.tolist(), "open_rows": is_open}


def files_under(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def awkward_model():
    """Every kind of bound, side and condition, under names that the writers must take care of."""
    return mb.Model(
        [[1, 2, 0, 0, 0, 0], [0, 0, 1, 0.1, 0, 0], [1, 0, 1, 0, 1, 0], [0, 0, 0, 0, 1, 1]],
        cost=[1, 1 / 3, 2, -1, 1, 1e-5],
        row_lower=[-np.inf, 1, -2, 3],
        row_upper=[8, 4, np.inf, 3],
        lower=[0, 0, 0, -5, -np.inf, 2],
        upper=[1, 6, 9, 5, np.inf, 2],
        integer=[1, 0, 1, 0, 0, 0],
        offset=2.5,
        maximize=True,
        row_names=["BLOCK_a", "größe-1", "twice", "twice"],
        column_names=["name", "x[1,2]", "x", "x", "a-b", "Constant"],
        logic=(
            SemiContinuous("x[1,2]", 1, 2.0, 6.0),
            Sos("either", 1, (1, 3)),
            Indicator("if_name", 0, True, (2,), (1.0,), -np.inf, 2.0),
        ),
    )


def store():
    """Write the files, and give for each the model file that it belongs to."""
    Path("models/more").mkdir(parents=True)
    model, awkward = generators.assignment(agents=3, jobs=6), awkward_model()
    mb.write_model(model, MODEL)
    mb.write_model(generators.bin_packing(items=4), "models/more/bins.mps.gz")
    mb.write_model(awkward, "logic.mps.gz")
    mb.write_model(mb.Model([[2]], row_lower=1, row_upper=1, integer=True), "infeasible.mps")
    mb.write_model(mb.Model([[1]], cost=-1, row_lower=1), "unbounded.mps")
    for name, text in FOREIGN.items():
        Path(name).write_text(text)

    blocks = mb.Decomposition(model, [-1] * 6 + [0, 1, 2])
    is_open = np.isin(np.arange(9), [0, 1, 8])
    mb.write_decomposition(blocks, "assignment.dec")
    mb.write_decomposition(blocks, "assignment.dec.xz")
    mb.write_decomposition(dataclasses.replace(blocks, open_rows=is_open), "partial.dec")
    with warnings.catch_warnings(action="ignore"):  # of names that GCG cannot read
        mb.write_decomposition(mb.Decomposition(awkward, [0, 1, -1, 2]), "logic.dec")

    mb.write_solution(model, mb.optimize(model, method="compact").x, "assignment.sol")
    mb.write_solution(awkward, np.array([1, 0, 2, 1 / 3, 1, 2]), "logic.sol")
    mb.write_solution(awkward, np.zeros(6), "zero.sol")  # though a column is fixed at 2
    assert run(f"{BATCH} --out batch")[0] == 0

    Path("menu.lp").write_bytes(LATIN_1_MODEL.encode("latin-1"))
    menu = mb.read("menu.lp")
    mb.write_solution(menu, np.array([1, 0, 0, 1]), "menu.sol")
    with warnings.catch_warnings(action="ignore"):
        mb.write_decomposition(mb.Decomposition(menu, [0, 1, -1]), "menu.dec")

    models = [MODEL, "models/more/bins.mps.gz", "logic.mps.gz", "manual.lp"]
    models += ["menu.lp", "stock.smps"]
    endings = ("dec", "dec.xz", "blk", "block", "sol")
    of_assignment = [*(f"assignment.{ending}" for ending in endings), "partial.dec"]
    return (
        dict.fromkeys(models)
        | dict.fromkeys([*of_assignment, "batch/assignment.dec", "batch/assignment.sol"], MODEL)
        | dict.fromkeys(["logic.dec", "logic.sol", "zero.sol"], "logic.mps.gz")
        | dict.fromkeys(["menu.dec", "menu.sol"], "menu.lp")
        | dict.fromkeys(["batch/more/bins.dec", "batch/more/bins.sol"], "models/more/bins.mps.gz")
    )


def run(call):
    with redirect_stdout(io.StringIO()) as out:
        try:
            cli.main(call.split())
        except SystemExit as stop:
            return stop.code, out.getvalue()


def outcome(call, files):
    with tempfile.TemporaryDirectory() as scratch, chdir(shutil.copytree(files, f"{scratch}/f")):
        status, out = run(call)
        written = sorted(files_under(Path()) - files_under(files))
    printed = json.loads(out) if status == 0 and "--json" in call else None
    return {"status": status, "written": written, "json": printed}


def save(value, path):
    """Whatever holds only plain values goes on one line."""
    text = json.dumps(value, indent=1, ensure_ascii=False, allow_nan=False)
    flat = re.compile(r'[\[{]\n(?:"[^"\n]*"|\[\]|[^][{}"])*+[]}]')
    text = flat.sub(lambda part: json.dumps(json.loads(part[0]), ensure_ascii=False), text)
    path.write_text(text + "\n", "utf-8")


def record(folder):
    files = folder / "files"
    files.mkdir(parents=True)
    homes = {"mipblocks": mb.__all__} | OTHER_NAMES
    paths = [f"{module}.{name}" for module, names in homes.items() for name in names]
    save({path: described(named(path)) for path in paths}, folder / "names.json")
    save({name: flags(c) for name, c in cli.mipblocks.commands.items()}, folder / "flags.json")
    with chdir(files):
        held = {file: {"model": of, "holds": contents(file, of)} for file, of in store().items()}
    save(held, folder / "contents.json")
    save({call: outcome(call, files) for call in CALLS}, folder / "calls.json")


if __name__ == "__main__":
    (version,) = sys.argv[1:]
    print(f"Recording {Path(mb.__file__).parent} as {version}", file=sys.stderr)
    record(Path(__file__).resolve().with_name(version))
