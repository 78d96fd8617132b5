from html.parser import HTMLParser

import numpy as np

from mipblocks.cli.report_page import MOST_FAMILIES, report
from mipblocks.model import Model


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.texts = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for key, value in attributes if key in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)

    def after(self, text, cells):
        start = self.texts.index(text) + 1
        return self.texts[start : start + cells]


def test_page_is_self_contained_and_names_stay_text(every_part, awkward):
    page = Page(report(awkward, every_part.model, [every_part] * 2, awkward, None))
    assert "script" not in page.tags
    assert awkward in page.texts
    assert page.tags.count("input") == page.tags.count("img") == 2
    assert all(link.startswith("data:") for link in page.links)


def test_row_families_are_counted_in_border_and_blocks(every_part, awkward):
    page = Page(report("a", every_part.model, [every_part], "", None))
    assert page.after("bin_1", 2) == ["0", "2"]
    assert page.texts[page.texts.index("bin_1") - 2] == "bin_*"
    cells = page.after("in blocks", 5)
    assert (cells[0], *cells[2:]) == (awkward, awkward, "1", "0")


def test_long_list_of_families_ends_with_the_sum_of_the_rest():
    rows = MOST_FAMILIES + 5
    model = Model(np.ones((rows, 2)), row_names=["r" * (i + 1) for i in range(rows)])
    page = Page(report("a", model, [], "No structure.", None))
    assert page.after("5 more families", 2) == ["5", "0"]
