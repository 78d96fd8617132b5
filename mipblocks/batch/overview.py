"""Sums up a collection's records as a table and as a gallery."""

import os
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import quote
from xml.etree.ElementTree import Element

from mipblocks.batch.task import Record
from mipblocks.view.markup import facts, page, tag
from mipblocks.view.spreadsheet import csv_table
from mipblocks.view.words import number

MODEL_COLUMNS = ("rows", "columns", "integer_columns", "nonzeros")
DETECT_COLUMNS = (
    "detector",
    "score",
    "white",
    "blocks",
    "distinct_blocks",
    "border_rows",
    "linking_columns",
    "master_columns",
)
SOLVE_COLUMNS = ("objective", "bound", "root_bound", "gap", "nodes", "method")
COLUMNS = (
    *("file", "status", *MODEL_COLUMNS),
    *(*DETECT_COLUMNS, "detect_seconds"),
    *("solve_status", *SOLVE_COLUMNS, "solve_seconds", "error"),
)


def csv_lines(records: Iterable[Record]) -> Iterator[str]:
    return csv_table(COLUMNS, map(_row, records))


def _row(record: Record) -> Iterator[object]:
    detect, solve = record.get("detect") or {}, record.get("solve") or {}
    best = (detect.get("decompositions") or [{}])[0]
    row = solve | best | (record.get("model") or {}) | record
    row["detect_seconds"] = detect.get("seconds")
    row["solve_status"], row["solve_seconds"] = solve.get("status"), solve.get("seconds")
    return map(row.get, COLUMNS)


def headline(record: Record) -> str:
    """The outcome in a few words."""
    parts = [record["detect"]["structure"]] if record.get("detect") else []
    if solve := record.get("solve"):
        value = solve["objective"]
        objective = "" if value is None else f", objective {number(value)}"
        parts.append(f"{solve['status'].replace('_', ' ')}{objective}, {solve['seconds']:.1f} s")
    if record["error"]:
        parts.append(f"failed: {record['error']}")
    return "; ".join(parts)


def gallery(title: str, records: Mapping[str, Record], models: int) -> str:
    """``records`` is keyed by the name of each model's result files."""
    failed = sum(record["status"] == "failed" for record in records.values())
    counts = {"done": len(records) - failed, "failed": failed, "waiting": models - len(records)}
    return page(
        title,
        facts({"models": f"{models:,}"} | {label: f"{n:,}" for label, n in counts.items() if n}),
        tag("p", tag("a", "summary.csv", href="summary.csv")),
        tag("div", *(_card(name, record) for name, record in records.items()), class_="cards"),
    )


def _card(name: str, record: Record) -> Element:
    links = {
        suffix: quote(os.fsencode(f"{name}.{suffix}")) for suffix in [*record["outputs"], "json"]
    }
    card = tag("article", tag("h3", record["file"]))
    card.append(tag("p", headline(record), class_=record["status"]))
    if picture := links.pop("png", None):
        card.append(
            tag("a", tag("img", src=picture, alt="The matrix", loading="lazy"), href=picture)
        )
    card.append(tag("p", *(tag("a", f".{suffix}", href=link) for suffix, link in links.items())))
    return card
