"""Pricing on a real scheduler and real workers."""

import logging
import os
import signal
import socket

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.solve.pricing import cluster as on_cluster
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.pricing.dispatch import Dispatcher

MODEL = generators.assignment()
OPTIMUM = 336  # by HiGHS


@pytest.mark.parametrize("lost", ["one worker", "both workers", "scheduler"])
def test_a_loss_midway_costs_no_correctness(cluster, monkeypatch, lost):
    victims = {"one worker": cluster.workers[:1], "both workers": cluster.workers}
    rounds, local = [], []

    def answer(dispatcher, requests):
        rounds.append(len(local))
        if len(rounds) == 3:
            for process in victims.get(lost, [cluster.scheduler]):
                process.kill()
        return remote_answer(dispatcher, requests)

    remote_answer = ClusterDispatcher.answer
    monkeypatch.setattr(ClusterDispatcher, "answer", answer)
    monkeypatch.setattr(
        ClusterDispatcher, "_run_here", lambda *job: local.append(1) or Dispatcher._run_here(*job)
    )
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


@pytest.mark.skipif(os.name != "posix", reason="suspends a process")
@pytest.mark.parametrize("status", ["optimal", "interrupted"])
def test_a_silent_scheduler_holds_nothing_up(cluster, monkeypatch, status):
    def answer(dispatcher, requests):
        os.kill(cluster.scheduler.pid, signal.SIGSTOP)
        if status == "interrupted":
            dispatcher._clock.interrupted.set()
            dispatcher._list_workers()
        else:
            monkeypatch.setattr(on_cluster, "SILENT_SECONDS", 0.1)
        return remote_answer(dispatcher, requests)

    remote_answer = ClusterDispatcher.answer
    monkeypatch.setattr(ClusterDispatcher, "answer", answer)
    options = {"method": "branch-and-price", "without": ["compiled-pricing"]}
    assert mb.optimize(MODEL, scheduler=cluster.address, **options).status == status


def test_the_programs_own_client_stays_the_default(cluster):
    import distributed

    seen, logger = set(), logging.getLogger("distributed.client")
    level = logger.level
    with distributed.Client(cluster.address) as own:
        mb.optimize(
            MODEL,
            scheduler=cluster.address,
            oracle=lambda _: seen.add(distributed.default_client()),
        )
        assert seen == {own} == {distributed.default_client()}
    assert logger.level == level


def test_the_time_limit_ends_the_wait_for_a_connection():
    pytest.importorskip("distributed")
    with socket.create_server(("127.0.0.1", 0)) as mute:
        address = f"tcp://127.0.0.1:{mute.getsockname()[1]}"
        assert mb.optimize(MODEL, scheduler=address, time_limit=0).status == "time_limit"
