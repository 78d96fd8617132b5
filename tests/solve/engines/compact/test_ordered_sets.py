"""SCIP's conflict analysis calls this model of three SOS2 and an indicator infeasible."""

from pathlib import Path

import pytest

import mipblocks as mb


@pytest.mark.parametrize("method", ["compact", "auto"])
def test_a_model_with_sos2_keeps_its_solutions(method):
    result = mb.optimize(Path(__file__).with_name("ordered_sets.mps"), method=method)
    assert (result.status, result.model.violation(result.x)) == ("optimal", None)
