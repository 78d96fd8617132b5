"""Pricing on a real scheduler and real workers."""

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.solve.pricing.crew import Crew
from mipblocks.solve.pricing.remote import RemoteCrew

MODEL = generators.assignment()
OPTIMUM = 336  # by HiGHS


@pytest.mark.parametrize("lost", ["one worker", "both workers", "scheduler"])
def test_a_loss_midway_costs_no_correctness(cluster, monkeypatch, lost):
    victims = {"one worker": cluster.workers[:1], "both workers": cluster.workers}
    rounds, local = [], []

    def answer(crew, requests):
        rounds.append(len(local))
        if len(rounds) == 3:
            for process in victims.get(lost, [cluster.scheduler]):
                process.kill()
        return remote_answer(crew, requests)

    remote_answer = RemoteCrew.answer
    monkeypatch.setattr(RemoteCrew, "answer", answer)
    monkeypatch.setattr(RemoteCrew, "_answer", lambda *job: local.append(1) or Crew._answer(*job))
    options = {"method": "branch-and-price", "without": ["compiled-pricing"]}
    result = mb.optimize(MODEL, scheduler=cluster.address, **options)
    assert (result.status, result.objective) == ("optimal", OPTIMUM)
    assert rounds[:3] == [0, 0, 0]
    assert bool(local) == (lost != "one worker")


def test_a_wrong_oracle_is_blamed_from_afar_too(cluster):
    class Wrong:
        def minimize(self, cost, lower, upper):
            return np.full(len(cost), 0.5)

    with pytest.raises(mb.InputError, match="integrality"):
        mb.optimize(MODEL, oracle=lambda _: Wrong(), scheduler=cluster.address)
