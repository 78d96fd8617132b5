"""Says in words why a decomposition came first."""

import math
from collections.abc import Sequence

from mipblocks.detect import scores
from mipblocks.detect.stages import stages_in_words
from mipblocks.detect.traits import Traits, plain_traits
from mipblocks.detect.tuning import SCORING
from mipblocks.detect.words.blocks import blocks_in_words
from mipblocks.detect.words.obstacles import obstacles_in_words
from mipblocks.detect.words.routes import routes_in_words
from mipblocks.model import Decomposition
from mipblocks.simplify.labels import symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.view.words import in_a_row, with_article

MEASURES = {
    "white": "leaves the largest share of the matrix white",
    "border": "has the least area in border rows and linking columns",
    "copied-white": "is the whitest once linking columns are copied",
}
ADVANTAGES = {
    "bound": "more of its blocks can tighten the LP bound",
    "spread": "it splits the model more finely",
    "pricing": "its blocks are cheaper to price",
    "border": "its border is lighter",
    "links": "it needs fewer copies of linking columns",
    "symmetry": "more of its blocks are identical",
    "pattern": "it follows the model's families of rows more closely",
    "skeleton": "its blocks keep more of the model's paths and chains whole",
}
FLAWS = {
    "bound": "its blocks can hardly tighten the LP bound",
    "spread": "most of the model stays in one block",
    "pricing": "its blocks are costly to price",
    "border": "too much of the model is in its border",
    "links": "too many columns link its blocks",
}


def explain(found: Sequence[Decomposition]) -> str:
    """Why the first of ``decompose``'s results won, or that there is no useful structure.

    >>> explain([])
    'No useful structure: no small set of rows or columns splits this model into blocks.'
    """
    if not found:
        return "No useful structure: no small set of rows or columns splits this model into blocks."
    first, traits = found[0], plain_traits(found[0])
    if first.detector in ("stages", "periods", "SMPS") and (stages := stages_in_words(first)):
        return f"The first has {stages}. Benders decomposition decides the first stage first."
    factors = scores.factors(traits)
    flaw = FLAWS[min(FLAWS, key=factors.__getitem__)]
    useful = math.prod(factors.values()) >= SCORING.useful
    for name, measure in MEASURES.items():
        if first.score == scores.SCORES[name](first):
            verdict = _merits(traits) if useful else f"It is unlikely to help a solve: {flaw}."
            return f"The first {measure}, with {_shape(first)}. {verdict}"
    if not useful:
        if scores.is_worth_a_root(first):
            return f"The first has {_shape(first)}. Its pattern is clear, but {flaw}."
        return f"No useful structure: the best candidate has {_shape(first)}, but {flaw}."
    if routes := routes_in_words(first):
        return f"The first is read as {routes}. Labelling prices their paths."
    words = f"The first has {_shape(first)}. {_merits(traits)}"
    if habits := simplifications(first):
        words += f" That is after simplifying {habits}."
    if len(found) > 1:
        second = scores.factors(plain_traits(found[1]))
        lead = min(factors, key=lambda name: second[name] / factors[name])
        if second[lead] < factors[lead]:
            words += f" It beats the second because {ADVANTAGES[lead]}."
    return words


def describe(decomposition: Decomposition) -> str:
    """What its blocks are, and which rows stand in the way of better ones."""
    words = blocks_in_words(decomposition)
    return " ".join([f"{words[0].upper()}{words[1:]}.", *obstacles_in_words(decomposition)])


def _shape(decomposition: Decomposition) -> str:
    blocks, distinct = decomposition.blocks, decomposition.distinct_blocks
    if distinct == blocks:
        words = _count(blocks, "block")
    elif distinct == 1:
        words = f"{blocks} identical blocks"
    else:
        words = f"{blocks} blocks of {distinct} kinds"
    border = _count(decomposition.border_rows, "border row")
    return f"{words}, {border} and {_count(decomposition.linking_columns, 'linking column')}"


def _merits(traits: Traits) -> str:
    if traits.border == traits.links == 0:
        return "The blocks are independent and can be solved one by one."
    typical = traits.typical_block
    pricing = "a fast combinatorial algorithm" if typical.is_combinatorial else "a general solver"
    share = "most" if traits.tightening > 0.5 else "some"
    return (
        f"Blocks that may tighten the LP bound hold {share} of the integer columns. "
        f"A typical block is {with_article(typical.noun)}, which {pricing} can price."
    )


def typical_block(decomposition: Decomposition) -> str | None:
    """What the field calls the blocks that hold most of the nonzeros."""
    traits = plain_traits(decomposition)
    return traits.typical_block.noun if traits.descriptions else None


def simplifications(decomposition: Decomposition) -> str | None:
    """The habits that a solve with it sees through, such as "9 slack or defined columns"."""
    routes = routes_in(decomposition)
    undone = (routes.chain if routes else symmetric(decomposition)).undone
    return in_a_row([_count(count, habit) for habit, count in undone.items()]) or None


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' * (number != 1)}"
