"""Holds what the user can choose about a solve. To start fast, it imports nothing heavy."""

import math
from dataclasses import dataclass
from numbers import Integral

from mipblocks.common.errors import InputError
from mipblocks.common.host.resources import cores

METHODS = ("auto", "branch-and-price", "benders", "compact")
REFORMULATIONS = ("auto", "convexification", "discretization")
BRANCHING_RULES = (
    "auto",
    "most-fractional",
    "pseudocost",
    "most-fractional-master",
    "pseudocost-master",
    "aggregated",
    "ryan-foster",
    "generic",
)
CUTS = ("auto", "off", "original", "master")
LOCAL_SEARCH = "local-search"  # an engine, where the others belong to branch-and-price
HEURISTICS = (
    "restricted-master",
    "diving",
    "lds-diving",
    "feasibility-diving",
    "strong-diving",
    "restart-diving",
    "sub-mip-diving",
    "local-branching",
    "subgradient-diving",
    "original-diving",
    "ipcolgen",
    "all-integer",
    "ruin-and-recreate",
    "station-beam",
    LOCAL_SEARCH,
)
TECHNIQUES = (
    "presolve",
    "simplify",
    "routes",
    "merging",
    "compiled-pricing",
    "warm-duals",
    "stabilisation",
    "ageing",
    "dense-simplex",
    "fixing",
    "strong-branching",
    "enumeration",
    "switch-tree",
    "heuristics",
    "highs",
    "cp-sat",
    "neighbourhoods",
    "parts",
    "benders",
    "grouped-cuts",
    "periods",
    "barrier",
)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keyword arguments of `optimize` that are plain values."""

    method: str = "auto"
    reformulation: str = "auto"
    branching: str = "auto"
    cuts: str = "auto"
    heuristic: str | None = None
    without: tuple[str, ...] = ()
    time_limit: float | None = None
    node_limit: int | None = None
    gap: float = 0.0
    threads: int = 1
    seed: int = 0
    scheduler: str | None = None
    max_memory: float | None = None
    solutions: int = 1

    def __post_init__(self) -> None:
        _check_choice("method", self.method, METHODS)
        _check_choice("reformulation", self.reformulation, REFORMULATIONS)
        _check_choice("branching", self.branching, BRANCHING_RULES)
        _check_choice("cuts", self.cuts, CUTS)
        if self.heuristic is not None:
            _check_choice("heuristic", self.heuristic, HEURISTICS)
        for name in self.without:
            _check_choice("without", name, TECHNIQUES + HEURISTICS)
        for name in ("time_limit", "node_limit", "gap", "threads", "max_memory"):
            value = getattr(self, name)
            if isinstance(value, str | bytes):
                raise InputError(f"{name} must be a number, not {value!r}")
            if value is not None and (math.isnan(value) or value < 0):
                raise InputError(f"{name} must be at least 0, not {value}")
        if not isinstance(self.solutions, Integral) or self.solutions < 1:
            raise InputError(f"solutions must be a whole number from 1 up, not {self.solutions!r}")
        object.__setattr__(self, "threads", max(int(self.threads or cores()), 1))
        if not 0 <= self.seed < 2**31:
            raise InputError(f"seed must be between 0 and {2**31 - 1}, not {self.seed}")

    def uses(self, technique: str) -> bool:
        return technique not in self.without


def _check_choice(setting: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{setting} must be one of {', '.join(choices)}, not {value!r}")
