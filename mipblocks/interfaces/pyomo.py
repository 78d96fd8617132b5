"""Offers mipblocks as a solver of Pyomo. Importing this module registers it, as "mipblocks"."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from datetime import UTC, datetime
from typing import Any

import numpy as np
from pyomo.common.collections import ComponentMap
from pyomo.common.config import ConfigDict, ConfigValue
from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common import solution_loader, util
from pyomo.contrib.solver.common.base import Availability, LegacySolverWrapper, SolverBase
from pyomo.contrib.solver.common.config import BranchAndBoundConfig, TextIO_or_Logger
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.core import Objective, Suffix
from pyomo.core.staleflag import StaleFlagManager

from mipblocks.common.errors import InputError
from mipblocks.common.version import VERSION
from mipblocks.formats.libraries.pyomo import convert_with_parts
from mipblocks.interfaces.options import ignore_absolute_gap
from mipblocks.interfaces.plug_in import solve_with_log, used_columns
from mipblocks.interfaces.prices import final_prices
from mipblocks.model import Result

__all__: list[str] = []

_LOADER: Any = (
    getattr(solution_loader, "SolutionLoader", None) or solution_loader.SolutionLoaderBase
)
CONDITIONS = {
    "optimal": TerminationCondition.convergenceCriteriaSatisfied,
    "gap_limit": TerminationCondition.convergenceCriteriaSatisfied,
    "infeasible": TerminationCondition.provenInfeasible,
    "unbounded": TerminationCondition.unbounded,
    "time_limit": TerminationCondition.maxTimeLimit,
    "node_limit": TerminationCondition.iterationLimit,
    "memory_limit": TerminationCondition.interrupted,  # the classic resourceInterrupt
    "interrupted": TerminationCondition.interrupted,
    "numerical_trouble": TerminationCondition.unknown,
}
# Classic keywords about files and programs, of which we have none. A `Suffix` asks for duals.
IGNORED = (
    *("executable", "validate", "solver_io", "keepfiles", "solnfile", "warmstart_file"),
    *("io_options", "file_determinism", "skip_trivial_constraints", "save_results", "suffixes"),
)


class _Loader(_LOADER):  # type: ignore[misc]
    """As with other solvers, a variable that no row or cost uses keeps its value."""

    def __init__(
        self, model: Any, variables: Sequence[Any], rows: Sequence[Any], result: Result
    ) -> None:
        self._pyomo_model, self._variables, self._rows = model, variables, rows
        self._result = result
        self._values = None if result.x is None else self._by_variable(result.x.tolist())

    def get_number_of_solutions(self) -> int:
        return int(self._values is not None)

    def get_vars(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if (values := self._values) is None:
            raise util.NoSolutionError()
        return _only(values, vars_to_load)

    get_primals = get_vars  # its name in older releases

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> Any:
        duals = dict(zip(self._rows, final_prices(self._result)[0].values(), strict=False))
        if not duals and self._rows:
            return self._without_prices(util.NoDualsError)
        return duals if cons_to_load is None else {row: duals[row] for row in cons_to_load}

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if not (costs := final_prices(self._result)[1]):
            return self._without_prices(util.NoReducedCostsError)
        return _only(self._by_variable(costs.values()), vars_to_load)

    def load_import_suffixes(self) -> None:
        """Where a limit has left no prices, the suffixes that ask for them stay empty."""
        sources = {"dual": self.get_duals, "rc": self.get_reduced_costs}
        for suffix in self._pyomo_model.component_objects(Suffix, active=True):
            if suffix.import_enabled():
                suffix.clear()
                if source := sources.pop(suffix.local_name, None):
                    with suppress(util.NoDualsError, util.NoReducedCostsError):
                        suffix.update(source())

    def _by_variable(self, values: Iterable[float]) -> Any:
        triples = zip(self._variables, values, used_columns(self._result.model), strict=True)
        return ComponentMap((x, value) for x, value, used in triples if used)

    def _without_prices(self, error: type[Exception]) -> Any:
        raise error()


class _ClassicLoader(_Loader):
    """The wrapper asks for duals whenever a suffix does, and expects an answer."""

    def _without_prices(self, error: type[Exception]) -> Any:
        return {}


def _only(values: Any, chosen: Sequence[Any] | None) -> Any:
    return ComponentMap(
        (x, values[x]) for x in (values if chosen is None else chosen) if x in values
    )


class PyomoSolver(SolverBase):  # type: ignore[misc]
    """``solver_options`` are keywords of `mipblocks.optimize`."""

    CONFIG = BranchAndBoundConfig()
    CONFIG.declare("warmstart_discrete_vars", ConfigValue(default=False, domain=bool))
    _loader = _Loader

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(int(part) for part in VERSION.split(".")[:3])

    def solve(self, model: Any, **changes: Any) -> Any:
        config, begin = self.config(changes, preserve_implicit=True), datetime.now(UTC)
        StaleFlagManager.mark_all_as_stale()
        try:
            arrays, variables, rows = convert_with_parts(model)
        except InputError as error:
            raise util.IncompatibleModelError(str(error)) from error
        ignore_absolute_gap("abs_gap", config.abs_gap)
        options = {
            "time_limit": config.time_limit,
            "gap": config.rel_gap,
            "threads": config.threads,
        }
        options |= config.solver_options.value()
        values = [x.value for x in variables.listed] if config.warmstart_discrete_vars else None
        hint, log = None if values is None else np.array(values, dtype=float), io.StringIO()
        result = solve_with_log(arrays, options, hint, [log, *config.tee])

        objectives = list(model.component_data_objects(Objective, active=True))
        results = _results(result, has_objective=bool(objectives))
        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, log.getvalue()
        results.solution_loader = self._loader(model, variables.listed, rows, result)
        results.timing_info.start_timestamp = begin
        results.timing_info.wall_time = (datetime.now(UTC) - begin).total_seconds()
        results.timing_info.timer = config.timer or HierarchicalTimer()
        is_optimal = results.solution_status == SolutionStatus.optimal
        if config.raise_exception_on_nonoptimal_result and not is_optimal:
            raise util.NoOptimalSolutionError()
        if config.load_solutions:
            self._load(results)
        return results

    def _load(self, results: Any) -> None:
        if results.solution_status == SolutionStatus.noSolution:
            raise util.NoFeasibleSolutionError()
        results.solution_loader.load_vars()
        results.solution_loader.load_import_suffixes()


class LegacyPyomoSolver(LegacySolverWrapper, PyomoSolver):  # type: ignore[misc]
    """What ``pyomo.environ.SolverFactory`` makes. Pyomo's wrapper differs from the classic
    solvers in what it takes, keeps and raises, and this follows the classic ones."""

    _loader = _ClassicLoader

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**_heeded(keywords))

    def warm_start_capable(self) -> bool:
        return True

    def set_options(self, options: Any) -> None:
        if isinstance(options, ConfigDict):  # the whole configuration, from the pyomo command
            super().set_options(options)
        else:
            self.config.solver_options = self.config.solver_options.value() | _as_dict(options)

    def solve(
        self,
        model: Any,
        tee: Any = False,
        load_solutions: bool = True,
        logfile: str | os.PathLike[str] | None = None,
        *arguments: Any,
        warmstart: bool = False,
        options_string: str = "",
        **changes: Any,
    ) -> Any:
        given = (changes.pop("options", None), changes.pop("solver_options", None), options_string)
        with self._config_of_one_solve() as config, ExitStack() as files:
            config.warmstart_discrete_vars = warmstart
            for options in given:
                config.solver_options = config.solver_options.value() | _as_dict(options)
            streams = TextIO_or_Logger(tee or False)
            if logfile is not None:
                streams.append(files.enter_context(open(logfile, "w", encoding="utf-8")))
            return LegacySolverWrapper.solve(
                self, model, streams, load_solutions, None, *arguments, **_heeded(changes)
            )

    @contextmanager
    def _config_of_one_solve(self) -> Iterator[Any]:
        """The wrapper writes a solve's arguments into ``config``, and merges what is assigned."""
        lasting = self.config
        object.__setattr__(self, "config", lasting(preserve_implicit=True))
        try:
            yield self.config
        finally:
            object.__setattr__(self, "config", lasting)

    def _map_results(self, model: Any, results: Any) -> Any:
        classic, solution = super()._map_results(model, results)
        result = results.extra_info.result
        classic.solver.termination_message = result.status.replace("_", " ")
        classic.solver.time = classic.solver.wallclock_time = results.timing_info.wall_time
        classic.problem.number_of_constraints = result.model.n_rows
        classic.problem.number_of_variables = int(used_columns(result.model).sum())
        # The wrapper hands on a solution only if it has a value, even if nothing was optimised.
        results.incumbent_objective = result.objective
        return classic, solution

    def _load(self, results: Any) -> None:
        if results.solution_status != SolutionStatus.noSolution:
            super()._load(results)


def _heeded(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if name not in IGNORED}


def _as_dict(options: Any) -> dict[str, Any]:
    """From a mapping, or from text such as ``"gap=0.01 seed=2"``."""
    if not isinstance(options, str):
        return dict(options or {})
    parsed = ConfigDict(implicit=True)
    parsed.set_value(options)
    return dict(parsed.value())


def _results(result: Result, *, has_objective: bool) -> Any:
    results = Results()
    results.termination_condition = CONDITIONS[result.status]
    if result.x is not None:
        is_final = result.status in ("optimal", "gap_limit")
        results.solution_status = SolutionStatus.optimal if is_final else SolutionStatus.feasible
    if has_objective:
        results.incumbent_objective, results.objective_bound = result.objective, result.bound
    results.extra_info.nodes, results.extra_info.result = result.nodes, result
    return results


SolverFactory.register("mipblocks", doc="Decomposition of mixed-integer programs")(
    PyomoSolver, LegacyPyomoSolver
)
