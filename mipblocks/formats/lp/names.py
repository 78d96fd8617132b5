"""Finds the names in an LP file that its rules would split, such as ``buy_2024-01-01``.

By those rules ``x-y`` is a difference, yet programs write such names. The rest of the file
usually shows which is meant. Such a name is then masked, so that the reader takes it whole.
"""

import re
from collections import Counter
from enum import Enum, auto
from functools import cached_property

from mipblocks.common.stopping import checked
from mipblocks.formats.lp import syntax
from mipblocks.formats.lp.comments import Spacing
from mipblocks.formats.lp.words import CHAIN, INDEXED, SIGN, Census, chains, names_in, rewritten
from mipblocks.formats.lp.written_names import with_signed_names_masked, with_spaced_names_masked
from mipblocks.formats.text import shown, stretches, warn

# A sign that touches the word before it, and is in no exponent, index or label.
GLUED_SIGN = re.compile(
    r"[-+](?<=[^-+\s*^<>=:(\[,].)(?!(?<=[\d.][eE].)\d|[^\s\[\]:]*+[\]:]|(?i:continuous)\s)"
)
UNLIKE_SIGNED = re.compile(rf"[-+](?<= .)(?!(?:{syntax.DIGITS}|inf)(?:\n| (?![-+]))|> )")
UNLIKE_SPACED = re.compile(r" (?:[-+][^\s\d.>iI]|[\d.]++[^\seE])")
EXPONENT = re.compile(r"[-+](?<=[eE].)")
# Read backwards, for the x of x_1e-5 may stand any way before what looks like an exponent.
FALSE_EXPONENT = re.compile(r"[-+][eE][\d.]++[^-+\s*<>=:]")
UNLIKE = {Spacing.SIGNED: UNLIKE_SIGNED, Spacing.SPACED: UNLIKE_SPACED}
JOINED_BY_PLUS = re.compile(rf"{syntax.NAME_TEXT}(?:\+{syntax.NAME_TEXT})+", re.ASCII)
PLUS_CHAIN = re.compile(rf"{syntax.DIGITS}|{JOINED_BY_PLUS.pattern}|{syntax.NAME_TEXT}", re.ASCII)
SPACED_PLUS = re.compile(r" \+[ \d]")
BEFORE_A_NAME = re.compile(r"(?<!\S)(\S++)(?<=[\d.])[ \t]*+(?=\*|[^\W\d][^\s:]*+(?!\s*+:))")
BEFORE_A_SIGN = re.compile(r"(?<!\S)(\S++)(?<=[-+])\s++(?=-\s|[+<>=])")
LEADING_ZERO = re.compile(r"-0\d")
TWO_INDICES = re.compile(r"[\])]-[\d.]*[^\W\d][^-]*[\])]$")  # x[1]-y[2]
ONE_STEM_TWICE = re.compile(r"([^\W\d_]+_)[^-]*-[\d.]*\1")  # s_1-s_2
TWO_NUMBERS = re.compile(r"-\d+-\d+(?![\w.])|\d{4}-\d\d-\d\d")


class Verdict(Enum):
    NAME = auto()
    LIKELY_NAME = auto()
    DIFFERENCE = auto()
    LIKELY_DIFFERENCE = auto()
    AMBIGUOUS = auto()


def may_be_misread(text: str, layout: Spacing | None) -> bool:
    """A quick test. If it fails, a name that needs masking makes the reader fail too."""
    for stretch in stretches(text):
        if layout and UNLIKE[layout].search(stretch):
            return True
        if all(stretch.count(sign) == stretch.count(f" {sign}") for sign in "+-"):
            continue  # counting is several times as quick as searching
        if GLUED_SIGN.search(stretch):
            return True
        if EXPONENT.search(stretch) and FALSE_EXPONENT.search(stretch[::-1]):
            return True
    return False


def with_names_masked(text: str, layout: Spacing | None) -> str:
    if layout is Spacing.SPACED:
        text = with_spaced_names_masked(text)
    elif layout is Spacing.SIGNED:
        text = with_signed_names_masked(text)
    if not may_be_misread(text, None):
        return text
    census = Census(text)
    if joined := _joined_by_plus(census):
        census = Census(_masking(census, PLUS_CHAIN, joined))
    return _masking(census, CHAIN, _Judge(census).names())


def _masking(census: Census, candidates: re.Pattern[str], names: set[str]) -> str:
    """The text with these names masked, also where a coefficient or a weight is glued to one."""

    def mask(candidate: re.Match[str]) -> str:
        return syntax.masked(candidate[0]) if candidate[0] in names else candidate[0]

    words = filter(SIGN.search, checked(census.words if names else ()))
    return rewritten(census.text, {word: candidates.sub(mask, word) for word in words})


