from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from benchmarks.referees import by_highs
from benchmarks.twists import RULES, listed_twists, twisted_model
from benchmarks.twists.day import random_day

TWO_INDEX = [name for name, rule in RULES.items() if rule.two_index]


def on_planted_routes(rules, seed, customers, indexed=True):
    model = twisted_model(rules, seed, customers, indexed=indexed)
    arcs = [
        f"x_{k}_{i}_{j}" if indexed else f"x_{i}_{j}"
        for k, route in enumerate(random_day(seed, customers).planted)
        for i, j in pairwise([0, *route, 0])
    ]
    return by_highs(replace(model, lower=model.lower + np.isin(model.column_names, arcs)))


def test_all_rules_together_allow_the_planted_routes():
    rules = [name for name in RULES if name != "ordered"]  # which would renumber the vehicles
    assert on_planted_routes(rules, 1, 9).status == "optimal"


def test_both_bases_price_the_same_routes_alike():
    two, three = (on_planted_routes(TWO_INDEX, 2, 7, indexed) for indexed in (False, True))
    assert two.status == "optimal"
    assert two.objective == pytest.approx(three.objective)


def test_every_late_rule_is_listed_alone_and_at_the_head_of_a_mix():
    late = [name for name, rule in RULES.items() if rule.late]
    assert [twist.rules[0] for twist in listed_twists(late=True)] == 2 * late
    assert 3 * len(late) >= len(RULES)


def test_every_early_rule_is_listed_alone_and_in_a_mix():
    early = {name for name, rule in RULES.items() if not rule.late}
    lists = [twist.rules for twist in listed_twists(late=False)]
    assert {rules[0] for rules in lists if len(rules) == 1} == early
    assert {name for rules in lists if len(rules) > 1 for name in rules} == early
