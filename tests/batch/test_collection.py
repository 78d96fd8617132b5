import csv
import json
from dataclasses import replace

import pytest

from mipblocks.batch.collection import Collection, digest
from mipblocks.batch.task import BatchTask, Outcome
from mipblocks.common.errors import InputError

# As the first release stored it. Every later release must open it.
VERSION_1 = """{
 "format_version": 1, "file": "a.mps", "status": "done", "error": null,
 "sha256": "9372c470eeadd5ecd9c3c74c2b3cb633f8e2f2fad799250a0f70d652b6b825e4",
 "options": {"solve": true, "score": "default", "method": "auto", "time_limit": 60.0, "seed": 0,
  "max_size": null, "max_memory": null},
 "outputs": {}, "warnings": [],
 "model": {"rows": 20, "columns": 64, "integer_columns": 64, "nonzeros": 128},
 "detect": {"seconds": 0.1, "structure": "4 blocks, 16 border rows", "explanation": "",
  "decompositions": [{"detector": "row-kinds", "score": 0.9, "white": 0.15, "blocks": 4,
   "distinct_blocks": 4, "border_rows": 16, "linking_columns": 0, "master_columns": 0}]},
 "solve": {"status": "optimal", "objective": -5.0, "bound": -5.0, "root_bound": -6.5, "gap": 0.0,
  "nodes": 3, "seconds": 0.2, "method": "compact", "decomposition": null, "oracles": {},
  "timings": {}, "incumbents": [], "primal_integral": 0.1, "notes": []}
}"""
TASK = BatchTask(solve=True, time_limit=60)


def collection_of(root, *files):
    for file in files:
        (root / "models" / file).parent.mkdir(parents=True, exist_ok=True)
        (root / "models" / file).write_text("model")
    return Collection(root / "models", root / "out")


def summary(collection):
    collection.summarise()
    with (collection.out / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def finished(tmp_path):
    (entry,) = collection_of(tmp_path, "a.mps").entries
    entry.store(TASK, digest(b"model"), Outcome(None, files={"png": b"1", "sol": b"2"}))
    assert entry.is_finished(TASK)
    return entry


def test_models_are_found_at_any_depth_and_never_share_results(tmp_path):
    files = ["a.lp", "a.mps.gz", "b.MPS", "deep/b.v2.mps.xz", "notes.txt", ".hidden/c.mps"]
    names = [entry.name for entry in collection_of(tmp_path, *files).entries]
    assert names == ["a.lp", "a.mps.gz", "b", "deep/b.v2"]


def test_folder_without_models_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no"):
        collection_of(tmp_path, "notes.txt")


def test_results_never_land_beside_the_models(tmp_path):
    folder = collection_of(tmp_path, "a.mps").folder
    with pytest.raises(InputError, match="could replace"):
        Collection(folder, folder)


def test_first_format_still_opens(tmp_path):
    collection = collection_of(tmp_path, "a.mps")
    (collection.out / "a.json").write_text(VERSION_1)
    assert collection.unfinished(TASK) == []
    (row,) = summary(collection)
    expected = {"status": "done", "solve_status": "optimal", "objective": "-5.0", "blocks": "4"}
    assert row.items() >= expected.items()


def test_newer_format_is_refused_rather_than_overwritten(tmp_path):
    collection = collection_of(tmp_path, "a.mps")
    (collection.out / "a.json").write_text(json.dumps({"format_version": 999}))
    with pytest.raises(InputError, match="newer release"):
        collection.unfinished(TASK)


def test_solved_model_answers_a_plain_detection_but_not_other_limits(finished):
    assert finished.is_finished(replace(TASK, solve=False))
    assert not finished.is_finished(replace(TASK, time_limit=600))


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry: entry.path.write_text("another model"),
        lambda entry: entry.output("png").unlink(),
        lambda entry: entry.output("json").write_text('{"format_version": 1, "fi'),
        lambda entry: entry.output("json").write_text("[]"),
    ],
)
def test_changed_model_or_damaged_result_is_done_again(finished, damage):
    damage(finished)
    assert not finished.is_finished(TASK)


@pytest.mark.parametrize("changed", ["a.cor", "a.tim", "a.sto"])
def test_a_change_in_any_file_of_an_smps_model_is_noticed(changed, tmp_path):
    (entry,) = collection_of(tmp_path, "a.smps", "a.cor", "a.tim", "a.sto").entries
    entry.path.write_text("a.cor\na.tim\na.sto\n")
    content, parts = entry.load()
    entry.store(TASK, digest(content, *parts.values()), Outcome(None))
    assert entry.is_finished(TASK)
    entry.path.with_name(changed).write_text("another")
    assert not entry.is_finished(TASK)


def test_failure_is_tried_again_and_leaves_no_stale_file(finished):
    finished.store(TASK, digest(b"model"), Outcome("crashed", files={"png": b"3"}))
    assert not finished.is_finished(TASK)
    assert sorted(path.name for path in finished.out.iterdir()) == ["a.json", "a.png"]


def test_names_stay_text_in_the_table_and_the_gallery(tmp_path):
    collection = collection_of(tmp_path, "=1+1 #é.mps")
    outcome = Outcome('@<script>,"x";=2', files={"png": b""})
    collection.entries[0].store(TASK, None, outcome)
    (row,) = summary(collection)
    assert (row["file"], row["error"]) == ("'=1+1 #é.mps", "'@<script>,\"x\";'=2")
    gallery = (collection.out / "index.html").read_text(encoding="utf-8")
    assert "<script>" not in gallery
    assert 'src="%3D1%2B1%20%23%C3%A9.png"' in gallery
