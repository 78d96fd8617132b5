"""Finds the names in LP files of Gurobi, PuLP, SCIP and HiGHS, which only spacing sets apart."""

import re

from mipblocks.common.stopping import checked
from mipblocks.formats.lp import syntax
from mipblocks.formats.lp.words import COMPARED, SIGN, Census, names_in, rewritten
from mipblocks.formats.text import lines_of, shown, stretches

_SIGNED = rf"[-+](?:{syntax.DIGITS}|inf)"
WEIGHT = re.compile(rf":[-+]?{syntax.DIGITS}$")
NO_NAME = re.compile(rf"[-+]?(?:{syntax.DIGITS}|(?i:inf(?:inity)?))|[-+*^<>=\[\]]*|[\^/]\d|.*:.*")
TIME_OF_DAY = re.compile(r"[-_\[(,T]\d\d?:\d\d(?![^:_,\])])")  # its colon ends no label
AFTER_A_FACTOR = re.compile(rf" (?:[-+]|{syntax.DIGITS}) ([-+]\S+)")
SIGNED_TERM = re.compile(
    rf" {_SIGNED} (?!{_SIGNED}\s|[<>]?= |\[ )(\S.*?)(?= +{_SIGNED}\s| +[<>]?= | *\n)"
)
SIGNED_BOUND = re.compile(rf"\n (?:[-+]?(?:{syntax.DIGITS}|inf) <= (.+) <= \S+|(.+) free)(?=\n)")
SIGNED_LABEL = re.compile(rf" ((?:(?!: | [<>]?= ).)+): (?={_SIGNED}|[<>]?= |S[12]::|.+ = [01] ->)")


def with_spaced_names_masked(text: str) -> str:
    """Gurobi and PuLP put spaces around every sign, so a name is a whole word."""
    census, masks = Census(text), {}
    signed = {word for stretch in stretches(text) for word in AFTER_A_FACTOR.findall(stretch)}
    for word in checked(sorted(census.words)):
        if word in census.summed and TIME_OF_DAY.search(word) and not COMPARED.search(word):
            name = word.removesuffix(":")
            masks[word] = syntax.masked(name) + word[len(name) :]
            continue
        name = WEIGHT.sub("", word).removesuffix(":")
        if syntax.NAME.fullmatch(name) or NO_NAME.fullmatch(name) or COMPARED.search(word):
            continue
        listed = word in census.summed and word in census.declared
        if word == name and not listed and census.splits_into_columns(name):
            if SIGN.search(name, 1) or name in signed:  # or a row was added by hand
                raise census.ambiguity(name)
            continue
        masks[word] = syntax.masked(name) + word[len(name) :]
    return rewritten(text, masks)


def with_signed_names_masked(text: str) -> str:
    """SCIP and HiGHS give every term a signed number, so a name is all between two of those."""
    summed: set[str] = set()
    bounded: set[str] = set()
    for stretch in stretches(text):
        summed.update(SIGNED_TERM.findall(stretch))
        bounded.update(map("".join, SIGNED_BOUND.findall("\n" + stretch)))
    census, names = Census(text), set()
    plain = {name for name in checked(summed | bounded) if syntax.NAME.fullmatch(name)}
    for name in checked(sorted((summed | bounded) - plain)):
        if plain.issuperset(name.split()):
            raise census.error(name, f"{shown(name)} may be one name with spaces, or several")
        parts = names_in(name)
        is_sum = bool(parts and SIGN.search(name)) and plain.issuperset(parts)
        if not is_sum or name in bounded or name in census.declared:
            names.add(name)
        elif " " not in name:
            raise census.ambiguity(name)
    longest = max((name.count(" ") + 1 for name in names), default=0)
    return "\n".join(_masked_line(line, names, longest) for line in lines_of(text))


def _masked_line(line: str, names: set[str], longest: int) -> str:
    done: list[str] = []
    if label := SIGNED_LABEL.match(line):
        done, line = ["", f"{syntax.masked(label[1])}:"], line[label.end() :]
    words, at = line.split(" "), 0
    while at < len(words):
        for count in range(min(longest, len(words) - at), 0, -1):
            word = " ".join(words[at : at + count])
            if (name := word) in names or (name := WEIGHT.sub("", word)) in names:
                done.append(syntax.masked(name) + word[len(name) :])
                at += count
                break
        else:
            done.append(words[at])
            at += 1
    return " ".join(done)
