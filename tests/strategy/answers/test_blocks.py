"""The answer by block: costs, routes and schedules, in every form that it is written in."""

import csv
import json
from dataclasses import replace
from itertools import pairwise, permutations, product

import numpy as np
import pytest

import mipblocks as mb
from examples.builder import Builder

PLACES = {"hub": 0, "ash": 7, "elm": 9, "fir": -4, "oak": -6, "yew": 12}


def deliveries(vans=(1, 2), names=None):
    """Each van has its own times. Driving back towards the hub is dearer, so direction matters."""
    place = dict(zip(names or PLACES, PLACES.values(), strict=True))
    (hub, *stops), build, drive = place, Builder("deliveries"), {}
    for (i, j), k in product(permutations(place, 2), vans):
        cost = abs(place[i] - place[j]) + (j != hub and abs(place[j]) < abs(place[i]))
        drive[i, j, k] = build.column(f"drive[{i},{j},{k}]", cost)
    for j in stops:
        build.row(f"visit[{j}]", [(1, x) for (_, b, _), x in drive.items() if b == j], 1, 1)
    for k in vans:
        time = {j: build.column(f"time[{j},{k}]", upper=100, integer=False) for j in stops}
        build.row(f"leave[{k}]", [(1, drive[hub, j, k]) for j in stops], upper=1)
        build.row(
            f"room[{k}]", [(1, x) for (_, b, c), x in drive.items() if c == k and b != hub], upper=3
        )
        for j in stops:
            terms = [
                (s, drive[(i, j)[::s][0], (i, j)[::s][1], k])
                for i in place
                if i != j
                for s in (1, -1)
            ]
            build.row(f"flow[{j},{k}]", terms, 0, 0)
        for i, j in permutations(stops, 2):
            terms = [(1, time[i]), (-1, time[j]), (200, drive[i, j, k])]
            build.row(f"later[{i},{j},{k}]", terms, upper=200 - abs(place[i] - place[j]))
    return build.model()


@pytest.fixture(scope="module")
def lots():
    return mb.optimize("examples/lot_sizing.mps")


@pytest.mark.parametrize("method", ["branch-and-price", "compact"])
@pytest.mark.parametrize("names", [None, range(6)])  # numbers are the vans' names too
def test_a_route_lists_its_stops_in_order_with_their_times(method, names):
    result = mb.optimize(deliveries(names=names), method=method)
    parts, name = mb.by_block(result), dict(zip(PLACES, map(str, names or PLACES), strict=True))
    routes = [route for part in parts for route in part.routes]
    expected = ["hub ash elm yew hub", "hub fir oak hub"]
    assert sorted([stop.name for stop in route] for route in routes) == [
        [name[stop] for stop in route.split()] for route in expected
    ]
    for part in parts[:-1]:
        ((_, *stops, _),), van = part.routes, next(iter(part.values))[-2]
        assert [stop.values for stop in stops] == [
            {"time": result[f"time[{stop.name},{van}]"]} for stop in stops
        ]
        assert all(a.values["time"] < b.values["time"] for a, b in pairwise(stops))
    assert sorted(part.cost for part in parts) == [0, 12, 24]


def test_a_fleet_without_a_vehicle_index_has_many_routes_and_their_loads():
    result = mb.optimize("examples/vehicle_routing.mps")
    routes = mb.by_block(result)[0].routes
    stops = [stop for route in routes for stop in route[1:-1]]
    assert len(routes) > 1
    assert sorted(int(stop.name) for stop in stops) == list(range(1, len(stops) + 1))
    assert all(stop.values["load"] == result[f"load_{stop.name}"] for stop in stops)
    assert mb.plot(mb.by_block(result)).axes[0].get_xlabel() == "start"


def test_a_schedule_has_every_period_in_order(lots):
    part = mb.by_block(lots)["block 1"]
    assert list(part.schedule) == list("012345")
    entries = {f"{k}_1_{t}": v for t, own in part.schedule.items() for k, v in own.items()}
    assert entries == part.values == {k: v for k, v in lots.values.items() if k in entries and v}
    assert len(mb.plot(mb.by_block(lots)).axes[0].images) == 1


def test_the_parts_add_up_under_any_blocks(lots):
    shifted = replace(lots, model=replace(lots.model, offset=7.0), decomposition=None, _prices=None)
    by_period = mb.by_block(shifted, by="capacity:1")
    assert len(by_period) == 7
    assert sum(part.cost for part in by_period) == pytest.approx(lots.objective + 7)
    values = {name: value for part in by_period for name, value in part.values.items()}
    assert values == pytest.approx({k: v for k, v in lots.values.items() if abs(v) > 1e-9})
    assert mb.by_block(lots.solutions[0])[0] == mb.by_block(lots)[0]


def test_files_hold_the_same_and_names_stay_text(tmp_path):
    names = ["=1+1", "$x$<b>", "a\nb"]
    model = mb.Model(np.eye(3), cost=[1, 2, 3], row_lower=1, integer=True, column_names=names)
    parts = mb.by_block(mb.optimize(model), [["r0"], ["r1", "r2"]])
    for kind in ("csv", "json", "txt"):
        parts.write(tmp_path / f"parts.{kind}")
    with open(tmp_path / "parts.csv", encoding="utf-8-sig", newline="") as file:
        rows = [(row["kind"], row["name"], float(row["value"])) for row in csv.DictReader(file)]
    assert rows[:3] == [("cost", "", 1), ("column", "'=1+1", 1), ("cost", "", 5)]
    assert json.loads((tmp_path / "parts.json").read_text())["blocks"][1]["values"] == {
        "$x$<b>": 1,
        "a\nb": 1,
    }
    assert (tmp_path / "parts.txt").read_text().splitlines()[-1] == r"  a\nb = 1"
    assert [bar.get_width() for bar in mb.plot(parts).axes[0].patches] == [1, 5]


def test_there_must_be_a_solution():
    with pytest.raises(mb.InputError, match="no solution"):
        mb.by_block(mb.optimize(mb.Model([[1]], row_upper=-1)))
    with pytest.raises(mb.InputError, match="not str"):
        mb.by_block("examples/lot_sizing.mps")


def test_the_command_writes_blocks_and_prices(command, tmp_path, lots):
    solve = "solve", "examples/lot_sizing.mps", "--prices"
    answer = command(*solve, "--by-block", tmp_path / "a.json", "--json").json
    assert answer["border_duals"] == pytest.approx(dict(lots.border_duals))
    assert (list(answer["duals"]), list(answer["reduced_costs"])) == (
        list(lots.duals),
        list(lots.values),
    )
    blocks = json.loads((tmp_path / "a.json").read_text())["blocks"]
    assert sum(block["cost"] for block in blocks) == pytest.approx(lots.objective)
    assert "Border      capacity_" in command(*solve).out
    assert "duals" not in command(*solve[:2], "--json").json


def test_the_report_shows_routes_and_prices(command, tmp_path):
    command(
        "report", "examples/vehicle_routing.mps", "--solve", "--top", "1", "-o", tmp_path / "a.html"
    )
    page = (tmp_path / "a.html").read_text()
    assert all(
        text in page for text in ("by block", "0 &gt; ", "Duals of the border", "round by round")
    )
