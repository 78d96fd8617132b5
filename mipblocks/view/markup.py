"""Builds HTML pages as element trees, so that no name can ever be taken for markup."""

import base64
from collections.abc import Iterable, Mapping, Sequence
from importlib.resources import files
from xml.etree.ElementTree import Element, tostring

from mipblocks.view.words import printable

Content = Element | str


def tag(kind: str, /, *children: Content, **attributes: str) -> Element:
    """An element. An attribute that is a Python keyword takes a trailing underscore."""
    element = Element(kind, {key.rstrip("_"): printable(v) for key, v in attributes.items()})
    for child in children:
        if not isinstance(child, str):
            element.append(child)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + printable(child)
        else:
            element.text = (element.text or "") + printable(child)
    return element


def table(headings: Sequence[str], rows: Iterable[Sequence[str | int]]) -> Element:
    def cell(kind: str, value: str | int, sample: str | int) -> Element:
        text = value if isinstance(value, str) else f"{value:,}"
        return tag(kind, text, class_="text" if isinstance(sample, str) else "number")

    listed = list(rows)
    head = tag("tr", *map(cell, ["th"] * len(headings), headings, (listed or [headings])[0]))
    body = (tag("tr", *(cell("td", value, value) for value in row)) for row in listed)
    return tag("div", tag("table", head, *body), class_="scrolling")


def facts(labelled: Mapping[str, str]) -> Element:
    pairs = (tag("div", tag("dt", label), tag("dd", text)) for label, text in labelled.items())
    return tag("dl", *pairs)


def embedded(png: bytes, description: str) -> Element:
    return tag(
        "img", src=f"data:image/png;base64,{base64.b64encode(png).decode()}", alt=description
    )


def page(title: str, *content: Element) -> str:
    style = Element("style")
    style.text = files("mipblocks.view").joinpath("page.css").read_text(encoding="utf-8")
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("link", rel="icon", href="data:,"),
        tag("title", title),
        style,
    )
    html = tag("html", head, tag("body", tag("h1", title), *content), lang="en")
    return f"<!DOCTYPE html>\n{tostring(html, encoding='unicode', method='html')}\n"
