"""Makes blocks along the index sets that a user names, and lists those that can be named."""

from collections.abc import Sequence

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.detect import scores
from mipblocks.detect.detectors.indices import Along, row_families
from mipblocks.detect.ranking import Ranking
from mipblocks.detect.stages import PLAUSIBLE_STAGES, benders_promise
from mipblocks.model import Decomposition, Model
from mipblocks.model.indices.index_sets import IndexSet, combined, index_set_called
from mipblocks.structure.index_sets import index_sets, patterned_index_sets
from mipblocks.view.words import count, first_few, printable

MOST_SHOWN = 3  # of an index set's values, and of its families


def blocks_by(
    model: Model, by: object, score: scores.Score = scores.default, blocks: int | None = None
) -> list[Decomposition]:
    """A block for each value of the index, tied in each way that the rows allow, the best first."""
    names = _names(by)
    index = combined([_called(model, name) for name in names])
    how = f"index-sets({' and '.join(names)})"
    forms = [*Along(model, index, row_families(model)).blocks(how)]
    if max(form.blocks for form in forms) < 2:  # rows along two indices may be one family
        forms = [*Along(model, index, np.arange(model.n_rows)).blocks(how)]
    if (most := max(form.blocks for form in forms)) < 2:
        why = (
            "has only one value"
            if len(index.values) < 2
            else "leaves nearly all rows in the border"
        )
        raise InputError(f"there are no blocks by {' and '.join(names)}, which {why}")
    ranking = Ranking(_by_any_engine if score is scores.default else score, blocks)
    ranking.offer(form for form in forms if 2 * form.blocks > most)
    if not ranking.best:
        raise InputError(f"there are only {most} blocks by {' and '.join(names)}, not {blocks}")
    return ranking.best


def _by_any_engine(found: Decomposition) -> float:
    staged = benders_promise(found)
    return max(scores.as_solved(found), staged if staged >= PLAUSIBLE_STAGES else 0.0)


def _names(by: object) -> list[str]:
    """Options that are text, as on the command line, separate several names by commas."""
    given = [by] if isinstance(by, str) else list(by) if isinstance(by, Sequence) else []
    if not given or not all(isinstance(name, str) for name in given):
        raise InputError(f"by must be the name of an index set, or a list of names, not {by!r}")
    return list(dict.fromkeys(part.strip() for name in given for part in name.split(",")))


def _called(model: Model, name: str) -> IndexSet:
    found = index_set_called(model, name)
    if found is None and name.startswith("pattern:"):
        found = next((one for one in patterned_index_sets(model) if one.name == name), None)
    if found is not None:
        return found
    known = "; ".join(map(index_set_in_words, index_sets(model)))
    advice = f"Its index sets are: {known}" if known else "None was found"
    hint = "An index can also be given by its place in a family's names, as in x:2"
    raise InputError(printable(f"the model has no index set {name!r}. {advice}. {hint}"))


def index_set_in_words(index: IndexSet) -> str:
    """Such as "day (5 values: mon, tue, wed, ...), in x[*] and cap[*]"."""
    values = ", ".join(index.values[:MOST_SHOWN]) + ", ..." * (len(index.values) > MOST_SHOWN)
    if not index.families:
        return f"{index.name} ({count(len(index.values), 'value')})"
    families = first_few(index.families, MOST_SHOWN)
    return f"{index.name} ({count(len(index.values), 'value')}: {values}), in {families}"
