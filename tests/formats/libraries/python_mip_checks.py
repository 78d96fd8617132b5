"""Run by test_more_adapters.py, in a process of their own."""

import mip
import mip.highs
import pytest

import mipblocks as mb


def mip_model():
    m = mip.Model(solver_name=mip.CBC)
    x, y = m.add_var("x", ub=10), m.add_var(ub=10, var_type=mip.INTEGER)
    m += x + y <= 4.5
    m += x + 1 >= y
    m += m.add_var(var_type=mip.BINARY) == 1
    m.objective = mip.maximize(3 * x + 4 * y + 1)
    return m, x, y


def test_a_model_is_solved_quietly_and_answers_to_its_own_variables(capfd):
    m, x, y = mip_model()
    result = mb.optimize(m, start={x: 1, m.vars[2]: 1})
    assert (result.status, result.objective) == ("optimal", 16.5)
    assert (result[x], result["x"], result[y]) == (2.5, 2.5, 2)
    assert mip_model()[1] not in result.values
    assert capfd.readouterr() == ("", "")
    with pytest.raises(mb.InputError, match="is not a"):
        mb.read(x)


def test_a_lazy_row_that_cbc_hides_cannot_lead_to_a_wrong_answer():
    m, x, y = mip_model()
    m.add_lazy_constr(y <= 2)
    assert mb.optimize(m).objective == 16.5
    m.add_lazy_constr(x <= 2)
    with pytest.raises(mb.InputError, match="lazy constraint"):
        mb.optimize(m)


def test_rows_with_two_sides_or_none(tmp_path):
    mb.write_model(
        mb.Model([[2]], cost=1, row_lower=3, row_upper=9, integer=True), tmp_path / "m.mps"
    )
    m = mip.Model(solver_name=mip.CBC)
    m.read(str(tmp_path / "m.mps"))
    m += m.vars[0] <= mip.INF
    model = mb.read(m)
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([3, -mip.INF], [9, mip.INF])


def test_sets_and_generators_are_refused():
    m, x, y = mip_model()
    m.add_sos([(x, 1), (y, 2)], 1)
    with pytest.raises(mb.InputError, match="special ordered sets"):
        mb.read(m)
    m.lazy_constrs_generator = mip.ConstrsGenerator()
    with pytest.raises(mb.InputError, match="lazy_constrs_generator"):
        mb.read(m)


def test_a_cutoff_is_reported_but_not_that_of_an_earlier_solve(recwarn):
    m, _, _ = mip_model()
    m.verbose = 0
    m.optimize()
    mb.read(m)
    assert not recwarn
    m.cutoff = 99
    with pytest.warns(UserWarning, match="cutoff of 99 is ignored"):
        mb.read(m)


@pytest.mark.parametrize(
    ("attribute", "cause"), [("NumGenConstrs", "general constraints"), (None, "lazy constraints")]
)
def test_what_only_gurobi_holds_is_refused(attribute, cause):
    class SolverGurobi:  # the real one needs a licence
        def update(self): ...

        def get_int_attr(self, name):
            return name == attribute

        def num_rows(self):
            return 4

    m, _, _ = mip_model()
    m.solver = SolverGurobi()
    with pytest.raises(mb.InputError, match=cause):
        mb.read(m)


@pytest.mark.skipif(not mip.highs.has_highs, reason="python-mip finds no HiGHS")
def test_a_model_that_highs_holds(tmp_path):
    m = mip.Model(solver_name=mip.HIGHS)
    m += (x := m.add_var(ub=9, var_type=mip.INTEGER)) <= 7.5
    m.objective = mip.maximize(x + 1)
    assert mb.optimize(m)[x] == 7
    sides = {"row_lower": 3, "row_upper": 9}
    for integer, optimum in ((True, 2), (False, 1.5)):
        mb.write_model(mb.Model([[2]], cost=1, integer=integer, **sides), tmp_path / "m.mps")
        m.read(str(tmp_path / "m.mps"))
        assert mb.optimize(m).objective == optimum
    (tmp_path / "m.lp").write_text("Min\n x + [ 2 x ^ 2 ] / 2\nst\n x >= 1\nEnd\n")
    m.read(str(tmp_path / "m.lp"))
    with pytest.raises(mb.InputError, match="quadratic objective"):
        mb.read(m)
