import tomllib
from pathlib import Path

from mipblocks.common.version import VERSION


def test_the_command_and_the_package_state_one_version(command):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    assert command("--version").out.split()[-1] == VERSION == project["project"]["version"]