def _joined_by_plus(census: Census) -> set[str]:
    """Names such as ``y+z``, which only their declaration tells from a sum."""
    joined = set(filter(JOINED_BY_PLUS.fullmatch, checked(census.words)))
    names = {word for word in joined & census.declared if not census.splits_into_columns(word)}
    uses = Counter(
        name for word in checked(census.words if joined else ()) for name in set(names_in(word))
    )
    if joined and any(map(SPACED_PLUS.search, stretches(census.text))):
        for word in checked(sorted(joined - names)):
            if all(uses[name] == 1 for name in names_in(word)):
                raise census.ambiguity(word)
    return names


class _Judge:
    def __init__(self, census: Census) -> None:
        self.census = census
        self.declared = chains(census.declared)
        self.compact = census.compact

    def names(self) -> set[str]:
        """The chains of words that are one name each."""
        census = self.census
        doubtful = sorted((chains(census.summed) | self.declared) - census.alone)
        verdicts = {chain: self._verdict(chain) for chain in checked(doubtful)}
        names = {chain for chain, verdict in verdicts.items() if verdict is Verdict.NAME}
        likely = [chain for chain in doubtful if verdicts[chain] is Verdict.LIKELY_NAME]
        if likely and not names:
            message = f"line {census.line_of(likely[0])}: {shown(likely[0])} is read as one name"
            warn(f"{message}; for a difference, put spaces around the sign")
        names.update(likely)
        if names:  # a file with some such names has more, unless it glues its terms together too
            for chain in checked(doubtful):
                if chain not in names and not self.compact and chain[-1] not in "+-":
                    if census.splits_into_columns(chain):
                        raise census.ambiguity(chain)
                    names.add(chain)
        rest = {verdicts[chain]: chain for chain in reversed(doubtful) if chain not in names}
        if Verdict.AMBIGUOUS in rest:
            raise census.ambiguity(rest[Verdict.AMBIGUOUS])
        if first := rest.get(Verdict.LIKELY_DIFFERENCE):
            message = f"line {census.line_of(first)}: {shown(first)} is not read as one name"
            warn(f"{message}; its sign is an operator")
        return names

    def _verdict(self, chain: str) -> Verdict:
        known = [name in self.census.alone for name in names_in(chain)]
        if chain in self.declared:  # no sum is allowed there
            may_be_sum = all(known) and not LEADING_ZERO.search(chain)
            return Verdict.AMBIGUOUS if may_be_sum else Verdict.NAME
        if chain[-1] in "+-":
            return self._open_verdict(chain, all(known))
        if LEADING_ZERO.search(chain):
            return Verdict.NAME
        if TWO_NUMBERS.search(chain):
            return Verdict.AMBIGUOUS if all(known) else Verdict.NAME
        if all(known) or chain in self._before_a_name:
            return Verdict.DIFFERENCE
        if TWO_INDICES.search(chain) or ONE_STEM_TWICE.match(chain):
            return Verdict.DIFFERENCE if self.compact else Verdict.LIKELY_DIFFERENCE
        if INDEXED.fullmatch(chain):
            if self.compact and known[0]:
                return Verdict.LIKELY_DIFFERENCE
            return Verdict.AMBIGUOUS if any(known) or self.compact else Verdict.LIKELY_NAME
        if self.compact or self._before_a_name:
            return Verdict.DIFFERENCE
        return Verdict.LIKELY_DIFFERENCE if any(known) else Verdict.AMBIGUOUS

    def _open_verdict(self, chain: str, known: bool) -> Verdict:
        """``d+ - d-`` may be two names, while ``x+ y`` can only be a sum."""
        if chain not in self._before_a_sign:
            closed = chain[:-1]
            is_sum = syntax.NAME.fullmatch(closed) or self._verdict(closed) is Verdict.DIFFERENCE
            return Verdict.DIFFERENCE if is_sum else Verdict.AMBIGUOUS
        harmless = chain[-1] == "+" and f"{chain[:-1]}-" not in self.census.words
        return Verdict.LIKELY_DIFFERENCE if known or harmless else Verdict.AMBIGUOUS

    @cached_property
    def _before_a_name(self) -> set[str]:
        """Chains such as the ``x-2`` of ``x-2 y``, which end in a coefficient."""
        return self._followed(BEFORE_A_NAME)

    @cached_property
    def _before_a_sign(self) -> set[str]:
        return self._followed(BEFORE_A_SIGN)

    def _followed(self, pattern: re.Pattern[str]) -> set[str]:
        parts = stretches(self.census.text)
        return chains({word for part in parts for word in pattern.findall(part)}) - self.declared
