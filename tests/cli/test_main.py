import os
import subprocess
import sys

import pytest

SUBCOMMANDS = ["detect", "plot", "report", "solve", "batch"]


def python(code):
    environment = {k: v for k, v in os.environ.items() if not k.endswith("_THREADS")}
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True, env=environment
    )


def test_help_loads_no_heavy_library():
    code = (
        "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
        "from mipblocks.cli import main; main(['--help'])"
    )
    run = python(code)
    assert all(name in run.stdout for name in SUBCOMMANDS)
    assert not {"numpy", "matplotlib", "numba", "rich", "dask"} & set(run.stderr.split())


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_numerical_libraries_start_no_threads():
    code = (
        "import contextlib, os; from mipblocks.cli import main\n"
        "with contextlib.suppress(SystemExit): main(['--version'])\n"
        "import scipy.linalg; print(len(os.listdir('/proc/self/task')))"
    )
    assert python(code).stdout.splitlines()[-1] == "1"


@pytest.mark.skipif(os.name != "posix", reason="calls the C library")
def test_what_c_code_prints_stays_out_of_standard_output():
    run = python(
        "import ctypes; from mipblocks.cli.streams import print_json, stdout_to_stderr\n"
        "with stdout_to_stderr(): ctypes.CDLL(None).printf(b'from C'); print('from Python')\n"
        "print_json({})"
    )
    assert run.stdout == "{}\n"
    assert "from C" in run.stderr
    assert "from Python" in run.stderr


@pytest.mark.parametrize(
    "flags",
    [["detect", "--json"], ["solve", "--json"], ["plot", "-o", "a.png"], ["report", "-o", "a"]],
)
def test_missing_model_is_refused_in_one_line(command, flags, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "gone.mps" in command(*flags, "gone.mps").refusal
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("subcommand", "flag", "name"),
    [
        ("detect", "--write-dec", "a.dec"),
        ("solve", "--solution", "a.sol"),
        ("plot", "-o", "a.png"),
        ("report", "-o", "a.html"),
    ],
)
def test_unwritable_output_is_reported_before_the_model_is_read(
    command, subcommand, flag, name, tmp_path
):
    assert name in command(subcommand, "gone.mps", flag, tmp_path / "nowhere" / name).refusal


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--time-limit", "nan"], "--time-limit"),
        (["--time-limit", "-1"], "--time-limit"),
        (["--method", "guess"], "branch-and-price"),
        (["--gap", "-1"], "gap"),
        (["--threads", "-1"], "--threads"),
        (["--max-size", "big"], "500M"),
        (["--max-size", "1K"], "assignment.mps"),
        (["--colour"], "--colour"),
    ],
)
def test_bad_option_is_refused_in_one_line(command, examples, flags, cause):
    assert cause in command("solve", examples / "assignment.mps", *flags).refusal


def test_model_is_never_overwritten_by_an_output(command, tmp_path):
    model = tmp_path / "a.mps"
    model.write_text("precious")
    assert "overwritten" in command("solve", model, "--solution", model).refusal
    assert model.read_text() == "precious"


def test_control_characters_in_a_path_do_not_reach_the_terminal(command):
    assert "\x1b" not in command("detect", "a\x1b[2J\n.mps").refusal
