import pytest

from mipblocks.common.host import resources
from mipblocks.common.settings import Settings


@pytest.mark.parametrize(
    ("line", "files"),
    [
        ("0::/jobs/7", {"jobs/7/memory.max": "max", "jobs/memory.max": "5000"}),
        ("0::/elsewhere", {"memory.max": "5000"}),
        ("3:cpu:/a\n4:memory:/jobs", {"memory/jobs/memory.limit_in_bytes": "5000"}),
    ],
)
def test_the_memory_allowed_is_the_least_of_all_cgroups_above(tmp_path, monkeypatch, line, files):
    for name, text in {"own": line, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(resources, "CGROUPS", tmp_path)
    monkeypatch.setattr(resources, "OWN_CGROUPS", tmp_path / "own")
    assert resources.memory_allowed().resident == 5000


def test_no_threads_means_all_cores():
    assert Settings(threads=0).threads == resources.cores() >= 1
