"""Lists the engines, and says which of them may run on a model, on what blocks and how soon."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from mipblocks.common.settings import LOCAL_SEARCH
from mipblocks.solve.engines.compact import takes_highs, yields_to_highs
from mipblocks.solve.engines.engine import Engine
from mipblocks.strategy.choice import Choice
from mipblocks.strategy.loading import load_engine
from mipblocks.strategy.task import Proposal, Task
from mipblocks.strategy.tuning import PLAN


class EngineListing(NamedTuple):
    """An engine's class, by its path in `solve.engines`, since most runs load only some of them.

    ``method`` is its name in a result, and ``technique`` that in ``without``. Of engines that
    share their ``propose``, each runs only when the one before has given up.
    """

    path: str
    method: str
    technique: str | None
    propose: Callable[[Choice], Proposal | None]


def _scip(choice: Choice) -> Proposal:
    return Proposal(PLAN.beside_highs if yields_to_highs(choice.task.run) else PLAN.scip)


def _highs(choice: Choice) -> Proposal | None:
    return Proposal(PLAN.highs) if takes_highs(choice.task.run) else None


def _local_search(choice: Choice) -> Proposal:
    method = choice.task.method_asked
    if method == _TREE and choice.has_slow_root:
        return Proposal(PLAN.before_tree)
    return Proposal(PLAN.lone_search if method == LOCAL_SEARCH else PLAN.local_search)


def _neighbourhoods(choice: Choice) -> Proposal | None:
    """With the first solution, or else once the others have had their chance to find one."""
    task = choice.task
    is_time = task.is_past_opening and (task.run.tracker.x is not None or task.is_long_unsolved)
    return Proposal(PLAN.neighbourhoods, choice.blocks_to_search()) if is_time else None


_TREE, _BLOCKS = "branch-and-price", Choice.blocks_to_price
SCIP = EngineListing("compact.scip.ScipEngine", "compact", None, _scip)
SEARCH = EngineListing("local_search.engine.LocalSearch", "compact", LOCAL_SEARCH, _local_search)
ENGINES = (
    EngineListing("periods.engine.PeriodsEngine", "benders", "periods", Choice.periods),
    EngineListing("benders.engine.Benders", "benders", "benders", Choice.two_stages),
    EngineListing("switches.engine.SwitchSearch", _TREE, "switch-tree", _BLOCKS),
    EngineListing("branch_and_price.engine.BranchAndPrice", _TREE, None, _BLOCKS),
    SCIP,
    EngineListing("compact.highs.HighsEngine", "compact", "highs", _highs),
    EngineListing(
        "compact.cp_sat.CpSatEngine", "compact", "cp-sat", lambda _: Proposal(PLAN.cp_sat)
    ),
    SEARCH,
    EngineListing(
        "neighbourhoods.engine.Neighbourhoods", "compact", "neighbourhoods", _neighbourhoods
    ),
)


class Entrant(NamedTuple):
    """An engine that may run."""

    listing: EngineListing
    proposal: Proposal

    def engine(self, task: Task, threads: int, *, has_company: bool) -> Engine | None:
        """None if it does not suit the run after all."""
        run, (module, _, name) = task.run, self.listing.path.rpartition(".")
        loaded = load_engine(f"mipblocks.solve.engines.{module}", run.clock, counted=has_company)
        kind: type[Engine] = getattr(loaded, name)
        if kind.uses_threads:
            run = replace(run, settings=replace(run.settings, threads=threads))
        if not kind.suits(run):
            return None
        engine = kind(run, self.proposal.blocks)
        engine.rivals = self.proposal.rivals
        return engine


class Plan:
    def __init__(self, task: Task, listings: Sequence[EngineListing] | None = None) -> None:
        self.task, self.choice = task, Choice(task)
        self._listings = list(listings or _listings_for(task))
        self._tried, self._last_resorts = set[object](), set[object]()

    def due(self, present: Sequence[Entrant]) -> list[Entrant]:
        """The engines that may join these now. None runs twice on the same blocks."""
        taken, entrants = {entrant.listing.propose for entrant in present}, list[Entrant]()
        if self.task.is_stranded:
            self._tried, self._last_resorts = self._tried - self._last_resorts, set()
        for listing in list(self._listings):
            if any(map(self._is_left_alone, (*present, *entrants))):
                break
            proposal = None if listing.propose in taken else self._proposal_of(listing)
            if proposal and (listing, proposal.blocks) not in self._tried:
                self._tried.add((listing, proposal.blocks))
                taken.add(listing.propose)
                entrants.append(Entrant(listing, proposal))
        return entrants

    def allow_last_resort(self, entrant: Entrant) -> None:
        """It may run again if all others give up."""
        self._last_resorts.add((entrant.listing, entrant.proposal.blocks))

    def _is_left_alone(self, entrant: Entrant) -> bool:
        return self.task.work < entrant.proposal.start.alone.on(self.task.run.tracker.model)

    def _proposal_of(self, listing: EngineListing) -> Proposal | None:
        with self.task.optional("the model's structure"):
            return listing.propose(self.choice)
        self._listings.remove(listing)
        return None


def _listings_for(task: Task) -> list[EngineListing]:
    method, uses = task.method_asked, task.run.settings.uses
    if method in ("compact", LOCAL_SEARCH):
        return [SCIP if method == "compact" else SEARCH]
    asked = [listing for listing in ENGINES if method in ("auto", listing.method)]
    # A user's oracle may need the caller's thread, which only a lone engine has.
    if method == _TREE and task.run.settings.heuristic is None and task.run.oracle is None:
        asked.append(SEARCH)
    return [one for one in asked if one.technique in (None, method) or uses(one.technique or "")]
